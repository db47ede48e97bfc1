"""Find one of the paper's statements by its name or its number."""

import re

from proofs_check.statements import OF_THE_PAPER, OURS, Statement
from refsolver.errors import InvalidInput, quote

_CHOICES = "Objective, Lemma 1 to 8, Theorem 1 to 3, Corollary 1 and Optimum"


def find(name: str | int) -> Statement:
    """The statement with this name, claim or module, or the only one with this number.

    Case, spaces and punctuation do not count. Raises InvalidInput unless there is exactly one.

    >>> find("lemma7").name, find("banned_interval").name, find(5).name
    ('Lemma 7', 'Lemma 2', 'Lemma 5')
    """
    if isinstance(name, bool) or not isinstance(name, str | int):
        raise InvalidInput(f"a statement is a name or a number, not a {type(name).__name__}")
    given, words = quote(str(name)), _words(str(name))
    found = [statement for statement in OF_THE_PAPER if words in _names(statement)]
    if len(found) == 1:
        return found[0]
    if found:
        raise InvalidInput(f"{given} could be {' or '.join(s.name for s in found)}; say which")
    if words in (("lemma", "9"), ("9",)):
        raise InvalidInput(
            "the typeset paper has 8 lemmas; if your copy numbers Lemmas 2 to 8 as 3 to 9, "
            "subtract one from its number"
        )
    if any(words in _names(statement) for statement in OURS):
        raise InvalidInput(f"{given} is a statement of our own; only the paper's have worked cases")
    raise InvalidInput(f"the paper has no statement {given}; it has {_CHOICES}")


def _names(statement: Statement) -> set[tuple[str, ...]]:
    module = statement.check.__module__.rpartition(".")[2]
    numbers = re.findall(r"\d+", statement.name)
    names = statement.name, statement.claim, statement.title, module, *numbers
    return {_words(name) for name in names if name}


def _words(name: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\W\d_]+|^-?\d+|\d+", name.casefold().replace("alpha", "α")))

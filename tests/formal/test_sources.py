"""What can be checked of the Coq sources without Coq."""

import re

from proofs_check.formal import SOURCES
from proofs_check.only_in_coq import ONLY_IN_COQ
from proofs_check.statements import STATEMENTS


def text(name):
    return (SOURCES / name).read_text(encoding="utf-8")


def test_the_table_has_a_row_for_each_statement_in_coq():
    stated = re.findall(r"^Definition ([A-Z][a-z]\w*)", text("Statements.v"), re.M)
    listed = [name for statement in STATEMENTS for name in statement.coq]
    assert sorted(stated) == sorted([*listed, *(coq for _, _, coq in ONLY_IN_COQ)])


def test_the_trusted_files_load_only_each_other_and_the_standard_library():
    lines = (text("Definitions.v") + text("Statements.v")).splitlines()
    loads = [line for line in lines if re.search(r"\b(Require|Load)\b", line)]
    ours = [line for line in loads if not line.startswith("From Coq Require ")]
    assert ours == ["From Refueling Require Export Definitions."]

"""Read OR-Library's weighted tardiness files: n rates, n tanks and n due dates, again and again."""

import re

from refsolver.errors import InvalidInput, quote
from refsolver.formats import limits
from refsolver.formats.builder import Builder, Draft, placed

_PUBLISHED = 125  # The instances in each of the published files.


def read_orlib(text: str, builder: Builder, n: int) -> None:
    """Give the builder each instance of n jobs in the text."""
    if bad := re.search(r"[^\s0-9]", text):
        line = text.count("\n", 0, bad.start()) + 1
        word = text[bad.start() : bad.start() + 40].split()[0]
        raise InvalidInput(f"line {line}: {quote(word)} is not part of a whole number")
    words = text.split(maxsplit=3 * limits.MAX_JOBS + 3)
    limits.check_jobs(len(words) // 3)
    if len(words) % (3 * n):
        raise InvalidInput(
            f"its {len(words):,} numbers do not divide into instances of {n} jobs, "
            "with three numbers a job; check --jobs"
        )
    likely, rest = divmod(len(words), 3 * _PUBLISHED)
    if not rest and likely != n:
        builder.warn(f"OR-Library's files hold {_PUBLISHED} instances, which means --jobs {likely}")
    for number, base in enumerate(range(0, len(words), 3 * n), start=1):
        draft = Draft(builder)
        draft.origin = f"p from the first {n:,} numbers and w from the next {n:,}"
        for j in range(n):
            try:
                draft.add(words[base + j], words[base + n + j])
            except InvalidInput as error:
                raise placed(f"instance {number}: job {j}", error) from None
        builder.keep(draft)

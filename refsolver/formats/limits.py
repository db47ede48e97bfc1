"""How much a file may hold. The limits on one number are in refsolver.exact."""

from refsolver.errors import InvalidInput

MAX_BYTES = 256 * 2**20  # Also of a workbook once it is unpacked.
MAX_JOBS = 3_000_000  # Also of lines in a table, and of objects and lists in JSON.
MAX_VALUES = 30_000_000
MAX_LINE = 100_000
MAX_NESTING = 32
MAX_DENOMINATOR_DIGITS = 20_000
MAX_SCALED_DIGITS = 200_000_000


class TooLarge(InvalidInput):
    """The file is past a limit, so no other reading of it is tried."""


def check_size(size: int, limit: int) -> None:
    """Raise TooLarge if so many bytes are more than the limit."""
    if size > limit:
        raise TooLarge(f"the file is past the size limit of {limit // 2**20} MiB")


def check_jobs(count: int) -> None:
    """Raise TooLarge if so many jobs, lines or objects are more than a file may hold."""
    if count > MAX_JOBS:
        raise TooLarge(f"the file is past the limit of {MAX_JOBS:,} jobs, lines or objects")

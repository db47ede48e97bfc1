"""How much a file may hold. The limits on one number are in refsolver.exact."""

MAX_BYTES = 256 * 2**20
MAX_JOBS = 3_000_000  # Also of lines in a table, and of objects and lists in JSON.
MAX_LINE = 100_000
MAX_NESTING = 32
MAX_DENOMINATOR_DIGITS = 20_000
MAX_SCALED_DIGITS = 200_000_000

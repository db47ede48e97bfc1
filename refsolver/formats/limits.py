"""How much a file may hold. The limits on one number are in refsolver.exact."""

MAX_BYTES = 256 * 2**20
MAX_JOBS = 3_000_000
MAX_LINE = 1_000_000
MAX_NESTING = 32
MAX_DENOMINATOR_DIGITS = 20_000
MAX_SCALED_DIGITS = 200_000_000

"""What a solver printed, as a report quotes it."""

from refsolver.errors import printable


def quoted(line: str) -> str:
    """A line that the solver wrote."""
    return f"  | {printable(line.expandtabs())}"


def output_lines(stdout: str, stderr: str) -> list[str]:
    """Each stream on which it printed something, under a heading."""
    lines = []
    for name, text in ("output", stdout), ("error", stderr):
        if text.strip():
            lines += [f"Its standard {name}:", *map(quoted, text.splitlines())]
    return lines

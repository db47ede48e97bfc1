"""From a file to its text: any usual encoding, any line ends, and no binary file."""

import codecs
import os
import re
import sys
from collections.abc import Callable
from contextlib import nullcontext

from refsolver.errors import InvalidInput, quote
from refsolver.formats.limits import check_size

_BYTE_ORDER_MARKS = (  # UTF-32 comes first, because its mark begins with that of UTF-16.
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = {  # How some files begin that are not text.
    b"PK\x03\x04": "a workbook or zip archive",
    b"\xd0\xcf\x11\xe0": "an old or locked workbook",
    b"\x1f\x8b": "a gzip archive",
    b"%PDF-": "a PDF",
    b"PAR1\x15": "a Parquet file",
    b"\x89PNG": "a picture",
}


def read_bytes(path: str | os.PathLike[str], limit: int) -> bytes:
    """The contents of a file, or of standard input for "-"."""
    try:
        if path == "-" and sys.stdin is None:
            raise InvalidInput("it is closed")
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as stream:
            check_size(0 if path == "-" else os.path.getsize(path), limit)
            data = stream.read(limit + 1)
    except OSError as error:
        raise InvalidInput(f"cannot be read: {error.strerror or error}") from None
    check_size(len(data), limit)
    return data


def decode(data: bytes | str, encoding: str | None, warn: Callable[[str], None]) -> str:
    """The text of a file, with each line ending in a line feed. Refuses a binary file."""
    text = data if isinstance(data, str) else _decode(data, encoding, warn)
    if "\0" in text:
        raise InvalidInput("this is a binary file, not text; save it as CSV or JSON")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _decode(data: bytes, encoding: str | None, warn: Callable[[str], None]) -> str:
    """Decode by the byte-order mark, or else by `encoding`, or else by what the bytes suggest."""
    for magic, kind in _BINARY.items():
        if data.startswith(magic):
            raise InvalidInput(f"this is {kind}, not text; save the table as CSV")
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), encoding)
    if encoding is None:
        # Without its mark, UTF-16 shows itself by a zero byte beside each digit and line end.
        even, odd = data[0:4000:2].count(0), data[1:4000:2].count(0)
        if max(even, odd) > 3 * min(even, odd) + len(data[:4000]) // 8:
            encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is not None:
            raise InvalidInput(f"byte {error.start + 1} is not valid {encoding}") from None
    except (LookupError, UnicodeError):
        raise InvalidInput(f"{quote(str(encoding))} is not a text encoding") from None
    if re.search(rb"[\x00-\x08\x0e-\x19]", data):
        raise InvalidInput("this is a binary file, not text; save it as CSV or JSON")
    # Digits and separators are the same in every Windows code page, so only names are at stake.
    warn("it is not UTF-8, so it was read as Windows-1252; if names look wrong, give --encoding")
    return data.decode("cp1252", errors="replace")

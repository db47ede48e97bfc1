"""Read an .xlsx workbook. Each sheet that holds a table is an instance.

We use openpyxl. python-calamine opens more workbooks, but it gives an error such as #DIV/0!, and a
formula with no saved result, as an empty cell, so that an airplane could be lost without a word.
"""

import io
import re
import warnings
import zlib
from zipfile import BadZipFile, ZipFile

from refsolver import extras
from refsolver.errors import InvalidInput, quote
from refsolver.formats import limits
from refsolver.formats.builder import Builder, placed
from refsolver.formats.table import NoTable, read_table
from refsolver.formats.table.cells import Sheet
from refsolver.formats.table.numerals import UNCOMPUTED
from refsolver.formats.worksheet import rows_of, unescaped

# What openpyxl fails on, and what it is given in its place. Only markup is matched, and a comment
# or a CDATA section is matched as a whole and kept, so that no cell's value can change.
_KEPT = rb"(?s)(<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z))|"
_STRICT_TAG = re.compile(_KEPT + rb"<[^<>]*purl\.oclc\.org/ooxml/[^<>]*")  # Strict Open XML.
_STRICT_NAME = rb"purl\.oclc\.org/ooxml/(\w+)/", rb"schemas.openxmlformats.org/\1/2006/"
_STYLES = re.compile(  # All styles but number formats.
    _KEPT + rb"<((?:\w+:)?(?:fonts|fills|borders|cellStyles|dxfs))\b(?:[^<>]*/>|.*?(?:</\2>|\Z))"
)


def read_workbook(data: bytes, builder: Builder, mark: str | None) -> None:
    """Give the builder the fleet of each sheet. `mark` is the decimal mark of --decimal, if any."""
    sheets = {name: rows for name, rows in _sheets(data).items() if rows}
    skipped = []
    for name, rows in sheets.items():
        where = f"sheet {quote(name)}"
        try:
            draft = read_table(Sheet(rows, builder.columns, mark), builder)
            if UNCOMPUTED in (names := [job.name for job in draft.jobs]):
                raise InvalidInput(f"the name of job {names.index(UNCOMPUTED)} is {UNCOMPUTED}")
            draft.warnings = [f"{where}: {message}" for message in draft.warnings]
            builder.keep(draft, name=name if len(sheets) > 1 else None)
        except NoTable as error:
            skipped.append(f"{where}: {error}")
        except InvalidInput as error:
            raise placed(where, error) from None
    if not builder.instances:
        raise InvalidInput(skipped[0] if skipped else "the workbook is empty")
    for reason in skipped:
        builder.warn(f"skipped {reason}")


def _sheets(data: bytes) -> dict[str, list[list[str]]]:
    """The rows of each sheet, by its name."""
    try:
        with ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            if "xl/workbook.xml" not in archive.namelist():
                raise InvalidInput("this is a zip archive, but no .xlsx workbook; save it as CSV")
            limits.check_size(sum(part.file_size for part in archive.infolist()), limits.MAX_BYTES)
            extras.require("openpyxl", "xlsx", "reading a workbook")
            extras.require("defusedxml", "xlsx", "reading a workbook")  # It guards the XML parser.
            from openpyxl import load_workbook

            warnings.simplefilter("ignore")  # They are about styles and charts.
            book = load_workbook(_rewritten(archive), read_only=True)
            listed = re.findall(rb'[<:]sheet\s[^<>]*:id="[^"]', archive.read("xl/workbook.xml"))
            if len(book.sheetnames) < len(listed):  # openpyxl passes over it in silence.
                raise BadZipFile("a sheet is missing")
            return {unescaped(sheet.title): rows_of(sheet) for sheet in book.worksheets}
    except (InvalidInput, MemoryError):
        raise
    except (BadZipFile, zlib.error, SyntaxError) as error:
        raise InvalidInput(f"the workbook is damaged: {quote(str(error), 80)}") from None
    except Exception as error:  # The library can raise almost anything.
        reason = quote(str(error.__cause__ or error), 80)
        raise InvalidInput(
            f"openpyxl cannot open the workbook ({reason}); save it as CSV"
        ) from None


def _rewritten(archive: ZipFile) -> io.BytesIO:
    """A copy of the workbook, without the markup that openpyxl fails on or misreads."""
    stream = io.BytesIO()
    with ZipFile(stream, "w") as target:
        for name in set(archive.namelist()):
            part = archive.read(name)
            if b"purl.oclc.org" in part:
                part = _STRICT_TAG.sub(lambda x: x[1] or re.sub(*_STRICT_NAME, x[0]), part)
            if "sharedstrings" in name.lower():  # openpyxl deletes each x005F_, which is not right.
                part = part.replace(b"_x005F_", b"_x005f_").replace(b"x005F_", b"_x0078_005F_")
            target.writestr(name, _STYLES.sub(rb"\1", part) if name == "xl/styles.xml" else part)
    return stream

"""Read an .xlsx workbook. Each sheet that holds a table is an instance."""

import io
import warnings
import zipfile
from typing import Any

from refsolver import extras
from refsolver.errors import InvalidInput, quote
from refsolver.formats import limits
from refsolver.formats.builder import Builder, placed
from refsolver.formats.cells import Page
from refsolver.formats.table import NoTable, read_table
from refsolver.formats.vocabulary import Columns


def read_workbook(data: bytes, builder: Builder, columns: Columns | None, mark: str | None) -> None:
    sheets = {name: text for name, text in _sheets(data).items() if text.strip(", \n")}
    skipped = []
    for name, text in sheets.items():
        where = f"sheet {quote(name)}"
        try:
            draft = read_table(Page(text, columns, mark, separators=","), builder)
            draft.doubts = [f"{where}: {doubt}" for doubt in draft.doubts]
            builder.keep(draft, name=name if len(sheets) > 1 else None)
        except NoTable as error:
            skipped.append(f"{where}: {error}")
        except InvalidInput as error:
            raise placed(where, error) from None
    if not builder.instances:
        raise InvalidInput(skipped[0] if skipped else "the workbook is empty")
    for reason in skipped:
        builder.warn(f"skipped {reason}")


def _sheets(data: bytes) -> dict[str, str]:
    """Each sheet by its name. Line k of the text is row k of the sheet."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            if "xl/workbook.xml" not in archive.namelist():
                raise InvalidInput("this is a zip archive, but no .xlsx workbook; save it as CSV")
            limits.check_size(sum(part.file_size for part in archive.infolist()), limits.MAX_BYTES)
            extras.require("openpyxl", "xlsx", "reading a workbook")
            extras.require("defusedxml", "xlsx", "reading a workbook")  # It guards the XML parser.
            from openpyxl import load_workbook

            warnings.simplefilter("ignore")  # They are about styles and charts.
            results, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=saved).worksheets
                for saved in (True, False)
            )
            return {a.title: _text(a, b) for a, b in zip(results, formulas, strict=True)}
    except (InvalidInput, MemoryError):
        raise
    except Exception as error:  # A damaged file can raise almost anything in the library.
        raise InvalidInput(f"the workbook is damaged: {quote(str(error), 80)}") from None


def _text(results: Any, formulas: Any) -> str:
    lines, size, width = [], 0, 0
    results.reset_dimensions()  # Some programs state too few rows.
    formulas.reset_dimensions()
    for row, written in zip(results.rows, formulas.rows, strict=True):
        width = max(width, len(row))  # A sheet does not store the empty cells that end a row.
        lines.append(",".join([*map(_cell, row, written), *[""] * (width - len(row))]))
        size += len(lines[-1])
        limits.check_jobs(len(lines))
        limits.check_size(size, limits.MAX_BYTES)
    return "\n".join(lines)


def _cell(result: Any, written: Any) -> str:
    value = result.value
    # Programs that cannot compute a formula save no result for it, or save 0.
    if written.data_type == "f" and not value and result.data_type != "str":
        value = "a formula with no saved result"
    if isinstance(value, float):
        return format(value, ".15g")  # A spreadsheet shows 15 digits, so 0.1 + 0.2 is 0.3.
    text = "" if value is None else " ".join(str(value).splitlines())
    return '"' + text.replace('"', '""') + '"' if "," in text or '"' in text else text

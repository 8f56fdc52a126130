"""Reading the sheets of an xlsx, xls or ods workbook."""

import io
import zipfile
import zlib
from dataclasses import replace
from typing import Any
from xml.parsers.expat import ExpatError

import numpy as np

from krillmods.core.messages import quoted
from krillmods.data.reader.files.extents import PASSWORD, Findings, inspect_workbook
from krillmods.data.reader.files.header import find_header, rows_to_search
from krillmods.data.reader.files.sheets import choose_sheets, sheets_asked_for
from krillmods.data.reader.limits import check_size
from krillmods.data.reader.options import Options
from krillmods.data.reader.parse.cells import as_text
from krillmods.data.reader.remarks import Log, Remark
from krillmods.data.reader.table import Table

#: The first bytes of an xls workbook, and of any with a password.
OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"

# An xls file's record that days count from 1904, and the start of the record that follows it.
_FROM_1904 = b"\x22\x00\x02\x00\x01\x00\x0e\x00\x02\x00"
# The name of the stream in which an xlsx workbook with a password is kept.
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def read_workbook(data: bytes, source: str, options: Options) -> list[Table]:
    """Read the sheets that were asked for, or else the one that holds lengths."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    old = data.startswith(OLD_WORKBOOK)
    if old and _ENCRYPTED in data:
        raise ValueError(PASSWORD)
    try:
        found = Findings(1904 if _FROM_1904 in data else 1900) if old else inspect_workbook(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [s.name for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        wanted = sheets_asked_for(names, options)
        sheets = [_table(book.get_sheet_by_name(n), options, len(wanted) == 1) for n in wanted]
    except BaseException as error:
        # calamine meets some damage with a panic, which is no Exception and has no public class.
        damage = (CalamineError, ExpatError, zipfile.BadZipFile, zlib.error, OSError, EOFError)
        if not isinstance(error, damage) and type(error).__name__ != "PanicException":
            raise
        if "password" in str(error).lower():
            raise ValueError(PASSWORD) from None
        kind = "an old .xls" if old else "an xlsx or ods"
        raise ValueError(
            f"the file is damaged or is not {kind} workbook ({error}): save it as xlsx or CSV"
        ) from None
    if not any(sheets):
        raise ValueError("the workbook is empty" if options.sheet is None else "the sheet is empty")
    log = Log()
    if found.uncalculated:
        log.warn(
            "cells",
            "Some formulas have no saved value, and were read as empty. If they should have "
            "one, open the workbook in a spreadsheet program and save it.",
        )
    if found.errors:
        log.warn(
            "cells",
            f"Cells that hold an error such as #REF! were read as empty: the workbook has "
            f"{found.errors:,}.",
        )
    hidden = [s.name for s in book.sheets_metadata if s.visible != SheetVisibleEnum.Visible]
    tables = []
    for name, table in zip(wanted, sheets, strict=True):
        if table:
            form = f"workbook, sheet {quoted(name)}"
            table = replace(table, epoch=found.epoch, source=source, form=form, label=name)
            unseen = Remark(f"The sheet {quoted(name)} is hidden.", "cells")
            tables.append(table.remarked(*log.remarks, *([unseen] if name in hidden else [])))
    shown = [table for table in tables if table.label not in hidden]
    if options.sheet is None and any(table.header.names_lengths for table in shown):
        tables = shown
    return choose_sheets(tables, names, options)


def _table(sheet: Any, options: Options, alone: bool) -> Table | None:
    if sheet.end is None:
        return None
    height, width = (last + 1 for last in sheet.end)
    check_size("a sheet", rows=height, columns=width, cells=height * width)
    if height < (options.header_row or 0) and not alone:
        return None
    rows = sheet.to_python(skip_empty_area=False)
    top = [list(map(as_text, row)) for row in rows[: rows_to_search(options)]]
    if not any(map(any, top)):
        return None
    header = find_header(top, options)
    cells = np.full((height - header.rows_used, width), "", dtype=object)
    for i, row in enumerate(rows[header.rows_used :]):
        # pandas would count TRUE as the same value as 1.
        cells[i] = [str(value) if isinstance(value, bool) else value for value in row]
    numbers = np.arange(header.rows_used, height) + 1
    return Table(header, list(cells.T), numbers, options.texts("missing"), None)

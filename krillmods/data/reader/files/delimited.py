"""Splitting CSV and its relatives into cells."""

import csv
import io
import re
from dataclasses import replace
from itertools import islice, pairwise
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from krillmods.core.messages import option, quoted
from krillmods.data.reader.conventions import CONVENTIONS
from krillmods.data.reader.files.header import find_header, rows_to_search
from krillmods.data.reader.limits import check_size
from krillmods.data.reader.options import DELIMITERS, ROLES, Options
from krillmods.data.reader.parse.cells import as_text
from krillmods.data.reader.parse.decoding import decode
from krillmods.data.reader.parse.headings import role_name
from krillmods.data.reader.parse.vocabulary import words
from krillmods.data.reader.remarks import Remark
from krillmods.data.reader.table import Header, Table

# The characters in which the header is looked for.
_TOP = 2_000_000
_MOST_TABLES = 100
# A block of remarks, as PANGAEA writes, or more lines of them than are searched for a header.
_PREAMBLE = re.compile(r"/\*(?s:.*?)\n\*/.*\n+|(?:#.*\n+){90,}(?=[^\W\d]|\")")


class _Trial(NamedTuple):
    """The top of a file, split at one delimiter: its header, and the rows below that."""

    delimiter: str
    header: Header
    body: list[list[str]]
    width: int


def read_delimited(data: bytes, options: Options) -> list[Table]:
    """Decode a text file, find its delimiter, and split each of its tables."""
    text, encoding = decode(data, options.encoding)
    remarks: tuple[Remark, ...] = ()
    if encoding == "cp1252" and not options.encoding:
        remarks = (Remark(f"Not UTF-8. If names look garbled, give {option('encoding')}"),)
    if encoding != "utf-8" or len(text) != len(data) or b"\r" in data:
        data = text.encode(errors="replace")
    initials = _initials(data)
    check_size("the file", rows=len(initials) + 1)
    if not text or text.isspace():
        raise ValueError("the file is empty")
    top = text[:_TOP]
    for convention in CONVENTIONS:
        if convention.native and re.search(convention.native, top[:10_000]):
            raise ValueError(
                f"the file is in {convention.name}'s own format: save its lengths as a table"
            )
    if options.header_row is None and (preamble := _PREAMBLE.match(top)):
        options = replace(options, header_row=preamble[0].count("\n") + 1)
    trial = max((_trial(top, m, options) for m in _delimiters_to_try(top, options)), key=_merit)
    headings = trial.header.headings
    if len(headings) == 1 and " " in headings[0] and not options.delimiter:
        # Spaces part the cells only if nothing else does, and they part every row alike.
        spaced = _trial(top, " ", options)
        narrowest = min((sum(map(bool, row)) for row in spaced.body if any(row)), default=0)
        if spaced.header.score > 3.9 and narrowest >= len(spaced.header.headings) > 1:
            trial = spaced
    delimiter = trial.delimiter
    name = next((name for name, mark in DELIMITERS.items() if mark == delimiter), repr(delimiter))
    form = f"{encoding} text, {name}-separated" if trial.width > 1 else f"{encoding} text"
    # Most large files start every row but the first with a figure, so hold no other table.
    figures = (initials >= ord("0")) & (initials <= ord("9"))
    starts = [] if figures.all() else _table_starts(text, delimiter, trial.header)
    lines = [text.count("\n", 0, start) + 1 for start in starts]
    if len(starts) < 2 or options.header_row not in (None, *lines):
        table = _table(data, len(initials) + 1, trial, options)
        return [replace(table, form=form, remarks=remarks)]
    tables = []
    for line, (start, end) in zip(lines, pairwise([*starts, len(text)]), strict=True):
        part = text[start:end]
        trial = _trial(part[:_TOP], delimiter, replace(options, header_row=1))
        table = _table(
            part.encode(errors="replace"), part.count("\n") + 1, trial, options, line - 1
        )
        label, asked_for = f"the table at row {line}", options.header_row == line
        tables.append(replace(table, label=label, asked_for=asked_for, line=line))
    return [replace(table, form=form, remarks=remarks) for table in tables]


def _initials(data: bytes) -> np.ndarray:
    """Give the first byte of each line after the first."""
    codes = np.frombuffer(data, np.uint8)
    # Small blocks are several times faster than arrays as large as the file.
    blocks = (codes[i : i + 100_001] for i in range(0, len(codes) + 1, 100_000))
    return np.concatenate([b[np.flatnonzero(b[:-1] == ord("\n")) + 1] for b in blocks])


def _table_starts(text: str, delimiter: str, header: Header) -> list[int]:
    """Find each new row of headings, among those with no figures or that start as the header."""
    if header.score < 1 or len(header.headings) < 2:
        return []
    first = rf'"?{re.escape(header.headings[0] or "-")}"?{re.escape(delimiter)}'
    starts, last, end = [], None, None
    for found in re.finditer(rf"\n(?=\D)([^0-9\n]++(?=\n)|{first}.*)", f"\n{text}"):
        row = [name for cell in found[1].split(delimiter) if (name := as_text(cell).strip('"'))]
        if any(name[0].isdigit() or name.endswith(":") for name in row):
            continue
        roles = [role_name(name) for name in row]
        known = len(set(roles) - {None}) + (row[:1] == header.headings[:1] and not roles[0])
        # The same headings again continue a table, and those straight below are a second row.
        if known >= 2 and found.start() != end:
            folded, end = [name.casefold() for name in row], found.end()
            if folded != last:
                starts.append(found.start())
            last = folded
        if len(starts) > _MOST_TABLES:
            return []
    # The header that was found must start one of them, or its table would be lost.
    lines = (text.count("\n", 0, start) + 1 for start in starts)
    return starts if header.rows_used in lines else []


def _table(data: bytes, lines: int, trial: _Trial, options: Options, above: int = 0) -> Table:
    """Split one table, which has ``above`` rows of the file before its text."""
    delimiter, header, body, width = trial
    if _has_row_names(header, body):
        header = replace(header, headings=["", *header.headings])
    kinds = _storage(trial._replace(header=header), options)
    frame = _split(data, delimiter, header.rows_used, width, lines, kinds)
    cells = [frame[name].array for name in frame.columns]
    first = above + header.rows_used + 1
    rows = np.arange(first, first + len(frame))
    if len(frame) + header.rows_used < lines:
        _check_quotes(cells, rows, delimiter, len(header.headings))
    if header.score or header.absent:
        _check_ragged(cells, rows, header, delimiter)
    usual = "." if delimiter == "," or width == 1 else None
    return Table(header, cells[: len(header.headings)], rows, options.texts("missing"), usual)


def _delimiters_to_try(top: str, options: Options) -> list[str]:
    if options.delimiter is not None:
        mark = (DELIMITERS | {"\\t": "\t"}).get(options.delimiter, options.delimiter)
        if len(mark) != 1 or not mark.isascii() or mark in '"\r\n\0':
            raise ValueError(
                f"{option('delimiter', options.delimiter)} is neither one character nor one of "
                + ", ".join(DELIMITERS)
            )
        return [mark]
    if declared := re.match(r'"?sep=([\t;|,])', top, re.IGNORECASE):
        return [declared[1]]
    # The comma comes last, so that a lone column of decimal commas stays whole.
    return [mark for mark in "\t;|," if mark == "\t" or mark in top]


def _trial(top: str, delimiter: str, options: Options) -> _Trial:
    reader = csv.reader(io.StringIO(top), delimiter=delimiter, skipinitialspace=True)
    rows: list[list[str]] = []
    try:
        for row in islice(reader, rows_to_search(options)):
            check_size("the file", columns=len(row))
            rows.append([as_text(cell[:200]) for cell in row])
    except csv.Error:
        # An endless cell ends the trial; the full reading says what is wrong with it.
        pass
    header = find_header(rows, options)
    return _Trial(delimiter, header, rows[header.rows_used :], max(map(len, rows), default=1))


def _merit(trial: _Trial) -> tuple[bool, float, int]:
    """Prefer a delimiter that splits header and data alike, then one that gives known names."""
    body, width = [row for row in trial.body if any(row)], len(trial.header.headings)
    alike = sum(len(row) > 1 for row in body) >= len(body) / 2
    return width > 1 and alike, int(trial.header.score), width


def _storage(trial: _Trial, options: Options) -> dict[int, Any]:
    """Choose the quickest way to hold each column that loses nothing of what was written.

    ``None`` lets pandas read numbers, which it does only if the whole column is numeric.
    """
    labels = {name for role in ROLES[2:] for name in options.texts(role)}
    kinds: dict[int, Any] = {}
    for i, heading in enumerate(trial.header.headings):
        top = [row[i] for row in trial.body if i < len(row)]
        role = role_name(heading)
        serial = role is None and len(top) > 50 and all(map(str.isdecimal, top))
        serial = serial and all(int(b) - int(a) == 1 for a, b in pairwise(top))
        amount = role in ("length", "count") and trial.delimiter == "," and options.decimal is None
        if (serial or amount) and not any(words(heading) == words(name) for name in labels):
            kinds[i] = None
        elif len(set(top)) < len(top) / 2:
            kinds[i] = "category"
    return kinds


def _split(
    data: bytes, delimiter: str, skip: int, width: int, lines: int, kinds: dict[int, Any]
) -> pd.DataFrame:
    while True:
        check_size("the file", columns=width, cells=width * lines)
        try:
            return pd.read_csv(
                io.BytesIO(data),
                sep=delimiter,
                header=None,
                names=range(width),
                skiprows=skip,
                dtype={i: kind for i in range(width) if (kind := kinds.get(i, object))},
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                low_memory=False,
            )
        except pd.errors.ParserError as error:
            if wider := re.search(r"saw (\d+)", str(error)):
                width = max(int(wider[1]), width + width // 2)
            elif unclosed := re.search(r"starting at row (\d+)", str(error)):
                raise ValueError(
                    f"row {int(unclosed[1]) + 1} opens a quotation mark that is never closed"
                ) from None
            else:
                raise ValueError(f"the file cannot be split into cells: {error}") from None


def _check_quotes(cells: list[Any], rows: np.ndarray, delimiter: str, width: int) -> None:
    """Catch two stray quotation marks, which would swallow the rows between them."""
    for column in cells:
        for row, cell in zip(rows, map(str, column.tolist()), strict=True):
            holds_rows = "\n" in cell and cell.count(delimiter) >= width - 1
            if holds_rows and re.search(r"\n.*\d|^\W+\d", cell):
                raise ValueError(
                    f"row {row} has a quotation mark that takes in the rows below it "
                    f"({quoted(cell)}): remove it, and write out any ditto marks"
                )


def _has_row_names(header: Header, body: list[list[str]]) -> bool:
    """Recognise R's write.table, which numbers the rows in a column that has no heading."""
    width = len(header.headings) + 1
    numbered = (len(row) == width and row[0] == str(n) for n, row in enumerate(body, start=1))
    return len(body) > 1 and all(numbered)


def _check_ragged(cells: list[Any], rows: np.ndarray, header: Header, delimiter: str) -> None:
    """Refuse a row with more cells than the header, since its values may have shifted."""
    cause = " A decimal comma or a comma in a remark does this." if delimiter == "," else ""
    for column in cells[len(header.headings) :]:
        for i in np.flatnonzero(np.asarray(column) != ""):
            if column[i].strip() and not str(cells[0][i]).startswith("#"):
                raise ValueError(
                    f"row {rows[i]} has more cells than the header's {len(header.headings)}, with "
                    f"{quoted(column[i])} left over.{cause} Mend the row, or give "
                    f"{option('delimiter')} or {option('header_row')} if either was misjudged"
                )

"""Opening whatever the caller gave: paths, open files or DataFrames."""

import bz2
import gzip
import io
import lzma
import os
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import IO, Any, TypeAlias

import pandas as pd

from krillmods.core.messages import option
from krillmods.data.reader.files.delimited import read_delimited
from krillmods.data.reader.files.frames import frame_table
from krillmods.data.reader.files.rfiles import R_STARTS, read_r
from krillmods.data.reader.files.workbook import OLD_WORKBOOK, read_workbook
from krillmods.data.reader.limits import LIMITS, check_size
from krillmods.data.reader.options import Options
from krillmods.data.reader.table import Table

Source: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str] | pd.DataFrame

_PACKED: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh9": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
# RuntimeError covers an archive with a password.
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, OSError, EOFError, RuntimeError)


def open_tables(source: Source, options: Options) -> list[Table]:
    """Find the tables of one source. A file's kind is told from its content, not its name."""
    if isinstance(source, pd.DataFrame):
        name = "a DataFrame"
        _refuse_options(options, name, "sheet", "delimiter", "encoding", "header_row")
        table = frame_table(source, options)
        return [replace(table, source=name, form="rows counted from 0", label=name)]
    name, data = _contents(source)
    try:
        data = _unpacked(data)
        members = _text_members(data)
    except _DAMAGE as error:
        raise ValueError(f"the file is damaged, and cannot be unpacked ({error})") from None
    if data.startswith(b"%PDF"):
        raise ValueError("the file is a PDF: copy its table into a spreadsheet")
    if data.startswith(R_STARTS):
        _refuse_options(options, "R data", "delimiter", "encoding", "header_row")
        return read_r(data, name, options)
    if not members and data.startswith((b"PK\x03\x04", OLD_WORKBOOK)):
        _refuse_options(options, "a workbook", "delimiter", "encoding")
        return read_workbook(data, name, options)
    _refuse_options(options, "a text file", "sheet")
    tables = []
    for member, content in (members or {name: data}).items():
        for table in read_delimited(content, options):
            if not table.line:
                table = replace(table, label=Path(member).stem, asked_for=not members)
            tables.append(replace(table, source=f"{member} in {name}" if members else name))
    return tables


def _unpacked(data: bytes) -> bytes:
    for start, unpack in _PACKED.items():
        if data.startswith(start):
            data = unpack(io.BytesIO(data)).read(LIMITS["bytes"] + 1)
            check_size("the file, unpacked,", bytes=len(data))
            break
    return data


def _text_members(data: bytes) -> dict[str, bytes]:
    """Unpack the text files of a zip archive, as DATRAS and Darwin Core come."""
    if not data.startswith(b"PK\x03\x04"):
        return {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
        # zipfile never unpacks more than a member's declared size.
        check_size("the file, unpacked,", bytes=sum(member.file_size for member in members))
        if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
            return {}
        return {
            member.filename: archive.read(member)
            for member in members
            if Path(member.filename).suffix.lower() in (".csv", ".tsv", ".txt")
            and member.file_size
            and not Path(member.filename).name.lower().startswith((".", "readme", "citation"))
        }


def _refuse_options(options: Options, kind: str, *names: str) -> None:
    for name in names:
        if (value := getattr(options, name)) is not None and name not in options.recalled:
            raise ValueError(f"{option(name, value)} does not apply to {kind}")


def _contents(source: Source) -> tuple[str, bytes]:
    if isinstance(source, str | os.PathLike):
        path = Path(source).expanduser()
        if not path.exists():
            raise FileNotFoundError(f"there is no file {str(path)!r}")
        check_size("the file", bytes=path.stat().st_size)
        if path.is_file():
            return path.name, path.read_bytes()
        with path.open("rb") as file:
            return _contents(file)
    if not hasattr(source, "read"):
        raise ValueError(f"give a path, an open file or a DataFrame, not {type(source).__name__}")
    name = Path(str(getattr(source, "name", "the file"))).name
    # A pipe has no size to check beforehand.
    data = source.read(LIMITS["bytes"] + 1)
    check_size("the file", bytes=len(data))
    return name, data.encode() if isinstance(data, str) else data

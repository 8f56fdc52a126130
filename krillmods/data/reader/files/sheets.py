"""Choosing among a workbook's sheets, or an R file's objects."""

from dataclasses import replace
from pathlib import Path

from krillmods.core.messages import listed, option
from krillmods.data.reader.options import Options
from krillmods.data.reader.remarks import Remark
from krillmods.data.reader.table import Table


def sheets_asked_for(names: list[str], options: Options) -> list[str]:
    """Find the sheets that the option names or numbers; all of them, if it is not given."""
    chosen = []
    for asked in options.texts("sheet") or ["all"]:
        wanted = asked.strip().casefold()
        found = (
            [name for name in names if name.strip().casefold() == wanted and options.sheet]
            or [name for number, name in enumerate(names, start=1) if str(number) == wanted]
            or (names if wanted == "all" else [])
        )
        if not found and names:
            raise ValueError(f"{option('sheet', asked)} is not one of {listed(names, 20)}")
        chosen += found
    return list(dict.fromkeys(chosen))


def choose_sheets(tables: list[Table], names: list[str], options: Options) -> list[Table]:
    """Keep the sheets asked for, or the one with lengths and any that may describe its hauls."""
    chosen = [table for table in tables if _has_figures(table)] or tables
    if options.sheet is None:
        likely = [t for t in chosen if t.header.names_lengths and not t.header.absent]
        if len(likely := likely or chosen) > 1:
            raise ValueError(
                f"the sheets {listed([table.label for table in likely], 20)} could each hold the "
                f"lengths: choose one, as in {option('sheet', likely[0].label)}, or read them "
                f"together with {option('sheet', 'all')}"
            )
        chosen = [table for table in chosen if table in likely or table.header.score >= 2]
    if others := [name for name in names if name not in [table.label for table in chosen]]:
        chosen = [t.remarked(Remark(f"Sheets not read: {listed(others)}.")) for t in chosen]
    together = options.sheet is not None and len(chosen) > 1
    for i, table in enumerate(chosen):
        lengths = table.header.names_lengths
        name = Path(table.source).stem if lengths and not together else table.label
        chosen[i] = replace(table, label=name, asked_for=lengths)
    return chosen


def _has_figures(table: Table) -> bool:
    return any(text[0].isdigit() for i in range(len(table.cells)) for text in table.top(i).held)

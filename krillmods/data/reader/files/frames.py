"""A DataFrame as a table of cells."""

import numpy as np
import pandas as pd

from krillmods.data.reader.files.header import find_header, rows_to_search
from krillmods.data.reader.limits import check_size
from krillmods.data.reader.options import Options
from krillmods.data.reader.parse.cells import as_text
from krillmods.data.reader.table import Table


def frame_table(frame: pd.DataFrame, options: Options) -> Table:
    """Find the header and the cells of a DataFrame, whose rows are counted from 0."""
    check_size("the table", rows=len(frame), columns=frame.shape[1], cells=frame.size)
    names = [name[-1] or name[0] if isinstance(name, tuple) else name for name in frame.columns]
    columns = [frame.iloc[:, i] for i in range(frame.shape[1])]
    # An index is data unless it only numbers the rows.
    for level in reversed(range(frame.index.nlevels)):
        index = frame.index.get_level_values(level)
        if index.name not in names and (index.name or not pd.api.types.is_integer_dtype(index)):
            names.insert(0, index.name or "index")
            columns.insert(0, index.to_series())
    cells = [
        (c.dt.tz_localize(None).dt.normalize() if c.dtype.kind == "M" else c).array for c in columns
    ]
    top = [["" if str(name).startswith("Unnamed: ") else as_text(name) for name in names]]
    header = find_header(top, options)
    if header.score < 2:
        # pandas takes a title for the header, and leaves the real one among the rows.
        numbered = list(frame.columns) == list(range(frame.shape[1]))
        first = zip(
            *(map(as_text, column[: rows_to_search(options)]) for column in cells), strict=True
        )
        lower = find_header([[] if numbered else top[0], *first], options)
        header = lower if lower.score >= 2 or numbered else header
    start = max(header.rows_used - 1, 0)
    rows = np.arange(start, len(frame))
    return Table(header, [column[start:] for column in cells], rows, options.texts("missing"), ".")

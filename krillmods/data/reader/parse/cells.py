"""A column of cells, held as its distinct values so that each is parsed only once."""

import datetime
import numbers
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.arrays import NumpyExtensionArray

from krillmods.core.messages import quoted
from krillmods.core.types import FloatArray
from krillmods.data.reader.parse.vocabulary import LISTS

Mask = NDArray[np.bool_]

#: The usual marks for a missing value, in lower case.
MISSING = frozenset({"", *LISTS["cells"]["missing"]}) | {
    f"-{'9' * nines}{end}" for nines in range(1, 6) for end in ("", ".0", ",0", ".00", ",00")
}
# Among other codes of two letters, these are species or places.
_ALSO_CODES = {"nd", "nm"}

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad"))
# Spreadsheets keep a value as text by writing it '007 or ="007".
_FORCED_TEXT = re.compile(r"""^(?:'(\d[^']*|[-=+@].*)|="(.*)")$""")
_PLAIN_BYTES = b"0123456789.,:/-TZ+\n"


def clean(cell: Any) -> str | float:
    """Reduce a cell to trimmed text or, if it was stored as one, a number.

    Examples
    --------
    >>> [clean(cell) for cell in ("  Leg   A ", 41, None, datetime.datetime(2019, 1, 15, 8))]
    ['Leg A', 41.0, '', '2019-01-15']
    """
    if isinstance(cell, str):
        if not cell.isascii():
            cell = unicodedata.normalize("NFKC", cell.translate(_INVISIBLE)).replace("−", "-")
        text = " ".join(cell.split())
        if not text.isprintable():
            text = "".join(filter(str.isprintable, text))
        return _FORCED_TEXT.sub(r"\1\2", text) if text.startswith(("'", "=")) else text
    if pd.isna(cell) is True:
        return ""
    if isinstance(cell, datetime.date):
        return cell.isoformat()[:10]
    if isinstance(cell, numbers.Real) and not isinstance(cell, bool):
        return float(cell)
    return str(cell)


def as_text(cell: Any) -> str:
    """Give a cell as text, with a whole number as ``12`` whether it was stored as 12 or 12.0."""
    value = clean(cell)
    return value if isinstance(value, str) else f"{value:.15g}"


@dataclass(frozen=True, eq=False)
class Column:
    """The cells below one heading or, at position -1, the headings of a wide table.

    Attributes
    ----------
    rows
        The number of each cell's row, as its owner would look it up.
    codes, values
        Row ``i`` holds ``values[codes[i]]``: text, a float, or ``""`` where it is missing.
    """

    heading: str
    position: int
    rows: NDArray[np.int64]
    codes: NDArray[np.intp]
    values: NDArray[np.object_]

    @classmethod
    def of(
        cls, heading: str, position: int, rows: NDArray[np.int64], cells: Any, marks: Sequence[str]
    ) -> Self:
        """Gather raw cells. ``marks`` are taken as missing, as well as the usual ones."""
        codes, distinct = factorized(cells)
        if str(distinct.dtype).lower() == "float32":
            # Through text, so that 41.3 does not become 41.299999.
            distinct = np.asarray(distinct, dtype=np.float32).astype(str).astype(float)
        values = np.full(len(distinct) + 1, "", dtype=object)
        own = {as_text(mark).casefold() for mark in marks}
        missing = MISSING | own
        if pd.api.types.is_any_real_numeric_dtype(distinct):
            amounts = np.asarray(distinct, dtype=float)
            values[:-1] = amounts
            values[:-1][np.isin(amounts, pd.to_numeric(list(missing), errors="coerce"))] = ""
        else:
            values[:-1] = np.asarray(distinct, dtype=object)
            folded = {}
            for i in _needing_care(values):
                values[i] = clean(values[i])
                folded[i] = as_text(values[i]).casefold()
            if any(len(t) == 2 and t.isalpha() and t not in missing for t in folded.values()):
                missing = (MISSING - _ALSO_CODES) | own
            values[[i for i, text in folded.items() if text in missing]] = ""
            values[pd.Series(values, dtype=object).isin(missing).to_numpy()] = ""
        codes[codes < 0] = len(values) - 1
        return cls(heading, position, rows, codes, values)

    @classmethod
    def of_headings(cls, names: Sequence[str]) -> Self:
        """Take headings as values, to be read as a column's are."""
        return cls(
            "", -1, np.zeros(len(names), int), np.arange(len(names)), np.array(names, object)
        )

    @property
    def name(self) -> str:
        """The heading, or the column's number if it has none."""
        return self.heading or f"#{self.position + 1}"

    @property
    def letter(self) -> str:
        """The column's name in a spreadsheet."""
        from openpyxl.utils import get_column_letter  # Slow to import, and only for messages.

        return str(get_column_letter(self.position + 1))

    @cached_property
    def blank(self) -> Mask:
        """Which rows are missing."""
        return (self.values == "").take(self.codes)

    @cached_property
    def texts(self) -> list[str]:
        """The distinct values as text."""
        return [value if isinstance(value, str) else f"{value:.15g}" for value in self.values]

    @property
    def held(self) -> list[str]:
        """The distinct values as text, without the blank."""
        return [text for text in self.texts if text]

    @property
    def labels(self) -> pd.Categorical:
        """A name for each row. Names that differ only in letter case share the first spelling."""
        first: dict[str, str] = {}
        # A column of numbers with one gap is often saved as 12.0, 13.0.
        texts = (re.sub(r"^(\d+)[.,]0$", r"\1", text) for text in self.texts)
        texts = ("" if re.fullmatch(r"#[A-Z/0]+[!?]", text) else text for text in texts)  # as #REF!
        names = [first.setdefault(text.casefold(), text) or None for text in texts]
        codes, distinct = pd.factorize(np.array(names, dtype=object))
        return pd.Categorical.from_codes(codes[self.codes], pd.Index(distinct, dtype="str"))

    @cached_property
    def amounts(self) -> FloatArray:
        """Each row's number, read well enough to see a pattern, or else NaN."""
        texts = [text.replace(",", ".") for text in self.texts]
        numbers = np.array(pd.to_numeric(texts, errors="coerce"), dtype=float)
        return np.where(np.isfinite(numbers), numbers, np.nan)[self.codes]

    def mostly(self, test: Callable[[str], object], share: float = 0.5, among: int = 200) -> bool:
        """Say whether more than a share of the first distinct values pass a test."""
        texts = self.held[:among]
        return sum(bool(test(text)) for text in texts) > share * len(texts)

    def matches(self, pattern: re.Pattern[str]) -> Mask:
        """Find the rows whose whole text fits a pattern."""
        hits = np.zeros(len(self.values), dtype=bool)
        for i in _needing_care(self.values):
            hits[i] = isinstance(self.values[i], str) and bool(pattern.fullmatch(self.values[i]))
        return hits[self.codes] if hits.any() else np.zeros(len(self.codes), dtype=bool)

    def take(self, keep: Mask) -> Self:
        """Keep some rows, and only the values that they hold."""
        some = self if keep.all() else replace(self, rows=self.rows[keep], codes=self.codes[keep])
        return some._compact

    @cached_property
    def _compact(self) -> Self:
        used = np.bincount(self.codes, minlength=len(self.values)) > 0
        codes = self.codes if used[:-1].all() else (np.cumsum(used) - 1)[self.codes]
        return replace(self, codes=codes, values=self.values[used])

    def cell(self, row: int) -> Self:
        """Keep one row."""
        value = self.values[[self.codes[row]]]
        return replace(self, rows=self.rows[[row]], codes=np.zeros(1, np.intp), values=value)

    def holding(self, test: Callable[[str], object]) -> Mask:
        """Find the rows whose text passes a test."""
        return np.array([bool(test(text)) for text in self.texts], dtype=bool)[self.codes]

    def filled_down(self, but: Mask | bool) -> Self:
        """Give each missing cell, but those marked, the value above it."""
        above = np.maximum.accumulate(np.where(self.blank, 0, np.arange(len(self.codes))))
        return replace(self, codes=np.where(but, self.codes, self.codes[above]))

    def require(self, sound: Mask, problem: str) -> None:
        """Refuse the first of the distinct values that is not sound."""
        if not sound.all():
            raise self.error(int(sound.argmin()), problem)

    def error(self, index: int, problem: str) -> ValueError:
        """Describe what is wrong with ``values[index]``, at the first row that holds it."""
        if self.position < 0:
            return ValueError(f"the heading {quoted(self.values[index])} {problem}")
        rows = self.rows[self.codes == index]
        again = f" (and {len(rows) - 1:,} more like it)" if len(rows) > 1 else ""
        return ValueError(
            f"row {rows[0]}, column {self.letter} ({quoted(self.name)}){again}: "
            f"{quoted(self.values[index])} {problem}"
        )


def factorized(cells: Any) -> tuple[NDArray[np.intp], Any]:
    """Number the distinct cells, with -1 for a gap."""
    try:
        # pandas 2 warns of the wrapper in which it hands over a plain array.
        return pd.factorize(cells.to_numpy() if isinstance(cells, NumpyExtensionArray) else cells)
    except TypeError:
        # A DataFrame's cell can hold a list.
        return pd.factorize(np.array([str(cell) for cell in cells], dtype=object))


def _needing_care(values: NDArray[np.object_]) -> list[int]:
    """Index the values to look at one by one, passing over long runs of bare numbers and times."""
    indices: list[int] = []
    for start in range(0, len(values), 1_000):
        block = values[start : start + 1_000]
        try:
            joined = "\n".join(block).encode(errors="replace")
            spaced = b"\n " in joined or b" \n" in joined or joined != joined.strip(b" ")
            plain = not spaced and not joined.translate(None, _PLAIN_BYTES + b" ")
        except TypeError:
            plain = pd.api.types.infer_dtype(block, skipna=False) == "floating"
        if not plain or len(block) < 1_000:
            indices += range(start, start + len(block))
    return indices

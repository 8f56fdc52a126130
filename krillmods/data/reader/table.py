"""The cells of a table below its header, whatever kind of file they came from."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from krillmods.core.messages import listed, option
from krillmods.data.reader.conventions import CONVENTIONS, Convention
from krillmods.data.reader.parse.cells import Column, Mask, as_text, factorized
from krillmods.data.reader.parse.vocabulary import plain, words
from krillmods.data.reader.remarks import QuestionError, Remark


@dataclass(frozen=True)
class Header:
    """A header, with the rows that it and any titles take up, and how sure we are of it.

    Where a table has none, it is ``absent`` and the headings are ``#1``, ``#2`` and so on.
    """

    headings: list[str]
    rows_used: int
    titles: list[str]
    score: float
    names_lengths: bool = False
    absent: bool = False


@dataclass(frozen=True, eq=False)
class Table:
    """Raw columns, each cleaned only when it is asked for.

    Attributes
    ----------
    cells, rows
        One array a column, of which there may be more than headings, and the number of each row.
    marks, usual_decimal, epoch
        The caller's own marks for missing, any decimal mark that this kind of file implies, and
        the year from which its day numbers count.
    source, form, label
        The file's name, how it was saved, and the sheet or file that may name the sample.
    asked_for
        Whether the caller named it, rather than a file that happens to hold it.
    line
        The row of its header, if it is one of several tables in a text file.
    gathered
        The columns that were made from the table's own rows.
    unmatched
        For each column that another table lent, the rows that it had nothing for.
    """

    header: Header
    cells: Sequence[Any]
    rows: NDArray[np.int64]
    marks: Sequence[str]
    usual_decimal: str | None
    epoch: int = 1900
    source: str = ""
    form: str = ""
    label: str = ""
    asked_for: bool = True
    line: int | None = None
    remarks: tuple[Remark, ...] = ()
    gathered: frozenset[int] = frozenset()
    unmatched: Mapping[int, Mask] = field(default_factory=dict)
    _columns: dict[int, Column] = field(default_factory=dict)
    _tops: dict[int, Column] = field(default_factory=dict, init=False)

    @cached_property
    def headings(self) -> list[str]:
        """One heading a column, empty where the file has none."""
        return (self.header.headings + [""] * len(self.cells))[: len(self.cells)]

    @cached_property
    def convention(self) -> Convention:
        """The standard that the table follows, or else a blank one."""
        followed = (c for c in CONVENTIONS for sign in c.signs if all(map(self.headed, sign)))
        return next(followed, Convention())

    def name(self, position: int) -> str:
        """Give a column's heading, or its number if it has none."""
        return self.headings[position] or f"#{position + 1}"

    def find(self, name: str) -> list[int]:
        """Find the columns that a heading, a near spelling of it, or a number such as #3 names."""
        headings = list(enumerate(self.headings))
        return (
            [i for i, heading in headings if heading == as_text(name)]
            or [i for i, heading in headings if heading and words(heading) == words(name)]
            or [i for i, _ in headings if name == f"#{i + 1}"]
        )

    def headed(self, pattern: str | None) -> list[int]:
        """Find the columns whose headings, as plain words, fit a regular expression."""
        return [
            i for i, h in enumerate(self.headings) if pattern and re.fullmatch(pattern, plain(h))
        ]

    def which(self, role: str, found: Sequence[int]) -> QuestionError:
        """Make the error for columns that could each fill a role."""
        names = [self.headings[i] for i in found]
        distinct = names if len(set(names)) == len(names) else [f"#{i + 1}" for i in found]
        choices = " or ".join(option(role, name) for name in distinct[:4])
        return QuestionError(
            f"the columns {listed(names)} could each be the {role}: give {choices}"
        )

    def with_column(self, heading: str, source: Column, rows: np.ndarray) -> Self:
        """Add some rows of a column at the right, with a blank where a row is -1."""
        codes, values = pd.factorize(np.append(source.values, ""))
        codes = codes[np.append(source.codes, -1)[rows]]
        cells = [*self.cells, pd.Categorical.from_codes(codes, pd.Index(values))]
        header = replace(self.header, headings=[*self.headings, heading])
        unmatched, columns = {**self.unmatched, len(self.cells): rows < 0}, dict(self._columns)
        return replace(self, header=header, cells=cells, unmatched=unmatched, _columns=columns)

    def filled_down(self, found: Iterable[int]) -> Self:
        """Give the missing cells of some columns the value above."""
        filled = {i: self.column(i).filled_down(self.unmatched.get(i, False)) for i in found}
        return replace(self, _columns=self._columns | filled)

    def raw(self, position: int) -> Column:
        """Give a column of codes, in which a mark such as the full stop does not mean missing."""
        codes, cells = factorized(self.cells[position])
        texts = np.array([as_text(cell).removesuffix(".0") for cell in [*cells, ""]], dtype=object)
        return replace(self.column(position), codes=codes % len(texts), values=texts)

    def column(self, position: int) -> Column:
        """Clean a whole column."""
        if position not in self._columns:
            self._columns[position] = self.part(position, slice(None))
        return self._columns[position]

    def part(self, position: int, rows: Any) -> Column:
        """Clean some rows of a column, chosen by a slice or a mask."""
        cells = self.cells[position][rows]
        return Column.of(self.headings[position], position, self.rows[rows], cells, self.marks)

    def top(self, position: int) -> Column:
        """Clean the first rows of a column, which are enough to show what it holds."""
        if position not in self._tops:
            self._tops[position] = self.part(position, slice(200))
        return self._tops[position]

    def remarked(self, *remarks: Remark) -> Self:
        """Add to the remarks on opening it."""
        return replace(self, remarks=self.remarks + remarks)

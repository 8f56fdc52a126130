"""The value that passes between the stages: what is known of one table so far."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from types import MappingProxyType
from typing import Any, Self

import pandas as pd

from krillmods.data.reader.options import CALENDAR, Options
from krillmods.data.reader.parse.cells import Column, Mask
from krillmods.data.reader.remarks import Cause, Log, Remark, Remedy
from krillmods.data.reader.table import Table


@dataclass(frozen=True, eq=False)
class Draft:
    """A table on its way through the stages, each of which makes a new draft from the last.

    Attributes
    ----------
    keep, dropped, waiting
        The rows that are kept, the numbers of the others with each reason, and the conditions
        that must wait for the tidy table.
    roles
        The positions of the columns that fill each role.
    wide, across, heads, total
        A wide table's shape, the columns of its counts, what their headings give (``"length"``,
        ``"date"``, ``"sample"`` or ``"sex"``), and the column that should be their sum.
    names, sexes
        What each of those headings says, with any sex that it includes set apart.
    has_species, names_periods
        Whether the rows are of several species, and whether each month or quarter is a sample.
    unit, row_units
        The unit that the file or the caller states, and that of each code in a column of units.
    tidy
        The table once built. Until it is reviewed, ``row`` gives the place of each count's row.
    """

    table: Table
    options: Options
    log: Log
    keep: Mask
    dropped: tuple[tuple[list[int], Remark], ...] = ()
    waiting: tuple[Any, ...] = ()
    roles: Mapping[str, Sequence[int]] = field(default_factory=dict)
    wide: str = ""
    across: tuple[int, ...] = ()
    heads: str = ""
    total: int | None = None
    names: tuple[str, ...] = ()
    sexes: tuple[str, ...] = ()
    has_species: bool = False
    names_periods: bool = False
    decimal: str | None = None
    date_order: str | None = None
    unit: str | None = None
    row_units: Mapping[str, str] = field(default_factory=dict)
    tidy: pd.DataFrame = field(default_factory=pd.DataFrame)

    def with_roles(self, **roles: Sequence[int]) -> Self:
        """Give some roles other columns, or none."""
        filled = {role: tuple(found) for role, found in {**self.roles, **roles}.items() if found}
        return replace(self, roles=MappingProxyType(filled))

    def without(self, mask: Mask, why: str, cause: Cause | None = None, *remedies: Remedy) -> Self:
        """Drop the kept rows that a mask marks. With a cause, they held data and are warned of."""
        if not (leaving := mask & self.keep).any():
            return self
        dropped = self.table.rows[leaving].tolist(), Remark(why, cause, remedies)
        return replace(self, keep=self.keep & ~mask, dropped=(*self.dropped, dropped))

    def required(self) -> Self:
        """Refuse a table of which no row is left."""
        if self.keep.any():
            return self
        reasons = "; ".join(f"{why.text}: {len(rows):,}" for rows, why in self.dropped)
        raise ValueError(f"there are no rows of data below the header. {reasons}".strip(". "))

    def positions(self, *roles: str) -> list[int]:
        """List the columns that fill the named roles, or any role if none is named."""
        return [i for role in roles or self.roles for i in self.roles.get(role, ())]

    def headings(self, *roles: str) -> list[str]:
        """Name the columns that fill some roles."""
        return [self.table.name(i) for i in self.positions(*roles)]

    def columns(self, *roles: str) -> list[Column]:
        """Give the kept rows of the columns that fill some roles."""
        return [self.kept(i) for i in self.positions(*roles)]

    def kept(self, position: int) -> Column:
        """Give the kept rows of one column."""
        return self.table.column(position).take(self.keep)

    def unit_codes(self) -> Column:
        """Give the kept rows of the column of units, as they are written."""
        return self.table.raw(self.roles["unit"][0]).take(self.keep)

    def free(self, *but: str) -> list[int]:
        """List the columns that are not ignored, and fill no role but those named."""
        taken = {i for role, found in self.roles.items() if role not in but for i in found}
        return sorted(set(range(len(self.table.cells))) - taken - self.ignored)

    @property
    def ignored(self) -> set[int]:
        """The columns that the caller has set aside, of those that the table has."""
        return {i for name in self.options.texts("ignore") for i in self.table.find(name)}

    @property
    def shape(self) -> str:
        """The shape, as the option spells it."""
        return self.wide or ("counts" if "count" in self.roles else "animals")

    @property
    def counted(self) -> Sequence[int]:
        """The columns of counts or, side by side, of lengths."""
        return self.across or self.positions("count")

    @property
    def units(self) -> list[str]:
        """The units in which the lengths are read."""
        return sorted(set(self.row_units.values())) or [self.unit or "mm"]

    @property
    def used(self) -> dict[str, list[str]]:
        """The headings that fill each role, as the account shows them."""
        used = {
            "length": self.positions("length", "upper"),
            "kind": self.positions("kind"),
            "unit": self.positions("unit"),
            "total": [] if self.total is None else [self.total],
            "length" if self.wide == "side-by-side" else "count": self.counted,
            "raised": self.positions("raise_by"),
            "date": self.positions("date") or self.positions(*CALENDAR),
        } | {role: self.positions(role) for role in ("sample", "tow", "group", "sex")}
        return {role: [*map(self.table.name, found)] for role, found in used.items() if found}

    @property
    def unused(self) -> list[int]:
        """The columns that have a heading or values, but no part in the tidy table."""
        table, used = self.table, {name for names in self.used.values() for name in names}
        spare = (i for i in range(len(table.cells)) if table.name(i) not in used)
        return [i for i in spare if table.headings[i] or table.top(i).held]

"""Settling whether each row of a long table is an animal or a class, and what counts the class."""

from functools import cached_property

import numpy as np
import pandas as pd

from krillmods.core.messages import listed, option, quoted
from krillmods.core.types import FloatArray
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.options import CALENDAR, COLUMNS, PLACING
from krillmods.data.reader.parse.cells import Column
from krillmods.data.reader.parse.classes import parse_bin
from krillmods.data.reader.parse.headings import hints_at_counts, role_of
from krillmods.data.reader.parse.labels import combinations
from krillmods.data.reader.parse.patterns import (
    in_even_steps,
    is_identifier,
    never_repeat,
    numbers_the_rows,
    passes,
)
from krillmods.data.reader.parse.vocabulary import says
from krillmods.data.reader.remarks import QuestionError, Remedy

_ANIMALS = Remedy("Give {} if each row is one animal.", shape="animals")
_SAMPLES = Remedy("Give {} if each is a sample.", shape="sample-columns")


class _Top(Draft):
    """A draft as its first few thousand kept rows show it, which are enough for a pattern."""

    @cached_property
    def rows(self) -> np.ndarray:
        return np.flatnonzero(self.keep)[:5_000]

    def column(self, position: int) -> Column:
        return self.table.part(position, self.rows)

    def key(self, *roles: str) -> np.ndarray:
        codes = (self.table.column(i).codes[self.rows] for i in self.positions(*roles))
        return combinations(codes, len(self.rows))

    def varies(self, numbers: FloatArray) -> bool:
        """Say whether any sample holds two different numbers."""
        return bool((pd.Series(numbers).groupby(self.samples).nunique() > 1).any())

    def sums_to_whole(self, position: int) -> bool:
        """Say whether fractions add up to 1 or 100 in each sample, as shares do."""
        numbers = np.nan_to_num(self.column(position).amounts)
        sums = np.bincount(self.samples, numbers)
        wholes = np.isclose(sums, 1, rtol=0.005) | np.isclose(sums, 100, rtol=0.005)
        # The last sample may be cut short.
        return bool((numbers % 1).any() and len(sums) > 1 and wholes[:-1].all())

    @cached_property
    def labelled(self) -> np.ndarray:
        return self.key(*PLACING, "sex", "unit")

    @cached_property
    def samples(self) -> np.ndarray:
        """Each pass through the classes is a sample, even if no known column names it."""
        return combinations([self.labelled, passes(self.lengths)], len(self.rows))

    @cached_property
    def lengths(self) -> FloatArray:
        column = self.column(self.roles["length"][0])
        middles = np.array([b.middle if (b := parse_bin(t)) else np.nan for t in column.texts])
        middles[np.isinf(middles)] = np.nan
        return np.where(np.isnan(column.amounts), middles[column.codes], column.amounts)

    @cached_property
    def are_classes(self) -> bool:
        return in_even_steps(self.lengths[:200]) or never_repeat(self.lengths, self.samples)

    @cached_property
    def spare(self) -> list[int]:
        """The unused columns of amounts that vary within a sample, the likeliest counts first."""
        found = []
        for i in self.free():
            column = self.column(i)
            numbers = column.amounts
            # Samples of a row or two cannot show that a column is constant.
            untested = np.bincount(self.samples).mean() < 3 and np.isfinite(numbers).any()
            varies = untested or self.varies(numbers)
            names = numbers_the_rows(numbers) or is_identifier(column)
            if varies and not (numbers < 0).any() and not names:
                found.append(i)
        return sorted(found, key=lambda i: not hints_at_counts(self.table.name(i)))


def with_counts(draft: Draft) -> Draft:
    """Test the guessed count against the values, and look for one where none was guessed."""
    options, count, named = draft.options, draft.positions("count"), draft.options.texts("count")
    if draft.wide:
        return draft
    if options.given("shape") and options.shape == "counts" and not count:
        raise ValueError(f"no column of counts was found: name it with {option('count')}")
    if options.given("shape") and options.shape == "animals":
        if count and named:
            raise ValueError(f"{option('count')} does not apply to {option('shape', 'animals')}")
        return draft.with_roles(count=[])
    if options.shape == "animals" and count and named:
        draft.log.warn(
            "idle", "The recipe's shape is animals, but it names a count, which was used."
        )
    if not draft.keep.any():
        return draft
    top = _Top(**vars(draft))
    if count and named:
        _doubt_named_count(top)
    elif count:
        count = _sound_counts(top)
        top = top.with_roles(count=count)
    if not options.shape:
        _check_for_hauls(top)
    if not count and not named and top.are_classes:
        count = _look_for_counts(top)
    if not count and not options.given("count"):
        _doubt_animals(top)
    return draft.with_roles(count=count)


def _doubt_named_count(top: _Top) -> None:
    name, fault = top.table.name(i := top.roles["count"][0]), _fault(top, i)
    if fault and top.are_classes and top.spare:
        better = top.table.name(top.spare[0])
        remedy = Remedy(f"{quoted(better)} does: try {{}}.", count=better)
        top.log.warn(
            "counts", f"{quoted(name)} does not vary with length as a count would.", remedy
        )
    elif not top.options.given("count"):
        _doubt_total(top, i, certain=bool(fault))


def _sound_counts(top: _Top) -> list[int]:
    """Keep the one guessed column that behaves as a count at each length does."""
    faults = {i: None if top.options.shape else _fault(top, i) for i in top.roles["count"]}
    sound = [i for i, fault in faults.items() if fault is None]
    if len(sound) > 1:
        raise top.table.which("count", sound)
    for i in filter(faults.get, faults):
        text = f"{quoted(top.table.name(i))} {faults[i]}."
        if sound or (top.are_classes and top.spare):
            top.log.note(text)
        else:
            top.log.warn(
                "counts", f"{text} Each row is one animal, as with {option('count', 'none')}."
            )
    for i in sound:
        _doubt_total(top, i)
    return sound


def _doubt_total(top: _Top, position: int, *, certain: bool = False) -> None:
    """Warn of a count that repeats as a total would, beside each animal that it counts."""
    numbers, name = top.column(position).amounts, top.table.name(position)
    runs = 1 + np.count_nonzero(np.diff(numbers))
    if np.mean(numbers > 10) > 0.5:
        # The totals of a tow's parts may be interleaved, and large counts are seldom equal.
        runs = 1 + combinations([top.labelled, numbers], len(numbers)).max()
    repeats = 10 * runs <= len(numbers)
    if certain or (repeats and np.mean(numbers > 1) > 0.5 and len(set(top.lengths)) >= 8):
        top.log.warn(
            "counts",
            f"{quoted(name)} was read as the count at each length, but repeats down many rows, "
            f"as a tow's total would. {option('count', name)} confirms it.",
            Remedy("Give {} if each row is one animal.", count="none"),
        )


def _fault(top: _Top, position: int) -> str | None:
    """Say why a column is not the count, if it is not. A blank one has an empty reason."""
    numbers = top.column(position).amounts
    if "kind" in top.roles and top.table.column(position).blank[top.rows].all():
        return ""
    # A table that the reader wrote may hold counts that were raised alike throughout a tow.
    if top.table.headings[:2] == ["length_mm", "count"] and set(top.table.headings) <= set(COLUMNS):
        return None
    # A few counts may run 1, 2, 1, 2 by chance, but samples of animals would differ in lengths.
    pairs = combinations([top.labelled, top.lengths], len(numbers)).max() + 1
    sizes, classes = np.bincount(top.labelled), len(np.unique(top.lengths))
    alike = len(sizes) > 1 and 1 < classes < 8 and len(numbers) == pairs == len(sizes) * classes
    if alike and len(top.roles["count"]) == 1 and not top.spare:
        return None
    vague = not says(top.table.name(position), "plain_count")
    if vague and numbers_the_rows(numbers):
        return "runs 1, 2, 3, so it was taken to number the animals"
    if sizes.mean() < 3 or top.varies(numbers) or np.isnan(numbers).all():
        return None
    rival = len(top.roles["count"]) > 1 or (top.are_classes and bool(top.spare))
    is_size = len(sizes) > 2 and np.mean(numbers == sizes[top.labelled]) > 0.9
    # The same count at every length is a flat sample, unless the lengths are those of animals.
    animals = len(numbers) - pairs > len(numbers) / 20 or not top.are_classes
    copied = sizes.mean() >= 8 and np.mean(numbers > 1) > 0.5 and animals
    if rival or is_size or copied:
        return "is the same throughout each sample or tow, so it was not taken as the count"
    return None


def _check_for_hauls(top: _Top) -> None:
    """Doubt a guessed length where each tow has one row, or where it hardly varies."""
    name = top.headings("length")[0]
    if top.options.texts("length") or "kind" in top.roles or len(top.rows) < 12:
        return
    tows = top.key("date", *CALENDAR, "sample", "tow").max() + 1
    if single_rows := "tow" in top.roles and tows == len(top.rows):
        why = "each tow has only one row"
    elif "count" not in top.roles and len(np.unique(top.lengths)) <= min(5, len(top.rows) / 10):
        why = f"it holds only {listed(top.column(top.roles['length'][0]).held, 5)}"
    else:
        return
    if role_of(name) != ("length", 0) or says(name, "vague_length"):
        raise QuestionError(
            f"no column of lengths was found: {quoted(name)} hardly names one, and {why}. "
            f"Name the column with {option('length')}",
            Remedy("If this one does hold the lengths of animals, give {}.", length=name),
        )
    if single_rows:
        top.log.warn(
            "lengths",
            f"{quoted(name)} was read as the lengths of animals, but {why}, as in a table of "
            f"hauls. Give {option('length', name)} to confirm it.",
        )


def _doubt_animals(top: _Top) -> None:
    """Take each row as one animal, with a warning if a column may count them."""
    names = [name for name in map(top.table.name, top.spare) if not says(name, "not_count")]
    steps = np.unique(np.diff(top.lengths).round(6))
    # A short table of classes shows itself only by running in order.
    ordered = len(top.rows) >= 4 and len(steps) == 1 and steps[0] != 0
    hinted = [name for name in names if ordered or hints_at_counts(name)]
    if hinted:
        remedy = Remedy(f"If {quoted(hinted[0])} counts them, give {{}}.", count=hinted[0])
        several = [_SAMPLES] if ordered and len(hinted) > 1 else []
        text = f"Each row was taken as one animal, and {listed(hinted)} left unused."
        top.log.warn("counts", text, remedy, *several)
    elif top.are_classes and len(np.unique(top.lengths)) >= 8:
        top.log.warn(
            "counts",
            "The rows look like length classes, but no column holds their counts. Each was taken "
            f"as one animal: {option('shape', 'animals')} confirms it.",
        )


def _look_for_counts(top: _Top) -> list[int]:
    """Rows that are classes must have their counts somewhere."""
    names = {i: top.table.name(i) for i in top.spare}
    masses = [name for name in names.values() if says(name, "mass")]
    counts = {i: n for i, n in names.items() if not (says(n, "not_count") or n in masses)}
    shares = [i for i in counts if says(names[i], "share") or top.sums_to_whole(i)]
    if len(shares) == 1 and not any(hints_at_counts(counts[i]) for i in counts.keys() - shares):
        top.log.note(f"The rows are length classes, so {quoted(names[shares[0]])} is their count.")
        return shares
    if counts:
        text = f"the rows look like classes, so {listed([*counts.values()])} may hold their counts"
        first = next(iter(counts))
        if np.nansum(top.column(first).amounts % 1):
            text += ". There are fractions: if they are weights, they are not counts"
        remedy = Remedy("Give {} to use it.", count=names[first])
        several = [_SAMPLES] if len(counts) > 1 else []
        raise QuestionError(text, remedy, *several, _ANIMALS, cause="counts")
    if masses:
        raise QuestionError(
            f"the rows look like length classes, but {listed(masses)} holds weights, not counts. "
            "Divide by the weight of one animal of each length to get a count",
            _ANIMALS,
        )
    return []

"""Looking through the columns that were not used, for any that could change the answer."""

import re

import numpy as np
import pandas as pd

from krillmods.core.messages import listed, option, option_name, quoted
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.parse.calendar import days_apart
from krillmods.data.reader.parse.cells import Column
from krillmods.data.reader.parse.dates import is_whole_date
from krillmods.data.reader.parse.headings import hints_at_counts, role_name, unit_in
from krillmods.data.reader.parse.labels import sample_key, splits
from krillmods.data.reader.parse.vocabulary import plain, says, words
from krillmods.data.reader.remarks import Remedy

#: A column is reported if it explains more than this share of the variance of length within
#: samples, and one that had no bearing would do as well with less than this chance.
TELLING_SHARE, TELLING_CHANCE = 0.05, 1e-4

_MOST_ROWS = 20_000
_MOST_VALUES = 30
# Columns by which rows were caught, measured or judged differently, whatever their lengths show.
_METHODS = re.compile(
    r"(gear|mesh)( ?(type|size|code|name))?( mm)?|net ?type|fleet|flt ?svy|part(ition)?|fate|"
    r"(catch|landing) category|record ?(type|header)|(haul|spec|species) ?val(idity)?|valid(ity)?|"
    r"stock|(len|length)( ?meas(urement)?)? ?(type|method)|measure(ment)? ?(type|method)"
)
_FACTORS = re.compile(
    r"(sub ?(sampl(e|ing))?|rais(e|ing)|expansion|scaling) ?(factor|fac)|multiplier"
)
# The parts in which one tow is caught or measured.
_PARTS = re.compile(r"(net|cod ?end|board|tray|basket|bucket|batch|sub ?sample)( (no|number|id))?")


def review_unused(draft: Draft) -> None:
    """Say what any of the unused columns might have changed."""
    table, options, tidy = draft.table, draft.options, draft.tidy
    # The caller who picked a role's column has seen the others that could fill it.
    settled = {role for role in ("date", "count", "length", "tow") if options.given(role)}
    heeded = sorted(set(draft.unused) - draft.ignored)
    open_ones = [i for i in heeded if role_name(table.headings[i]) not in settled]
    if open_ones and len(entries := np.flatnonzero(tidy["count"] > 0)):
        if len(entries) > _MOST_ROWS:
            entries = np.unique(np.random.default_rng(0).choice(entries, _MOST_ROWS))
        some = tidy.iloc[entries]
        survey = ("date", "sample", "sex", "group")
        some = some.assign(survey=sample_key(some, *survey), haul=sample_key(some, *survey, "tow"))
        columns = [table.part(i, some["row"].to_numpy()) for i in open_ones]
        others = [column for column in columns if not _is_doubted(draft, column, some)]
        _review_pooling(draft, others, some)


def _is_doubted(draft: Draft, column: Column, some: pd.DataFrame) -> bool:
    """Warn of a column whose heading or values show what it would have changed."""
    name, heading, role = column.name, plain(column.heading), role_name(column.heading)
    values, unused = column.held, f"{quoted(name)} was not used, but"
    species = "species" in words(name) and not says(name, "species") and "group" not in some
    units = values if role == "unit" else []
    units = [v for v in units if says(v, "mass") or unit_in(v) not in (None, *draft.units)]
    names_hauls = "tow" in some and (says(name, "vessel") or role == "tow")
    dated = column.mostly(is_whole_date, among=20)
    if len(values) > 1 and _FACTORS.fullmatch(heading):
        text = f"{unused} its factors differ, so some rows stand for more of the catch than others."
        draft.log.warn("raising", text, Remedy("{} multiplies the counts by them.", raise_by=name))
    elif len(values) > 1 and (species or _METHODS.fullmatch(heading)):
        remedy = Remedy("Keep one as in {}.", where=f"{name}={values[0]}")
        draft.log.warn(
            "pooled", f"{unused} it holds {listed(values, 4)}, which were pooled.", remedy
        )
    elif names_hauls and splits(some["haul"].to_numpy(), column.labels.codes):
        draft.log.warn(
            "tows", f"{unused} one tow holds several of its values: add it to {option('tow')}."
        )
    elif draft.heads == "length" and units:
        text = f"it holds {listed(units)}, and the table was read as counts by {draft.units[0]}."
        draft.log.warn("unit", f"{unused} {text}")
    elif dated and ("date" not in some or _disagrees(column, some)):
        why = "its dates differ from those that were" if "date" in some else "it holds dates"
        draft.log.warn("dates", f"{unused} {why}. {option_name('date')} names those of the catch.")
    elif draft.across and role is None and _like_counts(draft, column):
        draft.log.warn(
            "counts", f"{unused} it may hold more counts. If it does, head it as the others are."
        )
    else:
        return False
    return True


def _disagrees(column: Column, some: pd.DataFrame) -> bool:
    if says(column.heading, "clerical"):
        return False
    few = np.arange(len(some)) % (1 + len(some) // 300) == 0
    apart = days_apart(column.take(few), some["date"].to_numpy()[few])
    return bool(len(apart) and np.median(apart) > 7)


def _like_counts(draft: Draft, column: Column) -> bool:
    """Say whether a column of numbers is headed like a wide table's counts, or follows them."""
    numbers = [re.findall(r"\d+", name)[-1:] for name in (column.name, *draft.names)]
    follows = "length" in draft.roles and column.position > draft.across[0]
    placed = follows or (numbers[0] and numbers[0] in numbers[1:])
    held = placed and np.nansum(column.amounts) > 0
    return bool(held) and not says(column.name, "not_count")


def _review_pooling(draft: Draft, columns: list[Column], some: pd.DataFrame) -> None:
    """Report, as one, the columns of a few values that divide the animals of a survey."""
    # Where rows are lengths, a value for every few of them is an amount or a name, not a kind.
    most = _MOST_VALUES if draft.across else min(_MOST_VALUES, max(7, len(some) / 4))
    telling = []
    for column in columns:
        values, name = column.held, column.name
        if not 1 < len(values) <= most or _is_explained(name):
            continue
        table = some.assign(value=column.codes, total=some["length_mm"] * some["count"])
        named = not any(re.match(r"-?\d", value) for value in values)
        within_tows = _explains(table, "haul")
        if within_tows and not ("tow" in some and _PARTS.fullmatch(plain(name))):
            telling.append((not named, column))
        # Any measurement of the weather or the place differs among tows, as their lengths do.
        elif named and "tow" in some and _explains(_tow_means(table), "survey"):
            telling.append((False, column))
        elif named or within_tows:
            draft.log.note(f"{quoted(name)} was not used, and holds {listed(values, 4)}.")
    if not telling:
        return
    first, *rest = (column for _, column in sorted(telling, key=lambda entry: entry[0]))
    name, values = first.name, first.held
    text = f"{quoted(name)} was not used, but lengths within a sample differ among its "
    text += f"{listed(values, 4)}, which were pooled."
    if rest:
        text += f" They also differ with {listed([column.name for column in rest], 4)}."
    remedies = [Remedy("Give {} if they are species or places.", group=name)]
    if "date" not in some:
        remedies.append(Remedy("Give {} if they are times.", sample=name))
    if "tow" not in some:
        remedies.append(Remedy("Give {} if they are tows.", tow=name))
    measured = says(name, "not_count") and not says(name, "identifier")
    draft.log.warn("pooled", text, *([] if measured or np.nansum(first.amounts % 1) else remedies))


def _tow_means(table: pd.DataFrame) -> pd.DataFrame:
    """Animals of one tow are alike, so what holds for a whole tow is judged by the tows' means."""
    tows = table.groupby(["survey", "haul", "value"], as_index=False)[["count", "total"]].sum()
    return tows.assign(length_mm=tows["total"] / tows["count"], count=1.0)


def _is_explained(name: str) -> bool:
    """Say whether a column goes with an animal's length in any one population."""
    animal = re.search(r"\b(fish|krill|animal|specimen) (id|no|number)\b", plain(name))
    amount = hints_at_counts(name) or role_name(name) in ("length", "count", "unit")
    own = any(says(name, meaning) for meaning in ("mass", "species", "sex", "trait"))
    return bool(animal or amount or own)


def _explains(table: pd.DataFrame, within: str) -> bool:
    """Test, by an analysis of variance, whether length differs with ``value`` within groups."""
    whole, parts = sample_key(table, within), sample_key(table, within, "value")
    lengths, counts = table["length_mm"].to_numpy(), table["count"].to_numpy()
    # Shares and raised counts are scaled to about as many animals as there are rows to show them.
    counts = counts * np.clip(counts.sum(), len(table), 10 * len(table)) / counts.sum()

    def scatter(key: np.ndarray) -> float:
        means = np.bincount(key, counts * lengths) / np.bincount(key, counts)
        return float(counts @ (lengths - means[key]) ** 2)

    extra, left = parts.max() - whole.max(), counts.sum() - parts.max() - 1
    total, rest = scatter(whole), scatter(parts)
    if not extra or left < 2 or total - rest <= TELLING_SHARE * total:
        return False
    from scipy.special import betainc  # Slow to import, and seldom needed.

    return bool(betainc(left / 2, extra / 2, rest / total) < TELLING_CHANCE)

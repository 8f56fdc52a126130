"""Asking whether the tidy table's lengths and counts could be those of a catch."""

import re

import numpy as np
import pandas as pd

from krillmods.core.messages import listed, option, quoted
from krillmods.core.types import FloatArray
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.parse.cells import as_text
from krillmods.data.reader.parse.headings import names_a_length, unit_in
from krillmods.data.reader.parse.labels import combinations, sample_key
from krillmods.data.reader.parse.patterns import passes
from krillmods.data.reader.parse.vocabulary import plain, says
from krillmods.data.reader.remarks import Remedy

# Signs in a heading that its numbers are not plain lengths, and what they may then be.
_SCALES = {
    r"\b0 0*1\b|\b1 10+\b|tenth|hundredth": "tenths or hundredths",
    r"\b(half|halve?|halbe?|demi) ?([cm]m|[cz]ent|mil)|\b0 5\b|\b1 2\b": "halves",
    r"\b(x|times) \d|\d x\b": "multiplied",
    r"\b(px|pixels?|ocular|graticule|eyepiece)\b": "in an instrument's own units",
    r"\b(log|ln)\b": "logarithms",
}

_NINES = (99, 99.9, 990, 999)
#: Samples whose mean lengths differ by this factor may be in different units.
SUSPECT_RATIO = 6


def review_lengths(draft: Draft) -> None:
    """Say if millimetres were assumed, and warn of lengths that look wrong."""
    table, options, tidy = draft.table, draft.options, draft.tidy
    for heading in draft.headings("length"):
        # "To the nearest half cm" gives the precision, and leaves the unit as it is.
        said = plain(re.sub(r"[×*](?= ?\d)", " x ", heading)).partition("nearest")[0]
        for scale in (scale for sign, scale in _SCALES.items() if re.search(sign, said)):
            text = f"{quoted(heading)} was read as it stands, in whole {draft.units[0]}."
            draft.log.warn("unit", f"{text} If its values are {scale}, convert them first.")
    titled = any(says(t, "age") and not names_a_length(t) for t in table.header.titles)
    stated = options.given("shape") or draft.unit not in (None, options.unit)
    counting = draft.names[:3] in (("0", "1", "2"), ("1", "2", "3"))
    if draft.heads == "length" and (titled or counting) and not stated:
        text = "The headings may be ages, but were read as lengths, which"
        draft.log.warn("lengths", f"{text} {option('shape', draft.shape)} confirms.")
    if not tidy["count"].any():
        return
    seen, low, high = _extent(tidy)
    if not (draft.unit or draft.row_units):
        draft.log.note("No unit is given, so lengths were taken as millimetres.")
        if (usual := table.convention.usual_unit) and draft.heads == "length":
            text = f"The headings suggest {table.convention.name}, whose classes are usually"
            remedy = Remedy("If so, give {}.", unit=usual, class_label="lower")
            draft.log.warn("unit", f"{text} lower edges in {usual}.", remedy)
        elif high < 10 or any(unit_in(title) == "cm" for title in table.header.titles):
            why = "Most lengths are under 10" if high < 10 else "A title mentions cm"
            text = f"{why}, so they may be centimetres. They were read as millimetres, which"
            remedy = Remedy("If not, give {}.", unit="cm")
            draft.log.warn("unit", f"{text} {option('unit', 'mm')} confirms.", remedy)
    if high > 5_000 and "m" in draft.units and not options.given("unit"):
        text = f"'m' was read as metres, which makes some animals over {high // 1_000:.0f} m long."
        draft.log.warn(
            "unit", text, Remedy("If it means males or millimetres, give {}.", unit="mm")
        )
    if draft.has_species:
        seen, low, high = _extent(_one_species(tidy))
    far = np.unique(seen[(seen > 2 * high) | (seen < low / 6)])
    # A run of nines is a common mark for missing, so it need not be as far out.
    far = far[(far > 4 * high) | (far < low) | np.isin(far, _NINES)]
    if len(far):
        draft.log.warn(
            "outliers",
            f"Lengths of {listed(far.tolist(), 4)} mm lie far from the rest, and were kept. "
            f"Look for a slip or another unit; {option('missing')} marks one as missing.",
        )


def _extent(tidy: pd.DataFrame) -> tuple[FloatArray, float, float]:
    """Give the lengths that hold animals, and the two between which most lie."""
    seen = tidy["length_mm"].to_numpy()[tidy["count"].to_numpy() > 0]
    low, high = np.quantile(seen[:: 1 + len(seen) // 100_000], [0.1, 0.9], method="nearest")
    return seen, low, high


def _one_species(tidy: pd.DataFrame) -> pd.DataFrame:
    """Keep the commonest group, since species may well differ tenfold in length."""
    groups = sample_key(tidy, "group")
    return tidy[groups == np.bincount(groups, tidy["count"]).argmax()]


def review_scales(draft: Draft) -> None:
    """Warn if the animals of one sample or tow are about ten times as long as another's."""
    labels = [name for name in ("sample", "date", "tow") if name in draft.tidy]
    frame = _one_species(draft.tidy) if draft.has_species else draft.tidy
    # A tow's rows lie together, so every few of them stand for it.
    frame = frame.iloc[:: 1 + len(frame) // 50_000]
    for names in dict.fromkeys([tuple(n for n in labels if n != "tow"), tuple(labels)]):
        key = sample_key(frame, *names)
        counts = np.bincount(key, frame["count"])
        full = np.flatnonzero(np.bincount(key, frame["count"] > 0) >= (10 if "tow" in names else 3))
        means = np.bincount(key, frame["count"] * frame["length_mm"])[full] / counts[full]
        if len(means) > 1 and means.max() > SUSPECT_RATIO * means.min():
            short, long = (
                " ".join(as_text(frame[name].iloc[np.argmax(key == i)]) for name in names)
                for i in full[[means.argmin(), means.argmax()]]
            )
            draft.log.warn(
                "unit",
                f"Lengths in {quoted(long)} (mean {means.max():.3g} mm) are about "
                f"{means.max() / means.min():.0f} times those in {quoted(short)} "
                f"({means.min():.3g} mm). Look for a change of unit, as from cm to mm.",
            )
            return


def review_counts(draft: Draft) -> None:
    """Warn of counts that may be weights, running totals or the ends of split numbers."""
    table, tidy = draft.table, draft.tidy
    for i in (position + 1 for position in draft.positions("length", "count")):
        unheaded = not draft.across and table.headings[i : i + 1] == [""]
        if unheaded and any(map(str.isdecimal, (column := table.top(i)).held)):
            draft.log.warn(
                "lengths",
                f"Column {column.letter} has numbers but no heading, and was not used. If they "
                "are the ends of numbers split at a decimal comma, save the file with semicolons.",
            )
    if not (names := draft.used.get("count")):
        return
    top = tidy.iloc[:5_000]
    key, counts = sample_key(top, "date", "sample", "tow", "sex", "group"), top["count"].to_numpy()
    titles = [title for title in table.header.titles if says(title, "mass")]
    advice = "Weights at length are not numbers of animals: divide by the weight of one animal."
    if says(names[0], "mass"):
        draft.log.warn(
            "counts", f"{quoted(names[0])} holds weights, but was read as counts. {advice}"
        )
    elif titles and (counts % 1).any():
        text = f"The counts are fractional, and the title {quoted(titles[0])} names a mass."
        draft.log.warn("counts", f"{text} {advice}")
    if _climb(top[counts > 0], key[counts > 0]):
        draft.log.warn(
            "counts",
            "The counts climb with length throughout, so they may be mean weights or running "
            "totals. They were read as the numbers of animals at each length.",
        )
    if says(names[0], "share") or _are_shares(tidy.iloc[:200_000], bool(draft.across)):
        text = f"The counts under {listed(names, 2)} seem to be shares of 1 or 100"
        draft.log.warn("shares", f"{text}, which do not say how many animals were measured.")


def _climb(held: pd.DataFrame, key: np.ndarray) -> bool:
    """Say whether each sample's counts never fall, or rise about as a weight does with length."""
    order = np.lexsort((held["length_mm"], key))
    steps = np.diff(held["count"].to_numpy()[order])[np.diff(key[order]) == 0]
    if (steps > 0).sum() < max(7 * len(set(key)), len(steps) / 2, 1):
        return False
    logs = np.log(held[["length_mm", "count"]].to_numpy().T)
    return bool((steps >= 0).all() or ((steps % 1).any() and np.corrcoef(logs)[0, 1] > 0.95))


def _are_shares(tidy: pd.DataFrame, wide: bool) -> bool:
    """Say whether the samples each add up to a whole. A column of counts may be of 100 animals."""
    counts = tidy["count"].to_numpy()
    key = sample_key(tidy, "date", "sample", "tow", "group")
    for parts in ([], [tidy.get("sex", key)], [passes(tidy["length_mm"].to_numpy())]):
        sums = np.bincount(combinations([key, *parts], len(key)), counts)
        if (counts % 1).any():
            found = np.allclose(sums, 1, rtol=0.02) or np.allclose(sums, 100, rtol=0.02)
        else:
            rounded = wide or np.gcd.reduce(counts.astype(int)) > 1
            found = (sums == 100).all() and len(sums) > 1 and rounded
        if found:
            return True
    return False

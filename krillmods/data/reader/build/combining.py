"""Joining the tables of several files or sheets."""

import re
from collections.abc import Mapping, Sequence

import pandas as pd

from krillmods.core.messages import listed, option, quoted
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.options import SEXES
from krillmods.data.reader.parse.dates import interpretations
from krillmods.data.reader.remarks import Log


def by_name(parts: Sequence[Draft]) -> dict[str, Draft]:
    """Refuse a table that was given twice, and number the names that come again."""
    named = {}
    for i, part in enumerate(parts):
        name = part.table.label
        earlier = [other.tidy for other in parts[:i] if other.table.label == name]
        if any(map(part.tidy.equals, earlier)):
            raise ValueError(f"{quoted(name)} was given twice")
        named[f"{name} ({len(earlier) + 1})" if earlier else name] = part
    return named


def combine(parts: Mapping[str, pd.DataFrame], log: Log) -> pd.DataFrame:
    """Stack named tables, of which one with no samples of its own is a sample."""
    dated = [name for name, frame in parts.items() if "date" in frame]
    if dated and len(dated) < len(parts):
        raise ValueError(
            f"there are dates in {listed(dated, 3)} but none in "
            f"{listed([name for name in parts if name not in dated], 3)}: add them, or "
            f"give {option('date', 'none')}"
        )
    frames = _dated(parts, log) if dated else _undated(parts, log)
    frame = pd.concat(frames, ignore_index=True)
    for name in frame.columns.intersection(["sample", "tow", "group"]):
        labels = frame[name].astype(object)
        frame[name] = pd.Categorical(labels, labels.dropna().unique())
        if lacking := [p for p, f in zip(parts, frames, strict=True) if name not in f]:
            text = f"There is no {name} in {listed(lacking)}, as the others have."
            log.warn("tows" if name == "tow" else "unplaced", text)
            if name == "sample":
                # Their dates then tell all the surveys apart.
                del frame[name]
    if "sex" in frame:
        frame["sex"] = pd.Categorical(frame["sex"].astype(object).fillna("unknown"), SEXES)
    return frame


def _dated(parts: Mapping[str, pd.DataFrame], log: Log) -> list[pd.DataFrame]:
    """Files that share a date may be species or places, so they become the groups."""
    days = pd.concat(frame["date"].dropna().drop_duplicates() for frame in parts.values())
    if not days.duplicated().any():
        return list(parts.values())
    day = days[days.duplicated()].iloc[0].date()
    text = f"More than one of {listed([*parts], 4)} holds {day}, and their animals are pooled"
    if any("group" in frame for frame in parts.values()):
        log.warn("pooled", f"{text}.")
        return list(parts.values())
    log.warn("pooled", f"{text} unless you fit each apart with {option('by', 'group')}.")
    return [frame.assign(group=name) for name, frame in parts.items()]


def _undated(parts: Mapping[str, pd.DataFrame], log: Log) -> list[pd.DataFrame]:
    """Samples of two files are never one, even if their names are."""
    own = [name for f in parts.values() if "sample" in f for name in f["sample"].cat.categories]
    repeated, frames = len(set(map(str.casefold, own))) < len(own), []
    for name, frame in parts.items():
        if "sample" not in frame:
            log.note("Each file or sheet with no samples of its own is one sample.")
            frame = frame.assign(sample=name)
        elif repeated:
            log.note("Samples' names come again, so each starts with its file or sheet.")
            frame = frame.assign(sample=f"{name} " + frame["sample"].astype(object))
        frames.append(frame)
    # A name such as lengths_2019-01-15 dates its sample.
    found = [interpretations(re.sub(r"^\D+(?=\d{4})", "", name)).get("any") for name in parts]
    if own or not all(date and date.year and date.day for date in found):
        return frames
    log.note("Dates were taken from the names of the files or sheets.")
    days = [pd.Timestamp(*date).as_unit("s") for date in found if date]
    return [frame.assign(date=day) for frame, day in zip(frames, days, strict=True)]

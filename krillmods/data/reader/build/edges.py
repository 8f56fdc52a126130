"""Moving the lengths of classes that are labelled by an edge to their midpoints."""

import numpy as np
import pandas as pd

from krillmods.core.messages import listed, option
from krillmods.core.types import FloatArray
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.options import PLACING
from krillmods.data.reader.parse.labels import combinations


def centred(
    draft: Draft, lengths_mm: FloatArray, counts: FloatArray, edge: str | None
) -> FloatArray:
    """Give each class's midpoint, from any ``edge`` that the heading names."""
    options, widths_mm = draft.options, _coded_widths(draft)
    draft.log.applied.add("class_label")
    label = options.class_label or edge
    if label is None and widths_mm is not None:
        text = "DATRAS labels each class by its lower edge, and the lengths were kept as written"
        advice = f"{option('class_label', 'lower')} moves them to the midpoints."
        if np.ptp(widths_mm):
            sizes = listed(np.unique(widths_mm).tolist())
            draft.log.warn("classes", f"{text}, in classes of {sizes} mm. {advice}")
        else:
            draft.log.note(f"{text}. {advice}")
    if label in (None, "middle"):
        return lengths_mm
    direction = 1 if label == "lower" else -1
    if options.class_width_mm:
        draft.log.applied.add("class_width_mm")
        widths_mm = np.full(len(lengths_mm), options.class_width_mm)
    elif widths_mm is None:
        widths_mm = _widths_by_sample(draft, direction * lengths_mm, counts)
    sizes = ", ".join(f"{width:g}" for width in np.unique(widths_mm)[:6])
    draft.log.note(
        f"Lengths were read as the {label} edges of classes {sizes} mm wide, and moved to the "
        f"midpoints. {option('class_label', 'middle')} leaves them as written."
    )
    return (lengths_mm + direction * widths_mm / 2).round(6)


def _coded_widths(draft: Draft) -> FloatArray | None:
    """Give the width of each row's class, if a standard's codes for the units say it."""
    known = draft.table.convention.unit_codes
    if not draft.row_units or not draft.row_units.keys() <= known.keys():
        return None
    column = draft.unit_codes()
    return np.array([known[text][1] for text in column.texts], dtype=float)[column.codes]


def _widths_by_sample(draft: Draft, lower_mm: FloatArray, counts: FloatArray) -> FloatArray:
    """Give the table's widths, but its own to a sample that was clearly measured more coarsely."""
    widths = _widths(draft, lower_mm, counts)
    placing = [] if draft.heads == "length" else draft.positions(*PLACING)
    samples = (draft.table.column(i).codes[draft.keep] for i in placing)
    key = combinations(samples, len(lower_mm))
    for rows in pd.Series(key).groupby(key).indices.values():
        steps = np.diff(np.unique(lower_mm[rows][np.isfinite(lower_mm[rows])])).round(6)
        # A few animals could fall on a coarse grid by chance.
        enough = len(steps) >= 6 or (len(steps) >= 2 and counts[rows].sum() >= 30)
        if enough and np.allclose(steps / steps.min(), (steps / steps.min()).round()):
            widths[rows] = np.maximum(widths[rows], steps.min())
    return widths


def _widths(draft: Draft, lower_mm: FloatArray, counts: FloatArray) -> FloatArray:
    """Each class reaches the next, unless the table seems to skip those that are empty."""
    edges, codes = np.unique(lower_mm, return_inverse=True)
    steps = np.diff(edges[np.isfinite(edges)]).round(6)
    if not len(steps):
        raise ValueError(f"one class does not show its width: give {option('class_width_mm')}")
    multiples = np.allclose(steps / steps.min(), (steps / steps.min()).round())
    if not multiples or not np.bincount(codes, counts).all():
        return steps[np.minimum(codes, len(steps) - 1)]
    if np.mean(steps > steps.min()) > 1 / 3 and len(steps) > 2:
        draft.log.warn(
            "classes",
            f"The steps between classes vary. All were taken as {steps.min():g} mm wide, with some "
            f"skipped: {option('class_width_mm')} sets another width.",
        )
    return np.full(len(codes), steps.min())

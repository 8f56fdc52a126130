"""The five papers on common axes."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import FormatStrFormatter

from krillmods.display import BookFigure, new_figure
from krillmods.display.axes import DASHES
from krillmods.display.figures import BLACK, BLUE, GREEN, GREY, ORANGE, PURPLE, RED, mark_simulated
from krillmods.murphy2001.mortality_fit import FULLY_SAMPLED_MM
from krillmods.synthesis.clock import AGES_YEARS
from krillmods.synthesis.real_lengths import best_mortality, january_lengths
from krillmods.synthesis.schedules import MODELS, SEASONAL, Schedule

_COLOURS = dict(zip(MODELS, (BLUE, RED, GREEN, ORANGE, BLACK), strict=True))
_DASHES = dict(zip(MODELS, DASHES, strict=False))
_RAREST_PERCENT = 0.2


def model_line(model: str) -> dict[str, Any]:
    """The colour, dashes and label that a model has in every figure."""
    if model == "Shelton":
        return {"color": PURPLE, "ls": DASHES[5], "lw": 1.8, "label": model}
    return {"color": _COLOURS[model], "ls": _DASHES[model], "lw": 1.8, "label": model}


def lives(schedules: Mapping[str, Schedule]) -> BookFigure:
    """Length and survival against age."""
    figure, (above, below) = new_figure(
        2,
        height=5.2,
        sharex=True,
        caption="Growth and survival on one clock. A growth curve stops where its model has "
        "almost no krill left. On the lower, logarithmic axis, constant mortality is a straight "
        "line.",
        alt="Murphy and Reid, Kawaguchi and Ryabov grow in yearly steps to about 55 mm at age 5. "
        "Willis's surface krill reach 57 mm by 3, and his diving krill stop at 46. Survival falls "
        "in two groups: steeply for Murphy and Reid and Willis's surface krill, and half as fast "
        "for the rest.",
    )
    for model, life in schedules.items():
        percent = 100 * life.survival
        alive = percent >= _RAREST_PERCENT
        above.plot(AGES_YEARS[alive], life.length_mm[alive], **model_line(model))
        below.semilogy(AGES_YEARS, np.maximum(percent, 1e-6), **model_line(model))
    above.set(ylabel="Mean length (mm)", ylim=(15, 62))
    above.legend(loc="lower right", ncols=2, handlelength=3, columnspacing=1)
    below.set(ylabel="Still alive (% of age 1)", ylim=(_RAREST_PERCENT, 120), xlim=(1, 8.5))
    below.yaxis.set_major_formatter(FormatStrFormatter("%g"))
    below.set_xlabel("Age (years, with birthdays on 1 January)")
    return figure


def draw_lengths(
    axes: Axes, schedules: Mapping[str, Schedule], sample: tuple[pd.Series, bool]
) -> None:
    """Draw models' January lengths over a sample, and say if that sample is simulated."""
    shares, simulated = sample
    label = "Simulated nets" if simulated else "Elephant Island nets"
    axes.fill_between(shares.index, 100 * shares, step="mid", color="0.83", lw=0, label=label)
    for model, life in schedules.items():
        axes.plot(100 * january_lengths(life), **model_line(model))
    axes.axvline(FULLY_SAMPLED_MM - 0.5, color=GREY, lw=0.8)
    axes.set(xlabel="Length (mm)", ylabel=f"Per 100 krill of {FULLY_SAMPLED_MM} mm or more")
    if simulated and (figure := axes.get_figure(root=True)):
        mark_simulated(figure)


def lengths_and_refits(schedules: Mapping[str, Schedule], nets: pd.Series) -> BookFigure:
    """The models' lengths over the nets': as they stand, and then with mortality refitted."""
    figure, (above, below) = new_figure(
        2,
        height=5.8,
        caption="Each model's lengths on 24 January (lines), and the average January catch "
        "(shaded). Above, the large krill, with each model's own mortality. Below, all lengths, "
        "for the three seasonal growth curves, each "
        f"with the mortality that best fits the krill of {FULLY_SAMPLED_MM} mm or more, which lie "
        "to the right of the grey line.",
        alt="Above, the nets show one broad hump of large krill, which Ryabov's and Kawaguchi's "
        "curves follow roughly. Murphy and Reid's has too many near 40 mm, and Willis's two fit "
        "worst. Below, the refitted curves have tall peaks of small krill that the nets lack.",
    )
    draw_lengths(above, schedules, (nets, False))
    above.set(xlim=(FULLY_SAMPLED_MM - 0.5, 65), ylim=(0, 17), title="With their own mortality")
    above.legend(loc="upper right", handlelength=3)
    refitted = {
        model: schedules[model].with_mortality(float(best_mortality(schedules[model], nets)))
        for model in SEASONAL
    }
    draw_lengths(below, refitted, (nets, False))
    below.set(xlim=(10, 65), ylim=(0, None), title="With mortality fitted")
    figure.supylabel(above.get_ylabel(), fontsize=10)
    for axes in (above, below):
        axes.set_ylabel("")
    return figure


def against_measured(curves: pd.DataFrame, sites: pd.DataFrame) -> BookFigure:
    """Each column of ``curves``, which is growth by length, over the growth measured at sites."""
    figure, axes = new_figure(
        height=4.2,
        caption="Growth measured on moulting krill, and each paper's growth on 24 January. Each "
        "ring is the mean at one site in January or February, from Table 1 of Atkinson et al. "
        "(2006).",
        alt="The measurements scatter widely around 0.09 mm a day, with three above 0.2. The "
        "curves of Kawaguchi, Ryabov and Willis's surface krill pass through them. Those of Murphy "
        "and Reid and of Shelton run along their lower edge, and Willis's diving krill below it.",
    )
    axes.axhline(0, color=GREY, lw=0.6)
    measured = sites["length_mm"], sites["growth_mm_per_day"]
    axes.plot(*measured, "o", color=GREY, fillstyle="none", ms=5, label="Measured")
    for source in curves:
        axes.plot(curves[source], **model_line(source))
    axes.set(xlabel="Length (mm)", ylabel="Growth (mm/day)")
    figure.legend(ncols=4, handlelength=2.6, columnspacing=1)
    return figure

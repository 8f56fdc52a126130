"""Making one answer, and one interval, from the fits of several structures."""

from dataclasses import replace

import numpy as np
from scipy.stats import norm

from krillmods.cohorts import kernel, model
from krillmods.cohorts.problem import T0_LIMITS, Problem
from krillmods.cohorts.search import Member, Peak
from krillmods.core.types import FloatArray

#: The log SD of the error in growth that all the structures share, and so cannot reveal. It is
#: calibrated: it is about the median error on real fish of known age, given their life span.
SHARED_ERROR_SD = 0.18

# The shared error is at most this many times the scatter of the fits. That spares only lengths
# whose modes are so clear that the fits agree within 4.5%.
_MOST_SHARED = 4.0
_WILDEST = 5.0  # A fit that is out by more than this factor counts as out by this factor.

#: An oldest age with this share of the catch contradicts the life span.
CROWDED = 0.1

#: If the smallest animals are older than this, the two youngest ages were hardly caught.
UNSEEN_YOUNG = 1.9

_T0 = kernel.T0 - kernel.SHARED


def by_lifespan(members: list[Member]) -> dict[float | None, list[Member]]:
    """Group the fits by their life span, keeping their order."""
    groups: dict[float | None, list[Member]] = {}
    for member in members:
        groups.setdefault(member.problem.structure.lifespan, []).append(member)
    return groups


def favoured(members: list[Member]) -> list[Member]:
    """The fits that give the estimates: all, or those of three neighbouring life spans.

    The three are 2 to 8 years, or 4 to 16 where the fits of 2 years crowd their plus group. A life
    span that is too long cannot be contradicted in that way, or by a worse fit.
    """
    groups = list(by_lifespan(members).values())[-4:]
    if len(groups) == 4:
        oldest = [m.problem.catch(m.x)[:, -1].sum(axis=-1).mean() for m in groups[0]]
        groups.pop(0 if np.median(oldest) > CROWDED else -1)
    return [member for group in groups for member in group]


def named_alike(members: list[Member]) -> list[Member]:
    """Give the fits the same names for their ages, so that their year classes can be pooled.

    Two fits can follow the same modes and yet make the smallest animals a year apart in age.
    Lengths cannot say which is right, so the names follow a convention. They put the median t₀
    within its usual limits, unless animals would then be caught before they were born. Where the
    two youngest ages are never caught they put it below zero, as it usually is for a curve that
    is drawn through old animals alone.
    """
    ages = np.array([age_of_small(member.problem, member.x) for member in members])
    older = np.round(ages - np.sort(ages)[len(ages) // 2])
    age = float(np.median(ages - older))
    # A fit that selects whole classes takes the young that were caught for all of the young.
    by_length = [not member.problem.structure.selects_classes for member in members]
    t0 = float(np.median((np.array([member.x[_T0] for member in members]) - older)[by_length]))
    change = np.clip(np.round(t0 - np.mean(T0_LIMITS)), -older.max(), -older.min())
    if age - change < -0.25:
        change = 0
    if age - change > UNSEEN_YOUNG and t0 - change > 0:
        change += 1
    return [_renamed(member, years) for member, years in zip(members, older + change, strict=True)]


def age_of_small(problem: Problem, x: FloatArray) -> float:
    """The mean age of the smallest fifth of the animals."""
    small = problem.surveys.length_mm <= problem.surveys.quantile(0.2)
    by_age = problem.catch(x)[..., small].sum(axis=(0, 2))
    return float(np.average(np.arange(len(by_age)), weights=by_age))


def _renamed(member: Member, years: float) -> Member:
    """Climb again with every age lower by some years, and drop rivals that use other names."""
    problem, peaks = member.problem, member.peaks
    if years:
        start = problem.earlier(member.x, years)
        centre, lower, upper = np.array(
            [problem.data.centre, problem.data.lower, problem.data.upper]
        )
        centre[_T0] -= years
        lower[_T0], upper[_T0] = start[_T0] - 0.4, start[_T0] + 0.4
        data = problem.data._replace(centre=centre, lower=lower, upper=upper)
        problem = replace(problem, data=data, renamed=True)
        peaks = [Peak.above(start, problem)]
    ages = [age_of_small(problem, peak.x) for peak in peaks]
    alike = [peak for peak, age in zip(peaks, ages, strict=True) if abs(age - ages[0]) < 0.5]
    return Member(problem, alike)


def central(members: list[Member]) -> Member:
    """The fit to report: the likeliest of the half whose growth is in the middle.

    Each favoured life span puts one forward in that way, and the middle one of those is taken.
    """
    chosen = []
    for group in by_lifespan(favoured(members)).values():
        quarter = len(group) // 4
        middle = sorted(group, key=_usual_gain)[quarter : len(group) - quarter]
        chosen.append(max(middle, key=lambda m: m.peaks[0].by_survey @ (1 / m.problem.data.weight)))
    return sorted(chosen, key=_usual_gain)[len(chosen) // 2]


def _usual_gain(member: Member) -> float:
    """The mean yearly gain of the measured animals."""
    p, surveys = member.problem.parameters(member.x), member.problem.surveys
    gain = model.yearly_gain(surveys.length_mm, p.linf_mm, p.k_per_year)
    return float(np.maximum(gain, 0) @ surveys.shares.mean(axis=0))


def widened(estimate: float, values: FloatArray, level: float) -> tuple[float, float]:
    """An interval for a measure of growth, from its values in every fit and refit.

    It is symmetrical in logarithms about their median, and adds the shared error to their scatter.
    It always reaches the estimate.

    Examples
    --------
    >>> np.round(widened(10, np.array([9.0, 10, 11]), 0.95), 1).tolist()
    [6.8, 14.7]
    """
    tail = (1 - level) / 2
    middle = float(np.median(values))
    if middle <= 0:
        return 0.0, max(float(np.quantile(values, 1 - tail)), estimate)
    scatter = np.log(np.clip(values / middle, 1 / _WILDEST, _WILDEST)).std()
    shared = min(SHARED_ERROR_SD, _MOST_SHARED * scatter)
    factor = float(np.exp(norm.isf(tail) * np.hypot(scatter, shared)))
    low = middle / factor if np.quantile(values, tail) > 0 else 0.0
    return min(low, estimate), max(middle * factor, estimate)

"""Finding the peaks of the likelihood, and how much growth varies among years."""

from dataclasses import dataclass, field
from functools import partial
from typing import Self

import numpy as np

from krillmods.cohorts import kernel
from krillmods.cohorts.problem import T0_LIMITS, Problem, natural
from krillmods.core.parallel import parallel_map
from krillmods.core.types import FloatArray

#: The SDs of K among years, as shares of its mean, between which a single fit chooses.
GROWTH_SDS = (0.0, 0.05, 0.1, 0.15, 0.2, 0.3)

#: The same for a pooled fit, if its years differ. With more freedom, a year's growth is used to
#: shift animals from one class to the next.
POOLED_GROWTH_SD = 0.1

#: A climb ends when a step promises to raise the log likelihood by less than this.
TOLERANCE = 1e-5

_ROUGH_TOLERANCE = 3e-3
_MOST_PEAKS = 4
_DOUBT = 2.0  # The log evidence that it takes to give up steady growth.


@dataclass(frozen=True, eq=False)
class Peak:
    """The top of one climb.

    Attributes
    ----------
    x, score
        The unknowns, and their penalised log likelihood.
    by_survey
        Each survey's weighted log likelihood.
    evidence
        The log likelihood averaged over the unknowns, by Laplace's approximation. Unlike the
        score, it charges a model for its freedom.
    left_open
        For each shared unknown, its SD near the peak as a share of its penalty's. It is near 1
        where the data say nothing.
    """

    x: FloatArray
    score: float
    by_survey: FloatArray
    evidence: float
    left_open: FloatArray
    converged: bool

    @classmethod
    def above(cls, start: FloatArray, problem: Problem, tolerance: float = TOLERANCE) -> Self:
        """Climb from a starting point."""
        data, shared = problem.data, slice(-kernel.SHARED, None)
        x, score, steps = kernel.climb(start, data, tolerance)
        gradient, by_survey = np.empty(len(x)), np.empty(len(data.counts))
        rows, size = 2 * data.ages + kernel.SHARED, 2 * len(problem.born) + kernel.SHARED
        curvatures, root = np.empty((len(by_survey), rows, rows)), np.empty((size, size))
        kernel.evaluate(x, data, gradient, curvatures, by_survey)
        ridge = np.where(problem.free, data.spread**-2, kernel.STILL)
        narrowing = kernel.solve(gradient, curvatures, ridge, data, root)[1] - np.log(ridge).sum()
        # The penalty on the sum of the extra growths is part of the model, not of the evidence.
        narrowing -= np.log1p(np.sum((data.surveyed * problem.growth_sd / kernel.HELD_WITHIN) ** 2))
        sd = np.linalg.norm(np.linalg.inv(np.tril(root[shared, shared])), axis=0)
        by_survey *= data.weight
        return cls(x, score, by_survey, score - narrowing / 2, sd / data.spread[shared], steps >= 0)

    def rivals(self, best: Self) -> bool:
        """Whether another set of surveys might have put this peak above the best."""
        ahead = best.by_survey - self.by_survey
        return bool(best.score - self.score < 3 + 3 * np.sqrt(len(ahead)) * ahead.std())

    def resembles(self, other: Self) -> bool:
        """Whether two peaks have much the same growth curve."""
        (linf, k, t0), (other_linf, other_k, other_t0) = (natural(p.x)[:3] for p in (self, other))
        near = abs(np.log(linf / other_linf)) < 0.03 and abs(np.log(k / other_k)) < 0.08
        return bool(near and abs(t0 - other_t0) < 0.3)


@dataclass(frozen=True, eq=False)
class Resample:
    """One refit: its unknowns, and the number of the peak that it started from."""

    x: FloatArray
    peak: int
    converged: bool


@dataclass(frozen=True, eq=False)
class Member:
    """The fit of one structure: its best peak and then any rivals, and any refits."""

    problem: Problem
    peaks: list[Peak]
    refits: list[Resample] = field(default_factory=list)

    @property
    def x(self) -> FloatArray:
        """The unknowns at the best peak."""
        return self.peaks[0].x

    @property
    def every_x(self) -> FloatArray:
        """The unknowns at the best peak, and then those of each refit."""
        return np.array([self.x, *(refit.x for refit in self.refits)])

    @property
    def misfit(self) -> float:
        """The share of a survey's animals that the best peak puts in another bin, on average."""
        return float(self.problem.misfit(self.x).mean())


def climb_all(problem: Problem, starts: list[FloatArray]) -> list[Peak]:
    """Climb from each start, and return the best peak and then its distinct rivals."""
    rough = [Peak.above(start, problem, _ROUGH_TOLERANCE) for start in starts]
    return _distinct([Peak.above(peak.x, problem) for peak in _distinct(rough)])


def _distinct(peaks: list[Peak], most: int = _MOST_PEAKS) -> list[Peak]:
    best, *others = sorted(peaks, key=lambda peak: -peak.score)
    kept = [best]
    for peak in others:
        if peak.rivals(best) and not any(map(peak.resembles, kept)):
            kept.append(peak)
    return kept[:most]


def search(problem: Problem, growth_sd: float | None = None) -> Member:
    """Find the peaks, and choose ``growth_sd`` by its evidence if it is not given.

    The choice starts from steady growth and follows the best peak. Given great freedom at once,
    a fit can merge two classes in a year without growth.
    """
    starts = problem.starts()
    problem = problem.varying(growth_sd or 0.0)
    peaks = climb_all(problem, starts)
    for _ in range(2 if growth_sd is None else 0):
        tried = {
            sd: Peak.above(peaks[0].x, problem.varying(sd), _ROUGH_TOLERANCE) for sd in GROWTH_SDS
        }
        chosen = max(tried, key=lambda sd: tried[sd].evidence - _DOUBT * (sd > 0))
        if chosen == problem.growth_sd:
            break
        problem = problem.varying(chosen)
        peaks = climb_all(problem, [*starts, tried[chosen].x, *(peak.x for peak in peaks)])
    return Member(problem, peaks)


def search_together(
    problems: list[Problem],
    growth_sd: float | None = None,
    workers: int | None = None,
    progress: str | None = None,
) -> list[Member]:
    """Find the peaks of several structures, which share out the starting points.

    Each climbs from a few of its own, and then from the best peaks of the others that have its
    life span. That takes about a quarter of the climbs of a full search of each.
    """
    scout = partial(_scout, growth_sd=growth_sd)
    scouted = parallel_map(scout, enumerate(problems), workers=workers, progress=progress)

    def finish(member: Member) -> Member:
        problem, peaks = member.problem, list(member.peaks)
        tried = list(peaks)
        for other in scouted:
            best = other.peaks[0]
            alike = other.problem.structure.lifespan == problem.structure.lifespan
            if alike and not any(map(best.resembles, tried)):
                peaks.append(_rough_peak(best.x, problem))
                tried += [best, peaks[-1]]
        return Member(problem, _distinct([Peak.above(p.x, problem) for p in _distinct(peaks, 2)]))

    return parallel_map(finish, scouted, workers=workers)


def _scout(task: tuple[int, Problem], growth_sd: float | None) -> Member:
    """Climb from five rates of growth, and then ask whether the years differ."""
    number, problem = task[0], task[1].varying(growth_sd or 0.0)
    places = [-0.5, -0.15, 0.15]
    if problem.data.upper[kernel.T0 - kernel.SHARED] > 0.5:
        places.append(0.5)
    starts = [
        problem.start(pace / (problem.data.ages - 1.5), places[turn % len(places)], turn % 3 / 3)
        for turn, pace in enumerate((0.8, 1.6, 3.0, 5.5, 10.0), start=number)
    ]
    peaks = _distinct([_rough_peak(start, problem) for start in np.unique(starts, axis=0)], 2)
    if growth_sd is None:
        varying = problem.varying(POOLED_GROWTH_SD)
        best = _rough_peak(peaks[0].x, varying)
        if best.evidence - _DOUBT > peaks[0].evidence:
            rivals = [_rough_peak(peak.x, varying) for peak in peaks[1:]]
            return Member(varying, _distinct([best, *rivals]))
    return Member(problem, peaks)


def _rough_peak(start: FloatArray, problem: Problem) -> Peak:
    """Climb, and start again a year earlier if a late t₀ has only left age 0 empty."""
    peak, t0 = Peak.above(start, problem, _ROUGH_TOLERANCE), kernel.T0 - kernel.SHARED
    late = peak.x[t0] > max(T0_LIMITS[1], problem.data.lower[t0] + 1)
    if not late or problem.catch(peak.x)[:, 0].sum(axis=-1).max() > 0.02:
        return peak
    return Peak.above(problem.earlier(peak.x, 1), problem, _ROUGH_TOLERANCE)

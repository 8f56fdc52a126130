"""The unknowns of a fit as one vector, with their penalties, limits and starting points.

Every unknown has a normal penalty. Those of each year's log strength and extra growth, and of each
survey's random effects (``luck``), are part of the model, and a life span sets that of mortality.
The others are wide, and scaled to the lengths in hand: they only keep finite whatever the data
leave open.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy.special import logit

from krillmods.cohorts import kernel, model
from krillmods.cohorts.parameters import NAMES, Parameters
from krillmods.cohorts.structures import Structure
from krillmods.cohorts.surveys import Surveys
from krillmods.core.types import FloatArray

#: For some of the parameters, a value or a range.
Fixed = Mapping[str, float | tuple[float, float]]

STRENGTH_LOG_SD = 1.0

#: A survey meets more or fewer of each age than the sea holds, by a factor with this log SD. It is
#: assumed: left to choose, a fit takes so much that the classes no longer link the surveys.
LUCK_SD = 0.3

#: Moving t₀ by a whole year only renames the ages, so these limits exclude no curve. They lean
#: below zero because young animals tend to outgrow the curve of the old.
T0_LIMITS = (-0.7, 0.3)

_LEAST_MORTALITY = 0.02  # A plus group in which nothing died would hold infinitely many.
_NOTHING = (0.0, 1.0, 0.0, 0.0)  # The centre, SD and limits of an unknown that is fixed at zero.

_LOGGED = np.isin(
    range(len(NAMES)), [kernel.LINF, kernel.K, kernel.SD_YOUNG, kernel.SD_OLD, kernel.WIDTH]
)


@dataclass(frozen=True, eq=False)
class Problem:
    """Surveys, and the model that is to be fitted to them.

    Attributes
    ----------
    birthday_years
        The birthday, as a fraction of the year.
    born
        The year of birth of each class that some survey could have met.
    data
        The same, as the kernel takes it.
    growth_sd
        The SD of K among years, as a share of its mean.
    renamed
        Whether t₀ was moved by whole years, to name the ages as other structures do.
    """

    surveys: Surveys
    structure: Structure
    birthday_years: float
    born: NDArray[np.int64]
    data: kernel.Data
    growth_sd: float = 0.0
    renamed: bool = False

    @property
    def age_years(self) -> FloatArray:
        """The age of each class, by survey and whole years of age."""
        return self.data.youngest_age[:, None] + np.arange(self.data.ages)

    @property
    def classes(self) -> NDArray[np.int64]:
        """The place of each class in ``born``, by survey and whole years of age."""
        return self.data.youngest_class[:, None] - np.arange(self.data.ages)

    @property
    def free(self) -> NDArray[np.bool_]:
        """Which unknowns are fitted."""
        return self.data.lower < self.data.upper

    def split(self, x: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """Views of each year's log strength and extra growth, and of the surveys' effects."""
        pairs = 2 * len(self.born)
        return x[0:pairs:2], x[1:pairs:2], x[pairs : -kernel.SHARED].reshape(-1, self.data.ages)

    def varying(self, growth_sd: float) -> Self:
        """The same problem, with this much variation in growth among years."""
        spread, lower, upper = np.array([self.data.spread, self.data.lower, self.data.upper])
        values = (growth_sd, -0.9, 1.5) if growth_sd else _NOTHING[1:]
        for vector, value in zip((spread, lower, upper), values, strict=True):
            self.split(vector)[1][:] = value
        data = self.data._replace(spread=spread, lower=lower, upper=upper)
        return replace(self, data=data, growth_sd=growth_sd)

    def parameters(self, x: FloatArray) -> Parameters:
        """Read the parameters from a vector of unknowns."""
        return Parameters(*natural(x).tolist())

    def mean_lengths(self, x: FloatArray) -> FloatArray:
        """The mean length of each class, by survey and age."""
        ahead = model.years_ahead(self.age_years, self.split(x)[1][self.classes])
        p = self.parameters(x)
        mean = model.mean_length(self.age_years, p, self.birthday_years, ahead)
        if self.data.plus_group:
            mean[:, -1] = model.plus_group_length(mean[:, -1], p)
        return mean

    def met(self, x: FloatArray) -> FloatArray:
        """The relative numbers that each survey met of each age, with its random effects."""
        log_strength, _, luck = self.split(x)
        mortality = x[kernel.MORTALITY - kernel.SHARED]
        met = model.numbers(self.age_years, log_strength[self.classes] + luck, mortality)
        if self.data.plus_group:
            met[:, -1] /= -np.expm1(-mortality)
        return met

    def kept(self, x: FloatArray) -> FloatArray:
        """The share of the animals met that is kept in each bin, by survey and age."""
        data, mean, p = self.data, self.mean_lengths(x), self.parameters(x)
        return model.retained(mean, data.length_mm, p, data.sd_power, data.selects_classes)

    def catch(self, x: FloatArray) -> FloatArray:
        """The shares of each survey's catch, by age and bin, without strays."""
        caught = self.met(x)[..., None] * self.kept(x) + 1e-200
        return caught / caught.sum(axis=(1, 2), keepdims=True)

    def misfit(self, x: FloatArray) -> FloatArray:
        """The share of each survey's animals that the fit puts in another bin."""
        return np.abs(self.surveys.shares - model.expected_shares(self.catch(x))).sum(axis=1) / 2

    def precision(self, x: FloatArray) -> FloatArray:
        """The most independent animals that each survey can be worth."""
        return np.exp(x[-1]) * self.data.effort

    def start(self, k_per_year: float, t0_years: float, fastest_at_years: float) -> FloatArray:
        """A starting point with this growth, whose oldest animals are about the longest seen."""
        data = self.data
        x = data.centre.copy()
        p = x[-kernel.SHARED :]
        p[[kernel.K, kernel.T0]] = np.log(k_per_year), t0_years
        p[[kernel.WAVE, kernel.FASTEST, kernel.PRECISION]] = 0.3, fastest_at_years, np.log(50)
        if self.structure.lifespan is None:
            p[kernel.MORTALITY] = 0.3 + k_per_year
        rate = np.exp(np.clip(x, data.lower, data.upper)[kernel.K - kernel.SHARED])
        p[kernel.LINF] -= np.log(-np.expm1(-rate * 0.8 * data.ages))
        return np.clip(x, data.lower, data.upper)

    def earlier(self, x: FloatArray, years: float) -> FloatArray:
        """A starting point with the shared parameters of ``x``, but t₀ earlier by some years."""
        start = np.append(self.data.centre[: -kernel.SHARED], x[-kernel.SHARED :])
        start[kernel.T0 - kernel.SHARED] -= years
        return start

    def starts(self) -> list[FloatArray]:
        """Starting points from slow growth to fast, with the modes at three places for each."""
        curves = product((0.12, 0.25, 0.45, 0.8, 1.5), (-0.5, -0.15, 0.15))
        starts = [self.start(k, t0, number % 4 / 4) for number, (k, t0) in enumerate(curves)]
        return list(np.unique(starts, axis=0))


def natural(x: FloatArray) -> FloatArray:
    """The values of ``Parameters`` along the last axis, from vectors of unknowns."""
    values = x[..., -kernel.SHARED : -1].copy()
    values[..., _LOGGED] = np.exp(values[..., _LOGGED])
    # The climb may pass through a wave of zero, and a negative wave is one half a year later.
    values[..., kernel.FASTEST] += 0.5 * (values[..., kernel.WAVE] < 0)
    values[..., kernel.FASTEST] %= 1
    values[..., kernel.WAVE] = np.abs(values[..., kernel.WAVE])
    return values


def pose(
    surveys: Surveys,
    structure: Structure,
    birthday_years: float | None = 0.0,
    fixed: Fixed | None = None,
    strengths: Mapping[int, float] | None = None,
    proportions: Mapping[str, float] | None = None,
    recruit_age: int = 0,
    luck_sd: float = LUCK_SD,
) -> Problem:
    """Set up a fit, from arguments that ``fit_cohorts`` describes and has checked.

    An unknown birthday (``None``) is put on 1 January, and t₀ may then lie later in the year.
    """
    ages, years = structure.ages, surveys.years * structure.spawnings
    time = years - (birthday_years or 0.0) + 1e-9
    newest, youngest_age = np.divmod(time, 1)
    born = np.unique(newest.astype(np.int64)[:, None] - np.arange(ages))
    yearly = [(0.0, STRENGTH_LOG_SD, -15.0, 15.0), _NOTHING] * len(born)
    luck = [(0.0, luck_sd, -9.0, 9.0) if luck_sd else _NOTHING] * (len(newest) * ages)
    centre, spread, lower, upper = np.array(yearly + luck + _penalties(surveys)).T.copy()
    z = kernel.MORTALITY - kernel.SHARED
    if birthday_years is None:
        upper[kernel.T0 - kernel.SHARED] = np.clip(youngest_age.max(), T0_LIMITS[1], 0.9)
    if mortality := structure.mortality_per_year:
        centre[z], spread[z], lower[z] = mortality, mortality / 4, _LEAST_MORTALITY
        # Half of the animals cannot be longer than the length that they all grow towards.
        lower[kernel.LINF - kernel.SHARED] = np.log(surveys.quantile(0.5))

    fixed, limits = fixed or {}, {}
    for name, value in fixed.items():
        place = NAMES.index(name)
        ends = np.resize(value, 2).astype(float)
        limits[place - kernel.SHARED] = np.log(ends) if _LOGGED[place] else ends
    for year, strength in (strengths or {}).items():
        if year in born:
            limits[2 * int(np.searchsorted(born, year))] = np.log([max(strength, 1e-9)] * 2)
    for place, (low, high) in limits.items():
        lower[place], upper[place], centre[place] = low, high, np.clip(centre[place], low, high)
    if "fastest_at_years" in fixed and "seasonality" not in fixed:
        lower[kernel.WAVE - kernel.SHARED] = 0
    if plus_group := structure.lifespan is not None and bool(upper[z] >= _LEAST_MORTALITY):
        lower[z] = max(lower[z], _LEAST_MORTALITY)
    surveyed = np.clip(time.max() + 1e-6 - born, 0, 1) - np.clip(time.min() - born, 0, 1)

    # Tows of unequal size are worth fewer of equal size.
    tows = np.array([table.sum() ** 2 / (table.sum(axis=1) ** 2).sum() for table in surveys.tows])
    data = kernel.Data(
        counts=surveys.counts,
        weight=np.full(len(tows), structure.weight),
        effort=tows / tows.mean(),
        youngest_age=youngest_age,
        youngest_class=np.searchsorted(born, newest).astype(np.int64),
        time_of_year=years % 1,
        recruit_log_odds=logit([(proportions or {}).get(name, 0.0) for name in surveys.names]),
        length_mm=surveys.length_mm,
        ages=ages,
        recruit_age=recruit_age,
        strays=model.STRAYS,
        surveyed=surveyed / surveyed.max(),
        plus_group=plus_group,
        sd_power=float(structure.sd_power),
        selects_classes=structure.selects_classes,
        centre=centre,
        spread=spread,
        lower=lower,
        upper=upper,
    )
    return Problem(surveys, structure, birthday_years or 0.0, born, data)


def _penalties(surveys: Surveys) -> list[tuple[float, float, float, float]]:
    """The centre, SD, lower limit and upper limit of each shared unknown, in the kernel's order."""
    small, large = surveys.quantile(0.02), surveys.quantile(0.99)

    def logged(centre: float, sd: float, factor: float) -> tuple[float, float, float, float]:
        return np.log(centre), sd, np.log(centre / factor), np.log(centre * factor)

    return [
        logged(large, 0.4, 5),
        logged(0.5, 1.2, 25),
        (-0.1, 0.4, *T0_LIMITS),
        (0.0, 0.8, -2.0, 2.0),
        (0.5, 2.0, -5.0, 6.0),
        logged(0.05 * large, 0.7, 20),
        logged(0.06 * large, 0.7, 20),
        (0.8, 1.0, 0.0, 10.0),
        (small, 0.2 * large, 0.0, surveys.quantile(0.9)),
        logged(0.03 * large, 0.8, 20),
        logged(300, 3.0, 3000),
    ]

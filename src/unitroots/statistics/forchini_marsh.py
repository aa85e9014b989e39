"""The similar tests of Forchini and Marsh (2000), as corrected in docs/methods.md.

Series start from y_0 = 0, regressors are columns, and every test rejects for small values.
"""

from dataclasses import dataclass

import numpy as np

from unitroots.numerics.arrays import Floats, as_batch
from unitroots.numerics.kernels import kernel
from unitroots.numerics.lanes import LANES, as_lanes, groups, load_rows, workspace
from unitroots.numerics.least_squares import net_of, orthonormal
from unitroots.numerics.quadratic_forms import RatioTerms, quasi_differences

MODELS = ("errors", "dynamic", "restricted")
FORMS = ("bnm", "bepo", "lmp", "point-optimal")


def lagged(series: Floats) -> Floats:
    """Each series one period earlier, starting from y_0 = 0."""
    return np.pad(series[:, :-1], ((0, 0), (1, 0)))


@kernel
def _step_moments(series: Floats, basis: Floats, work: Floats, out: Floats) -> None:
    """With x the lagged series and d = y - x: (x'x, x'd, d'd), whole and projected on `basis`."""
    x, sums = as_lanes(work), as_lanes(out)
    for group in range(sums.shape[2]):
        load_rows(series, group * LANES, x[1:])
        xx = xd = dd = 0.0
        for t in range(len(x) - 1):
            d = x[t + 1] - x[t]
            xx, xd, dd = xx + x[t] * x[t], xd + x[t] * d, dd + d * d
        sums[0, 0, group], sums[0, 1, group], sums[0, 2, group] = xx, xd, dd
        xx = xd = dd = 0.0
        for term in range(len(basis)):
            level = step = 0.0
            for t in range(len(x) - 1):
                level += basis[term, t] * x[t]
                step += basis[term, t] * (x[t + 1] - x[t])
            xx, xd, dd = xx + level * level, xd + level * step, dd + step * step
        sums[1, 0, group], sums[1, 1, group], sums[1, 2, group] = xx, xd, dd


class StepMoments:
    """The sums behind the two statistics that are no ratios of quadratic forms.

    `basis` holds the regressors as orthonormal columns.
    """

    def __init__(self, series: Floats, basis: Floats) -> None:
        batch = as_batch(series)
        (count, self._length), self._terms = batch.shape, basis.shape[1]
        sums = np.empty((2, 3, groups(count), LANES))
        _step_moments(batch, as_batch(basis.T), workspace(self._length + 1), sums)
        self._whole, self._projected = sums.reshape(2, 3, -1)[..., :count]

    def locally_best(self, weight: float = 1.0) -> Floats:
        """Eq. (36): the slope in rho of the weighted likelihood ratio."""
        _, score, size = self._whole - weight / (1 + weight) * self._projected
        scale = self._whole[2]
        return np.asarray(score / scale / (size / scale) ** (self._length / 2 + 1))

    def t_ratio(self) -> Floats:
        """The t ratio for a unit coefficient on the lagged series, given the regressors.

        This is the Dickey-Fuller test of Section 6.1, which unlike the usual one uses y_0 = 0 and
        allows regressors that are no polynomial.
        """
        level, cross, change = self._whole - self._projected
        freedom = self._length - self._terms - 1
        return np.asarray(cross / np.sqrt((level * change - cross**2) / freedom))


@dataclass(frozen=True, eq=False)
class SimilarTest:
    """One test: "errors" is Section 3, "dynamic" Section 4.1 and "restricted" Section 4.2."""

    model: str
    form: str
    regressors: Floats
    root: float = 1.0  # the alternative of the point-optimal test
    weight: float = 1.0  # c in eq. (33)

    def _level_regressors(self) -> Floats:
        """Rows whose differences are removed from x: Z in Section 3, its sums in Section 4.1."""
        rows = self.regressors.T
        return rows if self.model == "errors" else np.cumsum(rows, axis=1)

    def _residuals(self, series: Floats, root: float) -> Floats:
        basis = orthonormal(quasi_differences(self._level_regressors(), root).T)
        return net_of(basis, quasi_differences(series, root))

    def shrink(self, series: Floats) -> Floats:
        """Multiply by M_Z^c = I - c / (1 + c) P_Z."""
        basis = orthonormal(self.regressors)
        return series - self.weight / (1 + self.weight) * (series @ basis) @ basis.T

    @property
    def is_ratio(self) -> bool:
        """Whether the statistic is a ratio of quadratic forms, with an exact distribution."""
        return (self.model, self.form) != ("restricted", "lmp")

    @property
    def is_degenerate(self) -> bool:
        """Whether this is an LMP statistic that is zero for all data, as with a linear trend."""
        if self.form != "lmp" or self.model == "restricted":
            return False
        trend = np.arange(1.0, len(self.regressors) + 1)[None]
        return bool(np.mean(self._residuals(trend, 1.0) ** 2) < 1e-18)

    def terms(self, series: Floats) -> RatioTerms:
        """The statistic of each series as a ratio of quadratic forms."""
        if self.model == "restricted":
            steps = quasi_differences(series, 1.0)
            if self.form == "bepo":  # eq. (38)
                shrunk = self.shrink(lagged(series))
                return RatioTerms(shrunk, series, shrunk, lagged(series))
            # Eq. (39), or eq. (35).
            shocks = series if self.form == "bnm" else quasi_differences(series, self.root)
            return RatioTerms(self.shrink(shocks), shocks, steps, steps)
        errors = self._residuals(series, 1.0)
        sums = np.cumsum(errors, axis=1)
        if self.form == "bepo":  # eq. (18)
            return RatioTerms(lagged(sums), sums, lagged(sums), lagged(sums))
        if self.form == "point-optimal":  # eqs. (12) and (27)
            top = self._residuals(series, self.root)
        else:  # eqs. (20) and (30), or (13) and (28)
            top = sums if self.form == "bnm" else sums[:, -1:]
        return RatioTerms(top, top, errors, errors)

    def statistics(self, series: Floats) -> Floats:
        if self.is_ratio:
            return self.terms(series).statistics()
        return StepMoments(series, orthonormal(self.regressors)).locally_best(self.weight)


def sargan_bhargava_terms(series: Floats, regressors: Floats, circular: bool = False) -> RatioTerms:
    """The reciprocal of the Durbin-Watson ratio of the least-squares residuals."""
    errors = net_of(orthonormal(regressors), series)
    steps = np.diff(errors, append=errors[:, :1]) if circular else np.diff(errors)
    return RatioTerms(errors, errors, steps, steps)

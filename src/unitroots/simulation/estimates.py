"""Estimates with two standard errors: ours, and the paper's at its own number of replications."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import NormalDist

import numpy as np

from unitroots.cells import Estimate
from unitroots.numerics.quadratic_forms import Distribution
from unitroots.simulation.tally import Tally


def _window(probability: float, size: int) -> tuple[float, float, float]:
    """Two probabilities over which to take a slope, and the width to divide by.

    They are equally far from `probability` in normal scores. On that scale a quantile function is
    nearly straight, so a wide window adds little bias even in a tail.
    """
    normal, half = NormalDist(), 1.5 / size**0.2
    z = normal.inv_cdf(probability)
    return normal.cdf(z - half), normal.cdf(z + half), 2 * half * normal.pdf(z)


@dataclass(frozen=True)
class Sample:
    """The simulated draws of one statistic: those of the tally, times `scale`, plus `shift`."""

    tally: Tally
    paper_replications: int
    scale: float = 1.0
    shift: float = 0.0

    def scaled(self, factor: float) -> "Sample":
        return replace(self, scale=self.scale * factor, shift=self.shift * factor)

    def cdf(self, value: float) -> float:
        return self.tally.cdf((value - self.shift) / self.scale)

    def _point(self, probability: float) -> float:
        return self.scale * self.tally.quantile(probability) + self.shift

    def _estimate(self, value: float, variance: float) -> Estimate:
        """A value with both standard errors, given the variance of a single replication."""
        sd = math.sqrt(max(variance, 0.0))
        return Estimate(value, sd / self.tally.size**0.5, sd / self.paper_replications**0.5)

    def share(self, below: float = -math.inf, above: float = math.inf) -> Estimate:
        """The share of draws that lie below one bound or above the other."""
        share = self.cdf(below) + (1 - self.cdf(above))
        return self._estimate(share, share * (1 - share))

    def quantile(self, probability: float) -> Estimate:
        """A quantile. Its error is that of the share below it, times the slope there."""
        low, high, width = _window(probability, self.tally.size)
        slope = (self._point(high) - self._point(low)) / width
        return self._estimate(self._point(probability), probability * (1 - probability) * slope**2)

    def adjusted_power(self, null: "Sample", level: float) -> Estimate:
        """Power at the simulated critical value of `null`, whose draws must be independent.

        The noise of that critical value passes into the power with slope d power / d size.
        """
        low, high, width = _window(level, null.tally.size)
        slope = (self.cdf(null._point(high)) - self.cdf(null._point(low))) / width
        power = self.share(below=null._point(level))
        noise = null._estimate(level, level * (1 - level) * slope**2)
        return replace(
            power,
            se=math.hypot(power.se, noise.se),
            paper_se=math.hypot(power.paper_se, noise.paper_se),
        )

    def moments(self) -> dict[str, Estimate]:
        """Mean, variance, skewness and kurtosis, with delta-method errors from the sample."""
        raw = self.tally.power_sums / self.tally.size * self.scale ** np.arange(9)
        mean = raw[1]
        central = np.array(
            [
                sum(math.comb(k, j) * raw[j] * (-mean) ** (k - j) for j in range(k + 1))
                for k in range(9)
            ]
        )
        variance = central[2]
        standard = central / variance ** (np.arange(9) / 2)
        skewness, kurtosis = standard[3], standard[4]

        def mean_square(*influence: float) -> float:
            """The mean square of a polynomial in the standardised draw, constant first."""
            squared = np.convolve(influence, influence)
            return float(squared @ standard[: squared.size])

        return {
            "mean": self._estimate(mean + self.shift, variance),
            "variance": self._estimate(variance, variance**2 * mean_square(-1, 0, 1)),
            "skewness": self._estimate(skewness, mean_square(skewness / 2, -3, -1.5 * skewness, 1)),
            "kurtosis": self._estimate(
                kurtosis, mean_square(kurtosis, -4 * skewness, -2 * kurtosis, 0, 1)
            ),
        }


def exact_share(probability: float, paper_replications: int) -> Estimate:
    """A probability that we compute exactly and the paper simulated."""
    variance = probability * (1 - probability)
    return Estimate(probability, 0.0, math.sqrt(variance / paper_replications))


def exact_quantiles(
    law: Distribution, probabilities: Sequence[float], paper_replications: int
) -> dict[float, Estimate]:
    """Quantiles that we compute exactly and the paper simulated, by probability."""
    return {
        share: Estimate(
            point, 0.0, exact_share(share, paper_replications).paper_se / law.density(point)
        )
        for share, point in zip(probabilities, law.quantiles(probabilities), strict=True)
    }


def exact_quantile(law: Distribution, probability: float, paper_replications: int) -> Estimate:
    return exact_quantiles(law, [probability], paper_replications)[probability]


def exact_adjusted_power(
    null: Distribution, alternative: Distribution, point: float, paper_replications: int
) -> Estimate:
    """Power at the critical value `point`, where the paper simulated both."""
    power = exact_share(alternative.cdf(point), paper_replications)
    slope = alternative.density(point) / null.density(point)
    noise = slope * exact_share(null.cdf(point), paper_replications).paper_se
    return replace(power, paper_se=math.hypot(power.paper_se, noise))

*The version.* We replicate the discussion paper of October 1989. It was later published as Schmidt
and Phillips (1992), which we have not seen.

*The question.* The Dickey-Fuller regression estimates the trend from the levels of a series, which
is a poor way if the series has a unit root. Does a test gain power by estimating it from the changes?

*The model and the test.* The level $psi$ and the slope $xi$ mean the same whatever the root $beta$ is:

#formula(tag: "4", "y is psi plus xi times t plus X, and X is beta times its own lag plus epsilon")[
  $ y_t = psi + xi t + X_t, quad X_t = beta X_(t-1) + epsilon_t. $
]

Under a unit root the best estimate of the slope is the mean change. Let $u_t$ be the change
$Delta y_t$ less that mean, and $S_t = u_2 + dots + u_t$. So $S_t$ is the series less a line through
its first and last points. The Lagrange multiplier (LM) test asks whether it predicts the next change:

#formula(tag: "9", "The change in y is regressed on a constant and the lagged S, with coefficient phi")[
  $ Delta y_t = "constant" + phi.alt S_(t-1) + "error". $
]

The statistic $rho$ is $T$ times the estimate of $phi.alt$, and $tau$ is its $t$ ratio. Both reject
when they are small. For a polynomial trend of order $p$, the constant becomes a polynomial of order
$p - 1$, and $u_t$ is the change less such a polynomial. The paper does not notice that

#formula("tau squared is T minus p minus 2, times minus rho, over 2 T plus rho")[
  $ tau^2 = ((T - p - 2)(-rho)) / (2 T + rho). $
]

If the errors are autocorrelated, the limit of $rho$ is multiplied by $omega^2$, their variance over
their long-run variance; that is eq. (20). The _Z corrections_ divide $rho$ by an estimate of
$omega^2$, and $tau$ by its square root. The long-run variance comes from the autocovariances $g_j$
of the Dickey-Fuller residuals. The paper leaves out Bartlett's weights $1 - j slash (ell + 1)$,
without which it can be negative:

#formula(tag: "28", "The long-run variance is g zero plus twice the weighted sum of the first l autocovariances")[
  $ s^2 (ell) = g_0 + 2 sum_(j=1)^ell (1 - j / (ell + 1)) g_j. $
]

*The design.* Tables 1A to 1D give quantiles of $rho$ and $tau$ under a unit root for $p$ from 1 to 4,
from 50,000 replications. Tables 2 to 4 compare size and power with four Dickey-Fuller tests, from
20,000 replications with independent normal errors. They vary $T$, $beta$, the slope $xi$ (the _drift_)
and the starting value $X_0$. The last two are in standard deviations of the error. Two columns restate
them as the constant $gamma = xi beta + X_0 (beta - 1)$ and the slope $Phi = xi (1 - beta)$ of a
Dickey-Fuller regression; that is eq. (46).

*The paper's conclusion.* The new tests have more power than the Dickey-Fuller tests with a trend if
the series starts near its trend, and less if it starts far away.

*The version.* We replicate the paper of 1993. Our copy does not name the journal.

*The question.* The Dickey-Fuller statistics need special tables. Can a unit root be tested with
the ordinary normal table instead, and at what cost?

*The model and the test.* The series $x_t$ is an autoregression of order $p$ with independent normal
errors $eta_t$, and has a unit root if its $p$ coefficients sum to one. The idea is to add one lag
that is not needed:

#formula(tag: "2.1", "x is regressed on a constant, its first p lags, one further lag and time")[
  $ x_t = gamma_0 + beta_1 x_(t-1) + dots + beta_p x_(t-p) + beta_(p+1) x_(t-p-1) + gamma_1 t + eta_t. $
]

Let $b$ be the sum of the first $p$ estimates, without the extra one. The extra lag takes up the part
of the estimate that is not normal, so under a unit root, in large samples,

#formula(tag: "2.3, 2.4", "The t ratio of b minus one, and root T times b minus one, both tend to a standard normal")[
  $ tau_N = (b - 1) / "standard error" -> N(0, 1), quad rho_N = sqrt(T) (b - 1) -> N(0, 1). $
]

The price is that $b$ nears one at the rate $sqrt(T)$ and not $T$, which costs power. To win some
back, the _modified_ tests take a distant extra lag. With $p = 1$ and the lag 10, the coefficient
statistic becomes $3 sqrt(T) (b - 1)$. A subscript $N$ marks the extra lag 2, and $N m$ the lag 10.
So $tau_(tau N m)$ is the modified $t$ ratio with a trend, and a name without $N$ is a Dickey-Fuller
test. The paper's Remark 3 adds two extra lags to get a chi-square (Wald) test for two unit roots.

*The design.* All tables have $p = 1$, 40,000 replications, and $T$ from 25 to 1,000. Tables 1 to 3
give moments, sizes and critical values for random walks. Tables 4A and 4B give size-adjusted power
against the roots $rho$ = 0.95, 0.9 and 0.8. For the tests with a trend those series follow

#formula(tag: "4.5", "x less t is rho times the lag of x less t, plus eta")[
  $ x_t - t = rho (x_(t-1) - (t - 1)) + eta_t. $
]

*The paper's conclusion.* The unmodified $t$ ratios are close to normal from about 500 observations
on. The modified tests have more power but are further from normal, and all have less power than the
Dickey-Fuller tests.

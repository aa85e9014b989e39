*The problem.* A time series has a _unit root_ if a shock to it never fades. If output has one, a
recession lowers it for good; if not, output returns to its old trend. The answer also decides whether
a series should be modelled in levels or in differences. The common model for $T$ observations is

#formula("y at t is d plus u, and u is alpha times its own lag plus v")[
  $ y_t = d_t + u_t, quad u_t = alpha u_(t-1) + v_t. $
]

The _deterministic term_ $d_t$ is zero, a constant, or a constant and a linear trend. The _root_ is
$alpha$. If $alpha = 1$ the series has a unit root,
and is called I(1); a _random walk_ is the simplest case. If $|alpha| < 1$ it is _stationary_ about
$d_t$, or I(0). The errors $v_t$ may be independent, which is called _white noise_ or _iid_. They may
also be autocorrelated, as an autoregression (AR) or a moving average (MA) is, or have a variance
that comes in bursts (GARCH). Their _long-run variance_ is the sum of all their autocovariances, and says
how fast their sum spreads out. We keep each paper's own letters, so the root is $beta$ or $rho$ in some
sections, and a letter can change its meaning from one section to the next.

*The standard test.* Dickey and Fuller (1979) regress the change $Delta y_t = y_t - y_(t-1)$ on the
lagged level. The _augmented_ test, ADF, adds $k$ lagged changes to absorb autocorrelation:

#formula("The change in y is regressed on a constant, time, the lagged level and k lagged changes")[
  $ Delta y_t = mu + beta t + (alpha - 1) y_(t-1) + sum_(i=1)^k c_i Delta y_(t-i) + e_t. $
]

Their $rho$ test uses $T$ times the estimate of $alpha - 1$, and their $tau$ test its $t$ ratio. A
subscript $mu$ marks a regression with a constant, and a subscript $tau$ one with a trend as well.
The _lags_ $k$ are fixed, or chosen by a criterion: AIC, or BIC, which picks fewer. The _null
hypothesis_ is a unit root, and it is rejected if the statistic lies below a _critical value_. The
statistic is not normally distributed even in the _limit_ of large samples, so its critical values
are found by simulation. One simulated series is a _replication_, and the 5% _point_ is the value
below which the statistic falls in 5% of them.

*How tests are judged.* The _size_ of a test is how often it rejects a true unit root, which should
be its stated _level_, usually 5%. Its _power_ is how often it rejects a false one. A test whose size
is too large looks more powerful than it is, so power is often _size-adjusted_: measured at the
critical value that makes the size right. The _power envelope_ is the most power that any test of a
given kind can have against each root. The standard test has little power against roots near one,
needs special tables, and mistakes a break in the trend for a unit root. Each paper takes up one of
these faults.

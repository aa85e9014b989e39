*The version.* We replicate the article in _Econometrica_.

*The question.* How much power can a unit-root test have, and do the tests in common use come near it?

*The model.* It is that of the introduction, with $d_t$ a constant or a linear trend and the start
$u_0 = 0$. In a large sample only a root near one is hard to tell from one, so the paper writes
$alpha = 1 + c slash T$ and gives power as a function of $c$. It derives the power envelope for
normal errors. The Dickey-Fuller tests reach it if $d_t$ is known, and fall well short if $d_t$ is
estimated by least squares.

*The tests.* The remedy is to estimate $d_t$ by generalised least squares (GLS), as if the root were
$a = 1 - 7 slash T$, or $1 - 13.5 slash T$ with a trend. At those roots the envelope is one half. So
regress

#formula(tag: "5", "The first value of y, followed by each later value less a times the one before")[
  $ (y_1, med y_2 - a y_1, med dots, med y_T - a y_(T-1)) $
]

on the same transform of the constant and trend, and call the sum of squared residuals $S(a)$. The
_point-optimal_ test compares that fit with the fit under a unit root:

#formula(tag: "9", "P T is S of a, less a times S of one, over omega squared")[
  $ P_T = (S(a) - a S(1)) / omega^2. $
]

The second test, DF-GLS, takes the series less its GLS trend, $y_t^d$, and uses the $t$ ratio of $a_0$ in

#formula(tag: "11", "The change in the detrended series is regressed on its lagged level and p lagged changes")[
  $ Delta y_t^d = a_0 y_(t-1)^d + a_1 Delta y_(t-1)^d + dots + a_p Delta y_(t-p)^d + "error". $
]

Both reject when they are small. Figure X1 shows why this gains power. Taking the sample mean out of a
random walk makes it look as if it returned to that mean, so the Dickey-Fuller test needs a far lower
critical value. The GLS mean is close to the first observation, and has much less of that effect.

$P_T$ needs an estimate of $omega^2$, the long-run variance of the errors. The autoregressive one is
$s^2 slash (1 - a_1 - dots - a_p)^2$, with $s^2$ the residual variance of

#formula(tag: "14", "The change in y is regressed on the lagged level, p lagged changes and a constant")[
  $ Delta y_t = a_0 y_(t-1) + a_1 Delta y_(t-1) + dots + a_p Delta y_(t-p) + "constant" + "error". $
]

In the tables AR(8) means $p = 8$, and AR(BIC) that BIC chooses $p$ from 3 to 8; DF-GLS and the
Dickey-Fuller test, DF, choose their lags in the same ways. SC(12) and SC(auto) estimate $omega^2$ by a
sum of autocovariances with Parzen's weights, over 12 lags or a number that the data choose.

*The design.* Table I gives critical values from 20,000 replications. Tables II and III give size and
size-adjusted power at $T = 100$, from 5,000. With $eta_t$ independent and normal, the errors are MA(1),
$v_t = eta_t - theta eta_(t-1)$; or AR(1), $v_t = phi.alt v_(t-1) + eta_t$; or MA(1) with GARCH. So a
positive $theta$ is a negative correlation. The "stationary" columns draw the start at random. The prose
also gives _Pitman efficiencies_: how many times the observations a test needs, against the envelope, to
reach a power of one half.

*The paper's conclusion.* In large samples both tests are practically on the envelope. At $T = 100$
they beat the Dickey-Fuller test, and DF-GLS with lags chosen from the data is the best overall.

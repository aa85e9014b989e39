*The version.* We replicate the working paper of October 1994. A journal version appeared in 1997. We
have not seen it, so nothing here is a statement about its tables.

*The question.* Nelson and Plosser (1982) could not reject a unit root in most of 14 long annual US
series. Perron (1989) rejected it in many, once the trend was allowed to break in 1929. Critics answered
that he had picked that date by looking at the data. Do the rejections survive if the date is searched
for, and the critical values allow for the search?

*The models.* Let $T_b$ be the last period before the break. The dummy $D U_t$ is one after it, and
$D_t$ is one only in the first period after it. _Model 1_ lets the level shift by $theta$:

#formula(tag: "1.c", "y is regressed on a constant, the step dummy, time, the one-period dummy, its lag and k lagged changes")[
  $ y_t = mu + theta D U_t + beta t + delta D_t + alpha y_(t-1) + sum_(i=1)^k c_i Delta y_(t-i) + e_t. $
]

_Model 2_ adds the term $gamma t D U_t$, so that the slope changes too. _Model 3_ lets only the slope
change, with no jump. With $D T_t = (t - T_b) D U_t$, it first removes the broken trend and then tests
what is left:

#formula(tag: "3.c", "y is regressed on a constant, time and the change in slope; the residual u is regressed on its lag and k lagged changes")[
  $ y_t = mu + beta t + gamma D T_t + u_t, wide u_t = alpha u_(t-1) + sum_(i=1)^k c_i Delta u_(t-i) + e_t. $
]

Banerjee, Lumsdaine and Stock (1992) and Zivot and Andrews (1992) do this in _one step_, by putting $D T_t$
in place of both dummies of Model 1; that is the paper's regression (8). The statistic is always
$t_alpha$, the $t$ ratio for $alpha = 1$.

*The date.* The regression is run at every date. Panel A of Tables 1 to 3 takes the date with the least
$t_alpha$. Panel B _imposes the sign_ of the break: it takes the date with the least $t$ ratio of
$theta$ or $gamma$, and so looks only for a fall. Panel C takes the largest such ratio of either sign. To
leave out the dates near the ends of the sample is called _trimming_.

*The lags.* At each date, $k$ is found by working down from a limit $k_max$. The rule _t-sig_ stops at the
first $k$ whose last lag has a $t$ ratio that is significant at 10%. The rule _F-sig_ stops at the first
$k$ for which an $F$ test finds the lags from $k$ to some $j >= k$ jointly significant at 10%. With
$R_j$ the sum of squared residuals at $j$ lags, and $n_j$ its degrees of freedom, that is

#formula("n j times the fall in the sum of squares from k minus 1 to j lags, over R j, exceeds the 90% point of chi-square")[
  $ n_j (R_(k-1) - R_j) / R_j > "the 90% point of" chi^2 (j - k + 1). $
]

This is a valid test only if both sums are over the same observations.

*The design.* Tables 1 to 3 give critical values for Models 1 to 3, from 2,000 random walks; the rows
$T = oo$ are the limit. Tables 4 and 5 give size, and power against $alpha = 0.8$, at $T = 100$ with a
change $gamma$ in slope in mid-sample. Their errors have autoregressive coefficients $phi$ or a moving
average coefficient $psi$. Tables 6 to 8 test 13 of the Nelson-Plosser series, Tables 9 and 10 the
post-war output of seven countries, and Tables 11 and 12 further US series.

*The paper's conclusion.* Most of the earlier rejections survive. The choice of lags matters much, and
rules that choose them from the data do better than a fixed number.

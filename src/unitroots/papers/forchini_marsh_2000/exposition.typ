*The version.* We replicate York Discussion Paper 2000/54, which is dated December 1999. The formulas
below are the corrected ones, under the paper's numbers.

*The question.* Most unit-root tests are justified only in large samples. A test is _similar_ if its
size is exact in a sample of any length, whatever the coefficients of the regressors and the variance
of the errors. Which similar test has the most power?

*The models.* There are $N$ observations, any regressors $z_i$ and independent normal errors
$epsilon_i$. The root $rho$ is either in the errors of a regression, or in a _dynamic_ regression:

#formula(tag: "4, 22", "Either y is z beta plus an autoregressive error, or y is rho times its own lag plus z beta plus an error")[
  $ y_i = z'_i beta + v_i, quad v_i = rho v_(i-1) + epsilon_i; wide y_i = rho y_(i-1) + z'_i beta + epsilon_i. $
]

*The tests.* Write $L$ for the matrix that lags a vector, and $x = y - L y$ for the changes. In the
first model, let $u$ be the residuals of $x$ on the changes of the regressors, and $h$ their partial
sums. The best similar test against one given root defines the power envelope, PE. No test is best
against all roots, so the paper offers three others. All reject when they are small:

#formula(tag: "13, 20, 18", "LM is the last h squared over u'u. BNM is h'h over u'u. BEPO is the coefficient of h on its own lag")[
  $ "LM" = h_N^2 / (u'u), wide "BNM" = (h'h) / (u'u), wide "BEPO" = (h' L h) / (h' L' L h). $
]

These are the tests of Tables 1 and 2. Think of $h$ as the series without its regressors. LM asks whether
it ends close to where it began, and is best against roots very near one. BNM, for _bounded norm
minimising_, asks whether it strays less than a random walk with such steps would. BEPO, for _bounded
estimated point optimal_, is its estimated root. The two names come from an upper bound on the best
test's statistic, from which the paper derives both, and its tables shorten them to BN and BE. A second
form of BEPO, eq. (21), equals $(1 + "LM") slash 2$. With $u$ the residuals on the regressors themselves,
BNM also serves the dynamic model, as eq. (30).

Tables 3 and 4 have other forms of the three tests, for a dynamic model whose null hypothesis also sets
$beta = 0$. A constant $c$ says how large a $beta$ the test should look for. With $P$ the projection on
the regressors, they are

#formula(tag: "34, 39, 38", "M is the identity less c over 1 plus c times P. BNM is y'My over x'x. BEPO is the coefficient of y on its lag, weighted by M")[
  $ M = I - c / (1 + c) P, wide "BNM" = (y' M y) / (x'x), wide "BEPO" = (y' L' M y) / (y' L' M L y), $
]
#formula(tag: "36", "LM is y'L'Mx over x'x, divided by x'Mx over x'x to the power of N over 2 plus 1")[
  $ "LM" = (y' L' M x) / (x'x) ((x' M x) / (x'x))^(-N slash 2 - 1). $
]

*The approximation.* BNM and BEPO are ratios $e' A e slash e' B e$ of quadratic forms in independent
normal variables $e$. The _saddlepoint_ method approximates the distribution of such a ratio at a point
$q$. Let $lambda_j$ be the eigenvalues of $A - q B$. In the basis of its eigenvectors, let $n$ be the mean
of $e$ and $H$ the matrix $B$. With $g_j = 1 - 2 theta lambda_j$ and $a_j = n_j slash g_j$, take the
$theta$ that minimises

#formula("K is the sum over j of n squared theta lambda over g, less half the logarithm of g; p is the signed root of minus 2 K; r is theta times the root of K's second derivative")[
  $ K(theta) = sum_j ((n_j^2 theta lambda_j) / g_j - (ln g_j) / 2), quad "and put" quad
    p = "sign"(theta) sqrt(-2 K), quad r = theta sqrt(K''). $
]

With $Phi$ the normal distribution function, the density and the distribution function are about

#formula(tag: "44, 45", "The saddlepoint density, and the distribution function Phi of p plus log of r over p, divided by p")[
  $ f(q) = (sum_j H_(j j) / g_j + a' H a) e^K / sqrt(2 pi K''), wide F(q) = Phi(p + 1 / p ln r / p). $
]

Eqs. (46) and (47) are the case $n = 0$.

*The design.* Tables 1 to 4 give power at $N$ = 30 and 50, from a stated 50,000 replications. Models
(48) and (49) have autoregressive errors, about a linear trend and about a sine wave with a trend. The
rival there is the test of Sargan and Bhargava (1983), SB. Models (50) and (51) are dynamic, with the
same kinds of regressors, and the rival is the Dickey-Fuller $t$ test, DF. Tables 5 to 8 give $F$ at
the true quantile of each probability, which is called $alpha$ there, so an entry should be close to it.

*The paper's conclusion.* BNM and BEPO come within 0.01 of the envelope and beat their rivals by a
little, BNM is the best, and the approximation is accurate.

*The question.* Perron's p-values assume errors that are normal and of constant variance. His series
span two wars and a depression, and were far more volatile before 1945 than after. Which rejections
survive p-values that allow for that?

*The design.* We test the Nelson-Plosser series, and the post-war output that this run has, with a
linear trend. Each test gets up to three kinds of p-value, which differ in how the series with a unit
root are simulated. A _Gaussian_ p-value draws random walks with normal errors. A _sieve_ p-value resamples
an autoregression fitted to the changes, and so keeps their autocorrelation. A _robust_ p-value first
replaces outliers, and then keeps the changes in variance too, by giving each residual a random sign.

We add the verdict that our software gives its users, `integration_order`. It says whether the series is I(0),
I(1), or I(2), which means that even its changes have a unit root. Its main test is the _union_ of
Smeekes and Taylor (2012), which rejects if either ADF or DF-GLS does, at a critical value that allows for
trying both. MAIC is the rule for lags of Ng and Perron (2001). A _half-life_ is the time after which less
than half of a shock remains.

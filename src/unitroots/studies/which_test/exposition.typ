*The question.* Each paper compares its test with the Dickey-Fuller test, on a design of its own. How do
they compare with each other?

*The design.* Every test gets the same kinds of simulated series, with 100 observations, a linear trend
and the level 5%. The _far start_ lies six standard deviations from the trend. "MA −0.5" is a moving
average of the errors with that coefficient, so a negative correlation. Other designs have GARCH, a fall
in variance, an outlier, or a break in level or slope; the notes of the study's tables give their sizes.

Besides the five papers' tests we try those of Phillips and Perron (1988) and of Zivot and Andrews (1992),
and the _union_, which rejects if either ADF or DF-GLS does. A test's p-value is _Gaussian_, from random
walks with normal errors, unless it is called _robust_. Then it comes from series that keep the sample's
own autocorrelation and changes in variance; to save time we draw only 39 of them, which costs a little
power. A test _keeps its size_ if that is not clearly above 10%.

A test's name may be followed by its rule for lags, such as BIC, or by "robust". Each piece of advice
ends with a command that runs the test on a data file, and a line of Python that runs it on a series `y`.

in_brief: >-
  Its powers with a trend come from series that start far from that trend, which the paper does not say.
overview: >-
  {% set null, powers = group(['1', '2?', '3']), group('4?') %} Of its results under a unit root
  {{ null.firm | count }} of {{ null.compared | count }} reproduce, and of its powers {{ powers.firm | count }}
  of {{ powers.compared | count }}. That takes two choices which the paper does not state: a distant starting
  value where there is a trend, and an unusual divisor in every t ratio. The first changes some powers greatly.
  Most of the misses are misprints.
lesson: >-
  Yamamoto's powers with a trend should not be quoted without their starting value.

findings:
- id: trend_process
  title: The trend columns of Tables 4A and 4B start far from the trend
  kind: departure
  certainty: shown
  rank: 1
  show:
    - {table: 4a, row: "rho=0.95;T=250", column: ["stat=rho_tau", "stat=tau_tau", "stat=*_tau_Nm"]}
  headline: >-
    {% set one = cell('4a', 'rho=0.95;T=250', 'stat=tau_tau') %}{% set open = own.below(0.995) %} The series
    behind the powers with a trend start 1/(1 - ρ) standard deviations off that trend. At ρ = 0.95 and T = 250,
    the power of the Dickey-Fuller t test is printed as {{ one.printed }}, and is {{ one.stated }} from a start
    on the trend. Over the {{ open.count }} such powers that are printed below 1.00, the gap is
    {{ open.shifts | median | f(2) }} in the median, and at most {{ open.shifts | max | f(2) }}.
  matters: >-
    Those columns hold for one unusual starting value, and it changes which test comes out ahead.
  evidence: >-
    The paper states no starting value for eq. (4.5). As stated, we start on the trend, apart from the first shock, which fits the other columns.
    The print follows a start 1/(1 - ρ) standard deviations away: of {{ own.compared }} cells, {{ own.agree }} agree with that and
    {{ own.as_stated }} with a start on the trend. These tests are invariant to a trend, so the print settles that distance and nothing else. It would
    arise from x_{t} = 1 + ρx_{t-1} + η_{t}, which is (4.5) without its outer brackets, or from (4.5) itself with such a start. Such a start weakens the Dickey-Fuller ρ test and helps the t test: at ρ = 0.95 and T = 250 their powers are
    {{ cell('4a', 'rho=0.95;T=250', 'stat=rho_tau').ours }} and {{ cell('4a', 'rho=0.95;T=250', 'stat=tau_tau').ours }},
    against {{ cell('4a', 'rho=0.95;T=250', 'stat=rho_tau').stated }} and
    {{ cell('4a', 'rho=0.95;T=250', 'stat=tau_tau').stated }} from a start on the trend. The printed cases in which a normal
    test beats Dickey-Fuller with a trend are largely its product.

- id: variance_divisor
  title: Every t ratio has the degrees of freedom of a regression with two regressors
  kind: departure
  certainty: shown
  rank: 2
  show:
    - {table: 3, row: ["level=0.05;T=25", "level=0.05;T=100"], column: "stat=tau_tau_Nm"}
  matters: >-
    In short samples the critical values of Table 3 do not fit the t ratio that a regression program prints.
  evidence: >-
    The residual variance is divided by the number of observations less two, whatever the number of regressors.
    That is not the divisor of the paper's Appendix A either. With a trend, a
    distant lag and T = 25 the mean is printed as {{ cell('1', 'stat=tau_tau_Nm;T=25', 'moment=mean') }};
    the usual divisor gives {{ cell('1', 'stat=tau_tau_Nm;T=25', 'moment=mean').stated }}. In all,
    {{ group(['1', '2b', '3']).agree }} of {{ group(['1', '2b', '3']).compared }} cells of the
    tables with t ratios agree with it, and {{ group(['1', '2b', '3']).as_stated }} without.

- id: mean_squares
  title: Three variances in Table 1 seem to be mean squares
  kind: misprint
  certainty: likely
  rules_out_scan: true
  cells:
    - {table: 1, row: ["stat=rho_N;T=25", "stat=rho_Nm;T=50", "stat=rho_Nm;T=100"], column: "moment=variance"}
  only_if: one.fits_value(one.value + cell('1', one.cell.row, 'moment=mean').value ** 2)
  evidence: >-
    They are those of ρ_{N} at T = 25, and of ρ_{Nm} at T = 50 and 100.
    {% for one in own.all %}The print has {{ one }}; adding the squared mean gives
    {{ (one.value + cell('1', one.cell.row, 'moment=mean').value ** 2) | f(2) }}. {% endfor %}

- id: wrong_digits
  title: Six entries probably have a wrong digit
  kind: misprint
  certainty: likely
  show:
    - {table: 1, row: "stat=tau_mu_N;T=100", column: "moment=kurtosis"}
    - {table: 2a, row: "stat=rho_Nm;T=250", column: "level=0.01;tail=lower"}
    - {table: 2a, row: "stat=rho_tau_N;T=100", column: "level=0.05;tail=lower"}
    - {table: 2b, row: "stat=tau_tau_Nm;T=250", column: ["level=0.05;tail=lower", "level=0.05;tail=sum"]}
    - {table: 4a, row: "rho=0.95;T=25", column: "stat=tau_tau_N"}
  cells:
    - {table: 1, row: "stat=tau_mu_N;T=100", column: "moment=kurtosis"}
    - {table: 2a, row: "stat=rho_Nm;T=250", column: "level=0.01;tail=lower"}
    - {table: 2a, row: "stat=rho_tau_N;T=100", column: "level=0.05;tail=lower"}
    - {table: 2b, row: "stat=tau_tau_Nm;T=250", column: ["level=0.05;tail=lower", "level=0.05;tail=sum"]}
    - {table: 4a, row: "rho=0.95;T=25", column: "stat=tau_tau_N"}
  evidence: >-
    The two in Table 2A contradict the printed sums of their own
    rows, {{ cell('2a', 'stat=rho_Nm;T=250', 'level=0.01;tail=sum').printed }} and
    {{ cell('2a', 'stat=rho_tau_N;T=100', 'level=0.05;tail=sum').printed }}. The others are out of line with
    the sample sizes around them; in Table 2B the wrong entry was then summed.

- id: foreign_row
  title: One row of Table 2B contradicts Table 3
  kind: misprint
  certainty: shown
  rank: 4
  cells:
    - {table: 2b, row: "stat=tau_Nm;T=500"}
  matters: >-
    It makes one test look exact at T = 500, which it is not.
  evidence: >-
    {{ own.missed }} of its {{ own.count }} cells miss, and it looks like an exact normal law. Its one-sided 5%
    size is {{ cell('2b', 'stat=tau_Nm;T=500', 'level=0.05;tail=one_sided') }}. That contradicts the paper's own
    5% point in Table 3, {{ cell('3', 'level=0.05;T=500', 'stat=tau_Nm').printed }}.

- id: copied_rows
  title: Parts of two rows of Table 4A are copied from those of the τ tests
  kind: misprint
  certainty: shown
  rank: 3
  cells:
    - {table: 4a, row: ["rho=0.80;T=50", "rho=0.80;T=100"], column: ["stat=rho_N*", "stat=rho_mu*"]}
  only_if: one.printed == cell('4a', one.cell.row, one.cell.column | replace('rho', 'tau')).printed
  matters: >-
    Those powers of the ρ tests, at the root 0.8, are wrong.
  evidence: >-
    {% set steps = printed_differences(own, group('4a', ['rho=0.80;T=50', 'rho=0.80;T=100'], ['stat=tau_N*', 'stat=tau_mu*'])) %}
    At T = 50 and 100, {{ steps | select('eq', 0) | list | length }} of {{ own.count }} neighbouring entries equal those of the τ
    tests, and {{ own.missed }} miss. The Dickey-Fuller ρ test with a constant at T = 50 reads
    {{ cell('4a', 'rho=0.80;T=50', 'stat=rho_mu') }}, which is exact.

- id: higher_moments
  title: A few skewnesses and kurtoses of the modified statistics miss
  kind: unexplained
  certainty: open
  cells:
    - {table: 1, row: "stat=*_Nm;*", column: ["moment=skewness", "moment=kurtosis"]}
  evidence: >-
    {{ own.missed }} of {{ own.compared }} miss, by at most {{ own.worst_z | f(1) }} standard errors, with errors
    taken from the sample's own eighth moments. These statistics have heavy tails, so a few outliers in
    the paper's draws could do it.

- id: table_4b_rho
  title: One exact Dickey-Fuller power in Table 4B misses
  kind: unexplained
  certainty: open
  cells:
    - {table: 4b, row: "rho=0.95;T=250", column: "stat=rho"}
  evidence: >-
    Without deterministic terms, at ρ = 0.95 and T = 250, it is printed as {{ own.all[0] }}. Taking Fuller's critical value from the row for T = 100 would raise the power
    by about that much, but one cell cannot show it.

- id: formulas
  title: Slips in the formulas, none of which touches a table
  kind: formula error
  certainty: shown
  evidence: >-
    Remark 1 says that an earlier statistic of Choi's differs in general, but its regression (2.5) is (2.1) with the lags rearranged, so it
    is the same. Remark 3 rewrites the regression in second differences, and the coefficient of the j-th should be the sum of
    (i - j - 1)β_{i} over i ≥ j + 2, not that of (i - 2)β_{i}. Its test does not use that, and is right for an order of at least two.
    Eq. (A.8) divides σ^{2} by an element of an inverse moment matrix, where it should multiply.

- id: trend_process
  title: The trend columns of Tables 4a and 4b start far from the trend
  kind: departure
  certainty: shown
  headline: >-
    {% set one = cell('4a', 'rho=0.95;T=250', 'stat=tau_tau') %}
    The powers with a trend start 1/(1 - ρ) standard deviations off it. At
    ρ = 0.95 and T = 250, Dickey-Fuller t power printed as {{ one.printed }} is {{ one.stated }} from a start on it. That is
    an extreme: {{ own.as_stated }} of the {{ own.compared }} such cells also agree from that start.
  evidence: >-
    The paper states no starting value for eq. (4.5). As stated we take x_{1} = η_{1} about the trend, which fits its other columns.
    The print follows a start 1/(1 - ρ) standard deviations away: of {{ own.compared }} cells, {{ own.agree }} agree with that and
    {{ own.as_stated }} with ours. These tests are invariant to a trend, so the print settles that distance and nothing else. It would
    arise from x_{t} = 1 + ρx_{t-1} + η_{t}, which is (4.5) without its outer brackets, or from (4.5) itself with such a start. So far a
    start weakens the Dickey-Fuller ρ test and helps the t test: at ρ = 0.95 and T = 250 their powers are
    {{ cell('4a', 'rho=0.95;T=250', 'stat=rho_tau').ours }} and {{ cell('4a', 'rho=0.95;T=250', 'stat=tau_tau').ours }},
    against {{ cell('4a', 'rho=0.95;T=250', 'stat=rho_tau').stated }} and
    {{ cell('4a', 'rho=0.95;T=250', 'stat=tau_tau').stated }} from a start on the trend. The printed cases in which a normal
    test beats Dickey-Fuller with a trend are largely its product.

- id: variance_divisor
  title: Every t ratio divides by its number of rows less two
  kind: departure
  certainty: shown
  evidence: >-
    That is right only with two regressors, and is not Appendix A's divisor either. With a trend, a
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
    {% for one in own.all %}The print has {{ one }}; adding the squared mean gives
    {{ (one.value + cell('1', one.cell.row, 'moment=mean').value ** 2) | f(2) }}. {% endfor %}

- id: wrong_digits
  title: Six entries probably have a wrong digit
  kind: misprint
  certainty: likely
  cells:
    - {table: 1, row: "stat=tau_mu_N;T=100", column: "moment=kurtosis"}
    - {table: 2a, row: "stat=rho_Nm;T=250", column: "level=0.01;tail=lower"}
    - {table: 2a, row: "stat=rho_tau_N;T=100", column: "level=0.05;tail=lower"}
    - {table: 2b, row: "stat=tau_tau_Nm;T=250", column: ["level=0.05;tail=lower", "level=0.05;tail=sum"]}
    - {table: 4a, row: "rho=0.95;T=25", column: "stat=tau_tau_N"}
  evidence: >-
    They read {{ own.all | join('; ') }}. The two in Table 2a contradict the printed sums of their own
    rows, {{ cell('2a', 'stat=rho_Nm;T=250', 'level=0.01;tail=sum').printed }} and
    {{ cell('2a', 'stat=rho_tau_N;T=100', 'level=0.05;tail=sum').printed }}. The others are out of line with
    the sample sizes around them; in Table 2b the wrong entry was then summed.

- id: foreign_row
  title: One row of Table 2b contradicts Table 3
  kind: misprint
  certainty: shown
  cells:
    - {table: 2b, row: "stat=tau_Nm;T=500"}
  evidence: >-
    {{ own.missed }} of its {{ own.count }} cells miss, and it looks like an exact normal law. Its one-sided 5%
    size is {{ cell('2b', 'stat=tau_Nm;T=500', 'level=0.05;tail=one_sided') }}. That contradicts the paper's own
    5% point in Table 3, {{ cell('3', 'level=0.05;T=500', 'stat=tau_Nm').printed }}.

- id: copied_rows
  title: Parts of two rows of Table 4a are copied from the τ panel
  kind: misprint
  certainty: shown
  cells:
    - {table: 4a, row: ["rho=0.80;T=50", "rho=0.80;T=100"], column: ["stat=rho_N*", "stat=rho_mu*"]}
  only_if: one.printed == cell('4a', one.cell.row, one.cell.column | replace('rho', 'tau')).printed
  evidence: >-
    {% set steps = printed_differences(own, group('4a', ['rho=0.80;T=50', 'rho=0.80;T=100'], ['stat=tau_N*', 'stat=tau_mu*'])) %}
    {{ steps | select('eq', 0) | list | length }} of these {{ own.count }} printed entries equal those of the τ
    panel, and {{ own.missed }} miss. The Dickey-Fuller ρ test with a constant at T = 50 reads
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
  title: One exact Dickey-Fuller power in Table 4b misses
  kind: unexplained
  certainty: open
  cells:
    - {table: 4b, row: "rho=0.95;T=250", column: "stat=rho"}
  evidence: >-
    It reads {{ own.all[0] }}. Taking Fuller's critical value from the row for T = 100 would raise the power
    by about that much, but one cell cannot show it.

- id: formulas
  title: Slips in the formulas, none of which touches a table
  kind: formula error
  certainty: shown
  evidence: >-
    Remark 1 says that Choi's statistic differs in general, but (2.5) only reparametrises (2.1), so it is
    the same. In Remark 3 the weights of δ_{1,j} should be i - j - 1; the restriction itself is right,
    and needs an order of at least two. Eq. (A.8) divides where it should multiply.

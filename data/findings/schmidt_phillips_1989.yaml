in_brief: >-
  Its few misses are slips of rounding, copying and random numbers, and no conclusion turns on them.
overview: >-
  {% set points, powers = group('1?'), group(['2', '3', '4']) %} Of its critical values
  {{ points.firm | count }} of {{ points.compared | count }} reproduce, and of its sizes and powers
  {{ powers.firm | count }} of {{ powers.compared | count }}. Apart from a few misprints the misses are small, and none changes a conclusion. The paper does overlook that its two tests are one and the same.
lesson: >-
  The critical values of Schmidt and Phillips can be used as they are, and their two tests are one.

findings:
- id: one_test
  title: The paper's two tests, ρ and τ, are one test
  kind: remark
  certainty: shown
  rank: 1
  matters: >-
    Running both adds no information, and the paper's comparison of their powers measures only rounding.
  evidence: >-
    The detrended differences u sum to zero, so their product with their own lagged partial sums is -u'u/2 for
    any data. Hence τ^{2} = (T - p - 2)(-ρ)/(2T + ρ), and each statistic fixes the other. The printed 5% points
    at T = 100 are {{ cell('1a', 'stat=rho;T=100', 'q=0.05').printed }} and
    {{ cell('1a', 'stat=tau;T=100', 'q=0.05').printed }}. The exact ones,
    {{ cell('1a', 'stat=rho;T=100', 'q=0.05').value | f(4) }} and
    {{ cell('1a', 'stat=tau;T=100', 'q=0.05').value | f(4) }}, reject for the same series, and the two columns
    of powers differ only because the printed points are rounded. We checked the identity against least
    squares.

- id: tau_floored
  title: The τ quantiles are rounded down
  kind: numerical artefact
  certainty: shown
  cells:
    - {table: "1?", row: "stat=tau;*"}
  only_if: one.fits_value(one.value - 0.005)
  evidence: >-
    Over all {{ own.count }} cells the print lies {{ own.mean_gap | f(4) }} below the exact value on
    average: half a printed unit, as flooring gives. Read as floored, {{ own.agree + own.under('tau_floored') }} fit;
    read as rounded, {{ own.agree }} do. The verdicts keep the common rule, so the {{ own.under('tau_floored') }} misses that flooring accounts for are explained.

- id: critical_value_at_200
  title: At T = 200 the τ test seems to keep the critical value for T = 100
  kind: departure
  certainty: likely
  rank: 2
  show:
    - {table: 4, row: "exp=6;T=200;beta=0.90;xi=0;x0=0", column: "test=*_sp"}
  matters: >-
    It makes the τ test look slightly weaker than it is, in the rows of Table 4 for T = 200.
  evidence: >-
    Since ρ and τ are one test, Table 1A's points for T = 200 would give them nearly equal power. The
    print has {{ cell('4', 'exp=6;T=200;beta=0.90;xi=0;x0=0', 'test=tau_sp').printed }} for τ and
    {{ cell('4', 'exp=6;T=200;beta=0.90;xi=0;x0=0', 'test=rho_sp').printed }} for ρ. The right point gives τ
    {{ cell('4', 'exp=6;T=200;beta=0.90;xi=0;x0=0', 'test=tau_sp').stated }}, and the point for T = 100 gives
    {{ cell('4', 'exp=6;T=200;beta=0.90;xi=0;x0=0', 'test=tau_sp').ours }}. Of {{ own.compared }} cells,
    {{ own.as_stated }} agree as stated and {{ own.agree }} with the departure.

- id: copied_entries
  title: Two powers in experiment 3D are copies of their neighbours
  kind: misprint
  certainty: shown
  show:
    - {table: 3, row: "exp=3d;T=100;beta=0.95;xi=0.10;x0=0", column: ["test=*_mu", "test=*_tau"]}
  cells:
    - {table: 3, row: "exp=3d;T=100;beta=0.95;xi=0.10;x0=0", column: "test=*_mu"}
  only_if: one.printed == cell('3', one.cell.row, one.cell.column | replace('_mu', '_tau')).printed
  evidence: >-
    In one row of Table 3, the powers of the two Dickey-Fuller tests with a constant repeat those of the two
    with a trend, which stand next to them.

- id: damaged_line
  title: One power in experiment 6 probably has a wrong digit
  kind: scan damage
  certainty: likely
  cells:
    - {table: 4, row: "exp=6;T=200;beta=0.90;xi=0;x0=-5", column: "test=rho_sp"}
  evidence: >-
    In Table 4 at T = 200 and X_{0} = -5, the power of ρ is printed as {{ own.all[0] }}, on a damaged line. It must be close to the power of τ beside it,
    {{ cell('4', 'exp=6;T=200;beta=0.90;xi=0;x0=-5', 'test=tau_sp').printed }}.

- id: upper_tail_at_100
  title: The upper tail at T = 100 has the bias of the paper's random number generator
  kind: numerical artefact
  certainty: likely
  rank: 3
  cells:
    - {table: "1?", row: "stat=*;T=100"}
  only_if: not one.cell.findings and one.fits(cell('ran3_' ~ one.cell.table, one.cell.row, one.cell.column))
  matters: >-
    It touches only quantiles that a test for a unit root does not use.
  evidence: >-
    {% macro missing(length) %}{% set found = namespace(count=0) %}
    {% for one in group('1?', 'stat=rho;T=' ~ length).all
    if not one.fits(cell('ran3_' ~ one.cell.table, one.cell.row, one.cell.column)) %}
    {% set found.count = found.count + 1 %}{% endfor %}{{ found.count }}{% endmacro %}
    Section 3 names its generator, RAN3 of Press et al. (1986). Series of 100 draws from it have slightly wrong quantiles, whatever the seed,
    and nothing is fitted here. With a cubic trend the 95% point of ρ is printed as {{ cell('1c', 'stat=rho;T=100', 'q=0.95') }},
    which is exact, and RAN3 gives {{ cell('ran3_1c', 'stat=rho;T=100', 'q=0.95').value | f(2) }}. Of the
    {{ group('1?', 'stat=rho;T=100').count }} quantiles of ρ at T = 100, {{ group('1?', 'stat=rho;T=100').missed }} miss the exact
    values and {{ missing(100) }} miss RAN3's. As a control, at T = 200 those counts are
    {{ group('1?', 'stat=rho;T=200').missed }} and {{ missing(200) }}. The paper's seed was not found, and our values remain the exact ones.

- id: repeated_row
  title: In Table 1A the ρ rows for T = 500 and T = 1000 are the same
  kind: remark
  certainty: shown
  cells:
    - {table: 1a, row: ["stat=rho;T=500", "stat=rho;T=1000"]}
  evidence: >-
    {% set steps = printed_differences(group('1a', 'stat=rho;T=500'), group('1a', 'stat=rho;T=1000')) %}
    {{ steps | select('eq', 0) | list | length }} of {{ steps | length }} printed entries are equal, while
    the τ rows differ, so one is a copy. The R package urca has the same two rows, so our scan is not at fault. {{ own.agree }} of the {{ own.count }} cells agree all the same.

- id: repeated_designs
  title: Tables 2-4 repeat many of their numbers
  kind: remark
  certainty: shown
  evidence: >-
    {% set powers = group(['2', '3', '4']) %}
    Four of the six tests do not depend on the drift, and the experiments share rows. So the {{ powers.count }} printed sizes
    and powers stand for {{ powers.all | map(attribute='value') | unique | list | length }} distinct values of ours. Each is counted
    as often as it is printed.

- id: formulas
  title: Slips in the formulas, none of which touches a table
  kind: formula error
  certainty: shown
  evidence: >-
    The long-run variance (28) has no lag weights and can be negative, so our Z statistics use
    Bartlett's. The last partial sum in (26) is exactly zero. Eq. (A1.16) is called a t ratio, and is the square of one.
    Eq. (A4.5) gives the level ψ with the variance of the errors where their standard deviation belongs.

- id: one_test
  title: τ is a monotone function of ρ, so they are one test
  kind: remark
  certainty: shown
  evidence: >-
    The detrended differences u sum to zero, so their product with their own lagged partial sums is
    -u'u/2 for any data. Hence τ^{2} = (T - p - 2)(-ρ)/(2T + ρ). The printed 5% points at T = 100 are
    {{ cell('1a', 'stat=rho;T=100', 'q=0.05').printed }} and {{ cell('1a', 'stat=tau;T=100', 'q=0.05').printed }};
    the exact ones, {{ cell('1a', 'stat=rho;T=100', 'q=0.05').value | f(4) }} and
    {{ cell('1a', 'stat=tau;T=100', 'q=0.05').value | f(4) }}, are the same test. The two power columns
    differ only because the printed points are rounded. The tests check the identity against least squares.

- id: tau_floored
  title: The τ quantiles are rounded down
  kind: numerical artefact
  certainty: shown
  cells:
    - {table: "1?", row: "stat=tau;*"}
  only_if: one.fits_value(one.value - 0.005)
  evidence: >-
    Over all {{ own.count }} cells the print lies {{ own.mean_gap | f(4) }} below the exact value on
    average: half a printed unit, as flooring gives. Read as floored, {{ own.agree + own.explained }} fit;
    read as rounded, {{ own.agree }} do. The verdicts keep the common rule, so the {{ own.explained }} misses
    that flooring mends are explained.

- id: critical_value_at_200
  title: At T = 200 the τ test seems to keep the critical value for T = 100
  kind: departure
  certainty: likely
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
  cells:
    - {table: 3, row: "exp=3d;T=100;beta=0.95;xi=0.10;x0=0", column: "test=*_mu"}
  only_if: one.printed == cell('3', one.cell.row, one.cell.column | replace('_mu', '_tau')).printed
  evidence: >-
    {% set row = 'exp=3d;T=100;beta=0.95;xi=0.10;x0=0' %}
    They read {{ own.all[0] }} and {{ own.all[1] }}. The next two columns print
    {{ cell('3', row, 'test=tau_tau').printed }} and {{ cell('3', row, 'test=rho_tau').printed }}.

- id: damaged_line
  title: One power in experiment 6 probably has a wrong digit
  kind: scan damage
  certainty: likely
  cells:
    - {table: 4, row: "exp=6;T=200;beta=0.90;xi=0;x0=-5", column: "test=rho_sp"}
  evidence: >-
    It reads {{ own.all[0] }}, on a damaged line. It must be close to the power of τ beside it,
    {{ cell('4', 'exp=6;T=200;beta=0.90;xi=0;x0=-5', 'test=tau_sp').printed }}.

- id: upper_tail_at_100
  title: The upper tail at T = 100 is low for several trends
  kind: unexplained
  certainty: open
  cells:
    - {table: "1[bc]", row: "stat=rho;T=100", column: "q=0.9*"}
    - {table: 1c, row: "stat=tau;T=100", column: "q=0.95"}
  evidence: >-
    {{ own.unexplained }} cells miss, by at most {{ own.worst_z | f(1) }} standard errors, and flooring does not
    account for them. Our values are exact, and our simulation confirms them. One unlucky set of draws,
    shared by the trends, would explain it.

- id: repeated_row
  title: In Table 1A the ρ rows for T = 500 and T = 1000 are the same
  kind: remark
  certainty: shown
  cells:
    - {table: 1a, row: ["stat=rho;T=500", "stat=rho;T=1000"]}
  evidence: >-
    {% set steps = printed_differences(group('1a', 'stat=rho;T=500'), group('1a', 'stat=rho;T=1000')) %}
    {{ steps | select('eq', 0) | list | length }} of {{ steps | length }} printed entries are equal, while
    the τ rows differ, so one is a copy. {{ own.agree }} of the {{ own.count }} cells agree all the same.

- id: formulas
  title: Slips in the formulas, none of which touches a table
  kind: formula error
  certainty: shown
  evidence: >-
    The long-run variance (28) has no lag weights and can be negative, so our Z statistics use
    Bartlett's. The last partial sum in (26) is exactly zero. Eq. (A1.16) is the square of a t ratio.
    Eq. (A4.5) needs σ for its square.

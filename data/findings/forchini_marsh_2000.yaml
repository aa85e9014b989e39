- id: lm_is_zero
  title: In Tables 1 and 2 the LM statistic is zero for all data
  kind: formula error
  certainty: shown
  cells:
    - {table: ["1", "2"], column: "*test=LM"}
  evidence: >-
    Statistic (13) is the square of the sum of the residuals of the differenced regression. When the
    regressors include a linear trend, that regression has a constant, and the sum is zero. So the
    {{ own.count }} printed powers, from {{ own.all | map(attribute='printed') | min }} to
    {{ own.all | map(attribute='printed') | max }}, cannot come from (13), and we put nothing in their place.
    For the same reason (21) is constant, and BN and BE are one test. The tests check all three facts.

- id: table_1_regressors
  title: Table 1 prints powers above the exact envelope
  kind: departure
  certainty: found by search
  headline: >-
    Table 1 prints powers that no similar test can have:
    {{ cell('1', 'rho=0.80', 'N=50;test=BN').printed }}, where the exact envelope is
    {{ cell('1', 'rho=0.80', 'N=50;test=PE').stated }}. Most of its other tables do not reproduce.
  evidence: >-
    {% set tests = group('1', '*', ['*test=BN', '*test=BE', '*test=PE']) %}{% set above = namespace(count=0) %}
    {% for one in tests.all if one.printed_value - 0.0005 - 3 * one.paper_se
    > cell('1', one.cell.row, one.cell.column[:-2] ~ 'PE').stated_value %}{% set above.count = above.count + 1 %}{% endfor %}
    This much is proved: {{ above.count }} of the {{ tests.count }} BN, BE and PE entries exceed the exact envelope
    of model (48) by more than three standard errors. The closest reading drops the constant from the
    regressors, and takes the circular Durbin-Watson ratio for SB. It gives {{ own.agree }} of {{ own.compared }}
    cells, against {{ own.as_stated }} as stated. Table 2 needs none of this:
    {{ group('2', '*', ['*=B?', '*=SB', '*=PE']).as_stated }} of its
    {{ group('2', '*', ['*=B?', '*=SB', '*=PE']).count }} cells other than LM agree as stated.

- id: table_1_rest
  title: The closest reading of Table 1 leaves some misses
  kind: unexplained
  certainty: open
  cells:
    - {table: 1, column: ["*=B?", "*=SB", "*=PE"]}
  evidence: >-
    {{ own.missed }} cells miss, by at most {{ own.worst_gap | f }}. A simulated critical value would add noise of
    about that size, but the paper does not say that it used one, so the tolerance makes no allowance.

- id: tables_3_4_closest
  title: Tables 3 and 4 come nearest with half the drift, and leads for lags
  kind: departure
  certainty: found by search
  evidence: >-
    As stated, {{ own.as_stated }} of {{ own.compared }} cells agree, and BN with c = 0.01 at ρ = 0.8 and N = 50 has
    power {{ cell('3', 'rho=0.80', 'N=50;test=BN;c=0.01').stated }} where Table 3 prints
    {{ cell('3', 'rho=0.80', 'N=50;test=BN;c=0.01').printed }}. The closest reading halves the drift for all but
    LM, takes LM at c = 0, and regresses on the lead of y in BE and in DF, the latter with no other regressor.
    It gives {{ own.agree }}. With the true lag BE is about as strong as BN or stronger, so the printed ranking
    looks like a product of that transposition.

- id: tables_3_4_rest
  title: Half of Tables 3 and 4 miss even under the closest reading
  kind: unexplained
  certainty: open
  cells:
    - {table: ["3", "4"]}
  evidence: >-
    {{ own.missed }} of {{ own.compared }} cells miss, with a root mean square gap of {{ own.rms_gap | f }} and a
    largest of {{ own.worst_gap | f }}. We computed the stated and the closest reading. Nothing explains why LM
    needs another drift than the rest.

- id: saddlepoint_tables
  title: Tables 5-8 do not reproduce
  kind: unexplained
  certainty: open
  cells:
    - {table: ["5", "6", "7", "8"]}
  evidence: >-
    {{ own.agree }} of {{ own.compared }} cells agree. We evaluate the corrected approximation at the exact
    quantile, and use (18) where the captions name the constant (21). Its error hardly depends on the model:
    at α = 0.4, ρ = 1 and N = 20 the four tables should show
    {% for table in '5678' %}{{ cell(table, 'alpha=0.40', 'rho=1;N=20').ours }}{{ ', ' if not loop.last }}{% endfor %},
    but print
    {% for table in '5678' %}{{ cell(table, 'alpha=0.40', 'rho=1;N=20').printed }}{{ ', ' if not loop.last }}{% endfor %}.
    The claim that the approximation is close holds all the same.

- id: critical_values
  title: The critical values of Figures 1 and 2 are not the 5% points
  kind: unexplained
  certainty: open
  cells:
    - {table: text}
  evidence: >-
    They read {{ own.all[0] }} and {{ own.all[1] }}. The paper names no level, and we assume 5%. Our figures draw
    both lines.

- id: formulas
  title: Many printed formulas are wrong
  kind: formula error
  certainty: shown
  evidence: >-
    The weight matrix of (34) has the wrong sign and its fraction inverted. Theorems 2 and 6 reject in the
    wrong tail, and (18) and (38) reject near the null. Eq. (20) has its transposes swapped, and (36) depends
    on the scale of the data. The saddlepoint formulas (44)-(47) lack square roots, have a pole at the centre,
    and mix in a spurious term. The methods page gives the right forms, and the tests derive them from the
    likelihood ratio or check them against exact distributions.

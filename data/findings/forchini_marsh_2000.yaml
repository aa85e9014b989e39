in_brief: >-
  Its first table prints powers that no test of its kind can have, and we cannot account for its last four
  tables.
overview: >-
  {% set sound, first = group('2', '*', ['*=B?', '*=SB', '*=PE']), group('1', '*', ['*=B?', '*=SB', '*=PE']) %}
  {% set dynamic, last = group(['3', '4']), group(['5', '6', '7', '8']) %} The LM columns of Tables 1 and 2
  cannot come from the paper's formula. Apart from them, {{ sound.firm | count }} of
  {{ sound.compared | count }} numbers of Table 2 reproduce, but only {{ first.firm | count }} of
  {{ first.compared | count }} of Table 1. So do {{ dynamic.firm | count }} of {{ dynamic.compared | count }}
  in Tables 3 and 4, and {{ last.firm | count }} of {{ last.compared | count }} in Tables 5-8. We found designs
  that come nearer to Tables 1, 3 and 4, but only by search, so they may not be what was run. For Tables 5-8 we
  know no cause. With their formulas corrected, the paper's two main tests do come close
  to the most power possible in its first model, a regression with autoregressive errors.
lesson: >-
  The main test of Forchini and Marsh works with autoregressive errors once its formula is corrected, but of
  their tables only Table 2, without LM, should be quoted.

findings:
- id: lm_is_zero
  title: In Tables 1 and 2 the LM statistic is zero for all data
  kind: formula error
  certainty: shown
  rank: 5
  rules_out_scan: true
  cells:
    - {table: ["1", "2"], column: "*test=LM"}
  matters: >-
    The paper's poor results for that test say nothing about it.
  evidence: >-
    Statistic (13) is the square of the sum of the residuals of the differenced regression. When the
    regressors include a linear trend, that regression has a constant, and the sum is zero. So the
    {{ own.count }} printed powers, from {{ own.all | map(attribute='printed') | min }} to
    {{ own.all | map(attribute='printed') | max }}, cannot come from (13), and we put nothing in their place.
    For the same reason (21) is constant, and BNM and BEPO are one test. We checked all three facts numerically.

- id: table_1_envelope
  title: Table 1 prints powers above the exact envelope
  kind: remark
  certainty: shown
  rank: 1
  show:
    - {table: 1, row: "rho=0.80", column: ["N=50;test=B?", "N=50;test=PE"]}
  headline: >-
    {% set tests = group('1', '*', ['*test=BN', '*test=BE', '*test=PE']) %}{% set excess = [] %}
    {% for one in tests.all %}{% set over = one.printed_value - cell('1', one.cell.row, one.cell.column[:-2] ~ 'PE').stated_value %}
    {% if over > 0.0005 + 3 * one.paper_se %}{{ excess.append(over) or '' }}{% endif %}{% endfor %}Table 1
    prints powers that no test of its kind can have in the stated model, a linear trend with autoregressive
    errors. With the root 0.8 and 50 observations, the paper's main test has the power {{ cell('1', 'rho=0.80', 'N=50;test=BN').printed }}, where the most
    possible is {{ cell('1', 'rho=0.80', 'N=50;test=PE').stated }}. Of {{ tests.count }} such powers
    {{ excess | length }} are clearly too high, by {{ excess | median | f }} in the median and at most
    {{ excess | max | f }}.
  matters: >-
    Table 1 does not describe the model that it names.
  evidence: >-
    {% set tests = group('1', '*', ['*test=BN', '*test=BE', '*test=PE']) %}{% set above = namespace(count=0) %}
    {% for one in tests.all if one.printed_value - 0.0005 - 3 * one.paper_se
    > cell('1', one.cell.row, one.cell.column[:-2] ~ 'PE').stated_value %}{% set above.count = above.count + 1 %}{% endfor %}
    {{ above.count }} of the {{ tests.count }} BNM, BEPO and PE entries exceed the exact envelope of model (48) by more
    than three standard errors, so they come from some other design. The nearest that we found by search has no constant. Table 2 has no such trouble:
    {{ group('2', '*', ['*=B?', '*=SB', '*=PE']).as_stated }} of its
    {{ group('2', '*', ['*=B?', '*=SB', '*=PE']).count }} cells other than LM agree as stated.

- id: table_1_regressors
  title: Table 1 comes nearest without its constant
  kind: departure
  certainty: found by search
  evidence: >-
    The closest reading drops the constant from the regressors, and takes the circular Durbin-Watson ratio
    for SB, although Table 2 fits the ordinary one. It gives {{ own.agree }} of {{ own.compared }} cells, against
    {{ own.as_stated }} as stated. A rival, also found by search, keeps the stated regressors and sets the first
    error to zero, but would spoil Table 2. The print does not decide between the two.

- id: table_1_rest
  title: The closest reading of Table 1 leaves some misses
  kind: unexplained
  certainty: open
  cells:
    - {table: 1, column: ["*=B?", "*=SB", "*=PE"]}
  evidence: >-
    {{ own.missed }} cells miss, by at most {{ own.worst_gap | f }}. A simulated critical value would add noise of
    about that size, but the paper does not say that it used one and Table 2 needs none, so the tolerance
    makes no allowance.

- id: tables_3_4_rough
  title: Tables 3 and 4 are too noisy for 50,000 replications
  kind: remark
  certainty: shown
  rank: 6
  headline: >-
    Tables 3 and 4, the powers in the dynamic models, are as noisy as about
    {{ group(['3', '4']).roughness.replications | hundreds }} replications would make them, not the stated
    50,000.
  matters: >-
    Small differences between their columns may be noise.
  evidence: >-
    {% set rough = group(['3', '4']).roughness %}
    Power is smooth in ρ, so the scatter of a printed column about a smooth curve measures its noise. This
    uses the print alone, and no reading of the design. About a cubic in the normal quantile of the power, the
    {{ group(['3', '4']).columns | length }} columns scatter as {{ rough.replications | hundreds }} replications
    would. The columns of one table and sample size seem to share draws; counting each such block once, the 95%
    interval is {{ rough.interval(4) | map('hundreds') | join(' to ') }}. Table 2 without LM, as a control, gives
    {{ group('2', '*', ['*=B?', '*=SB', '*=PE']).roughness.replications | hundreds }}. Sharing draws between rows, or one critical value, would make a column smoother, not noisier.

- id: tables_3_4_shifted
  title: Tables 3 and 4 seem to leave the regressors out of the data, and Table 3's rows to be one step off
  kind: departure
  certainty: found by search
  rank: 2
  show:
    - {table: ["3", "4"], row: "rho=0.80", column: ["N=50;test=BN;c=0.01", "N=50;test=DF"]}
  matters: >-
    Under the design that the paper states, many of these powers are far from the printed ones.
  evidence: >-
    {% set column = '*test=BN;c=0.01' %}
    {% macro rms(steps) %}{{ ((steps | map('square') | sum / steps | length) ** 0.5) | f }}{% endmacro %}
    {% set last = group('3', 'rho=0.98', column).all | map(attribute='printed') %} Table 3's row labelled ρ
    seems to hold the root ρ + 0.02, and the series of both tables seem to lack the term z'β, their drift. Two
    facts of the print point that way. Table 3's last row, labelled 0.98, has the powers
    {{ last | join(' and ') }}, as a unit root would give. And without a drift, BNM with c = 0.01 would have
    nearly the same power in both tables. Row by row they differ by
    {{ rms(printed_differences(group('3', '*', column), group('4', '*', column))) }} in root mean square, but
    by only
    {{ rms(printed_differences(group('3', ['rho=0.8?', 'rho=0.9[0-6]'], column), group('4', ['rho=0.8[2-8]', 'rho=0.9?'], column))) }}
    once Table 4 is moved up a row. We apply both changes to BNM, BEPO and DF, and picked them for fit. Of the
    {{ group(['3', '4'], '*', '*=BN*').compared }} BNM cells, which need nothing else,
    {{ group(['3', '4'], '*', '*=BN*').agree }} then agree, against
    {{ group(['3', '4'], '*', '*=BN*').as_stated }} as stated. Two things speak against this reading. Table 3's
    LM columns fit the stated drift and roots. And half the drift, with the rows as labelled, fits the other
    columns nearly as well.

- id: tables_3_4_leads
  title: BEPO and DF in Tables 3 and 4 fit the lead of y, not its lag
  kind: departure
  certainty: found by search
  evidence: >-
    Section 4.3 prints the lag matrix transposed in BEPO. We read BEPO so, and DF as the t ratio in a regression on the
    lead with no other regressor. With the shifted reading that gives {{ own.agree }} of {{ own.compared }} cells,
    against {{ own.as_stated }} as stated. With the true lag BEPO is about as strong as BNM or stronger, so the printed
    ranking may be a product of that transposition.

- id: tables_3_4_lm
  title: LM in Tables 3 and 4 fits the statistic with c = 0
  kind: departure
  certainty: found by search
  evidence: >-
    The paper gives no c, and as stated we take 1. With c = 0, the stated drift and the printed roots,
    {{ own.agree }} of {{ own.compared }} cells agree, against {{ own.as_stated }}.

- id: tables_3_4_replications
  title: Tables 3 and 4 probably had 5,000 replications
  kind: numerical artefact
  certainty: likely
  cells:
    - {table: 3, column: ["*=BN*", "*=BE*", "*=DF"]}
    - {table: 4}
  only_if: column_test(one.cell.table, one.cell.column, 0.05, 5000).passes
  evidence: >-
    {% macro passing(replications) %}{% set found = namespace(count=0) %}
    {% for each in group(['3', '4']).columns
    if column_test(each.cells[0].table, each.cells[0].column, 0.05, replications).passes %}
    {% set found.count = found.count + 1 %}{% endfor %}{{ found.count }}{% endmacro %}
    That is one zero less than stated, and what their scatter implies. A joint test asks whether the ten gaps
    of a column look like the noise of one simulation. Under the closest reading {{ passing(5000) }} of the
    {{ group(['3', '4']).columns | length }} columns pass it at 5,000 replications, and {{ passing(50000) }} at 50,000.
    The {{ own.explained }} misses in columns that pass, other than Table 3's LM, count as explained, and each is only as sure as the reading of
    its column. The test is weak, and a pass identifies no reading. The tolerance stays that of 50,000: a wider one
    would admit almost any reading.

- id: tables_3_4_rest
  title: The misses in four columns of Table 3 stay open
  kind: unexplained
  certainty: open
  cells:
    - {table: ["3", "4"]}
  evidence: >-
    {% macro joint(test) %}{% for length in (30, 50) %}
    {{- column_test('3', 'N=' ~ length ~ ';test=' ~ test, 0.05, 5000).statistic | f(0) }}{{ ' and ' if loop.first }}
    {%- endfor %}{% endmacro %}
    {{ own.unexplained }} misses remain. At 5,000 replications the joint statistics of BEPO with c = 1 are
    {{ joint('BE;c=1') }}, and those of LM {{ joint('LM') }}, where the limit is
    {{ column_test('3', 'N=30;test=LM', 0.05, 5000).limit | f(1) }}. We count neither LM column as explained, even if it
    passes, since nothing says why LM alone should have the stated drift and roots.

- id: saddlepoint_tables
  title: Tables 5-8 do not reproduce
  kind: unexplained
  certainty: open
  rank: 3
  cells:
    - {table: ["5", "6", "7", "8"]}
  matters: >-
    Those tables do not give the error of the approximation, though our own values show that it is small.
  evidence: >-
    {% macro failing(replications) %}{% set found = namespace(count=0) %}
    {% for each in own.columns if not each.distribution_test('alpha', replications).passes %}
    {% set found.count = found.count + 1 %}{% endfor %}{{ found.count }}{% endmacro %}
    {{ own.agree }} of {{ own.compared }} cells agree. We evaluate the corrected approximation at the exact
    quantile, and use (18) where the captions name (21), which is the same for all data in these models. Its error hardly depends on the model:
    at α = 0.4, ρ = 1 and N = 20 the four tables should show
    {% for table in '5678' %}{{ cell(table, 'alpha=0.40', 'rho=1;N=20').ours }}{{ ', ' if not loop.last }}{% endfor %},
    but print
    {% for table in '5678' %}{{ cell(table, 'alpha=0.40', 'rho=1;N=20').printed }}{{ ', ' if not loop.last }}{% endfor %}.
    The gaps are not noise: {{ failing(50000) }} of the {{ own.columns | length }} columns fail a joint test at 50,000
    replications, and {{ failing(5000) }} even at 5,000. The claim that the approximation is close holds all the same.

- id: saddlepoint_impossible
  title: No regressors could give some of the cells of Tables 5-8
  kind: remark
  certainty: shown
  cells:
    - {table: ["5", "6", "7", "8"], column: "rho=1;*"}
  evidence: >-
    {% macro outside(block) %}{% set found = namespace(count=0) %}{% for one in block.all %}
    {% set level, size = one.cell.row.split('=')[1] | float, one.cell.column.split(';')[1] %}
    {% if one.is_outside(level + cell('error_bounds', one.cell.row, size ~ ';bound=least').value,
    level + cell('error_bounds', one.cell.row, size ~ ';bound=largest').value) %}
    {% set found.count = found.count + 1 %}{% endif %}{% endfor %}{{ found.count }}{% endmacro %}
    At the unit root the saddlepoint's error depends only on the eigenvalues of the statistic, and Poincaré's separation theorem
    confines those to a box, whatever the two regressors are. @table(error_bounds) gives the extremes of the error over that box, which
    are found numerically. Of the {{ own.count }} printed cells at the unit root, {{ outside(own) }} lie outside them by more than the
    tolerance: {% for table in '5678' %}{{ outside(group(table, '*', 'rho=1;*')) }} in Table {{ table }}{{ ', ' if not loop.last }}{% endfor %}.
    So no other reading of the regressors would account for them. That is no cause, and they stay unexplained. At ρ = 0.9 we know no such bound.

- id: saddlepoint_order
  title: At the unit root the saddlepoint error does not shrink as 1/N
  kind: remark
  certainty: shown
  evidence: >-
    {% macro errors(level) %}{% for length in (20, 40, 80, 160) %}
    {{- cell('saddlepoint_error', 'N=' ~ length, 'alpha=' ~ level).value | f(4) }}{{ ', ' if not loop.last }}
    {%- endfor %}{% endmacro %}
    Section 5 says that it does, and @table(saddlepoint_error) shows that it does not. For (18) in model (48) at N = 20, 40, 80 and 160, the exact error at the 40% point
    is {{ errors('0.40') }}, and at the 5% point {{ errors('0.05') }}. A few eigenvalues dominate at every N, so the
    quadratic form never nears normality. The error stays small in the tail that the test uses.

- id: critical_values
  title: The critical values of Figures 1 and 2 are not the 5% points
  kind: unexplained
  certainty: open
  cells:
    - {table: text}
  evidence: >-
    They are printed as {{ own.all[0] }} and {{ own.all[1] }}. The paper names no level, and we assume 5%. Our figures draw
    both lines.

- id: formulas
  title: Many formulas are wrong in our copy
  kind: formula error
  certainty: shown
  rank: 4
  matters: >-
    A program that follows the printed formulas will not compute the paper's tests.
  evidence: >-
    The weight matrix of (34) has the wrong sign and its fraction inverted. Theorems 2 and 6 reject in the
    wrong tail, and (18) and (38) reject near the null. Eq. (20) has its transposes swapped, and (36) depends
    on the scale of the data. The saddlepoint formulas (44)-(47) lack square roots, have a pole at the centre,
    and mix in a spurious term. Our account of the paper gives the right forms. We derived them from the likelihood ratio, or checked them
    against exact distributions.

- id: d1_first_observation
  title: "D1: the simulated series start at exactly zero"
  kind: departure
  certainty: shown
  headline: >-
    The simulations start at u_{1} = 0, which flatters the GLS tests. With a constant, eight lags, α = 0.7 and
    {% macro power(theta) %}{% set one = cell('ii', 'stat=DFGLS;est=AR8;alpha=0.70', 'model=ma;theta=' ~ theta) %}
    {{ one.printed }} is {{ one.stated }}{% endmacro %}
    independent errors, DF-GLS power printed as {{ power('0.0') }} as stated; at the extreme, with MA(1) errors and θ = 0.8,
    {{ power('0.8') }}. Over all {{ own.count }} cells concerned, the departures move the median one by {{ own.median_shift | f(2) }}.
  evidence: >-
    {% set row = 'stat=DFGLS;est=AR8;alpha=0.70' %}
    {% set alone = group(['ii', 'iii'], ['*AR8;alpha=0.*', '*SCauto;alpha=0.*'], ['model=ma;*', 'model=ar;*']) %}
    The paper sets u_{0} = 0, so that u_{1} is a shock. The print follows u_{1} = 0. The GLS intercept is
    close to the first observation, so this hands the GLS tests the true mean. With a constant, eight lags
    and α = 0.7, DF-GLS power is printed as {{ cell('ii', row, 'model=ma;theta=0.8').printed }} at θ = 0.8; the
    departure gives {{ cell('ii', row, 'model=ma;theta=0.8').ours }} and the stated design
    {{ cell('ii', row, 'model=ma;theta=0.8').stated }}. At θ = 0 the three are
    {{ cell('ii', row, 'model=ma;theta=0.0').printed }}, {{ cell('ii', row, 'model=ma;theta=0.0').ours }} and
    {{ cell('ii', row, 'model=ma;theta=0.0').stated }}. Of the {{ alone.compared }} cells where D1 is the only
    departure, {{ alone.agree }} agree with it and {{ alone.as_stated }} without. Sizes are unaffected.

- id: d2_bartlett_weights
  title: "D2: SC(12) fits Bartlett weights, not Parzen's"
  kind: departure
  certainty: found by search
  evidence: >-
    {% set sizes = group(['ii', 'iii'], '*SC12;alpha=1.00', ['model=ma;*', 'model=ar;*']) %}
    The weights that fit best are 1 - m/13, though a neighbouring bandwidth does about as well.
    Of the {{ sizes.compared }} sizes with MA or AR errors, where no other
    departure applies, they give {{ sizes.agree }} and Parzen's {{ sizes.as_stated }}. With a trend and θ = 0.5
    the size is printed as {{ cell('iii', 'stat=PT;est=SC12;alpha=1.00', 'model=ma;theta=0.5') }}; Parzen's
    weights give {{ cell('iii', 'stat=PT;est=SC12;alpha=1.00', 'model=ma;theta=0.5').stated }}.

- id: d3_bic
  title: "D3: the print fits a BIC that picks shorter lags than Schwarz's"
  kind: departure
  certainty: found by search
  evidence: >-
    {% set sizes = group(['ii', 'iii'], '*ARBIC;alpha=1.00', ['model=ma;*', 'model=ar;*']) %}
    Our reading divides the sum of squares by its degrees of freedom, searches from no lags to eight, and
    raises the choice to three. Of the {{ sizes.compared }} sizes with MA or AR errors it gives {{ sizes.agree }},
    and Schwarz's rule over three to eight lags {{ sizes.as_stated }}. The print shows that three lags were
    mostly chosen; it does not identify the rule.

- id: d4_garch_burn_in
  title: "D4: the GARCH errors fit better with a burn-in"
  kind: departure
  certainty: found by search
  evidence: >-
    {% set sizes = group(['ii', 'iii'], ['*AR8;alpha=1.00', '*SCauto;alpha=1.00'], 'model=garch;*') %}
    The paper starts the variance at zero; we discard 100 draws first. Of {{ own.compared }} GARCH cells,
    {{ own.agree }} agree with all departures and {{ own.as_stated }} with none. In the {{ sizes.compared }} sizes
    where D4 acts alone the counts are {{ sizes.agree }} and {{ sizes.as_stated }}, so its evidence is the weakest.

- id: garch_powers
  title: Some GARCH powers are printed a little high
  kind: unexplained
  certainty: open
  cells:
    - {table: [ii, iii], row: "*alpha=0.*", column: "model=garch;*"}
  evidence: >-
    {{ own.missed }} of {{ own.compared }} miss, by up to {{ own.worst_gap | f(2) }}, with the departures.
    The print behaves as if the GARCH effect were weaker than stated.

- id: trend_limits_low
  title: The asymptotic powers with a trend are low, as in one way of simulating them
  kind: numerical artefact
  certainty: found by search
  cells:
    - {table: iii, row: ["stat=PT;*;alpha=0.*", "stat=DFGLS;*;alpha=0.*"], column: "model=asymptotic"}
  only_if: one.fits(cell('limits_at_500', one.cell.row.split(';')[-1], 'case=tau'))
  evidence: >-
    {% macro limit(table, root) %}{{ cell(table, 'stat=PT;est=AR8;alpha=' ~ root, 'model=asymptotic') }}{% endmacro %}
    {% macro at_500(case, root) %}{{ cell('limits_at_500', 'alpha=' ~ root, 'case=' ~ case).ours }}{% endmacro %}
    At c = -10 and -20 P_{T} has {{ limit('iii', '0.90') }} and {{ limit('iii', '0.80') }}, so the paper
    understates its own gain. Our limits need no simulation, and the tests check them against a closed form.
    The paper used samples of 500. At that size P_{T} with a known variance has the exact powers
    {{ at_500('tau', '0.90') }} and {{ at_500('tau', '0.80') }}, which are within the paper's noise and account for
    {{ own.explained }} of the {{ own.missed }} misses. No number is fitted, and the 5% point,
    {{ cell('limits_at_500', 'alpha=5% point', 'case=tau').value | f(2) }}, is Table I's
    {{ cell('i', 'stat=PT_tau;T=inf', 'q=0.05').printed }}. But this is the one recipe of several that fits, and with a
    constant it gives {{ at_500('mu', '0.90') }} where Table II prints
    {{ cell('ii', 'stat=PT;est=AR8;alpha=0.90', 'model=asymptotic').printed }}. And the
    {{ group('iii', 'stat=DFGLS;*', 'model=asymptotic').explained }} DF-GLS cells follow only if they were read off the
    curve of P_{T}, as their equal entries suggest.

- id: trend_efficiencies
  title: The efficiencies with a trend are low in the same way
  kind: numerical artefact
  certainty: found by search
  cells:
    - {table: text, row: "quantity=pitman_are;*"}
  only_if: one.fits(cell('efficiencies_at_500', one.cell.row.split(';')[-1], one.cell.column))
  evidence: >-
    {% set fitting = namespace(count=0) %}{% for one in own.all
    if one.fits(cell('efficiencies_at_500', one.cell.row.split(';')[-1], one.cell.column)) %}
    {% set fitting.count = fitting.count + 1 %}{% endfor %}
    With a trend the Dickey-Fuller t test has {{ cell('text', 'quantity=pitman_are;test=DF_t', 'case=tau') }}. If the envelope
    is that of P_{T} with a known variance in samples of 500, and the other tests keep their limits, it has
    {{ cell('efficiencies_at_500', 'test=DF_t', 'case=tau').value | f(2) }}. Then {{ fitting.count }} of the {{ own.count }} printed
    efficiencies agree, where {{ own.agree }} do in the limit. They took no part in choosing that recipe, but so few cells cannot
    confirm it, and with a constant it fits less well: the same test has
    {{ cell('text', 'quantity=pitman_are;test=DF_t', 'case=mu') }}, and
    {{ cell('efficiencies_at_500', 'test=DF_t', 'case=mu').value | f(2) }} by the recipe.

- id: limit_is_500
  title: The last row of Table I, panel C, looks like that of a sample of 500
  kind: numerical artefact
  certainty: likely
  cells:
    - {table: i, row: "stat=DFGLS_tau;T=inf"}
  only_if: one.fits(cell('i_at_500', 'stat=DFGLS_tau;T=500', one.cell.column))
  evidence: >-
    The 1% and 5% points are printed as {{ cell('i', 'stat=DFGLS_tau;T=inf', 'q=0.01') }} and
    {{ cell('i', 'stat=DFGLS_tau;T=inf', 'q=0.05') }}. Section 4 approximates limits by samples of 500, and at
    that size we find {{ cell('i_at_500', 'stat=DFGLS_tau;T=500', 'q=0.01').value | f(2) }} and
    {{ cell('i_at_500', 'stat=DFGLS_tau;T=500', 'q=0.05').value | f(2) }}.

- id: standard_error_bound
  title: The stated bound on simulation error cannot hold
  kind: formula error
  certainty: shown
  cells:
    - {table: text, row: "quantity=max_simulation_se;*"}
  evidence: >-
    The prose has {{ own.all[0].printed }}. With 20,000 replications a power near one half has the standard
    error {{ own.all[0].value | f(4) }}.

- id: envelope_gap
  title: With a constant, P_{T} is not always within 0.01 of the envelope
  kind: unexplained
  certainty: open
  cells:
    - {table: text, row: "quantity=max_gap_to_envelope;test=PT", column: "case=mu"}
  evidence: >-
    The largest gap is {{ cell('gaps', 'test=PT;case=mu', 'q=0.01').ours }} at the 1% level,
    {{ cell('gaps', 'test=PT;case=mu', 'q=0.025').ours }} at 2.5% and {{ cell('gaps', 'test=PT;case=mu', 'q=0.05').ours }}
    at 5%. The paper's simulation may have been too noisy to see it.

- id: table_i_point
  title: One exact critical value of Table I misses
  kind: unexplained
  certainty: open
  cells:
    - {table: i, row: "stat=PT_tau;T=100", column: "q=0.01"}
  evidence: >-
    It reads {{ own.all[0] }}, {{ own.worst_z | f(1) }} standard errors away. It may be noise or a misprint.

- id: variance_regression
  title: The variance regression (14) has no trend, in Table III too
  kind: remark
  certainty: shown
  evidence: >-
    We follow it, and {{ group('iii', 'stat=PT;est=AR*', 'model=*;*').agree }} of the
    {{ group('iii', 'stat=PT;est=AR*', 'model=*;*').compared }} simulated cells that use it agree. But P_{T} is then
    not invariant to the slope of the trend, so those rows hold for a slope of zero only. The function
    point_optimal puts the trend in.

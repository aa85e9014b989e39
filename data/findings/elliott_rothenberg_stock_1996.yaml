in_brief: >-
  Its simulations leave out the shock to the first observation, which the paper does not say and which flatters
  the new tests.
overview: >-
  {% set points, limits = group('i'), group(['ii', 'iii'], '*', 'model=asymptotic') %}{% set simulated = group(['ii', 'iii'], '*', 'model=*;*') %}
  Of its critical values {{ points.firm | count }} of {{ points.compared | count }} reproduce, and of its
  large-sample sizes and powers {{ limits.firm | count }} of {{ limits.compared | count }}. Of the
  {{ simulated.compared }} simulated results at T = 100, {{ simulated.as_stated }} agree under the stated
  design and {{ simulated.agree }} under four departures from it. One of the four is shown, and it matters: the first observation has no shock. The other three were found by search. The paper's large-sample case for its
  tests stands, but their advantage at T = 100 is smaller than printed.
lesson: >-
  The gain of Elliott, Rothenberg and Stock's tests is real, but depends more on where a series starts than
  their tables suggest.

findings:
- id: d1_first_observation
  title: The first observation of a simulated series has no shock
  kind: departure
  certainty: shown
  rank: 1
  show:
    - {table: ii, row: "stat=DFGLS;est=AR8;alpha=0.70", column: ["model=ma;theta=0.0", "model=ma;theta=0.8"]}
    - {table: ii, row: "stat=DF;est=ARBIC;alpha=0.70", column: "model=ma;theta=0.0"}
  headline: >-
    {% set one = cell('ii', 'stat=DFGLS;est=AR8;alpha=0.70', 'model=ma;theta=0.0') %}{% set alone = group(['ii', 'iii'], ['*AR8;alpha=0.*', '*SCauto;alpha=0.*'], ['model=ma;*', 'model=ar;*']) %}
    The simulations leave out the shock to the first observation, which flatters the new tests. With a constant, independent
    errors, eight lags, T = 100 and the root 0.7, the power of its main test, DF-GLS, is printed as {{ one.printed }}, and is
    {{ one.stated }} under the stated design. Over the {{ alone.count }} powers with no other departure, the
    gap is {{ alone.shifts | median | f(2) }} in the median, and at most {{ alone.shifts | max | f(2) }}.
  matters: >-
    The printed advantage of the new tests over Dickey-Fuller is larger than the stated design gives.
  evidence: >-
    {% set alone = group(['ii', 'iii'], ['*AR8;alpha=0.*', '*SCauto;alpha=0.*'], ['model=ma;*', 'model=ar;*']) %}
    The paper sets u_{0} = 0, so that the first observation u_{1} is a shock. The print follows u_{1} = 0. The
    GLS estimate of the mean is close to the first observation, so this all but hands the GLS tests the true
    mean. Of the {{ alone.compared }} powers where this is the only departure, {{ alone.agree }} agree with it
    and {{ alone.as_stated }} without. It moves them by {{ alone.shifts | median | f(2) }} in the median. The
    largest move is {{ alone.shifts | max | f(2) }}, under MA(1) errors that are strongly negatively
    correlated. Sizes are unaffected.

- id: d2_bartlett_weights
  title: SC(12) fits Bartlett's weights, not the stated ones of Parzen
  kind: departure
  certainty: found by search
  rank: 4
  matters: >-
    The rows SC(12) seem to describe another estimator than the paper names.
  evidence: >-
    {% set sizes = group(['ii', 'iii'], '*SC12;alpha=1.00', ['model=ma;*', 'model=ar;*']) %}
    The weights that fit best are 1 - m/13 at lag m, though a neighbouring bandwidth does about as well.
    Of the {{ sizes.compared }} sizes with MA or AR errors, where no other
    departure applies, they give {{ sizes.agree }} and Parzen's {{ sizes.as_stated }}. With a trend and θ = 0.5
    the size is printed as {{ cell('iii', 'stat=PT;est=SC12;alpha=1.00', 'model=ma;theta=0.5') }}; Parzen's
    weights give {{ cell('iii', 'stat=PT;est=SC12;alpha=1.00', 'model=ma;theta=0.5').stated }}.

- id: d3_bic
  title: The print fits a BIC that picks shorter lags than the stated one
  kind: departure
  certainty: found by search
  rank: 3
  matters: >-
    The rows AR(BIC) do not describe the usual BIC, though the difference is modest.
  evidence: >-
    {% set sizes = group(['ii', 'iii'], '*ARBIC;alpha=1.00', ['model=ma;*', 'model=ar;*']) %}
    Our reading divides the sum of squares by its degrees of freedom, searches from no lags to eight, and
    raises the choice to three. Of the {{ sizes.compared }} sizes with MA or AR errors it gives {{ sizes.agree }},
    and the stated rule, BIC over three to eight lags, {{ sizes.as_stated }}. The print shows that three lags were
    mostly chosen; it does not identify the rule.

- id: d4_garch_burn_in
  title: The GARCH errors fit better if their first draws are discarded
  kind: departure
  certainty: found by search
  evidence: >-
    {% set sizes = group(['ii', 'iii'], ['*AR8;alpha=1.00', '*SCauto;alpha=1.00'], 'model=garch;*') %}
    The paper starts the variance at zero; we discard 100 draws first. Of {{ own.compared }} GARCH cells,
    {{ own.agree }} agree with all departures and {{ own.as_stated }} with none. In the {{ sizes.compared }} sizes
    where this departure acts alone the counts are {{ sizes.agree }} and {{ sizes.as_stated }}, so its evidence is the weakest.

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
    understates its own gain. Our limits need no simulation, and we checked them against a closed form.
    The paper used samples of 500. At that size, by @table(limits_at_500), P_{T} with a known variance has the exact powers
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
    {{ cell('i', 'stat=DFGLS_tau;T=inf', 'q=0.05') }}. Section 4 approximates limits by samples of 500, and at that size (@table(i_at_500)) we find {{ cell('i_at_500', 'stat=DFGLS_tau;T=500', 'q=0.01').value | f(2) }} and
    {{ cell('i_at_500', 'stat=DFGLS_tau;T=500', 'q=0.05').value | f(2) }}.

- id: standard_error_bound
  title: The stated bound on simulation error cannot hold
  kind: formula error
  certainty: shown
  cells:
    - {table: text, row: "quantity=max_simulation_se;*"}
  evidence: >-
    The prose puts it below {{ own.all[0].printed | replace('<', '') }}. With 20,000 replications a power near one half has the standard
    error {{ own.all[0].value | f(4) }}.

- id: envelope_gap
  title: With a constant, P_{T} is not always within 0.01 of the envelope
  kind: unexplained
  certainty: open
  cells:
    - {table: text, row: "quantity=max_gap_to_envelope;test=PT", column: "case=mu"}
  evidence: >-
    In @table(gaps) the largest gap is {{ cell('gaps', 'test=PT;case=mu', 'q=0.01').ours }} at the 1% level,
    {{ cell('gaps', 'test=PT;case=mu', 'q=0.025').ours }} at 2.5% and {{ cell('gaps', 'test=PT;case=mu', 'q=0.05').ours }}
    at 5%. The paper's simulation may have been too noisy to see it.

- id: table_i_point
  title: One exact critical value of Table I misses
  kind: unexplained
  certainty: open
  cells:
    - {table: i, row: "stat=PT_tau;T=100", column: "q=0.01"}
  evidence: >-
    The 1% point of P_{T} with a trend at T = 100 is printed as {{ own.all[0] }}, {{ own.worst_z | f(1) }} standard errors away. It may be noise or a misprint.

- id: variance_regression
  title: The variance regression (14) has no trend, in Table III too
  kind: remark
  certainty: shown
  rank: 2
  matters: >-
    With a trend, the paper's P_{T} test changes if a slope is added to the data, which a test of this kind
    should not.
  evidence: >-
    We follow the paper, and {{ group('iii', 'stat=PT;est=AR*', 'model=*;*').agree }} of the
    {{ group('iii', 'stat=PT;est=AR*', 'model=*;*').compared }} simulated cells that use it agree. But P_{T} is then
    not invariant to the slope of the trend, so those rows hold for a slope of zero only. The version of the test that we offer to users has the trend.

- id: f_sig_samples
  title: The F-sig rule compares different samples
  kind: departure
  certainty: shown
  headline: >-
    Its F-sig lag rule compares different samples, so is no valid F test. With a valid one, the money stock's p-value in Table 7
    goes from {{ cell('7', 'series=money_stock;lag=fsig', 'stat=p_fsig').ours }} to
    {{ cell('7', 'series=money_stock;lag=fsig', 'stat=p_fsig').stated }}.
  evidence: >-
    Section 2.2 describes F tests of nested autoregressions, which need one sample. The print
    follows a rule in which each lag order keeps all the observations that it can use, so the extra
    early residuals of a shorter model count as evidence for the longer one. Of the
    {{ group(['6', '7', '8?'], ['*fsig', '*both'], 'stat=k').compared }} lag orders that Tables 6-8
    print for F-sig, that rule gives {{ group(['6', '7', '8?'], ['*fsig', '*both'], 'stat=k').agree }}
    and a valid test {{ group(['6', '7', '8?'], ['*fsig', '*both'], 'stat=k').as_stated }}. Real GNP
    gets {{ cell('6', 'series=real_gnp;lag=fsig', 'stat=k').ours }} lags instead of
    {{ cell('6', 'series=real_gnp;lag=fsig', 'stat=k').stated }}. Over all cells that use the rule,
    {{ own.agree }} of {{ own.compared }} agree with it and {{ own.as_stated }} as stated. The rule also goes
    down to no lags, as Table 7 prints for the interest rate, where the prose stops it at one.
    {% set later = group(['11', '12'], ['*fsig', '*both'], 'stat=k') %}{% if later.compared %}The consumption data
    played no part in finding the rule: it gives {{ later.agree }} of their {{ later.compared }} lag orders, and
    a valid test {{ later.as_stated }}.{% endif %}

- id: f_sig_details
  title: One choice of F-sig fits only with a degree of freedom less
  kind: departure
  certainty: found by search
  evidence: >-
    We apply the smaller count to all data, and name it only on the lines where it changes the date or the
    lags. On the paper's data that is one marginal choice, real wages in Table 8B. A slightly higher chi-square
    point would do the same.

- id: table_2a_left_tail
  title: The left tail of Table 2A is far too long at fixed lags
  kind: unexplained
  certainty: open
  cells:
    - {table: 2a, row: "T=*;k=[025]", column: ["q=0.01", "q=0.025", "q=0.05", "q=0.10", "q=0.50"]}
  headline: >-
    Do not use Table 2A's fixed-lag critical values. At T = 100 we find a 1% point of
    {{ cell('2a', 'T=100;k=0', 'q=0.01').ours }}, not {{ cell('2a', 'T=100;k=0', 'q=0.01').printed }}. The cause is unknown.
  evidence: >-
    {{ own.missed }} of these {{ own.compared }} cells miss, by up to {{ own.worst_z | f(0) }} standard
    errors. At T = 100 without lags the 1% point is printed as {{ cell('2a', 'T=100;k=0', 'q=0.01') }}.
    That is beyond even the printed t-sig point, {{ cell('2a', 'T=100;k=tsig', 'q=0.01').printed }},
    although a search over lags lengthens the tail everywhere else. Searching every date up to T - 1
    in sound arithmetic gives {{ cell('date_ranges', 'model=2;T=100;dates=all', 'q=0.01').value | f(2) }},
    so the range of dates is not the cause. One guess is that Model 2 is singular at its last dates, where
    inverting the moment matrix blindly can give wild t ratios, which a minimum picks up. We do not emulate
    that: the result would turn on an order of arithmetic that is unknown, and the guess does not say why the
    rows with a lag rule are nearly clean.

- id: limit_functional
  title: The limits of Tables 1A and 2A are the functional of Theorem 1, not a t ratio
  kind: remark
  certainty: likely
  cells:
    - {table: [1a, 2a], row: "T=inf"}
  evidence: >-
    {% set as_t_ratio = namespace(count=0) %}{% for one in own.all
    if one.fits(cell('limit_readings', 'model=' ~ one.cell.table[0] ~ ';panel=a;T=1000', one.cell.column)) %}
    {% set as_t_ratio.count = as_t_ratio.count + 1 %}{% endfor %}
    Section 3 says so and nothing is fitted, so the functional is our stated value: it takes the variance as
    known and has no one-period dummy. {{ own.agree }} of {{ own.compared }} cells agree with it, and
    {{ as_t_ratio.count }} with the t ratio at the same 1,000 steps. The reading has two limits. The asymptotic
    p-values of Table 6 follow the t ratio, which we therefore keep for every p-value. And a known variance does
    not mend Table 3A, where we keep the t ratio too.

- id: limit_trimming
  title: The limits of panels B and C fit best with 1% of dates left out at each end
  kind: departure
  certainty: found by search
  held_out:
    - {table: ["7", 8b, "10", "12"], column: "stat=p_asy*"}
  evidence: >-
    These limits need some trimming. The paper takes them from two other studies, and the only share that it
    names is 15%. In the rows T = ∞ that gives {{ group('?[bc]', 'T=inf').as_stated }} of
    {{ group('?[bc]', 'T=inf').compared }} cells, and 1% gives {{ group('?[bc]', 'T=inf').agree }}. The share was
    picked on those rows, which leaves the asymptotic p-values as a check.

- id: limit_short_sample
  title: The limits of Model 3 look like a sample of about 250
  kind: numerical artefact
  certainty: found by search
  cells:
    - {table: "3[abc]", row: "T=inf"}
  only_if: one.fits(cell('limit_readings', 'model=3;panel=' ~ one.cell.table[1] ~ ';T=250', one.cell.column))
  evidence: >-
    The 5% point of Table 3A is printed as {{ cell('3a', 'T=inf', 'q=0.05') }}, and 250 steps give
    {{ cell('limit_readings', 'model=3;panel=a;T=250', 'q=0.05').value | f(2) }}. They account for
    {{ own.explained }} of the {{ own.missed }} misses in the three panels. But the size was fitted to these very
    cells, 200 does as well, and the paper says 1,000, which remains our value.

- id: table_4_critical_value
  title: At fixed lags Table 4 fits a finite-sample critical value
  kind: departure
  certainty: found by search
  evidence: >-
    The prose says that it used the asymptotic point. With that {{ own.as_stated }} of {{ own.compared }}
    cells agree; with Table 3A's point for T = 100 and no lags, {{ own.agree }}. For instance power
    with independent errors, no lags and γ = 0.1 is printed as
    {{ cell('4', 'exp=1;k=0', 'alpha=0.8;gamma=0.1').printed }}; the two points give
    {{ cell('4', 'exp=1;k=0', 'alpha=0.8;gamma=0.1').stated }} and
    {{ cell('4', 'exp=1;k=0', 'alpha=0.8;gamma=0.1').ours }}.

- id: table_5_critical_value
  title: Table 5 names no critical value
  kind: unexplained
  certainty: open
  cells:
    - {table: 5}
  evidence: >-
    Nor does it name its range of dates. With the asymptotic point of Table 3A and 15% left out at each end,
    {{ own.agree }} of {{ own.compared }} cells agree. A slightly lower point would mend the rest, but it could only be
    fitted to these same cells, so we do not use one.

- id: trend_origin
  title: Table 8 fits a trend that counts from 1869
  kind: departure
  certainty: found by search
  evidence: >-
    In Model 2 the intercept shift depends on where the trend starts; nothing else does. For real
    wages it is printed as {{ cell('8a', 'series=real_wages;lag=both', 'stat=theta').printed }}.
    Counting from the first observation gives
    {{ cell('8a', 'series=real_wages;lag=both', 'stat=theta').stated }}, and counting from 1869 gives
    {{ cell('8a', 'series=real_wages;lag=both', 'stat=theta').ours }}.

- id: interest_rate_digit
  title: One digit of the interest rate's t ratio in Table 7 is probably wrong
  kind: misprint
  certainty: likely
  cells:
    - {table: 7, row: "series=interest_rate;lag=tsig", column: "stat=t_alpha"}
  evidence: >-
    It reads {{ own.all[0] }}, while the date, the lags, α and the break's t ratio on that line agree.
    The slip may be the scan's. It changes no conclusion.

- id: stock_price_shift
  title: The intercept shift of stock prices in Table 8A is probably garbled
  kind: scan damage
  certainty: likely
  cells:
    - {table: 8a, row: "series=stock_prices;lag=both", column: "stat=theta"}
  evidence: >-
    It reads {{ own.all[0] }}, on a page that was scanned sideways. The other legible estimates of that
    regression agree, and so does the same series' shift in Table 8B,
    {{ cell('8b', 'series=stock_prices;lag=both', 'stat=theta') }}.

- id: table_3a_repeated_block
  title: Table 3A at T = 200 looks like the draws for T = 150 again
  kind: misprint
  certainty: likely
  cells:
    - {table: 3a, row: "T=200;*"}
  only_if: one.fits(cell('3a', one.cell.row | replace('T=200', 'T=150'), one.cell.column))
  evidence: >-
    {% set steps = printed_differences(group('3a', 'T=200;*'), group('3a', 'T=150;*')) %}
    All {{ steps | length }} printed cells lie from {{ steps | min | f(2) }} to {{ steps | max | f(2) }}
    above those for T = 150, and {{ steps | select('eq', 0) | list | length }} are equal. Independent
    runs would scatter far more, and both ways. The true values are close, so few cells miss:
    {{ own.missed }}.

- id: limit_rows
  title: Some rows for T = ∞ are a little off
  kind: unexplained
  certainty: open
  cells:
    - {table: "[123][abc]", row: "T=inf"}
  evidence: >-
    {{ own.unexplained }} of {{ own.compared }} cells miss for no known reason, among them the 1% point of Table 1A,
    {{ cell('1a', 'T=inf', 'q=0.01') }}. The panels of a model seem to share their draws, so one unlucky sample
    would move many cells together.

- id: table_3b_right_tail
  title: The right tail of Table 3B wanders
  kind: unexplained
  certainty: open
  cells:
    - {table: 3b, row: "T=*;k=*", column: "q=0.9*"}
  evidence: >-
    {{ own.missed }} of {{ own.compared }} cells miss. The print is too low at T = 100, as in
    {{ cell('3b', 'T=100;k=0', 'q=0.90') }}, and too high at T = 200, as in
    {{ cell('3b', 'T=200;k=fsig', 'q=0.90') }}. Gaps that change sign with T suggest noise in draws that
    the rows share. No test uses this tail.

- id: table_4_f_sig_power
  title: The printed rejection rates of F-sig in Table 4 run high
  kind: unexplained
  certainty: open
  cells:
    - {table: 4, row: "*k=fsig"}
  evidence: >-
    The print is {{ (-own.mean_gap) | f }} above ours on average, and {{ own.missed }} of
    {{ own.compared }} cells miss. A valid F test does not mend it: {{ own.as_stated }} cells then agree,
    against {{ own.agree }}.

- id: model_2_tails
  title: With lag rules, Model 2's printed tail is a little heavy too
  kind: unexplained
  certainty: open
  cells:
    - {table: 2a, row: "*k=?sig"}
    - {table: 8a, column: "stat=p_*"}
    - {table: text, row: "sec=6;table=8a;*", column: "stat=p_*"}
  evidence: >-
    The t-sig 5% point at T = 100 is printed as {{ cell('2a', 'T=100;k=tsig', 'q=0.05') }}, and the
    stock prices' p-value accordingly as {{ cell('8a', 'series=stock_prices;lag=both', 'stat=p_tsig') }}.
    The fault of the fixed-lag rows may reach these too, but nothing shows it.

- id: lost_vintages
  title: Much of the data of Tables 9-12 is lost
  kind: missing data
  certainty: shown
  cells:
    - {table: ["9", "10", "11", "12"]}
    - {table: text, row: "sec=[78];*"}
  evidence: >-
    US output, real and nominal consumption and their price index survive in the paper's vintage. They need
    `fetch=pinned`, which also brings a substitute for every other series. In this run
    {{ own.substitute }} cells rest on substitutes and {{ own.no_data }} have no data.
    {% set tables = group(['9', '10', '11', '12']) %}{% if tables.compared %}On the paper's own data, {{ tables.agree }}
    of the {{ tables.compared }} legible cells of these tables agree.{% endif %} A result that differs on a substitute says nothing against the paper. To
    supply any series, name it as a dataset with `replaces: perron_1994/NAME`.

- id: consumption_per_head
  title: The "per capita" consumption series seem to be divided by population twice
  kind: remark
  certainty: likely
  cells:
    - {table: ["11", "12"], row: "series=*_pc_consumption;*"}
  evidence: >-
    {% set exact = group(['11', '12'], ['series=real_consumption;*', 'series=nominal_consumption;*',
    'series=consumption_price_index;*'], ['stat=Tb', 'stat=k', 'stat=t_*', 'stat=alpha']) %}
    {% macro growth(name) %}{{ cell('growth', 'series=' ~ name, 'stat=mean_pct').value | f(1) }}%{% endmacro %}
    {% set row = 'series=real_pc_consumption;lag=tsig' %}
    {% if exact.compared %}The series that the paper calls real and nominal consumption are Mehra and Prescott's,
    which are already per head: with their price index they give {{ exact.agree }} of {{ exact.compared }} printed
    dates, lags and estimates to the last digit. That much is shown. Dividing by population again comes close to the
    "per capita" lines, as in t_{α} of {{ cell('11', row, 'stat=t_alpha') }}, but the paper's own population
    series is lost, so this step is only likely. The real series grows by {{ growth('real_consumption') }} a year, and
    divided again by {{ growth('real_pc_consumption') }}. It matters, because the latter is the one consumption series
    for which Table 11 keeps the unit root (p = {{ cell('11', row, 'stat=p_tsig').printed }}), while consumption per
    head itself rejects (p {{ cell('11', 'series=real_consumption;lag=tsig', 'stat=p_tsig').printed | replace('<', '< ') }}).
    {% else %}The series that the paper calls real and nominal consumption are already per head. The evidence needs
    the data of `fetch=pinned`.{% endif %}

- id: us_slowdown
  title: The prose overstates the US slowdown
  kind: misprint
  certainty: shown
  cells:
    - {table: text, row: "sec=7;series=usa", column: "stat=growth_fall_pct"}
  evidence: >-
    It has growth fall by {{ own.all[0].printed }}%. The printed coefficients of Table 10 give
    {{ (-100 * cell('10', 'series=usa', 'stat=gamma').printed_value
    / cell('10', 'series=usa', 'stat=beta').printed_value) | f(0) }}%, and the data of this run
    {{ own.all[0].ours }}%.

- id: us_vintage
  title: Even on the paper's US vintage a few cells of Table 9 miss
  kind: unexplained
  certainty: open
  cells:
    - {table: 9, row: "series=usa;*", column: ["stat=t_gamma", "stat=alpha", "stat=p_tsig"]}
  evidence: >-
    {% if own.compared %}They read {{ own.all | join('; ') }}. The page was scanned sideways, α lies at
    the edge of its rounding, and the p-value would come from the doubtful block of Table 3A.
    {% else %}This shows only with `fetch=pinned`.{% endif %}

- id: prose_against_tables
  title: The prose contradicts the tables in three more places
  kind: remark
  certainty: shown
  cells:
    - {table: text, row: "sec=8;table=11;series=m2"}
    - {table: text, row: "sec=7;series=france", column: "stat=growth_fall_pct"}
  evidence: >-
    {% macro fall(name) %}{{ (-100 * cell('9', 'series=' ~ name ~ ';lag=both', 'stat=gamma').printed_value
    / cell('9', 'series=' ~ name ~ ';lag=both', 'stat=beta').printed_value) | f(0) }}{% endmacro %}
    It gives M2 a p-value of at most {{ cell('text', 'sec=8;table=11;series=m2', 'stat=p_max').printed }},
    where Table 11 prints up to {{ cell('11', 'series=m2;lag=both', 'stat=p_tsig').printed }}. It has French
    growth fall by {{ cell('text', 'sec=7;series=france', 'stat=growth_fall_pct').printed }}%, where Table 9's
    coefficients give {{ fall('france') }}%.
    And it dates the money stock's
    break in 1929, where t-sig gives {{ cell('6', 'series=money_stock;lag=tsig', 'stat=Tb').printed }}.

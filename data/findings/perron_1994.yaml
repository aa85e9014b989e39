in_brief: >-
  Its results on the main data set reproduce, but one table of critical values is wrong, and one rule for lags
  is not the valid test that it describes.
overview: >-
  {% set data, points, powers = group(['6', '7', '8?']), group('[123][abc]'), group(['4', '5']) %}{% set later = group(['9', '10', '11', '12']) %}
  Of its results on the Nelson-Plosser series, Tables 6-8, {{ data.firm | count }} of
  {{ data.compared | count }} reproduce. So do {{ points.firm | count }} of {{ points.compared | count }}
  critical values, and {{ powers.firm | count }} of {{ powers.compared | count }} sizes and powers. We could
  also replay the paper's own random draws, which shows that Table 2A is wrong. Its F-sig rule is not the valid
  test that it describes, and we reproduce it only by making the same slip. Much of the data of Tables 9-12 is
  lost: {% if later.compared %}only {{ later.compared }}{% else %}none{% endif %} of their {{ later.count }}
  numbers can be compared in this run. That a result reproduces does not make it robust:
  several of the rejections turn on the limit on lags.
lesson: >-
  Of Perron's working paper, prefer the t-sig results to those of F-sig, and do not use Table 2A.

findings:
- id: own_draws
  title: The paper's own random draws can be replayed
  kind: remark
  certainty: shown
  rank: 3
  matters: >-
    That lets us check many simulated numbers to their last digit, and not only within simulation error.
  evidence: >-
    {% macro count(block) %}{{ block.to_the_digit }} of {{ '{:,}'.format(block.replayed) }}{% endmacro %}
    {% set others = ['T=[678]0;*', 'T=150;*', 'T=200;*'] %}
    Section 4 names its random number generator, RAN1 of Press et al. (1986). Started from the seed -T, with y_{0} = 0 as an observation, it gives
    {{ count(group('[123][abc]')) }} legible critical values to the last printed digit, and {{ count(group('4')) }} cells in
    experiments 1, 6 and 7 of Table 4. Those counts include two blocks that the replay shows to be faulty: Table 2A
    ({{ count(group('2a')) }}) and Table 3A at T = 200 ({{ count(group('3a', 'T=200;*')) }}).
    The seed was found by search at T = 100. The other sample sizes took no part in that, and give
    {{ count(group('[123][abc]', others)) }}. Among them nothing at all was tuned on Table 1A without lags at T = 60 and 80, which gives
    {{ count(group('1a', 'T=[68]0;k=0')) }}.
    A minor finding lists the further choices that we picked for fit.
    The replay is evidence only: our values, and the verdicts, remain those of fresh draws.

- id: replay_choices
  title: The replay needs some choices that were picked for fit
  kind: remark
  certainty: found by search
  evidence: >-
    The paper does not state these, and we picked them for fit. The dates of the break end at T - 2 and start at 7, but at k + 2 in Tables 1A, 1B and 2A, at 8 in 2B and 2C,
    and at 2 in 3B at T = 200. Table 2B takes the largest t_{γ}. F-sig tests one lag at a time. In Table 4 the slope falls after
    t = 49, and the critical value and F-sig are as the findings on that table say.

- id: f_sig_samples
  title: The F-sig rule compares regressions on different samples
  kind: departure
  certainty: shown
  rank: 2
  show:
    - {table: 6, row: ["series=real_gnp;lag=fsig", "series=wages;lag=fsig"], column: ["stat=k", "stat=p_fsig"]}
    - {table: 7, row: "series=money_stock;lag=fsig", column: ["stat=k", "stat=p_fsig"]}
  headline: >-
    {% set one, block = cell('7', 'series=money_stock;lag=fsig', 'stat=p_fsig'), group(['6', '7'], '*', 'stat=p_fsig') %}
    One of its two rules for choosing lags, F-sig, compares regressions on different samples, and so is no
    valid F test. A valid one moves p-values both ways, such as the money stock's in Table 7 from
    {{ one.ours }} to {{ one.stated }}. Over the {{ block.count }} such p-values of Tables 6 and 7 the move is
    {{ block.shifts | median | f(2) }} in the median, and at most {{ block.shifts | max | f(2) }}.
  matters: >-
    It decides the result for some series: with a valid test wages reject a unit root, and the money stock does
    not.
  evidence: >-
    {% set orders = group(['6', '7', '8?'], ['*fsig', '*both'], 'stat=k') %}
    Section 2.2 describes F tests of nested autoregressions, which need one sample. The print
    follows a rule in which each lag order keeps all the observations that it can use, so the extra
    early residuals of a shorter model count as evidence for the longer one. Of the
    {{ orders.compared }} lag orders that Tables 6-8 print for F-sig, that rule gives
    {{ orders.without('f_sig_details').agree }} and a valid test {{ orders.as_stated }}. Real GNP
    gets {{ cell('6', 'series=real_gnp;lag=fsig', 'stat=k').ours }} lags instead of
    {{ cell('6', 'series=real_gnp;lag=fsig', 'stat=k').stated }}. Over all cells that use the rule,
    {{ own.agree }} of {{ own.compared }} agree with it and the variants that the minor findings describe, and {{ own.as_stated }} as stated. The rule also goes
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
    point would do the same. The F-sig rule that we offer to users does not have this change, and so picks another date there.

- id: f_sig_one_lag
  title: In the simulations F-sig tests one lag at a time
  kind: departure
  certainty: likely
  evidence: >-
    {% set rows = group(['1?', '2[bc]', '3[bc]'], '*k=fsig') %}{% set more = group('3a', 'T=1?0;k=fsig') %}
    It takes the longest order whose last lag alone passes the test, each sum of squares on its own sample. That is in
    effect what a statistic divided by its number of restrictions gives against the chi-square point. On the paper's
    own draws, outside the two faulty blocks, this rule gives {{ rows.to_the_digit + more.to_the_digit }} of
    {{ rows.replayed + more.replayed }} critical values to the digit, and the joint tests
    {{ replayed_as('rival_', rows).to_the_digit + replayed_as('rival_', more).to_the_digit }}. The choices on the data
    follow the joint tests, so the one-lag rule enters Tables 6-12 only through their p-values.

- id: table_4_f_sig
  title: In Table 4, F-sig counts four degrees of freedom less
  kind: departure
  certainty: likely
  evidence: >-
    {% set rival = replayed_as('rival_', own) %}
    The number four was picked on 8 of the {{ own.replayed }} cells that can be replayed. With it
    {{ own.replayed_within(0.005) }} of those {{ own.replayed }} come within 0.005 of the print, and without it
    {{ rival.replayed_within(0.005) }}. The other experiments took no part in that choice. On fresh draws
    {% set fresh = group('4', 'exp=[2345];k=fsig') %}{{ fresh.agree }} of their {{ fresh.compared }} cells agree with the rule, and
    {{ fresh.as_stated }} with a valid F test.

- id: table_2a_not_noise
  title: The critical values of Table 2A are wrong, and not by chance
  kind: remark
  certainty: shown
  rank: 1
  show:
    - {table: 2a, row: "T=100;k=0", column: ["q=0.01", "q=0.05", "q=0.10"]}
  cells:
    - {table: 2a, row: "T=*;k=*"}
  headline: >-
    {% set usual, column = cell('2a', 'T=100;k=0', 'q=0.05'), group('2a', 'T=*;k=*', 'q=0.05') %} Do not use
    Table 2A of this working paper, the critical values for a break in level and slope. They are too low even
    on the paper's own random draws. At T = 100 without lags the 5% point is printed as {{ usual.printed }},
    and we find {{ usual.ours }}. Over the {{ column.compared }} such 5% points the gap is
    {{ column.median_gap | f(2) }} in the median, and at most {{ column.worst_gap | f(2) }}. Our scan of this table is poor, so
    any single number may be misread.
  matters: >-
    A test of Model 2 that uses them rejects a unit root too seldom.
  evidence: >-
    Within simulation error {{ own.agree }} of these {{ own.compared }} cells agree, but the replay has no such error. On the
    paper's own draws the print is below the true quantile in {{ own.replay_gaps | select('lt', 0) | list | length }}
    of {{ own.replayed }} cells, and above it in {{ own.replay_gaps | select('gt', 0) | list | length }}. That holds in the rows with a
    lag rule too. Tables 2B and 2C use the same regressions and draws, and {{ group('2[bc]').to_the_digit }} of their
    {{ group('2[bc]').replayed }} cells replay to the digit. At T = 100 without lags the 1% point is printed as
    {{ cell('2a', 'T=100;k=0', 'q=0.01').printed }}, and its own draws give
    {{ cell('2a', 'T=100;k=0', 'q=0.01').replayed_value | f(2) }}. Of these {{ own.count }} printed numbers, {{ own.repaired }} were
    repaired from context, so a single one may be misread. Misreading would not err in one direction throughout.

- id: table_2a_left_tail
  title: The low values of Table 2A probably come from a singular date
  kind: numerical artefact
  certainty: likely
  cells:
    - {table: 2a, row: "T=*;k=*"}
  only_if: one.replay_gap < 0
  evidence: >-
    The replay shows that Tables 1A and 3A search up to the date T - 2. Model 2 is singular there, with three break terms
    for two observations, and Tables 2B and 2C cannot pick that date. Inverting the moment matrix blindly can give wild
    t ratios, which a minimum picks up. The range alone is not the cause: in @table(date_ranges) every date up to T - 1, in sound arithmetic, gives a
    1% point of {{ cell('date_ranges', 'model=2;T=100;dates=all', 'q=0.01').value | f(2) }} at T = 100 without lags. We count as
    explained the {{ own.explained }} misses whose print is below the replay. We do not emulate the fault, since the
    result would turn on an order of arithmetic that is unknown.

- id: stock_price_p_value
  title: The t-sig p-value of stock prices inherits the fault of Table 2A
  kind: numerical artefact
  certainty: likely
  cells:
    - {table: 8a, row: "series=stock_prices;lag=both", column: "stat=p_tsig"}
    - {table: text, row: "sec=6;table=8a;series=stock_prices;lag=both", column: "stat=p_tsig"}
  only_if: >-
    one.printed_value > 0.05 and cell('2a', 'T=100;k=tsig', 'q=0.05').printed_value
    < cell('8a', 'series=stock_prices;lag=both', 'stat=t_alpha').value
    < cell('2a', 'T=100;k=tsig', 'q=0.05').replayed_value
  evidence: >-
    {% set point = cell('2a', 'T=100;k=tsig', 'q=0.05') %}
    It is printed as {{ own.all[0] }}. The t ratio, {{ cell('8a', 'series=stock_prices;lag=both', 'stat=t_alpha').value | f }},
    falls short of the printed 5% point, {{ point.printed }}, but passes the one that the paper's own draws give,
    {{ point.replayed_value | f }}.

- id: limit_functional
  title: The rows T = ∞ of Tables 1A and 2A follow the limit formula of Theorem 1, not a t ratio
  kind: remark
  certainty: likely
  cells:
    - {table: [1a, 2a], row: "T=inf"}
  evidence: >-
    {% set as_t_ratio = namespace(count=0) %}{% for one in own.all
    if one.fits(cell('limit_readings', 'model=' ~ one.cell.table[0] ~ ';panel=a;T=1000', one.cell.column)) %}
    {% set as_t_ratio.count = as_t_ratio.count + 1 %}{% endfor %}
    Section 3 says so and nothing is fitted, so that formula is our stated value: it takes the variance as
    known and has no one-period dummy. {{ own.agree }} of {{ own.compared }} cells agree with it, and
    {{ as_t_ratio.count }} with the t ratio at the same 1,000 steps, which @table(limit_readings) gives. The reading has two limits. The asymptotic
    p-values of Table 6 follow the t ratio, which we therefore keep for every p-value. And a known variance does not account for Table 3A, where we keep the t ratio too.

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
    cells, 200 does as well, and the paper says 1,000, which remains our value. The draws of these rows were not recovered.

- id: table_4_critical_value
  title: At fixed lags Table 4 uses a finite-sample critical value
  kind: departure
  certainty: shown
  rank: 4
  matters: >-
    The test looks less powerful in Table 4 than the stated design makes it.
  evidence: >-
    {% set held = group('4', 'exp=6;k=?') %}
    The prose says that it used the asymptotic point, but the print follows Table 3A's point for T = 100 and no lags. On the
    paper's own draws that gives {{ own.to_the_digit }} of {{ own.replayed }} cells to the digit, and the asymptotic point
    {{ replayed_as('rival_', own).to_the_digit }}. Experiment 6 took no part in picking the replay's sign and date, and has
    {{ held.to_the_digit }} of {{ held.replayed }}. On fresh draws {{ own.agree }} of {{ own.compared }} cells agree, against
    {{ own.as_stated }} as stated. For instance power with independent errors, no lags and γ = 0.1 is printed as
    {{ cell('4', 'exp=1;k=0', 'alpha=0.8;gamma=0.1').printed }}; the stated point gives
    {{ cell('4', 'exp=1;k=0', 'alpha=0.8;gamma=0.1').stated }}, and the other
    {{ cell('4', 'exp=1;k=0', 'alpha=0.8;gamma=0.1').ours }}.

- id: table_5_critical_value
  title: Table 5 names no critical value
  kind: unexplained
  certainty: open
  cells:
    - {table: 5}
  evidence: >-
    Nor does it name its range of dates. With the asymptotic point of Table 3A and 15% left out at each end,
    {{ own.agree }} of {{ own.compared }} cells agree. A slightly lower point would account for the rest, but it could only be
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
    It is printed as {{ own.all[0] }}, while the date, the lags, α and the break's t ratio on that line agree.
    It changes no conclusion.

- id: stock_price_shift
  title: The intercept shift of stock prices in Table 8A is probably garbled
  kind: scan damage
  certainty: likely
  cells:
    - {table: 8a, row: "series=stock_prices;lag=both", column: "stat=theta"}
  evidence: >-
    It is printed as {{ own.all[0] }}, on a page that was scanned sideways. The other legible estimates of that
    regression agree, and so does the same series' shift in Table 8B,
    {{ cell('8b', 'series=stock_prices;lag=both', 'stat=theta') }}.

- id: table_3a_repeated_block
  title: Table 3A at T = 200 looks like the draws for T = 150 again
  kind: misprint
  certainty: likely
  rules_out_scan: true
  cells:
    - {table: 3a, row: "T=200;*"}
  only_if: one.fits(cell('3a', one.cell.row | replace('T=200', 'T=150'), one.cell.column))
  evidence: >-
    {% set steps = printed_differences(group('3a', 'T=200;*'), group('3a', 'T=150;*')) %}
    All {{ steps | length }} printed cells lie from {{ steps | min | f(2) }} to {{ steps | max | f(2) }}
    above those for T = 150, and {{ steps | select('eq', 0) | list | length }} are equal. Independent
    runs would scatter far more, and both ways. The replay confirms that it is not the run at T = 200, which gives {{ own.to_the_digit }} of these cells to the digit
    and {{ group('3c', 'T=200;*').to_the_digit }} of those of Table 3C. The true values are close, so few cells miss:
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

- id: own_draws_misses
  title: Some misses are just what the paper's own draws and dates give
  kind: sampling noise
  certainty: shown
  cells:
    - {table: ["1?", "2[bc]", 3c], row: "T=*;k=*"}
    - {table: "3[ab]", row: "T=1?0;*"}
    - {table: 4, row: "exp=[167];*"}
  only_if: one.cell.replays_to_the_digit
  evidence: >-
    {% set one = cell('3b', 'T=100;k=0', 'q=0.90') %}
    In these blocks {{ own.missed }} cells miss on fresh draws, and the replay gives {{ own.explained }} of them to the last
    printed digit. For instance the 90% point of Table 3B at T = 100 without lags is printed as {{ one }}, and is
    {{ one.replayed_value | f }} in the replay. No test uses that tail.

- id: table_3b_right_tail
  title: The right tail of Table 3B at T = 200 fits the paper's draws with earlier dates
  kind: sampling noise
  certainty: found by search
  cells:
    - {table: 3b, row: "T=200;*"}
  only_if: one.replay_gap | abs < 0.025
  evidence: >-
    With dates from 2 on, the replay comes within two printed units of {{ own.explained }} of the {{ own.missed }} misses,
    and gives {{ own.to_the_digit }} of the block's {{ own.replayed }} cells to the digit. But that range was picked on this very block.

- id: real_wages_limit
  title: The asymptotic p-value of real wages in Table 8A contradicts Table 2A
  kind: unexplained
  certainty: open
  cells:
    - {table: 8a, row: "series=real_wages;*", column: "stat=p_asy"}
    - {table: text, row: "sec=6;table=8a;series=real_wages;*", column: "stat=p_asy"}
  evidence: >-
    It is printed as {{ own.all[0] }}. The t ratio,
    {{ cell('8a', 'series=real_wages;lag=both', 'stat=t_alpha').printed }}, lies between the printed 1% and 2.5% points of the limit,
    {{ cell('2a', 'T=inf', 'q=0.01').printed }} and {{ cell('2a', 'T=inf', 'q=0.025').printed }}.

- id: lost_vintages
  title: Much of the data of Tables 9-12 is lost
  kind: missing data
  certainty: shown
  rank: 5
  cells:
    - {table: ["9", "10", "11", "12"]}
    - {table: text, row: "sec=[78];*"}
  matters: >-
    The paper's results on post-war output and on consumption can be checked only in part.
  evidence: >-
    Statistics are revised, and a vintage is the version of one date. Only US output, real and nominal
    consumption and their price index survive in the paper's vintage. We may not pass them on, so the complete
    run downloads them. In this run {{ own.substitute }} cells rest on substitutes and {{ own.no_data }} have
    no data. {% set tables = group(['9', '10', '11', '12']) %}{% if tables.compared %}On the paper's own data,
    {{ tables.agree }} of the {{ tables.compared }} legible cells of these tables agree.{% endif %} A result
    that differs on a substitute says nothing against the paper.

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
    {% endif %}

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
    {% if own.compared %}The break's t ratio, α and the t-sig p-value are printed as {{ own.all | join('; ') }}. The page was scanned sideways, α lies at
    the edge of its rounding, and the p-value would come from the doubtful block of Table 3A.
    {% endif %}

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

- id: f_sig_samples
  title: The F-sig rule compares different samples
  kind: departure
  certainty: shown
  headline: >-
    Its F-sig lag rule is no valid F test. With a valid one, the money stock's p-value in Table 7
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
    {{ own.agree }} of {{ own.compared }} agree with it and {{ own.as_stated }} as stated.

- id: f_sig_details
  title: On data, F-sig goes down to no lags and counts one degree of freedom less
  kind: departure
  certainty: found by search
  evidence: >-
    The prose stops the rule at one lag, but Table 7 prints none for the interest rate. The smaller
    count of degrees of freedom was chosen because it fits, and it decides one marginal choice only:
    the date and lags of real wages in Table 8B. A slightly higher chi-square point would do the same.

- id: table_2a_left_tail
  title: The left tail of Table 2A is far too long at fixed lags
  kind: numerical artefact
  certainty: likely
  cells:
    - {table: 2a, row: "T=*;k=[025]", column: ["q=0.01", "q=0.025", "q=0.05", "q=0.10", "q=0.50"]}
  headline: >-
    Do not use Table 2A's fixed-lag critical values. At T = 100 the 1% point is
    {{ cell('2a', 'T=100;k=0', 'q=0.01').ours }}, not {{ cell('2a', 'T=100;k=0', 'q=0.01').printed }}.
  evidence: >-
    {{ own.missed }} of these {{ own.compared }} cells miss, by up to {{ own.worst_z | f(0) }} standard
    errors. At T = 100 without lags the 1% point is printed as {{ cell('2a', 'T=100;k=0', 'q=0.01') }}.
    That is beyond even the printed t-sig point, {{ cell('2a', 'T=100;k=tsig', 'q=0.01').printed }},
    although a search over lags lengthens the tail everywhere else. Searching every date up to T - 1
    in sound arithmetic gives {{ cell('date_ranges', 'model=2;T=100;dates=all', 'q=0.01').value | f(2) }},
    so the range of dates is not the cause. Model 2 is singular at its last dates, where inverting
    the moment matrix blindly can give wild t ratios, which a minimum picks up. That mechanism is
    not emulated here, and does not say why the rows with a lag rule are nearly clean.

- id: limit_trimming
  title: The limits of panels B and C leave out about 1% of dates at each end
  kind: departure
  certainty: found by search
  evidence: >-
    These limits need some trimming, and the only share that the paper names is 15%. In the rows
    T = ∞ that gives {{ group('?[bc]', 'T=inf').as_stated }} of {{ group('?[bc]', 'T=inf').compared }}
    cells, and 1% gives {{ group('?[bc]', 'T=inf').agree }}. The asymptotic p-values follow suit.

- id: table_4_critical_value
  title: Table 4 does not use the asymptotic critical value at fixed lags
  kind: departure
  certainty: found by search
  evidence: >-
    The prose says that it does. With the asymptotic point {{ own.as_stated }} of {{ own.compared }}
    cells agree; with Table 3A's point for T = 100 and no lags, {{ own.agree }}. For instance power
    with independent errors, no lags and γ = 0.1 is printed as
    {{ cell('4', 'exp=1;k=0', 'alpha=0.8;gamma=0.1').printed }}; the two points give
    {{ cell('4', 'exp=1;k=0', 'alpha=0.8;gamma=0.1').stated }} and
    {{ cell('4', 'exp=1;k=0', 'alpha=0.8;gamma=0.1').ours }}.

- id: table_5_critical_value
  title: Table 5 names no critical value
  kind: departure
  certainty: found by search
  evidence: >-
    Nor does it name its range of dates; we leave out 15% at each end. The asymptotic point of
    Table 3A gives {{ own.as_stated }} of {{ own.compared }} cells, and the best-fitting point,
    a little below it, gives {{ own.agree }}.

- id: trend_origin
  title: Table 8 counts time from 1869
  kind: departure
  certainty: found by search
  evidence: >-
    In Model 2 the intercept shift depends on where the trend starts; nothing else does. For real
    wages it is printed as {{ cell('8a', 'series=real_wages;lag=both', 'stat=theta').printed }}.
    Counting from the first observation gives
    {{ cell('8a', 'series=real_wages;lag=both', 'stat=theta').stated }}, and counting from 1869 gives
    {{ cell('8a', 'series=real_wages;lag=both', 'stat=theta').ours }}.

- id: interest_rate_digit
  title: One digit of the interest rate's t ratio in Table 7 is wrong
  kind: misprint
  certainty: likely
  cells:
    - {table: 7, row: "series=interest_rate;lag=tsig", column: "stat=t_alpha"}
  evidence: >-
    It reads {{ own.all[0] }}, while the date, the lags, α and the break's t ratio on that line agree.
    The slip may be the scan's. It changes no conclusion.

- id: stock_price_shift
  title: The intercept shift of stock prices in Table 8A is garbled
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
    {{ own.missed }} of {{ own.compared }} cells miss, by at most {{ own.worst_gap | f(2) }}. We tried
    three trimmings. Panels 1A and 2A may be borrowed from a trimmed study, since the print lies
    between the trimmings: the 90% point of 1A is
    printed as {{ cell('1a', 'T=inf', 'q=0.90') }}, and 15% trimming gives
    {{ cell('date_ranges', 'model=1;T=inf;dates=trimmed', 'q=0.90').value | f(2) }}. The panels of a model
    seem to share their draws, so one unlucky sample would move many cells together.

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
  title: Most of the data of Tables 9-12 are lost
  kind: missing data
  certainty: shown
  cells:
    - {table: ["9", "10", "11", "12"]}
    - {table: text, row: "sec=[78];*"}
  evidence: >-
    Only US output is known to survive in the paper's vintage, and it needs fetch=pinned. In this run
    {{ own.substitute }} cells rest on substitutes and {{ own.no_data }} have no data. With fetch=pinned
    France, Italy, the United Kingdom, M2 and real consumption get substitutes. Nominal consumption and
    its deflator have no known source. To supply any series, name it as a dataset with
    `replaces: perron_1994/NAME`.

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
    {% else %}This shows only with fetch=pinned.{% endif %}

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

"""Made-up files in many layouts, each with the series that it holds."""

import numpy as np
import pandas as pd
from written_files import lines

N = 24
A, B, C, D = np.round(200 + 3 * np.random.default_rng(2).standard_normal((4, N)).cumsum(1), 2)
YEARS = [str(year) for year in range(1991, 1991 + N)]
Q = pd.period_range("2001Q1", periods=N, freq="Q")
M = pd.period_range("2001-01", periods=N, freq="M")
FISCAL = pd.period_range("2000-10", periods=N, freq="M")
DAYS = pd.bdate_range("2021-03-01", periods=N).strftime("%Y-%m-%d")
HOURS = pd.date_range("2021-03-01", periods=N, freq="3h")
YEARLIKE = 1900 + np.cumsum([1, 2, 1] * 8)
NAMES = list(M.strftime("%b")[:12])


def down(*columns):
    columns = [[each] * N if isinstance(each, str | int) else each for each in columns]
    return list(zip(*columns, strict=True))


def once(labels):
    labels = list(labels)
    return [each if i == 0 or each != labels[i - 1] else "" for i, each in enumerate(labels)]


def by_time(*blocks):
    return [row for rows in zip(*blocks, strict=True) for row in rows]


# The text, the first period, and the series by name.
LAYOUTS = {
    "years in brackets across, two keys": (
        lines(
            ["Country Name", "Country Code", "Series Name", *(f"{y} [YR{y}]" for y in YEARS)],
            ["Aland", "ALD", "Output", *A], ["Aland", "ALD", "Prices", *B],
            ["Borovia", "BRV", "Output", *C], ["Borovia", "BRV", "Prices", *[".."] * N],
            [], ["Data from database: Indicators"], ["Last Updated: 12/16/2020"],
        ),
        "1991", {"Aland, Output": A, "Aland, Prices": B, "Borovia, Output": C},
    ),
    "a flag column after each year": (
        lines(
            ["Area Code", "Area", *(name for y in YEARS for name in (f"Y{y}", f"Y{y}F"))],
            [7, "Aland", *(x for a in A for x in (a, "E"))],
            [9, "Borovia", *(x for b in B for x in (b, "A"))],
        ),
        "1991", {"Aland": A, "Borovia": B},
    ),
    "stems with years": (
        lines(
            ["state", *(f"gdp{y}" for y in YEARS), *(f"pop{y}" for y in YEARS)],
            ["North", *A, *B], ["South", *C, *D],
        ),
        "1991", {"North, gdp": A, "South, gdp": C, "North, pop": B, "South, pop": D},
    ),
    "merged years over quarters": (
        lines(["", *once(Q.year)], ["", *Q.strftime("Q%q")], ["Exports", *A], ["Imports", *B]),
        "2001Q1", {"Exports": A, "Imports": B},
    ),
    "years centred over roman quarters": (
        lines(
            ["", *(q.year if q.quarter == 2 else "" for q in Q)],
            ["", *["I", "II", "III", "IV"] * 6], ["Exports", *A],
        ),
        "2001Q1", {"Exports": A},
    ),
    "years, then quarters, across": (
        lines(["", *range(2001, 2007), *Q], ["Exports", *B[:6], *A]), "2001Q1", {"Exports": A},
    ),
    "years over measures": (
        lines(
            ["", *once(np.repeat(YEARS, 2))], ["Region", *["Men", "Women"] * N],
            ["North", *np.c_[A, B].ravel()], ["South", *np.c_[C, D].ravel()],
        ),
        "1991", {"North, Men": A, "South, Men": C, "North, Women": B, "South, Women": D},
    ),
    "sections across": (
        lines(["Item", *YEARS], ["Exports"], ["Goods", *A], ["Services", *B], ["Imports"],
              ["Goods", *C], ["Services", *D]),
        "1991",
        {"Exports, Goods": A, "Exports, Services": B, "Imports, Goods": C, "Imports, Services": D},
    ),
    "a wide table wrapped": (
        lines(["", *YEARS[:12]], ["Wheat", *A[:12]], ["Rye", *B[:12]], [],
              ["", *YEARS[12:]], ["Wheat", *A[12:]], ["Rye", *B[12:]]),
        "1991", {"Wheat": A, "Rye": B},
    ),
    "thirty countries across": (
        lines(["country", *YEARS], *([f"Land {chr(65 + i)}x", *(A + i)] for i in range(26))),
        "1991", {f"Land {chr(65 + i)}x": A + i for i in range(26)},
    ),
    "values across that look like years": (
        lines(["", *YEARS], ["a", *YEARLIKE], ["b", *B]),
        "1991", {"a": YEARLIKE, "b": B},
    ),
    "months down, years across": (
        lines(["Rainfall"], ["Month", 2001, 2002], *zip(NAMES, A[:12], A[12:], strict=True)),
        "2001-01", {"Rainfall": A},
    ),
    "a grid for each station": (
        lines(["station", "year", *NAMES, "Annual"],
              ["Kew", 2001, *A[:12], 1], ["Kew", 2002, *A[12:], 2],
              ["Oxford", 2001, *B[:12], 3], ["Oxford", 2002, *B[12:], 4],
              ["York", 2001, *C[:12], 5], ["York", 2002, *C[12:], 6]),
        "2001-01", {"Kew": A, "Oxford": B, "York": C},
    ),
    "a grid of quarters, newest first": (
        lines(["Year", "Qtr1", "Qtr2", "Qtr3", "Qtr4"],
              *[[2001 + i, *A[4 * i : 4 * i + 4]] for i in range(6)][::-1]),
        "2001Q1", {"value": A},
    ),
    "a grid from October": (
        lines(["Year", *FISCAL.strftime("%b")[:12]], ["2000-01", *A[:12]], ["2001-02", *A[12:]]),
        "2000-10", {"value": A},
    ),
    "a grid with spaces and numbered months": (
        lines(["YEAR", *range(1, 13)], [2001, *A[:12]], [2002, *A[12:]], delimiter="   "),
        "2001-01", {"value": A},
    ),
    "fiscal years with month names": (
        lines(["fy", "month", "y"],
              *down(FISCAL.year + (FISCAL.month > 9), FISCAL.strftime("%B"), A)),
        "2000-10", {"y": A},
    ),
    "year and period code, with averages": (
        lines(["series_id", "year", "period", "value", "footnote_codes"],
              *down("CU01", M.year, M.strftime("M%m"), A, ""), ["CU01", 2001, "M13", 5, ""],
              *down("CU02", M.year, M.strftime("M%m"), B, ""), delimiter="\t"),
        "2001-01", {"CU01": A, "CU02": B},
    ),
    "the year on a line of its own": (
        lines(["Period", "M2"], [2001, ""], *zip(NAMES, A[:12], strict=True),
              [2002, ""], *zip(NAMES, A[12:], strict=True)),
        "2001-01", {"M2": A},
    ),
    "the year on its first quarter": (
        lines(["", "gdp"],
              *down([f"{q.year} Q1" if q.quarter == 1 else f"Q{q.quarter}" for q in Q], A)),
        "2001Q1", {"gdp": A},
    ),
    "comments, and no header": (
        "# Monthly means, 2001 on\n# year month mean\n"
        + lines(*down(M.year, M.month, A), delimiter=" "),
        "2001-01", {"mean": A},
    ),
    "a decimal date beside year and month": (
        lines(["year", "month", "decimal date", "average"],
              *down(M.year, M.month, np.round(M.year + (M.month - 0.5) / 12, 4), A)),
        "2001-01", {"average": A},
    ),
    "year, month and day": (
        lines(["y", "Year", "Month", "Day"],
              *down(A, *zip(*(d.split("-") for d in DAYS), strict=True))),
        "2021-03-01", {"y": A},
    ),
    "date and time apart": (
        lines(["Date", "Time", "load"],
              *down(HOURS.strftime("%d/%m/%Y"), HOURS.strftime("%H:%M"), A)[::-1]),
        "2021-03-01 00:00", {"load": A},
    ),
    "date and hour": (
        lines(["Date", "Hour", "load"], *down(HOURS.date, HOURS.hour, A)),
        "2021-03-01 00:00", {"load": A},
    ),
    "tables side by side": (
        lines(["Date", "Gold", "", "Date", "Oil"], *down(DAYS, A, "", DAYS[::-1], B[::-1])),
        "2021-03-01", {"Gold": A, "Oil": B},
    ),
    "a header on every page": (
        lines(["year", "y"], *down(YEARS, A)[:12], [], ["year", "y"], *down(YEARS, A)[12:]),
        "1991", {"y": A},
    ),
    "a remark among the rows": (
        lines(["year", "y"], *down(YEARS, A)[:20], ["", "estimates"], *down(YEARS, A)[20:]),
        "1991", {"y": A},
    ),
    "titled tables with one header": (
        lines(["Weighted"], ["", "Lo", "Hi"], *down(M.strftime("%Y%m"), A, B), [],
              ["Equal"], ["", "Lo", "Hi"], *down(M.strftime("%Y%m"), C, D)),
        "2001-01", {"Lo, Weighted": A, "Lo, Equal": C, "Hi, Weighted": B, "Hi, Equal": D},
    ),
    "tables with their own headers": (
        lines(["year", "wheat"], *down(YEARS, A), [], ["year", "rye"], *down(YEARS, B)),
        "1991", {"wheat": A, "rye": B},
    ),
    "two tickers under two fields": (
        lines(["Price", "Close", "Close", "Open", "Open"], ["Ticker", "AA", "BB", "AA", "BB"],
              ["Date", "", "", "", ""], *down(DAYS, A, B, C, D)),
        "2021-03-01", {"Close, AA": A, "Close, BB": B, "Open, AA": C, "Open, BB": D},
    ),
    "merged groups over names": (
        lines(["", "Exports", "", "Imports", ""], ["Year", "Goods", "Services", "Goods",
              "Services"],
              *down(YEARS, A, B, C, D)),
        "1991",
        {"Goods, Exports": A, "Services, Exports": B, "Goods, Imports": C, "Services, Imports": D},
    ),
    "maturities as names": (
        lines(["Date", 1, 2, 10], *down(DAYS, A, B, C)), "2021-03-01", {"1": A, "2": B, "10": C},
    ),
    "share codes as names": (
        lines(["date", 1801, 1802, 1803], *down(DAYS, A, B, C)),
        "2021-03-01", {"1801": A, "1802": B, "1803": C},
    ),
    "id, t and y": (
        lines(["id", "t", "y"], *down(1, range(1, N + 1), A), *down(2, range(1, N + 1), B)),
        "1", {"id 1": A, "id 2": B},
    ),
    "id, t and y, by time": (
        lines(["id", "t",
              "y"], *by_time(*(down(i, range(N), y) for i, y in enumerate((A, B, C, D))))),
        "0", {"id 0": A, "id 1": B, "id 2": C, "id 3": D},
    ),
    "a panel with two variables and a constant": (
        lines(["", "code", "country", "year", "area", "gdp", "pop"],
              *down(range(N), "ALD", "Aland", YEARS, 12, A, B),
              *down(range(N, 2 * N), "BRV", "Borovia", YEARS, 40, C, D)),
        "1991", {"Aland, gdp": A, "Aland, pop": B, "Borovia, gdp": C, "Borovia, pop": D},
    ),
    "a panel with coordinates and vectors": (
        lines(["REF_DATE", "GEO", "Product", "UOM_ID", "VECTOR", "COORDINATE", "VALUE", "STATUS",
              "DECIMALS"],
              *by_time(down(M, "North", "Food", 17, "v1", "1.1", A, ["E", "", ""] * 8, 1),
                       down(M, "North", "Rent", 17, "v2", "1.2", B, "", 1),
                       down(M, "South", "Food", 18, "v3", "2.1", C, "", 2))),
        "2001-01", {"North, Food": A, "North, Rent": B, "South, Food": C},
    ),
    "a panel of two frequencies": (
        lines(["LOCATION", "FREQUENCY", "TIME", "Value", "Flag Codes"],
              *down("ALD", "A", YEARS, B, ""), *down("ALD", "Q", Q.strftime("%Y-Q%q"), A, ""),
              *down("BRV", "A", YEARS, D, "E"), *down("BRV", "Q", Q.strftime("%Y-Q%q"), C, "")),
        "2001Q1", {"ALD": A, "BRV": C},
    ),
    "a key that is written once": (
        lines(["country", "year", "y"], *down(once(["Aland"] * N), YEARS, A),
              *down(once(["Borovia"] * N), YEARS, B)),
        "1991", {"Aland": A, "Borovia": B},
    ),
    "a country that changes its name": (
        lines(["name", "iso", "year", "y"], *down(["Old"] * 12 + ["New"] * 12, "OLD", YEARS, A),
              *down("Borovia", "BRV", YEARS, B)),
        "1991", {"OLD": A, "BRV": B},
    ),
    "a panel with two-digit years": (
        lines(["firm", "date", "y"], *down("a", [f"31/12/{y[2:]}" for y in YEARS], A),
              *down("b", [f"31/12/{y[2:]}" for y in YEARS], B)),
        "1991", {"a": A, "b": B},
    ),
    "one series in long form": (
        lines(["KEY", "TIME_PERIOD", "OBS_VALUE", "DECIMALS", "UNIT_MULT"],
              *down("EXR.M", M, A, 4, 0)),
        "2001-01", {"OBS_VALUE": A},
    ),
    "dates of publication beside the periods": (
        lines(["realtime_start", "date", "value"], *down("2024-05-01", M.strftime("%Y-%m-01"), A)),
        "2001-01", {"value": A},
    ),
    "years under a heading we do not know": (
        lines(["land", "taun", "y"], *down("Aland", YEARS, A)[::-1]), "1991", {"y": A},
    ),
    "milliseconds without a header": (
        lines(*down(HOURS.as_unit("ms").astype("int64"), A)[::-1]),
              "2021-03-01 00:00", {"column 2": A},
    ),
    "numbered footnotes": (
        lines(["year", "y"], *down(YEARS, A), [], [1, "Provisional"], ["Source: Table 12", 2019]),
        "1991", {"y": A},
    ),
    "a table in HTML": (
        "<html><body><table><tr><th rowspan=2>Item<th colspan=12>2001<th colspan=12>2002<tr>"
        + "".join(f"<th>{name}" for name in NAMES * 2)
        + "<tr><td>R&amp;D" + "".join(f"<td>{a}<sup>1</sup></td>" for a in A) + "</table>",
        "2001-01", {"R&D": A},
    ),
    "series named S1 and S2": (
        lines(["year", "S1", "S2"], *down(YEARS, A, B)), "1991", {"S1": A, "S2": B},
    ),
    "quintiles": (
        lines(["year", *(f"Q{n}" for n in range(1, 6))], *down(YEARS, A, B, C, D, A)),
        "1991", {"Q1": A, "Q2": B, "Q3": C, "Q4": D, "Q5": A},
    ),
    "aggregates of money as keys": (
        lines(["year", "aggregate", "y"], *down(YEARS, "M1", A), *down(YEARS, "M2", B)),
        "1991", {"M1": A, "M2": B},
    ),
    "a steady series that could be years": (
        lines(["data", "y"], *down(1500 + np.cumsum([9, 10, 11] * 8), A)),
        "1", {"data": 1500 + np.cumsum([9, 10, 11] * 8), "y": A},
    ),
    "a population that could be seconds": (
        lines(["year", "pop"], *down(YEARS, 10**9 + np.cumsum([9_000_001, 9_100_003] * 12))),
        "1991", {"pop": 10**9 + np.cumsum([9_000_001, 9_100_003] * 12)},
    ),
    "a thirteenth month for the year": (
        lines(["MSN", "YYYYMM", "Value", "Column_Order"], *down("A", M.strftime("%Y%m"), A, 1)[:12],
              ["A", 200113, 5, 1], *down("A", M.strftime("%Y%m"), A, 1)[12:], ["A", 200213, 6, 1]),
        "2001-01", {"Value": A},
    ),
    "years before the era": (
        lines(["Entity", "Year", "y"], *down("World", range(-10, N - 10), A)), "-10", {"y": A},
    ),
    "labelled rows under codes": (
        lines(["Data Source: a warehouse"], ["", "ICP.M.U2"], ["", "Euro area prices"],
              ["Collection:", "Average"], ["Period\\Unit:", "[Index]"],
              *down(M.strftime("%Y%b"), A)[::-1]),
        "2001-01", {"ICP.M.U2": A},
    ),
    "base years beside a table across": (
        lines(["Country", *YEARS, "Base Year"], *([f"L{chr(97 + i)}",
              *(A + i), 2000 + 7 * i % 11] for i in range(20))),
        "1991", {f"L{chr(97 + i)}": A + i for i in range(20)},
    ),
    "steps of time that fall": (
        lines(["time", "y"], *down(np.arange(N) / 10, A)[::-1]), "1", {"y": A},
    ),
}  # fmt: skip

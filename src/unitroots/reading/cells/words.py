"""The calendar's words: names of months, and the headings of columns that hold time."""

import re
import unicodedata
from functools import cache, lru_cache

# English, German, French, Spanish, Italian, Portuguese, Dutch, the Nordic languages, Polish, Czech,
# Romanian, Hungarian, Turkish and Russian, without accents. Any start of three letters will do.
_MONTHS = (
    "january januar janner jaenner janvier enero gennaio janeiro januari tammikuu styczen stycznia"
    " leden ledna ianuarie ocak январь января",
    "february februar fevrier febrero febbraio fevereiro februari helmikuu luty lutego unor unora"
    " februarie subat февраль февраля",
    "march marz maerz mrz mars marzo marco maart mrt marts maaliskuu marzec marca brezen brezna"
    " martie marcius март марта",
    "april avril abril aprile huhtikuu kwiecien kwietnia duben dubna aprilie aprilis nisan"
    " апрель апреля",
    "may mai mayo maggio maio mei maj toukokuu maja kveten kvetna majus mayis маи мая",
    "june juni juin junio giugno junho kesakuu czerwiec czerwca cerven cervna iunie junius haziran"
    " июнь июня",
    "july juli juillet julio luglio julho heinakuu lipiec lipca cervenec cervence iulie julius"
    " temmuz июль июля",
    "august aout agosto augustus augusti elokuu sierpien sierpnia srpen srpna augusztus agustos"
    " август августа",
    "september septembre septiembre setiembre settembre setembro syyskuu wrzesien wrzesnia zari"
    " septembrie szeptember eylul сентябрь сентября",
    "october oktober octobre octubre ottobre outubro lokakuu pazdziernika rijen rijna octombrie"
    " ekim октябрь октября",
    "november novembre noviembre novembro marraskuu listopada listopadu noiembrie kasim"
    " ноябрь ноября",
    "december dezember decembre diciembre dicembre dezembro desember joulukuu grudzien grudnia"
    " prosinec prosince decembrie aralik декабрь декабря",
)  # fmt: skip
MONTHS = [names[:3].title() for names in _MONTHS]

YEAR = (
    r"((fiscal|financial|calendar|water|crop|ref\w*)[ _.]?)?(years?|yr)([ _.]?(ad|ce|\(\w+\)))?"
    r"|yyyy|fy|jahr|annee|an?no|jaar|vuosi|yil|год|年份?|年度|연도|년"
)
HALF = r"half([ _-]?year)?|semest(er|re)|halbjahr"
QUARTER = (
    r"quarters?|qtr|q|quartal|trimestre|kwarta(al|[lł])|kvartal|triwulan|квартал|季度|四半期|분기"
)
MONTH = r"months?|mon?|mm|mth|monat|mois|mes|mese|maand|manad|miesiac|месяц|月份?|월"
WEEK = r"(iso[ _]?)?weeks?|wk|woche|kw|semaine|semana"
DAY = r"day|dd|dy|tag|jour|dia|giorno|dag|日|일"
DAY_OF_YEAR = r"doy|yday|day[ _]?of[ _]?year"
HOUR = r"hours?([ _]?ending)?|hr|hh|he|stunde|heure|hora"
MINUTE = r"minutes?|min"
# A column under one of these headings is never a series when the file has periods.
CALENDAR = (
    r"years?|yr|jahr|annee|an?no|months?|mon|mth|monat|mois|mes|day|tag|jour|quarter|qtr|week"
    r"|(\w*[ _]|[qmy])?date[sn]?|datum|fecha|datetime|time(stamp)?|(time[ _])?period[eo]?|yq|ym"
    r"|year[ _]?(quarter|qtr|month)"
)
# Other headings of time. Some are names of series too, so the figures must bear them out.
PERIOD = (
    rf"{CALENDAR}|{YEAR}|{QUARTER}|{MONTH}|{WEEK}|data|dato|tid|zeit(raum)?|perioden|tarih|дата"
    r"|период|时间|時間|日期|日付|年月日?|날짜|일자|시점|(unix|epoch)\w*( time\w*)?|ts|dt|ds"
    r"|\w*[ _.](time(stamp)?|period|year|month|week)|(date|time|period)[ _.(].*|yy(yy)?\w+|yearmon"
    r"|jdn?|julian([ _]?day)?"
)
# Steps of time without a calendar, and then the numbers of rows.
STEP = rf"t|time|period|obs\w*|wave|step|round|trend|{CALENDAR}"
ROW_NUMBER = r"|t|n|i|no\.?|#|id|obs\w*|index|row(names)?|unnamed: 0|column \d+|time|period"
IDENTIFIER = (
    r"(\w*[ _.])?(id|code|no|nr|key|fips)|\w+(id|code)|i|unit|firm|company|country|state|region"
    r"|group|sector|industry|panel"
)
SUMMARY = (
    r"(annual|year(ly)?)( (average|avg\.?|total|mean))?|total|sum|average|avg\.?|mean|ann\.?"
    r"|jahr|insgesamt|annee"
)


def folded(text: str) -> str:
    """The text in lower case and without accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFD", text.lower().replace("\u0131", "i"))
    return unicodedata.normalize("NFC", "".join(c for c in letters if not unicodedata.combining(c)))


@lru_cache(maxsize=4096)
def is_named(pattern: str, heading: str) -> bool:
    bare = heading.removeprefix("# ").strip("<>")
    return len(heading) < 60 and bool(re.fullmatch(pattern, folded(bare)))


@cache
def _month_numbers() -> dict[str, int]:
    names = [(name, number) for number, line in enumerate(_MONTHS, 1) for name in line.split()]
    starts = {name[:size]: number for name, number in names[::-1] for size in range(3, len(name))}
    del starts["jui"]  # juin or juillet
    chinese = [*"一二三四五六七八九十", "十一", "十二"]
    return starts | dict(names) | {f"{word}月": n for n, word in enumerate(chinese, 1)}


def month_number(word: str) -> int | None:
    return _month_numbers().get(folded(word).removesuffix("."))

"""The last pages of the article: whose data it uses, and where each table came from."""

from collections.abc import Iterator, Sequence

from unitroots.audit.provenance import ResultRecord
from unitroots.report.chapters import VINTAGES, missing_series_note, sample
from unitroots.report.contents import Contents
from unitroots.report.pdf.blocks import Block, Heading, Paragraph, TitledParagraph
from unitroots.report.sheet import text_sheet
from unitroots.report.text import Style, joined, note_text, sentence, typeset, verbatim
from unitroots.report.writers.typst import table_block
from unitroots.sources.series import SourceSeries

_HEADINGS = ("File", "Jobs", "Data", "Replications", "SHA-256 of the CSV")
_ALL_COLUMNS = range(len(_HEADINGS))
_MOST_ORIGINS = 2


def _credit(members: Sequence[SourceSeries]) -> TitledParagraph:
    """The credit for the series that cite one source: their samples, the citation and the terms."""
    said = [
        f"{prefix}{each.source[name]}"
        for name, prefix in (("construction", ""), ("citation", ""), ("terms", "Terms: "))
        for each in members
        if each.source.get(name)
    ]
    samples = "; ".join(f"{each.title}, {sample(each)}" for each in members)
    origins = "; ".join(dict.fromkeys(each.origin for each in members))
    return TitledParagraph(
        verbatim(sentence(origins).removesuffix(".")),
        typeset(", ".join(dict.fromkeys(VINTAGES[each.vintage] for each in members))),
        verbatim(" ".join(map(sentence, dict.fromkeys([samples, *said])))),
    )


def data_chapter(contents: Contents) -> Iterator[Block]:
    """The chapter that credits the papers' data, and lists the series that this run lacks."""
    yield Heading(1, typeset("The papers' data"), new_page=True)
    yield Paragraph(
        typeset(
            "Statistics are revised, and a vintage is the version of one date. A substitute is"
            " another vintage or source than the paper's. It stands beside the print, and counts"
            " neither for nor against the paper."
        )
    )
    groups: dict[str, list[SourceSeries]] = {}
    for members in contents.series_by_origin:
        cited = members[0].source.get("citation") or members[0].origin
        groups.setdefault(cited, []).extend(members)
    yield from map(_credit, groups.values())
    if contents.missing_series:
        lead = verbatim("Not in this run.", Style.BOLD)
        yield Paragraph(joined([lead, note_text(missing_series_note(contents.missing_series))]))


def _data(record: ResultRecord) -> str:
    origins = dict.fromkeys(each.origin for each in record.data if each.vintage != "missing")
    return "; ".join(origins) if len(origins) <= _MOST_ORIGINS else f"{len(origins)} sources"


def _row(name: str, record: ResultRecord) -> list[str]:
    jobs = [step.name.rpartition("/")[2] for step in record.steps if step.rule == "analyse"]
    digest = next(digest for place, digest in record.outputs.items() if place.endswith(".csv"))
    # A dataset's tests draw their own, each as many as its record says.
    draws = record.replications if jobs else "see the record"
    facts = (", ".join(jobs or [record.rule]), _data(record), draws)
    return [name, *(fact or "none" for fact in facts), digest[:12]]


def _software(records: Sequence[ResultRecord]) -> Iterator[str]:
    """The commit, versions and platform: one sentence, unless the tables differ in them."""
    for git, software, platform in dict.fromkeys(
        (each.git, each.software, each.platform) for each in records
    ):
        commit = f"Commit {git}" if git.commit else sentence(str(git)).removesuffix(".")
        yield f"{commit}; {software}; {platform}."


def provenance_chapter(contents: Contents) -> Iterator[Block]:
    """The chapter that gives the jobs, data, replications and hash of every table."""
    yield Heading(1, verbatim("Provenance"), new_page=True)
    yield Paragraph(
        typeset(
            "Each table has a record beside it in the results folder, with the data, code, settings"
            " and time of every job behind it. `unitroots explain` prints that record, and"
            " `unitroots verify` checks it against the files. The data and replications below are"
            " all those of a table's jobs, which may serve other tables too."
        )
    )
    for line in _software([*contents.records.values()]):
        yield Paragraph(verbatim(line), small=True)
    folders = [
        *((each.title, each.paper, "tables/") for each in contents.comparisons),
        *((each.name, f"datasets/{each.folder}", "") for each in contents.outcomes),
        *((each.name, f"simulations/{each.folder}", "") for each in contents.simulations),
    ]
    for title, folder, inside in folders:
        rows = [
            _row(key.rpartition("/")[2], record)
            for key, record in contents.records.items()
            if key.rpartition("/")[0] == folder
        ]
        if rows:
            sheet = text_sheet(f"{title} ({folder}/{inside})", _HEADINGS, rows, words=_ALL_COLUMNS)
            yield table_block(sheet)

"""The sentences that frame the replication, for the PDF, the pages and the README alike."""

from collections import Counter
from collections.abc import Iterator, Sequence

from unitroots.audit.comparison import STANDARD_ERRORS
from unitroots.audit.counts import Scoreboard, total
from unitroots.audit.paper_record import Comparison
from unitroots.cells import ClaimOutcome
from unitroots.report import scoreboard
from unitroots.report.contents import Contents

_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
# The least share of numbers that reproduce for which each phrase is used.
_EXTENTS = (
    (0.95, "reproduces almost wholly"),
    (0.75, "reproduces for the most part"),
    (0.5, "reproduces in part"),
    (0.0, "mostly does not reproduce"),
)
_OUTCOMES = {
    ClaimOutcome.HOLDS: "hold",
    ClaimOutcome.FAILS: "do not hold",
    ClaimOutcome.OVERSTATED: "fail on the paper's own numbers as on ours",
    ClaimOutcome.CANNOT_TELL: "cannot be decided",
}
WHAT_A_UNIT_ROOT_IS = "A time series has a unit root if shocks to it never fade."


def spelt(count: int) -> str:
    """A small count as a word."""
    return _NUMBERS[count] if count < len(_NUMBERS) else str(count)


def title(contents: Contents) -> str:
    papers = contents.papers
    if not papers:
        return "Unit-root tests"
    if len(papers) == 1:
        return f"{papers[0].title}, replicated number by number"
    return f"{spelt(len(papers)).capitalize()} papers on unit roots, replicated number by number"


def share(board: Scoreboard) -> str:
    """The share of the compared numbers that reproduce on firm evidence."""
    return f"{board.firm / max(board.compared, 1):.0%}"


def extent(board: Scoreboard) -> str:
    """How much reproduces, as the verb of a sentence on one paper."""
    reproduced = board.firm / max(board.compared, 1)
    return next(words for least, words in _EXTENTS if reproduced >= least)


def how_it_fares(paper: Comparison) -> str:
    """The paragraph with which a paper's section opens."""
    board = paper.scoreboard
    return (
        f"This paper {extent(board)}. Of the {board.compared:,} numbers that we could compare,"
        f" {board.firm:,} ({share(board)}) reproduce. {paper.assessment.overview}"
    )


def what_was_done(papers: Sequence[Comparison]) -> str:
    which = papers[0].title if len(papers) == 1 else f"{spelt(len(papers))} papers"
    return (
        f"{WHAT_A_UNIT_ROOT_IS} We replicate {which} on how to test for one, by computing their"
        " results again and setting each beside the printed number."
    )


def result(board: Scoreboard) -> str:
    """The overall result in two sentences, without a term that needs defining."""
    return (
        f"Of the {board.compared:,} printed numbers that we could compare, {board.firm:,}"
        f" ({share(board)}) reproduce within simulation error. That includes"
        f" {board.firm_departures:,} that do so only once we follow what the authors evidently ran,"
        " and not what they describe."
    )


def abstract(papers: Sequence[Comparison]) -> str:
    """The abstract: what was done, how much reproduces, how each paper fares, and the caveats."""
    board = total(paper.scoreboard for paper in papers)
    fates = (
        f"{paper.title} {extent(paper.scoreboard)} ({share(paper.scoreboard)})."
        f" {paper.assessment.in_brief}"
        for paper in papers
    )
    caveat = (
        f"For {board.unexplained:,} numbers that do not reproduce we know no cause. The printed"
        " numbers were read from scans by a language model, so a single one may be misread."
    )
    return " ".join([what_was_done(papers), result(board), *fates, caveat])


def method(contents: Contents) -> dict[str, str]:
    """The paragraphs of the method, by the words with which each opens."""
    board = total(paper.scoreboard for paper in contents.papers)
    paragraphs = {
        "The software.": (
            "One program, unitroots, computes every number here and writes this text around them."
            " This run means the run of it that you are reading. By default it uses only data that"
            " we may pass on; its complete run downloads more."
        ),
        "The print.": (
            "We call each printed number a cell, and all of them the print. We had only text that"
            f" was read from scans of the papers. {scoreboard.transcription_note(board)} The code"
            " that computes our values never reads them. Where a paper's design uses tabulated"
            " critical values, ours uses the same."
        ),
        "As stated and as run.": (
            "We compute each cell as stated: under the design that the paper describes, with any"
            " wrong formula corrected. Where the authors seem to have run something else, we call"
            " that a departure, and compute the cell as run too. A departure applies to a whole"
            " table or block of cells, also where it changes only one line. Each way of filling in"
            " what a paper ran is a reading of it."
        ),
        "Agreement.": (
            f"A cell agrees if our value is within {STANDARD_ERRORS} standard errors of the print,"
            " plus half a unit of its last digit. The standard error combines the noise of the"
            " paper's simulation and of ours. Dates and numbers of lags must be equal, and a"
            " printed bound must hold. The rule is the same for every cell, and is applied to the"
            " value as run where there is one. A cell that does not agree is a miss."
        ),
        "Findings.": (
            "A finding names a departure, the cause of a miss, or another fault of a paper, and"
            " says how sure we are. A cell takes the weakest certainty among the findings that it"
            " needs. Shown and likely count as firm evidence. We say that a cell reproduces if it"
            " agrees as stated, or with a firm departure. A departure that was found by search is"
            " always counted apart, since enough tries will fit almost anything."
        ),
        "Our simulations.": (
            f"They have {contents.replication_factor:g} times the papers' replications, from the"
            f" seed {contents.seed}. Where a statistic is a ratio of quadratic forms we compute its"
            " distribution exactly, by the method of Imhof (1961). "
            + scoreboard.independence_note(board)
        ),
        "Conclusions.": (
            "We also try each paper's conclusions on our numbers. The papers seldom say how those"
            " are to be measured, so each has a threshold of ours, which we state. We chose the"
            " thresholds knowing the results, and revised a few after a first run. A conclusion is"
            " overstated if it fails on the paper's own numbers too."
        ),
    }
    if contents.series:
        paragraphs["Data."] = (
            "Where we lack the version of a series that a paper used, we may show a substitute."
            " It counts neither for nor against the paper, and we say only whether it leads to the"
            " same conclusion."
        )
    if board.replayed:
        paragraphs["The replay."] = (
            "Where we could recover the authors' random numbers, we replay their simulation."
            f" {scoreboard.replay_note(board)}"
        )
    return paragraphs


def conclusion(papers: Sequence[Comparison]) -> Iterator[str]:
    """The closing paragraphs: what holds, what a user should do, and what we cannot say."""
    board = total(paper.scoreboard for paper in papers)
    general = [claim for paper in papers for claim in paper.claims if not claim.series]
    outcomes = Counter(claim.outcome for claim in general)
    counts = [f"{outcomes[each]} {words}" for each, words in _OUTCOMES.items() if outcomes[each]]
    if elsewhere := len(general) - sum(outcomes[each] for each in _OUTCOMES):
        counts.append(f"{elsewhere} could be tried only on substitute data")
    yield (
        f"Of the printed numbers that we could compare, {share(board)} reproduce. We also tried"
        f" {len(general)} of the papers' conclusions, by thresholds of our own:"
        f" {'; '.join(counts)}. The thresholds are not equally strict, so that tally is a rough"
        " guide."
    )
    if lessons := " ".join(filter(None, (paper.assessment.lesson for paper in papers))):
        yield lessons
    yield (
        f"Our evidence has limits. {board.searched_departures:,} numbers agree only under designs"
        f" that we found by search, and {board.unexplained:,} miss for no known reason. We read"
        " scans and not the pages themselves, saw none of the figures or of the authors' programs,"
        " and did not check the proofs."
    )

"""The differences between two runs on one screen."""

import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from unitroots.audit.changes.change import Change, ChangeKind
from unitroots.audit.changes.differences import Differences
from unitroots.audit.settings import as_text

_WIDTH, _LABEL_WIDTH = 100, 14
# With two headings and three closing lines, these fill a screen of 24.
_LINES = 19
_COUNTED = {
    ChangeKind.NOISE: "moves within simulation error or rounding",
    ChangeKind.SIMULATED: "simulated numbers with no stored standard error",
    ChangeKind.WORDING: "texts",
    ChangeKind.REWRITTEN: "files with other content",
}

# The lines of each kind of change.
_Groups = Mapping[ChangeKind, Sequence[str]]


def _value(change: Change, value: object) -> str:
    if value is None and change.kind is not ChangeKind.SETTING:
        return "absent"
    if change.kind is ChangeKind.CELL and isinstance(value, float | str):
        with suppress(ValueError):
            return f"{float(value):.6g}"
    return as_text(value)


def _values(change: Change) -> str:
    """Both values. Of two long lists of names, only those that came or went."""
    both = f"{_value(change, change.old)} -> {_value(change, change.new)}"
    old, new = change.old or [], change.new or []
    if "..." not in both or not isinstance(old, list) or not isinstance(new, list):
        return both
    gone = ", ".join(str(each) for each in old if each not in new)
    come = ", ".join(str(each) for each in new if each not in old)
    phrases = [f"{word} {names}" for word, names in (("without", gone), ("with", come)) if names]
    return "; ".join([f"{len(old)} -> {len(new)} entries", *phrases])


def _line(change: Change) -> str:
    """A change on one line. If that is too long, the subject gives way and the values stay."""
    values = _values(change)
    room = max(_WIDTH - _LABEL_WIDTH - len(values) - len(": "), _WIDTH // 3)
    subject = change.subject
    if len(subject) > room:
        half = (room - len("...")) // 2
        subject = f"{subject[:half]}...{subject[-half:]}"
    return f"{subject}: {values}".replace("\n", " ")


def _code_lines(changes: Sequence[Change]) -> list[str]:
    """The release, which comes first, and one line for all the files."""
    release, *files = changes
    lines = [] if release.old == release.new else [_line(release)]
    if files:
        count = "1 file" if len(files) == 1 else f"{len(files):,} files"
        names = f"{count}: {', '.join(change.subject for change in files)}"
        lines.append(textwrap.shorten(names, _WIDTH - _LABEL_WIDTH, placeholder=" ..."))
    return lines


def _grouped(changes: Sequence[Change]) -> _Groups:
    groups = {}
    for kind in ChangeKind:
        of_kind = [change for change in changes if change.kind is kind]
        if of_kind and kind not in _COUNTED:
            is_code = kind is ChangeKind.CODE
            groups[kind] = _code_lines(of_kind) if is_code else [*map(_line, of_kind)]
    return groups


def _shares(groups: _Groups) -> Counter[ChangeKind]:
    """How many lines each kind gets. They are dealt out in turn, so every kind is seen."""
    shares = Counter[ChangeKind]()
    for rank in range(_LINES):
        for kind, lines in groups.items():
            if rank < len(lines) and shares.total() < _LINES:
                shares[kind] += 1
    return shares


def _section(title: str, groups: _Groups, shares: Mapping[ChangeKind, int]) -> Iterator[str]:
    yield title
    for kind, lines in groups.items():
        shown = list(lines[: shares[kind]])
        if len(lines) > len(shown):
            hidden = len(lines) - len(shown) + 1
            shown[-1] = f"and {hidden:,} more" if len(shown) > 1 else f"{hidden:,} changes"
        for index, line in enumerate(shown):
            yield f"  {'' if index else kind}".ljust(_LABEL_WIDTH) + line


def screen(differences: Differences) -> str:
    """The causes, then the consequences, and then what is only counted."""
    if differences.is_empty:
        return "Nothing changed: the settings, data, code, libraries and results are the same."
    causes, consequences = _grouped(differences.causes), _grouped(differences.consequences)
    shares = _shares({**causes, **consequences})
    counts = Counter(change.kind for change in differences.consequences)
    counted = [f"{words}: {counts[kind]:,}" for kind, words in _COUNTED.items() if counts[kind]]
    lines = list(_section("Causes", causes, shares)) if causes else ["Causes: none is recorded"]
    if consequences:
        lines += _section("Consequences", consequences, shares)
    else:
        lines.append("Consequences: only those counted below" if counted else "Consequences: none")
    if counted:
        lines += textwrap.wrap(f"Counted: {'; '.join(counted)}.", _WIDTH)
    return "\n".join([*lines, "--format json lists every change."])

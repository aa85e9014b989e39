"""Current FRED series, validated, and kept until the user deletes them."""

import os
import re
import warnings
from datetime import UTC, date, datetime
from pathlib import Path
from typing import Any

from unitroots.errors import InputError
from unitroots.files import file_hash, read_json, write_json, write_text
from unitroots.sources.unavailable import UnavailableError

_FEWEST_OBSERVATIONS = 10


def receipt_path(path: Path) -> Path:
    """The file beside a download that says when and from where it came."""
    return path.with_suffix(".retrieval.json")


def _check_reply(text: str, series_id: str) -> None:
    """Refuse a reply that is not this series in full. pandas-datareader would accept any."""
    lines = text.splitlines()
    if text.lstrip().startswith("<"):
        raise ValueError("the reply is an HTML page, not data")
    header = lines[0].lstrip("\ufeff").split(",") if lines else []
    if len(header) != 2 or header[1].strip().upper() != series_id.upper():
        raise ValueError(f"the reply is not this series; it starts {text[:40]!r}")
    row = re.compile(r"\d{4}-\d\d-\d\d,(\.|-?\d+(\.\d+)?([eE][-+]?\d+)?)?")
    if not text.endswith("\n") or not all(row.fullmatch(line) for line in lines[1:]):
        raise ValueError("the reply is cut off or malformed")


def _retrieve(
    series_id: str, timeout: float | None, covering: tuple[date, date] | None
) -> tuple[str, str]:
    """The checked text of a series and its address. It must span the dates in `covering`."""
    from pandas_datareader.fred import FredReader

    from unitroots.sources.web import TIMEOUT, get

    replies = []

    class CheckedReader(FredReader):  # type: ignore[misc]
        url = os.environ.get("UNITROOTS_FRED_URL") or FredReader.url

        def _get_response(self, url: str, *_: Any, **__: Any) -> bytes:
            """Fetch with our retries, since the reader's ignore Retry-After and hide the status."""
            return get(url, timeout or TIMEOUT)

        @staticmethod
        def _sanitize_response(content: bytes) -> str:
            replies.append(content.decode("utf-8", errors="replace"))
            _check_reply(replies[-1], series_id)
            return str(replies[-1])

    # Without full dates the reader silently keeps the last five years only.
    reader = CheckedReader(series_id, start="1700-01-01", end="2200-12-31")
    address = f"{reader.url}?id={series_id}"
    try:
        with warnings.catch_warnings(action="ignore"):
            days = reader.read().dropna().index
        if len(days) < _FEWEST_OBSERVATIONS:
            raise ValueError(f"the reply is too short, with {len(days)} values")
        if covering and (days[0].date() > covering[0] or days[-1].date() < covering[1]):
            raise ValueError(
                f"the reply is too short: it runs from {days[0].date()} to {days[-1].date()},"
                f" and must cover {covering[0]} to {covering[1]}"
            )
    except (OSError, ValueError, KeyError, TypeError) as error:
        cause = " ".join(str(error).split())[:300]
        raise UnavailableError(
            f"could not fetch FRED series {series_id} from {address} ({cause}). Check the id and"
            " try again, or save the series as a file and name that; for the papers' own series,"
            " run with fetch=snapshot, or with fetch=pinned and a `mirror`."
        ) from None
    return replies[-1], address


def fetch_fred(
    series_id: str,
    target: Path,
    covering: tuple[date, date] | None = None,
    timeout: float | None = None,
) -> dict[str, str]:
    """Store the series at `target` unless it is there, and return when and whence it came."""
    receipt = receipt_path(target)
    if not target.exists():
        text, address = _retrieve(series_id, timeout, covering)
        retrieved = datetime.now(UTC).isoformat(timespec="seconds")
        write_text(target, text)
        facts = {"address": address, "retrieved": retrieved, "sha256": file_hash(target)}
        write_json(receipt, {"format_version": 1, **facts})
    if not receipt.exists() or read_json(receipt)["sha256"] != file_hash(target):
        raise InputError(
            f"{target} is not the file that was retrieved for FRED series {series_id}. It was left"
            " as it is; move it away to fetch the series again."
        )
    return {name: read_json(receipt)[name] for name in ("address", "retrieved", "sha256")}

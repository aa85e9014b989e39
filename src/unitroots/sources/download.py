"""Pinned downloads: checked by SHA-256, and never left half written."""

import shutil
from pathlib import Path
from urllib.parse import quote

from unitroots.errors import InputError
from unitroots.files import file_hash, replacing
from unitroots.sources.registry import Source
from unitroots.sources.unavailable import UnavailableError
from unitroots.sources.web import MOST_BYTES, TIMEOUT, get


def is_url(address: str) -> bool:
    return address.lower().startswith(("http://", "https://"))


def address_of(source: Source, mirror: str | None) -> str:
    """Where a pinned file is fetched from: its own URL, or the mirror's folder or URL."""
    if mirror is None:
        return source.url or ""
    if is_url(mirror):
        return f"{mirror.rstrip('/')}/{quote(source.file)}"
    return str(Path(mirror) / source.file)


def fetch_pinned(
    source: Source, series: str, target: Path, mirror: str | None, timeout: float = TIMEOUT
) -> None:
    """Make `target` the pinned file. A file that is already there is checked and never changed."""
    if target.exists():
        if file_hash(target) != source.sha256:
            raise InputError(
                f"{series}: {target} is not the pinned file (its SHA-256 differs). It was left as"
                " it is; move it away to download the file again."
            )
        return
    address = address_of(source, mirror)
    way_out = (
        f"Try again, set `mirror` to a folder or base URL that holds {source.file}, or run with"
        " fetch=snapshot."
    )
    with replacing(target) as scratch:
        try:
            if is_url(address):
                scratch.write_bytes(get(address, timeout, source.size or MOST_BYTES))
            else:
                shutil.copyfile(address, scratch)
        except OSError as error:
            message = f"{series}: could not fetch {address} ({error}). {way_out}"
            raise UnavailableError(message) from None
        if (found := file_hash(scratch)) != source.sha256:
            raise UnavailableError(
                f"{series}: {address} is cut off or altered (SHA-256 {found}, expected"
                f" {source.sha256}). {way_out}"
            )

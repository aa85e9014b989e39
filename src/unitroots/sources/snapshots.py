"""Rebuilding the committed snapshots from the Debian and PyPI packages that they come out of."""

import hashlib
import io
import lzma
import re
import subprocess
import sys
import tarfile
import warnings
import zipfile
import zlib
from collections.abc import Callable
from gzip import decompress
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import rdata

from unitroots.errors import InputError
from unitroots.sources.registry import Package

Members = dict[str, bytes]

_NELSON_PLOSSER = {
    "gnp.r": "real_gnp",
    "gnp.n": "nominal_gnp",
    "gnp.pc": "real_pc_gnp",
    "ip": "industrial_production",
    "emp": "employment",
    "ur": "unemployment_rate",
    "gnp.p": "gnp_deflator",
    "cpi": "cpi",
    "wg.n": "wages",
    "wg.r": "real_wages",
    "M": "money_stock",
    "vel": "velocity",
    "bnd": "interest_rate",
    "sp": "stock_prices",
}


def _run(command: list[str], folder: Path) -> bytes:
    try:
        return subprocess.run(command, cwd=folder, check=True, capture_output=True).stdout
    except (OSError, subprocess.CalledProcessError) as error:
        detail = getattr(error, "stderr", b"").decode(errors="replace").strip() or error
        raise InputError(f"`{' '.join(command)}` failed: {detail}") from None


def package_members(name: str, package: Package, folder: Path) -> Members:
    """Download a package into `folder` unless it is there, and return its checked members."""
    folder.mkdir(parents=True, exist_ok=True)
    debian = package.registry == "debian"
    pattern = f"{name}_{package.version}_*.deb" if debian else f"{name}-{package.version}-*.whl"
    if not any(folder.glob(pattern)):
        pin = f"{name}=={package.version}"
        pip = [sys.executable, "-P", "-m", "pip", "download", "--no-deps", pin]
        _run(["apt-get", "download", f"{name}={package.version}"] if debian else pip, folder)
    archive = next(folder.glob(pattern))
    members = {}
    if debian:
        contents = _run(["dpkg-deb", "--fsys-tarfile", archive.name], folder)
        with tarfile.open(fileobj=io.BytesIO(contents)) as tar:
            for path in package.members:
                members[path] = (tar.extractfile(f"./{path}") or io.BytesIO()).read()
    else:
        with zipfile.ZipFile(archive) as wheel:
            members = {path: wheel.read(path) for path in package.members}
    for path, content in members.items():
        # Some members are pickles, so nothing is parsed before this check.
        if hashlib.sha256(content).hexdigest() != package.members[path]:
            raise InputError(f"{archive}: {path} does not have the registered SHA-256")
    return members


def _member(members: Members, ending: str) -> bytes:
    return next(content for path, content in members.items() if path.endswith(ending))


def _r_object(content: bytes, extension: str) -> Any:
    with warnings.catch_warnings(action="ignore"):
        return rdata.conversion.convert(rdata.parser.parse_data(content, extension=extension))


def _r_lazy_object(members: Members, package: str, name: str) -> Any:
    """An object from an installed R package's lazy-load database."""
    index = _r_object(_member(members, f"{package}/data/Rdata.rdx"), ".rds")
    offset, size = index["variables"][name]
    packed = _member(members, f"{package}/data/Rdata.rdb")[offset + 4 : offset + size]
    if index["compressed"][0] == 1:
        return _r_object(zlib.decompress(packed), ".rds")
    unpacker = lzma.LZMADecompressor(lzma.FORMAT_RAW, filters=[{"id": lzma.FILTER_LZMA2}])
    return _r_object(unpacker.decompress(packed[1:]), ".rds")


def _ecdat(members: Members, name: str) -> pd.DataFrame:
    return pd.read_pickle(io.BytesIO(_member(members, f"{name}.pkl.compress")), compression="xz")


def _quarterly(name: str, first_year: int, values: Any) -> pd.DataFrame:
    periods = [f"{first_year + i // 4}Q{i % 4 + 1}" for i in range(len(values))]
    return pd.DataFrame({name: np.asarray(values, dtype=float)}, index=periods)


def _nelson_plosser(members: Members) -> pd.DataFrame:
    frame = _r_object(_member(members, "nporg.rda"), ".rda")["nporg"]
    return frame.set_index("year").rename(columns=_NELSON_PLOSSER).astype(float)


def _nelson_plosser_1988(members: Members) -> pd.DataFrame:
    """Schotman and van Dijk's extension. All series but the interest rate come in logs."""
    frame = _r_object(_member(members, "npext.rda"), ".rda")["npext"]
    return frame.set_index("year").astype(float)


def _usa(members: Members) -> pd.DataFrame:
    index = _member(members, "fedstl.idx").decode("latin-1")
    offset = 0
    for name, count in re.findall(r"^(\w+) .*\n.*n = (\d+)", index, re.MULTILINE):
        if name == "gnpc96":
            values = np.frombuffer(_member(members, "fedstl.bin"), "<f4", int(count), 4 * offset)
            return _quarterly("usa", 1947, values.astype(str))
        offset += int(count)
    raise InputError("gretl-data has no series gnpc96")


def _canada(members: Members) -> pd.DataFrame:
    return _quarterly("canada", 1950, np.exp(_ecdat(members, "Tbrate")["y"]))


def _japan(members: Members) -> pd.DataFrame:
    content = _member(members, "sw_ch12.gdt")
    text = (decompress(content) if content.startswith(b"\x1f\x8b") else content).decode()
    return _quarterly("japan", 1959, re.findall(r"<obs>([\d.]+) ", text))


def _germany(members: Members) -> pd.DataFrame:
    """West German GNP: output per head times the population, less its seasonal part."""
    try:
        from statsmodels.tsa.seasonal import STL
    except ImportError:
        raise InputError("rebuilding this snapshot needs the extra unitroots[snapshots]") from None
    # To 1990Q2, before unification changes the territory.
    per_head = _r_lazy_object(members, "dynlm", "M1Germany").sel(dim_1="loggnp").values[:122]
    table = _r_lazy_object(members, "pwt", "pwt5.6")
    west = table[table["country"] == "Germany, West"]
    mid_quarters = 1960 + (np.arange(per_head.size) + 0.5) / 4
    mid_years, people = west["year"].astype(float) + 0.5, west["pop"].astype(float)
    total = per_head + np.interp(mid_quarters, mid_years, np.log(people))
    seasonal = STL(total, period=4, seasonal=7).fit().seasonal
    return _quarterly("germany", 1960, np.exp(total - seasonal))


def _us_history(members: Members) -> pd.DataFrame:
    population = _ecdat(members, "USGDPpresidents").set_index("Year")["population.K"].loc[1889:1989]
    income = pd.Series(np.exp(_ecdat(members, "Mpyr")["y"]).to_numpy(), index=range(1900, 1990))
    return pd.DataFrame({"real_pc_gnp_fs": 1e6 * income / population, "population": population})


def _annual_output(members: Members) -> pd.DataFrame:
    four, five = (
        _r_object(_member(members, f"{name}.rda"), ".rda")[name] for name in ("Raotbl4", "Raotbl5")
    )
    logs = pd.DataFrame({"france": four["fra"], "italy": five["ita"], "uk": five["ukg"]})
    return logs.map(np.exp)


_BUILDERS: dict[str, Callable[[Members], pd.DataFrame]] = {
    "nelson_plosser": _nelson_plosser,
    "npext": _nelson_plosser_1988,
    "usa": _usa,
    "canada": _canada,
    "japan": _japan,
    "germany": _germany,
    "us_history": _us_history,
    "annual_output": _annual_output,
}


def snapshot_text(name: str, members: Members) -> str:
    """The CSV text of one snapshot, built from the members of its packages."""
    frame = _BUILDERS[name](members)
    return str(frame.to_csv(index_label="period", float_format="%.8g", lineterminator="\n"))

"""The sample networks that come with the package."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from itertools import filterfalse
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ..base.file_names import is_litter
from ..base.problems import UsageError
from ..base.shipped_files import TOP
from ..base.whole_files import write_files


class Sample(NamedTuple):
    title: str
    origin: str


_FROM_HISTORY = "Model-compiled from well-known history; check it before citing it."
SAMPLES = {
    "habsburgs": Sample("The Spanish Habsburgs, down to Charles II", _FROM_HISTORY),
    "darwins": Sample("The Darwins and the Wedgwoods", _FROM_HISTORY),
    "genesis": Sample(
        "The house of Terah in Genesis",
        "Model-compiled from Genesis and Exodus 6; check it before citing it.",
    ),
    "society": Sample(
        "600 people in clans and villages, with cross-cousin marriage, adoption and godparents",
        "Simulated; nobody in it is real.",
    ),
}


def sample_name(text: str) -> str:
    name = text.lower().removeprefix("sample:")
    if name not in SAMPLES:
        raise UsageError(f"There is no sample {name!r}. Choose one of: {', '.join(SAMPLES)}.")
    return name


def sample_paths(name: str) -> list[Path]:
    """The files of a sample, its people first."""
    paths = filterfalse(is_litter, (TOP / "sample_networks" / sample_name(name)).glob("*.csv"))
    return sorted(paths, key=lambda path: (path.stem != "people", path.stem))


def copy_samples(names: Iterable[str], folder: Path) -> None:
    """Copy each sample into a folder of its name. A copy that was edited is never replaced."""
    copies = {folder / name / path.name: path for name in names for path in sample_paths(name)}
    write_files(
        {copy: partial(_copy, original) for copy, original in copies.items()},
        ours=lambda copy: copy.read_bytes() == copies[copy].read_bytes(),
    )


def _copy(original: Path, stream: BinaryIO) -> None:
    stream.write(original.read_bytes())

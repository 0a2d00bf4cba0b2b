"""Read as `check` does, which must go on past errors in order to list them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..genealogy.network import Network
from ..options.reading import ReadOptions
from .mapping import with_mapping
from .reading import read_with


def read_past_errors(inputs: Sequence[Any], options: ReadOptions) -> Network:
    """The network records the options that the user gave, and not the one added here."""
    network = read_with(inputs, replace(options, skip_errors=True))
    return replace(network, reading=tuple(with_mapping(options).arguments()))

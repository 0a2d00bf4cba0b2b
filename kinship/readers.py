"""A released import path of `kinship.read`. The readers are in `formats`."""

from .formats.reading import read

__all__ = ["read"]

"""Compiling, threads and the guard on memory, for this package and for `kinship`."""

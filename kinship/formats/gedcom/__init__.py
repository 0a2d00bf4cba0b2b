"""GEDCOM."""

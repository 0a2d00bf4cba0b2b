"""The tables and columns of a converted network."""

from __future__ import annotations

FORMAT, VERSION = "kinship-junctions network", 1
FIXED = {
    "People": ("id", "name", "sex", "father", "mother", "placeholder"),
    "Marriages": ("spouse_1", "spouse_2"),
    "Relations": ("from", "relation", "to", "role"),
}
ATTRIBUTE = "attribute: "
"""Stands before the header of an attribute that would be taken for something else."""
ROLES = ("", "father", "mother")
DATE_COLUMNS = {
    "birth_column": "birth column",
    "death_column": "death column",
    "marriage_date_column": "marriage date column",
}

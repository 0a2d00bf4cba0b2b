"""The XML in which Gramps exports and backs up a family tree."""

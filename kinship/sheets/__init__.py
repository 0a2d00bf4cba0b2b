"""Cells to and from text files and workbooks. Nothing here knows of people."""

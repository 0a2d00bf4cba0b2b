"""The `Network` and what is derived from it. Nothing here knows of files."""

"""The sizes beyond which input is refused at once, well above any real genealogy."""

from __future__ import annotations

from .problems import DataError

PEOPLE = 20_000_000
FILE_BYTES = 4 * 2**30
"""Of a file, and of what a workbook unpacks to."""
ROWS = 100_000_000
COLUMNS = 16_384
EMPTY_CELLS = 30_000_000
"""In the rectangle from a sheet's first cell to its last, if few of them are filled."""
PACKING = 400
"""How many times its own size a workbook may unpack to, once past `SMALL_BYTES`."""
SMALL_BYTES = 200 * 2**20


def check_people(count: int, file: str) -> None:
    check(count, PEOPLE, "people", file)


def check(count: int, limit: int, what: str, file: str, mend: str = "") -> None:
    """Refuse a file that has more than `limit` of something."""
    if count > limit:
        message = f"This has {count:,} {what}, and the limit is {limit:,}. {mend}"
        raise DataError.one("limit", message.strip(), file=file)


def check_spread(rows: int, columns: int, size: int, file: str) -> None:
    """Refuse a vast rectangle of cells that `size` bytes of content leave nearly empty."""
    if rows * columns > max(EMPTY_CELLS, size):
        raise DataError.one(
            "limit",
            f"The cells are spread over {rows:,} rows and {columns:,} columns, nearly all empty. "
            "Delete whatever lies far to the right of the table or below it.",
            file=file,
        )

"""Files that systems and office programs leave in a folder, unasked and mostly unseen."""

from __future__ import annotations

import os
import re

# macOS keeps ._NAME beside each file on a USB stick or a shared disk. Excel keeps ~$NAME, and
# LibreOffice .~lock.NAME#, beside a workbook that is open.
_LITTER = re.compile(r"(\._|~\$|\.~lock\.).*|\.ds_store|__macosx|desktop\.ini|thumbs\.db")


def is_litter(path: str | os.PathLike[str]) -> bool:
    """Whether a file is such, and so neither the user's data nor one of our results.

    >>> is_litter("field/Thumbs.db"), is_litter("._people.csv"), is_litter("_people.csv")
    (True, True, False)
    """
    return bool(_LITTER.fullmatch(os.path.basename(path).lower()))

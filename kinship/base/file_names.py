"""Names that are no user's: those that Windows forbids, and those of files left unasked."""

from __future__ import annotations

import os
import re

# macOS keeps ._NAME beside each file on a USB stick or a shared disk. Excel keeps ~$NAME, and
# LibreOffice .~lock.NAME#, beside a workbook that is open.
_LITTER = re.compile(r"(\._|~\$|\.~lock\.).*|\.ds_store|__macosx|desktop\.ini|thumbs\.db")
_FORBIDDEN = re.compile(r'[<>:"|?*]|^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)', re.IGNORECASE)


def is_litter(path: str | os.PathLike[str]) -> bool:
    """Whether a system or an office program left this file, which is neither data nor a result.

    >>> is_litter("field/Thumbs.db"), is_litter("._people.csv"), is_litter("_people.csv")
    (True, True, False)
    """
    return bool(_LITTER.fullmatch(os.path.basename(path).lower()))


def forbidden_part(name: str) -> str:
    """What Windows would not accept in a file's name: a sign, or the name of a device.

    >>> forbidden_part("12:30.html"), forbidden_part("Aux.xlsx"), forbidden_part("auxiliary.xlsx")
    (':', 'Aux', '')
    """
    return found[0] if (found := _FORBIDDEN.search(name)) else ""

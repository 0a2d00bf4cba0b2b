"""Whether a source calls a union a marriage, by the word that it uses."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import pandas as pd

from ..base.arrays import Array
from .columns import MARRIED, UNMARRIED, UNSTATED, Marriages, Origin
from .network import Network
from .words.spelling import entries, words

STATUS_NAMES = ("unstated", "married", "unmarried")
"""By status code, as our own files spell them."""

# Without case, accents or spaces. Codes such as `U` or `0` are left out, since they mean different
# things in different files, and so are `common law` and `civil union`: the user must judge those.
_MARRIED = entries(
    """
    married marriage marr wed wedded remarried divorced divorce widowed widow widower annulled
    spouse spouses civil religious civil_marriage religious_marriage customary_marriage
    currently_married formerly_married
    marie mariee maries mariees mariage divorcee divorces veuf veuve epoux
    casado casada casados casamento casamiento matrimonio divorciado divorciada divorciados
    viuvo viuva viudo viuda sposato sposata sposati coniugati divorziati
    verheiratet ehe heirat geschieden verwitwet gehuwd getrouwd huwelijk gescheiden gift
    """
) | {"".join(words(word)) for word in ("брак", "женат", "замужем", "в браке", "развод")}
_UNMARRIED = entries(
    """
    unmarried not_married never_married non_married no_marr no_marriage nmr unwed single
    unmarried_partners unmarried_couple non_marital extramarital coparents friends partners
    cohabiting cohabitation cohabitants living_together living_apart_together concubinage
    affair liaison lover lovers engaged betrothed
    non_marie non_mariee non_maries pas_maries union_libre celibataire hors_mariage fiances
    nao_casado nao_casada nao_casados solteiro solteira solteiros concubinato amantes
    no_casado no_casada no_casados soltero soltera solteros non_sposati conviventi convivenza
    unverheiratet nicht_verheiratet ledig unehelich nichtehelich verlobt
    ongehuwd niet_gehuwd niet_getrouwd samenwonend ugift ogift sambo samboer
    """
) | {"".join(words(word)) for word in ("не женаты", "не в браке", "вне брака", "сожительство")}
_UNSTATED = entries(
    """
    unstated unknown not_known unspecified na other private separated
    inconnu separe separes desconhecido desconocido separado separados unbekannt getrennt onbekend
    """
)
_GEDCOM_TAG = re.compile("^(TYPE|_M?STAT) ")
_STATUSES = {
    **dict.fromkeys(_MARRIED, MARRIED),
    **dict.fromkeys(_UNMARRIED, UNMARRIED),
    **dict.fromkeys(_UNSTATED, UNSTATED),
}


@lru_cache(maxsize=1024)
def status_of(word: str) -> int | None:
    """MARRIED, UNMARRIED or UNSTATED, or None for a word that we do not know.

    A marriage that has ended was a marriage.

    >>> [status_of(word) for word in ("Divorced", "non mariés", "?", "levirate")]
    [1, 2, 0, None]
    """
    key = "".join(words(_GEDCOM_TAG.sub("", word)))
    return _STATUSES.get(key) if key else UNSTATED


def statuses(column: pd.Series | Sequence[str]) -> Array:
    """The status that each word stands for, as int8. One that we do not know says nothing."""
    codes, distinct = pd.factorize(pd.Series(column, dtype="str"))
    return np.array([status_of(word) or UNSTATED for word in distinct], np.int8)[codes]


def all_unions(network: Network) -> Marriages:
    """The marriages, and after them the unions that are none."""
    wed, rest = network.marriages, network.unmarried
    if not len(rest.first):
        return wed
    return Marriages(
        np.append(wed.first, rest.first),
        np.append(wed.second, rest.second),
        pd.concat([wed.attributes, rest.attributes], ignore_index=True),
        np.append(wed.year, rest.year),
        Origin(
            np.append(wed.origin.source, rest.origin.source),
            np.append(wed.origin.row, rest.origin.row),
        ),
        np.append(wed.status, rest.status),
        wed.word.append(rest.word),
        wed.date_column,
    )

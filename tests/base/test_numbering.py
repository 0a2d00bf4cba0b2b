import random

import pyarrow as pa
import pytest

from kinship.base.numbering import first_positions, numbered


@pytest.mark.parametrize("odd", ["7", "0", "007", "00", "", "-7", "x", "٧", "99999999", "1" * 12])
def test_numbers_and_texts_are_looked_up_alike(odd):
    rng = random.Random(odd)
    texts, values = ([str(rng.randrange(2000)) for _ in range(1500)] + [odd, "7"] for _ in range(2))
    column = pa.array(texts, pa.large_string())
    for known in values, values[:-2]:
        expected = [known.index(text) if text in known else -1 for text in texts]
        assert first_positions(column, pa.array(known, pa.large_string())).tolist() == expected
    codes, firsts = numbered(column)
    distinct = list(dict.fromkeys(texts))
    assert firsts.tolist() == list(map(texts.index, distinct))
    assert codes.tolist() == list(map(distinct.index, texts))

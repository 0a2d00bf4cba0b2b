import random

import pyarrow as pa
import pytest

from kinship.base.numbering import first_positions, numbered


@pytest.mark.parametrize("odd", ["7", "0", "007", "00", "", "-7", "x", "٧", "99999999", "1" * 12])
@pytest.mark.parametrize("form", ["{}", "P{}", "É-1/{:03}"])
def test_numbers_and_texts_are_looked_up_alike(odd, form):
    rng = random.Random(odd)
    prefix = form.partition("{")[0]
    others = [prefix + odd, odd, "Q7", "ж7", prefix + "7", form.format(7)]
    texts, values = ([form.format(rng.randrange(2000)) for _ in range(1100)] + others for _ in "ab")
    column = pa.array(texts, pa.large_string())
    for known in values, values[:-2]:
        expected = [known.index(text) if text in known else -1 for text in texts]
        assert first_positions(column, pa.array(known, pa.large_string())).tolist() == expected
    codes, firsts = numbered(column)
    distinct = list(dict.fromkeys(texts))
    assert firsts.tolist() == list(map(texts.index, distinct))
    assert codes.tolist() == list(map(distinct.index, texts))


@pytest.mark.parametrize("form", ["P{}", "{0}x{0}y"])
def test_a_column_in_pieces_is_numbered_as_one(form, monkeypatch):
    monkeypatch.setattr("kinship.base.numbering._AT_ONCE", 300)
    rng = random.Random(1)
    texts = [form.format(rng.randrange(900)) if i % 50 else f"odd {i % 7}" for i in range(2000)]
    column = pa.chunked_array([texts[:700], [], texts[700:]], pa.large_string())
    distinct = list(dict.fromkeys(texts))
    assert numbered(column)[0].tolist() == list(map(distinct.index, texts))
    assert first_positions(column, column).tolist() == list(map(texts.index, texts))

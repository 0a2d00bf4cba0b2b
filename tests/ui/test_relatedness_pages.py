import kinship
from tests.shared import CASES
from tests.ui.visit import (
    answer,
    click,
    command,
    diagrams,
    go,
    labelled,
    run,
    tables,
    upload,
    visit,
    words,
)


def test_how_related_each_village_is():
    app = visit("relatedness", "sample:society")
    run(labelled(app.selectbox, "Group people by").select("village"))
    assert "for two people of the same village" in words(app)
    assert "Hilltop and Lakeshore" in diagrams(app)[0]
    assert tables(app)[0]["People"].astype(int).sum() == 600
    run(labelled(app.multiselect, "Only people with").select("clan"))
    run(labelled(app.multiselect, "Is any of").select("Otter"))
    assert tables(app)[0]["People"].astype(int).sum() < 300 and "clan: Otter" in words(app)
    assert "--where clan=Otter --by village" in command(app)

    network = kinship.read("sample:society")
    village = network.to_frame().set_index("id")["village"]
    pairs = kinship.relatedness(network, where={"clan": "Otter"}).pairs.query("kinship > 0")
    ends = zip(village[pairs.id_1], village[pairs.id_2], strict=True)
    count = sum({a, b} == {"Hilltop", "Riverside"} for a, b in ends)
    click(app, '["Hilltop", "Riverside"]', "pick")
    assert count > 1 and f"{count:,} pairs of kin between Hilltop and Riverside" in words(app)


def test_people_are_chosen_by_a_range():
    app = visit("relatedness", "sample:darwins", view="A row for each person")
    run(labelled(app.multiselect, "Only people with").select("born"))
    run(app.slider[0].set_range(app.slider[0].min, 1731))
    assert tables(app)[0]["Person"].tolist() == ["Erasmus Darwin (1)", "Josiah Wedgwood (4)"]
    assert tables(app)[0]["born"].tolist() == ["1731", "1730"]


def test_a_table_of_pairs_is_spoken_of_as_pairs_and_its_columns_are_asked_for():
    app = visit("couples", "sample:darwins", view="My own pairs")
    upload(app, "A table of pairs", food_csv=b"giver,receiver,kg\n23,19,2.5\n4,4,1\n19,23,1\n")
    assert "2 pairs of food.csv" in words(app) and "paired with themself" in words(app)
    assert "Related pairs 2" in words(app) and tables(app)[0]["kg"].tolist() == ["2.5", "1"]
    upload(app, "A table of pairs", odd_csv=b"p,q,r\n23,19,4\n19,23,8\n")
    assert not tables(app)
    assert "Pairs 2" in words(answer(app)) and "--pair-columns" in command(app)


def test_several_relations_are_followed_together():
    app = visit("couples", CASES / "godparents.csv")
    run(labelled(app.multiselect, "Follow").set_value(["birth"]))
    run(labelled(app.multiselect, "Follow").select("godparent"))
    click(app, "Diagram")
    assert "father's goddaughter." in words(app) and "godparent link" in diagrams(app)[0]
    assert labelled(go(app, "person").multiselect, "Follow").value == ["birth", "godparent"]

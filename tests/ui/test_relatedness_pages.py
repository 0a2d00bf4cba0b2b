from tests.ui.visit import diagrams, labelled, run, visit, words


def test_how_related_each_village_is():
    app = visit("relatedness", "sample:society")
    run(labelled(app.selectbox, "Group people by").select("village"))
    assert "for two people of the same village" in words(app)
    assert "Hilltop and Lakeshore" in diagrams(app)[0]
    assert app.dataframe[0].value.people.sum() == 600
    run(labelled(app.multiselect, "Choose people by").select("clan"))
    run(labelled(app.multiselect, "Values").select("Otter"))
    assert app.dataframe[0].value.people.sum() < 300
    assert "--where clan=Otter --by village" in app.code[0].value


def test_people_are_chosen_by_a_range():
    app = visit("people", "sample:darwins")
    run(labelled(app.multiselect, "Choose people by").select("born"))
    run(labelled(app.text_input, "Value").input("..1731"))
    assert app.dataframe[0].value.id.tolist() == ["Erasmus Darwin (1)", "Josiah Wedgwood (4)"]


def test_kin_are_listed_to_the_chosen_degree():
    app = visit("person", "sample:darwins")
    run(labelled(app.number_input, "List kin").set_value(1))
    (kin,) = (table.value for table in app.dataframe if "gloss" in table.value)
    assert sorted(kin.gloss) == ["daughter", "son", "son"]

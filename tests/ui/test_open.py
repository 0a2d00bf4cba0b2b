import pytest

from kinship.formats.mapping import mapping_text
from tests.shared import CASES
from tests.ui.visit import (
    answer,
    click,
    command,
    diagrams,
    go,
    labelled,
    opened,
    run,
    upload,
    visit,
    words,
)

LAYOUTS = CASES / "layouts"


def give_role(app, header, role):
    return run(next(box for box in app.selectbox if f"-{header}-" in box.key).select(role))


def test_errors_show_their_rows_and_can_be_skipped():
    app = upload(visit(), cycle_csv=(CASES / "cycle.csv").read_bytes())
    assert "cycle.csv, rows 2, 3, 4" in words(app)
    answer(app)
    assert any("Errors skipped: 1" in each.value for each in app.warning) and not app.success
    assert "--skip-errors" in command(go(app, "export"))


@pytest.mark.parametrize("content", [b"", b"\x00\xff" * 99, b"PK\x03\x04", b"a,b\n1,2\n"])
def test_an_unusable_file_gets_a_plain_refusal(content):
    app = upload(visit(), odd_xlsx=content)
    assert "cannot be analysed" in app.error[0].value
    assert "odd.xlsx" in words(app) and "Go on" not in words(app)


def test_a_doubt_about_the_reading_is_a_question_with_buttons():
    app = upload(visit(), codes_csv=b"id,sex,parent,spouse\na,0,,b\nb,1,,\n")
    assert "Shall we" in words(app) and "--" not in words(app)
    assert opened(answer(app)).network and opened(app).reading.sex_codes


def test_what_was_understood_is_a_sentence_and_a_drawing():
    app = visit("open", LAYOUTS / "unknown-headers.xlsx")
    header = next(box.key for box in app.selectbox if box.value == "id").split("-")[2]
    give_role(give_role(app, header, "attribute"), header, "id")
    assert opened(app).reading.columns == {"id": header}
    assert f"Each row is a person, with the id under {header}" in words(app)
    assert diagrams(app)[0].count("data-person=") >= 3


def test_no_parent_link_gets_no_green_banner():
    app = upload(visit(), bare_csv=b"husband,wife\na,b\n")
    assert (
        not app.success and "Read 2 people, 0 parent links and 1 marriage." in app.warning[0].value
    )


def test_a_hidden_sheet_can_be_chosen():
    app = visit("open", LAYOUTS / "hidden-sheet.xlsx")
    box = labelled(app.multiselect, "Read only these")
    (hidden,) = (name.removesuffix(" (hidden)") for name in box.options if "(hidden)" in name)
    run(box.select(hidden))
    assert [source.sheet for source in opened(app).network.sources] == [hidden]
    assert len(labelled(app.multiselect, "Read only these").options) == len(box.options)


def test_a_hidden_sheet_is_added_by_a_button():
    app = click(visit("open", LAYOUTS / "hidden-sheet.xlsx"), "Read it too")
    assert opened(app).reading.sheet == ("People", "Marriages", "Old")
    assert "Old: Each row" in words(app) and "is hidden" not in words(app)


def test_what_was_understood_is_said_once():
    assert words(visit("open", LAYOUTS / "unknown-headers.xlsx")).count("Each row is a") == 1


def test_a_reading_is_corrected_saved_and_used_again():
    table = b"id,sex,Xq,mother,spouses\n1,M,,,\n2,M,1,,3\n3,F,1,,\n"
    app = give_role(
        give_role(upload(visit(), village_csv=table), "Xq", "attribute"), "Xq", "father"
    )
    reading = opened(app).reading
    assert reading.columns == {"father": "Xq"}
    assert "Related couples 1 (100%)" in words(go(app, "couples"))
    again = upload(visit(), village_csv=table, saved_toml=mapping_text(reading).encode())
    assert opened(again).reading == reading


def test_columns_of_two_files_are_corrected_apart():
    app = upload(
        visit(),
        north_csv=b"id,sex,Xq,mother\n1,M,,\n2,M,1,\n",
        south_csv=b"id,sex,Zq,mother,spouses\n4,M,,,\n3,F,1,,2\n5,F,4,,\n",
    )
    for header in ("Xq", "Zq"):
        give_role(give_role(app, header, "attribute"), header, "father")
    assert "Related couples 1 (100%)" in words(go(app, "couples"))


def test_a_file_of_another_name_is_added_only_when_that_is_asked_for():
    app = upload(visit(), people_csv=b"id,sex,father\n1,M,\n2,M,1\n3,F,1\n")
    upload(go(go(app, "couples"), "open"), marriages_csv=b"husband,wife\n2,3\n")
    assert opened(app).names == ["people.csv"] and "What about marriages.csv?" in words(app)
    run(labelled(app.button, "More of this one").click())
    assert "Related couples 1 (100%)" in words(go(app, "couples"))
    assert opened(click(go(app, "open"), "marriages.csv")).names == ["people.csv"]
    assert opened(click(app, "people.csv")) is None


def test_a_word_for_a_relative_is_given_its_meaning():
    app = upload(visit(), ties_csv=b"from,relation,to\na,father,b\na,zzq,c\n")
    run(labelled(app.multiselect, "What a word means").set_value(["zzq = father"]))
    assert sorted(opened(app).network.to_networkx().edges) == [("a", "b"), ("a", "c")]

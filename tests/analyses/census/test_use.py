import io
import tracemalloc
from xml.etree import ElementTree

import pandas as pd
import pytest

import kinship
from core_algos.runtime.threads import core_count
from kinship.analyses.census import blood, counts
from kinship.base.progress import watching
from kinship.cli import census as command
from tests.analyses.census.naive import tangled_rows
from tests.families import family, run
from tests.shared import CASES, ROOT, shared


@pytest.fixture(scope="module")
def society():
    return kinship.read("sample:society")


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(counts, "_STEPS_UNASKED", 60_000)
    monkeypatch.setattr(counts, "_STEPS_A_COUPLE", 0)


def test_the_command_writes_complete_counts_and_says_when_the_listing_is_cut(tmp_path):
    status, out, _ = run("census", "sample:society", "--limit", 300, "-o", tmp_path)
    assert status == 0 and "first 300 of 1,694 rings" in out
    assert pd.read_csv(tmp_path / "classes.csv")["rings"].sum() == 1694
    assert pd.read_csv(tmp_path / "rings.csv")["ring"].tolist() == list(range(1, 301))


@pytest.mark.parametrize("rows", ["a,M", "a,M,,,b b,F", "a b,,a,,c c,,a"])
@pytest.mark.parametrize("output", ["folder", "a.xlsx", "a.html"])
def test_a_bare_network(rows, output, tmp_path):
    network = family(rows, "id,sex,father,mother,spouses,clan")
    report = kinship.census(network, simulations=3, by="clan", terms={"MBD": "x"})
    report.write(tmp_path / output)
    assert report.summary["rings"] == len(report.rings) == ("c" in rows)


def test_a_type_is_found_by_any_reading_at_the_depth_it_needs(society):
    deep = kinship.census(society, depth="4,2").types.set_index("type")["rings"]
    report = kinship.census(society, types=["mmfbsdd", "WMBD", "f:FZS"])
    assert report.summary["depth"] == "4,2"
    wanted = deep[deep.index.isin(["MMFBSDD", "WFZD", "MBD"])]
    assert report.types.set_index("type")["rings"].to_dict() == wanted.to_dict()
    assert len(report.rings) == wanted.sum()


def test_a_type_that_nobody_married_has_a_closure_rate_of_zero(society):
    row = kinship.census(society).blood.set_index("type").loc["FBD"]
    assert row["pairs"] > 100 and row["rings"] == row["closure_rate"] == 0


def test_periods_of_marriage_divide_the_blood_marriages(society):
    report = kinship.census(society, depth=3, by="year", period=50)
    assert report.group_classes["group"].tolist() == [
        "1800..1849",
        "1850..1899",
        "1900..1949",
        "1950..1999",
    ]
    assert report.group_classes["rings"].sum() == report.summary["rings"]
    assert report.group_classes["group_couples"].sum() == report.summary["couples"]


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--depth 3,2,1,1", "one to three whole numbers"),
        ("--depth -1", "one to three whole numbers"),
        ("--type SF", "not the type of a ring"),
        ("--type MBD --depth 1", "does not reach"),
        ("--by tribe", "no column 'tribe'"),
        ("--by clan --period 9", "holds none"),
        ("--period 9", "needs --by"),
        ("--within year --period 9 --simulations 9", "use --within-period"),
        ("--within-period 9", "needs --within"),
        ("--within clan --within village --within-period 9", "holds any"),
        ("--draw 9999", "has 1,694"),
    ],
)
def test_a_wrong_call_says_how_to_mend_it(flags, said):
    status, out, err = run("census", "sample:society", *flags.split())
    assert (status, out) == (2, "") and said in err


def test_terms_come_from_an_untidy_table_that_is_never_written_over(tmp_path):
    terms = tmp_path / "own_terms.csv"
    terms.write_bytes("Tipo;Termo\n mbd , FZD;cunhã\n\nXYZ;lost\nZHZ;=1+1\n".encode("cp1252"))
    status, _, err = run("census", "sample:society", "--terms", terms, "-o", tmp_path / "out")
    assert status == 0 and "terms.csv, row 4" in err
    problems = (tmp_path / "out" / "problems.csv").read_text("utf-8")
    assert "save the file as UTF-8" in problems and "--encoding" not in problems
    table = pd.read_csv(tmp_path / "out" / "own_terms.csv").set_index("term")
    assert table.loc["cunhã", ["rings", "kin_types"]].tolist() == [80, "MBD, FZD"]
    status, _, err = run("census", "sample:society", "--terms", terms, "-o", tmp_path)
    assert status == 2 and "inputs are never changed" in err


@pytest.mark.parametrize(
    "text",
    [
        "kin type,gloss,term\nMBD,cousin,bebe\nFZD,cousin,mede\n",
        "term,type\nbebe,MBD\nmede,FZD\n",
        "Wort;Typ\nbebe;MBD\nmede;FZD\n",
        "MBD,bebe\nFZD,mede\n",
    ],
)
def test_headers_say_which_columns_hold_types_and_terms(text, society):
    table = kinship.census(society, depth=2, terms=io.StringIO(text)).own_terms
    assert table[["term", "kin_types"]].values.tolist() == [["bebe", "MBD"], ["mede", "FZD"]]


@pytest.mark.parametrize(
    ("text", "row"), [("MBD, FZD,nuwa\n", 1), ("type,term\nMZD,a\nMBD, FZD,nuwa\n", 3)]
)
def test_a_list_of_types_that_spills_into_the_terms_is_refused(text, row, society):
    with pytest.raises(kinship.DataError, match=f"row {row}: .* in quotes"):
        kinship.census(society, depth=2, terms=io.StringIO(text))


def test_a_type_that_ends_in_a_man_is_explained(society):
    report = kinship.census(society, types="FZS, MBD", terms=io.StringIO("MBD,a\nMBS,b\n"))
    assert report.types["type"].tolist() == ["MBD"]
    assert any(said.startswith("FZS: ") and "two men" in said for said in report.lead)
    assert report.problems.query("kind == 'terms'")["row"].tolist() == [2]


def test_the_split_says_whose_column_it_used_and_what_is_doubtful():
    people = pd.DataFrame(
        {
            "id": list("abcdef"),
            "sex": list("MFMFMF"),
            "father": "",
            "village": ["Hill", "", "hill", "", "", ""],
            "settled": ["c. 1900", "", "1930", "", "long ago", ""],
        }
    )
    marriages = pd.DataFrame({"husband": list("ace"), "wife": list("bdf"), "village": "Lake"})
    network = kinship.read(people, marriages)

    def split(by, **options):
        report = kinship.census(network, depth=1, by=by, **options)
        said = " ".join([*report.notes, *report.problems["message"]])
        return report.group_classes["group"].tolist(), said

    groups, said = split("village")
    assert groups == ["Hill", "hill", "(blank)"]
    assert "husband's village" in said and "marriage.village" in said and "nearly alike" in said
    groups, said = split("marriage.village")
    assert groups == ["Lake"] and "the marriage's village" in said
    groups, said = split("settled", period=25)
    assert groups == ["1900..1924", "1925..1949", "(blank)"] and "'long ago'" in said


def test_the_census_splits_by_the_lines_that_alliances_uses(society):
    split = kinship.census(society, depth=2, by="patriline").group_classes.set_index("group")
    lines = kinship.alliances(society).groups
    labels = lines["group_name"] + " (" + lines["group"] + ")"
    assert set(labels[lines["wives_taken"] > 0]) <= set(split.index)
    assert split["group_couples"].sum() == 208
    assert split["rings"].sum() == kinship.census(society, depth=2).summary["rings"]


@pytest.mark.parametrize("content", [b"", b"MBD\nFZD\n", b"x,y\n1,2\n", b"\x00\xff" * 9])
def test_an_unusable_table_of_terms_is_refused(content, tmp_path):
    (tmp_path / "t.csv").write_bytes(content)
    status, _, err = run("census", "sample:darwins", "--terms", tmp_path / "t.csv")
    assert status == 1 and "t.csv" in err


def test_long_work_needs_consent(society, impatient, monkeypatch):
    asked = "census", "sample:society", "--depth", "3,2,1"
    with pytest.raises(kinship.UsageError, match="about 2,000 rings"):
        kinship.census(society, depth=(3, 2, 1))
    status, _, err = run(*asked)
    assert status == 2 and "--go-on" in err
    assert "1,694" in run(*asked, "--go-on").out
    for answer, status in ("y\n", 0), ("\n", 130), ("", 130):
        monkeypatch.setattr(command, "_can_ask", lambda: True)
        monkeypatch.setattr(command, "_answer", io.StringIO(answer).readline)
        assert run(*asked).status == status


def test_with_no_depth_given_a_lesser_one_is_used_and_stated(society, impatient):
    report = kinship.census(society)
    assert report.summary["depth"] != "3,2,1" and "lesser" in report.notes[0]
    assert report.classes.equals(kinship.census(society, depth=report.summary["depth"]).classes)


def test_closure_rates_that_would_take_long_are_left_empty_and_say_so(society, monkeypatch):
    whole = kinship.census(society, depth=4).blood
    monkeypatch.setattr(blood, "_STEPS_UNASKED", 30_000)
    monkeypatch.setattr(blood, "_STEPS_A_MAN", 0)
    report = kinship.census(society, depth=4)
    known = report.blood["pairs"].notna()
    assert any("left empty for types deeper than 3" in note for note in report.notes)
    assert report.blood[known].equals(whole[known]) and report.blood["rings"].equals(whole["rings"])
    assert kinship.census(society, depth=4, go_on=True).blood.equals(whole)


def test_an_explosion_is_foreseen_without_being_gone_through():
    rows = ["m0,M f0,F"]
    rows += [f"m{i},M,m{i - 1},f{i - 1},f{i} f{i},F,m{i - 1},f{i - 1}" for i in range(1, 60)]
    with pytest.raises(kinship.UsageError, match="go_on"):
        kinship.census(family(" ".join(rows)), depth=60)


def test_counting_does_not_hold_the_rings():
    sibs = [f"a{i},M,f,m,b{i} b{i},F,g,n" for i in range(700)]
    network = family(" ".join(["f,M m,F g,M n,F", *sibs]))
    kinship.census(kinship.read("sample:darwins"))
    tracemalloc.start()
    report = kinship.census(network, depth="0,1")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert report.types[["type", "rings", "couples"]].to_numpy().tolist() == [["BWZ", 978_600, 700]]
    assert peak < 8e6 * core_count()


def test_any_ring_can_be_drawn_even_past_the_cut():
    network = family(" ".join(tangled_rows(5)))
    rings = kinship.census(network).rings
    for ring in rings.drop_duplicates("type").itertuples():
        report = kinship.census(network, draw=ring.ring, limit=0)
        figure = next(iter(report.draw())).figures[0]
        assert figure.title == f"Ring {ring.ring}: {ring.type}"
        shown = set(ElementTree.fromstring(figure.svg).itertext())
        assert set(ring.path.split()[::2]) <= shown


def test_user_text_stays_text(tmp_path):
    network = kinship.read(CASES / "text-stays-text.csv")
    kin_type = kinship.census(network).types["type"][0]
    kinship.census(network, terms={kin_type: "<i>x"}, simulations=2).write(tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text("utf-8")
    assert "&lt;i&gt;x" in page and "<i>x" not in page and "<b>Bold" not in page


def test_a_workbook_and_a_pajek_file_of_one_society_agree():
    files = "data/tables/surui.xlsx", "data/kinsources/surui.paj"
    one, other = (kinship.census(kinship.read(shared(file))) for file in files)
    assert one.types.equals(other.types) and one.blood.equals(other.blood)


def test_the_answer_comes_first_everywhere(society, tmp_path):
    report = kinship.census(society, depth=2, siblings="merged", by="village")
    related, answer = (
        report.summary["couples_on_rings"],
        "MBD, mother's brother's daughter, with 24",
    )
    assert report.lead[0].startswith(f"Of 208 couples, {related} (") and answer in report.lead[0]
    out = run("census", "sample:society", "--depth", 2, "--siblings", "merged").out
    assert out.index(answer) < out.index("####") < out.index("couples_only")
    report.write(tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text("utf-8")
    assert page.index("commonest type is") < page.index("<svg") < page.index("<table")
    shares = set(ElementTree.fromstring(report.figures()[0].svg).itertext())
    row = report.group_types.query("type == 'MBD'").iloc[0]
    assert {f"{row.group} (n = {row.group_couples})", f"{row.share:.0%}", "MBD", "FZD"} <= shares


def test_a_census_can_be_stopped_in_the_middle_of_one_couple():
    sibs = [f"{x}{i},{x},f,m" for i in range(900) for x in "MF"]
    spouses = [f"{x}{i}x,{y},g,n,{x}{i}" for i in range(900) for x, y in ("MF", "FM")]
    rows = ["f,M,a,b m,F,a,b g,M,a,b n,F,a,b a,M b,F", *sibs, *spouses]

    def stop(label, done, total):
        told.append((label, done))
        if told.count(("Counting rings", 0)) > 1:
            raise KeyboardInterrupt

    told = []
    with watching(stop), pytest.raises(KeyboardInterrupt):
        kinship.census(family(" ".join(rows)), depth="0,0,2", go_on=True)
    assert told[-1] == ("Counting rings", 0)


def test_the_figure_of_the_manual_is_that_of_its_example(society):
    alike = {"within": ["village", "born"], "spouse": "wife", "seed": 1}
    report = kinship.census(society, depth=2, siblings="all", simulations=999, **alike)
    kept = ElementTree.parse(ROOT / "docs/census.svg").getroot()
    assert list(kept.itertext()) == list(ElementTree.fromstring(report.figures()[0].svg).itertext())


def test_the_lead_says_what_kind_of_relatives_it_counted():
    network = family("f,M m,F n,F a,M,f,m,b b,F,f,n c,M,,m,d d,F,,n")
    apart, pooled = (kinship.census(network, siblings=s).lead for s in ("separate", "all"))
    assert "siblings='all'" in apart[1] and "type is FD" in apart[0]
    assert "siblings=" not in " ".join(pooled) and "type is Z," in pooled[0]
    uterine = kinship.census(network, lines="uterine").lead[0]
    assert uterine.startswith("None of the 2 couples are uterine relatives within 3 generations.")

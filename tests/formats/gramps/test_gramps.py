"""Gramps XML, and genealogies that come packed."""

import gzip
import io
import tarfile
import zipfile

import pytest

import kinship
from kinship.genealogy.columns import FEMALE, MALE, MARRIED, UNKNOWN, UNMARRIED, UNSTATED
from tests.formats.helpers import arcs, cells, error_of, ged, kinds, parse, persons, statuses

XML = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE database PUBLIC "-//Gramps//DTD Gramps XML 1.7.1//EN" "grampsxml.dtd">
<database xmlns="http://gramps-project.org/xml/1.7.1/">
<events>
<event handle="_b"><type>Birth</type><dateval val="1890-02-03" type="about"/><place hlink="_p"/>
</event>
<event handle="_d"><type>Death</type><daterange start="1950" stop="1955-06"/></event>
<event handle="_c"><type>Baptism</type></event>
<event handle="_i"><type>Birth</type><dateval val="1300-01-02" cformat="Islamic"/></event>
<event handle="_m"><type>Marriage</type><dateval val="1910"/></event>
</events>
<people>
<person handle="_1" id="A"><gender>M</gender>
<name alt="1"><first>Tom</first></name>
<name><first>Tomé</first><surname prefix="da">Vale</surname></name>
<eventref hlink="_b" role="Primary"/><eventref hlink="_d" role="Primary"/>
<attribute type="clan" value="Jaguar &amp; Tapir"/><noteref hlink="_n"/></person>
<person handle="_2" id="B"><gender>F</gender><eventref hlink="_b" role="Witness"/></person>
<person handle="_3" id="C"><gender>U</gender><eventref hlink="_c" role="Primary"/>
<childof hlink="_f"/><personref hlink="_5" rel="Godfather"/></person>
<person handle="_4" id="D"><gender>F</gender><eventref hlink="_c" role="Godparent"/></person>
<person handle="_5" id="E"><gender>M</gender><eventref hlink="_i" role="Primary"/></person>
</people>
<families>
<family handle="_f" id="F1"><rel type="Unknown"/><father hlink="_1"/><mother hlink="_2"/>
<eventref hlink="_m" role="Family"/><childref hlink="_3"/>
<childref hlink="_4" frel="Adopted"/><childref hlink="_5" frel="None" mrel="Stepchild"/></family>
<family handle="_g" id="F2"><rel type="Unmarried"/><father hlink="_5"/><mother hlink="_4"/></family>
<family handle="_h" id="F3"><rel type="Civil Union"/><father hlink="_1"/><mother hlink="_9"/>
</family>
</families>
<places><placeobj handle="_p"><pname value="Lowvale"/></placeobj></places>
<notes><note handle="_n"><text>A chief</text></note></notes>
</database>
""".encode()
GED = ged("0 @A@ INDI").encode()


def zipped(files):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def package(content):
    with tarfile.open(fileobj=(stream := io.BytesIO()), mode="w:gz") as archive:
        member = tarfile.TarInfo("data.gramps")
        member.size = len(content)
        archive.addfile(member, io.BytesIO(content))
    return stream.getvalue()


def refusal(data):
    with pytest.raises(kinship.DataError) as caught:
        kinship.read(io.BytesIO(data))
    return caught.value.problems[0]


@pytest.mark.parametrize(
    "data", [XML, gzip.compress(XML), package(gzip.compress(XML))], ids=["plain", "gzip", "gpkg"]
)
def test_a_tree(data):
    network = kinship.read(io.BytesIO(data))
    assert persons(network)["A"] == ("Tomé da Vale", MALE)
    assert [persons(network)[id][1] for id in ("C", "_9")] == [UNKNOWN, FEMALE]
    assert {name: arcs(network, name) for name in network.links} == {
        "birth": {("A", "C"), ("B", "C"), ("B", "D")},
        "adoptive": {("A", "D")},
        "step": {("B", "E")},
        "godparent": {("E", "C"), ("D", "C")},
    }
    assert statuses(network) == [
        ("A", "B", MARRIED, ""),
        ("A", "_9", UNSTATED, "Civil Union"),
        ("D", "E", UNMARRIED, "Unmarried"),
    ]
    assert kinds(network) == ["dangling_id", "union_status", "unmarried"]
    assert cells(network) == {
        ("A", "surname"): "da Vale",
        ("A", "other names"): "Tom",
        ("A", "birth date"): "ABT 3 FEB 1890",
        ("A", "birth place"): "Lowvale",
        ("A", "death date"): "BET 1950 AND JUN 1955",
        ("A", "clan"): "Jaguar & Tapir",
        ("A", "note"): "A chief",
        ("E", "birth date"): "Islamic 1300-01-02",
    }
    assert (network.people.birth_year > 0).sum() == 1 and network.marriages.year[0] == 1910


@pytest.mark.parametrize("declared", [b'<!ENTITY a "aaaa">', b'<!ENTITY a SYSTEM "other.txt">'])
def test_no_entity_is_expanded(declared):
    data = XML.replace(b'.dtd">', b'.dtd" [' + declared + b"]>").replace(b"Tom<", b"&a;<")
    assert "declarations of its own" in str(error_of("gramps", data))


def test_cut_and_deep_files():
    assert "row 9: The XML is damaged" in str(error_of("gramps", XML[:450]))
    assert "nested" in str(error_of("gramps", XML.replace(b"<events>", b"<a>" * 10_000)))
    assert refusal(gzip.compress(XML)[:-30]).kind == "damaged"
    assert refusal(zipped({"gedcom.ged": GED})[:-30]).kind == "damaged"
    assert len(parse("gramps", XML.replace(b' id="A"', b""))) == 6


def test_archives_of_gedcom():
    for data in zipped({"a.jpg": b"", "b.ged": b"", "gedcom.ged": GED}), gzip.compress(GED):
        assert len(kinship.read(io.BytesIO(data))) == 1
    assert "2 GEDCOM files" in refusal(zipped({"a.ged": GED, "b.ged": GED})).message
    assert refusal(gzip.compress(b"id,father\n1,2\n")).kind == "file_type"


def test_unpacking_stops_at_a_limit():
    vast = GED + b"\n" * 18 * 2**20
    assert refusal(gzip.compress(vast)).kind == "limit"
    assert refusal(zipped({"gedcom.ged": vast})).kind == "limit"


def test_a_puc_file_is_told_what_to_export(tmp_path):
    (path := tmp_path / "toda.puc").write_bytes(zipped({"corpus.xml": b"<corpus/>"}))
    with pytest.raises(kinship.DataError, match="Export from Puck as IUR text"):
        kinship.read(path)

"""What each writer replaces in a folder, and CSV for Excel."""

import codecs
import io
import os
import re
import shutil
import zipfile
from pathlib import Path

import pandas as pd
import pytest

import kinship
from kinship.formats.writing import export
from kinship.options.convert import CSV_STYLES
from tests.families import run
from tests.formats.helpers import ged, random_network
from tests.shared import CASES
from tests.studies.folders import contents, societies, study

EARLY = Path(__file__).parent / "early_folders"
"""As release 0.1.0 wrote them, with no stamps."""
WRITERS = [("convert", "people.csv"), ("convert", "format.csv")]
WRITERS += [("check", "problems.csv"), ("check", "summary.csv")]


def edit(path):
    """One letter, with the size and the date as they were."""
    about = path.stat()
    path.write_bytes(path.read_bytes().replace(b"o", b"u", 1))
    os.utime(path, ns=(about.st_atime_ns, about.st_mtime_ns))


@pytest.mark.parametrize(("command", "name"), WRITERS)
def test_the_users_own_file_stops_every_writer(command, name, tmp_path):
    (tmp_path / name).write_bytes(b"id,father\n1,\n")
    status, _, err = run(command, "sample:darwins", "-o", tmp_path)
    assert status == 1 and f"{name}: This may hold your work" in err
    assert contents(tmp_path, "*") == {name: b"id,father\n1,\n"}


@pytest.mark.parametrize("style", ["plain", "excel-semicolon"])
@pytest.mark.parametrize(("command", "name"), WRITERS)
def test_our_folder_is_replaced_until_it_is_edited(command, name, style, tmp_path):
    for sample in "sample:genesis", "sample:darwins":
        assert run(command, sample, "-o", tmp_path, "--csv", style).status == 0
    edit(tmp_path / name)
    before = contents(tmp_path, "*")
    assert run(command, "sample:genesis", "-o", tmp_path).status == 1
    assert contents(tmp_path, "*") == before


@pytest.mark.parametrize("edited", [False, True])
@pytest.mark.parametrize(("command", "name"), WRITERS[::2])
def test_a_folder_of_the_first_release_is_known(command, name, edited, tmp_path):
    folder = tmp_path / "out"
    early = EARLY / {"convert": "converted", "check": "report"}[command]
    shutil.copytree(early, folder, copy_function=shutil.copyfile)
    for path in folder.iterdir():
        os.utime(path, (10**9, 10**9 + 60 * (edited and path.name == name)))
    before = contents(folder)
    assert run(command, "sample:darwins", "-o", folder).status == edited
    assert (contents(folder) == before) == edited


def test_no_table_of_an_earlier_network_is_left_to_be_read_back(tmp_path):
    text = ged("0 @1@ INDI|0 @2@ INDI|0 @F@ FAM|1 HUSB @1@|1 WIFE @2@|1 NO MARR")
    kinship.convert(kinship.read(io.StringIO(text)), tmp_path)
    assert (tmp_path / "unmarried.csv").exists()
    assert not kinship.convert(kinship.read("sample:darwins"), tmp_path)
    assert not (tmp_path / "unmarried.csv").exists()


def test_an_unpacked_download_is_ours_too(tmp_path):
    _, content = export(kinship.read("sample:darwins"), "csv").download()
    zipfile.ZipFile(io.BytesIO(content)).extractall(tmp_path)
    assert run("convert", "sample:genesis", "-o", tmp_path).status == 0


@pytest.mark.parametrize("output", ["shared", "shared.ged"])
def test_the_key_and_its_output_change_together(output, tmp_path, monkeypatch):
    words = "convert", "sample:darwins", "--anonymize", "-o", tmp_path / output
    assert run(*words).status == run(*words).status == 0
    before, replace = contents(tmp_path, "**/*"), os.replace

    def key_is_open(source, target):
        if tmp_path / f"{output}.key.csv" in (source, target):
            raise PermissionError(13, "Permission denied")
        replace(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", key_is_open)
        assert "key.csv: This could not be written" in run(*words).err
    assert contents(tmp_path, "**/*") == before
    (tmp_path / f"{output}.key.csv").write_text("id,original_id,original_name,my notes\n")
    assert "key.csv: This may hold your work" in run(*words).err


@pytest.mark.parametrize("name", ["comparison.csv", "darwins/analyze/couples.csv"])
def test_a_study_replaces_no_result_that_was_edited(name, tmp_path):
    text, out = 'networks = ["sample:darwins"]\nformats = ["csv"]', tmp_path / "out"
    assert run("batch", study(tmp_path, text), "-o", out).status == 0
    edit(out / name)
    mine = (out / name).read_bytes()
    done = run("batch", study(tmp_path, f"{text}\n[analyses.analyze]\nmax-degree = 2"), "-o", out)
    assert done.status == 1 and "This may hold your work" in done.err
    assert (out / name).read_bytes() == mine


@pytest.mark.parametrize(
    ("style", "sep", "decimal"), [("excel", *",."), ("excel-semicolon", *";,")]
)
def test_csv_for_excel_has_the_same_cells(style, sep, decimal, tmp_path):
    report = kinship.analyze(kinship.read("sample:habsburgs"))
    report.write(tmp_path / "plain")
    report.write(tmp_path / "excel", csv=style)
    for name in report.tables:
        path = tmp_path / "excel" / f"{name}.csv"
        assert path.read_bytes().startswith(codecs.BOM_UTF8)
        found = pd.read_csv(path, sep=sep, decimal=decimal)
        pd.testing.assert_frame_equal(found, pd.read_csv(tmp_path / "plain" / path.name))
    summary = (tmp_path / "excel/summary.csv").read_text("utf-8")
    assert f"mean_kinship{sep}0{decimal}" in summary.replace('"', "")


@pytest.mark.parametrize("seed", range(4))
def test_we_read_back_every_style(seed, tmp_path):
    network, found = random_network(seed), []
    for style in CSV_STYLES:
        kinship.convert(network, tmp_path / style, csv=style)
        found.append(export(kinship.read(tmp_path / style), "csv").files)
    assert found[0] == found[1] == found[2]


def test_a_style_with_no_csv_to_write_is_refused(tmp_path):
    for command in "analyze", "convert":
        done = run(command, "sample:darwins", "--csv", "excel", "-o", tmp_path / "a.xlsx")
        assert done.status == 2 and "--csv is for a folder" in done.err
    assert run("analyze", "sample:darwins", "--csv", "excel").status == 2


def test_check_lists_only_the_options_that_were_given():
    assert "Options: the defaults." in run("check", CASES / "cycle.csv").out
    assert "Options: --skip-errors." in run("check", CASES / "cycle.csv", "--skip-errors").out


def test_a_study_is_redone_in_another_style(tmp_path):
    text, out = 'networks = ["sample:darwins"]\nformats = ["csv"]\ncsv = ', tmp_path / "out"
    for style in "plain", "excel-semicolon":
        assert run("batch", study(tmp_path, f'{text}"{style}"'), "-o", out).status == 0
    assert all(re.match(rb"\xef\xbb\xbf\w+;", table) for table in contents(out).values())
    assert "The nearest is `excel`" in run("batch", study(tmp_path, f'{text}"exel"'), "-o", out).err


def test_what_windows_and_macos_leave_in_a_folder_is_nobodys_data(tmp_path):
    path = societies(tmp_path, 1)
    for folder in (tmp_path / "data", tmp_path / "shared"):
        folder.mkdir(exist_ok=True)
        for name in ("desktop.ini", "Thumbs.db", ".DS_Store", "._s0.csv"):
            (folder / name).write_bytes(b"\0\5\26\7")
    assert run("convert", "sample:darwins", "--anonymize", "-o", tmp_path / "shared").status == 0
    study(tmp_path, 'networks = ["data/*"]\nformats = ["csv"]')
    summary = kinship.batch(path, tmp_path / "out").summary
    assert (summary["reports"], summary["failed"]) == (1, 0)


def test_capitals_do_not_put_the_key_among_what_is_handed_on(tmp_path):
    words = "--anonymize", "-o", tmp_path / "Shared", "--key", tmp_path / "shared/key.csv"
    assert "must lie outside" in run("convert", "sample:darwins", *words).err
    assert not list(tmp_path.iterdir())

import json
import subprocess
import sys

import pytest
from typer.testing import CliRunner

import bothways
from bothways.cli import app
from tests.cases import SHIPPED, portal

BRACKET = (SHIPPED / "wall-bracket.toml").read_text()


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "good.toml").write_text(BRACKET)
    (tmp_path / "weak.toml").write_text(BRACKET.replace("-150", "-1500"))
    (tmp_path / "bad.toml").write_text(BRACKET.replace("nodes", "knots"))
    (tmp_path / "huge.toml").write_text(BRACKET + "mesh_size = 0.1\n")


def run(*arguments):
    return CliRunner().invoke(app, list(arguments), catch_exceptions=False)


def test_the_installed_command_prints_only_json_on_standard_output(tmp_path):
    command = [sys.executable, "-m", "bothways", "check", "good.toml", "--json", "--out", "out"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    result = json.loads(done.stdout)
    assert result == json.loads((tmp_path / "out/result.json").read_text())
    assert (result["format"], result["passed"], result["engine"]) == (1, True, "sfepy")
    assert result["values"]["frame.bracket.max_deflection"].keys() == {
        "unit", "hand", "fe", "mesh_error", "agreement",
    }  # fmt: skip
    assert (
        result["values"]["frame.bracket.reaction.top.z"]["unit"] == "N"
    )  # though the case is in kgf
    assert "Mesh 2: solving" in done.stderr
    assert "kgf/mm²" in (tmp_path / "out/report.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["good.toml", "--hand-only"], 0, "PASSES"),
        (["weak.toml", "--hand-only", "--json"], 1, "FAILS"),
        (["bad.toml"], 2, "bad.toml:"),
        (["none.toml"], 2, "no such file"),
        (["good.toml", "--engine", "ansys"], 2, "sfepy, skfem"),
        (["good.toml", "--out", "good.toml"], 2, "Cannot write here"),
        (["huge.toml", "--json"], 3, "a solid was not finished"),
    ],
)
def test_exit_status(arguments, status, words):
    done = run("check", *arguments)
    assert done.exit_code == status
    assert words in done.output


def test_one_bad_file_does_not_stop_the_rest(tmp_path):
    done = run("check", "bad.toml", "good.toml", "--hand-only", "--json", "--out", "all")
    assert done.exit_code == 2
    assert [each and each["passed"] for each in json.loads(done.stdout)] == [None, True]
    assert (tmp_path / "all/good/report.html").exists()


def test_new_lists_and_copies_but_never_overwrites(tmp_path):
    assert "cvt-frame" in run("new").output
    assert run("new", "tube-stand").exit_code == 0
    (tmp_path / "tube-stand.toml").write_text("mine")
    assert run("new", "tube-stand").exit_code == 2
    assert (tmp_path / "tube-stand.toml").read_text() == "mine"
    assert 'Did you mean "tube-stand"' in run("new", "tubestnd").output


def test_the_hand_method_loads_neither_mesher_nor_engine():
    script = (
        "import sys, bothways; bothways.check('good.toml', hand_only=True, out='out');"
        "print(*sorted({'gmsh', 'sfepy', 'skfem', 'cvxopt'} & set(sys.modules)))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert not done.stdout.strip()


def test_without_sfepy_the_other_engine_is_used_and_named(monkeypatch):
    monkeypatch.setattr("bothways.api.is_installed", lambda name: name != "sfepy")
    result = bothways.check(portal(mesh_size=20))
    assert result.engine == "skfem"
    assert "SfePy is not installed" in result.warnings[0]


def test_a_hostile_title_stays_text(tmp_path):
    result = bothways.check(
        portal() | {"title": "<script>x</script> $a$ [red]"}, hand_only=True, out=tmp_path
    )
    for html in (result._repr_html_(), (tmp_path / "report.html").read_text("utf-8")):
        assert "<script>" not in html
        assert "&lt;script&gt;x&lt;/script&gt; $a$ [red]" in html

"""The manual's examples run, and print what it says they print."""

import json
import re
import tomllib
from pathlib import Path

import pytest

import bothways
from bothways.report.compose import summary

ROOT = Path(__file__).parents[2]


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text("utf-8")
    return [body for kind, body in re.findall(r"(?s)```(\w*)\n(.*?)```", text) if kind == language]


def test_the_tutorials_first_check_prints_what_it_shows():
    (case,) = blocks("tutorial.md", "toml")
    verdict = summary(bothways.check(tomllib.loads(case), hand_only=True)).blocks[0]
    printed = "\n".join([verdict.label.text, *verdict.lines]).replace("\xa0", " ")
    assert printed.startswith(blocks("tutorial.md", "")[1])


@pytest.mark.parametrize(
    "page", ["beams", "bolts", "couplings", "drives", "frames", "shafts", "welds"]
)
def test_the_cases_on_a_page_pass_by_hand(page):
    cases = [each for each in blocks(f"{page}.md", "toml") if re.search(r"(?m)^\[", each)]
    assert cases
    for case in cases:
        assert bothways.check({"units": "mm-N"} | tomllib.loads(case), hand_only=True).passed


def test_every_link_leads_to_a_file_and_a_heading():
    def leads(page, link):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not (anchor and target.is_file()):
            return target.exists()
        headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
        return anchor in (re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings)

    links = [
        (page, link)
        for page in (ROOT / "README.md", *ROOT.glob("docs/*.md"))
        for link in re.findall(r"\]\((?!http)([^)]+)\)", page.read_text("utf-8"))
    ]
    assert len(links) > 50
    assert [each for each in links if not leads(*each)] == []


def test_the_notebook_was_run_to_its_end_and_shows_rich_results():
    cells = json.loads((ROOT / "examples/tour.ipynb").read_text("utf-8"))["cells"]
    outputs = [each["outputs"] for each in cells if each["cell_type"] == "code"]
    assert [[each["output_type"] for each in own] for own in outputs] == [["execute_result"]] * 4
    assert sum("text/html" in own[0]["data"] for own in outputs) == 2

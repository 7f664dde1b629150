"""Why a run went wrong: findings, the axes that follow, replayed generations, the history and the ancestry."""

import re
from itertools import islice
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pandas as pd
from driving import points_of
from playwright.sync_api import expect

import area

PATCHES = "?problem=DTLZ7&algorithm=MOEA/D&seed=2"
LONG = "?problem=ZDT1&pop_size=10&neighbours=4&evaluations=30000"


def expect_fragment(tab, *parts):
    for part in parts:
        expect(tab.page).to_have_url(re.compile(f"[#&]{part}(&|$)"))


def expect_generation(tab, index):
    expect(tab.player).to_have_attribute("data-generation", str(index))


def marks(tab, name, canvas=".ap-explore > .ap-scene .ap-overlay"):
    return points_of(tab.painted(canvas)[0], name)


def drawn(tab, layer):
    """The points of a trace, without the one that stands in for none."""
    points = np.array(tab.traces()[layer])
    return points if len(points) > 1 else points[:0]


def test_a_finding_is_shown_linked_exported_and_tried(tab, new_tab, tmp_path):
    page = tab.open(f"{PATCHES}#generation=190").page
    run = area.record("DTLZ7", "MOEA/D", seed=2)
    expect(page.locator(".ap-findings li")).to_contain_text([run.findings[0].text])
    assert [len(layer["paths"]) for layer in tab.painted(".ap-timeline canvas")[0] if layer["id"] == "findings"] == [1]
    assert "glow4" not in tab.traces()
    tab.expect_no_scrolling()

    tab.button("Show me").click()
    expect_generation(tab, 2)
    before = np.unique(run.generations[1].population.X, axis=0)
    assert len(marks(tab, "concerned")) == np.count_nonzero(before[:, 0] > 0.44)
    assert drawn(tab, "glow4")[:, 0].min() > 0.6
    expect_fragment(tab, "generation=2", "finding=1")

    tab.button("Export").click()
    file = tmp_path / "run.html"
    file.write_bytes(tab.download(tab.button("Download HTML")).read_bytes())
    offline = new_tab(tmp_path.as_uri()).begin(file.name)
    expect_generation(offline, 2)
    expect(offline.page.locator(".ap-findings li")).to_contain_text([run.findings[0].text])
    expect(offline.button("Try it")).to_be_hidden()

    page.keyboard.press("Escape")
    assert len(marks(tab, "concerned")) == 0 and "glow4" not in tab.traces()
    expect(page.get_by_label("More curves")).to_have_value("")
    with tab.new_run():
        tab.button("Try it").click()
    assert dict(parse_qsl(urlsplit(page.url).query))["neighbours"] == "10"
    expect(page.locator(".ap-ghost")).to_have_attribute("data-trial", "done")
    expect(page.locator(".ap-effect")).to_have_text(re.compile("^T 20 → 10: .* 11 seeds"))
    expect_generation(tab, 190)


def test_the_axes_follow_a_population_that_is_beyond_them_without_a_jump(tab):
    page = tab.open("?problem=ZDT1&algorithm=NSGA-II#generation=0").page
    follow, tops = tab.button("Axes follow the population"), []
    expect(page.locator(".ap-all-clear")).to_contain_text("No findings")
    expect(follow).to_have_attribute("aria-pressed", "true")
    assert len(tab.traces()["population"]) >= 90 and "front-curve" in tab.traces()
    for _ in range(12):
        tops.append(page.locator(".ap-plot").first.evaluate("plot => plot._fullLayout.yaxis.range[1]"))
        page.keyboard.press("ArrowRight")
        tab.settle()
    assert tops[0] > 4 > tops[-1] and np.abs(np.diff(np.log(tops))).max() < np.log(1.3)

    follow.click()
    expect(page.locator(".ap-scene-note").first).to_contain_text("beyond the axes")
    expect_fragment(tab, "follow=off")
    follow.click()
    page.keyboard.press("End")
    expect(follow).to_have_attribute("aria-pressed", "false")


def test_a_generation_that_was_left_out_is_replayed_and_a_file_says_which_it_shows(tab, new_tab, tmp_path):
    def expect_population(index):
        expect_generation(tab, index)
        table = pd.read_csv(tab.download(tab.button("Download CSV")))
        generation = next(islice(area.iterate("ZDT1", "AREA:N=10,T=4", 30_000), index, None))
        np.testing.assert_array_equal(table[table["set"] == "population"][["f1", "f2"]], generation.population.F)
        igd = area.igd(generation.front.F, area.get_problem("ZDT1").pareto_front())
        expect(page.locator(".ap-indicators b").first).to_have_text(f"{igd:.3g}")

    kept = [generation.index for generation in area.record("ZDT1", "AREA:N=10,T=4", 30_000).generations]
    assert 1_000 in kept and not {999, 1_001} & {*kept}
    page = tab.open(f"{LONG}#generation=1001").page
    expect_population(1_001)
    for _ in range(2):
        page.keyboard.press("ArrowLeft")
    expect_population(999)
    expect_fragment(tab, "generation=999")
    tab.button("Step inside").click()
    expect(tab.player).to_have_attribute("data-step", "1")
    expect(page.locator(".ap-inside h2").first).to_contain_text("Inside generation 999")
    page.keyboard.press("Escape")

    tab.button("Export").click()
    file = tmp_path / "run.html"
    file.write_bytes(tab.download(tab.button("Download HTML")).read_bytes())
    offline = new_tab(tmp_path.as_uri()).begin(f"{file.name}#generation=1001")
    expect(offline.page.locator(".ap-replay-note")).to_contain_text("Generation 1,001 was not kept, so this is 1,000.")


def test_a_history_curve_has_its_sentence_and_a_solution_leads_to_its_birth_and_ancestors(tab):
    page = tab.open("?problem=ZDT1&pop_size=20&neighbours=5&evaluations=2000#generation=99&side=variables").page
    run, card = area.record("ZDT1", "AREA:N=20,T=5", 2_000), page.locator(".ap-inspector")
    page.get_by_label("More curves").select_option("Distinct")
    expect(card).to_contain_text("How many different designs")
    expect(page.locator(".ap-curve-key")).to_have_text(f"distinct {run.history()['distinct'].iloc[-1]}")

    members = run.generations[-1].population
    member = next(k for k, born in enumerate(members.born) if born in run.generations[-1].front.born)
    table = run.ancestors(run.generations[-1].front.born.tolist().index(members.born[member])).set_index("born")
    line = [members.born[member]]
    while table["parent"][line[-1]] >= 0:
        line.append(table["parent"][line[-1]])
    generation, parent, mate = table.iloc[0, :3].astype(int)
    tab.player.focus()
    for _ in range(member + 1):
        page.keyboard.press(".")
    expect(card).to_contain_text(f"in generation {generation}, as no. {line[0]:,}")
    expect(card).to_contain_text(f"no. {parent:,} and no. {mate:,}")

    tab.button("Ancestors").click()
    expect(card).to_contain_text(f"Its line has {len(line) - 1} births")
    expect_fragment(tab, f"ancestors={line[0]}")
    page.reload()
    expect(card).to_contain_text("descendants left")
    assert len(marks(tab, "ancestors")) == len(marks(tab, "ancestors", ".ap-variables canvas")) == len(line)
    assert len(marks(tab, "gains")) == 3

    tab.button("Go to its birth").click()
    expect(tab.player).to_have_attribute("data-kind", "parents")
    expect_generation(tab, generation)
    expect(page.locator(".ap-slide-sentence")).to_contain_text(f"Birth {line[0] % 20 + 1} ")

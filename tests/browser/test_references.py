import re

import numpy as np
from driving import points_of, served
from PIL import Image
from playwright.sync_api import expect

import area
from area.teaching.narration import narrate


def test_rays_are_drawn_and_n_goes_to_their_next_change(new_tab):
    tab = new_tab(reduced_motion="reduce").open(
        "?problem=ZDT3&algorithm=AdaW&pop_size=20&evaluations=2000#generation=50"
    )
    generations = area.record("ZDT3", "AdaW:N=20", 2_000).generations
    changed = next(g for g in generations if g.index > 50 and g.added)
    tab.player.focus()
    tab.page.keyboard.press("n")
    expect(tab.player).to_have_attribute("data-generation", str(changed.index))
    expect(tab.page.locator(".ap-sentence")).to_have_text(narrate(changed))

    traces, origin = tab.traces(), changed._rays.origin
    tips = np.array([*traces["references-R0"], *traces["references-R1"]]) - origin
    assert np.allclose(np.sort(tips[:, 0] / tips.sum(axis=1)), np.sort(changed.references[:, 0]))
    assert len(traces["references-R1"]) == changed._rays.is_added.sum() and np.allclose(traces["rays-R0"][0], origin)
    assert len(traces["links"]) == 3 * 20  # two ends and a gap
    marks = tab.painted(".ap-overlay")[0]
    assert len(points_of(marks, "added")) == len(points_of(marks, "removed")) == len(changed.added)
    (timeline,) = tab.painted(".ap-timeline canvas")
    assert len(points_of(timeline, "updates")) == sum(bool(g._change) for g in generations)

    tab.button("References").click()
    assert not any(name.startswith("rays") for name in tab.traces())
    tab.button("Step inside").click()
    tab.page.locator(".ap-inside").get_by_role("button", name="References").click()
    tab.button("Next").click()
    expect(tab.page.locator(".ap-slide-sentence")).to_contain_text(changed._change)


def test_changes_in_every_generation_are_a_bar_and_are_marked_only_at_rest(tab):
    tab.open("?problem=IDTLZ2&n_obj=2&algorithm=AR-MOEA&pop_size=30&evaluations=9000#generation=5")
    (timeline,) = tab.painted(".ap-timeline canvas")
    assert next(layer["paths"] for layer in timeline if layer["id"] == "update-bars")
    assert len(points_of(tab.painted(".ap-overlay")[0], "added"))
    tab.page.get_by_label("Speed").select_option(label="0.1×")
    tab.button("Play").click()
    tab.wait_for_generation(6)
    assert not len(points_of(tab.painted(".ap-overlay")[0], "added"))


def test_without_references_the_side_panel_opens_on_the_variables(tab):
    tab.open("?problem=ZDT1&algorithm=NSGA-II&evaluations=1000#generation=3")
    expect(tab.button("Variables")).to_have_attribute("aria-pressed", "true")
    expect(tab.button("References")).to_have_count(0)
    tab.button("Targets").click()
    expect(tab.page).to_have_url(re.compile("side=targets"))
    tab.page.reload()
    expect(tab.page.locator(".ap-plane h2")).to_have_text("Spread of the front")


def test_compare_shows_each_contenders_references_on_the_common_transport(tab):
    tab.open("compare?problem=IDTLZ2&contenders=AREA:N=28;A-NSGA-III:N=28;MOEA/D:N=28;NSGA-II:N=28&evaluations=3000")
    tab.button("References").click()
    expect(tab.page).to_have_url(re.compile("#layout=references"))
    ours, adaptive, fixed, none = tab.painted(".ap-backdrop")
    last = area.record("IDTLZ2", "A-NSGA-III:N=28", 3_000).generations[-1]
    assert [len(points_of(each, "R0")) + len(points_of(each, "R1")) for each in (ours, fixed, none)] == [28, 28, 0]
    assert len(points_of(ours, "R1")) > 5 and not len(points_of(fixed, "R1"))
    assert len(points_of(adaptive, "R1")) + len(points_of(adaptive, "R1-unused")) == len(last.references) - 28
    # No solution of an inverted front lies towards a corner of the lattice, and MOEA/D's lie on their weights.
    assert len(points_of(adaptive, "R0-unused")) >= 3 and len(points_of(none, "solutions")) == 28
    gaps = np.linalg.norm(points_of(fixed, "solutions")[:, None] - points_of(fixed, "R0"), axis=2).min(axis=1)
    assert gaps.min() < 2
    expect(tab.page.locator(".ap-scene-note").last).to_have_text("no references")

    assert Image.open(tab.download(tab.button("Figure"))).width == 2400
    assert "References of IDTLZ2" in tab.download(tab.button("Figure as SVG")).read_text("utf-8")
    tab.player.focus()
    tab.page.keyboard.press("Home")
    ours, adaptive, *_ = tab.painted(".ap-backdrop")
    assert len(points_of(ours, "R0")) == 28 and not len(points_of(adaptive, "R1"))
    tab.button("Side by side").click()
    assert len(points_of(tab.painted(".ap-backdrop")[0], "solutions0"))


def test_a_variant_has_the_plane_the_sliders_changes_and_steps(new_tab):
    with served("--algorithm", "examples/own_variant.py") as server:
        tab = new_tab(server.url, shared=False, reduced_motion="reduce")
        tab.open("?problem=DTLZ5&algorithm=Sparse&evaluations=2100&changes=10:K=2#generation=12")
        expect(tab.button("Plane")).to_be_visible()
        expect(tab.slider("References swapped")).to_be_visible()
        expect(tab.page.locator(".ap-history")).to_contain_text("K = 2")
        tab.player.focus()
        tab.page.keyboard.press("n")
        expect(tab.page.locator(".ap-sentence")).to_contain_text("R1 gained 2 targets")
        tab.button("Step inside").click()
        tab.button("Update").click()
        expect(tab.page.locator(".ap-pseudocode")).to_contain_text("sparsest(members, archive, K, rng)")

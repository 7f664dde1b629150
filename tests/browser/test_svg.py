import re
import shutil
from xml.etree import ElementTree

import numpy as np
import pytest
from driving import points_of

import area
from area.player.packing import pack
from area.player.playback import explore_data
from area.player.standalone import standalone_html
from area.plots.comparison import Lane, comparison_data
from area.runs.plan import plan_run
from area.runs.recording import record
from area.scoring.comparison import compare
from area.scoring.contenders import Contender

POINTS_PER_MILLIMETRE = 72 / 25.4
TEXT_OUTSIDE = """() => {
  const page = document.documentElement.getBoundingClientRect();
  const fits = ({ left, right, top, bottom }) =>
    left > page.left - 1 && right < page.right + 1 && top > page.top - 1 && bottom < page.bottom + 1;
  return [...document.querySelectorAll("text")].filter((text) => !fits(text.getBoundingClientRect()))
    .map((text) => text.textContent);
}"""
# A text's box is higher than its letters, so boxes may touch.
TEXT_OVERPRINTED = """() => {
  const texts = [...document.querySelectorAll("text")].map((text) => [text.textContent, text.getBoundingClientRect()]);
  const meet = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 3 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
  return texts.flatMap(([one, a], k) => texts.slice(0, k).filter(([, b]) => meet(a, b)).map(([other]) => [one, other]));
}"""


def printable(tab, button, folder):
    """The texts and paths of the SVG that `button` downloads, which must be fit for a column."""
    path = shutil.copy(tab.download(button), folder / "figure.svg")
    root = ElementTree.parse(path).getroot()
    assert {node.tag.split("}")[1] for node in root.iter()} == {"svg", "rect", "g", "clipPath", "path", "text"}
    assert (root.get("width"), root[0].get("fill")) == ("85mm", "#ffffff")
    assert "NaN" not in path.read_text(encoding="utf-8")
    texts, unit = root.findall(".//{*}text"), 85 * POINTS_PER_MILLIMETRE / float(root.get("viewBox").split()[2])
    assert min(float(text.get("font-size")) for text in texts) * unit >= 7
    viewer = tab.page.context.browser.new_page()
    viewer.goto(path.as_uri())
    assert viewer.evaluate(TEXT_OUTSIDE) == []
    assert viewer.evaluate(TEXT_OVERPRINTED) == []
    viewer.close()
    return [text.text for text in texts], root.findall(".//{*}path")


def looks_by_colour(paths):
    """For each colour, the commands of each shape, whether it is filled, and its dash."""
    looks = {}
    for path in paths:
        commands = "".join(filter(str.isalpha, path.get("d")))
        look = (
            commands if commands.count("M") == 1 else "lines",
            path.get("fill") != "none",
            path.get("stroke-dasharray"),
        )
        looks.setdefault(path.get("stroke") or path.get("fill"), []).append(look)
    return looks


def test_compares_contenders_differ_by_more_than_colour_in_every_kind_of_plot(new_tab, tmp_path):
    link = "compare?problem=DTLZ2&n_obj=4&n_var=4&contenders=AREA;NSGA-II;RVEA&evaluations=400#layout=overlaid"
    tab = new_tab(color_scheme="dark").open(link)
    for kind in ("Parallel", "2D", "3D"):
        tab.button(kind).click()
        texts, paths = printable(tab, tab.button("Figure as SVG"), tmp_path)
        assert {"AREA", "NSGA-II", "RVEA", "f1", "f2"} < set(texts)
        # The legend comes first, with a sample of each contender.
        samples = list(looks_by_colour(paths).values())[:3]
        assert len({own[0] for own in samples}) == 3
        for own in samples:
            assert ("lines", False, own[0][2]) in own if kind == "Parallel" else own.count(own[0]) > 20
    tab.button("Side by side").click()
    texts, _ = printable(tab, tab.button("Figure as SVG"), tmp_path)
    assert texts.count("f3") == 3 and any(text.startswith("RVEA · IGD") for text in texts)


def open_comparison(tab, folder, fronts, objectives, fragment="", **sent):
    """Compare's player alone, on files with long names."""
    names = (f"experiment_2024_nsga2_population100_sbx{k + 1}0_results.csv" for k in range(len(fronts)))
    comparison = compare([Contender(name, [front]) for name, front in zip(names, fronts, strict=True)])
    data = comparison_data(comparison, list(map(Lane, range(len(fronts)))), objectives)
    data |= {
        "title": "the files",
        "fileStem": "compare",
        "notes": [],
        "remedies": [],
        "findings": [],
        "caution": None,
        "study": None,
    } | sent
    (folder / "compare.html").write_text(standalone_html(pack(data), "Compare", ""), encoding="utf-8")
    tab.page.goto(f"{(folder / 'compare.html').as_uri()}#{fragment}")
    tab.page.wait_for_selector(".area-player[data-loads]")


def test_a_figure_has_the_axes_and_contenders_on_screen_and_all_of_its_verdict(new_tab, tmp_path):
    line = np.linspace([0, 1], [1, 0], 20)
    verdict = "If cost, mass and radius are the objectives and lift is maximised, a.csv is best on IGD, IGD+ and HV."
    tab, fronts = new_tab("file:", offline=True), [line, line + 0.05, line + 0.1]
    sent = {"headline": verdict, "caveats": ["One run each."]}
    open_comparison(tab, tmp_path, fronts, ["cost", "mass"], "layout=overlaid&without=2", **sent)
    tab.button("Zoom in").click()
    texts, _ = printable(tab, tab.button("Figure as SVG"), tmp_path)
    assert [text for text in texts if "sbx" in text] == [f"experiment_2024_nsga2…sbx{eta}…" for eta in (10, 30)]
    assert f"{verdict} The final fronts were scored against" in " ".join(texts) and texts[-1] == "One run each."

    _, (picture,) = tab.download_pictures(tab.button("Figure"))
    assert len(points_of(picture["layers"], "solutions1")) == 0 < len(points_of(picture["layers"], "solutions2"))
    # The grid's lines span the axes: upright ones first, and level ones last.
    (grid,) = (np.array(layer["paths"]) for layer in picture["layers"] if layer["id"] == "grid")
    corner, size = np.array([grid[-1, 0, 0], grid[0, 0, 1]]), np.diff([grid[-1, :, 0], grid[0, :, 1]]).ravel()
    low, high = np.transpose(tab.page.locator(".ap-plot").evaluate("p => [p.layout.xaxis.range, p.layout.yaxis.range]"))
    shares = (points_of(picture["layers"], "solutions0") - corner) / size
    assert low + shares * (high - low) == pytest.approx(line, abs=1e-6)


def test_six_panels_with_long_names_and_extreme_numbers_keep_two_ticks_on_each_axis(new_tab, tmp_path):
    objectives = [f"The {name} of the whole structure with its fittings" for name in ("cost", "mass", "drag", "wear")]
    front = np.random.default_rng(1).dirichlet(np.ones(4), 20) * [3e12, 2e-9, 1, 1] + [0, 0, 500, 0]
    tab = new_tab("file:", offline=True)
    open_comparison(tab, tmp_path, [front] * 6, objectives)
    huge, tiny = r"0|\S+e1\d", r"0|\S+e−\d+"
    for kind, axes in {"Parallel": [r"0|1|0\.\d+"], "2D": [huge, tiny], "3D": [huge, tiny, r"50\d\S*"]}.items():
        tab.button(kind).click()
        texts, _ = printable(tab, tab.button("Figure as SVG"), tmp_path)
        assert all(f"sbx{k}0" in "".join(texts) for k in range(1, 7))
        assert all(len({text for text in texts if re.fullmatch(tick, text)}) >= 2 for tick in axes)


def test_explores_scene_keeps_users_text_as_text(new_tab, tmp_path):
    names = ["<b>a</b>", "]]>&amp;", "ζ", "A name that is far too long for the room that one of four axes has"]
    problem = area.Problem(
        lambda x: [x[0], 1 - x[0], 1000 * x[0], x[0] ** 2], [0], [1], n_obj=4, name="<script>", objective_names=names
    )
    payload = pack(explore_data(record(plan_run(problem, area.AREA(pop_size=10, neighbours=5), 20))))
    (tmp_path / "run.html").write_text(standalone_html(payload, "Run", "space=raw&generation=1"), encoding="utf-8")
    tab = new_tab("file:", offline=True)
    tab.page.goto((tmp_path / "run.html").as_uri())
    for kind in ("Parallel", "2D", "3D"):
        tab.button(kind).click()
        tab.button("Export").click()
        texts, _ = printable(tab, tab.button("Download SVG"), tmp_path)
        assert texts[0].startswith("AREA on <script>") and {*names[:2], "Population"} < set(texts)

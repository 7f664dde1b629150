"""The 3D picture does not depend on the system's fonts, its pixel ratio, or the parts of Plotly that may go missing."""

import pytest
from marker_page import WIDTHS, measured_widths, write_page


@pytest.mark.parametrize(("pixel_ratio", "fragment"), [(1, ""), (1, "#card"), (2, "#card")])
def test_markers_have_the_size_that_the_player_asks_for(new_tab, tmp_path, pixel_ratio, fragment):
    page = new_tab("file:", device_scale_factor=pixel_ratio, viewport={"width": 600, "height": 600}).page
    page.goto(write_page(tmp_path).as_uri() + fragment)
    page.wait_for_function("document.title === 'drawn'")
    assert measured_widths(page.screenshot(), pixel_ratio) == pytest.approx(WIDTHS, abs=0.07)


@pytest.mark.parametrize("field", [None, "_length", "_xlength"])
def test_a_missing_private_field_falls_back_on_plotlys_public_way(new_tab, tmp_path, field):
    page = new_tab("file:").page
    page.goto(write_page(tmp_path).as_uri())
    page.wait_for_function("document.title === 'drawn'")
    replots, drawn = page.evaluate(
        """(field) => {
          const plot = document.querySelector('.ap-plot');
          delete plot._fullLayout.scene._scene.traces.circle.data[field];
          const { react } = Plotly;
          let replots = 0;
          Plotly.react = (...given) => { replots++; return react(...given); };
          showMarkers(0.25);
          return [replots, plot._fullLayout.scene._scene.traces.circle.data.z[0]];
        }""",
        field,
    )
    assert (replots, drawn) == (int(field is not None), 0.25)


def test_the_player_takes_its_own_plotly_if_streamlits_does_not_load(new_tab):
    tab = new_tab(shared=False)
    refused = []
    tab.page.route("**/PlotlyChart.*.js", lambda route: (refused.append(route.request.url), route.abort()))
    tab.open("?problem=ZDT1&pop_size=20&evaluations=100#generation=0")
    assert refused and tab.traces()["population"] + tab.traces()["population-beyond"]

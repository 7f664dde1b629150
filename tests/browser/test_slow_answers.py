"""A viewer who is quicker than the server, or than the browser's window."""

from contextlib import contextmanager

from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg


class Line:
    """The connection between a tab and the server. Make it before the page is opened."""

    def __init__(self, page):
        self._page, self._held = page, None
        page.route_web_socket("**/stream", self._connect)

    def _connect(self, tab_end):
        self._tab_end = tab_end
        tab_end.connect_to_server().on_message(self._pass_on)

    def _pass_on(self, message):
        (self._tab_end.send if self._held is None else self._held.append)(message)

    @contextmanager
    def answers_held(self):
        self._held = []
        yield
        held, self._held = self._held, None
        for message in held:
            self._pass_on(message)

    def wait_for_reruns(self, count):
        self.wait_for("script_finished", count)

    def wait_for(self, kind, count=1, after=None):
        for _ in range(1000):
            kinds = [ForwardMsg.FromString(message).WhichOneof("type") for message in self._held]
            if after in (None, *kinds) and kinds[kinds.index(after) if after else 0 :].count(kind) >= count:
                return
            self._page.wait_for_timeout(100)
        raise TimeoutError("The server did not finish its rerun.")


def test_an_editor_reopened_before_its_closing_is_answered_shows_the_draft(new_tab):
    tab = new_tab(shared=False)
    page, line = tab.page, Line(tab.page)
    tab.open("?problem=own&evaluations=1000#generation=9")
    edit = page.get_by_role("button", name="Edit").first
    edit.click()
    page.get_by_label("Formula of objective 1").fill("2radius + height")
    expect(page.get_by_role("dialog").locator("mark")).to_have_text("radius")
    tab.wait_for_server()
    with line.answers_held():
        page.keyboard.press("Escape")
        line.wait_for_reruns(1)
        edit.click()
    expect(page.get_by_label("Formula of objective 1")).to_have_value("2radius + height")
    expect(page.get_by_label("Name of variable 2")).to_have_value("height")
    expect(page.get_by_label("Direction of objective 2")).to_have_value("maximise")


def test_full_screen_follows_a_viewer_who_changes_their_mind_before_it_has(tab):
    page = tab.open("?problem=ZDT1&evaluations=600#generation=1").page
    page.evaluate("changes = 0; document.addEventListener('fullscreenchange', () => changes++)")
    present, twice = tab.button("Present"), "button => (button.click(), button.click())"

    present.evaluate(twice)
    page.wait_for_function("changes === 2 && !document.fullscreenElement")
    expect(present).to_have_attribute("aria-pressed", "false")

    present.click()
    page.wait_for_function("changes === 3")
    present.evaluate(twice)
    page.wait_for_function("changes === 5 && document.fullscreenElement")
    expect(present).to_have_attribute("aria-pressed", "true")

    # The browser's own way out, as with Esc.
    page.evaluate("document.exitFullscreen()")
    expect(present).to_have_attribute("aria-pressed", "false")


CLICK_AS_A_QUESTION_LEAVES = """(button) => new Promise((resolve) => {
  const tap = () => {
    const { send } = window.areaLine;
    window.areaLine.send = (sent) => (send(sent), removeEventListener("area-answer", tap), resolve(button.click()));
  };
  addEventListener("area-answer", tap);
})"""
# The large population makes it last far longer than a test.
LONG_RUN = "?problem=ZDT1&n_var=2&pop_size=990&evaluations=10000000&neighbours=7#generation=1"


def test_a_click_is_not_lost_in_the_players_question(tab):
    tab.begin(LONG_RUN).page.get_by_role("button", name="Open run").evaluate(CLICK_AS_A_QUESTION_LEAVES)
    expect(tab.page.get_by_role("dialog")).to_be_visible()


def test_a_question_that_crosses_a_rerun_does_not_bring_old_settings_back(new_tab):
    tab = new_tab(shared=False)
    line = Line(tab.page)
    tab.begin(LONG_RUN)
    with tab.new_run(), line.answers_held():
        tab.button("Reset to the defaults").click()
        line.wait_for("script_finished", after="page_info_changed")
        tab.page.evaluate("window.areaLine.send({ kind: 'news', name: null, held: null, serial: 1 })")
        line.wait_for("script_finished", 2, after="page_info_changed")
    tab.button("Step inside").click()  # its answer comes after all others
    expect(tab.player).to_have_attribute("data-step", "1")
    assert "neighbours" not in tab.page.url
    expect(tab.page.get_by_test_id("stSliderThumbValue").nth(1)).to_have_text("20")

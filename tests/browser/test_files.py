"""Other programs' files in the browser: their roles, their problems, and their logs."""

import re

from playwright.sync_api import expect

from tests.reader import CASES

LOG = "stage,n_eval,f1,f2,g1\n" + "".join(
    f"{k},{100 * k},{0.1 + 0.8 * side},{(4 - k) * (1 - 0.8 * side)},-1\n" for k in (1, 2, 3) for side in (0, 1)
)
PROBLEMS = "f1 f2 algorithm prob\n1 4 Ant small\n2 5 Bee small\n20 50 Ant big\n10 40 Bee big\n"


def upload(page, name, text):
    page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/csv", "buffer": text.encode()})


def add_experiment(tab):
    page = tab.page
    tab.wait_for_server()
    page.get_by_role("button", name="Add results").click()
    page.get_by_text("Choose a whole folder").click()
    page.locator("input[webkitdirectory]").set_input_files(CASES / "experiment")
    expect(page.locator(".area-grouping tr").last).to_have_text("ZDT166")
    tab.wait_for_server()
    tab.button("Add").click()
    expect(page.locator(".area-study-table thead")).to_have_text("ProblemLuckySteady")
    expect(page.locator(".area-study-status")).to_contain_text("Finished. Runs: 12 from files.")


def test_roles_are_shown_and_changed_and_a_log_plays_beside_an_algorithm(tab):
    page = tab.open("compare?problem=ZDT1&contenders=AREA&evaluations=600").page
    page.get_by_role("button", name="Add files").click()
    upload(page, "log.csv", LOG + "3,300,0,0,5\n")
    dialog = page.get_by_role("dialog")
    roles = dialog.locator(".area-roles td")
    expect(roles).to_have_text(["ignored?", "time in evaluations", "objective", "objective", "feasible if at most 0"])
    expect(dialog).to_contain_text("Left out 1 infeasible solution")
    tab.choose("Column", "g1")
    expect(dialog.get_by_role("combobox", name="Its role")).to_have_value("feasible if at most 0")
    tab.choose("Its role", "ignored")
    expect(dialog).to_contain_text("3 points.")
    with tab.new_run():
        tab.button("Add").click()

    panel = page.locator(".ap-panels > *").nth(1)
    expect(panel).to_have_attribute("data-evaluations", "300")
    assert "after 300 to 600 evaluations" in tab.download(tab.button("Figure as SVG")).read_text("utf-8")
    page.keyboard.press("Home")
    expect(panel).to_have_attribute("data-evaluations", "100")


def test_a_file_of_several_problems_offers_a_choice(tab):
    page = tab.open("compare?problem=ZDT1&contenders=AREA&evaluations=600").page
    page.get_by_role("button", name="Add files").click()
    upload(page, "all.txt", PROBLEMS)
    expect(page.get_by_role("dialog")).to_contain_text("only files will be compared")
    with tab.new_run():
        tab.button("Add").click()
    expect(page.locator(".ap-scoreboard h2")).to_have_text(re.compile("^Ant is best"))
    with tab.new_run():
        tab.choose("Problem in the files", "big")
    expect(page.locator(".ap-scoreboard h2")).to_have_text(re.compile("^Bee is best"))


def test_open_run_plays_a_log(tab):
    page = tab.open("?problem=ZDT1&evaluations=600").page
    page.get_by_role("button", name="Open run").click()
    upload(page, "front.csv", "f1,f2\n1,2\n")
    expect(page.get_by_role("dialog")).to_contain_text("add it on the Compare page")
    upload(page, "log.csv", LOG)
    expect(page.locator(".ap-evaluations")).to_have_text("300 evaluations")
    with tab.new_run():
        tab.choose("Score against", "DTLZ1")
    expect(page.locator(".ap-scores caption")).to_contain_text("true front of DTLZ1")
    page.locator(".ap-scoreboard h2").click()
    page.keyboard.press("Home")
    expect(page.locator(".ap-evaluations")).to_have_text("100 evaluations")
    page.get_by_role("button", name="Close the file").click()
    expect(page.get_by_role("button", name="Save run")).to_be_visible()
    expect(page.locator(".ap-scoreboard")).to_have_count(0)


def test_twins_are_corrected_once_and_a_reload_names_what_it_dropped(tab):
    page = tab.page
    page.goto(f"{tab.url}/compare?problem=none")
    page.get_by_role("button", name="Choose files").click()
    page.locator("input[type=file]").set_input_files([CASES / "twins/sound.csv", CASES / "twins/risky.csv"])
    dialog, verdict = page.get_by_role("dialog"), page.locator(".ap-scoreboard h2")
    expect(dialog).to_contain_text("risky.csv has the same columns as sound.csv")
    expect(dialog.get_by_role("checkbox", name="That is right")).to_be_attached()
    expect(dialog.locator(".area-roles")).to_have_count(1)
    tab.choose("Column", "margin")
    expect(dialog.get_by_role("combobox", name="Its role")).to_have_value("objective")
    tab.choose("Its role", "feasible if at least 0")
    expect(dialog).to_contain_text("Left out 1 infeasible solution")
    tab.wait_for_server()
    tab.button("Add").click()
    expect(verdict).to_contain_text("If lift is minimised, ")
    with tab.new_run():
        tab.button("The guess is right").click()
    expect(verdict).not_to_contain_text("If ")
    page.get_by_role("button", name="Columns of file 2").click()
    expect(dialog.get_by_role("button", name="Apply")).to_be_visible()
    tab.wait_for_server()
    dialog.get_by_role("radio", name="Maximise").nth(1).click()
    expect(dialog.locator(".area-preview")).to_contain_text("lift ↑")
    tab.wait_for_server()
    tab.button("Apply").click()
    expect(verdict).to_have_text("sound.csv is best on IGD, IGD+ and HV.")
    expect(page).to_have_url(re.compile("files=sound.csv%2Frisky.csv"))
    page.reload()
    expect(page.get_by_text("this lacks 'sound.csv', 'risky.csv'")).to_be_visible()


def test_a_folder_goes_from_a_study_to_compare(tab):
    page = tab.page
    page.goto(f"{tab.url}/study?problems=ZDT1&contenders=AREA;RVEA&runs=1&evaluations=300")
    expect(page.locator(".area-study-status")).to_have_attribute("data-state", "finished")
    tab.wait_for_server()
    tab.button("Make them alike").click()
    expect(page).to_have_url(re.compile("AREA%3Amutation_steps%3Dindependent%3BRVEA"))
    expect(page.locator(".area-study-table thead")).to_contain_text("independent")
    expect(page.locator(".area-study-status")).to_have_attribute("data-state", "finished")
    add_experiment(tab)
    page.get_by_role("link", name="Open in Compare").click()
    expect(page.locator(".ap-scoreboard h2")).to_have_text("No clear difference on IGD, IGD+ and HV.")
    expect(page.locator(".ap-scores caption")).to_contain_text("true front of ZDT1")
    tab.wait_for_server()
    while "/study" not in page.url:
        page.go_back()
    expect(page.locator(".area-study-table thead")).to_have_text("ProblemLuckySteady")


def test_files_that_a_study_displaces_come_back(tab):
    page, verdict = tab.page, tab.page.locator(".ap-scoreboard h2")

    def open_in_compare():
        expect(page.locator(".area-study-status")).to_contain_text("Finished. Runs: 12 from files.")
        tab.wait_for_server()
        page.get_by_role("link", name="Open in Compare").click()
        expect(verdict).to_contain_text("No clear difference")
        tab.wait_for_end()

    page.goto(f"{tab.url}/study?problems=ZDT1&contenders=AREA&runs=1&evaluations=300")
    expect(page.locator(".area-study-status")).to_have_attribute("data-state", "finished")
    add_experiment(tab)
    open_in_compare()
    page.get_by_role("button", name="Add files").click()
    upload(page, "mine.csv", "f1,f2\n0,9\n9,0\n")
    expect(page.get_by_role("dialog")).to_contain_text("2 points.")
    tab.wait_for_server()
    tab.button("Add").click()
    expect(verdict).to_contain_text("are best")
    tab.wait_for_end()
    page.get_by_test_id("stPageLink").get_by_text("Study").click()
    open_in_compare()
    expect(page.get_by_text("have taken the place of")).to_contain_text("'mine.csv'")
    page.get_by_role("button", name="Bring them back").click()
    expect(verdict).to_contain_text("are best")
    expect(page).to_have_url(re.compile("mine.csv"))


def test_one_click_makes_contenders_breed_alike(tab):
    page = tab.open("compare?problem=ZDT1&contenders=AREA;RVEA&evaluations=300&files=gone.csv").page
    expect(page.locator(".ap-caveat")).to_contain_text("this lacks 'gone.csv'")
    for label in ("Make them alike", "Go on without them"):
        with tab.new_run():
            tab.button(label).click()
        expect(tab.button(label)).to_have_count(0)
    expect(page).to_have_url(
        re.compile("contenders=AREA%3Amutation_steps%3Dindependent%3BRVEA&evaluations=300&seed=1(#|$)")
    )

"""Other programs' files in the browser: their roles, their problems, and their logs."""

import re

from playwright.sync_api import expect

LOG = "stage,n_eval,f1,f2,g1\n" + "".join(
    f"{k},{100 * k},{0.1 + 0.8 * side},{(4 - k) * (1 - 0.8 * side)},-1\n" for k in (1, 2, 3) for side in (0, 1)
)
PROBLEMS = "f1 f2 algorithm prob\n1 4 Ant small\n2 5 Bee small\n20 50 Ant big\n10 40 Bee big\n"


def upload(page, name, text):
    page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/csv", "buffer": text.encode()})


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

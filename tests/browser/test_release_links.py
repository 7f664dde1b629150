import json
import re

import pytest
from playwright.sync_api import expect

from tests.compatibility import descriptions, descriptions_0_2_0

LINKS = [
    pytest.param(link, id=f"{release.FOLDER.name}{link[:30]}")
    for release in (descriptions, descriptions_0_2_0)
    for link in json.loads((release.FOLDER / "expected.json").read_text())["links"]
    if "#" in link and "formulas" not in link
]


@pytest.mark.parametrize("link", LINKS)
def test_the_fragment_of_a_link_of_an_earlier_release_is_understood(tab, link):
    """A view writes back what it has understood, so the stray part goes and all the others stay."""
    tab.open(f"{link[1:]}&stray=1")
    parts = "".join(f"(?=.*[#&]{re.escape(part)}(&|$))" for part in link.partition("#")[2].split("&"))
    expect(tab.page).to_have_url(re.compile(f"^(?!.*stray){parts}"))

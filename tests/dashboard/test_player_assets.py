import re
from collections import Counter

from area.dashboard.player.assets import script


def test_modules_can_share_one_scope():
    source = script()
    assert not re.search(r"^import ", source, re.MULTILINE)
    names = Counter(re.findall(r"^(?:async )?(?:const|let|class|function) (\w+)", source, re.MULTILINE))
    assert "Player" in names
    assert [name for name, count in names.items() if count > 1] == []


def test_text_never_becomes_markup_or_code():
    assert not re.search(r"innerHTML|outerHTML|insertAdjacentHTML|\beval\(|new Function", script())

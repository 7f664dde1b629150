import json
from urllib.parse import parse_qsl, urlsplit

import area
from area.dashboard.compare.building import build_comparison
from area.dashboard.compare.file_set import FileSet
from area.dashboard.compare.link import CompareSettings, read_settings
from area.dashboard.compare.uploads import Upload, read_source
from area.dashboard.run_settings import read_query
from area.files.saved_runs import recording_bytes


def lines_of(settings, *uploads):
    payload = build_comparison(settings, FileSet(uploads).read(None), lambda share: None).payload
    return json.loads(payload[8 : 8 + int.from_bytes(payload[:8], "little")])["findings"]


def test_a_contender_has_one_line_that_counts_the_runs_with_a_finding_and_links_to_the_first():
    settings, complaints = read_settings({"problem": "DTLZ7", "contenders": "AREA;MOEA/D:T=15", "runs": "6"})
    assert not complaints
    failed = [seed for seed in range(1, 7) if area.record("DTLZ7", "MOEA/D:T=15", seed=seed).findings]
    (line,) = lines_of(settings)
    assert line["text"].startswith("MOEA/D") and line["text"].endswith(
        f"a part of the front in {len(failed)} of 6 runs."
    )
    linked = read_query(dict(parse_qsl(urlsplit(line["link"]).query)))[0]
    assert (linked.algorithm.neighbours, linked.seed) == (15, failed[0])


def test_a_saved_run_has_its_line_without_a_link():
    saved = recording_bytes(area.record("DTLZ3", seed=1)._recording)
    (line,) = lines_of(CompareSettings(None, ()), Upload("run.area", (read_source(saved, "run.area"),)))
    assert (line["text"].endswith("has a stuck variable and ran out of budget."), line["link"]) == (True, None)

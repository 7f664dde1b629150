import subprocess
import sys
from dataclasses import replace

import pytest

import area
from area.algorithms.registry import ALGORITHMS, as_algorithm, parse_algorithm
from area.cli import main
from area.settings import settings_of


@pytest.mark.parametrize(
    ("spelling", "name"),
    [
        ("ANSGA-III", "A-NSGA-III"),
        ("MOEAD-AWA", "MOEA/D-AWA"),
        ("WV-MOEAP", "WV-MOEA-P"),
        ("moead", "MOEA/D"),
        ("spear", "SPEA/R"),
        ("nsga2", "NSGA-II"),
        ("NSGA-3", "NSGA-III"),
        ("area+", "AREA+"),
        ("rvea", "RVEA"),
        ("rvea*", "RVEA*"),
        ("RVEA-star", "RVEA*"),
    ],
)
def test_other_spellings_find_the_algorithm(spelling, name):
    assert area.get_algorithm(spelling).name == name


@pytest.mark.parametrize("name", ALGORITHMS)
def test_resolved_settings_survive_as_text(name):
    used = area.get_algorithm(name)._resolve(area.get_problem("DTLZ2"))
    assert used.name == name
    settings = settings_of(used).items()
    texts = {key: setting.format(value) for key, setting in settings if (value := getattr(used, key)) is not None}
    assert parse_algorithm(name, texts) == used


def test_a_setting_name_means_one_thing_as_all_share_one_flag():
    declared = {}
    for algorithm in ALGORITHMS.values():
        for key, setting in settings_of(algorithm).items():
            meaning = replace(setting, default=None, legacy=None, source="default")  # a preset has defaults of its own
            assert declared.setdefault(key, meaning) == meaning, key


def test_defaults_are_those_of_table_6():
    rvea = area.get_algorithm("RVEA")
    assert (rvea.penalty_rate, rvea.rescale_frequency) == (2, 0.1)
    assert area.get_algorithm("MOEA/D").neighbours == 20
    assert area.get_algorithm("SPEA/R").mating_share == 0.2


def test_a_setting_of_another_algorithm_is_refused():
    with pytest.raises(area.AreaError, match="Unknown NSGA-II setting 'neighbours'"):
        area.get_algorithm("NSGA-II", neighbours=5)


@pytest.mark.parametrize("value", [3, area.AREA, ["AREA"]])
def test_what_is_no_algorithm_is_refused(value):
    with pytest.raises(area.AreaError, match="Expected an algorithm"):
        as_algorithm(value)


def test_a_rival_takes_its_settings_from_flags(capsys):
    flags = ["run", "ZDT1", "--algorithm", "r-NSGA-II", "--evaluations", "3000", "--n-var", "2", "--pop-size", "20"]
    main([*flags, "--preference", "0.81,0.1"])
    first_objective = [float(line.split(",")[0]) for line in capsys.readouterr().out.splitlines()[1:]]
    assert min(first_objective) > 0.6


def test_pymoo_is_not_imported_without_need():
    code = "import sys, area; area.get_algorithm('NSGA-II'); sys.exit('pymoo' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0

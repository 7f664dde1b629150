from area.dashboard.compare.link import read_settings as read_comparison
from area.dashboard.study.link import study_of


def test_a_comparison_becomes_a_study_of_the_same_runs():
    query = {"problem": "WFG4", "n_obj": "5", "contenders": "AREA:K=5;RVEA;RVEA", "seed": "3", "evaluations": "900"}
    assert study_of(read_comparison(query)[0]).to_query() == {
        "problems": "WFG4:n_obj=5",
        "contenders": "AREA:K=5;RVEA",
        "runs": "10",
        "seed": "3",
        "evaluations": "900",
    }

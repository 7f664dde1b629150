import random
import re

import pytest

from area.short_names import short_names


def test_names_that_differ_in_two_places_keep_both():
    names = [f"experiment_2024_{a}_population100_sbx{eta}_results.csv" for a in ("nsga2", "moead") for eta in (10, 50)]
    for name, short in zip(names, short_names(names), strict=True):
        assert {name.split("_")[2], name.split("_")[4]} <= set(re.split("[_…]", short))


@pytest.mark.parametrize("most", [6, 16, 28])
def test_distinct_names_stay_distinct_and_short_ones_untouched(most):
    rng = random.Random(most)
    pieces = ["run", "a", "K=0.5", "10", "1", "x" * 40, "…", "#2", "_", " ", "-", "__", "é", "\n", "(", ".csv"]
    for _ in range(300):
        stem = rng.choices(pieces, k=rng.randint(1, 14))
        names = ["".join(rng.choice(pieces) if rng.random() < 0.15 else part for part in stem) for _ in range(8)]
        names += short_names(names[:1], most)  # a name that looks like another's short form
        shorts = short_names(names, most)
        assert len(set(shorts)) == len(set(names)) == len(set(zip(names, shorts, strict=True)))
        assert max(map(len, shorts)) <= most
        assert all(short == name for name, short in zip(names, shorts, strict=True) if len(name) <= most)


def test_cuts_fall_between_words():
    rng = random.Random(1)
    words = ["experiment", "2024", "nsga2", "population100", "eta=0.5", "results"]
    for _ in range(100):
        names = ["_".join(rng.choices(words, k=8)) for _ in range(3)]
        assert {word for short in short_names(names) for word in re.split(r"[_…]|#\d", short)} <= {"", *words}

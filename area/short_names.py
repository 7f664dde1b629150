"""Long names, shortened where they agree."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, chain, count, takewhile

_SEPARATORS = " _.,:;/-"


def short_names(names: Sequence[str], most: int = 28) -> list[str]:
    """Cut the names to `most` characters, leaving out what they have in common. Distinct names stay distinct.

    >>> short_names([f"experiment_2024_nsga2_population100_sbx{eta}_results.csv" for eta in (10, 50)])
    ['experiment_2024_nsga2…sbx10…', 'experiment_2024_nsga2…sbx50…']
    """
    short = {name: name for name in names if len(name) <= most}
    for name in names:
        if name not in short:
            cut = _shortened(name, [other for other in names if other != name], most)
            numbered = (f"{cut[: max(0, most - len(str(n)) - 2)].rstrip('…')}…#{n}" for n in count(2))
            short[name] = next(text for text in chain([cut], numbered) if text not in short.values())
    return [short[name] for name in names]


def _shortened(name: str, others: list[str], most: int) -> str:
    # Each word has the separators that follow it. "K=0.5" is one word, and a very long word counts as several.
    words = re.findall(rf"(?:[^\W_]|[=%+]|\.(?=\d)){{1,{max(1, most // 2)}}}[{_SEPARATORS}]*|.", name, re.DOTALL)
    places, starts = range(len(words)), list(accumulate(map(len, words[:-1])))
    agreements = sorted((_agreement(name, other) for other in others), reverse=True)
    first_differences = [bisect_right(starts, length) for length in agreements]
    unshared = [place for place in places if any(words[place].rstrip(_SEPARATORS) not in other for other in others)]
    kept: set[int] = set()
    for wanted in (first_differences, unshared, places, reversed(places)):
        for place in wanted:
            if len(_joined(words, kept | {place})) > most:
                break
            kept.add(place)
    return _joined(words, kept)


def _agreement(name: str, other: str) -> int:
    """The length of the start that they share."""
    return sum(takewhile(bool, map(str.__eq__, name, other)))


def _joined(words: list[str], kept: set[int]) -> str:
    text = "".join(word if place in kept else "…" for place, word in enumerate(words))
    return re.sub(f"[{_SEPARATORS}]*…+", "…", text)

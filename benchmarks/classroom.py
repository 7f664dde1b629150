"""A class on one shared server, on 127.0.0.1: visitors move a slider while one more runs a study. Linux only."""

import re
import sys
import time
from argparse import ArgumentParser
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from typing import Any, NamedTuple

import numpy as np

import area
from area.arrays import Floats
from benchmarks.socket_tab import SocketTab
from benchmarks.timing import children, hardware, peak_megabytes
from tests.driving import PATIENCE_SECONDS, served

_PROBLEM = "DTLZ5"  # the opening one
_STUDY = "runs=100"  # the opening study, with 900 runs
_SLIDER, _PLAYER, _CHANNEL = "explore.neighbours", "explore-player", "channel"
_MOVE_SECONDS = 10
_QUESTION_SECONDS = 0.1  # as the player pauses, while generations keep coming


class Move(NamedTuple):
    seed: int
    neighbours: int
    seconds: float
    population: Floats

    @property
    def is_correct(self) -> bool:
        *_, last = area.iterate(_PROBLEM, area.AREA(neighbours=self.neighbours), seed=self.seed)
        return np.array_equal(self.population, last.population.F)


def ask(tab: SocketTab, name: str, held: int | None) -> None:
    tab.trigger(
        _CHANNEL, "message", {"kind": "news", "name": name, "held": held, "serial": tab.data(_CHANNEL)["serial"]}
    )


def whole_run(tab: SocketTab) -> Floats:
    """Ask for the rest of the run as the player does. Returns the objectives of its last population."""
    data, deadline = tab.data(_PLAYER), time.monotonic() + PATIENCE_SECONDS
    run, is_whole = data["run"], "live" not in data
    while not is_whole:
        if time.monotonic() > deadline:
            raise TimeoutError("The run did not end.")
        time.sleep(_QUESTION_SECONDS)
        ask(tab, data["live"]["name"], run["frames"][-1]["index"])
        part = tab.data(_CHANNEL)["news"]["part"]
        run = part.get("run") or run
        is_whole = part.get("isLast", not part["isEmpty"])  # a quick run lacks just one part
    return run["solutions"]["F"][run["frames"][-1]["population"]]


def acknowledge(tab: SocketTab) -> None:
    """A player that has watched a run says that it has all of it, and the page is drawn once more."""
    if live := tab.data(_PLAYER).get("live"):
        ask(tab, live["name"], None)


def move_slider(tab: SocketTab, seed: int, start: float, count: int) -> list[Move]:
    """Every move asks for a run that no cache holds. A late one is timed from when it was due."""
    rng, slider = np.random.default_rng(seed), tab.elements[_SLIDER]
    options = [option for option in slider.options if option != slider.options[int(slider.default[0])]]
    moves = []
    for number, option in enumerate(rng.choice(options, count, replace=False)):
        due = start + _MOVE_SECONDS * (number + rng.uniform(0, 0.2))
        time.sleep(max(due - time.monotonic(), 0))
        tab.slide(_SLIDER, option)
        population = whole_run(tab)
        moves.append(Move(seed, int(option), time.monotonic() - due, population))
        acknowledge(tab)
    return moves


def watch_study(tab: SocketTab, end: float) -> tuple[str, int]:
    """Its state and its count of runs at the `end`."""
    while time.monotonic() < end:
        time.sleep(tab.refresh.interval)
        tab.rerun(fragment=tab.refresh.fragment_id)
    state, done = re.findall(r'data-state="(\w+)" data-done="(\d+)"', tab.html)[-1]
    return state, int(done)


def hold_class(server: Any, visitors: int, seconds: int) -> tuple[list[Move], tuple[str, int]]:
    with ExitStack() as tabs, ThreadPoolExecutor(visitors + 1) as pool:
        explorers = {}
        for seed in range(1, visitors + 1):
            tab = explorers[seed] = tabs.enter_context(closing(SocketTab(server.url, "", f"seed={seed}")))
            whole_run(tab)
            acknowledge(tab)
        student = tabs.enter_context(closing(SocketTab(server.url, "study", _STUDY)))
        student.click("study.run")
        start = time.monotonic()
        study = pool.submit(watch_study, student, start + seconds)
        offsets = np.random.default_rng(0).uniform(0, _MOVE_SECONDS, visitors)
        moving = [
            pool.submit(move_slider, tab, seed, start + offset, seconds // _MOVE_SECONDS)
            for (seed, tab), offset in zip(explorers.items(), offsets, strict=True)
        ]
        return [move for each in moving for move in each.result()], study.result()


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--visitors", type=int, default=30, choices=range(1, 101), metavar="1..100")
    parser.add_argument("--seconds", type=int, default=120, choices=range(10, 241, 10), metavar="10,20..240")
    arguments = parser.parse_args()
    print(f"{arguments.visitors} visitors and one study, for {arguments.seconds} s. {hardware()}")
    with served("--shared") as server:
        moves, (state, done) = hold_class(server, arguments.visitors, arguments.seconds)
        memory = sum(map(peak_megabytes, [server.pid, *children(server.pid)]))
    median, late, worst = np.percentile([move.seconds for move in moves], [50, 95, 100])
    print(f"Slider to whole run: median {median:.2f} s, 95% within {late:.2f} s (target 2), worst {worst:.2f} s")
    print(f"Peak memory of the server and its workers: {memory:.0f} MB (target 1,500)")
    print(f"The study at the end: {state}, with {done} runs made")
    correct = sum(move.is_correct for move in moves)
    print(f"Runs that are their visitor's own, as the library makes them: {correct} of {len(moves)}")
    return int(correct < len(moves))


if __name__ == "__main__":
    sys.exit(main())

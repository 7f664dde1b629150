import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import area
from area.algorithms.area.events import Archiving, Breeding, Matching, Update
from area.runs.plan import plan_run
from area.runs.stepping import steps
from area.runs.tracing import trace
from area.solutions import joined

FENCED = area.Problem.from_formulas(
    ["x", "1 - sqrt(x) + y^2"], bounds={"x": (0, 1), "y": (-1, 1)}, constraints=["x + y >= 1.6"], maximise=[False, True]
)
PROBLEMS = [area.get_problem("ZDT1"), area.get_problem("DTLZ5"), area.get_problem("DTLZ2", n_obj=5), FENCED]

plans = st.builds(
    plan_run,
    st.sampled_from(PROBLEMS),
    st.builds(
        area.get_algorithm,
        st.sampled_from(["AREA", "AREA+"]),
        pop_size=st.integers(5, 30),
        neighbours=st.integers(2, 12),
        update_frequency=st.sampled_from([0.01, 0.1, 0.3]),
        swaps=st.sampled_from([None, 0, 3, 100]),
        archive_factor=st.sampled_from([0.2, 1.5]),
        reference_mode=st.sampled_from(["alternate", "R0", "R1"]),
        adaptation=st.sampled_from(["phase", "generation"]),
        mating=st.sampled_from(["adaptive", "fixed"]),
        distance=st.sampled_from(["Chebyshev", "Euclidean"]),
        operator=st.sampled_from(["SBX", "DE", "Liu-Li"]),
    ),
    st.integers(100, 400),
    st.integers(0, 10_000),
)


def rows_of(solutions):
    return np.column_stack([solutions.born, solutions.X, solutions.F, solutions.violation])


def applied(events, population, archive, targets):
    """Carries out the decisions alone: nothing here compares a distance or an objective."""
    for event in events:
        if isinstance(event, Matching):
            pool = {row[0]: row for row in np.vstack([population, archive])}
            population = np.array([pool[born] for born in event.candidates.born[event.chosen]])
        elif isinstance(event, Update):
            update = event.adaptation
            population = np.delete(np.vstack([population, archive[update.picked]]), update.removed, axis=0)
            targets = np.delete(np.vstack([targets, update.targets.T[len(targets) :]]), update.removed, axis=0)
        elif isinstance(event, Breeding):
            population, newcomers = population.copy(), rows_of(event.children)
            for birth, child in zip(event.births, newcomers, strict=True):
                population[list(birth.replaced)] = child
        elif isinstance(event, Archiving):
            archive = np.delete(np.vstack([archive, newcomers]), [*event.dominated, *event.truncated], axis=0)
    return population, archive, targets


@settings(max_examples=60)
@given(plans)
def test_the_steps_of_every_generation_lead_from_the_state_before_to_the_state_after(plan):
    before, target_sets = None, {}
    for search in steps(plan):
        after = rows_of(search.population), rows_of(search.archive), search.references.targets.T.copy()
        if before is None:
            target_sets = {"R0": after[2], "R1": after[2]}
        else:
            traced = trace(plan, search.index)
            reached = applied(traced.events, *before[:2], target_sets[traced.after.phase])
            for ours, engines in zip(reached, after, strict=True):
                np.testing.assert_array_equal(ours, engines)
            target_sets[traced.after.phase] = reached[2]
        before = after


def test_generation_0_archives_the_random_start_and_matches_it():
    plan = plan_run("DTLZ2", seed=3)
    archiving, matching = trace(plan, 0).events
    start = plan.start()
    assert isinstance(archiving, Archiving)
    kept = np.delete(archiving.merged.born, [*archiving.dominated, *archiving.truncated])
    np.testing.assert_array_equal(kept, start.archive.born)
    np.testing.assert_array_equal(matching.candidates.F[matching.chosen], start.population.F)
    assert set(matching.candidates.born) == set(joined(start.population, start.archive).born)


def test_missing_generations_are_refused():
    for index in (-1, 5):
        with pytest.raises(area.AreaError, match="no generation"):
            trace(plan_run("ZDT1", evaluations=300), index)


def test_the_third_parent_of_de_is_a_neighbour_of_the_mate():
    plan = plan_run("ZDT1", area.AREA(operator="DE", neighbours=5))
    breeding = next(event for event in trace(plan, 3).events if isinstance(event, Breeding))
    assert {birth.local for birth in breeding.births} == {True, False}
    for birth in breeding.births:
        mate, third = birth.mates
        assert third in breeding.neighbours[mate, 1:]

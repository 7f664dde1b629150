"""The chapters of an algorithm without a plane. What it reports takes the place of the common steps, or joins them."""

from area.algorithms.rivals.events import Niching, Sorting, Subproblems, Tournaments
from area.runs.tracing import Trace
from area.teaching.steps.rivals.common import BirthSteps, references_chapter, start_chapter, survivors_chapter
from area.teaching.steps.rivals.moead import SubproblemSteps
from area.teaching.steps.rivals.nsga2 import CrowdingSteps, TournamentSteps
from area.teaching.steps.rivals.nsga3 import NichingSteps
from area.teaching.steps.rivals.picture import RayPicture
from area.teaching.steps.step import Chapter


def rival_chapters(trace: Trace) -> list[Chapter]:
    picture = RayPicture(trace)
    chapters: list[Chapter | None] = [_births(trace, picture)]
    if sorting := trace.event(Sorting):
        crowding = CrowdingSteps(sorting, picture)
        chapters += [crowding.fronts.chapter(), crowding.chapter()]
    if niching := trace.event(Niching):
        chapters += NichingSteps(niching, picture).chapters()
    if trace.before:
        chapters += [survivors_chapter(picture), references_chapter(picture)]
    return [chapter for chapter in chapters if chapter]


def _births(trace: Trace, picture: RayPicture) -> Chapter:
    if trace.before is None:
        return start_chapter(picture)
    if tournaments := trace.event(Tournaments):
        return TournamentSteps(tournaments, picture).chapter()
    if subproblems := trace.event(Subproblems):
        return SubproblemSteps(subproblems, picture).chapter()
    return BirthSteps(picture).chapter()

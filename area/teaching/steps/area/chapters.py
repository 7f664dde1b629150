"""A chapter for each decision that AREA reported."""

from area.algorithms.area.events import Archiving, Breeding, Matching, Ranging, Update
from area.runs.tracing import Trace
from area.teaching.steps.area.archive import ArchiveSteps
from area.teaching.steps.area.births import BirthSteps
from area.teaching.steps.area.matching import MatchingSteps
from area.teaching.steps.area.mating import MatingSteps
from area.teaching.steps.area.picture import Picture
from area.teaching.steps.area.ranges import RangeSteps
from area.teaching.steps.area.update import UpdateSteps
from area.teaching.steps.step import Chapter


def picture_of(trace: Trace) -> Picture:
    assert trace.after.phase
    return Picture(trace.plan.problem, trace.after.phase, len(trace.after.population))


def area_chapters(trace: Trace) -> list[Chapter]:
    picture, chapters = picture_of(trace), []
    for event in trace.events:
        match event:
            case Matching():
                chapters.append(MatchingSteps(event, picture).chapter())
            case Update():
                chapters.append(UpdateSteps(event, picture).chapter())
            case Breeding():
                chapters += [MatingSteps(event, picture).chapter(), BirthSteps(event, picture).chapter()]
            case Ranging():
                chapters.append(RangeSteps(event, picture).chapter(trace.after.index))
            case Archiving():
                chapters.append(ArchiveSteps(event, picture).chapter())
    return chapters

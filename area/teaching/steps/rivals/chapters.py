from area.runs.tracing import Trace
from area.teaching.steps.step import Chapter


def rival_chapters(trace: Trace) -> list[Chapter]:
    return []

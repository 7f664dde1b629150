"""The lessons in order, by the names that their links use."""

from typing import Any

from area.teaching.lessons import (
    dominance,
    failures,
    families,
    indicators,
    moead,
    nsga2,
    one_set_alone,
    procedures,
    sliders,
    targets,
)
from area.teaching.lessons.lesson import Variant
from area.work.cancelling import Progress

LESSONS = {
    "dominance": dominance.LESSON,
    "targets": targets.LESSON,
    "fixed": one_set_alone.FIXED,
    "update": procedures.UPDATE,
    "matching": procedures.MATCHING,
    "evolving": one_set_alone.EVOLVING,
    "mating": procedures.MATING,
    "indicators": indicators.LESSON,
    "sliders": sliders.LESSON,
    "families": families.LESSON,
    "nsga2": nsga2.LESSON,
    "moead": moead.LESSON,
    "failures": failures.LESSON,
}


def lesson_data(slug: str, progress: Progress = lambda share: None) -> dict[str, Any]:
    """Everything the lesson view shows."""
    lesson = LESSONS[slug]
    return {
        "view": "lesson",
        "contents": list(map(contents_entry, LESSONS)),
        "slug": slug,
        "text": lesson.text,
        "choice": lesson.choice,
        "keepsStep": lesson.keeps_step,
        "isSeries": lesson.is_series,
        "hasLens": lesson.has_lens,
        "variants": [_variant_data(variant) for variant in lesson.variants(progress)],
    }


def contents_entry(slug: str) -> dict[str, str]:
    return {"slug": slug, "title": LESSONS[slug].title, "short": LESSONS[slug].short}


def _variant_data(variant: Variant) -> dict[str, Any]:
    return {
        "label": variant.label,
        "slides": variant.slides,
        "question": vars(variant.question),
        "explore": variant.explore,
        "code": variant.code,
        "isTypical": variant.is_typical,
        "facesFront": variant.faces_front,
        "sliders": variant.sliders,
    }

"""A course of one's own, as its TOML file and the browser hold it: a title, and a table for each slide."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import tomlkit

from area import limits
from area.errors import AreaError, quoted, unknown_name
from area.files.toml_text import read_toml, without_version
from area.teaching.lessons.contents import LESSONS
from area.teaching.lessons.lesson import Question

VERSION = 1
_DEFAULT_TITLE = "My course"
_KEYS = ("version", "title", "slide")
_SLIDE_KEYS = ("link", "text", "sliders", "question", "answers", "correct", "lesson")
_SLIDE_HEADER = re.compile(r"\s*\[\[\s*slide\s*\]\]")
_SWALLOWED_BACKSLASH = re.compile(r"[\b\f]|[\t\r][a-z]")
# Unescaped, they would end their line.
_RARE_LINE_BREAKS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


@dataclass(frozen=True)
class OwnSlide:
    """One without a `link` has only words. `sliders` is True for all of them, or has the stops of some."""

    link: str
    text: str
    sliders: bool | Mapping[str, list[Any]]
    question: Question | None


@dataclass(frozen=True)
class Course:
    """Each of `tables` is as yet unchecked: `read_slide` does that."""

    title: str
    tables: tuple[Mapping[str, Any], ...]

    def to_values(self) -> dict[str, Any]:
        """Answers that were typed as numbers become the text that a slide shows."""
        tables = [
            {**each, "answers": list(map(str, each["answers"]))} if "answers" in each else each for each in self.tables
        ]
        return {"version": VERSION, "title": self.title, "slide": tables}

    def to_toml(self) -> str:
        document, slides = tomlkit.document(), tomlkit.aot()
        for table in self.tables:
            slides.append({key: _item(table[key]) for key in _SLIDE_KEYS if key in table})
        document.update(self.to_values() | {"slide": slides})
        return tomlkit.dumps(document).translate(_RARE_LINE_BREAKS)


def read_course_file(content: bytes, name: str) -> Course:
    def place_after(lines: list[str]) -> str:
        number = sum(1 for line in lines if _SLIDE_HEADER.match(line))
        return f" in slide {number}" if number else ""

    return read_course(read_toml(content, name, "course", VERSION, place_after), name)


def read_course(values: dict[str, Any], name: str = _DEFAULT_TITLE) -> Course:
    values = without_version(values, name, VERSION)
    for key in sorted(values.keys() - _KEYS):
        if key in _SLIDE_KEYS:
            raise AreaError(f"{name} has {key} outside any slide. Put a line [[slide]] before it.")
        raise AreaError(f"{name}: {unknown_name('key', key, _KEYS)}")
    tables = values.get("slide", [])
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise AreaError(f"In {name}, each slide must begin with a line [[slide]], with two brackets.")
    if not tables:
        raise AreaError(f"{name} has no slides. Each begins with a line [[slide]].")
    if len(tables) > limits.MAX_COURSE_SLIDES:
        raise AreaError(f"{name} has {len(tables):,} slides, and can have {limits.MAX_COURSE_SLIDES}. Split it.")
    return Course(_text("title", values.get("title", ""), limits.MAX_COURSE_LINE) or _DEFAULT_TITLE, tuple(tables))


def read_slide(table: Mapping[str, Any]) -> OwnSlide | str:
    """One of our lessons is given by its name."""
    for key in sorted(table.keys() - _SLIDE_KEYS):
        if key in _KEYS:
            raise AreaError(f"{key} belongs to the whole course. Move it above the first [[slide]], or delete it.")
        raise unknown_name("key", key, _SLIDE_KEYS)
    if "lesson" in table:
        if others := [key for key in table if key != "lesson"]:
            raise AreaError(f"A lesson brings its own pictures and words. Give {others[0]} a [[slide]] of its own.")
        if (name := str(table["lesson"]).strip().casefold()) not in LESSONS:
            raise unknown_name("lesson", table["lesson"], LESSONS)
        return name
    link = _text("link", table.get("link", ""), limits.MAX_TOML_BYTES)
    text = _text("text", table.get("text", ""), limits.MAX_COURSE_TEXT)
    slide = OwnSlide(link, text, _sliders(table.get("sliders", False)), _question(table))
    if not (link or text or slide.question):
        raise AreaError('It is empty. Give it text, a lesson, or a link such as "/?problem=ZDT3".')
    return slide


def without_draft(table: Mapping[str, Any]) -> Mapping[str, Any]:
    """The slide as far as it is finished, if My course could have saved it so and can go on with it."""
    answers = table.get("answers")
    is_form = isinstance(answers, list) and all(isinstance(part, str) for part in (table.get("question"), *answers))
    is_form = is_form and "lesson" not in table and type(table.get("correct", 1)) is int
    if is_form and ("correct" not in table or "" in (table["question"], *table["answers"])):
        table = {key: value for key, value in table.items() if key not in ("question", "answers", "correct")}
    return {**table, "text": "…"} if table.get("text") == "" else table


@contextmanager
def naming_slide(number: int) -> Iterator[None]:
    try:
        yield
    except AreaError as error:
        raise AreaError(f"Slide {number}: {error}") from None


def _text(key: str, value: Any, most: int) -> str:
    if not isinstance(value, str):
        raise AreaError(f"{key} must be text in straight double quotes, not {quoted(value)}.")
    if len(value) > most:
        raise AreaError(f"{key} has {len(value):,} characters, and can have {most:,}. Shorten it.")
    if _SWALLOWED_BACKSLASH.search(value):
        raise AreaError(
            f"{key} has a control character, which is what \\t, \\b, \\f or \\r means in double quotes. Write a "
            "backslash as \\\\, or use single quotes. A slide sets no LaTeX: type θ or ½ itself."
        )
    return value.strip()


def _sliders(value: Any) -> bool | Mapping[str, list[Any]]:
    is_table = isinstance(value, dict) and all(isinstance(stops, list) and stops for stops in value.values())
    if not (is_table or isinstance(value, bool)):
        raise AreaError(f"sliders must be true, or stops such as {{ K = [0, 5, 20] }}, not {quoted(value)}.")
    for name, stops in value.items() if is_table else ():
        if len(stops) > limits.MAX_COURSE_CHOICES:
            raise AreaError(f"{quoted(name)} has {len(stops)} stops, and can have {limits.MAX_COURSE_CHOICES}.")
    return value or False


def _question(table: Mapping[str, Any]) -> Question | None:
    if not table.keys() & {"question", "answers", "correct"}:
        return None
    text, answers = _text("question", table.get("question", ""), limits.MAX_COURSE_LINE), table.get("answers")
    if not text:
        raise AreaError("The question is missing. Write it, or remove it with its answers.")
    if not isinstance(answers, list) or not 2 <= len(answers) <= limits.MAX_COURSE_CHOICES:
        raise AreaError(f'A question needs 2 to {limits.MAX_COURSE_CHOICES} answers, as in answers = ["Yes", "No"].')
    options = [
        _text(f"Answer {k}", str(answer) if type(answer) in (int, float) else answer, limits.MAX_COURSE_LINE)
        for k, answer in enumerate(answers, 1)
    ]
    if "" in options:
        raise AreaError(f"Answer {options.index('') + 1} is empty. Write it, or remove it.")
    correct = table.get("correct")
    if type(correct) is not int or not 1 <= correct <= len(options):
        given = "" if correct is None else f" without quotes, not {quoted(correct)}"
        raise AreaError(f"Say which answer is correct, by its number from 1 to {len(options)}{given}.")
    return Question(text, options, correct - 1, f"The answer is: {options[correct - 1]}", step=1)


def _item(value: Any) -> Any:
    if isinstance(value, dict):
        (table := tomlkit.inline_table()).update(value)
        return table
    return value

"""Reading a file from its content, for the tests of the reader."""

from pathlib import Path

from area.files.reading import Choices, assign_roles, extract_fronts, read_table

CASES = Path(__file__).parent / "files" / "data" / "cases"


def read(content, name="front.csv", expected=None, **choices):
    table = read_table(content if isinstance(content, bytes) else content.encode(), name)
    return extract_fronts(table, assign_roles(table, Choices(**choices), expected))


def points(content, **options):
    return [front.F.tolist() for front in read(content, **options).fronts]


def notes(content, **options):
    return " ".join(read(content, **options).notes)

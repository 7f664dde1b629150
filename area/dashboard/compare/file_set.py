"""All the files of a comparison, with the one table of what the user has said of their columns.

Roles follow from the files, those corrections and the problem, and from nothing else. So it cannot matter when a file
was added, or on which one a correction was made.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from typing import Self

from area.dashboard.compare.uploads import Upload
from area.files.expectations import expected_of
from area.files.gathering import roles_by_problem
from area.files.reading import Choices, Expected, Member, Table
from area.files.reading.roles import Keys
from area.files.reading.sharing import columns_key, translation
from area.problems.problem import Problem

_NO_CHOICES = Choices()


@dataclass(frozen=True, eq=False)
class FileSet:
    """`corrections` are by `columns_key` and a folder's problem, or "" for all. Each has a table whose names it uses.

    `confirmed` are premises.
    """

    uploads: tuple[Upload, ...] = ()
    corrections: Mapping[tuple[Hashable, str], tuple[Table, Choices]] = field(default_factory=dict)
    confirmed: frozenset[str] = frozenset()
    _read: dict[Expected | None, tuple[Upload, ...]] = field(default_factory=dict, init=False)

    def read(self, problem: Problem | None) -> tuple[Upload, ...]:
        """The uploads with their roles. They may have nothing to do with the page's `problem`, so that is a hint."""
        saved = next((upload.problem for upload in self.uploads if upload.problem), None)
        expected = expected_of(problem, firm=False) if problem else expected_of(saved) if saved else None
        if expected not in self._read:
            members = [
                Member(
                    table,
                    replace(self.choices_for(table), negated=upload.negated),
                    upload.is_reference,
                    is_forgiving=True,
                )
                for upload in self.uploads
                for table in upload.tables
            ]
            shown = next((upload.case for upload in self.uploads if upload.case), None)
            roles = iter(roles_by_problem(members, expected, shown))
            self._read[expected] = tuple(
                replace(upload, roles=tuple(islice(roles, len(upload.tables))), confirmed=self.confirmed)
                for upload in self.uploads
            )
        return self._read[expected]

    def choices_for(self, table: Table) -> Choices:
        keys = [(columns_key(table), problem) for problem in (table.path_problem, "")] if self.corrections else []
        if (correction := next(filter(None, map(self.corrections.get, keys)), None)) is None:
            return _NO_CHOICES
        source, choices = correction
        names = translation(source, table) | {column.name: column.name for column in table.columns if column.added}

        def translated(keys: Keys | None) -> Keys | None:
            return keys and tuple(names[str(key)] for key in keys if key in names)

        roles = tuple((names[str(key)], role) for key, role in choices.roles if key in names)
        return Choices(translated(choices.objectives), translated(choices.maximise), None, roles)

    def corrected(self, table: Table, choices: Choices, shares_directions: bool = True, problem: str = "") -> Self:
        """Without a page's problem a direction is the comparison's, so a new one replaces those chosen on other files.

        With a `problem`, the correction leaves the other problems of a folder alone.
        """
        columns = columns_key(table)
        is_turned = shares_directions and choices.maximise != self.choices_for(table).maximise
        corrections = {
            key: (other, replace(old, maximise=None) if is_turned and key[1] == problem else old)
            for key, (other, old) in self.corrections.items()
            if problem or key[0] != columns
        }
        return replace(self, corrections=corrections | {(columns, problem): (table, choices)})

    def with_uploads(self, uploads: Iterable[Upload]) -> Self:
        """A correction goes with the last file that it is for."""
        uploads = tuple(uploads)
        keys = {columns_key(table) for upload in uploads for table in upload.tables} if self.corrections else set()
        corrections = {key: correction for key, correction in self.corrections.items() if key[0] in keys}
        return replace(
            self, uploads=uploads, corrections=corrections, confirmed=self.confirmed if uploads else frozenset()
        )


def case_of(uploads: Sequence[Upload]) -> str | None:
    """Which of the problems that the files name is compared."""
    asked = (upload.case for upload in uploads if upload.case in upload.cases)
    return next(chain(asked, filter(None, (upload.shown_case for upload in uploads))), None)

"""The syntax tree of a formula."""

from dataclasses import dataclass

from area.problems.formulas.errors import Span


@dataclass(frozen=True)
class Node:
    span: Span


@dataclass(frozen=True)
class Number(Node):
    value: float


@dataclass(frozen=True)
class Name(Node):
    name: str


@dataclass(frozen=True)
class Element(Node):
    """x[index]."""

    stem: str
    index: Node


@dataclass(frozen=True)
class Chain(Node):
    """Operations from left to right. It is flat, so that a long sum does not make a deep tree."""

    first: Node
    rest: tuple[tuple[str, Node], ...]


@dataclass(frozen=True)
class Comparison(Node):
    """a <= b, or a <= b <= c. Its value is by how much it fails: 0 where it holds."""

    sides: tuple[Node, ...]
    relations: tuple[str, ...]


@dataclass(frozen=True)
class Call(Node):
    function: str
    arguments: tuple[Node, ...]


@dataclass(frozen=True)
class Series(Node):
    """sum(term, counter = first..last), or another function that takes many values."""

    function: str
    term: Node
    counter: str
    first: Node
    last: Node

"""The cheapest path through a lattice, and the ways to depart from it."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from frameinduce.analysis.convert.lattice import Edge, Lattice
from frameinduce.analysis.convert.model import Costs
from frameinduce.analysis.convert.words import Word

BEAM = 32  # the words that are kept of all that end at one place
MARGIN = 12.0  # how much dearer than the best path a change may be
_BEAM_MARGIN = 16.0

Path = tuple[Edge, ...]
Steps = Callable[[Sequence[Word], Sequence[Word]], Costs]


class Change(NamedTuple):
    """Other edges for one stretch of the best path, and what they add to its cost."""

    cost: float
    edges: Path

    @property
    def start(self) -> int:
        return self.edges[0].start

    @property
    def stop(self) -> int:
        return self.edges[-1].stop

    def gap(self, other: "Change") -> int:
        """The characters between the two. Negative if they overlap."""
        return max(self.start - other.stop, other.start - self.stop)


class _Node:
    """An edge with its best ways in and out."""

    __slots__ = ("after", "before", "cost", "edge", "rest")

    def __init__(self, edge: Edge, cost: float, before: "_Node | None") -> None:
        self.edge, self.cost, self.before = edge, cost, before
        self.rest = np.inf
        self.after: _Node | None = None


def search(lattice: Lattice, steps: Steps, stop: Word) -> tuple[Path, list[Change]]:
    """Viterbi in both directions. For each text within the margin, the cheapest change that writes it, in order."""
    size = len(lattice)
    begin, ending = _Node(Edge(0, 0, "", stop), 0.0, None), _Node(Edge(size, size, "", stop), 0.0, None)
    columns = _forward(lattice, steps, begin)
    ending.rest = 0.0
    starting: list[list[_Node]] = [*([] for _ in lattice), [ending]]
    for place in range(size, -1, -1):
        if columns[place] and starting[place]:
            _backward(columns[place], starting[place], steps)
            for node in columns[place] if place else ():
                if node.cost + node.rest < np.inf:
                    starting[node.edge.start].append(node)
    best = _walk(begin.after, "after", {ending})
    on_best, path = {begin, ending, *best}, tuple(node.edge for node in best)
    rivals = [node for nodes in starting for node in nodes if node.cost + node.rest < begin.rest + MARGIN]
    changes: dict[str, Change] = {}
    for node in sorted((node for node in rivals if node not in on_best), key=lambda node: node.cost + node.rest):
        nodes = [*reversed(_walk(node.before, "before", on_best)), *_walk(node, "after", on_best)]
        change = Change(node.cost + node.rest - begin.rest, tuple(each.edge for each in nodes))
        changes.setdefault(text_of(changed(path, [change])), change)
    changes.pop(text_of(path), None)
    return path, list(changes.values())


def changed(path: Path, changes: Iterable[Change]) -> Path:
    """The changes must not overlap."""
    for change in changes:
        start, stop = change.start, change.stop
        path = (*(e for e in path if e.stop <= start), *change.edges, *(e for e in path if e.start >= stop))
    return path


def text_of(path: Path) -> str:
    return "".join(edge.text for edge in path)


def _forward(lattice: Lattice, steps: Steps, begin: _Node) -> list[list[_Node]]:
    """The nodes that end at each place, within the beam."""
    columns: list[list[_Node]] = [[begin], *([] for _ in lattice)]
    for place, edges in enumerate([*lattice, []]):
        nodes = sorted(columns[place], key=lambda node: node.cost)[:BEAM]
        nodes = columns[place] = [node for node in nodes if node.cost < nodes[0].cost + _BEAM_MARGIN]
        if nodes and edges:
            costs = steps([node.edge.word for node in nodes], [edge.word for edge in edges])
            costs += np.array([node.cost for node in nodes])[:, None]
            for edge, cost, row in zip(edges, costs.min(axis=0).tolist(), costs.argmin(axis=0).tolist(), strict=True):
                columns[edge.stop].append(_Node(edge, cost, nodes[row]))
    return columns


def _backward(nodes: list[_Node], following: list[_Node], steps: Steps) -> None:
    costs = steps([node.edge.word for node in nodes], [node.edge.word for node in following])
    costs += [node.rest for node in following]
    for node, rest, column in zip(nodes, costs.min(axis=1).tolist(), costs.argmin(axis=1).tolist(), strict=True):
        node.rest, node.after = rest, following[column]


def _walk(node: _Node | None, direction: str, until: set[_Node]) -> list[_Node]:
    nodes = []
    while node and node not in until:
        nodes.append(node)
        node = getattr(node, direction)
    return nodes

"""Entries that stand for several steps: `include: NAME`, and `rounds:`."""

from collections.abc import Iterator, Mapping

import attrs

from .._base.errors import unknown
from .._base.yaml import MAX_DEPTH, Node
from .steps import conditions

_MOST_ENTRIES = 10_000


@attrs.define
class Includes:
    """Splices one pipeline. A bundled one sees only `bundled`, so no user's name can rewire it."""

    named: Mapping[str, Node]
    bundled: Mapping[str, Node]
    _entries: int = 0
    _in_rounds: int = 0

    def spliced(self, pipeline: Node) -> Node:
        if not any(map(_grouping, _steps(pipeline))):
            return pipeline
        steps = Node(list(self._flat(pipeline, {id(pipeline): "itself"})), pipeline.place)
        is_list = isinstance(pipeline.value, list)
        return steps if is_list else Node(pipeline.value | {"steps": steps}, pipeline.place)

    def _flat(self, pipeline: Node, path: dict[int, str]) -> Iterator[Node]:
        own = any(pipeline is node for node in self.bundled.values())
        named = self.bundled if own else self.named
        for step in _steps(pipeline):
            self._entries += 1
            if (grouping := _grouping(step)) == "rounds":
                self._in_rounds += len(step.value["rounds"].entries())
            if self._entries + self._in_rounds > _MOST_ENTRIES or len(path) > MAX_DEPTH:
                raise step.error(f"passes the limit of {_MOST_ENTRIES} steps or {MAX_DEPTH} levels")
            if grouping != "include":
                yield from _members(step, self._entries) if grouping else [step]
                continue
            entry = step.mapping("key beside 'include'", ("include", "when"))
            if (name := entry["include"].text()) not in named:
                raise unknown("pipeline", name, named, step.place)
            if id(inner := named[name]) in path:
                cycle = [name, *list(path.values())[list(path).index(id(inner)) + 1 :], name]
                raise step.error(f"the includes form a cycle: {' > '.join(cycle)}")
            if not _steps(inner):
                raise inner.error("a pipeline needs 'steps:' and at least one step")
            when = entry.get("when", Node(None, step.place))
            yield from filter(
                None, (_under(when, s) for s in self._flat(inner, path | {id(inner): name}))
            )


def _steps(pipeline: Node) -> list[Node]:
    steps = pipeline.value.get("steps") if isinstance(pipeline.value, dict) else pipeline
    return steps.entries() if steps else []


def _keys(step: Node) -> dict[str, Node]:
    return step.value if isinstance(step.value, dict) else {"use": step}


def _grouping(step: Node) -> str | None:
    return next((key for key in ("include", "rounds") if key in _keys(step)), None)


def _members(rounds: Node, number: int) -> Iterator[Node]:
    """The steps of a `rounds:`, each with the group's number as its `round`."""
    entry = rounds.mapping("key beside 'rounds'", ("rounds", "when"))
    if not entry["rounds"].entries():
        raise rounds.error("'rounds:' needs at least one step")
    for member in entry["rounds"].entries():
        if key := _grouping(member):
            raise member.error(f"'rounds:' holds only steps, not '{key}:'")
        marked = Node(_keys(member) | {"round": Node(number, rounds.place)}, member.place)
        if step := _under(entry.get("when", Node(None, rounds.place)), marked):
            yield step


def _under(when: Node, step: Node) -> Node | None:
    """The step with these conditions too, or None if they contradict its own."""
    entry = _keys(step)
    if not (both := conditions(when) | conditions(entry.get("when", when))):
        return step
    merged = Node.of(dict(sorted(both, key=str)), step.place)
    return Node(entry | {"when": merged}, step.place) if len(merged.value) == len(both) else None

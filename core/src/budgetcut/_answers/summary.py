"""An answer in a few lines that a person can read, as text or as HTML."""

import html
import math
import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

import attrs

from .._base.errors import IN_COMMAND
from .._base.text import terminal_text

_MOST_ROWS = 15
_MOST_LISTED_CUTS = 40
_LONGEST_NAME = 32
_LONGEST_LIST = 160
_MOST_DIGITS = 24

Labels = Mapping[Hashable, str] | None


@attrs.frozen
class Summary:
    facts: list[tuple[str, str]]
    header: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    omitted: int = 0

    def as_text(self) -> str:
        width = max(len(name) for name, _ in self.facts)
        lines = [f"{name:<{width}}  {value}" for name, value in self.facts]
        if self.rows:
            table = [self.header, *self.rows]
            widths = [max(map(len, column)) for column in zip(*table, strict=True)]
            lines += ["", *("  ".join(map(str.ljust, row, widths)).rstrip() for row in table)]
        if self.omitted:
            hint = " (--output or --json gives all)" * IN_COMMAND.get()
            lines.append(f"... and {self.omitted} more{hint}")
        return "\n".join(lines)

    def as_html(self) -> str:
        def row(cells: Sequence[str], tags: Sequence[str]) -> str:
            # A dollar sign in its own element cannot start a formula in a notebook.
            texts = (html.escape(cell).replace("$", "<span>$</span>") for cell in cells)
            parts = (
                f'<{g} style="text-align:left">{t}</{g}>' for g, t in zip(tags, texts, strict=True)
            )
            return f"<tr>{''.join(parts)}</tr>"

        parts = ["<table>", *(row(fact, ("th", "td")) for fact in self.facts), "</table>"]
        if self.rows:
            count = len(self.header)
            parts += ["<table>", row(self.header, ["th"] * count)]
            parts += [*(row(cells, ["td"] * count) for cells in self.rows), "</table>"]
        if self.omitted:
            parts.append(f"<p>... and {self.omitted} more</p>")
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def of_cut(result: Any) -> Summary:
    facts, attack = [("status", _status(result))], result.value_before is not None
    if (assignment := result.assignment) is not None:
        values = [("objective", _number(result.weight)), ("assignment", _assigned(assignment))]
        return Summary([*facts, *values, *_bound_facts(result), *_closing_facts(result)])
    if result.sides:
        left = f"{_number(result.value)} of {_number(result.value_before)}"
        facts.append(("flow left", left) if attack else ("weight", _number(result.weight)))
        facts.append(("cost", _spent(result.cost, result.budget)))
    facts += [(f"use of {_name(k, None)}", _number(v)) for k, v in (result.usage or {}).items()]
    if result.cheapest is False:
        facts.append(("cheapest", "not proved"))
    facts += [*_bound_facts(result), *_reasons_for_no_proof(result)]
    if result.status == "infeasible" and result.budget != math.inf:
        facts += [("budget", _number(result.budget)), ("minimum budget", _least_budget(result))]
    # With a cut, they are the rules that it breaks, and the reason names them.
    for rule in () if result.sides else result.rules_in_the_way or ():
        facts.append(("in the way", terminal_text(f"{rule}: without it, a cut exists")))
    facts += [
        (name, terminal_text(text))
        for name, text in (("reason", result.reason), ("hint", result._hint))
        if text
    ]
    if (removed := result.removed_vertices) is not None:
        facts.append(("removed", _vertices(removed, result._labels)))
    elif result.sides:
        facts.append(("removed edges" if attack else "cut edges", str(len(result.edges))))
    if result.bottleneck:
        facts.append(("bottleneck", _ends(result.bottleneck, result._labels, _LONGEST_LIST)))
    elif result.sides and not attack:
        facts += _side_facts(result)
    return _with_edges(
        [*facts, *_closing_facts(result)], result.edges, ("source", "target"), (), result._labels
    )


def of_flow(flow: Any) -> Summary:
    facts = [
        ("status", _status(flow)),
        ("flow", _number(flow.value)),
        ("cost", _spent(flow.cost, flow.budget)),
        *_bound_facts(flow),
        ("edges used", str(len(flow.edges))),
        *_closing_facts(flow),
    ]
    return _with_edges(facts, flow.edges, ("flow_from", "flow_to"), ("flow",), flow._labels)


def of_list(answer: Any, kind: str) -> Summary:
    proof = "complete" if answer.complete else "not proved complete"
    count = f"{len(answer)} cut{'s' * (len(answer) != 1)}" if len(answer) else "no affordable cut"
    facts = [(kind, f"{count}, {proof}{' (interrupted)' * answer.interrupted}")]
    facts += _closing_facts(answer, answer[0].unit if len(answer) else None)
    shown = answer._results[:_MOST_LISTED_CUTS]
    header = ["cost", "weight", "edges", "smaller side"]
    if shown and shown[0].value_before is not None:
        header[1] = "flow left"
    if shown and (shown[0].value_before is not None or shown[0].removed_vertices is not None):
        header[2:] = ["removed"]
    rows = [[_number(r.cost), _number(r.weight), *_list_cells(r)] for r in shown]
    return Summary(facts, header, rows, len(answer) - len(rows))


def _list_cells(result: Any) -> list[str]:
    labels = result._labels
    if result.removed_vertices is not None:
        return [_vertices(result.removed_vertices, labels, 60)]
    if result.value_before is not None:
        return [_ends(result.edges, labels, 60)]
    smaller = min(result.sides, key=len)
    return [str(len(result.edges)), f"{len(smaller)}: {_names(smaller, labels, 48)}"]


def _ends(edges: list[dict[str, Any]], labels: Labels, room: int) -> str:
    pairs = ((_name(edge["source"], labels), _name(edge["target"], labels)) for edge in edges)
    count = f"{len(edges)} edge{'s' * (len(edges) != 1)}"
    return count + f": {_joined(map(' - '.join, pairs), room)}" * bool(edges)


def _vertices(names: Sequence[Hashable], labels: Labels, room: int = _LONGEST_LIST) -> str:
    count = "1 vertex" if len(names) == 1 else f"{len(names)} vertices"
    return count + f": {_names(names, labels, room)}" * bool(names)


def _assigned(values: Mapping[Hashable, int]) -> str:
    return _joined((f"{_name(name, None)}={own}" for name, own in values.items()), _LONGEST_LIST)


def _with_edges(
    facts: list[tuple[str, str]],
    edges: list[dict[str, Any]],
    ends: Sequence[str],
    extra: Sequence[str],
    labels: Labels,
) -> Summary:
    shown = edges[:_MOST_ROWS]
    numbers = (*extra, "weight", "cost")
    places = [key for key in ("name", "key", "file", "row") if any(key in edge for edge in shown)]
    rows = [
        [
            *(_name(edge[end], labels) for end in ends),
            *(_number(edge[key]) for key in numbers),
            *(_place(key, edge.get(key, "")) for key in places),
        ]
        for edge in shown
    ]
    return Summary(facts, (*ends, *numbers, *places), rows, len(edges) - len(rows))


def _place(key: str, value: Any) -> str:
    return _name(os.path.basename(str(value)) if key == "file" else value, None)


def _status(answer: Any) -> str:
    hopeless = answer.budget == math.inf or getattr(answer, "_no_cut_exists", False)
    broken = answer.status == "unknown" and answer.sides
    meaning = {
        "optimal": "",
        "feasible": " (not proved best)",
        "infeasible": f" (no cut {'keeps the rules' if hopeless else 'fits the budget'})",
        "unknown": " (this cut is not allowed)"
        if broken
        else " (no cut was found, and none was ruled out)",
    }[answer.status]
    return f"{answer.status}{meaning}{', interrupted' * answer.interrupted}"


def _spent(cost: float | None, budget: float) -> str:
    return f"{_number(cost)} " + ("(no budget)" if budget == math.inf else f"of {_number(budget)}")


def _least_budget(result: Any) -> str:
    if result.minimum_budget is not None:
        return _number(result.minimum_budget)
    return "none: no budget admits a cut" if result._no_cut_exists else "not established"


def _bound_facts(answer: Any) -> list[tuple[str, str]]:
    if answer.status == "optimal" or answer.bound is None:
        return []
    gap = "" if answer.gap is None else f" (gap {100 * answer.gap:.3g}%)"
    return [("bound", _number(answer.bound) + gap)]


def _reasons_for_no_proof(result: Any) -> list[tuple[str, str]]:
    """If the steps ran out, rather than the time, the ones that stepped aside say why."""
    if any(step.outcome not in ("skipped", "finished") for step in result.steps):
        return []
    aside = [step for step in result.steps if step.outcome == "skipped" and step.seconds]
    return [("skipped", terminal_text(f"{step.name}: {step.note}")) for step in aside]


def _side_facts(result: Any) -> list[tuple[str, str]]:
    smaller = int(len(result.sides[1]) < len(result.sides[0]))
    names, total = result.sides[smaller], sum(map(len, result.sides))
    listed = _names(names, result._labels, _LONGEST_LIST)
    facts = [("smaller side", f"{len(names)} of {total} vertices: {listed}")]
    sizes = tuple(map(len, result.sides))
    sums = [
        (f"sum of {_name(name, None)}", pair) for name, pair in (result.side_sums or {}).items()
    ]
    plain = {"side weights": sizes, "pieces": None if result.side_weights or sums else (1, 1)}
    for title, pair in (("side weights", result.side_weights), *sums, ("pieces", result.pieces)):
        if pair and pair != plain.get(title):
            here, there = _number(pair[smaller]), _number(pair[1 - smaller])
            facts.append((title, f"{here} on that side, {there} on the other"))
    return facts


def _closing_facts(answer: Any, unit: float | None = None) -> list[tuple[str, str]]:
    unit = getattr(answer, "unit", unit)
    rounding = [("rounded to", f"{unit:g}")] if unit else []
    # A proof that rests on a solver's arithmetic has a note.
    proving = (step for step in answer.steps if step.outcome == "solved" and step.note)
    notes = [("note", terminal_text(f"{step.name}: {step.note}")) for step in proving]
    return [*rounding, *notes, ("seconds", f"{answer.seconds:.3f}")]


def _names(names: Sequence[Hashable], labels: Labels, room: int) -> str:
    return _joined((_name(name, labels) for name in names), room)


def _joined(texts: Iterable[str], room: int) -> str:
    shown: list[str] = []
    for text in texts:
        if shown and (room := room - len(text) - 2) < 0:
            return ", ".join([*shown, "..."])
        shown.append(text)
    return ", ".join(shown)


def _name(name: Any, labels: Labels) -> str:
    text = terminal_text(str(labels.get(name, name) if labels else name))
    return text if len(text) <= _LONGEST_NAME else f"{text[: _LONGEST_NAME - 3]}..."


def _number(number: float | None) -> str:
    return text if len(text := str(number)) <= _MOST_DIGITS else f"{Decimal(text):.15g}"

"""Numbers, and what was asked and what is proved, in plain words."""

import math
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

import budgetcut as bc


def number(value: Any) -> str:
    if isinstance(value, int) or (math.isfinite(value) and value == int(value)):
        return f"{int(value):,}"
    return f"{float(value):,.{max(6, len(f'{abs(value):.0f}') + 2)}g}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun if count == 1 else f'{noun}s'.replace('vertexs', 'vertices')}"


def is_attack(answer: Any) -> bool:
    return getattr(answer, "value_before", None) is not None


def edge_kind(answer: Any) -> str:
    if isinstance(answer, bc.FlowResult):
        return "used edge"
    return "removed edge" if is_attack(answer) else "cut edge"


def side_names(problem: bc.Problem) -> tuple[str, str]:
    if problem.source or problem.target:
        return "source side", "target side"
    return ("first side", "second side") if problem.directed else ("one side", "other side")


def question(answer: Any, problem: bc.Problem, attack: bool, names: Sequence[str]) -> str:
    def group(vertices: Sequence[Hashable], role: str) -> str:
        if not 0 < len(vertices) <= 3:
            return counted(len(vertices), f"{role} vertex") if vertices else "the rest"
        return _listed([names[problem.graph.number(name)] for name in vertices])

    source, target = group(problem.source, "source"), group(problem.target, "target")
    best = "lightest" if problem.sense == "min" else "heaviest"
    sets = f"set{'s' * isinstance(answer, bc.TopCuts)} of {problem.cut}"
    if isinstance(answer, bc.FlowResult):
        text = f"Which edges carry the greatest flow from {source} to {target}"
    elif attack:
        text = f"Which {problem.cut}, once removed, leave the least flow from {source} to {target}"
    else:
        ends = problem.source or problem.target
        aim = f"separates {source} from {target}" if ends else "splits the network in two"
        verb = "are" if isinstance(answer, bc.TopCuts) else "is"
        text = f"Which {verb} the {best} {sets} whose removal {aim}"
    capped = problem.budget != math.inf
    if isinstance(answer, bc.Frontier):
        text += ", for each budget" + (f" up to {number(problem.budget)}" if capped else "")
    else:
        text += f", at a cost of at most {number(problem.budget)}" if capped else ", at any cost"
    return " ".join([f"{text}?", *_rules(problem)])


def _rules(problem: bc.Problem) -> Iterator[str]:
    if problem.directed:
        yield "Arcs count only in their own direction."
    limits = problem.limits or ()
    for name, *_, most in limits.items() if hasattr(limits, "items") else limits:
        yield f"The total {name} may be at most {_given(most)}."
    if problem.max_edges is not None:
        yield f"At most {counted(int(float(problem.max_edges)), 'edge')} may go."
    if problem.min_side:
        share = "of the " * ("%" in str(problem.min_side))
        what = f"{share}vertices" if problem.vertex_weight is None else "of the vertex weight"
        yield f"Each side must hold at least {_given(problem.min_side)} {what}."
    sums = problem.each_side or ()
    ranges = sums.items() if hasattr(sums, "items") else ((s.name, s[2:]) for s in sums)
    for name, ends in ranges:
        bounds = [
            f"at {word} {_given(end)}"
            for word, end in zip(("least", "most"), ends, strict=True)
            if end is not None and math.isfinite(float(end))
        ]
        if bounds:
            yield f"On each side, {name} must add up to {_listed(bounds)}."
    if problem.balance is not None:
        name = problem.balance if isinstance(problem.balance, str) else "amount"
        yield f"Each side must be within {_given(problem.tolerance)} of half the total {name}."
    if problem.connected:
        yield "Each side must stay in one piece."


def finding(answer: Any) -> str:
    """Of one cut, flow or attack."""
    if answer.cost is None:
        return _no_cut(answer)
    removed = getattr(answer, "removed_vertices", None)
    what = (
        counted(len(answer.edges), "edge") if removed is None else counted(len(removed), "vertex")
    )
    cost = f"at a cost of {number(answer.cost)}"
    if isinstance(answer, bc.FlowResult):
        return f"A flow of {number(answer.value)} passes through {what}, {cost}."
    if is_attack(answer):
        flows = f"{number(answer.value)} of {number(answer.value_before)}"
        return f"Removing {what}, {cost}, leaves a flow of {flows}."
    return f"Removing {what} of total weight {number(answer.weight)} does it, {cost}."


def proof(answer: Any) -> str:
    notes = ["The run was interrupted."] * answer.interrupted
    if unit := getattr(answer, "unit", None):
        notes.append(f"Long decimals were rounded to {unit:g}.")
    notes += [f"{s.name}: {s.note}." for s in answer.steps if s.outcome == "solved" and s.note]
    return " ".join(filter(None, [_claim(answer), *notes]))


def _claim(answer: Any) -> str:
    if isinstance(answer, bc.Frontier | bc.TopCuts):
        if not answer.complete:
            return "The list is not proved complete: better answers may be missing."
        if not len(answer):
            return "It is proved that there is none."
        if isinstance(answer, bc.Frontier):
            return "It is proved that no budget buys anything better than this curve shows."
        return "It is proved that no answer outside this list is better than one in it."
    if answer.cost is None:
        return ""
    if isinstance(answer, bc.FlowResult):
        better = "carries more"
    elif is_attack(answer):
        better = "leaves less"
    else:
        better = "weighs less" if answer.sense == "min" else "weighs more"
    if answer.status == "optimal":
        return f"It is proved that no choice within these limits {better}."
    if answer.bound is None:
        return "This is not proved best."
    gap = "" if answer.gap is None else f", a gap of {100 * answer.gap:.3g}%"
    bound = f"no choice within these limits {better} than {number(answer.bound)}"
    return f"This is not proved best. It is proved only that {bound}{gap}."


def _no_cut(answer: bc.Result) -> str:
    if answer.status != "infeasible":
        return "No answer was found before the run ended, and none was ruled out."
    parts = ["It is proved that there is none" + f": {answer.reason}" * bool(answer.reason) + "."]
    if answer.minimum_budget is not None:
        parts.append(f"The least budget that would do is {number(answer.minimum_budget)}.")
    parts += [f"There is one without the rule {rule}." for rule in answer.rules_in_the_way or ()]
    return " ".join(parts)


def _given(value: Any) -> str:
    return value.strip() if isinstance(value, str) else number(value)


def _listed(texts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(texts[:-1]), texts[-1]]))

"""Reads a study file into its runs, and checks them before any is made."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from budgetcut.config import FEATURE_KEYS, FeatureValues, Node, load, quoted

from . import _graphs
from ._best_known import best_known
from ._budgets import parse_budgets
from ._graphs import GraphSource
from ._pipelines import Catalogue, Variant
from ._run import Limits, Question, Run
from ._values import amount, check_count, listed, senses, size_in_bytes, whole_numbers
from .generators import WITH_TERMINALS

# A graph's entry may set these for itself.
_QUESTION_KEYS = ("budgets", "sense", "source", "target", "interdict", *FEATURE_KEYS)
_KEYS = (
    *("graphs", "pipelines", "seeds", "time_limit", "memory_limit", "gap", "threads"),
    *("cheapest", "best_known"),
    *_QUESTION_KEYS,
    *_graphs.READING_KEYS,
)


def read_study(path: Path, catalogue: Catalogue) -> list[Run]:
    """The runs, a graph at a time so that a worker seldom loads another."""
    root = load(path)
    keys = _given(root.mapping("key", _KEYS))
    if "graphs" not in keys:
        raise root.error("a study needs 'graphs:'")
    variants = _variants(keys.get("pipelines", Node("auto", root.place)), catalogue, path.parent)
    seeds: list[int | None] = [*whole_numbers(keys["seeds"])] if "seeds" in keys else [None]
    limits = _limits(keys)
    questions: dict[Question, None] = {}
    known: dict[Question, Decimal] = {}
    for question in _questions(keys, path.parent, known):
        questions[question] = None
        check_count(len(questions) * len(variants) * len(seeds), root)
    if "best_known" in keys:
        known = dict(best_known(keys["best_known"], questions)) | known
    runs = (
        Run(question, variant, seed, limits, catalogue.plugins, known.get(question))
        for question, variant, seed in itertools.product(questions, variants, seeds)
        if question.sense in variant.senses
    )
    if not (unique := list({run.id: run for run in runs}.values())):
        raise root.error("no pipeline has the sense of any graph, so there is nothing to run")
    return unique


def _given(keys: dict[str, Node]) -> dict[str, Node]:
    return {key: node for key, node in keys.items() if not node.empty}


def _variants(node: Node, catalogue: Catalogue, folder: Path) -> list[Variant]:
    variants: dict[tuple[str, tuple[str, ...]], Variant] = {}
    identities: dict[str, str] = {}
    for entry in listed(node, "pipeline"):
        for variant in catalogue.variants(entry, folder):
            if identities.setdefault(variant.name, variant.identity) != variant.identity:
                raise entry.error(f"two pipelines are named {quoted(variant.name)}; rename one")
            variants[variant.name, variant.senses] = variant
    return list(variants.values())


def _limits(keys: dict[str, Node]) -> Limits:
    return Limits(
        keys["time_limit"].number() if "time_limit" in keys else None,
        _gap(keys["gap"]) if "gap" in keys else None,
        _threads(keys["threads"]) if "threads" in keys else None,
        size_in_bytes(keys["memory_limit"]) if "memory_limit" in keys else None,
        _cheapest(keys["cheapest"]) if "cheapest" in keys else None,
    )


def _cheapest(node: Node) -> bool | str:
    return "quick" if node.text() == "quick" else node.flag()


def _gap(node: Node) -> float:
    value, is_share = amount(node)
    if not is_share and value > 1:
        raise node.error(f"expected a share up to 1, such as 0.05 or 5%, not {node.text()}")
    return float(value / 100 if is_share else value)


def _threads(node: Node) -> int:
    if not (count := node.number()).is_integer() or not 1 <= count <= 1024:
        raise node.error(f"expected a whole number from 1 to 1024, not {quoted(node.text())}")
    return int(count)


def _questions(
    study: dict[str, Node], folder: Path, known: dict[Question, Decimal]
) -> Iterator[Question]:
    """Each entry's own `best_known` goes into `known`."""
    shared = {key: study[key] for key in (*_QUESTION_KEYS, *_graphs.READING_KEYS) if key in study}
    named: dict[str, GraphSource] = {}
    for entry in listed(study["graphs"], "graph"):
        own = _graphs.entry_keys(entry, (*_QUESTION_KEYS, "best_known"))
        if empty := [own[kind] for kind in _graphs.KINDS if kind in own and own[kind].empty]:
            raise empty[0].error("expected a graph")
        keys = _given(shared | own)
        if "budgets" not in keys:
            raise entry.error("this graph has no 'budgets:'; write 'budgets: inf' for none")
        if "generator" in keys and keys["generator"].text() in WITH_TERMINALS:
            keys = {"source": Node("s", entry.place), "target": Node("t", entry.place)} | keys
        if "min_side" in keys:
            amount(keys["min_side"])
        cases = list(
            itertools.product(
                senses(keys["sense"]) if "sense" in keys else ["min"],
                parse_budgets(keys["budgets"]),
            )
        )
        source, target = (_names(keys.get(key)) for key in ("source", "target"))
        features = FeatureValues.from_yaml(keys)
        attack = "interdict" in keys and keys["interdict"].flag()
        graphs = _graphs.generated(keys) if "generator" in keys else _graphs.stored(keys, folder)
        if "vertex_cost" in keys and "cut" not in keys:
            raise keys["vertex_cost"].error("vertex_cost has no effect without 'cut: vertices'")
        asked = []
        for graph in graphs:
            if named.setdefault(graph.name, graph) != graph:
                raise entry.error(f"two graphs are named {quoted(graph.name)}; give one a 'name'")
            for sense, budget in cases:
                asked.append(Question(graph, sense, budget, source, target, features, attack))
                if budget.kind == "paper" and asked[-1].on_vertices:
                    raise keys["budgets"].error("the paper's rule does not go with 'cut: vertices'")
                yield asked[-1]
        if "best_known" in keys:
            known.update(best_known(keys["best_known"], asked))


def _names(node: Node | None) -> tuple[str, ...]:
    return tuple(entry.text() for entry in node.entries()) if node else ()

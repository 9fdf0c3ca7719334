"""`top`: the best few cuts, or all that tie for best."""

import heapq
import itertools
from collections.abc import Callable
from typing import Literal

import attrs

from .._answers.progress import ProgressCallback
from .._answers.result import Result, TopCuts
from .._base.errors import InputError, quoted
from .._engine.incumbent import CutIncumbent
from .._engine.run import Run
from .._engine.shortlist import ListingIncumbent, Shortlist
from .._engine.step import facts
from .._model.cut import Cut
from .._model.problem import PlainProblem, Problem
from .._model.scaling import Scaled, plain_form
from .._pipelines.registry import PipelineLike, RegistryLike
from .question import CutQuestion, new_run, rewritten
from .regions import Region
from .rewriting import Rewriting

MAX_TIES = 1000


def top(
    problem: Problem,
    k: int | Literal["ties"],
    pipeline: PipelineLike = "auto",
    *,
    max_ties: int = MAX_TIES,
    time_limit: float | None = None,
    gap: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    registry: RegistryLike = None,
    progress: ProgressCallback = None,
) -> TopCuts:
    """The `k` best affordable cuts, or with "ties" up to `max_ties` optimal ones.

    A split and its mirror image are one cut. The other options are those of `solve`.
    """
    ties = k == "ties"
    most = _count("max_ties", max_ties, "") if ties else _count("top", k, " or 'ties'")
    run = new_run(pipeline, registry, time_limit=time_limit, gap=gap, seed=seed, threads=threads)
    return Ranking(rewritten(problem), run, progress, most, ties).ask()


def _count(name: str, value: object, alternative: str) -> int:
    text = str(value)
    if not (text.isdecimal() and len(text) < 19 and int(text) > 0):
        raise InputError(
            f"{name}: expected a whole number from 1{alternative}, not {quoted(value)}"
        )
    return int(text)


@attrs.frozen(order=True)
class _Entry:
    """A region, with its best cut once it is solved, and until then with a bound."""

    rank: int  # The weight or the bound, negated for `max`.
    unsolved: bool
    serial: int
    build: Callable[[], Region | None] = attrs.field(order=False)
    cut: Cut | None = attrs.field(order=False, default=None)


class Ranking(CutQuestion[TopCuts]):
    def __init__(
        self, rewriting: Rewriting, run: Run, progress: ProgressCallback, most: int, ties: bool
    ) -> None:
        super().__init__(rewriting, run, progress)
        self._most, self._ties = most, ties
        # One tie past the cap shows that the list is not complete.
        self._found = Shortlist(self.sign, most + ties, ties)
        self._finished = self._exact = True

    def search(self, scaled: Scaled) -> None:
        self._list(scaled)
        if (
            self._finished
            and self._is_blurred()
            and len(self._found.cuts) >= (1 if self._ties else self._most)
        ):
            # Heavier edges are of no use, and without them the weights are rounded more finely.
            translator = self._translator
            weights = (
                max(translator.weight(c), translator.bound(c.weight)) for c in self._found.cuts
            )
            self._list(plain_form(self.problem, max(weights)) or scaled)

    def answer(self, *, proofs: bool) -> TopCuts:
        cuts = self._found.cuts
        if self._ties:
            cuts = [cut for cut in cuts if cut.weight == cuts[0].weight]
        sound = proofs and self._finished and self._exact and not self._is_blurred()
        entries = [self._entry(cut, proofs) for cut in cuts[: self._most]]
        entries.sort(key=lambda entry: self.sign * (entry.weight or 0))
        complete = sound and len(cuts) <= self._most
        return TopCuts(cuts=entries, complete=complete, **self.run_fields())

    def _list(self, scaled: Scaled) -> None:
        problem, self._translator = scaled.problem, self.rewriting.translator(self.problem, scaled)
        self._queue: list[_Entry] = []
        self._serials = itertools.count()
        self._bound: int | None = None
        self._finished, self._exact = False, True
        # Most regions have terminals, so every step must take them.
        self.runner.check(
            problem
            if problem.source or problem.target
            else problem._changed(source=(0,), target=(1,))
        )
        if not self._list_at_once(problem):
            self._list_by_regions(scaled)

    def _list_at_once(self, problem: PlainProblem) -> bool:
        """True if a step has listed all, or the run is over."""
        cuts = self._found.cuts = []
        if type(self.rewriting) is not Rewriting:  # Several of its cuts may stand for one.
            return False
        listing = ListingIncumbent(
            problem, shortlist=self._found, belongs=self._translator.belongs_in_a_list
        )
        listing.on_best = lambda _: self.reporter.listed(len(cuts))
        self.runner.list_best(listing, self.run.schedule)
        if not (listing.exhausted or self.run.stopped):
            return False
        bounds = [cut.weight for cut in cuts[:1]] + [listing.bound] * (not listing.exhausted)
        self._bound = min(bounds, key=lambda bound: self.sign * bound, default=None)
        self._finished = listing.exhausted
        return True

    def _list_by_regions(self, scaled: Scaled) -> None:
        problem, self._found.cuts = scaled.problem, []
        islands = not problem.features and self._is_taken(problem._changed(source=(), target=()))
        self._solve(lambda: self.rewriting.whole_region(scaled))
        while self._queue and self._found.wants(self._queue[0].rank):
            if self.run.stopped:
                return
            entry = heapq.heappop(self._queue)
            if entry.cut is None:
                self._solve(entry.build)
            elif region := entry.build():
                for build in region.without(entry.cut, islands):
                    self._push(_Entry(entry.rank, True, -next(self._serials), build))
        self._finished = True

    def _is_blurred(self) -> bool:
        return any(self._translator.is_blurred(cut) for cut in self._found.cuts)

    def _is_taken(self, problem: PlainProblem) -> bool:
        """Whether some step would try the problem, and none would object."""
        steps = [step for step in self.run.steps if step.when <= facts(problem)]
        return bool(steps) and not any(step.objection(problem) for step in steps)

    def _entry(self, cut: Cut, proofs: bool) -> Result:
        translator, bound = self._translator, self._bound if proofs else None
        best = cut.weight == bound and not translator.is_blurred(cut)
        shown = None if bound is None else translator.bound(bound)
        return translator.entry("optimal" if best else "feasible", cut, shown)

    def _solve(self, build: Callable[[], Region | None]) -> None:
        if (region := build()) is None:
            return
        limit = self._found.limit
        cutoff = None if limit is None else self.sign * limit - region.weight
        found = CutIncumbent(region.problem, cutoff=cutoff, gap=self.run.settings.gap)
        try:
            self.runner.execute(found, self.run.schedule)
        finally:
            if found.best:
                self._record(region, found.best, build)
        if self._bound is None:
            self._bound = found.bound
        self._exact = self._exact and found.exhausted

    def _record(self, region: Region, cut: Cut, build: Callable[[], Region | None]) -> None:
        whole = region.lift(cut)
        if not self._found.wants(rank := self.sign * whole.weight):
            return
        self._push(_Entry(rank, False, next(self._serials), build, cut))
        if self._translator.belongs_in_a_list(whole):
            self._found.add(whole)
            self.reporter.listed(len(self._found.cuts))

    def _push(self, entry: _Entry) -> None:
        heapq.heappush(self._queue, entry)

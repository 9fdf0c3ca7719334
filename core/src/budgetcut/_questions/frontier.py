"""`frontier`: what more budget buys."""

from .._answers.progress import ProgressCallback
from .._answers.result import Frontier, Result
from .._answers.translator import Translator
from .._engine.staircase import Staircase
from .._model.cut import Cut
from .._model.problem import Problem
from .._model.scaling import Scaled
from .._pipelines.registry import PipelineLike, RegistryLike
from .exact import ExactSearch, Found
from .question import CutQuestion, new_run, rewritten


def frontier(
    problem: Problem,
    pipeline: PipelineLike = "auto",
    *,
    time_limit: float | None = None,
    gap: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    registry: RegistryLike = None,
    progress: ProgressCallback = None,
) -> Frontier:
    """Every non-dominated (cost, weight) pair up to the budget, with a cut. Options as `solve`."""
    run = new_run(pipeline, registry, time_limit=time_limit, gap=gap, seed=seed, threads=threads)
    return NonDominated(rewritten(problem), run, progress).ask()


class NonDominated(CutQuestion[Frontier]):
    _staircase: Staircase | None = None
    _points: list[tuple[Found, bool]] | None = None  # Dearest first, and whether each is proved.
    _complete = True

    def search(self, scaled: Scaled) -> None:
        self._complete = False
        if scaled.exact_costs:
            translator = self.rewriting.translator(self.problem, scaled)
            self._staircase = found = Staircase(scaled.problem, on_change=self.reporter.listed)
            self.runner.sweep(found, self.run.schedule)
            sharp = (translator.fits(cut) and not translator.is_blurred(cut) for cut in found.cuts)
            if self.run.stopped or all(sharp):
                return
        self._search_point_by_point()

    def _search_point_by_point(self) -> None:
        """Rounding could hide a point, so each gets a plain form of its own."""
        self._points, best, exact = [], None, True
        while not self.run.stopped:
            search = ExactSearch(
                self.rewriting, self.problem, self.runner, self.run.schedule, best
            ).run()
            exact = exact and search.status in ("optimal", "infeasible")
            # Only now is the last point final, since a cheaper cut may tie with it.
            if best and exact:
                self._points[-1] = best, True
            if not (best := search.best):
                self._complete = exact
                return
            while self._points and best.rank(self.sign) < self._points[-1][0].rank(self.sign):
                self._points.pop()
            self._points.append((best, False))
            self.reporter.listed(len(self._points))

    def answer(self, *, proofs: bool) -> Frontier:
        points, complete = [], self._complete
        if self._points is not None:
            points = [
                _point(f.translator, f.cut, proofs and sure) for f, sure in self._points[::-1]
            ]
        elif (stairs := self._staircase) and self.scaled:
            translator = self.rewriting.translator(self.problem, self.scaled)
            cuts = list(filter(translator.fits, stairs.cuts))
            sound = (
                proofs
                and len(cuts) == len(stairs.cuts)
                and not any(map(translator.is_blurred, cuts))
            )
            points = [_point(translator, c, sound and c.cost >= stairs.proved_from) for c in cuts]
            complete = sound and stairs.complete
        return Frontier(frontier=points, complete=proofs and complete, **self.run_fields())


def _point(translator: Translator, cut: Cut, proved: bool) -> Result:
    """A point answers the problem whose budget is its own cost."""
    bound = translator.bound(cut.weight) if proved else None
    return translator.entry(
        "optimal" if proved else "feasible", cut, bound, budget=translator.cost(cut)
    )

"""The table that sets our runs of the paper's methods beside its own figures."""

from __future__ import annotations

from statistics import fmean

import attrs

from .rows import Row

_HEADER = (
    "sense | pipeline | rows | mean s | proved | stopped | missed | gap | paper: mean s | paper"
)

# Puerto and Sainz-Pardo's mean seconds and quality, on CPLEX 20.1 with a limit of one hour.
_PUBLISHED = {
    ("min", "paper-ip"): ("769.22", "94.9% proved"),
    ("min", "paper-bnb"): ("1.22", "100% proved"),
    ("min", "paper-lagrangian-ip"): ("614.16", "none of 200 vertices finished"),
    ("min", "paper-lagrangian-final"): ("", "145 missed, gap 2.03%"),
    ("min", "paper-lagrangian"): ("0.03", "132 missed, gap 1.93%"),
    ("min", "paper-lagrangian-kl"): ("no slower", "125 missed, gap 1.54%"),
    ("min", "auto"): ("", ""),
    ("max", "paper-ip"): ("207.30", "about 72% proved"),
    ("max", "paper-bnb"): ("65.25", "about 97% proved"),
    ("max", "auto"): ("", ""),
}


@attrs.frozen
class Attempt:
    """One pipeline's answer to a row whose optimum is known."""

    row: Row
    pipeline: str
    proved: bool
    weight: int | None
    seconds: float

    @classmethod
    def of(cls, row: Row, cells: dict[str, str]) -> Attempt:
        proved = cells["status"] in ("optimal", "infeasible")
        weight = int(cells["weight"]) if cells["weight"] else None
        return cls(row, cells["pipeline"], proved, weight, float(cells["seconds"]))

    @property
    def missed(self) -> bool:
        return self.weight != self.row.best

    @property
    def gap(self) -> float | None:
        if self.weight is None or not self.row.best:
            return None
        return self.row.sign * (self.weight - self.row.best) / self.row.best

    @property
    def wrong(self) -> bool:
        """Whether it proved another value, or found a cut that the suite rules out."""
        impossible = self.weight is not None and (self.row.best is None or (self.gap or 0) < 0)
        return impossible or (self.proved and self.missed)


def report(attempts: list[Attempt], time_limit: float, seed: int) -> str:
    groups = {
        key: group
        for key in _PUBLISHED
        if (group := [each for each in attempts if (each.row.sense, each.pipeline) == key])
    }
    table = [_HEADER.split(" | "), ["---"] * 2 + ["---:"] * 7 + ["---"]]
    for (sense, pipeline), group in groups.items():
        ours = _figures(group, time_limit)
        table.append([sense, f"`{pipeline}`", *ours, *_PUBLISHED[sense, pipeline]])
    lines = [f"| {' | '.join(cells)} |" for cells in table]
    lines += ["", f"Each run had {time_limit:g} s, and the samples have seed {seed}."]
    for sense in ("min", "max"):
        lines += _speedup(groups.get((sense, "paper-ip"), []), groups.get((sense, "paper-bnb"), []))
    return "\n".join(lines) + "\n"


def _figures(group: list[Attempt], time_limit: float) -> list[str]:
    gaps = [each.gap for each in group if each.gap is not None]
    return [
        f"{len(group):,}",
        f"{fmean(each.seconds for each in group):.3g}",
        f"{fmean(each.proved for each in group):.1%}",
        str(sum(each.seconds >= time_limit and not each.proved for each in group)),
        str(sum(each.missed for each in group)),
        f"{fmean(gaps):.2%}" if gaps else "",
    ]


def _speedup(programs: list[Attempt], searches: list[Attempt]) -> list[str]:
    searched = {each.row: each.seconds for each in searches if each.proved}
    both = [each for each in programs if each.proved and each.row in searched]
    if not both:
        return []
    slow, fast = fmean(each.seconds for each in both), fmean(searched[each.row] for each in both)
    return [
        f"On the {len(both)} `{both[0].row.sense}` rows that both proved, `paper-ip` took"
        f" {slow:.3g} s in the mean and `paper-bnb` {fast:.3g} s: a ratio of {slow / fast:,.0f}."
    ]

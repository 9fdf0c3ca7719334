"""Which class each name stands for."""

from collections.abc import Iterable

from .._base.errors import InputError, unknown
from .hooks import KINDS, STEP_METHODS
from .loading import Claim, Plugins


class Catalogue:
    def __init__(self, plugins: Plugins) -> None:
        self._claims: dict[str, dict[str, list[Claim]]] = {}
        for kind in KINDS:
            names = self._claims.setdefault(_namespace(kind), {})
            for name, claim in plugins.claims(kind):
                names.setdefault(name, []).append(claim)
        self.steps = self._claims["step"].keys()
        self._failures = "; ".join(plugins.failures)

    def classes(self, kind: str) -> dict[str, type]:
        """The classes of one kind, for listing. To use one, ask `claim`."""
        names = self._claims[_namespace(kind)]
        return {n: c.cls for n, claims in names.items() for c in claims if c.kind == kind}

    def claim(self, namespace: str, name: str, place: str) -> Claim:
        names = self._claims[namespace]
        if name not in names:
            raise self.unknown(namespace.replace("_", " "), name, names, place)
        first, *others = names[name]
        if rival := next((claim for claim in others if claim.cls is not first.cls), None):
            raise InputError(
                f"{place}: the name {name!r} is claimed by two plugins,"
                f" {first.plugin!r} and {rival.plugin!r}; remove or rename one"
            )
        if (needed := STEP_METHODS.get(first.kind)) and not hasattr(first.cls, needed):
            raise InputError(
                f"{place}: plugin {first.plugin!r} offers {name!r} as a {first.kind},"
                f" but it has no method {needed!r}"
            )
        return first

    def unknown(self, what: str, name: str, choices: Iterable[str], place: str) -> InputError:
        error = unknown(what, name, choices, place)
        return InputError(f"{error} ({self._failures})") if self._failures else error


def _namespace(kind: str) -> str:
    """Steps of all kinds share one, since a pipeline gives the name alone."""
    return "step" if kind in STEP_METHODS else kind

"""One line of live progress, for a terminal and a run of more than a second."""

import contextlib
import sys
import threading
from collections.abc import Callable, Iterator
from time import perf_counter
from typing import TextIO

from .._answers.progress import Progress
from .._base.text import terminal_text

_QUIET_SECONDS = 1.0
_REFRESH_SECONDS = 0.1


@contextlib.contextmanager
def live_progress() -> Iterator[Callable[[Progress], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    display = _Display(sys.stderr)
    display.start()
    try:
        yield display.update
    finally:
        display.done.set()
        display.join()


class _Display(threading.Thread):
    def __init__(self, terminal: TextIO) -> None:
        super().__init__(daemon=True)
        self.done = threading.Event()
        self._terminal = terminal
        self._latest: Progress | None = None

    def update(self, progress: Progress) -> None:
        self._latest = progress

    def run(self) -> None:
        started = perf_counter()
        if self.done.wait(_QUIET_SECONDS):
            return
        from rich.console import Console
        from rich.live import Live
        from rich.text import Text

        console = Console(file=self._terminal)
        with Live(
            console=console, auto_refresh=False, transient=True, redirect_stdout=False
        ) as live:
            while not self.done.is_set():
                line = describe(self._latest, perf_counter() - started)
                live.update(Text(line, no_wrap=True, overflow="ellipsis"), refresh=True)
                self.done.wait(_REFRESH_SECONDS)


def describe(progress: Progress | None, seconds: float) -> str:
    parts = [f"{seconds:.1f} s"]
    if progress:
        parts.append(terminal_text(progress.step))
        if progress.cuts:
            parts.append(f"{progress.cuts} cuts so far")
        else:
            parts.append(
                "no cut yet" if progress.weight is None else f"best {progress.weight:.12g}"
            )
        if progress.bound is not None:
            parts.append(f"bound {progress.bound:.12g}")
        if progress.gap is not None:
            parts.append(f"gap {progress.gap:.2%}")
    return "   ".join(parts)

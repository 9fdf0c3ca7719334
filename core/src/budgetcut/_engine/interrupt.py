"""Turns Ctrl-C into a request to stop, so that the run can still answer."""

import signal
import threading

from .run import Run

# A step that never polls `search.stopped` gets a KeyboardInterrupt after this long.
_GRACE_SECONDS = 0.6


class StopOnInterrupt:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._timer: threading.Timer | None = None
        self._installed = False

    def __enter__(self) -> None:
        # A handler of the application's own is left alone.
        on_main_thread = threading.current_thread() is threading.main_thread()
        if on_main_thread and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, self._handle)
            self._installed = True

    def __exit__(self, *_: object) -> None:
        if self._timer:
            self._timer.cancel()
        if self._installed:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def _handle(self, *_: object) -> None:
        if self._run.interrupted:
            raise KeyboardInterrupt
        self._run.interrupted = True
        self._timer = threading.Timer(_GRACE_SECONDS, _interrupt_main_thread)
        self._timer.daemon = True
        self._timer.start()


def _interrupt_main_thread() -> None:
    # Only a real signal wakes a step that sleeps or waits.
    if hasattr(signal, "pthread_kill") and (main := threading.main_thread().ident):
        signal.pthread_kill(main, signal.SIGINT)
    else:
        signal.raise_signal(signal.SIGINT)

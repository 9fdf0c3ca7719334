"""The command `run-pipeline`."""

import os
import signal


def main() -> int:
    # Libraries that are interrupted while they load report all kinds of errors, so end at once.
    if catches := signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _end)
    from .entry import run_as_process

    if catches:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    return run_as_process()


def _end(*_: object) -> None:
    os.write(2, b"error: interrupted\n")
    os._exit(130)

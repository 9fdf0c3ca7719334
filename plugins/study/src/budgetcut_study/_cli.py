"""The entry point of `run-study`. It imports the command late, to be ready for Ctrl-C."""

import signal
import sys

INTERRUPTED = 130


def main(arguments: list[str] | None = None) -> None:
    try:
        # Ctrl-C waits, since an extension module would turn it into an ImportError.
        presses = []
        handler = signal.signal(signal.SIGINT, lambda *_: presses.append(True))
        try:
            from ._command import exit_status
        finally:
            signal.signal(signal.SIGINT, handler)
        if presses:
            signal.raise_signal(signal.SIGINT)
        status = exit_status(arguments)
    except KeyboardInterrupt:
        status = INTERRUPTED
    sys.exit(status)

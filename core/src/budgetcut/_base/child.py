"""The script that a `Child` runs. It can import only the standard library until it has our path."""

import contextlib
import os
import shutil
import signal
import sys

if __name__ == "__main__":
    descriptor = int(sys.argv[1])
    if sys.platform == "win32":
        from multiprocessing.connection import PipeConnection as Connection

        os.set_handle_inheritable(descriptor, False)
    else:
        from multiprocessing.connection import Connection

        # Standard input closes when the parent ends, however it ends. A thread could not watch for
        # that, since the work may hold the GIL.
        if os.fork() == 0:
            os.close(descriptor)
            os.read(0, 1)
            shutil.rmtree(os.environ["TMPDIR"], ignore_errors=True)
            os.killpg(0, signal.SIGKILL)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.set_inheritable(descriptor, False)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    parent = Connection(descriptor)
    with contextlib.suppress(EOFError, ConnectionError):
        sys.path[:] = parent.recv()
        parent.recv()(parent)

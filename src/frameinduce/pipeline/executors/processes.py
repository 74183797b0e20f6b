"""Child interpreters that end with their parent, however it ends.

`multiprocessing` would import the user's script again in every child, and leave the children behind after a SIGKILL.
"""

import os
import subprocess
import sys
import threading
import time
from collections.abc import Mapping

from frameinduce.pipeline.task import ONE_THREAD


def start_child(module: str, environment: Mapping[str, str]) -> subprocess.Popen[bytes]:
    """Run `module.serve()` in a new interpreter, with pipes to its standard input and output."""
    path = os.pathsep.join(entry or "." for entry in sys.path)
    code = f"import {__name__} as child; child.follow_parent({os.getpid()}); import {module}; {module}.serve()"
    return subprocess.Popen(
        [sys.executable, "-P", "-c", code],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**os.environ, **ONE_THREAD, "PYTHONPATH": path, **environment},
        process_group=0,  # Ctrl-C reaches the parent alone, which then stops its children
    )


def stop_child(child: subprocess.Popen[bytes]) -> None:
    child.kill()
    child.communicate()


def follow_parent(parent: int) -> None:
    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.1)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()

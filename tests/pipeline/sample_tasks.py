"""Tasks that report where they ran, or fail in the ways that real ones do."""

import logging
import os
import signal
import time

from frameinduce.errors import FrameinduceError


def whereabouts(value):
    print("a library's chatter")
    environment = {name: os.environ.get(name) for name in ("OMP_NUM_THREADS", "CUDA_VISIBLE_DEVICES")}
    return {"value": value, "process": os.getpid(), **environment}


def warn():
    logging.getLogger("frameinduce.sample").warning("%d%% of it is odd", 5)


def refuse():
    raise FrameinduceError("a.txt is not Japanese.")


def die(tally, times):
    with tally.open("a") as file:
        file.write("x")
    if tally.stat().st_size <= times:
        os.kill(os.getpid(), signal.SIGKILL)
    return "survived"


def sleep_for_ever():
    time.sleep(600)

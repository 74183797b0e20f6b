"""Jobs as Ray tasks, which Ray runs again when their worker or node dies."""

import logging
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING
from unittest import mock

from frameinduce.errors import FrameinduceError
from frameinduce.pipeline.executors import ATTEMPTS, worker_count
from frameinduce.pipeline.task import ONE_THREAD, Job, run_elsewhere

if TYPE_CHECKING:
    from frameinduce.pipeline.config import Config

_OBJECT_STORE_BYTES = 100_000_000  # jobs exchange files, not objects
_PRIVATE = {"RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0", "RAY_USAGE_STATS_ENABLED": "0"}  # the first means loopback only


@contextmanager
def open_executor(config: "Config") -> Iterator["RayExecutor"]:
    """Use the Ray that the caller has started, or the cluster at RAY_ADDRESS, or else a private one."""
    import ray

    if ray.is_initialized():
        yield RayExecutor()
        return
    try:
        if address := os.environ.get("RAY_ADDRESS"):
            _connect(address)
        else:
            _start_private(worker_count(config))
        yield RayExecutor()
    finally:
        ray.shutdown()


def _connect(address: str) -> None:
    import ray

    try:
        ray.init(address, logging_level=logging.ERROR)
    except (ConnectionError, ValueError) as error:
        raise FrameinduceError(
            f"No Ray cluster answers at RAY_ADDRESS={address} ({error}). Start it, or unset RAY_ADDRESS."
        ) from None


def _start_private(workers: int) -> None:
    """Even with the dashboard and usage statistics off, Ray starts an API server that probes the metadata addresses
    of three clouds. No option stops that, and nothing here needs the server."""
    import ray

    with (
        mock.patch.dict(os.environ, _PRIVATE | ONE_THREAD),
        mock.patch("ray._private.ray_constants.ENABLE_RAY_CLUSTER", False),  # read from the environment on import
        mock.patch("ray._private.node.Node.start_api_server"),
    ):
        ray.init(
            "local",
            num_cpus=workers,
            include_dashboard=False,
            object_store_memory=_OBJECT_STORE_BYTES,
            log_to_driver=False,
            logging_level=logging.ERROR,
        )


class RayExecutor:
    def run(self, jobs: Sequence[Job], gpus: int = 0) -> Iterator[Job]:
        import ray

        own_gpu = bool(gpus and ray.cluster_resources().get("GPU"))
        remote = ray.remote(num_cpus=1, num_gpus=int(own_gpu), max_retries=ATTEMPTS - 1)(run_elsewhere)
        running = {remote.remote(job): job for job in jobs}
        try:
            while running:
                (finished,), _ = ray.wait(list(running))
                job = running.pop(finished)
                try:
                    ray.get(finished).deliver()
                except ray.exceptions.RayError as error:
                    raise FrameinduceError(
                        f"Ray gave up on {job.task.name}: {error}\nThe same command goes on from here."
                    ) from None
                yield job
        finally:
            for reference in running:
                ray.cancel(reference, force=True)

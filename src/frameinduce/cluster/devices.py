"""Chooses the engine and the device, without paying for an import of PyTorch on a machine that has no GPU."""

import platform
import sys
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from frameinduce.errors import FrameinduceError

CPU_ENGINES = ("numba", "reference")
# Device files of the NVIDIA, AMD, WSL and Jetson drivers.
GPU_DRIVERS = ("/dev/nvidiactl", "/dev/kfd", "/dev/dxg", "/dev/nvmap")


class Placement(NamedTuple):
    engine: str
    device: str


def resolve(engine: str, device: str) -> Placement:
    """Replace each `auto`, and raise if the pair cannot run here. A device may carry a number, as in cuda:1."""
    if device == "auto":
        device = "cpu" if engine in CPU_ENGINES else next(filter(_is_available, ("cuda", "mps")), "cpu")
    elif device != "cpu":
        _require(device)
        if engine in CPU_ENGINES:
            raise FrameinduceError(
                f"model.engine={engine} needs the CPU, but device={device}. Use model.engine=torch or device=cpu."
            )
    if engine == "auto":
        engine = "numba" if device == "cpu" else "torch"
    return Placement(engine, device)


def _require(device: str) -> None:
    kind, _, number = device.partition(":")
    if kind not in ("cuda", "mps") or (number and not number.isdecimal()):
        raise FrameinduceError(f"device={device} is unknown. Use auto, cpu, cuda or mps.")
    if not _is_available(kind):
        build = " The installed PyTorch is a CPU-only build." if kind == "cuda" and _is_cpu_build() else ""
        raise FrameinduceError(
            f"device={device}, but no {kind.upper()} GPU is available.{build} Use device=cpu, or device=auto to take "
            "a GPU only where there is one."
        )
    if number and int(number) >= (count := _count(kind)):
        raise FrameinduceError(f"device={device}, but this machine has {count} GPU(s), numbered from 0.")


def _is_available(kind: str) -> bool:
    return _may_have(kind) and _count(kind) > 0


def _may_have(kind: str) -> bool:
    if "torch" in sys.modules:
        return True
    if kind == "mps":
        return sys.platform == "darwin" and platform.machine() == "arm64"
    has_driver = sys.platform == "win32" or any(Path(driver).exists() for driver in GPU_DRIVERS)
    return has_driver and not _is_cpu_build()


def _is_cpu_build() -> bool:
    return metadata.version("torch").endswith("+cpu")


def _count(kind: str) -> int:
    import torch

    if kind == "mps":
        return int(torch.backends.mps.is_available())
    return torch.cuda.device_count() if torch.cuda.is_available() else 0

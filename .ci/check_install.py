"""Install the package as users do, outside the checkout, and run `train` and `show` from there.

The wheel is run from a read-only site-packages. Dependencies come from the current environment, which saves
installing PyTorch twice more.
"""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import venv
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--quiet"]
# Root writes through any permission bits until it gives up the capabilities for that.
UNPRIVILEGED = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] if os.geteuid() == 0 else []


def run(*command: object, **options: object) -> str:
    return subprocess.run(
        [str(part) for part in command], check=True, stdout=subprocess.PIPE, text=True, **options
    ).stdout


def require(condition: object, problem: str) -> None:
    if not condition:
        sys.exit(f"install check failed: {problem}")


def build_wheel(folder: Path) -> Path:
    run(*PIP, "wheel", "--no-deps", "--wheel-dir", folder, ROOT)
    (wheel,) = folder.glob("*.whl")
    tracked = run("git", "-C", ROOT, "ls-files", "-z", "src", "configs").strip("\0").split("\0")
    wanted = {name.removeprefix("src/") if name.startswith("src/") else f"frameinduce/{name}" for name in tracked}
    missing = wanted - set(zipfile.ZipFile(wheel).namelist())
    require(not missing, f"the wheel lacks {sorted(missing)}")
    return wheel


def install(requirement: object, folder: Path) -> Path:
    """Make an environment in `folder`, and return its site-packages."""
    venv.create(folder, symlinks=True)
    site = Path(sysconfig.get_path("purelib", "venv", {"base": str(folder)}))
    run(*PIP, "--python", folder / "bin/python", "install", "--no-deps", requirement)
    (site / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    return site


def train_and_show(folder: Path, scratch: Path) -> None:
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "NUMBA_"))}
    environment |= {"HOME": str(folder), "XDG_CACHE_HOME": str(folder / "cache")}

    def installed(program: str, *arguments: str) -> str:
        return run(*UNPRIVILEGED, folder / "bin" / program, *arguments, cwd=scratch, env=environment)

    location = installed("python", "-c", "import frameinduce; print(frameinduce.__file__)")
    require(location.startswith(str(folder)), f"frameinduce was imported from {location}")
    installed("frameinduce", "train", "out=run")
    frames = json.loads(installed("frameinduce", "show", "run", "積みました", "--json"))
    require(frames and frames[0]["predicate"] == "積む", f"show gave {frames}")


def check_wheel(scratch: Path) -> None:
    folder = scratch / "from-wheel"
    site = install(build_wheel(scratch / "dist"), folder)
    run("chmod", "-R", "a-w", folder)  # the home folder too
    try:
        attempt = subprocess.run([*UNPRIVILEGED, "touch", site / "written"], stderr=subprocess.DEVNULL)
        require(attempt.returncode, "site-packages could not be made read-only")
        train_and_show(folder, scratch)
    finally:
        run("chmod", "-R", "u+w", folder)
    print("The wheel trains and shows from a read-only site-packages.")


def check_git(scratch: Path) -> None:
    """Installs the last commit. Its `train` reuses the wheel's stages when the two hold the same code and data."""
    install(f"git+{ROOT.as_uri()}", scratch / "from-git")
    (scratch / "run/lexicon.sqlite").unlink()
    train_and_show(scratch / "from-git", scratch)
    print("An install from git trains and shows.")


if __name__ == "__main__":
    require(not UNPRIVILEGED or shutil.which("setpriv"), "as root, it needs setpriv (Debian's util-linux)")
    with tempfile.TemporaryDirectory() as temporary:
        check_wheel(Path(temporary).resolve())
        check_git(Path(temporary).resolve())

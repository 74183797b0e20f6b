"""How a run scales with workers and with the corpus. Each measurement is a fresh process, with its workers.

python benchmarks/scaling.py workers CORPUS [--share 0.3] [key=value ...]
    Extraction from one plain file, with one worker and with two.
python benchmarks/scaling.py size CORPUS [--share 1] [key=value ...]
    A whole run on a tenth of the corpus, and on all of it.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from frameinduce.pipeline.memory import PeakMemory
from frameinduce.text.read import read_sentences
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import Source, find_sources

BLOCK = 1000  # sentences stay with their neighbours, so a sample keeps the corpus's mix of topics and duplicates
TRAIN = ["-m", "frameinduce", "train"]
EXTRACT = [
    "-c",
    "import sys; from frameinduce.pipeline import config, run\n"
    "with run.open_run(config.load_config(sys.argv[1:])) as (settings, executor):\n"
    "    stage = run.Stage('extract', settings, settings.folder, {}, executor)\n"
    "    run.plan(settings)[0].module.run(stage)",
]


def blocks(sources: Iterable[Source]) -> Iterator[list[str]]:
    texts = (sentence.text for source in sources for sentence in read_sentences(source, TextSettings(), Counter()))
    while block := list(islice(texts, BLOCK)):
        yield block


def write_sample(sources: Iterable[Source], share: float, path: Path) -> int:
    """Evenly spaced blocks, one sentence a line. Returns the number of sentences."""
    written = 0
    with path.open("w", encoding="utf-8") as file:
        for number, block in enumerate(blocks(sources)):
            if int(number * share) > int((number - 1) * share) or number == 0:
                file.writelines(f"{text}\n" for text in block)
                written += len(block)
    return written


def measure(program: Sequence[str], settings: Sequence[str], scratch: Path) -> dict:
    out = Path(tempfile.mkdtemp(dir=scratch))
    started = time.perf_counter()
    process = subprocess.Popen([sys.executable, *program, *settings, f"out={out}"], stdout=subprocess.DEVNULL)
    with PeakMemory(process.pid) as peak:
        if process.wait():
            sys.exit(process.returncode)
    result = {"seconds": round(time.perf_counter() - started, 1), "peak_memory_mb": peak.megabytes}
    if (out / "run.json").exists():
        stages = json.loads((out / "run.json").read_bytes())["stages"]
        result["sentences"] = stages["extract"]["sentences_read"]
        result["stage_seconds"] = {name: round(stage["seconds"], 1) for name, stage in stages.items()}
    return result


def warm_up(program: Sequence[str], sources: list[Source], settings: Sequence[str], scratch: Path) -> None:
    """Numba compiles and the user dictionary is built only once on a machine, so neither is measured."""
    lines = (text for block in islice(blocks(sources), 10) for text in block)
    (scratch / "warm-up.txt").write_text("\n".join(lines), encoding="utf-8")
    measure(program, [*settings, f"corpus={scratch / 'warm-up.txt'}"], scratch)


def by_workers(corpus: str, share: float, settings: Sequence[str], scratch: Path) -> dict:
    sources, path = find_sources([corpus]), scratch / "one-file.txt"
    sentences = write_sample(sources, share, path)
    warm_up(EXTRACT, sources, settings, scratch)
    one, two = (measure(EXTRACT, [*settings, f"corpus={path}", f"workers={count}"], scratch) for count in (1, 2))
    speed_up = round(one["seconds"] / two["seconds"], 2)
    return {"sentences": sentences, "one_worker": one, "two_workers": two, "speed_up": speed_up}


def by_size(corpus: str, share: float, settings: Sequence[str], scratch: Path) -> dict:
    sources = find_sources([corpus])
    warm_up(TRAIN, sources, settings, scratch)

    def run_on(part: float) -> dict:
        folder = Path(tempfile.mkdtemp(dir=scratch))
        for number, source in enumerate(sources if part < 1 else ()):
            write_sample([source], part, folder / f"{number:06}.txt")
        return measure(TRAIN, [*settings, f"corpus={folder if part < 1 else corpus}"], scratch)

    tenth, whole = run_on(share / 10), run_on(share)
    growth = {key: round(whole[key] / tenth[key], 2) for key in ("sentences", "seconds", "peak_memory_mb")}
    return {"tenth": tenth, "all": whole, "growth": growth}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("what", choices=("workers", "size"))
    parser.add_argument("corpus")
    parser.add_argument("settings", nargs="*", metavar="key=value")
    parser.add_argument("--share", type=float, default=1.0, help="the part of the corpus to use (default: all)")
    arguments = parser.parse_intermixed_args()
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = by_workers if arguments.what == "workers" else by_size
        print(json.dumps(benchmark(arguments.corpus, arguments.share, arguments.settings, Path(scratch)), indent=2))


if __name__ == "__main__":
    main()

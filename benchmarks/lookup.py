"""How long look-ups take: `show` as a whole process, and the JSON API over loopback.

    python benchmarks/lookup.py runs/full

Predicates and nouns are drawn in proportion to their frequency, so the largest entries come up most.
"""

import argparse
import json
import random
import statistics
import subprocess
import sys
import time
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

from frameinduce.lexicon.store import Lexicon

COMMAND = [sys.executable, "-m", "frameinduce"]
QUERIES = {"exact": "積む", "largest": "する", "kana": "かける", "inflected": "食べられた"}
INFLECTED = ["積んだ", "食べられた", "飾っています", "拡大しない", "かけました", "読める", "高かった", "使わせる"]
SHOW_TARGET, API_TARGET = 0.5, 0.020


def process_seconds(commands, repeats):
    """The median wall time of each command. They take turns, so that a busy moment slows them all."""
    times = {name: [] for name in commands}
    for _ in range(repeats + 1):
        for name, command in commands.items():
            start = time.perf_counter()
            subprocess.run(command, check=True, capture_output=True)
            times[name].append(time.perf_counter() - start)
    return {name: statistics.median(found[1:]) for name, found in times.items()}


def api_queries(lexicon, size):
    rng = random.Random(0)
    units, words = [unit for unit in lexicon.units() if unit.frames], list(lexicon.words())
    units = rng.choices(units, [unit.examples for unit in units], k=size)
    words = rng.choices(words, [word.frequency for word in words], k=size)
    frames = [lexicon.frames(unit.predicate, 1)[0] for unit in units]
    return {
        "predicate": [("predicate", {"q": unit.predicate}) for unit in units],
        "inflected": [("predicate", {"q": rng.choice(INFLECTED)}) for _ in units],
        "search": [("search", {"q": unit.reading[: rng.randint(1, 4)]}) for unit in units],
        "noun": [("noun", {"q": word.word, "by": rng.choice(["count", "association"])}) for word in words],
        "examples": [("examples", {"q": f.id, "noun": next(iter(next(iter(f.slots.values()))))}) for f in frames],
    }


def api_seconds(run, queries):
    with subprocess.Popen([*COMMAND, "serve", run, "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            connection = HTTPConnection(urlsplit(server.stdout.readline()).netloc)
            return {name: [timed(connection, *query) for query in group] for name, group in queries.items()}
        finally:
            server.terminate()


def timed(connection, route, values):
    start = time.perf_counter()
    connection.request("GET", f"/api/{route}?{urlencode(values)}")
    response = connection.getresponse()
    answer = json.loads(response.read())
    if response.status != 200:
        sys.exit(f"/api/{route} {values}: {answer['error']}")
    return time.perf_counter() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("run")
    parser.add_argument("--repeats", type=int, default=7, help="runs of each command")
    parser.add_argument("--requests", type=int, default=500, help="requests of each kind")
    options = parser.parse_args()

    commands = {name: [*COMMAND, "show", options.run, query] for name, query in QUERIES.items()}
    seconds = process_seconds(commands | {"python": [sys.executable, "-c", "pass"]}, options.repeats)
    bare = seconds.pop("python")
    print(f"show, whole process (target {SHOW_TARGET} s; Python alone starts in {bare:.3f} s)")
    for name, median in seconds.items():
        print(f"  {name:10} median {median:.3f} s  {median / bare:5.1f} x Python's start")

    with Lexicon.open(options.run) as lexicon:
        queries = api_queries(lexicon, options.requests)
    print(f"API, client and server on one machine (target {API_TARGET * 1000:.0f} ms at the 95th percentile)")
    for name, times in api_seconds(options.run, queries).items():
        median, high = statistics.median(times), statistics.quantiles(times, n=20)[-1]
        print(f"  {name:10} median {median * 1000:5.1f} ms  95th percentile {high * 1000:5.1f} ms")


if __name__ == "__main__":
    main()

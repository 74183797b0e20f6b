"""Sentences a CPU second of `analyze`, from raw text to JSON on one core, beside `extract` on the same text.

    python benchmarks/analyze.py runs/full ../shared/gold/kwdlc-train.knp.xz ../shared/gold/wikipedia-train.knp.xz

Each sentence is analysed once, so the time includes reading every predicate from the lexicon when it is first met.
Start-up (imports, the dictionary, the lexicon's words and vectors) is reported apart.
"""

import argparse
import json
import time
from collections import Counter
from itertools import islice

from threadpoolctl import threadpool_limits

from frameinduce.analysis.analyzer import Analyzer
from frameinduce.analysis.api import stream_analyses
from frameinduce.analysis.matcher import Matcher
from frameinduce.evaluation.script import print_json
from frameinduce.examples.api import stream_records
from frameinduce.syntax.parser import Parser
from frameinduce.text.read import read_sentences
from frameinduce.text.sentence import Sentence
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import find_sources

TARGET = 1000
WARM_UP = [Sentence("", "この本は、兄が昨日ペンで書いた手紙を収めている。")]


def rate(records):
    start, count = time.process_time(), 0
    for record in records:
        json.dumps(record, ensure_ascii=False)
        count += 1
    return round(count / (time.process_time() - start))


def main():
    options = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    options.add_argument("run")
    options.add_argument("files", nargs="+", help="text, or trees whose text is used")
    options.add_argument("--sentences", type=int, default=50_000)
    arguments = options.parse_args()
    read = (
        each for source in find_sources(arguments.files) for each in read_sentences(source, TextSettings(), Counter())
    )
    sentences = [Sentence(each.id, each.text) for each in islice(read, arguments.sentences)]

    start = time.process_time()
    analyzer, parser = Analyzer(Matcher.open(arguments.run)), Parser()
    rate(stream_analyses(WARM_UP, analyzer, parser, Counter()))
    start_up = time.process_time() - start

    rates = {
        "analyze": rate(stream_analyses(sentences, analyzer, parser, Counter())),
        "analyze_again": rate(stream_analyses(sentences, analyzer, parser, Counter())),
        "analyze_again_no_attach": rate(stream_analyses(sentences, analyzer, parser, Counter(), attach=False)),
        "extract_again": rate(stream_records(sentences, parser, Counter())),
    }
    length = sum(len(each.text) for each in sentences) / len(sentences)
    facts = {"sentences": len(sentences), "mean_characters": round(length, 1), "start_up_seconds": round(start_up, 2)}
    print_json(facts | {"sentences_a_second": rates, "times_the_target": rates["analyze"] / TARGET})


if __name__ == "__main__":
    with threadpool_limits(1):
        main()

import pyarrow as pa

from frameinduce.examples.schema import ARGUMENTS
from frameinduce.induce.counting import add_up, count_shards
from frameinduce.induce.counts import Counts
from frameinduce.induce.patterns import Context
from frameinduce.tables import write_table


def row(example, case, word, distance=1, confidence=1.0, unit="積む", **others):
    usual = dict.fromkeys(ARGUMENTS.names, 0) | dict.fromkeys(("agent", "modified", "conjunct"), False)
    usual |= {"unit_key": f"{unit}/x", "kind": "verb", "representative": f"{word}/x", "word_class": "common"}
    return (
        usual
        | {"example": example, "unit": unit, "case": case, "word": word, "distance": distance, "confidence": confidence}
        | others
    )


def test_rows_become_patterns_units_and_words(tmp_path):
    folder = tmp_path / "it's [a]*"
    folder.mkdir()
    shards = [
        [
            row(0, "ヲ", "本", 2, conjunct=True),
            row(0, "ヲ", "箱", confidence=0.92),
            row(1, "ヲ", "石", 2, confidence=0.5),
            row(1, "ニ", "a:b", modified=True),
            row(1, "連体", "人", -1),
            row(2, "未格", "兄", unit="走る"),
        ],
        [row(0, "ガ", "兄", unit="積む+ない", agent=True), row(1, "ヲ", "箱")],
    ]
    paths = [folder / f"{number:05}.parquet" for number in range(2)]
    for path, rows in zip(paths, shards, strict=True):
        write_table(path, pa.Table.from_pylist(rows, ARGUMENTS))
    assert count_shards(paths, folder, 0.9) == {"examples": 5}
    add_up(folder, folder, 0.25, 1)

    counts = Counts(folder)
    assert [pattern[:5] for pattern in counts.patterns("積む")] == [
        ((("ニ", "a:b"),), 1, Context.DOUBTFUL_WO | Context.RELATIVE | Context.MODIFIED, "ニ", 1),
        ((("ヲ", "箱"),), 2, 0, "ヲ", 1 << 32 | 1),  # the more confident example is the witness
    ]
    assert {unit.name: unit.examples for unit in counts.units.values()} == {"積む": 3, "積む+ない": 1}
    assert (counts.extensions("積む"), counts.patterns("走る")) == (["積む+ない"], [])
    assert (counts.words["箱"].frequency, counts.words["兄"].agent) == (2, True)

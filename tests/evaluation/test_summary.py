import json

import pytest

from frameinduce.evaluation.senses import tuning_groups
from frameinduce.evaluation.summary import score_run

CLUSTERINGS = {
    "right": lambda senses: senses,
    "tiny": lambda senses: [[noun] for nouns in senses for noun in nouns],
    "lump": lambda senses: [[noun for nouns in senses for noun in nouns]],
    "easy only": lambda senses: senses[:1],
}


@pytest.mark.parametrize("from_senses", [True, False])
def test_no_shortcut_wins_the_objective(make_lexicon, from_senses):
    groups = tuning_groups() if from_senses else {"積む": [["経験", "修行"], ["荷物", "材木"], ["車", "船"]]}
    corpus = {verb: {"ヲ": {noun: 5 for nouns in senses for noun in nouns}} for verb, senses in groups.items()}
    scores = {}
    for name, cluster in CLUSTERINGS.items():
        frames = {verb: [{"ヲ": dict.fromkeys(nouns, 5)} for nouns in cluster(groups[verb])] for verb in groups}
        scores[name] = score_run(make_lexicon(frames, corpus).path)
    assert {score["objective_from_senses"] for score in scores.values()} == {from_senses}
    assert (scores["right"]["objective"], scores["tiny"]["objective"]) == (1, 0)
    assert max(scores["lump"]["objective"], scores["easy only"]["objective"]) < 0.45
    assert scores["easy only"]["coverage"] < 0.45 < scores["lump"]["coverage"] == 1


def test_an_empty_lexicon_scores_zero(make_lexicon, script):
    assert set(json.loads(script("summary.py", make_lexicon({}).path).out).values()) == {0}

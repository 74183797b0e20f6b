import numpy as np
import pytest

from frameinduce.analysis.analyzer import Analyzer
from frameinduce.analysis.hidden.model import CaseModel
from frameinduce.analysis.hidden.training import train_cases
from frameinduce.analysis.matcher import Matcher
from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.case_analysis import score_attachment, score_hidden, score_learning
from frameinduce.examples.api import records_of

TREE = """# S-ID:s-{number}
* 1D
+ 1D
{noun} {noun} {noun} 名詞 6 普通名詞 1 * 0 * 0 NIL
は は は 助詞 9 副助詞 2 * 0 * 0 NIL
* -1D
+ -1D <rel type="{case}" target="{noun}" sid="s-{number}" id="0"/>
読む よむ 読む 動詞 2 * 0 子音動詞マ行 9 基本形 2 NIL
EOS
"""


def treebank(path, cases, copies=1):
    pairs = enumerate(list(cases.items()) * copies)
    path.write_text("".join(TREE.format(number=n, noun=noun, case=case) for n, (noun, case) in pairs), "utf-8")
    return str(path)


def test_a_saved_model_has_learned_even_unusual_answers(toy_matcher, tmp_path):
    gold = treebank(tmp_path / "gold.knp", {"兄": "ニ", "本": "デ"}, copies=20)
    train_cases([gold], [toy_matcher], epochs=40).save(tmp_path / "model")
    model = CaseModel.load(tmp_path / "model")
    [record] = records_of("本は読む。", Analyzer(toy_matcher, model).records)
    assert record["predicates"][0]["args"][0]["case"] == "デ"
    trained, bundled = (score_hidden(toy_matcher, gold, each) for each in (model, None))
    assert (trained["items"], trained["gold_trees"]["frames"]["all"], bundled["raw_text"]["frames"]["all"]) == (
        40,
        1,
        0,
    )


def test_a_treebank_without_answers_is_refused(tmp_path):
    gold = treebank(tmp_path / "gold.knp", {"兄": "ノ"})
    for use in (lambda: train_cases([gold], []), lambda: score_hidden(Matcher(), gold)):
        with pytest.raises(FrameinduceError, match="no <rel> tags"):
            use()


def test_another_file_is_not_a_model(tmp_path):
    np.savez(tmp_path / "model.npz", version=9)
    with pytest.raises(FrameinduceError, match="format version 9"):
        CaseModel.load(tmp_path / "model.npz")


def test_the_other_measurements_count_what_they_say(toy_matcher, tmp_path):
    gold = treebank(tmp_path / "gold.knp", {"兄": "ガ", "本": "ヲ"})
    curve = score_learning(gold, gold, [0, 2])
    assert (curve["0"]["with_frame"], curve["2"]["with_frame"], curve["2"]["rules"]["a"]) == (0, 1, 1)
    assert score_attachment(toy_matcher, [gold], [1]) == {
        "arcs": 2,
        "right": 2,
        "weight=1": {"ranked": 0, "mended": 0, "broken": 0},
    }


def test_the_bundled_model_needs_no_lexicon_to_be_useful(shared):
    figures = score_hidden(Matcher(), str(shared / "gold" / "wikipedia-dev.knp.xz"))
    assert figures["gold_trees"]["no_frames"]["all"] > 0.75

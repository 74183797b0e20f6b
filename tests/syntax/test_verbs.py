import subprocess
import sys

import pytest

from frameinduce.syntax.tagger import Tagger
from frameinduce.syntax.user_dictionary import user_dictionary
from frameinduce.syntax.verbs import added_verbs


@pytest.fixture(scope="module")
def added():
    return {verb.morpheme.lemma: verb.morpheme for verb in added_verbs()}


def lemmas(tagger, text):
    return [tagger.table.morphemes[number].lemma for number in tagger.tag([text]).morphemes]


@pytest.mark.parametrize("lemma", ["涙ぐめる", "圧す", "面す", "面せる", "汗す", "値す", "左右できる", "たむろできる"])
def test_added_or_already_listed(lemma):
    assert lemmas(Tagger(), f"そこで{lemma}人")[-2] == lemma


@pytest.mark.parametrize(
    "lemma",
    ["刺される", "抜かれる", "切らせる", "泡立てる", "間違える", "幸いす", "相反せる", "汗せる", "左右す", "左右せる"],
)
def test_the_exclusions_of_the_paper(added, lemma):
    assert lemma not in added


def test_a_potential_verb_names_its_source(added):
    verb = added["涙ぐめる"]
    assert (verb.representative, verb.semantics) == ("涙ぐめる/なみだぐめる", "可能動詞:涙ぐむ/なみだぐむ")


def test_the_tagger_uses_the_added_verbs_in_their_inflected_forms():
    assert "涙ぐめる" in lemmas(Tagger(), "素直に涙ぐめたら楽だ")
    assert "涙ぐめる" not in lemmas(Tagger(added_verbs=False), "素直に涙ぐめたら楽だ")


def test_processes_race_to_build_in_a_folder_with_an_awkward_name(tmp_path, monkeypatch):
    folder = tmp_path / "辞書 a,b 'c'"
    monkeypatch.setenv("FRAMEINDUCE_CACHE", str(folder))
    code = "from frameinduce.syntax.user_dictionary import user_dictionary as build; print(build(False).stat().st_size)"
    racers = [subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True) for _ in range(2)]
    sizes = [int(racer.communicate()[0]) for racer in racers]
    assert sizes == [user_dictionary(False).stat().st_size] * 2
    assert list(folder.iterdir()) == [user_dictionary(False)]


def test_a_truncated_dictionary_is_built_again(tmp_path, monkeypatch):
    monkeypatch.setenv("FRAMEINDUCE_CACHE", str(tmp_path))
    path = user_dictionary(False)
    whole = path.read_bytes()
    path.write_bytes(whole[:1000])
    assert user_dictionary(False).read_bytes() == whole

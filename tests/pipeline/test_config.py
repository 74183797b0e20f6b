import unicodedata
from dataclasses import asdict
from pathlib import Path

import pytest

from frameinduce.errors import FrameinduceError
from frameinduce.pipeline.config import Config, known_keys, load_config, with_values
from frameinduce.pipeline.key_table import key_table, with_key_table

YAML = "# 設定の例です\nout: 結果/ひとつめの実験\nmodel:\n  alpha: 1e-3\n  sweeps: 7\ntext.lines: yes\n"


def test_values_are_converted_to_their_types():
    config = load_config(["model.alpha=1e-2", "seed=３", "text.deduplicate=false", "workers=null", "model.beta=2"])
    assert (config.model.alpha, config.seed, config.text.deduplicate, config.workers) == (0.01, 3, False, None)
    assert isinstance(config.model.beta, float)


@pytest.mark.parametrize(
    "text", ["実験 1", "[a]", "{a: b}", "a,b", "${HOME}", "${", "???", "007", "a=b", "x\\${y}", "no"]
)
def test_text_stays_text(text, tmp_path):
    (tmp_path / "c.yaml").write_text(f"out: '{text}'", encoding="utf-8")
    assert load_config([f"out={text}"]).out == load_config([f"config={tmp_path}/c.yaml"]).out == text


def test_commas_divide_the_corpus_unless_they_belong_to_a_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a,b.txt").touch()
    Path("c,d").mkdir()
    assert load_config(["corpus=x.txt,a,b.txt,c,d/*.gz,"]).corpus == ("x.txt", "a,b.txt", "c,d/*.gz")
    assert load_config(["corpus=x", "corpus=y,z"]).corpus == ("x", "y", "z")


def test_vectors_is_short_for_its_path():
    assert load_config(["vectors=単語.vec", "vectors.epochs=2"]).vectors.path == "単語.vec"


def test_python_values_are_accepted():
    config = with_values(Config(), {"corpus": [Path("a"), "b"], "out": Path("c"), "model.alpha": 2, "workers": None})
    assert (config.corpus, config.out, config.model.alpha) == (("a", "b"), "c", 2.0)


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ("model.alpah=1", "Did you mean model.alpha"),
        ("alpha=1", "Did you mean model.alpha"),
        ("model=1", "model.engine or model.alpha"),
        ("corpas=a", "Did you mean corpus"),
        ("model.alpha=0", "model.alpha=0.0 is out of range: it must be above 0"),
        ("model.alpha=nan", "a finite number"),
        ("model.alpha=0.1,1", "it must be a number"),
        ("model.alpha=${seed}", "it must be a number"),
        ("seed=???", "it must be a whole number"),
        ("seed=1.5", "it must be a whole number"),
        ("seed=", "it must be a whole number"),
        ("workers=0", "at least 1"),
        ("text.lines=perhaps", "true or false"),
        ("executor=spark", "one of local, fabric, ray"),
        ("corpus=", "corpus is empty"),
        ("corpus=,", "corpus is empty"),
        ("out=", "out needs one value"),
        ("texts/", "Write key=value"),
        ("config=papr", "The presets are .*default"),
    ],
)
def test_mistakes_are_named(argument, message):
    with pytest.raises(FrameinduceError, match=message):
        load_config([argument])


def test_arguments_override_files_and_files_override_what_they_build_on(tmp_path):
    (tmp_path / "base.yaml").write_text("seed: 1\nworkers: 3\nshard_size: 5\ncorpus: [a, 'b,c']")
    (tmp_path / "mine.yaml").write_text("seed: 2\nconfig: base.yaml\nshard_size: 6\nmodel:\n")
    config = load_config(["seed=9", f"config={tmp_path}/mine.yaml"])
    assert (config.seed, config.workers, config.shard_size, config.corpus) == (9, 3, 6, ("a", "b,c"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932", "euc-jp"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_yaml_is_read_however_it_was_saved(tmp_path, encoding, line_end):
    (tmp_path / "c.yaml").write_bytes(YAML.replace("\n", line_end).encode(encoding))
    config = load_config([f"config={tmp_path}/c.yaml"])
    assert unicodedata.normalize("NFC", config.out) == "結果/ひとつめの実験"
    assert (config.model.alpha, config.model.sweeps, config.text.lines) == (0.001, 7, True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("seed: 1\nmodel:\n  alpah: 1", r"c.yaml:3: Unknown key 'model.alpah'"),
        ("seed: 1\nworkers: -1", r"c.yaml:2: workers=-1 is out of range"),
        ("seed: 1\nseed: 2", r"c.yaml:2: seed is set twice"),
        ("seed: [1, 2]", r"c.yaml:1: seed=.* is not valid"),
        ("out: [a, b]", r"c.yaml:1: out needs one value"),
        ("seed=1", r"c.yaml:1: expected lines of `key: value`"),
        ("out: [a\nseed: 1", r"c.yaml:2: this is not valid YAML"),
        ("config: c.yaml", "builds on itself"),
        ("\n", "c.yaml is empty"),
    ],
)
def test_mistakes_in_a_file_give_its_line(tmp_path, text, message):
    (tmp_path / "c.yaml").write_text(text)
    with pytest.raises(FrameinduceError, match=message):
        load_config([f"config={tmp_path}/c.yaml"])


def test_wide_and_no_break_spaces_are_layout_before_a_value_and_text_within_it(tmp_path):
    (tmp_path / "c.yaml").write_text("config:\nout：\u3000春\u3000夏\nmodel:\n\u3000sweeps:\xa07\n", encoding="utf-8")
    config = load_config([f"config={tmp_path}/c.yaml"])
    assert (config.out, config.model.sweeps) == ("春\u3000夏", 7)


def test_every_default_passes_through_unchanged():
    assert asdict(with_values(Config(), {name: key.spec.default for name, key in known_keys().items()})) == asdict(
        Config()
    )


def test_the_manual_lists_every_key(cli):
    page = (Path(__file__).parents[2] / "docs/configuration.md").read_text(encoding="utf-8")
    assert key_table() in page, "run: python -m frameinduce.pipeline.key_table docs/configuration.md"
    assert with_key_table(page) == page
    assert cli("train", "--keys").out == key_table() + "\n"

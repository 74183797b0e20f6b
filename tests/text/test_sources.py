import bz2
import gzip
import io
import lzma
import os
import pickle
import sys
import tarfile
import zipfile

import pytest
import zstandard

from frameinduce.errors import FrameinduceError
from frameinduce.text.sources import find_sources

SENTENCES = [f"母が{n}本の花を飾る。" for n in range(300)]
DATA = "\n".join(SENTENCES).encode() + b"\n"


def zipped(data, **others):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in {"texts/a.txt": data, **others}.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def tarred(data):
    buffer, info = io.BytesIO(), tarfile.TarInfo("a.txt")
    info.size = len(data)
    with tarfile.open(fileobj=buffer, mode="w:gz") as archive:
        archive.addfile(info, io.BytesIO(data))
    return buffer.getvalue()


COMPRESSORS = [gzip.compress, bz2.compress, lzma.compress, zstandard.compress]
PACKERS = [*COMPRESSORS, zipped, tarred, lambda data: gzip.compress(zipped(bz2.compress(data)))]


@pytest.mark.parametrize("pack", PACKERS)
def test_packing_is_known_by_content_in_files_and_streams(read, monkeypatch, pack):
    assert read(pack(DATA), "misnamed.txt") == SENTENCES
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(pack(DATA))))
    assert [sentence.text for sentence in read.sentences("-")] == SENTENCES


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_joined_compressed_files_are_read_to_the_end(read, compress):
    assert read(compress(DATA) * 2) == SENTENCES * 2


@pytest.mark.parametrize("pack", PACKERS)
def test_a_truncated_archive_is_an_error_even_in_a_folder(read, pack):
    read.save(pack(DATA)[:-40], "corpus/cut.bin")
    with pytest.raises(FrameinduceError, match=r"cut\.bin.* is truncated or damaged"):
        read.sentences(read.folder / "corpus")


def test_zip_member_names_may_be_cp932(read):
    data = zipped("", **{"XXXX.txt": "花を飾る。"}).replace(b"XXXX", "表紙".encode("cp932"))
    assert [sentence.id for sentence in read.sentences(read.save(data, "a.zip"))] == ["a.zip/表紙.txt:1"]


def test_an_archive_without_text_is_an_error(read):
    with pytest.raises(FrameinduceError, match=r"a\.zip is an archive with no Japanese text"):
        read(zipped("English only."), "a.zip")


def test_stray_files_are_counted_and_reported(read, caplog):
    files = {
        "b/本.txt": "花を飾る。",
        "README.md": "説明を書く。",
        ".DS_Store": b"\0\0\0\1Bud1",
        "__MACOSX/b/._本.txt": b"\0\5\x16\7",
        ".git/config": "[core]",
        "cover.png": b"\x89PNG\r\n",
        "notes.txt": "In English.",
    }
    for name, content in files.items():
        read.save(content, f"corpus/{name}")
    assert [s[:2] for s in read.sentences(read.folder / "corpus")] == [("b/本.txt:1", "花を飾る。")]
    assert read.drops == {"file_stray": 4, "file_binary": 1, "file_not_japanese": 1}
    assert all(name in caplog.text for name in ("README.md", "cover.png", "notes.txt"))
    assert read("説明を書く。", "README.md") == ["説明を書く。"]


def test_paths_may_hold_japanese_spaces_and_brackets(read):
    path = read.save("花を飾る。", "資料 [新]/第1章 [案].txt")
    patterns = [path, path.parent, path.parent / "*.txt", path.parent / "* [案].txt", read.folder / "**/*.txt"]
    for pattern in patterns:
        assert [sentence.id for sentence in read.sentences(pattern)] == ["第1章 [案].txt:1"]
    assert len(find_sources([str(pattern) for pattern in patterns])) == 1


def test_ids_are_unique_when_files_share_a_name(read):
    paths = [read.save("花を飾る。", f"{folder}/a.txt") for folder in "xy"]
    for patterns in (paths, [path.parent for path in paths], [read.folder], [read.folder / "*/a.txt"]):
        assert len({sentence.id for sentence in read.sentences(*patterns)}) == 2


def test_a_link_back_up_the_tree_is_not_followed(read):
    read.save("花を飾る。")
    (read.folder / "loop").symlink_to(read.folder)
    assert len(read.sentences(read.folder)) == 1


@pytest.mark.parametrize(
    ("name", "cause"),
    [("no.txt", "does not exist"), ("*.txt", "matches no file"), ("", "holds no files"), ("x" * 999, "not exist")],
)
def test_a_missing_input_is_an_error(tmp_path, name, cause):
    with pytest.raises(FrameinduceError, match=cause):
        find_sources([str(tmp_path / name)])


def test_the_fingerprint_follows_the_content_alone(read):
    path = read.save("花を飾る。")
    (source,) = pickle.loads(pickle.dumps(find_sources([str(path)])))
    before, times = source.fingerprint(), path.stat()
    os.utime(path, (1, 1))
    assert source.fingerprint() == before
    read.save("絵を飾る。")
    os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))
    assert source.fingerprint() != before


def test_a_spooled_stream_keeps_its_name_and_can_be_hashed(read, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(DATA)))
    source = find_sources(["-"])[0].spooled(read.folder / "copy")
    assert (source.name, source.size, source.is_stream) == ("stdin", len(DATA), False)
    assert source.fingerprint() == find_sources([str(read.save(DATA))])[0].fingerprint()

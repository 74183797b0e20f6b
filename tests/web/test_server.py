import json
from email.message import Message
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import pytest

from frameinduce.evaluation.sheet import Item, write_sheet
from frameinduce.web import guards
from frameinduce.web.judging import Judging
from frameinduce.web.routes import Refusal

JSON = {"Content-Type": "application/json"}


@pytest.fixture
def judging(tmp_path, sample_entries):
    write_sheet(tmp_path / "sheet.csv", [Item.of("積む", sample_entries[0].frames[0])])
    return Judging(tmp_path / "sheet.csv")


@pytest.fixture
def address(serve, sample_run, judging):
    return urlsplit(serve(sample_run, judging)).netloc


@pytest.fixture
def ask(address):
    def request(path, body=None, headers=None, **query):
        connection = HTTPConnection(address, timeout=120)
        connection.request("GET" if body is None else "POST", f"{path}?{urlencode(query)}", body, headers or {})
        with connection.getresponse() as response:
            status, answer = response.status, json.loads(response.read())
        connection.close()
        return status, answer

    return request


@pytest.fixture
def answer(judging):
    return {"key": next(iter(judging.items)), "judge": "甲", "natural": True, "acceptable": False}


def test_a_predicate_comes_in_pages_with_its_slots_cut_short(ask):
    status, found = ask("/api/predicate", q="つむ", offset=1, limit=1, words=2)
    (frame,) = found["frames"]
    assert (status, found["total"], frame["id"]) == (200, 3, "積む:2")
    assert frame["slots"]["ヲ"] == {"荷物": 54, "材木": 12}
    assert frame["slot_sizes"]["ヲ"] == {"count": 96, "words": 10}
    assert [other["frame"] for other in frame["alternations"]] == ["積む:3"]
    assert [unit["predicate"] for unit in found["same_reading"]] == ["摘む"]
    assert len(ask("/api/frame", id="積む:2")[1]["slots"]["ヲ"]) == 10


def test_a_wanted_noun_is_shown_however_rare(ask):
    (frame,) = ask("/api/predicate", q="積む", noun="炭", words=1)[1]["frames"]
    assert frame["slots"]["ヲ"] == {"荷物": 54, "炭": 1}


@pytest.mark.parametrize(
    ("path", "query", "status", "cause"),
    [
        ("/api/predicate", {}, 400, "“q”"),
        ("/api/predicate", {"q": "積む", "limit": "-1"}, 400, "whole number"),
        ("/api/predicate", {"q": "積む", "offset": "9" * 30}, 400, "whole number"),
        ("/api/predicate", {"q": "あ" * 1001}, 400, "limit is 1,000"),
        ("/api/predicate", {"q": "運ばれたい"}, 404, "運ばれたい"),
        ("/api/noun", {"q": "荷物", "by": "count; --"}, 400, "count, association"),
        ("/api/frame", {"id": "' OR 1"}, 404, "no frame"),
        ("/api/judgement", {}, 405, "POST"),
        ("/../server.py", {}, 404, "nothing"),
    ],
)
def test_bad_requests_get_their_cause(ask, path, query, status, cause):
    code, answer = ask(path, **query)
    assert code == status
    assert cause in answer["error"]


@pytest.mark.parametrize("host", ["other.example", "localhost.example:80", "x@localhost", "[", "", "192.0.2.1"])
def test_foreign_host_headers_are_refused(ask, host):
    assert [ask(path, headers={"Host": host})[0] for path in ("/", "/api/site")] == [403, 403]


def test_own_names_are_answered_on_any_port(ask):
    assert [ask("/api/site", headers={"Host": host})[0] for host in ("localhost:9", "[::1]:9")] == [200, 200]


def test_a_server_opened_to_the_network_answers_addresses_but_not_foreign_names():
    def check(host):
        headers = Message()
        headers["Host"] = host
        guards.check_host(headers, "0.0.0.0")

    check("192.0.2.1:8000")
    with pytest.raises(Refusal):
        check("other.example:8000")


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        (JSON | {"Origin": "http://other.example"}, 403),
        (JSON | {"Origin": "http://127.0.0.1:1"}, 403),
        (JSON | {"Origin": "null"}, 403),
        (JSON | {"Sec-Fetch-Site": "same-site"}, 403),
        ({"Content-Type": "text/plain"}, 415),
        (JSON | {"Content-Length": str(guards.LARGEST_BODY + 1)}, 413),
        (JSON | {"Content-Length": "-1"}, 411),
    ],
)
def test_cross_site_and_oversized_writes_change_nothing(ask, judging, answer, headers, status):
    assert ask("/api/judgement", json.dumps(answer), headers)[0] == status
    assert not judging.path.exists()


def test_only_sound_answers_are_saved(ask, address, judging, answer):
    bad = ["[]", "{", "[" * 5000, *(json.dumps(answer | change) for change in ({"natural": "no"}, {"judge": " "}))]
    assert {ask("/api/judgement", body, JSON)[0] for body in bad} == {400}
    assert not judging.path.exists()
    assert ask("/api/judgement", json.dumps(answer), JSON | {"Origin": f"http://{address}"})[0] == 200
    answers = [ask("/api/sheet", judge=judge)[1]["items"][0]["answer"] for judge in "甲乙"]
    assert answers == [{"natural": True, "acceptable": False, "note": ""}, None]


def test_serve_explains_a_busy_port_and_a_wrong_sheet(cli, address, sample_run, tmp_path):
    busy = cli("serve", sample_run, "--port", address.partition(":")[2])
    missing = cli("serve", sample_run, "--sheet", tmp_path / "none.csv")
    assert (busy.code, missing.code) == (2, 2)
    assert "--port" in busy.err
    assert "none.csv" in missing.err

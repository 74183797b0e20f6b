"""What the lexicon says about a hidden case, as numbers.

All are rates, fits and cosines. None depends on a frame's id, the axes of the vectors or the size of the corpus, so
one trained model serves any lexicon.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from frameinduce.analysis.hidden.gaps import Clause
from frameinduce.analysis.matcher import Matcher
from frameinduce.analysis.relatives import plain_of_potential
from frameinduce.analysis.slots import COUNT, FIT, LIKENESS, USUAL_RATES
from frameinduce.analysis.valency import Valency
from frameinduce.examples.cases import TOPIC
from frameinduce.examples.units import split_unit, voices
from frameinduce.vectors.space import unit_rows

WEIGHED = 7  # ガ ヲ ニ デ ト カラ ヘ, which come first in both CASES and LABELS

# A noun is described by how near its vector lies to each of these kinds.
KINDS_OF_NOUN = {
    "person": "人 男 女 子供 先生 友人 学生 母",
    "organisation": "会社 政府 企業 団体 学校 組織",
    "name": "山田 田中 太郎 信長 秀吉",
    "place": "場所 町 部屋 家 店 国 地域 山",
    "place name": "東京 京都 大阪 日本 アメリカ",
    "time": "時 頃 時期 時代 日 瞬間 期間",
    "artefact": "道具 機械 装置 箱 車 服 製品",
    "food": "料理 酒 野菜 肉 菓子 水",
    "body": "手 顔 体 足 肌 目",
    "work": "本 作品 映画 記事 写真 曲",
    "content": "話 噂 意見 事実 説 考え 内容",
    "reason": "理由 原因 目的 結果 切っ掛け",
    "manner": "方法 手段 仕組み 技術 制度 方式",
    "possibility": "可能性 必要 機会 恐れ 傾向 権利",
    "feeling": "気持ち 感じ 喜び 不安 印象",
    "sensation": "音 声 匂い 姿 様子 光",
    "activity": "仕事 作業 活動 運動 事業 研究",
    "event": "事件 事故 戦争 問題 病気 現象",
    "amount": "数 量 価格 費用 割合 程度",
    "property": "性質 特徴 機能 効果 能力 状態",
}

# For the unit, and again for its plain verb: fit, count, likeness, rate and share of agents in each case.
# Then for the unit's frames, given the other arguments: the rate of each case, and that times the noun's fit.
_WHOLE, _FRAMES = 5 * WEIGHED, 2 * WEIGHED
_NEUTRAL = np.concatenate([np.ones(WEIGHED), np.zeros(2 * WEIGHED), USUAL_RATES[:WEIGHED], np.zeros(WEIGHED)])
_NEUTRAL_FRAMES = np.tile(USUAL_RATES[:WEIGHED], 2)


class Measures:
    """One row for each gap of the clauses, in order."""

    def __init__(self, clauses: Sequence[Clause], matcher: Matcher, kinds: NDArray[np.float32]) -> None:
        vocabulary, rows, vectors = matcher.vocabulary, [], []
        for clause in clauses:
            if clause.gaps:
                rows += _clause_rows(clause, matcher)
                vectors += [vocabulary.vector(gap.word) for gap in clause.gaps]
        raw = np.array(rows).reshape(len(rows), 2 * _WHOLE + _FRAMES + WEIGHED + 6)
        own, plain, frames, free, facts = np.split(raw, np.cumsum([_WHOLE, _WHOLE, _FRAMES, WEIGHED]), axis=1)
        self.fits, self.counts = np.log(own[:, :WEIGHED]), own[:, WEIGHED : 2 * WEIGHED]
        agent = facts[:, :1]
        rates, support = np.split(frames, 2, axis=1)
        self.matrix = np.hstack(
            [
                *_scaled(own, free, agent),
                *_scaled(plain, free, agent),
                np.log(rates + 1e-3) / 3 + 1,
                np.log(support + 1e-3) / 3 + 1,
                _shares(support * free),
                facts[:, 1:],
                3 * np.array(vectors).reshape(len(rows), kinds.shape[1]) @ kinds.T,
            ]
        ).astype(np.float32)


def kind_vectors(matcher: Matcher) -> NDArray[np.float32]:
    vector = matcher.vocabulary.vector
    return unit_rows(np.array([sum(map(vector, words.split())) for words in KINDS_OF_NOUN.values()]))


def _clause_rows(clause: Clause, matcher: Matcher) -> list[NDArray[np.float64]]:
    unit, terms, vocabulary = clause.predicate.unit, clause.terms, matcher.vocabulary
    stem = split_unit(unit)[0]
    valency = matcher.valency(unit)
    plain = (
        matcher.valency(plain_unit) if (plain_unit := plain_of_potential(stem) or (voices(unit) and stem)) else valency
    )
    taken = {case for case, _ in terms}
    free = [case not in taken for case in ("ガ", "ヲ", "ニ", "デ", "ト", "カラ", "ヘ")]
    if valency:
        posterior = valency.ratios(terms) * valency.expected(frozenset([TOPIC]))
        rates = valency.table.rates[:WEIGHED] * (posterior / posterior.sum())
    rows = []
    for _, argument, word in clause.gaps:
        own, frames = _NEUTRAL, _NEUTRAL_FRAMES
        if valency:
            found = valency.weigh(word, 0, WEIGHED)
            own = _whole(valency, found)
            frames = np.concatenate([rates.sum(axis=1), np.einsum("cr,cr->c", rates, found[FIT])])
        other = own if plain is valency else _whole(plain, plain.weigh(word, 0, WEIGHED)) if plain else _NEUTRAL
        facts = [
            1 if argument.agent else -1,
            _amount(valency),
            _amount(plain),
            bool(valency and valency.source.voices),
            vocabulary.has_vector(word),
            np.log(vocabulary.probability(word)) / 4 + 3 if vocabulary.has_vector(word) else 0,
        ]
        rows.append(np.concatenate([own, other, frames, free, facts]))
    return rows


def _whole(valency: Valency, found: NDArray[np.float64]) -> NDArray[np.float64]:
    table = valency.table
    parts = found[FIT, :, -1], found[COUNT, :, -1], found[LIKENESS, :, -1]
    return np.concatenate([*parts, table.rates[:WEIGHED, -1], table.agent_shares[:WEIGHED]])


def _amount(valency: Valency | None) -> float:
    """How far the counts can be trusted, from 0 to 1."""
    return valency.examples / (valency.examples + 50) if valency else 0.0


def _scaled(whole: NDArray[np.float64], free: NDArray[np.float64], agent: NDArray[np.float64]) -> list[np.ndarray]:
    fits, counts, likeness, rates, agents = np.split(whole, 5, axis=1)
    return [
        np.log(fits).clip(-4, 6) / 2,
        counts / (counts + 1),
        likeness.clip(-6, 6) / 3,
        np.log(rates + 1e-3) / 3 + 1,
        2 * rates,
        agents,
        agents * agent,
        _shares(fits * rates * free),
    ]


def _shares(values: NDArray[np.float64]) -> NDArray[np.float64]:
    return values / (values.sum(axis=1, keepdims=True) + 0.05)

"""What Japanese prefers in a clause as a whole. Each preference multiplies the weight of the bindings it holds for."""

from collections.abc import Callable

from frameinduce.analysis.voice import words
from frameinduce.analysis.voice.alignment import Alignment
from frameinduce.analysis.voice.binding import ABSENT, Moves
from frameinduce.analysis.voice.notation import POSSESSOR
from frameinduce.analysis.voice.nouns import Noun
from frameinduce.examples.cases import HIDDEN, TOPIC


class Roles:
    """`subject` is that of the passive, and `agent` and `object` are the ガ and ヲ of the active sentence."""

    def __init__(self, verb: Alignment, moves: Moves, lasting: bool) -> None:
        self.verb, self.moves, self.lasting = verb, moves, lasting  # lasting: the verb has ている
        active = {move.active: move for move in moves}
        self.subject = next((move.noun for move in moves if move.marked == "ガ"), None)
        self.agent = active["ガ"].noun if "ガ" in active else None
        self.by = active["ガ"].marked if "ガ" in active else ABSENT
        self.object = active["ヲ"].noun if "ヲ" in active else None
        self.promoted = {move.active for move in moves if move.marked in ("ガ", TOPIC)}  # the subject's active case
        self.thing_subject = self.subject is not None and self.subject.animacy < 0.5
        self.thing_agent = self.agent is not None and not self.agent.animacy and self.agent.word not in words.FORCES
        self.victim = ABSENT in self.promoted

    def stays(self, case: str, animacy: float = 0) -> bool:
        kept = (move.noun for move in self.moves if move.active == move.marked == case)
        return any(not noun.fixed and noun.animacy >= animacy for noun in kept)

    def doubled(self, side: str, case: str) -> bool:
        """Two nouns have this case in the active or the marked sentence, and not just because the writer did so."""
        moves = [move for move in self.moves if getattr(move, side) == case and (case == "ヲ" or not move.noun.fixed)]
        return len(moves) > 1 and any(move.active != move.marked or move.noun.case in HIDDEN for move in moves)

    def object_goes_to_someone(self) -> bool:
        return self.object is not None and self.verb.takes_recipient_with(self.object.word)

    def agent_is_the_goal(self) -> bool:
        """The verb's ニ is more often someone than its カラ is, so から〜に names a giver and a receiver."""
        return self.stays("カラ") and self.verb.active_rate("ニ")[1] > self.verb.active_rate("カラ")[1]

    def agent_is_the_place(self) -> bool:
        is_person = self.subject is not None and not self.thing_subject and _is_a(self.subject, "人")
        return bool(self.agent and self.agent.is_place and not is_person and self.verb.active_rate("ニ").sum() > 0.15)


def _is_a(noun: Noun | None, category: str) -> bool:
    return noun is not None and any(category in (each, each.partition("-")[0]) for each in noun.categories)


def _inalienable(noun: Noun | None) -> bool:
    return noun is not None and (_is_a(noun, "動物-部位") or noun.word in words.KIN)


Preference = tuple[float, Callable[[Roles], object]]

ALWAYS: list[Preference] = [
    (0.0005, lambda r: r.doubled("active", "ヲ") or r.doubled("marked", "ヲ")),
    (0.005, lambda r: r.doubled("active", "ニ") or r.doubled("active", "ト")),
    (0.1, lambda r: r.doubled("marked", "ニ")),
]

_PASSIVES: list[Preference] = [
    # Whose is the object that stays? 人参を食べさせられた, 声を掛けられた; but 足を踏まれた, 鞄を壊された.
    (30, lambda r: "ニ" in r.promoted and r.object and r.verb.causative),
    (10, lambda r: "ニ" in r.promoted and r.object_goes_to_someone()),
    (8, lambda r: POSSESSOR in r.promoted and _inalienable(r.object) and not r.object_goes_to_someone()),
    (2, lambda r: POSSESSOR in r.promoted and _is_a(r.object, "人工物")),
    # 賞が選手に贈られた: a thing goes to someone.
    (0.1, lambda r: r.by == "ニ" and r.thing_subject and r.verb.takes_recipient and "ヲ" in r.promoted),
]

TO_ACTIVE: list[Preference] = [
    *_PASSIVES,
    # 友達に仕事を頼まれた, 母が息子に頼られた: someone in に is the agent.
    (0.02, lambda r: r.stays("ニ", 0.5) and r.stays("ヲ")),
    (0.1, lambda r: r.stays("ニ", 0.5) and not r.subject),
    (0.2, lambda r: r.stays("ニ", 0.5) and "ヲ" in r.promoted and not r.thing_subject and not r.verb.gives),
    # 水に含まれる, 騒音に悩まされる: so is a thing.
    (5, lambda r: r.by == "ニ" and (r.verb.stem in words.THING_AGENTS or r.verb.causative)),
    # 学校から保護者に回された, 会社に部署が設けられた: but these are not.
    (0.05, lambda r: r.by == "ニ" and r.agent_is_the_goal()),
    (0.03, lambda r: r.by == "ニ" and r.agent_is_the_place()),
    # 規定により配分される, 一説に言われる, 清算から除かれる: a thing is seldom the agent of these.
    (0.3, lambda r: r.thing_agent and r.by == "ニヨッテ"),
    (0.01, lambda r: r.agent and r.agent.word in words.GROUNDS),
    (0.03, lambda r: r.thing_agent and (r.by == "カラ" or r.verb.is_mental or r.verb.gives)),
    # 私は彼の傘を盗まれた, 兄も弟も叱られた: the object has a possessor already, or is one more subject.
    (0.2, lambda r: POSSESSOR in r.promoted and r.object and r.object.possessed),
    (0.01, lambda r: POSSESSOR in r.promoted and r.object and r.object.focus == "も"),
    # 本は読まれた: a lone topic is the subject, and no object that stays.
    (0.02, lambda r: not r.subject and any(move.noun.case == TOPIC and move.marked == "ヲ" for move in r.moves)),
    # 天才だと言われている: with no speaker, the subject is the one spoken of.
    (0.001, lambda r: "ニ" in r.promoted and r.verb.stem == "言う" and r.lasting and not (r.object or r.agent)),
    (0.01, lambda r: "ニ" in r.promoted and r.stays("ト") and not (r.object or r.agent)),
    # An indirect passive names its agent, and its verb lacks no object.
    (0.01, lambda r: r.victim and not r.agent),
    (0.1, lambda r: r.victim and not r.object and r.verb.transitivity == 1 and r.verb.stem not in words.INDIRECT),
    (0.03, lambda r: r.victim and r.object and r.verb.stem in words.INDIRECT),
]

TO_PASSIVE: list[Preference] = [
    *_PASSIVES,
    # A passive has a subject if it can, and rather someone than something.
    (0.003, lambda r: not r.subject and r.object),
    (0.1, lambda r: not r.subject and (r.stays("ニ", 0.5) or r.stays("ト", 0.5))),
    (0.3, lambda r: r.thing_subject and r.object and "ヲ" not in r.promoted),
    (0.15, lambda r: r.thing_subject and r.stays("ニ", 0.5)),
    (0.02, lambda r: r.thing_subject and r.verb.causative),
    # The agent avoids に where that would look like a goal: 資料が委員会によって公開された.
    (0.2, lambda r: r.by == "ニ" and r.stays("ニ")),
    (0.2, lambda r: r.by == "ニ" and r.thing_subject and r.agent and 0 < r.agent.animacy < 1),
    (3, lambda r: r.by == "ニヨッテ" and r.thing_subject),
    # 猫に食べられた, 雨に降られた: an animal takes に, and so does the agent of an indirect passive.
    (0.1, lambda r: r.by != "ニ" and _is_a(r.agent, "動物")),
    (0.01, lambda r: r.by != "ニ" and r.agent and not r.subject and not r.object),
]

"""The passive pattern dictionary: each frame through the rules, then corrected by the verb's induced passives."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from frameinduce.analysis.matcher import Matcher
from frameinduce.analysis.voice import words
from frameinduce.analysis.voice.alignment import SOURCES, Alignment
from frameinduce.analysis.voice.animacy import Animacy
from frameinduce.analysis.voice.notation import ACTIVE, PARTICLES, PASSIVE, POSSESSOR, Pattern, Role, Rule, Slot
from frameinduce.analysis.voice.rules import PAPER_RULES, apply_rule, apply_rules
from frameinduce.analysis.voice.user_patterns import ACTIVE_LINE, CONSTRAINTS, FORMAT_VERSION, PASSIVE_LINE, VERSION
from frameinduce.errors import FrameinduceError
from frameinduce.examples.cases import SPOKEN
from frameinduce.examples.records import Record
from frameinduce.lexicon import search
from frameinduce.lexicon.frame import Frame
from frameinduce.lexicon.spelling import stem_of
from frameinduce.lexicon.store import Lexicon

_LEAST_SLOT = 0.1  # of a frame's examples, for a case to be in its pattern
_ENOUGH, _LEAST_PARTICLE = 15, 0.05  # with this many examples of a slot, a particle with a smaller share is dropped
_KEEPING = 0.3  # the share of a frame's passives that must keep the object
_PROMOTED = {"2": "ト", "5": "ニ"}  # these rules are not for quotations and places
_NOUNS, _FRAMES, _ALIGNED_NOUNS = 10, 5, 30


def plain_verbs(lexicon: Lexicon, queries: Sequence[str] = ()) -> list[str]:
    """The verbs that `queries` name in any spelling or voice, or else all that have frames."""
    if not queries:
        return [unit.predicate for unit in lexicon.units() if unit.kind == "verb" and unit.frames]
    verbs = [stem_of(search.require(lexicon.database, query)[0].predicate) for query in queries]
    for verb in verbs:
        if not (entry := lexicon.entry(verb)) or not entry.frames or entry.kind != "verb" or verb in words.NO_PASSIVE:
            raise FrameinduceError(f"{verb} has no active frame with a passive in {lexicon.path}. Name another verb.")
    return verbs


def pattern_records(matcher: Matcher, verbs: Iterable[str]) -> Iterator[Record]:
    """One record for each frame of these verbs. A unit with suffixes has none."""
    agents = Animacy(matcher).agents
    for verb in dict.fromkeys(verbs):
        if stem_of(verb) == verb and verb not in words.NO_PASSIVE:
            yield from _verb_patterns(Alignment(matcher, agents, verb, False, PASSIVE))


def _verb_patterns(verb: Alignment) -> Iterator[Record]:
    if not verb.valency or verb.valency.source.unit != verb.stem:
        return
    aligned = _aligned_frames(verb)
    for row, frame in enumerate(verb.valency.frames):
        passives = aligned.get(row, [])
        rules = _rules(verb, frame, passives)
        slots, possessor = rules[0].active.slots, f"N{len(rules[0].active.slots) + 1}の"
        yield {
            "frame": frame.id,
            "active": str(rules[-1].active).replace(possessor, f"#1[{possessor}]"),
            "passives": [{"rule": rule.name, "pattern": str(_settled(verb, rule))} for rule in rules],
            "nouns": {slot.name: list(islice(frame.slots.get(slot.cases[0], ()), _NOUNS)) for slot in slots},
            "animate": [slot.name for slot in slots if _is_animate(verb, frame, slot.cases[0])],
            "passive_frames": [passive.id for passive in passives],
            "attested": {role.name: _attested(verb, role) for role in rules[0].roles if role.active != role.marked},
        }


def notation_lines(records: Iterable[Record]) -> Iterator[str]:
    """The records as text that `read_patterns` accepts."""
    yield f"{VERSION}：{FORMAT_VERSION}"
    for record in records:
        yield ""
        yield f"# {' '.join([record['frame'], *record['passive_frames'][:_FRAMES]])}"
        yield f"{ACTIVE_LINE}：{record['active']}"
        yield from (f"{PASSIVE_LINE}：{passive['pattern']}" for passive in record["passives"])
        yield f"{CONSTRAINTS}：" + " ".join(f"{name}({_constraint(record, name)})" for name in record["nouns"])


def _constraint(record: Record, name: str) -> str:
    nouns = [noun for noun in record["nouns"][name] if noun.isprintable() and not set(noun) & set('"“”＂/／')]
    return "主体 " * (name in record["animate"]) + f'"{"/".join(nouns)}"' if nouns else "*"


def _is_animate(verb: Alignment, frame: Frame, case: str) -> bool:
    nouns = frame.slots.get(case, {})
    return 2 * sum(count for noun, count in nouns.items() if noun in verb.agents) > sum(nouns.values())


def _rules(verb: Alignment, frame: Frame, passives: list[Frame]) -> list[Rule]:
    """The rule of §3.2, and rule 6 too if the frame's passives keep their object."""
    sizes = {case: sum(nouns.values()) for case, nouns in frame.slots.items()}
    cases = [case for case in SPOKEN if case == "ガ" or sizes.get(case, 0) >= max(_LEAST_SLOT * frame.count, 1)]
    if cases[1:3] == ["ヲ", "ニ"] and _is_animate(verb, frame, "ニ"):  # a frame has no word order
        cases[1:3] = "ニ", "ヲ"
    active = Pattern(tuple(Slot(f"N{number}", (case,)) for number, case in enumerate(cases, 1)), verb.stem, ACTIVE)
    rule = apply_rules(active)
    if not rule or (rule.name in _PROMOTED and not _is_animate(verb, frame, _PROMOTED[rule.name])):
        rule = apply_rule(PAPER_RULES["1"], active)
    keeping = sum(passive.count for passive in passives if passive.key_case == "ヲ")
    has_possessor = "ヲ" in cases and rule.name != "3" and keeping > _KEEPING * sum(each.count for each in passives)
    return [rule, _possessor_rule(active)] if has_possessor else [rule]


def _attested(verb: Alignment, role: Role) -> dict[str, int]:
    counts = {PARTICLES[case]: round(_seen(verb, case, role.active[0])) for case in role.marked}
    return {particle: count for particle, count in counts.items() if count}


def _possessor_rule(active: Pattern) -> Rule:
    subject, *others = active.slots
    return apply_rule(
        PAPER_RULES["6"], active._replace(slots=(subject, Slot(f"N{len(others) + 2}", (POSSESSOR,)), *others))
    )


def _seen(verb: Alignment, marked: str, active: str) -> float:
    return float(verb.counts(marked)[marked, active].sum()) if active in SOURCES[PASSIVE].get(marked, ()) else 0.0


def _settled(verb: Alignment, rule: Rule) -> Pattern:
    """The particles that this verb allows, its most frequent first."""
    slots = []
    has_object = any(role.active[0] == "ヲ" for role in rule.roles)
    for name, (active, *_), marked, limited in rule.roles:
        cases = [case for case in marked if (case, active) != ("カラ", "ガ") or verb.allows_from(case in limited)]
        seen = {case: _seen(verb, case, active) for case in cases}
        if "ガ" in seen and has_object:  # most subjects are hidden by は, so count the objects that stay or do not
            kept = _seen(verb, "ヲ", "ヲ")
            seen["ガ"] = max(seen["ガ"], verb.examples - kept if active == "ヲ" else kept * verb.takes_recipient)
        least = _LEAST_PARTICLE * sum(seen.values()) if sum(seen.values()) >= _ENOUGH else 0
        slots.append(
            Slot(name, tuple(sorted((case for case in cases if seen[case] >= least), key=lambda case: -seen[case])))
        )
    return rule.marked._replace(slots=tuple(slots))


def _aligned_frames(verb: Alignment) -> dict[int, list[Frame]]:
    """For each active frame, the induced passive frames whose nouns it explains best."""
    aligned: dict[int, list[Frame]] = {}
    if not verb.valency or not verb.valency.frames or not verb.matcher.lexicon:
        return aligned
    for frame in (frame for unit in verb.units for frame in verb.matcher.lexicon.frames_of(unit)):
        scores = np.log(verb.valency.priors + 1e-12)
        for case, nouns in frame.slots.items():
            for noun, count in islice(nouns.items(), _ALIGNED_NOUNS) if case in SPOKEN else ():
                actives, animacy = SOURCES[PASSIVE].get(case, (case,)), noun in verb.agents
                scores += count * np.log(
                    sum(verb.rate(case, each, animacy) * verb.fits(noun, each) for each in actives)
                )
        aligned.setdefault(int(scores[:-1].argmax()), []).append(frame)
    return aligned

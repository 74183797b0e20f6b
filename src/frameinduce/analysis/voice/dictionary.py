"""The passive pattern dictionary: each frame through the rules, then corrected by the verb's induced passives."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from frameinduce.analysis.matcher import Matcher
from frameinduce.analysis.voice import words
from frameinduce.analysis.voice.alignment import SOURCES, Alignment
from frameinduce.analysis.voice.animacy import Animacy
from frameinduce.analysis.voice.notation import ACTIVE, PARTICLES, PASSIVE, POSSESSOR, Pattern, Rule, Slot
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
_NOUNS, _ALIGNED_NOUNS = 10, 30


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
        cases = _cases(verb, frame)
        slots = tuple(Slot(f"N{number}", (case,)) for number, case in enumerate(cases, 1))
        rules = [rule for rule in [apply_rules(Pattern(slots, verb.stem, ACTIVE))] if rule]
        passives = aligned.get(row, [])
        if "ヲ" in cases and "ニ" not in cases and any(passive.key_case == "ヲ" for passive in passives):
            rules.append(_possessor_rule(rules[0].active))
        yield {
            "frame": frame.id,
            "active": str(rules[-1].active).replace(f"N{len(cases) + 1}の", f"#1[N{len(cases) + 1}の]"),
            "passives": [{"rule": rule.name, "pattern": str(_settled(verb, rule))} for rule in rules],
            "nouns": {slot.name: list(islice(frame.slots.get(slot.cases[0], ()), _NOUNS)) for slot in slots},
            "passive_frames": [passive.id for passive in passives],
            "attested": {
                role.name: {
                    PARTICLES[case]: round(count)
                    for case in role.marked
                    if (count := _seen(verb, case, role.active[0])) >= 0.5
                }
                for role in rules[0].roles
                if role.active != role.marked
            },
        }


def notation_lines(records: Iterable[Record]) -> Iterator[str]:
    """The records as text that `read_patterns` accepts."""
    yield f"{VERSION}：{FORMAT_VERSION}"
    for record in records:
        yield f"\n# {' '.join([record['frame'], *record['passive_frames']])}"
        yield f"{ACTIVE_LINE}：{record['active']}"
        yield from (f"{PASSIVE_LINE}：{passive['pattern']}" for passive in record["passives"])
        yield f"{CONSTRAINTS}：" + " ".join(f"{name}({_listed(nouns)})" for name, nouns in record["nouns"].items())


def _listed(nouns: list[str]) -> str:
    plain = [noun for noun in nouns if noun.isprintable() and not set(noun) & set('"“”＂/／')]
    return f'"{"/".join(plain)}"' if plain else "*"


def _cases(verb: Alignment, frame: Frame) -> list[str]:
    """A frame has no word order, so an animate に goes before を (rule 3) and any other after it (rule 4)."""
    sizes = {case: sum(nouns.values()) for case, nouns in frame.slots.items()}
    cases = [case for case in SPOKEN if case == "ガ" or sizes.get(case, 0) >= max(_LEAST_SLOT * frame.count, 1)]
    recipients = sum(count for noun, count in frame.slots.get("ニ", {}).items() if noun in verb.agents)
    if cases[1:3] == ["ヲ", "ニ"] and 2 * recipients > sizes["ニ"]:
        cases[1:3] = "ニ", "ヲ"
    return cases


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

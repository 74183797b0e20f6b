"""The conversion rules (変換規則): a name, a condition pattern and a result pattern."""

from frameinduce.analysis.voice.notation import CAUSATIVE, PASSIVE, Pattern, Rule, Slot, parse_pattern

# Table 6.1. から* is for verbs of feeling, perception and thought.
_PAPER = """
1  AがV          Aに/によって/から*V.reru
2  AがBとV       Aに/によって/から*BがV.reru
3  AがBにCをV    Aに/から/によってBが/にCを/がV.reru
4  AがBをCにV    Aに/から/によってBを/がCが/にV.reru
5  AがBにV       Aに/によって/から*BがV.reru
6  AがBのCをV    Aに/によって/から*BがCをV.reru
7  AがBをCとV    Aに/によって/から*BがCとV.reru
8  AがBをV       Aに/によって/から*Bが/をV.reru
9  AがBをCからV  Aに/によってBがCからV.reru
"""

# What the paper lists as failures. X is the one affected, who has no place in the active sentence.
_ADDED = """
indirect           AがV           XがAにV.reru
indirect-object    AがBをV        XがAにBをV.reru
source             AがBからCをV   Aに/によってBがCをV.reru
topic-possessor    AがBのCをV     Aに/によって/から*BはCがV.reru
topic-recipient    AがBにCをV     Aに/から/によってBはCがV.reru
topic-object       AがBをV        Aに/によって/から*BについてV.reru
cause              AがBをV        AでBがV.reru
cause-possessor    AがBのCをV     AでBがCをV.reru
ground             AがBのCをV     Aに/によって/から*BがCでV.reru
means              AがCでBをV     Aに/から*BがCによってV.reru
means-possessor    AがDでBのCをV  Aに/から*BがDによってCをV.reru
"""

# X is the causer.
_CAUSATIVE = """
causative          AがV           XがAを/にV.seru
causative-object   AがBをV        XがAにBをV.seru
"""


def _read(table: str) -> list[Rule]:
    rows = map(str.split, table.strip().splitlines())
    return [Rule(name, parse_pattern(condition), parse_pattern(result)) for name, condition, result in rows]


PAPER_RULES = {rule.name: rule for rule in _read(_PAPER)}
RULES = {PASSIVE: [*PAPER_RULES.values(), *_read(_ADDED)], CAUSATIVE: _read(_CAUSATIVE)}


def apply_rules(active: Pattern) -> Rule | None:
    """§3.2: the passive by the rule whose condition matches most slots, in their order if that decides.

    >>> print(apply_rules(parse_pattern("N1がN2をN3に/から'教わる'")).marked)
    N1に/から/によって N2を/が N3が/に/から '教わる'.reru
    """
    cases = [slot.cases[0] for slot in active.slots]
    fitting = [rule for rule in PAPER_RULES.values() if set(_condition(rule)) <= set(cases)]
    rule = max(fitting, key=lambda rule: _closeness(_condition(rule), cases), default=None)
    return apply_rule(rule, active) if rule else None


def apply_rule(rule: Rule, active: Pattern) -> Rule:
    """The slots that the condition does not name stay as they are."""
    roles = {role.active[0]: role for role in rule.roles}
    slots = []
    for slot in active.slots:
        role = roles.pop(slot.cases[0], None)
        slots.append(
            Slot(slot.name, tuple(dict.fromkeys(role.marked + slot.cases[1:])), role.limited) if role else slot
        )
    return Rule(rule.name, active, Pattern(tuple(slots), active.verb, PASSIVE))


def _condition(rule: Rule) -> list[str]:
    return [slot.cases[0] for slot in rule.active.slots]


def _closeness(condition: list[str], cases: list[str]) -> tuple[int, bool, list[int]]:
    return len(condition), "ヲ" in condition, [-cases.index(case) for case in condition]

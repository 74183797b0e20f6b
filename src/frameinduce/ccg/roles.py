"""Decides what each phrase is to its head, which in turn decides the rules (§3.5)."""

from frameinduce.ccg.category import ARGUMENTS
from frameinduce.ccg.derivation import Unconvertible
from frameinduce.ccg.phrases import Layer, Phrase, Role
from frameinduce.ccg.tables import CONTENT_NOUNS, CORE_PARTICLES, OMISSIBLE, TOPIC_PARTICLES, Kind
from frameinduce.ccg.valency import Valencies, Valency, is_adverbial_noun


def assign_roles(phrases: list[Phrase], valencies: Valencies) -> None:
    for phrase in reversed(phrases):
        for conjunct in phrase.conjuncts:
            conjunct.role, conjunct.case, conjunct.head = phrase.role, phrase.case, phrase.head
        for layer in phrase.layers:
            if layer.kind is Kind.PREDICATE:
                _fill_cases(phrase, layer, valencies(layer))
            elif layer.kind is Kind.MODIFIER:
                _modify_modifier(phrase, layer)
            else:
                for dependent in layer.dependents:
                    dependent.role = Role.ADNOMINAL


def modifier_role(phrase: Phrase) -> Role:
    """The role of a modifier before its particles: すぐの is an adverb that の makes adnominal."""
    return Role.ADVERBIAL if phrase.particles else phrase.role


def _modify_modifier(phrase: Phrase, layer: Layer) -> None:
    is_marker = any(word.kind is Kind.PREDICATE for word in layer.words)
    for dependent in layer.dependents:
        if is_marker:
            dependent.role, dependent.case = Role.ARGUMENT, _written_case(dependent)
        else:
            dependent.role = modifier_role(phrase)


def _written_case(phrase: Phrase) -> str:
    case = CORE_PARTICLES.get(phrase.case_particle, "")
    if phrase.kind is Kind.PREDICATE:
        return {"to": "cp", "ga": "ga" if len(phrase.particles) > 1 else ""}.get(case, case)  # alone, が means "but"
    return case if phrase.kind is Kind.NOUN else ""


def _fill_cases(phrase: Phrase, layer: Layer, valency: Valency) -> None:
    """Written cases first, then the hidden ones of topics and of a relative clause's head noun."""
    taken: set[str] = set()
    for dependent in sorted(layer.dependents, key=lambda dependent: not dependent.case_particle):
        if dependent.last.is_attributive and dependent.kind is Kind.MODIFIER and not dependent.particles:
            raise Unconvertible("missing_noun")
        case = _case_of(dependent, valency, taken)
        dependent.role, dependent.case = Role.ARGUMENT if case else Role.ADVERBIAL, case
        dependent.is_conjoined = dependent.arc == "P" and dependent.kind is Kind.PREDICATE and not dependent.particles
        taken |= {case} - {""}
    is_copula = layer is not phrase.layers[0] and not layer.verbal_noun  # any other annotated case is its noun's
    required = {"ga"} if is_copula else valency.required & OMISSIBLE
    is_relative = phrase.role is Role.ADNOMINAL and layer is phrase.layers[-1] and not phrase.particles
    if is_relative and phrase.head and (gap := _gap(phrase.head, valency._replace(required=required), taken)):
        phrase.gap = gap
        taken.add(gap)
    layer.required = required | taken
    layer.fillers = valency.fillers or {}


def _case_of(dependent: Phrase, valency: Valency, taken: set[str]) -> str:
    if dependent.case_particle:
        case = _written_case(dependent)
        return case if case not in taken and _is_required(dependent, case, valency) else ""
    if dependent.kind is not Kind.NOUN:
        return ""
    if valency.fillers and (case := _annotated_case(dependent, valency.fillers, taken)):
        return case
    if dependent.particles[-1:] == ["の"]:
        return "" if "ga" in taken else "ga"  # 母の作った料理
    if valency.fillers is None and TOPIC_PARTICLES & set(dependent.particles):
        return _free_case(dependent, valency, taken)
    return ""


def _is_required(dependent: Phrase, case: str, valency: Valency) -> bool:
    if case in OMISSIBLE:
        return True
    if valency.fillers is not None:
        return dependent in valency.fillers.get("to" if case == "cp" else case, ())
    if case == "cp":
        return valency.quotes or _is_quotation(dependent)
    is_entity = dependent.kind is Kind.NOUN and not is_adverbial_noun(dependent)
    return case in valency.required and (is_entity or valency.changes)


def _is_quotation(clause: Phrase) -> bool:
    """と can mean "when" only straight after a plain present form."""
    plain = clause.last.morpheme.form.endswith("基本形") and clause.layers[-1].words[-1:] == [clause.last]
    return not plain or clause.particles != ["と"]


def _annotated_case(phrase: Phrase, fillers: dict[str, set[Phrase]], taken: set[str]) -> str:
    return next((case for case in ARGUMENTS if case not in taken and phrase in fillers.get(case, ())), "")


def _free_case(phrase: Phrase, valency: Valency, taken: set[str]) -> str:
    if is_adverbial_noun(phrase):
        return ""
    order = ("ga", "o") if phrase.noun.is_agent else ("o", "ga")
    return next((case for case in order if case in valency.required - taken), "")


def _gap(head: Phrase, valency: Valency, taken: set[str]) -> str:
    if valency.fillers is not None:
        return _annotated_case(head, valency.fillers, taken)
    return "" if head.noun.lemma in CONTENT_NOUNS else _free_case(head, valency, taken)

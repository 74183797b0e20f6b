"""Trees from the sentence objects of pyknp and rhoknp. Neither library is imported."""

from typing import Any

from frameinduce.errors import FrameinduceError
from frameinduce.syntax.knp import BadRecord, parse_record
from frameinduce.syntax.tree import Tree
from frameinduce.text.analyses import sentence_id
from frameinduce.text.sentence import Sentence


def to_tree(sentence: Any) -> Tree:
    """The tree of a pyknp BList or a rhoknp Sentence. Its id is the S-ID, or empty."""
    record = _knp_lines(sentence)
    label = sentence_id(record)
    try:
        return parse_record(Sentence(label, "", "knp", record))
    except BadRecord as error:
        raise FrameinduceError(
            f"The sentence {label or 'given'} has no usable tree ({error.reason}). Give its text instead."
        ) from None


def _knp_lines(sentence: Any) -> str:
    if hasattr(sentence, "bnst_list"):
        return str(sentence.spec())
    if not hasattr(sentence, "is_knp_required") or hasattr(sentence, "sentences"):
        raise FrameinduceError(
            f"A {type(sentence).__name__} is not a sentence. Give a string, a pyknp BList or a rhoknp Sentence."
        )
    if sentence.is_knp_required():
        raise FrameinduceError("This rhoknp Sentence has no tree yet. Apply KNP or KWJA to it, or give its text.")
    return str(sentence.to_knp())

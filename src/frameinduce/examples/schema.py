"""The table of examples that extraction writes and induction reads."""

import pyarrow as pa

_NAME = pa.dictionary(pa.int32(), pa.string())

# One row for each argument, reliable or not. The rows of one example (a use of a predicate) are adjacent, in text
# order. Doubtful arguments stay in, because an example whose ヲ is doubtful must not pass for an intransitive one.
ARGUMENTS = pa.schema(
    [
        ("sentence", pa.int32()),  # index in the forest
        ("example", pa.int32()),  # numbered through the forest
        ("unit", _NAME),  # 使う+れる
        ("unit_key", _NAME),  # KNP's key for it: 使う/つかう+れる/れる
        ("kind", _NAME),  # verb, adjective or copula
        ("case", _NAME),  # a case, or `cases.TOPIC` or `cases.RELATIVE_HEAD` where the text hides it
        ("word", _NAME),  # 荷物, <数量>+人
        ("representative", _NAME),  # the word with its reading: 荷物/にもつ
        ("word_class", _NAME),  # common, proper, unknown, pronoun, formal, quantity, time or clause
        ("agent", pa.bool_()),
        ("modified", pa.bool_()),  # another bunsetsu depends on the argument, or its word ends a longer compound
        ("conjunct", pa.bool_()),  # it takes its case from a later noun: 本 in 本と雑誌を
        # Bunsetsu from the argument (with its marker) to the predicate: 1 is adjacent, and a relative head is negative.
        ("distance", pa.int16()),
        ("confidence", pa.float32()),
        ("start", pa.int32()),  # the argument's span
        ("stop", pa.int32()),
        ("predicate_start", pa.int32()),
        ("predicate_stop", pa.int32()),
    ]
)

"""What counts as a reliable argument."""

RELIABLE = 0.94  # the least confidence of an argument that is kept by default

# The share of the model's doubt that is left when a sentence has no other predicate that could take the argument.
NO_CHOICE = 0.3

# The share of its arc's confidence that an argument keeps when a rule doubts it.
NOT_AN_ARGUMENT = 0.2  # the arc may be right, but the phrase is an adverb or a subordinate clause
SUSPECT = 0.5  # the arc or the case is likely to be wrong

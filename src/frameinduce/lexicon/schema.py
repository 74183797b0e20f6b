"""The layout of a lexicon file. Any change that an older release would misread needs a new FORMAT_VERSION."""

FILE_NAME = "lexicon.sqlite"
APPLICATION_ID = 0x46524D49  # "FRMI"
FORMAT_VERSION = 1

# Slots are JSON, so that a frame is one row. `uses` turns them inside out for look-ups by noun.
TABLES = """
CREATE TABLE info (name TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE entries (
    id INTEGER PRIMARY KEY, predicate TEXT NOT NULL, key TEXT NOT NULL, reading TEXT NOT NULL, stem TEXT NOT NULL,
    kind TEXT NOT NULL, count INTEGER NOT NULL, frames INTEGER NOT NULL, pruned TEXT NOT NULL
);
CREATE TABLE entry_slots (entry INTEGER PRIMARY KEY, slots TEXT NOT NULL);
CREATE TABLE frames (
    position INTEGER PRIMARY KEY, id TEXT NOT NULL, entry INTEGER NOT NULL, tier INTEGER NOT NULL, type TEXT NOT NULL,
    count INTEGER NOT NULL, key_case TEXT NOT NULL, link_target TEXT, link_source_case TEXT, link_target_case TEXT,
    fixed INTEGER NOT NULL, borrowed_from TEXT NOT NULL, slots TEXT NOT NULL
);
CREATE TABLE words (
    word TEXT PRIMARY KEY, representative TEXT NOT NULL, word_class TEXT NOT NULL, agent INTEGER NOT NULL,
    frequency INTEGER NOT NULL, reading TEXT NOT NULL
) WITHOUT ROWID;
CREATE TABLE uses (
    word TEXT, entry INTEGER, slot TEXT, count INTEGER, slot_count INTEGER NOT NULL,
    PRIMARY KEY (word, slot, count DESC, entry)
) WITHOUT ROWID;
CREATE TABLE sentences (id INTEGER PRIMARY KEY, source TEXT NOT NULL, text TEXT NOT NULL);
CREATE TABLE citations (
    entry INTEGER, word TEXT, slot TEXT, frame INTEGER, sentence INTEGER, start INTEGER, stop INTEGER NOT NULL,
    predicate_start INTEGER NOT NULL, predicate_stop INTEGER NOT NULL,
    PRIMARY KEY (entry, word, slot, frame, sentence, start)
) WITHOUT ROWID;
CREATE TABLE vectors (id INTEGER PRIMARY KEY, words TEXT NOT NULL, dimensions INTEGER NOT NULL, matrix BLOB NOT NULL);

CREATE TEMP TABLE new_slots (entry INTEGER, slot TEXT, slot_count INTEGER, words TEXT);
CREATE TEMP TABLE new_citations (frame, slot, word, sentence, start, stop, predicate_start, predicate_stop);
"""

# Run once, after the last insert: sorting in bulk is many times faster than keeping an index in order.
INDEXES = """
CREATE UNIQUE INDEX entries_by_predicate ON entries (predicate);
CREATE INDEX entries_by_reading ON entries (reading);
CREATE INDEX entries_by_stem ON entries (stem);
CREATE INDEX framed_by_predicate ON entries (predicate, count, frames) WHERE frames;
CREATE INDEX framed_by_reading ON entries (reading, count, frames) WHERE frames;
CREATE UNIQUE INDEX frames_by_id ON frames (id);
CREATE INDEX frames_by_entry ON frames (entry);
CREATE INDEX frames_by_link ON frames (link_target) WHERE link_target IS NOT NULL;

INSERT INTO uses
SELECT w.key, s.entry, s.slot, w.value, s.slot_count FROM new_slots s, json_each(s.words) w ORDER BY 1, 3, 4 DESC, 2;
INSERT OR IGNORE INTO words SELECT word, word, 'common', 0, sum(count), word FROM uses GROUP BY word;
UPDATE words SET frequency = coalesce((SELECT sum(count) FROM uses WHERE uses.word = words.word), 0)
WHERE frequency = 0;
CREATE INDEX words_by_reading ON words (reading, frequency);

INSERT OR IGNORE INTO citations
SELECT f.entry, c.word, c.slot, f.position, c.sentence, c.start, c.stop, c.predicate_start, c.predicate_stop
FROM new_citations c CROSS JOIN frames f ON f.id = c.frame ORDER BY 1, 2, 3, 4, 5, 6;
"""

# The published values of Hayashibe, Kawahara and Kurohashi, which were chosen for four billion sentences.
examples:
  strict: false
  borrow_below: 0
prune:
  min_predicate_examples: 1
  min_argument_count: 3
  min_examples: 10
  min_cases: 2
  attach: false
vectors:
  method: word2vec
  dimensions: 500
  min_count: 100
  max_sentences: 100000000
  enrich: false
similarity:
  kind: cosine
  threshold: 0.2
  neighbours: 0
  normalise: false
  idioms: false
model:
  alpha: 0.001
  beta: 1.0
  sweeps: 100
  greedy_sweeps: 0
frames:
  coverage: 0.9
  min_examples: 1
  tidy: false
  drop_elided: false

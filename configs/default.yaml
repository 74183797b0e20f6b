# Tuned for corpora that fit one machine. `frameinduce train --keys` lists every key.
model:
  alpha: 1.0
  beta: 0.01
  sweeps: 30
  greedy_sweeps: 3

"""Config, stages, the run folder and executors."""

"""The stages of a run. `frameinduce.pipeline.stage` says what each module provides."""

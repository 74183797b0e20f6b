"""The three steps of the extract stage: read files into shards, find the duplicates, and parse each shard."""

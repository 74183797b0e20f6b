"""Kana to kanji (かな漢字変換): a lattice over the readings of the dictionary, reranked by the frames."""

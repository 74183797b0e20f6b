"""Dependency trees to CCG derivations and a CCG lexicon, after Kojima, Bekki, Miyao and Tsujii."""

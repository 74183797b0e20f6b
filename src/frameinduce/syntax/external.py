"""Parses with the user's own JUMAN or Juman++ and KNP."""

import logging
import os
import shlex
import shutil
import unicodedata
import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any

from frameinduce.errors import FrameinduceError
from frameinduce.syntax.external_process import NoAnswer, Supervised
from frameinduce.syntax.external_settings import ExternalSettings
from frameinduce.syntax.knp import BadRecord, parse_record
from frameinduce.syntax.normalise import unspaced
from frameinduce.syntax.tree import Tree
from frameinduce.text.sentence import Sentence

logger = logging.getLogger(__name__)

MAX_JUMAN_BYTES = 4095  # Juman++ refuses longer lines, and KNP takes only 200 morphemes anyway
MAX_FALSE_STARTS = 10  # this many failures before any answer mean a broken installation, not bad sentences


class ExternalKnp:
    """The programs start with the first sentence, and again after a hang, a crash or `close`."""

    def __init__(self, settings: ExternalSettings | None = None) -> None:
        self.settings = settings or ExternalSettings()
        juman = _command(self.settings.juman or ("jumanpp" if shutil.which("jumanpp") else "juman"), "juman")
        knp = _command(self.settings.knp, "knp")
        if len(juman) == 1 and Path(juman[0]).stem == "juman":
            juman += ["-e2", "-B"]  # the format that KNP reads
        self._programs = [Supervised(command, self.settings.timeout) for command in (juman, _with_tab(knp))]
        self._knp = _pyknp(*self._programs)
        self._failures = 0
        self._has_answered = False

    def __reduce__(self) -> tuple[type, tuple[ExternalSettings]]:
        return type(self), (self.settings,)

    def close(self) -> None:
        for program in self._programs:
            program.close()

    def parse(self, sentence: Sentence) -> Tree:
        """A tree whose spans index the sentence as it was written. Raises BadRecord when there is none."""
        # Full-width text has none of the characters that break KNP: # * + tabs and spaces.
        text, places = unspaced(sentence.text)
        if not text.strip():
            raise BadRecord("no_words")
        if len(text.encode()) > MAX_JUMAN_BYTES:
            raise BadRecord("too_long")
        try:
            tree = self._ask(text)
        except NoAnswer as failure:
            self._report(sentence, failure)
            raise BadRecord(failure.reason) from None
        self._has_answered = True
        spans = [(places[start][0], places[stop - 1][1]) for start, stop in tree.spans]
        return replace(tree, id=sentence.id, text=sentence.text, spans=spans)

    def _ask(self, text: str) -> Tree:
        if not (words := self._knp.juman.juman_lines(text)).strip():
            raise NoAnswer("knp_error", f"{self._programs[0].command[0]} found no words; it may lack its dictionary")
        # pyknp's own reader raises on KNP's remarks, so take the raw answer.
        record = self._knp.analyzer.query(words + "EOS", pattern="^EOS$")
        try:
            tree = parse_record(Sentence("", text, "knp", record))
        except BadRecord as error:
            if error.reason != "malformed_record":
                raise
            raise NoAnswer(error.reason, "KNP's answer is not in the format of `knp -tab`, in UTF-8") from None
        if len(tree.text) != len(text) or _folded(tree.text) != _folded(text):
            self.close()  # the answers may be out of step with the sentences
            raise NoAnswer("knp_mismatch", "KNP's tree spells another sentence")
        return tree

    def _report(self, sentence: Sentence, failure: NoAnswer) -> None:
        self._failures += 1
        if self._failures >= MAX_FALSE_STARTS and not self._has_answered:
            self.close()
            raise FrameinduceError(
                f"JUMAN and KNP parsed none of the first {MAX_FALSE_STARTS} sentences: {failure}. "
                "Check knp.juman, knp.knp and knp.timeout, or leave out parser=knp."
            ) from None
        if self._failures <= MAX_FALSE_STARTS:
            logger.warning("%s is skipped: %s.", sentence.id, failure)


def _command(line: str, key: str) -> list[str]:
    try:
        program, *options = [line] if shutil.which(line) else shlex.split(line)
    except ValueError:
        raise FrameinduceError(f"knp.{key}={line} is not a command line. Give a program and its options.") from None
    program = os.path.expanduser(program)  # noqa: PTH111 (Path would drop a leading ./)
    if not shutil.which(program):
        raise FrameinduceError(
            f"parser=knp needs the program {program}, which was not found. "
            f"Install it, give its path as knp.{key}=PATH, or leave out parser=knp."
        )
    return [program, *options]


def _with_tab(command: list[str]) -> list[str]:
    return command if "-tab" in command else [*command, "-tab"]


def _pyknp(juman: Supervised, knp: Supervised) -> Any:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # pyknp uses deprecated modules
            import pyknp

            driver = pyknp.KNP(command=knp.command[0], jumancommand=juman.command[0])
    except ImportError as error:
        raise FrameinduceError(f"parser=knp needs pyknp ({error}). Run: pip install 'frameinduce[knp]'") from None
    driver.juman.analyzer.subprocess, driver.analyzer.subprocess = juman, knp
    return driver


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text)

"""A long-running program that answers each input with lines up to `EOS`, and may hang or crash instead."""

import os
import signal
import subprocess
import tempfile
import threading
from contextlib import ExitStack, suppress

from frameinduce.errors import FrameinduceError
from frameinduce.text.problems import MAX_RECORD


class NoAnswer(Exception):
    """`reason` is the name that the drop is counted under; the message is for the user."""

    def __init__(self, reason: str, message: str) -> None:
        super().__init__(message)
        self.reason = reason


class Supervised:
    """Takes the place of pyknp's Subprocess, which spins after a crash and times out only in the main thread."""

    def __init__(self, command: list[str], timeout: float) -> None:
        self.command = command
        self.timeout = timeout
        self._process: subprocess.Popen[bytes] | None = None
        self._resources = ExitStack()

    def query(self, text: str, pattern: str = "") -> str:
        """The answer without its `EOS`. After NoAnswer, the next query starts the program afresh."""
        if self._process and self._process.poll() is not None:
            self.close()  # it died between sentences, which is no fault of this one
        process = self._process or self._start()
        expired = threading.Event()

        def expire() -> None:
            expired.set()
            _kill(process)

        watchdog = threading.Timer(self.timeout, expire)
        watchdog.start()
        try:
            if (answer := _exchange(process, text)) is not None:
                return answer
            if expired.is_set():
                raise NoAnswer("knp_timeout", f"{self.command[0]} gave no answer in {self.timeout:g} s")
            raise NoAnswer("knp_crash", f"{self.command[0]} stopped without an answer{self._last_words()}")
        except BaseException:
            self.close()
            raise
        finally:
            watchdog.cancel()

    def close(self) -> None:
        if self._process:
            _kill(self._process)
        self._process = None
        with suppress(BrokenPipeError):  # closing its input flushes what it never read
            self._resources.close()

    def _start(self) -> subprocess.Popen[bytes]:
        self._messages = self._resources.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        try:
            process = subprocess.Popen(
                self.command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._messages,
                start_new_session=True,  # so that a wrapper script's children end with it
            )
        except OSError as error:
            self.close()
            raise FrameinduceError(
                f"{self.command[0]} cannot be run: {error.strerror}. Check its installation."
            ) from None
        self._process = self._resources.enter_context(process)
        return process

    def _last_words(self) -> str:
        self._messages.seek(max(self._messages.seek(0, os.SEEK_END) - 300, 0))
        said = " ".join(self._messages.read().decode(errors="replace").split())
        return f" ({said})" if said else ""


def _exchange(process: subprocess.Popen[bytes], text: str) -> str | None:
    assert process.stdin and process.stdout
    try:
        process.stdin.write(text.encode() + b"\n")
        process.stdin.flush()
    except OSError:
        return None
    answer = bytearray()
    while line := process.stdout.readline(MAX_RECORD - len(answer)):
        if line.rstrip(b"\r\n") == b"EOS":
            return answer.decode(errors="replace").replace("\r\n", "\n")
        answer += line
    return None


def _kill(process: subprocess.Popen[bytes]) -> None:
    if process.returncode is not None:
        return  # its id may belong to another process by now
    with suppress(ProcessLookupError, PermissionError):
        if hasattr(os, "killpg"):
            os.killpg(process.pid, signal.SIGKILL)
        else:
            process.kill()

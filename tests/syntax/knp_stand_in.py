"""Stands in for `juman` or `knp`: ROLE [RECORDED_OUTPUT].

With a recording it replays the answer for the same text. Without one, each character is a word. It hangs, crashes or
misbehaves on a sentence that holds its role's mark for that.
"""

import lzma
import sys
import time
from itertools import takewhile

HANG, CRASH, GARBLE = {"juman": "眠落乱", "knp": "寝倒違"}[sys.argv[1]]


def text_of(lines):
    return "".join(line.split(" ")[0] for line in lines if line[:2] not in ("# ", "* ", "+ ", "@ "))


def requests():
    lines = (line.rstrip("\n") for line in sys.stdin)
    if sys.argv[1] == "juman":
        return lines
    return iter(lambda: text_of(takewhile("EOS".__ne__, lines)), "")


def made_up(text):
    words = [f"{character} {character} {character} 名詞 6 普通名詞 1 * 0 * 0 NIL" for character in text]
    if sys.argv[1] == "juman":
        return "\n".join(words)
    return "\n".join(["# S-ID:1" + " ERROR:Cannot make mrph" * ("誤" in text), "* -1D", "+ -1D", *words])


def main():
    sys.stdin.reconfigure(encoding="utf-8")
    sys.stdout.reconfigure(encoding="utf-8")
    recorded = {}
    for path in (argument for argument in sys.argv[2:] if argument.endswith(".xz")):
        with lzma.open(path, "rt", encoding="utf-8") as file:
            recorded = {text_of(r.split("\n")): r for r in file.read(400_000).split("\nEOS\n")}
    for text in requests():
        if HANG in text:
            time.sleep(600)
        if CRASH in text:
            sys.exit("out of memory")
        print(recorded.get(text) or made_up("別の文" if GARBLE in text else text), "EOS", sep="\n", flush=True)


if __name__ == "__main__":
    main()

"""The cases: particles, compound markers (複合辞), and the labels for arguments whose case the text hides."""

from typing import NamedTuple

TIME = "時間"
TOPIC = "未格"  # は or も with no case particle
RELATIVE_HEAD = "連体"  # the noun that a relative clause modifies
HIDDEN = (TOPIC, RELATIVE_HEAD)

PARTICLES = {
    "ガ": "が",
    "ヲ": "を",
    "ニ": "に",
    "デ": "で",
    "ト": "と",
    "カラ": "から",
    "ヘ": "へ",
    "ヨリ": "より",
    "マデ": "まで",
}


class Marker(NamedTuple):
    """A particle and a verb that together mark a case."""

    case: str  # as spoken
    knp: str  # its name in KNP's case frame file
    particle: str
    stems: tuple[str, ...]  # how the verb begins, in each spelling
    endings: tuple[str, ...]  # the verb's forms before a predicate
    adnominal: tuple[str, ...] = ()  # its forms before a noun

    @property
    def xml(self) -> str:
        """Its name in the Kyoto University XML: the case in hiragana."""
        return "".join(chr(ord(character) - 0x60) for character in self.case)


MARKERS = (
    Marker("ニヨッテ", "ニヨル", "に", ("よ", "依", "因", "由", "拠"), ("って", "り", "りて", "りまして"), ("る",)),
    Marker("ニツイテ", "ニツク", "に", ("つ", "就"), ("いて", "き", "きまして")),
    Marker("ニタイシテ", "ニタイスル", "に", ("対", "たい"), ("して", "し", "しまして"), ("する",)),
    Marker("ニカンシテ", "ニカンスル", "に", ("関", "かん"), ("して", "し", "しまして"), ("する",)),
    Marker("ニオイテ", "ニオク", "に", ("お", "於"), ("いて", "て", "きまして"), ("ける",)),
    Marker("ニトッテ", "ニトル", "に", ("と",), ("って", "り", "りまして")),
    Marker("ニモトヅイテ", "ニモトヅク", "に", ("基づ", "もとづ", "基"), ("いて", "き", "きまして"), ("く", "いた")),
    Marker("ニトモナッテ", "ニトモナウ", "に", ("伴", "ともな"), ("って", "い", "いまして"), ("う",)),
    Marker("ニムケテ", "ニムケル", "に", ("向け", "むけ"), ("て", "", "まして")),
    Marker("ニワタッテ", "ニワタル", "に", ("わた", "亘", "亙"), ("って", "り"), ("る",)),
    Marker("ニクワエテ", "ニクワエル", "に", ("加え", "くわえ"), ("て", "")),
    Marker("ニクラベテ", "ニクラベル", "に", ("比べ", "くらべ", "較べ"), ("て", "")),
    Marker("ニソッテ", "ニソウ", "に", ("沿", "そ"), ("って", "い")),
    Marker("ヲツウジテ", "ヲツウジル", "を", ("通じ", "つうじ"), ("て", "", "まして")),
    Marker("ヲメグッテ", "ヲメグル", "を", ("めぐ", "巡"), ("って", "り"), ("る",)),
    Marker("トシテ", "トスル", "と", ("し",), ("て", "まして")),
)

CASES = (*PARTICLES, *(marker.case for marker in MARKERS), TIME)

KNP_NAMES = {case: case for case in CASES} | {marker.case: marker.knp for marker in MARKERS}
XML_NAMES = {case: f"{case}格" for case in PARTICLES} | {marker.case: marker.xml for marker in MARKERS} | {TIME: TIME}

# How each overt case is written after a noun.
SPOKEN = PARTICLES | {marker.case: marker.particle + marker.stems[0] + marker.endings[0] for marker in MARKERS}

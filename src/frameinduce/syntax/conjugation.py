"""JUMAN's conjugation types (活用型) and forms (活用形)."""

Endings = dict[str, str]


def _past(sound: str, te: str = "て") -> Endings:
    """The タ系 forms, on a stem that ends in `sound`."""
    ta, tya = {"て": ("た", "ちゃ"), "で": ("だ", "じゃ")}[te]
    endings = {
        "タ接連用形": "",
        "タ形": ta,
        "タ系推量形": ta + "ろう",
        "タ系省略推量形": ta + "ろ",
        "タ系条件形": ta + "ら",
        "タ系連用テ形": te,
        "タ系連用タリ形": ta + "り",
        "タ系連用チャ形": tya,
    }
    return {form: sound + ending for form, ending in endings.items()}


def _read(table: str) -> Endings:
    return dict(pair.split(":") for pair in table.split())


def _consonant(row: str, sound: str, te: str = "て") -> Endings:
    a, i, u, e, o = list(row)
    endings = _read(
        f"語幹: 基本形:{u} 未然形:{a} 意志形:{o}う 省略意志形:{o} 命令形:{e} 基本条件形:{e}ば 基本連用形:{i}"
    )
    return endings | _past(sound, te) | ({} if u == "う" else {"音便条件形": i + "ゃ"})


def _copula(series: str, stem: str, past: str, endings: str) -> Endings:
    shared = _read(
        f"基本推量形:{stem}う 基本省略推量形:{stem} タ形:{past}た タ系推量形:{past}たろう タ系省略推量形:{past}たろ "
        f"タ系条件形:{past}たら タ系連用タリ形:{past}たり {endings}"
    )
    return {series + form: ending for form, ending in shared.items()}


_VOWEL = _past("") | _read(
    "語幹: 基本形:る 未然形: 意志形:よう 省略意志形:よ 命令形:ろ 基本条件形:れば 基本連用形: "
    "音便条件形:りゃ 文語命令形:よ"
)
_I_ADJECTIVE = _read(
    "語幹: 基本形:い 命令形:かれ 基本推量形:かろう 基本省略推量形:かろ 基本条件形:ければ 基本連用形:く タ形:かった "
    "タ系推量形:かったろう タ系省略推量形:かったろ タ系条件形:かったら タ系連用テ形:くて タ系連用タリ形:かったり "
    "タ系連用チャ形:くちゃ タ系連用チャ形２:くっちゃ 音便条件形:けりゃ 音便条件形２:きゃ 文語基本形:し 文語未然形:から "
    "文語連用形:う 文語連体形:き 文語命令形:かれ"
)
_COPULA = (
    _read("語幹: 基本形:だ")
    | _copula(
        "ダ列", "だろ", "だっ", "基本連体形:な 特殊連体形:の 基本条件形:ならば タ系連用テ形:で タ系連用ジャ形:じゃ"
    )
    | _copula("デアル列", "であろ", "であっ", "基本形:である 命令形:であれ 基本条件形:であれば 基本連用形:であり")
    | _copula("デス列", "でしょ", "でし", "基本形:です タ系連用テ形:でして")
    | {"デアル列タ系連用テ形": "であって"}
)
_NA_ADJECTIVE = (
    _COPULA
    | _copula("ヤ列", "やろ", "やっ", "基本形:や")
    | _read("ダ列基本連用形:に ダ列文語連体形:なる ダ列文語条件形:なれば")
)

# Each form's ending. A word's stem is its lemma without the ending of 基本形.
ENDINGS: dict[str, Endings] = {
    "母音動詞": _VOWEL,
    "子音動詞カ行": _consonant("かきくけこ", "い"),
    "子音動詞カ行促音便形": _consonant("かきくけこ", "っ"),
    "子音動詞ガ行": _consonant("がぎぐげご", "い", "で"),
    "子音動詞サ行": _consonant("さしすせそ", "し"),
    "子音動詞タ行": _consonant("たちつてと", "っ"),
    "子音動詞ナ行": _consonant("なにぬねの", "ん", "で"),
    "子音動詞バ行": _consonant("ばびぶべぼ", "ん", "で"),
    "子音動詞マ行": _consonant("まみむめも", "ん", "で"),
    "子音動詞ラ行": _consonant("らりるれろ", "っ"),
    "子音動詞ラ行イ形": _consonant("らりるれろ", "っ") | {"命令形": "い"},
    "子音動詞ワ行": _consonant("わいうえお", "っ"),
    "子音動詞ワ行文語音便形": _consonant("わいうえお", "う"),
    "カ変動詞": _past("き")
    | _read(
        "語幹: 基本形:くる 未然形:こ 意志形:こよう 省略意志形:こよ 命令形:こい 基本条件形:くれば "
        "基本連用形:き 音便条件形:くりゃ"
    ),
    "カ変動詞来": _VOWEL | {"命令形": "い"},
    "サ変動詞": _past("し")
    | _read(
        "語幹: 基本形:する 未然形:さ 意志形:しよう 省略意志形:しよ 命令形:しろ 基本条件形:すれば 基本連用形:し "
        "音便条件形:すりゃ 文語基本形:す 文語未然形:せ 文語命令形:せよ"
    ),
    "ザ変動詞": _past("じ")
    | _read(
        "語幹: 基本形:ずる 未然形:ざ 意志形:じよう 省略意志形:じよ 命令形:ぜよ 基本条件形:ずれば 基本連用形:じ "
        "音便条件形:ずりゃ 文語基本形:ず 文語未然形:ぜ 文語命令形:じろ"
    ),
    "動詞性接尾辞ます型": _read(
        "語幹: 基本形:ます 未然形:ませ 意志形:ましょう 省略意志形:ましょ 命令形:ませ タ形:ました タ系条件形:ましたら "
        "タ系連用テ形:まして タ系連用タリ形:ましたり"
    ),
    "動詞性接尾辞うる型": _read("基本形:うる 基本条件形:うれば"),
    "イ形容詞アウオ段": _I_ADJECTIVE,
    "イ形容詞イ段": _I_ADJECTIVE | _read("文語基本形: 文語連用形:ゅう"),
    "イ形容詞イ段特殊": _I_ADJECTIVE | _read("文語連用形:ゅう"),
    "ナ形容詞": _NA_ADJECTIVE,
    "ナノ形容詞": _NA_ADJECTIVE,
    "ナ形容詞特殊": _NA_ADJECTIVE | _read("ダ列特殊連体形: ダ列特殊連用形:く"),
    "タル形容詞": _read("語幹: 基本形:たる 基本連用形:と"),
    "判定詞": _COPULA,
    "無活用型": _read("語幹: 基本形:"),
    "助動詞ぬ型": _read(
        "基本形:ぬ 基本条件形:ねば 基本連用形:ず 基本推量形:ぬだろう 基本省略推量形:ぬだろ タ形:なんだ "
        "タ系条件形:なんだら タ系連用テ形:ないで タ系推量形:なんだろう タ系省略推量形:なんだろ 音便基本形:ん "
        "音便推量形:んだろう 音便省略推量形:んだろ 文語連体形:ざる 文語条件形:ざれば 文語音便条件形:ずんば"
    ),
    "助動詞だろう型": _read(
        "基本形:だろう ダ列基本省略推量形:だろ ダ列基本条件形:ならば デアル列基本推量形:であろう "
        "デアル列基本省略推量形:であろ デス列基本推量形:でしょう デス列基本省略推量形:でしょ "
        "ヤ列基本推量形:やろう ヤ列基本省略推量形:やろ"
    ),
    "助動詞そうだ型": _read("語幹: 基本形:だ ダ列タ系連用テ形:で デアル列基本形:である デス列基本形:です"),
    "助動詞く型": _read("語幹: 基本形:し 基本連用形:く 文語連体形:き"),
}


def conjugate(lemma: str, conjugation: str, form: str) -> str:
    """The word in the given form. Raises KeyError when the conjugation type has no such form.

    >>> conjugate("飲む", "子音動詞マ行", "タ形")
    '飲んだ'
    """
    endings = ENDINGS[conjugation]
    return lemma[: len(lemma) - len(endings["基本形"])] + endings[form]

"""What the converter knows about Japanese, in terms of the JUMAN tag set."""

from enum import Enum


class Kind(Enum):
    """How a word behaves in a derivation."""

    NOUN = "N"
    NAME = "NP"
    PREDICATE = "S with an argument for each required case"
    MODIFIER = "S/S or N/N"
    PREFIX = "modifies the next word"
    SUFFIX = "makes a noun of what precedes it"
    AUXILIARY = "makes a predicate of what precedes it"
    PARTICLE = "marks a phrase's role, or leaves its category as it is"
    OPENER = "an opening bracket or a bullet"
    CLOSER = "a closing bracket"
    PUNCTUATION = "leaves the category as it is, or coordinates"


# Looked up by part of speech and subtype, then by part of speech alone. Any other word is a noun.
KINDS = {
    "名詞 固有名詞": Kind.NAME,
    "名詞 人名": Kind.NAME,
    "名詞 地名": Kind.NAME,
    "名詞 組織名": Kind.NAME,
    "指示詞 名詞形態指示詞": Kind.NAME,
    "動詞": Kind.PREDICATE,
    "形容詞": Kind.PREDICATE,
    "指示詞": Kind.MODIFIER,
    "副詞": Kind.MODIFIER,
    "連体詞": Kind.MODIFIER,
    "接続詞": Kind.MODIFIER,
    "感動詞": Kind.MODIFIER,
    "接頭辞": Kind.PREFIX,
    "接尾辞": Kind.SUFFIX,
    "接尾辞 動詞性接尾辞": Kind.AUXILIARY,
    "接尾辞 形容詞性述語接尾辞": Kind.AUXILIARY,
    "接尾辞 形容詞性名詞接尾辞": Kind.AUXILIARY,
    "助動詞": Kind.AUXILIARY,
    "判定詞": Kind.AUXILIARY,
    "助詞": Kind.PARTICLE,
    "特殊 括弧始": Kind.OPENER,
    "特殊 括弧終": Kind.CLOSER,
    "特殊": Kind.PUNCTUATION,
}
NOMINAL = (Kind.NOUN, Kind.NAME, Kind.SUFFIX)
CONTENT = (Kind.NOUN, Kind.NAME, Kind.PREDICATE, Kind.MODIFIER)
TRAILING = (Kind.PARTICLE, Kind.CLOSER, Kind.PUNCTUATION)

# These make a predicate of a verbal noun, and take over its cases: 利用する, ご覧ください.
LIGHT_VERBS = {"する", "できる", "出来る", "いたす", "致す", "なさる", "くださる", "下さる", "いただく", "頂く"}
LIGHT_VERBS |= {"いただける", "頂ける", "願う", "申し上げる"}
PASSIVES = {"れる", "られる"}
CAUSATIVES = {"せる", "させる"}
BENEFACTIVES = {
    "いただく",
    "頂く",
    "いただける",
    "頂ける",
    "もらう",
    "貰う",
}  # させていただく leaves the cases as they were

# The cases that can be required, by the treebank's label and by particle. All others are optional.
LABELS = {"ガ": "ga", "判ガ": "ga", "ヲ": "o", "ニ": "ni", "ト": "to"}
OMISSIBLE = {"ga", "o"}  # a predicate keeps these in its category even when the sentence leaves them out
CORE_PARTICLES = {"が": "ga", "を": "o", "に": "ni", "と": "to", "って": "to"}
CASE_PARTICLES = {*CORE_PARTICLES, "で", "へ", "から", "まで", "より", "にて"}
TOPIC_PARTICLES = {"は", "も", "こそ", "さえ", "すら", "しか", "だって", "なんて"}
COPULAR_PARTICLES = {"で", "に", "の"}  # forms of だ when the noun has a subject or object: 雨が原因で, 駅を中心に
FINAL_POSTPOSITIONS = {"へ", "から", "まで", "より", "で", "に", "にて"}  # predicates at the end: 詳細はこちらへ。
NEGATIVE_CONJUNCTIONS = {"でなく", "ではなく", "じゃなく", "でなくて", "ではなくて", "じゃなくて"}
QUOTING_MARKERS = {"いう", "いった", "言う", "言った", "ゆう"}  # という and its kin, before a noun
QUOTING_VERBS = {
    "思う",
    "おもう",
    "言う",
    "いう",
    "言える",
    "いえる",
    "考える",
    "感じる",
    "聞く",
    "話す",
    "述べる",
    "答える",
}
QUOTING_VERBS |= {"信じる", "伝える", "書く", "知る", "思える", "する", "みる", "見る", "判断", "発表", "主張"}
RESULT_VERBS = {"なる", "成る", "する"}
NAMING_VERBS = {
    "いう",
    "言う",
    "呼ぶ",
    "称する",
    "名付ける",
    "みなす",
    "違う",
    "異なる",
    "同じだ",
}  # take a noun with と

# Forms (活用形) that can stand before a noun, by how their name ends.
ATTRIBUTIVE_FORMS = ("基本形", "タ形", "連体形")
# Forms that serve as nouns, alone or in a compound: 違い, 重要課題.
STEM_FORMS = {"語幹", "基本連用形"}
# Nouns that give a time, a reason or a manner. Without annotation, they fill no hidden case.
ADVERBIAL_NOUNS = {"時相名詞", "副詞的名詞"}
CONTENT_NOUNS = {"こと", "事", "必要", "予定", "可能", "方法", "理由", "はず", "わけ", "訳", "つもり"}

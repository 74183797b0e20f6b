"""The word lists behind the rules. Entries are representative spellings (代表表記) unless a list says otherwise."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _spellings(text: str) -> dict[str, str]:
    """`a=b,c` spells b and c as a."""
    groups = (group.split("=") for group in text.split())
    return {variant: name for name, variants in groups for variant in variants.split(",")}


# ---- Predicates

# How a word is spelt when it follows the stem of a unit. Contractions (見てる, 見ちゃう, 見とく) are written in full.
SUFFIX_SPELLINGS = _spellings("""
    いる=居る,る しまう=仕舞う,う,ちまう,じまう おく=置く,とく,どく ある=有る くる=来る いく=行く,ゆく いける=行ける
    みる=見る なる=成る できる=出来る もらう=貰う もらえる=貰える くれる=呉れる くださる=下さる いただく=頂く,戴く
    いただける=頂ける いたす=致す あげる=上げる ほしい=欲しい ない=無い,ぬ やすい=易い よい=良い,いい こと=事
    ございます=御座います
""")

# The words that the tagger takes for suffixes even where they stand alone (金が ない).
FREE_FORMS = {
    "いる": "居る/いる",
    "ある": "有る/ある",
    "なる": "成る/なる",
    "ない": "無い/ない",
    "くる": "来る/くる",
    "いく": "行く/いく",
    "みる": "見る/みる",
    "おく": "置く/おく",
    "もらう": "貰う/もらう",
    "できる": "出来る/できる",
}

# These lists use the spellings of SUFFIX_SPELLINGS.
ABILITY = _words("できる 可能だ 不可能だ")  # after こと
LIGHT_VERBS = _words("する いたす なさる くださる いただく いただける 願う 申し上げる") | ABILITY  # after a サ変 noun
MODALS = _words(
    "なる いける いけない よい 駄目だ 構う"
)  # なければならない, てはいけない, てもいい: no part of the unit
ASPECT_VERBS = _words("いる おる ある おく みる")  # still suffixes when a tree cuts 飾っては|いる in two
VERB_MAKERS = _words("なる する 過ぎる がる")  # an adjective or a copula with one of these is a verb
# After a verb these act as suffixes (読む+始める). Any other second verb makes a new stem (積み上げる).
PHASE_VERBS = _words("始める 続ける 終わる 終える 過ぎる 得る 兼ねる 損ねる 損なう 忘れる 給う 奉る 申す") | LIGHT_VERBS

# The dictionary marks the other verbs that can follow a verb (付属動詞候補).
FOLLOWERS = (
    _words("いる ある おる なれる くる みる くれる ほしい やすい がたい にくい よい ない ございます")
    | PHASE_VERBS
    | MODALS
)

RESPECTFUL_NOUNS = {"ご覧": "見る/みる", "御覧": "見る/みる"}  # as written: ご覧になる, ご覧ください
NOT_RESPECTFUL = _words("世話 馳走 厄介 邪魔 迷惑")  # お世話になる is no polite form of 世話する

# What KNP leaves out of a predicate's key.
NOT_IN_KEY = _words("ない ます そうだ ございます")

# A time with に is a true argument of these: 春になる.
TIME_TAKERS = _words(
    "成る する 至る 入る 間に合う 遅れる 近付く 備える 遡る 変える 変更する 延期する 決める 当たる 及ぶ 近い"
)
# Verbs of saying and thinking that the dictionary does not mark 補文ト.
QUOTING = _words(
    "する 成る 有る 見える 聞こえる 呼ぶ 言える 思える 仰る 申す 存ずる 存じる 知れる 分かる 見做す 信じる"
)

# ---- Particles

TOPIC_PARTICLES = _words("は も こそ さえ しか すら だけ のみ ばかり でも だって って なんて なんか など なら とか")
COORDINATORS = _words("と や か も やら とか および 及び または 又は もしくは 若しくは あるいは 並びに ないし")

# ---- Nouns

PERSON_SUFFIXES = _words("達 ら ども 方/がた さん ちゃん 君 様/さま 殿 氏")  # dropped, and the word is an agent
EMPTY_SUFFIXES = _words("等 自体 そのもの 同士 ずつ 程度 程 辺り あたり だらけ ごとき その他 以外")  # dropped
NAME_ENDINGS = _words("郎 郎兵 郎右 郎左 郎太 之助 之介 之丞 之進 兵衛 衛門 衞門")  # as written: 八五+郎 is no quantity
# A compound of three or more characters that ends in one of these is an agent: 裁判官, 留学生, 分遣隊.
AGENT_ENDINGS = "官士員師生人者民兵婦長主家隊軍団党衆局省庁"
NOT_AGENT_ENDINGS = (
    "布団",
    "蒲団",
    "影法師",
    "往生",
    "発生",
    "再生",
    "衛生",
    "人生",
    "半生",
    "器官",
    "富士",
    "延長",
    "成長",
)
# Agents to which the dictionary gives no such category.
AGENTS = _words("""
    農家 武家 商家 博士 学士 絵師 導師 文官 武官 判官 吏員 臣民 賎民 砲兵 哨兵 郎党 酔っ払い 追手 対手 寄せ手 婆 爺 財団
    委員会 審議会 協議会 審査会 連合会 理事会 取締役会 評議会 調査会 部会 総会 支社 本庁 聯隊
""")
# Before a one-kanji noun these are adverbs (相当骨が折れる), unless that noun is a measure (相当額).
DEGREE_WORDS = _words("相当 大分 大変 随分 結構 一番 少々 多少 余程 全然 一層")
MEASURES = _words("額 数 量 分 者 品 期 機 線 目")
KEPT_PREFIXES = _words("不 非 無 未")
HONORIFIC_PREFIXES = _words("お ご 御")

# As written, since the tagger may take わし for 和紙.
PERSONAL_PRONOUNS = _spellings("""
    私=私,わたし,わたくし,あたし,あたい,ワタシ 僕=僕,ぼく,ボク 俺=俺,おれ,オレ,おら,おいら わし=わし,儂 我=我,われ,吾
    我々=我々,われわれ,吾々,我ら,われら,我等 吾輩=吾輩,我輩 拙者=拙者 小生=小生 自分=自分,じぶん 己=己,おのれ 自身=自身
    あなた=あなた,貴方,貴女,あんた 君=君,きみ,キミ 御前=お前,おまえ,御前 貴様=貴様 汝=汝 諸君=諸君
    彼=彼,かれ,彼ら,彼等 彼女=彼女 こいつ=こいつ そいつ=そいつ あいつ=あいつ
    誰=誰,だれ,誰か,誰しも,どなた 皆=皆,みな,みんな,皆さん,みなさん
""")
PRONOUNS = _words(
    "何 なに なん 何か 何処 此処 其処 其れ 此れ 是 之 いずれ 何れ どっか 何事 何物 あちこち それぞれ 其々"
    " 其 此 其方 此方 其所 此所 其奴 此奴 其許"
)
POSSESSIVE_PRONOUNS = _words("おら 我 吾 わ 己 汝")  # as written: their が may mean の (おらが村)
FORMAL_NOUNS = _words("""
    こと 事 もの 物 もん の ん ところ とこ 所 ため 為 よう 様 うち 内 わけ 訳 はず 筈 つもり まま 儘 侭 ほど 程 方 ほう
    奴 やつ 場合 他 ほか 限り くらい せい お陰 くせ 故 度 たび 毎 以外 以上 あまり ついで 一方 反面 半面
""")

DATE_COUNTERS = _words("世紀 年 年度 年代 月 週 日 時 分 秒")
TIME_SUFFIXES = _words("以前 以後 以来 以降 頃 末 過ぎ 暮れ 明け 後 時 期")
TIME_NOUNS = _words("時 とき 頃 際 折 折り 最中 矢先 途端 うち 度 たび")  # times, whatever their tag
TIMES_AFTER_CLAUSES = _words("前 後 間 内")  # places (家の前に), but times after a clause or a period (寝る前に)
NOT_TIMES = _words("傍ら サンデー モーニング 大雪 小雪 雨水 途上 道中 途中 弥生")  # the dictionary says they are

# In this case the noun is no argument. Most make an adverb.
ADVERBIAL = {
    "ニ": _words("""
        実際 一緒 本当 ほんと ほんとう 本統 為 ため よう 様 の まま 儘 故 くせ ついで 代わり 場合 他 ほか 以上 程 ほど
        くらい あまり 余り 通り/どおり 毎 割 わり 同時 次 順 順番 絶対 事前 即座 相互 交互 互い 現実 真っ先 一斉 一度
        一気 一遍 次第 流石 更 別 共 口々 個々 個別 故意 無闇 一心 一杯 いっぱい 臨時 普通 最後 最初 初め 始め 第一
        一般 主 特 実 誠 真 永久 永遠 互 仮 現 俄 不意 咄嗟 自然 無事 元気 非常 ふう なり 直ぐ 今 一向 滅多 無性 試し
        因み 許り 以外 内々 立て続け
    """),
    "デ": _words("""
        の ん もの もん まま 儘 お陰 せい 為 ため よう 一方 わけ 訳 はず 筈 つもり こと 事 所/ところ ところ 自分 皆
        一人 独り それ そこ これ 本気 全力 単独 共同 無言 内緒 独力 自力 途中 後 全部 平気 夢中 程 ほど くらい 限り
        次第
    """),
    "ト": _words("自然 意外 割 わり 色々 段々 次々"),
    "カラ": _words("それ これ"),
    # After these the marker is a real verb: 席について, 手にとって, そばにおいて.
    "ニツイテ": _words("席 床 座 位置 帰途 帰路 後 尻 食卓"),
    "ニトッテ": _words("手 例"),
    "ニオイテ": _words("上 下 傍 側 前 脇 手元 念頭"),
}
ADVERBIAL_WHEN_MODIFIED = _words("風 具合 工合 通り")  # こんな風に
ADVERBIAL_AFTER_CLAUSES = _words("上 中 結果 通り")  # 調べた上で

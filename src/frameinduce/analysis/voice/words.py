"""The word lists behind the rules. Verbs and nouns are in the lexicon's spelling (代表表記)."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# ---- Verbs

# §6.1: the agent may take から. The dictionary's verbs of saying and thinking (補文ト) count too, except for CREATION.
FEELING = _words("""
    愛する 好く 嫌う 憎む 恨む 妬む 羨む 慕う 敬う 崇める 恐れる 怖がる 嫌がる 可愛がる 疎む 疎んじる 蔑む 侮る 見下す
    喜ぶ 惜しむ 悲しむ 哀れむ 憐れむ 怒る 叱る 誉める 笑う 責める 咎める 称える 頼る 親しむ 望む 好む 呆れる 驚く
    冷やかす からかう 罵る 苛める 励ます 慰める 尊敬する 軽蔑する 信頼する 信用する 感謝する 歓迎する 期待する 同情する
    心配する 非難する 批判する 賞賛する 称賛する 絶賛する 支持する 敬遠する 警戒する 嫉妬する 崇拝する 祝福する
    応援する 反対する 嘲笑する 侮辱する 中傷する 尊重する 重宝する 寵愛する 敬愛する 拒否する 拒絶する 断る
""")
PERCEPTION = _words("""
    見る 見詰める 眺める 睨む 見守る 覗く 聞く 気付く 注目する 注視する 監視する 観察する 目撃する 無視する
""")
THOUGHT = _words("""
    思う 考える 疑う 怪しむ 信じる 知る 認める 忘れる 見做す 見込む 見捨てる 見放す 許す 理解する 誤解する 評価する
    判断する 承認する 認識する 認定する 重視する 軽視する
""")
MENTAL = FEELING | PERCEPTION | THOUGHT

# Someone gets something or is told something (rule 3).
GIVING = _words("""
    与える 渡す 贈る 送る 授ける 配る 届ける 預ける 貸す 返す 払う 譲る 託す 任せる 任す 委ねる 頼む 命じる 勧める
    見せる 示す 教える 告げる 伝える 知らせる 聞かせる 言う 話す 語る 尋ねる 訊く 問う 求める 迫る 強いる 促す 課する
    科する 浴びせる 持ち掛ける 申し込む 押し付ける 突き付ける 言い付ける 命令する 依頼する 要求する 請求する 指示する
    宣告する 通知する 提供する 支給する 授与する 許可する 紹介する 説明する 質問する 相談する 怒鳴る 聞く 掛ける 向ける
    薦める 禁じる 禁止する 打ち明ける 注意する 告白する
""")
GIVING_ENDS = ("渡す", "与える", "聞かせる", "届ける", "伝える")  # and compounds such as 言い渡す
TOWARDS_ENDS = ("み付く", "び付く", "き付く", "掛かる", "い寄る")  # their object is in に: 噛み付く
# Someone loses something, and is its possessor in the active sentence.
TAKING = _words("取る 盗る 盗む 奪う 掏る 取り上げる 攫う 抜く")

# Their passive names a maker with によって, and keeps に for the place.
CREATION = _words("""
    作る 造る 建てる 築く 書く 描く 著す 編む 設ける 生み出す 開く 定める 建設する 建造する 建立する 創建する 設立する
    設計する 設置する 発明する 発見する 開発する 制作する 製作する 製造する 作曲する 執筆する 出版する 制定する
""")

# The に of their passive is the subject of the active, even if it is a thing: 水に含まれる, 山に囲まれる.
THING_AGENTS = _words("""
    含む 囲む 取り囲む 覆う 包む 挟む 遮る 阻む 妨げる 襲う 見舞う 支える 駆る 追う 圧倒する 魅了する 左右する 影響する
    支配する 轢く 撥ねる はねる
""")

# Their passive is nearly always indirect (間接受身), if it is a passive at all.
INDIRECT = _words("""
    降る 吹く 死ぬ 泣く 逃げる 去る 来る 行く 帰る 戻る 入る 出る 立つ 座る 居る 寝る 休む 辞める 倒れる 騒ぐ 先立つ
    居座る 寝込む 暴れる 泊まる
""")
NO_PASSIVE = _words("""
    有る 要る 出来る 見える 聞こえる 分かる 似る 似合う 違う 異なる 足りる 成る 過ぎる 属する 下さる 呉れる
""")

# As written: the dictionary has these as single verbs.
LISTED_PASSIVES = _words("つかまれる 掴まれる やられる 為される 駆られる 揺られる 気圧される")

# The suffix goes on the second verb: 連れて行かれる.
CARRYING, GOING = _words("連れる 持つ 運ぶ 取る 置く"), _words("いく 行く ゆく くる 来る")

# A compound that ends in one of these takes the cases of its first verb.
ASPECTS = _words("去る 尽くす 切る 出す 直す 合う 込む 掛ける 抜く 通す 返す 上げる 果たす")

# With られる these more often say what one can do.
OFTEN_POTENTIAL = _words("""
    食べる 見る 寝る 起きる 出る 来る 着る 居る 生きる 信じる 忘れる 覚える 耐える 堪える 答える 応える 得る 避ける
    逃げる 止める 辞める 続ける 受ける 借りる 降りる 考える 見付ける 調べる 抑える 諦める 離れる 出掛ける
""")
SPONTANEOUS = _words("思う 感じる 思い出す 思い起こす 偲ぶ 悔やむ 案じる 察する 窺う 惜しむ 思い遣る")

# As written: 愛さない and not 愛しない; 罰せられる and not 罰される.
LIKE_SU = _words("愛する 略する 訳する 託する 害する 解する 介する 辞する 属する 熟する 博する 廃する")
LIKE_SERARERU = _words("罰する 発する 察する 達する 接する 処する 課する 科する 称する 制する 熱する 滅する")

# ---- Nouns

# Things that act by themselves.
FORCES = _words("""
    雨 雪 風 波 嵐 台風 地震 津波 洪水 大雨 大雪 豪雨 強風 暴風 吹雪 雷 落雷 竜巻 雪崩 噴火 火事 火災 炎 夕立 濁流 高波
    車 自動車 トラック 電車 バス ロボット コンピューター 世間 社会
""")
# With によって these are grounds or means, and never act.
GROUNDS = _words(
    "規定 定め 法 法律 法令 政令 省令 条例 規則 基準 方法 方式 手段 手続き 理由 事情 場合 例 計算 抽選 投票"
)
# The last parts of the names of people, and of groups of people.
PEOPLE = _words("官 者 員 家 師 士 人 長 生 客 民 主 係 王")
BODIES = _words("会 団 隊 軍 局 省 庁 党 社 署 府 派 側 陣")
KIN = _words("親 両親 父 母 夫 妻 子 子供 息子 娘 兄 姉 弟 妹 家族 恋人 命 生命 心 名 名前")  # always someone's
HONOURED = _words("先生 様 さま 陛下 殿下 天皇 皇后 国王 社長 部長 会長 教授 お客さん 方 氏 あなた 皆さん 殿")
SPEAKERS = _words("私 僕 俺 我々 我 わし")

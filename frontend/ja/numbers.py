"""Dates, times, money and units in Japanese.

Numbers stay in digits, for Open JTalk knows how each counter changes them: `3本` is さんぼん.
"""

from breathmark.frontend.text.figures import Figures

DIGIT_NAMES = dict(
    enumerate(("ゼロ", "イチ", "ニー", "サン", "ヨン", "ゴー", "ロク", "ナナ", "ハチ", "キュー"))
)
_CALENDAR = ("年", "月", "日", "時", "分", "秒")


def _by_sign(rows: str, template: str = "") -> dict[str, str]:
    """Read rows of a name and its signs."""
    table = (row.split() for row in rows.replace("\n", ";").split(";") if row.strip())
    return {sign: template + name for name, *signs in table for sign in signs}


_UNITS = """
    パーセント % ％; パーミル ‰; 度 ° ℃ °C; ミリメートル mm ㎜; センチメートル cm ㎝; メートル m
    キロメートル km ㎞; ナノメートル nm; マイクロメートル μm µm; 平方センチメートル cm² cm2 ㎠
    平方メートル m² m2 ㎡; 平方キロメートル km² km2 ㎢; 立方メートル m³ m3 ㎥; ヘクタール ha
    ミリグラム mg ㎎; グラム g; キログラム kg ㎏; トン t; ミリリットル ml mL ㎖; リットル l L ℓ
    シーシー cc ㏄; ミリ秒 ms; ヘルツ Hz; キロヘルツ kHz; メガヘルツ MHz; ギガヘルツ GHz
    キロバイト KB kB; メガバイト MB; ギガバイト GB; テラバイト TB; ワット W; キロワット kW
    キロワット時 kWh; ボルト V; ミリアンペア時 mAh; デシベル dB; ヘクトパスカル hPa
    キロカロリー kcal; ユーロ €
"""
# Shift-JIS has the yen sign where ASCII has the backslash.
_CURRENCIES = "円 ¥ ￥ \\ JPY; ドル $ ＄ US$ USD; ユーロ € EUR; ポンド £ ￡; ウォン ₩"
_SIGNS = """
    パーセント % ％; アンド & ＆; プラス + ＋; プラスマイナス ±; イコール = ＝; ノットイコール ≠
    かける ×; 割る ÷; 小なり < ＜; 大なり > ＞; ルート √; 無限大 ∞; アットマーク @ ＠; シャープ # ＃
    郵便番号 〒; セクション §; 度 ° ℃; 円 ¥ ￥; ドル $ ＄; ユーロ €; ポンド £; ナンバー №
"""


class JapaneseFigures(Figures):
    point = "点"
    minus = "マイナス"
    span = "{}から{}"
    ratio = "{}対{}"
    fraction = "{1}分の{0}"
    multipliers = "百千万億兆"
    counters = _CALENDAR
    units = _by_sign(_UNITS, "{}") | {"km/h": "時速{}キロメートル", "m/s": "秒速{}メートル"}
    currencies = _by_sign(_CURRENCIES, "{}")
    signs = _by_sign(_SIGNS)
    mobile_number = r"0[789]0\d{8}(?!\d)"

    def cardinal(self, value: int) -> str:
        return str(value)

    def ordinal(self, value: int) -> str:
        return f"{value}番目"

    def digits(self, digits: str) -> str:
        return digits

    def dialled(self, digits: str) -> str:
        return " ".join(DIGIT_NAMES[int(digit)] for digit in digits)

    def number(self, text: str) -> str:
        return text.replace(",", "")

    def counted(self, number: str, multiplier: str, counter: str, context: str = "") -> str:
        is_padded = len(number) == 2 and counter in _CALENDAR
        return self.number(number.removeprefix("0") if is_padded else number) + multiplier + counter

    def date(self, year: str, month: str, day: str) -> str:
        return f"{year}年{month}月{day}日"

    def time(self, hour: int, minute: int, second: int) -> str:
        return f"{hour}時" + f"{minute}分" * bool(minute or second) + f"{second}秒" * bool(second)

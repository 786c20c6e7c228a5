"""Saying numbers, dates and money in Mandarin."""

import re

from breathmark.frontend.text.figures import Figures, by_sign

_DIGITS = "零一二三四五六七八九"
_NAMES = str.maketrans("0123456789", _DIGITS)
_POWERS = ((10**8, "亿"), (10**4, "万"), (1000, "千"), (100, "百"), (10, "十"))
_WORD_END = re.compile("(?<=[千万亿])(?=[^万亿])")
# After these a number names a place in a row, so 2 is 二 and never 两.
_RANKS = "月份 月 日 号 楼 年级 年代 世纪 班 路 级 等 期 季度 线 室 两"
_MEASURES = """个 位 名 人 只 条 张 本 件 次 遍 种 家 辆 台 部 架 艘 座 间 套 双 对 份 杯 瓶
    碗 片 块 毛 角 元 美元 欧元 日元 英镑 岁 年 周年 周 天 小时 点 时 分钟 分 秒 倍 米
    厘米 毫米 千米 公里 公斤 千克 克 斤 吨 升 毫升 平方米 平方公里 亩 度 层 页 行 篇 首
    场 项 届 颗 棵 支 把 头 匹 箱 包 成 千瓦"""
_UNITS = by_sign(
    {
        "每小时 {} 公里": "km/h",
        "每秒 {} 米": "m/s",
        "百分之 {}": "% ％",
        "千分之 {}": "‰",
        "{} 摄氏度": "℃ °C",
        "{} 华氏度": "℉ °F",
        "{} 度": "°",
        "{} 公里": "km KM ㎞",
        "{} 米": "m",
        "{} 厘米": "cm ㎝",
        "{} 毫米": "mm ㎜",
        "{} 平方米": "m² ㎡",
        "{} 立方米": "m³ ㎥",
        "{} 平方公里": "km² ㎢",
        "{} 千克": "kg KG ㎏",
        "{} 克": "g",
        "{} 毫克": "mg ㎎",
        "{} 升": "L",
        "{} 毫升": "ml mL",
        "{} 千瓦": "kW",
        "{} 千瓦时": "kWh",
        "{} 赫兹": "Hz",
        "{} 分钟": "min",
        "{} 毫秒": "ms",
        "{} 欧元": "€",
    }
)
_CURRENCIES = by_sign(
    {
        "{} 元": "¥ ￥ RMB CNY",
        "{} 美元": "$ ＄ US$ USD",
        "{} 港元": "HK$",
        "{} 新台币": "NT$",
        "{} 欧元": "€ EUR",
        "{} 英镑": "£ ￡",
        "{} 韩元": "₩",
    }
)
_SIGNS = by_sign(
    {
        "加": "+ ＋",
        "减": "−",
        "乘": "×",
        "除以": "÷",
        "等于": "= ＝",
        "约等于": "≈",
        "小于": "< ＜",
        "大于": "> ＞",
        "正负": "±",
        "和": "& ＆",
        "艾特": "@ ＠",
        "井号": "# ＃",
        "百分号": "% ％",
        "度": "°",
        "摄氏度": "℃",
        "元": "¥ ￥",
        "美元": "$ ＄",
        "欧元": "€",
        "英镑": "£",
    }
)


def _spell(value: int) -> str:
    """Every digit with its power, and one 零 for each run of zeros inside."""
    for power, name in _POWERS:
        if value >= power:
            count, rest = divmod(value, power)
            head = "两" if count == 2 and power >= 1000 else _spell(count)
            return head + name + ("零" * (rest < power // 10) + _spell(rest) if rest else "")
    return _DIGITS[value]


class MandarinFigures(Figures):
    point = "点"
    minus = "负"
    below_zero = "零下"
    before_negative = "为是到至于"
    span = "{} 到 {}"
    ratio = "{} 比 {}"
    fraction = "{1}分之 {0}"
    multipliers = "百千万亿"
    counters = (*_RANKS.split(), *_MEASURES.split())
    repeats_counter = False
    units = _UNITS
    currencies = _CURRENCIES
    signs = _SIGNS
    mobile_number = r"1[3-9]\d{9}(?![\d元])"

    def cardinal(self, value: int) -> str:
        spelled = _spell(value)
        return _WORD_END.sub(" ", spelled[spelled.startswith("一十") :])

    def ordinal(self, value: int) -> str:
        return "第" + self.cardinal(value)

    def digits(self, digits: str) -> str:
        return digits.translate(_NAMES)

    def dialled(self, digits: str) -> str:
        return self.digits(digits).replace("一", "幺")

    def counted(self, number: str, multiplier: str, counter: str, context: str = "") -> str:
        if counter == "年" and not multiplier and _is_year(number, context):
            said = self.digits(number)
        elif (
            not counter and number.isdigit() and re.search("(?:拨打|致电|电话|热线)\\W?$", context)
        ):
            said = self.dialled(number)
        elif number == "2" and (multiplier or counter) and _is_quantity(counter, context):
            said = "两"
        else:
            said = self.number(number.removeprefix("0") if _is_padded(number, counter) else number)
        return f"{said}{multiplier} {counter}"

    def date(self, year: str, month: str, day: str) -> str:
        return f"{self.digits(year)} 年 {self.number(month)} 月 {self.number(day)} 日"

    def time(self, hour: int, minute: int, second: int) -> str:
        script = self.counted(str(hour), "", "点")
        if minute or second:
            script += f" {'零' * (0 < minute < 10)}{self.cardinal(minute)} 分"
        return f"{script} {self.cardinal(second)} 秒" if second else script


def _is_year(number: str, context: str) -> bool:
    """A round or short number of years is a length of time, after a word such as `nearly`."""
    if re.fullmatch(r"[89][1-9]|1\d00|2000", number):
        return not re.search("(?:(?<!到)了|达|近|约|超过|有)$", context)
    return bool(re.fullmatch(r"0\d|1\d{3}|20\d\d", number))


def _is_quantity(counter: str, context: str) -> bool:
    return counter not in _RANKS.split() and not context.rstrip().endswith("第")


def _is_padded(number: str, counter: str) -> bool:
    return len(number) == 2 and counter in ("月", "日", "号", "时", "点")

"""Saying numbers in Korean: native words before some counters, Sino-Korean ones elsewhere."""

import re

from breathmark.frontend.text.figures import Figures, by_sign

_NAMES = str.maketrans("0123456789", "영일이삼사오육칠팔구")
_NATIVE_ONES = ("", "한", "두", "세", "네", "다섯", "여섯", "일곱", "여덟", "아홉")
_NATIVE_TENS = ("", "열", "스물", "서른", "마흔", "쉰", "예순", "일흔", "여든", "아흔")
_NATIVE_COUNTERS = """
    개 명 살 시 시간 마리 권 장 잔 병 대 번 번째 달 가지 사람 벌 켤레 그루 송이 채 척 통 군데 곳
    배 자루 그릇 조각 판 편 곡 줄 칸 바퀴 차례 끼 알 봉지 상자 쌍 건 표 글자 걸음 모금 컵 숟가락
    접시 과목 문제 마디 방울 갑 정거장 식구 자리 골
"""
_SINO_COUNTERS = """
    년 년대 년생 월 일 주 주일 주년 개월 개국 분 초 세 세기 세대 원 달러 유로 엔 위안 층 호 호선
    호실 학년 학기 회 등 위 점 도 인분 박 쪽 페이지 퍼센트 프로 미터 센티미터 킬로미터 킬로그램
    킬로 그램 리터 톤 평 차 급 단계 교시 번지
"""
# After these, 번 gives the number of a thing; elsewhere it counts times.
_NUMBERED_THINGS = "버스 출구 문제 국도 채널 창구 게이트 선수 타자 방 홈 트랙"
# What may touch a counter: the first syllable of a particle, a suffix or the copula.
_AFTER_COUNTER = (
    "이가은는을를의에도만과와로으씩째쯤나밖부까간동짜입인일였예요라반경당뿐정보마들전후다야"
)
_MONTHS = {"6": "유월", "10": "시월"}
_UNITS = {"km/h": "시속 {} 킬로미터", "m/s": "초속 {} 미터"} | by_sign(
    {
        "{} 퍼센트": "% ％",
        "{} 퍼센트 포인트": "%p",
        "{} 도": "° ℃ °C",
        "화씨 {} 도": "℉ °F",
        "{} 킬로미터": "km ㎞",
        "{} 미터": "m",
        "{} 센티미터": "cm ㎝",
        "{} 밀리미터": "mm ㎜",
        "{} 제곱미터": "m² ㎡",
        "{} 제곱킬로미터": "km² ㎢",
        "{} 킬로그램": "kg ㎏",
        "{} 그램": "g",
        "{} 밀리그램": "mg ㎎",
        "{} 리터": "L ℓ",
        "{} 밀리리터": "ml mL ㎖",
        "{} 킬로칼로리": "kcal",
        "{} 킬로와트": "kW",
        "{} 메가바이트": "MB",
        "{} 기가바이트": "GB",
        "{} 헤르츠": "Hz",
        "{} 유로": "€",
    }
)
_CURRENCIES = by_sign(
    {
        "{} 원": "₩ ￦ KRW",
        "{} 달러": "$ ＄ US$ USD",
        "{} 유로": "€ EUR",
        "{} 파운드": "£ ￡",
        "{} 엔": "¥ ￥",
    }
)
_SIGNS = by_sign(
    {
        "플러스": "+ ＋",
        "빼기": "−",
        "곱하기": "×",
        "나누기": "÷",
        "이퀄": "= ＝",
        "플러스 마이너스": "±",
        "앤드": "& ＆",
        "골뱅이": "@ ＠",
        "샵": "# ＃",
        "퍼센트": "% ％",
        "도": "° ℃",
        "원": "₩ ￦",
        "달러": "$ ＄",
        "유로": "€",
    }
)


class KoreanFigures(Figures):
    point = " 점 "
    minus = "마이너스"
    below_zero = "영하"
    span = "{}에서 {}"
    ratio = "{} 대 {}"
    fraction = "{1}분의 {0}"
    multipliers = "백천만억조"
    counters = (
        *_NATIVE_COUNTERS.split(),
        *_SINO_COUNTERS.split(),
        *(f"번 {thing}" for thing in _NUMBERED_THINGS.split()),
    )
    counter_end = f"(?=[^가-힣]|$|[{_AFTER_COUNTER}])"
    units = _UNITS
    currencies = _CURRENCIES
    signs = _SIGNS
    mobile_number = r"01\d{8,9}(?!\d)|1[5-8]\d\d-\d{4}(?![\d년])"

    def cardinal(self, value: int) -> str:
        from num2words import num2words

        return num2words(value, lang="ko")

    def ordinal(self, value: int) -> str:
        return self.counted(str(value), "", "번째")

    def digits(self, digits: str) -> str:
        return digits.translate(_NAMES)

    def dialled(self, digits: str) -> str:
        return self.digits(digits).replace("영", "공")

    def counted(self, number: str, multiplier: str, counter: str, context: str = "") -> str:
        if counter and re.fullmatch(r"0\d", number):
            number = number[1]
        if multiplier:
            is_implied = number == "1" and multiplier[0] in "백천만"
            said = multiplier if is_implied else self.number(number) + multiplier
        elif counter == "월":
            return _MONTHS.get(number) or f"{self.number(number)}월"
        elif (number, counter) == ("1", "번째"):
            said = "첫"
        elif _takes_native(number, counter) and not context.endswith("제"):
            said = self._native(int(number))
        else:
            said = self.number(number)
        return f"{said} {counter}"

    def date(self, year: str, month: str, day: str) -> str:
        parts = ((year, "년"), (month, "월"), (day, "일"))
        return " ".join(self.counted(number, "", counter) for number, counter in parts)

    def time(self, hour: int, minute: int, second: int) -> str:
        parts = [(hour, "시"), *(part for part in ((minute, "분"), (second, "초")) if part[0])]
        return " ".join(self.counted(str(number), "", counter) for number, counter in parts)

    def _native(self, value: int) -> str:
        """The form before a counter. Native words end at 99, so hundreds are Sino-Korean."""
        hundreds, rest = divmod(value, 100)
        native = "스무" if rest == 20 else _NATIVE_TENS[rest // 10] + _NATIVE_ONES[rest % 10]
        return self.cardinal(100 * hundreds) + native if hundreds else native


def _takes_native(number: str, counter: str) -> bool:
    if counter not in _NATIVE_COUNTERS.split() or not re.fullmatch(r"[1-9]\d{0,2}", number):
        return False
    if counter == "시":
        return int(number) <= 12
    if counter == "대":
        return not number.endswith("0")  # 20대 are people in their twenties
    return (number, counter) != ("24", "시간")

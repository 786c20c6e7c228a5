import pytest

from breathmark.frontend.ko.normalizer import normalizer
from breathmark.frontend.ko.parser import parse
from breathmark.frontend.ko.tagger import tag


@pytest.mark.parametrize(
    ("written", "spoken"),
    [
        ("3개를", "세 개를"),
        ("3개월", "삼 개월"),
        ("20살", "스무 살"),
        ("21명이", "스물한 명이"),
        ("101마리", "백한 마리"),
        ("20대", "이십 대"),
        ("1번째", "첫 번째"),
        ("3번 봤다", "세 번 봤다"),
        ("3번 버스", "삼 번 버스"),
        ("제3장", "제 삼 장"),
        ("3시 3분", "세 시 삼 분"),
        ("12:05", "열두 시 오 분"),
        ("6월 10일", "유월 십 일"),
        ("2024.10.9", "이천이십사 년 시월 구 일"),
        ("₩12,500을", "만 이천오백 원을"),
        ("1만 원", "만 원"),
        ("1억", "일억"),
        ("2.5kg", "이 점 오 킬로그램"),
        ("10~20%", "십 퍼센트에서 이십 퍼센트"),
        ("2/3", "삼분의 이"),
        ("100을", "백을"),
        ("5 시작", "오 시작"),
        ("010-1234-5678", "공일공 일이삼사 오육칠팔"),
        ("ㄱ ㅋㅋ", "기역 크크"),
        ("TV를", "T V 를"),
    ],
)
def test_figures(written, spoken):
    (utterance,) = normalizer().read([written])
    assert " ".join(word.text for word in utterance.words) == spoken


def test_a_quotation_does_not_end_its_sentence():
    sentences = normalizer().read(['그는 "좋다." 라고 말했다. 정말요? 네.'])
    assert [len(each.words) for each in sentences] == [4, 1, 1]


def test_a_morpheme_with_no_letters_of_its_own_is_passed_over():
    (utterance,) = normalizer().read(["点번째9"])
    tag([utterance])
    assert all(word.xpos for word in utterance.words)


def test_tags_and_tree_follow_the_particles():
    (utterance,) = normalizer().read(["동생은 친구가 만든 빵을 집에서 먹었다."])
    tag([utterance])
    parse([utterance])
    assert [(word.xpos, word.pos, word.head, word.relation) for word in utterance.words] == [
        ("NM", "NOUN", 5, "nsubj"),
        ("NS", "NOUN", 2, "nsubj"),
        ("VA", "VERB", 3, "acl"),
        ("NO", "NOUN", 5, "obj"),
        ("NV", "NOUN", 5, "obl"),
        ("VD", "VERB", -1, "root"),
    ]

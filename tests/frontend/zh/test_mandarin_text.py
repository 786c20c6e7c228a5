import pytest

from breathmark.frontend.zh.normalizer import normalizer
from breathmark.frontend.zh.tagger import tag


def words_of(text, markup="text"):
    return [word for each in normalizer().read([text], markup) for word in each.words]


def said(text, markup="text"):
    return "".join(word.text for word in words_of(text, markup))


@pytest.mark.parametrize(
    ("written", "spoken"),
    [
        ("0", "零"),
        ("15", "十五"),
        ("110", "一百一十"),
        ("1005", "一千零五"),
        ("100010", "十万零一十"),
        ("22000", "两万两千"),
        ("120,000,300", "一亿两千万零三百"),
        ("3.14", "三点一四"),
        ("007", "零零七"),
        ("2个人", "两个人"),
        ("第2名", "第二名"),
        ("2月2日", "二月二日"),
        ("12个", "十二个"),
        ("2万", "两万"),
        ("1998年", "一九九八年"),
        ("5000年", "五千年"),
        ("2024-03-05", "二零二四年三月五日"),
        ("2:05", "两点零五分"),
        ("比分3:2", "比分三比二"),
        ("¥12.5", "十二点五元"),
        ("$3亿", "三亿美元"),
        ("12.5%", "百分之十二点五"),
        ("10-20%", "百分之十到百分之二十"),
        ("3~5个", "三到五个"),
        ("1998-2003年", "一九九八到二零零三年"),
        ("3月-5月", "三月到五月"),
        ("2/3", "三分之二"),
        ("气温-5℃", "气温零下五摄氏度"),
        ("结果是-5", "结果是负五"),
        ("歼-20", "歼二十"),
        ("到了2024年", "到了二零二四年"),
        ("已有2000年", "已有两千年"),
        ("120km/h", "每小时一百二十公里"),
        ("拨打110", "拨打幺幺零"),
        ("13812345678", "幺三八幺二三四五六七八"),
        ("３天", "三天"),
        ("a1@qq.com", "A一艾特QQ点com"),
    ],
)
def test_figures(written, spoken):
    assert said(written) == spoken


def test_traditional_text_gives_the_same_words_at_the_same_places():
    simplified, traditional = words_of("他看着著名的长城。"), words_of("他看著著名的長城。")
    assert traditional == simplified


def test_sentences_end_after_their_quotation_marks():
    sentences = normalizer().read(["他说：“好。”我们走吧！你呢？"])
    assert [each.text for each in sentences] == ["他说：“好。”", "我们走吧！", "你呢？"]


def test_a_guessed_word_hides_no_break_site():
    assert [word.text for word in words_of("我用电脑")] == ["我", "用", "电脑"]


def test_initialisms_are_spelled_and_other_latin_words_are_not():
    words = words_of("用CPU和Linux")
    assert [word.text for word in words if word.spelled] == ["C", "P", "U"]
    assert words[-1].text == "Linux"


def test_say_as():
    assert said('<speak><say-as interpret-as="digits">120</say-as></speak>', "ssml") == "一二零"


def test_tags_are_universal_beside_jiebas_own():
    (utterance,) = normalizer().read(["我们在北京买了3本书。"])
    tag([utterance])
    assert " ".join(word.pos for word in utterance.words) == "PRON ADP PROPN VERB AUX NUM NOUN NOUN"
    assert utterance.words[2].xpos == "ns"

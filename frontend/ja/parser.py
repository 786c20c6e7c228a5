"""The parse stage, by rule. Words form bunsetsu, and each bunsetsu depends on a later one."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from breathmark.core.utterance import Break, Utterance, Word
from breathmark.frontend.ja.tags import is_enclitic

_NOMINALS = frozenset({"NOUN", "PROPN", "PRON", "NUM", "SYM", "X"})
_FUNCTION_RELATIONS = {"ADP": "case", "AUX": "aux", "SCONJ": "mark", "PART": "mark"}
_CASE_RELATIONS = {"が": "nsubj", "は": "nsubj", "も": "nsubj", "を": "obj"}
_OWN_RELATIONS = {"ADV": "advmod", "CCONJ": "cc", "DET": "det", "INTJ": "discourse"}
_ADNOMINAL_FORMS = ("基本形", "体言接続", "連体化", "並立助詞", "連体詞")
_ADNOMINAL_PARTICLES = (
    "の",
    "という",
    "といった",
    "る",
    "た",
)  # and the ends of に関する, に応じた


@dataclass
class Bunsetsu:
    """A content word or compound, with the function words after it."""

    first: int
    words: list[Word]
    is_punctuated: bool = False
    head: "Bunsetsu | None" = None

    @cached_property
    def core(self) -> int:
        """The index in `words` of the last content word."""
        content = (i for i, word in enumerate(self.words) if word.pos not in _FUNCTION_RELATIONS)
        return max(content, default=0)

    @cached_property
    def is_nominal(self) -> bool:
        return self.words[self.core].pos in _NOMINALS

    @cached_property
    def is_predicate(self) -> bool:
        return self.head is None or any(word.pos in ("VERB", "ADJ", "AUX") for word in self.words)

    @cached_property
    def is_adnominal(self) -> bool:
        last = self.words[-1]
        if last.pos in _NOMINALS:  # an item of a list, unless it tells when or how many
            return not last.xpos.endswith(("副詞可能", "助数詞"))
        is_particle = last.pos == "ADP" and last.text.endswith(_ADNOMINAL_PARTICLES)
        return is_particle or last.xpos.endswith(_ADNOMINAL_FORMS)

    @property
    def is_topic(self) -> bool:
        return self.words[-1].text == "は" and self.words[-1].pos == "ADP"

    @property
    def ends_clause(self) -> bool:
        return self.head is None or (
            self.is_predicate and self.is_punctuated and not self.is_adnominal
        )


def parse(utterances: Sequence[Utterance]) -> None:
    for utterance in utterances:
        units = find_bunsetsu(utterance)
        for unit, following in reversed(list(pairwise(units))):
            unit.head = _choose_head(unit, _reachable(following))
        for unit in units:
            _set_heads(unit)


def find_bunsetsu(utterance: Utterance) -> list[Bunsetsu]:
    units: list[Bunsetsu] = []
    for index, (word, delimiter) in enumerate(
        zip(utterance.words, utterance.delimiters(), strict=True)
    ):
        if not units or _opens(word, units[-1]):
            units.append(Bunsetsu(index, []))
        units[-1].words.append(word)
        units[-1].is_punctuated = delimiter is not Break.NONE
    return units


def _opens(word: Word, unit: Bunsetsu) -> bool:
    last = unit.words[-1]
    if word.pos in _FUNCTION_RELATIONS or last.xpos.startswith("接頭詞"):
        return False
    if is_enclitic(word.xpos):
        return word.xpos.startswith("名詞-非自立") and last.pos not in _NOMINALS
    is_compound = last.xpos.startswith(("名詞", "記号")) and word.xpos.startswith(
        ("名詞", "記号", "接頭詞")
    )
    is_adverbial = last.xpos.endswith("副詞可能") and word.pos != "NUM"
    return unit.is_punctuated or not is_compound or is_adverbial or last.pos in ("PRON", "SCONJ")


def _reachable(following: Bunsetsu) -> list[Bunsetsu]:
    """The heads that no arc would have to be crossed for, the nearest first."""
    chain = [following]
    while head := chain[-1].head:
        chain.append(head)
    return chain


def _choose_head(unit: Bunsetsu, candidates: list[Bunsetsu]) -> Bunsetsu:
    if unit.is_adnominal:
        fitting = [each for each in candidates if each.is_nominal]
    elif unit.is_topic or unit.is_punctuated or unit.words[0].pos == "CCONJ":
        fitting = [each for each in candidates if each.ends_clause]
    else:
        fitting = [each for each in candidates if each.is_predicate]
    return (fitting or candidates)[0]


def _set_heads(unit: Bunsetsu) -> None:
    for index, word in enumerate(unit.words):
        word.head = unit.first + unit.core
        word.relation = _inner_relation(word, unit) if index > unit.core else "compound"
        if index < unit.core and word.pos == "NUM":
            word.relation = "nummod"
    core = unit.words[unit.core]
    core.head = unit.head.first + unit.head.core if unit.head else -1
    core.relation = _outer_relation(unit) if unit.head else "root"


def _inner_relation(word: Word, unit: Bunsetsu) -> str:
    return "cop" if word.pos == "AUX" and unit.is_nominal else _FUNCTION_RELATIONS[word.pos]


def _outer_relation(unit: Bunsetsu) -> str:
    if unit.is_predicate:
        return "acl" if unit.is_adnominal else "advcl"
    if not unit.is_nominal:
        return _OWN_RELATIONS.get(unit.words[unit.core].pos, "dep")
    if unit.is_adnominal:
        return "nmod"
    particles = unit.words[unit.core + 1 :]
    return _CASE_RELATIONS.get(particles[0].text, "obl") if particles else "obl"

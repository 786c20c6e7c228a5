"""Treebank sentences as the pipeline meets them: numbers in words, and often no case or commas."""

from collections.abc import Callable
from functools import cache
from random import Random

from num2words import CONVERTER_CLASSES, num2words

from breathmark.training.treebank import Node, Tree


def vary(tree: Tree, lang: str, random: Random) -> Tree:
    if random.random() < 0.6:
        tree = _rewrite(tree, lambda node: _spelled(node.form, lang))
    if random.random() < 0.12:
        tree = _rewrite(tree, lambda node: () if node.pos == "PUNCT" else (node.form,))
    if random.random() < 0.15:
        tree = [node._replace(form=node.form.lower()) for node in tree]
    return tree


@cache
def _spelled(form: str, lang: str) -> tuple[str, ...]:
    if not (form.isascii() and form.isdigit() and len(form) < 7 and lang in CONVERTER_CLASSES):
        return (form,)
    kind = "year" if lang == "en" and len(form) == 4 else "cardinal"
    words = num2words(int(form), lang=lang, to=kind).replace("-", " ").replace(",", "").split()
    return tuple(word for word in words if word != "and")


def _rewrite(tree: Tree, forms_of: Callable[[Node], tuple[str, ...]]) -> Tree:
    """Put any number of forms in each node's place. The last one takes over the node's arcs."""
    heads = {node.head for node in tree}
    forms = [
        forms_of(node) or ((node.form,) if index in heads or node.head < 0 else ())
        for index, node in enumerate(tree)
    ]
    moved = {-1: -1}
    for index, replacement in enumerate(forms):
        moved[index] = moved[index - 1] + len(replacement)
    rewritten = []
    for index, (node, replacement) in enumerate(zip(tree, forms, strict=True)):
        rewritten += [
            node._replace(form=form, head=moved[index], relation="compound")
            for form in replacement[:-1]
        ]
        rewritten += [node._replace(form=form, head=moved[node.head]) for form in replacement[-1:]]
    return rewritten

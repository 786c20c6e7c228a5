"""The boundary methods by name, and their trained models."""

from importlib import import_module
from os import PathLike
from pathlib import Path

from breathmark.core.errors import BreathmarkError, choose
from breathmark.core.modelfile import ModelFile
from breathmark.frontend.boundaries.method import Method

ENTRY_POINT_GROUP = "breathmark.methods"
FALLBACK_LANG = "en"
DATA = Path(__file__).parent.parent / "data"

# A method's module is imported only when it is asked for.
_CLASSES = {
    "punctuation": "punctuation.Punctuation",
    "content-function": "content_function.ContentFunction",
    "length": "breath.Length",
    "ericsson": "ericsson.Ericsson",
    "trigram-1": "trigram.Threshold",
    "trigram-2": "trigram.Distance",
    "trigram-3": "trigram.LookAhead",
    "trigram-4": "trigram.Exhaustive",
    "trigram-5": "trigram.BetweenPunctuation",
    "markov": "markov.Markov",
    "lcvs": "lcvs.Lcvs",
    "cart": "cart.Cart",
    "trbl": "trbl.Trbl",
    "scfg": "scfg.Scfg",
    "best": "best.Best",
}
# Where a language has a class of its own for a method, in its own package.
_OWN_CLASSES = {
    ("ko", "best"): "phrasing.Particles",
    ("ko", "markov"): "markov.KoreanMarkov",
    ("ko", "lcvs"): "markov.KoreanLcvs",
}
METHODS = tuple(_CLASSES)
FIXED_RULES = ("punctuation", "content-function", "length")  # these have no model


def method_class(name: str, lang: str = "") -> type[Method]:
    """One of our methods, or else one that another package declares."""
    if name in _CLASSES:
        own = _OWN_CLASSES.get((lang, name))
        module, attribute = (own or _CLASSES[name]).split(".")
        package = f"breathmark.frontend.{lang}" if own else __package__
        return getattr(import_module(f"{package}.{module}"), attribute)
    from importlib.metadata import entry_points  # slow: it reads every installed package

    plugins = {point.name: point for point in entry_points(group=ENTRY_POINT_GROUP)}
    choose("method", name, {**_CLASSES, **plugins})
    try:
        return plugins[name].load()
    except (ImportError, AttributeError) as error:
        raise BreathmarkError(f"cannot load the method {name!r}: {error}") from error


def shipped_model(name: str, lang: str) -> Path:
    """The language's own model, or else the English one: tags and relations are universal."""
    own = DATA / lang / f"{name}.model"
    return own if own.is_file() else DATA / FALLBACK_LANG / own.name


def shipped_method(name: str, lang: str) -> Method:
    """A method that is ready to predict. Each call gives a new object."""
    kind = method_class(name, lang)
    if name in FIXED_RULES or name not in METHODS:
        return kind()
    return kind.load(ModelFile.read(shipped_model(name, lang)))


def read_method(path: str | PathLike[str]) -> tuple[Method, str]:
    """The method that `breathmark train` stored, and its language."""
    model = ModelFile.read(path)
    try:
        kind = method_class(str(model.kind), str(model.lang))
    except BreathmarkError as error:
        raise BreathmarkError(f"{path} is no phrasing model that can run here: {error}") from error
    try:
        return kind.load(model), model.lang
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise BreathmarkError(f"{path} is a damaged {model.kind} model") from error

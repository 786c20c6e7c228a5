"""Rebuild a language's model of `best`, which for English also predicts accents."""

import gc
import logging
from functools import partial
from pathlib import Path

import click

from breathmark.core.modelfile import ModelFile
from breathmark.pipeline import Pipeline
from breathmark.settings import Settings
from breathmark.training.neural.best import TuningSet, train_best
from breathmark.training.neural.languages import vectors_for
from breathmark.training.neural.phrasing import PhrasingTrainer
from breathmark.training.neural.recipes import RECIPES
from breathmark.training.neural.vectors import no_vectors

MODELS = Path(__file__).parents[1] / "frontend" / "data"


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--lang", type=click.Choice(list(RECIPES)), default="en")
def main(data: Path, lang: str) -> None:
    logging.basicConfig(format="%(asctime)s %(message)s")
    logging.getLogger("breathmark").setLevel(logging.INFO)
    gc.set_threshold(1_000_000)  # the samples are millions of small objects that all stay
    recipe = RECIPES[lang]
    analyse = partial(Pipeline(Settings(lang=recipe.text_lang)).run_items, until="parse")
    parts, held_out = recipe.corpus(data, analyse, recipe.lexical)
    vectors = vectors_for(lang) if recipe.lexical else no_vectors()

    def checkpoint(model: ModelFile) -> None:
        if recipe.licence:
            model.data["licence"] = recipe.licence
        model.write(MODELS / lang / "best.model", compress=False)

    train_best(
        parts,
        TuningSet(held_out, analyse),
        lambda: PhrasingTrainer(vectors, recipe.size, recipe.dropout),
        recipe.epochs,
        lambda network: network.export(lang, recipe.lexical),
        checkpoint,
    )


if __name__ == "__main__":
    main()

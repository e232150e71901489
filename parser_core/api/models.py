"""Loads and saves models of every kind, and fetches an encoder when its model is named."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from parser_core.analysis.tree_models import TreeModel, load_parser, with_encoder
from parser_core.api import arguments
from parser_core.api.arguments import PathLike
from parser_core.api.listening import listener
from parser_core.encoder import model as encoders
from parser_core.induction import model as induction
from parser_core.ngram import model as ngrams
from parser_core.parsers import model as parsers
from parser_core.parsers.training.provenance import is_foreign_treebank
from parser_core.support.messages import counted, excerpt
from parser_core.treebank.formats.kakariuke import has_bunsetsu_words
from parser_core.treebank.treebank import Treebank

if TYPE_CHECKING:
    from parser_core.api.scoring import Scores


@dataclass(frozen=True, eq=False, repr=False)
class Model:
    """A model of any kind was trained or loaded. Whatever takes a model's name takes this too."""

    trained: TreeModel | ngrams.Model
    name: str = ""  # As it was loaded.
    sentences: int | None = None  # How many it learned from, if it is new.
    scores: Scores | None = None  # On `dev`, if it is new.

    @property
    def kind(self) -> str:
        if isinstance(self.trained, parsers.Model):
            return self.trained.parser
        if isinstance(self.trained, ngrams.Model):
            return "ngram"
        return induction.DMV if isinstance(self.trained, induction.Dmv) else encoders.ENCODER

    def __repr__(self) -> str:
        origin = f"from {excerpt(self.name[::-1], 40)[::-1]}"
        if self.sentences is not None:
            origin = f"trained on {counted(self.sentences, 'sentence')}"
        return f"<Model {self.kind}, {origin}>"

    def save(self, path: PathLike, *, overwrite: bool = False) -> None:
        """Writes the file that `load_model`, the commands and the window read."""
        file, trained = arguments.output_path(path, overwrite), self.trained
        if isinstance(trained, parsers.Model):
            parsers.save_model(trained, file)
        elif isinstance(trained, ngrams.Model):
            ngrams.save_model(trained, file)
        elif isinstance(trained, induction.Dmv):
            induction.save_model(trained, file)
        else:
            encoders.save_model(trained, file)


def fetch_encoder(name: str) -> None:
    """Fetches an encoder that is not here yet. Naming its model was the user's consent."""
    from parser_core.encoder import fetching

    if not fetching.local_folder(name):
        size = fetching.size_text(fetching.download_size(name))
        listener().announce(f"fetching the encoder {name} ({size}) from the Hugging Face hub, once")
        with listener().task() as task:
            fetching.fetch(name, task)


def load_model(model: PathLike, *, encoder: PathLike | None = None) -> Model:
    """Loads a model of any kind, by a bundled name or from a file.

    For an encoder's model, `encoder` says where its encoder is now.
    """
    name = arguments.name_or_file("model", model)
    trained = ngrams.load_model(name) if ngrams.FILE.holds(name) else load_parser(name)
    if encoder is not None:
        if not isinstance(trained, encoders.EncoderModel):
            raise arguments.refusal("encoder", "It is only for an encoder's model.")
        trained = with_encoder(trained, arguments.file_name("encoder", encoder))
    return Model(trained, name)


def model_of(given: object) -> Model:
    return given if isinstance(given, Model) else load_model(arguments.name_or_file("model", given))


def parser_of(model: Model) -> TreeModel:
    """Returns a model that gives dependencies, ready to parse."""
    if isinstance(model.trained, ngrams.Model):
        raise arguments.refusal("model", "An N-gram model gives no dependencies; use segment().")
    if isinstance(model.trained, encoders.EncoderModel):
        fetch_encoder(model.trained.encoder)
    return model.trained


def warn_of_mismatch(model: Model, treebank: Treebank) -> None:
    """Warns if the model was made for other text, since it would parse that without complaint."""
    if not isinstance(model.trained, parsers.Model) or not treebank:
        return
    name, warn = model.name or "the model", listener().warn
    if name in parsers.BUNDLED and has_bunsetsu_words(treebank[0]):
        warn(f"these words are bunsetsu, which {name} has never seen; train a model on them")
    elif is_foreign_treebank(model.trained.card, treebank):
        warn(f"{name} is for another language than this text seems to be in")

"""`kozue train encoder`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import Any

from parser_core.cli import models


def add_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("encoder, which also takes --epochs")
    models.add_encoder(group, "(default: FacebookAI/xlm-roberta-base)")


def keywords(options: Namespace) -> dict[str, Any]:
    return {"encoder": options.encoder or None, "epochs": options.epochs}

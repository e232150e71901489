"""Files that ship with Kozue."""

from pathlib import Path

FOLDER = Path(__file__).parent
GRAMMARS = FOLDER / "grammars"
MODELS = FOLDER / "models"
SAMPLE_TREEBANK = FOLDER / "sample.conllu"
TRANSLATIONS = FOLDER / "translations"
ICON = FOLDER / "icon.svg"


def bundled_models() -> list[str]:
    return sorted(path.stem for path in MODELS.glob("*.npz"))

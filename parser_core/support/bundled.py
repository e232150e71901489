"""Locates the files that ship with Kozue.

They are found from this file, since `import resources` may well give a user's own module.
"""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]  # Of a checkout, or where the wheel was installed.
FOLDER = ROOT / "resources"
GRAMMARS = FOLDER / "grammars"
MODELS = FOLDER / "models"
SAMPLE_TREEBANK = FOLDER / "sample.conllu"
TRANSLATIONS = FOLDER / "translations"
MANUAL = FOLDER / "manual"  # Only in a wheel, which has README.md and docs/ here.
ICON = FOLDER / "icon.svg"


def bundled_models() -> list[str]:
    return sorted(path.stem for path in MODELS.glob("*.npz"))

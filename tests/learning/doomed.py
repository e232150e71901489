"""Is a Kozue that the user works in until a round is under way. It then waits to be killed."""

import os
import sys
import time
from functools import partial
from pathlib import Path

import platformdirs
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication, QFileDialog

from gui import settings
from gui.app import Workbench
from parser_core.editing.fields import set_field
from parser_core.learning import rounds


def work(path, home, encoder=None):
    platformdirs.user_data_path = lambda *_, **__: Path(home)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home)
    settings.remember("window/layout", "annotate")
    workbench = Workbench(application := QApplication([]))
    workbench.start([Path(path)])
    document, proposing = (
        workbench.windows[0].document,
        workbench.windows[0].page.panels["tree"].proposing,
    )
    running = document.jobs.running

    def wait(condition):
        while not condition():
            application.processEvents()
            assert not workbench.windows[0].error.text()
            time.sleep(0.001)

    def rest():
        wait(lambda: not (running or document.learning.is_busy or document.renewing.is_busy))

    rest()
    document.editing.switch(True)
    if encoder:
        QFileDialog.getExistingDirectory = lambda *_: encoder
        proposing.setup.from_folder.trigger()
        rest()
    document.current.go_to(3)
    proposing.learn.trigger()
    rest()
    document.editing.edit("", partial(set_field, token_id="1", name="deprel", value="mine"))
    rest()
    rounds._MOST_EPOCHS = rounds._PARSER_BUDGET = 10**7  # The built-in parser would be too quick.
    proposing.check.trigger()
    wait(lambda: "learning" in running and running["learning"].task.progress)
    assert not {"torch", "transformers", "huggingface_hub"} & sys.modules.keys()
    print(workbench.workers.encoder.pid or os.getpid(), flush=True)
    time.sleep(600)


if __name__ == "__main__":
    work(*sys.argv[1:])

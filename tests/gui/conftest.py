import threading
from pathlib import Path

import pytest
from PySide6.QtCore import QEvent, QSettings
from PySide6.QtWidgets import QApplication

from gui import settings
from gui.app import Workbench
from tests.gui.user import User


@pytest.fixture(autouse=True)
def _own_folders(qapp, tmp_path_factory, monkeypatch):
    folder = str(tmp_path_factory.mktemp("home"))
    monkeypatch.setattr("platformdirs.user_data_path", lambda *_, **__: Path(folder))
    monkeypatch.setattr("gui.translation.system_language", lambda: "en")
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)


@pytest.fixture
def launch(qapp, qtbot, caplog):
    """Starts the application; afterwards, no thread, window or logged error may be left."""
    workbenches = []

    def start(*files, waits=True, edits=True, has_card=False):
        if edits and not has_card:  # Without `edits`, the settings stay as the test has made them.
            settings.remember("start/dismissed", True)
        if edits:
            settings.remember("editing", True)
        workbenches.append(Workbench(qapp))
        workbenches[-1].start(list(files))
        user = User(qtbot, workbenches[-1])
        if waits:
            user.settle()
        return user

    yield start
    for workbench in workbenches:
        workbench.stop()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("kozue")]
    assert not [w for w in QApplication.topLevelWidgets() if type(w).__name__ == "MainWindow"]
    assert not caplog.get_records("call")


@pytest.fixture
def user(launch):
    return launch()

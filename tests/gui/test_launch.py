"""Choosing the display and the input method before Qt starts."""

import socket
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

import pytest

from gui import display
from gui.launch import open_window
from parser_core.support.messages import InputError

if sys.platform != "linux":
    pytest.skip("Only Linux has these choices.", allow_module_level=True)

from gui import input_method

IBUS = {"org.freedesktop.IBus", "org.freedesktop.portal.IBus"}
FCITX = IBUS | {"org.fcitx.Fcitx5"}
PORTAL = {"IBUS_USE_PORTAL": "1"}


@pytest.fixture
def environment(monkeypatch):
    made = {}
    for module in (display, input_method):
        monkeypatch.setattr(module, "os", SimpleNamespace(environ=made))
    return made


@pytest.fixture
def compositor(environment):
    """Something listens at `live`; `stale` is a socket that was left behind."""
    # A socket's path must be short, which `tmp_path` is not.
    with tempfile.TemporaryDirectory() as folder, socket.socket(socket.AF_UNIX) as live:
        with socket.socket(socket.AF_UNIX) as stale:
            stale.bind(str(Path(folder, "stale")))
        live.bind(str(Path(folder, "live")))
        live.listen()
        environment["XDG_RUNTIME_DIR"] = folder
        yield


@pytest.mark.parametrize(
    ("asked", "wayland", "has_x11", "chosen"),
    [
        ("", "stale", True, "xcb"),
        ("", "missing", True, "xcb"),
        ("wayland", "stale", True, "xcb"),
        ("wayland-egl", "", True, "xcb"),
        ("wayland;xcb", "stale", True, "xcb"),
        ("xcb", "stale", True, "xcb"),
        ("xcb", "live", True, "xcb"),
        ("xcb", "live", False, "wayland"),
        ("", "live", True, "wayland"),
        ("", "live", False, "wayland"),
        ("offscreen", "stale", False, "offscreen"),
    ],
)
def test_a_display_that_answers_is_chosen(
    environment, compositor, monkeypatch, asked, wayland, has_x11, chosen
):
    monkeypatch.setattr(display, "_x11_answers", lambda: has_x11)
    environment.update(QT_QPA_PLATFORM=asked, WAYLAND_DISPLAY=wayland)
    assert display.choose_platform() == chosen
    assert (environment["QT_QPA_PLATFORM"] or "wayland") == chosen
    assert ("WAYLAND_DISPLAY" in environment) == (wayland == "live")


@pytest.mark.parametrize("asked", ["", "xcb", "wayland"])
def test_with_no_display_alive_it_says_so(monkeypatch, tmp_path, asked):
    monkeypatch.setattr("gui.system_libraries._loads", lambda _: True)
    monkeypatch.delenv("WAYLAND_SOCKET", raising=False)
    monkeypatch.setenv("QT_QPA_PLATFORM", asked)
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(tmp_path))
    monkeypatch.setenv("WAYLAND_DISPLAY", "gone")
    monkeypatch.setenv("DISPLAY", str(tmp_path / "gone"))
    with pytest.raises(InputError, match="no display"):
        open_window([])


@pytest.mark.parametrize(
    ("platform", "given", "running", "added"),
    [
        ("xcb", {"QT_IM_MODULE": "fcitx"}, FCITX, {"QT_IM_MODULES": "fcitx;ibus"} | PORTAL),
        ("wayland", {"QT_IM_MODULE": "fcitx5"}, FCITX, {"QT_IM_MODULES": "fcitx5;ibus"} | PORTAL),
        ("xcb", {"QT_IM_MODULES": "wayland;fcitx;ibus"}, FCITX, PORTAL),
        ("xcb", {"QT_IM_MODULE": "ibus"}, FCITX, PORTAL),
        ("xcb", {"XMODIFIERS": "@im=fcitx"}, FCITX, {"QT_IM_MODULES": "ibus"} | PORTAL),
        ("xcb", {"XMODIFIERS": "@im=ibus"}, IBUS, {"QT_IM_MODULES": "ibus"}),
        ("xcb", {"QT_IM_MODULE": "xim"}, IBUS, {"QT_IM_MODULES": "xim;ibus"}),
        ("xcb", {"QT_IM_MODULE": "ibus"}, IBUS, {}),
        ("xcb", {"QT_IM_MODULE": "fcitx"}, set(), {}),
        ("xcb", {"QT_IM_MODULE": "none"}, FCITX, {}),
        ("wayland", {"XMODIFIERS": "@im=fcitx"}, FCITX, {}),
        ("offscreen", {"QT_IM_MODULE": "fcitx"}, FCITX, {}),
    ],
)
def test_qt_is_led_to_the_running_input_method(
    environment, monkeypatch, platform, given, running, added
):
    monkeypatch.setattr(input_method, "_services", lambda: running)
    environment.update(given)
    input_method.choose_input_method(platform)
    assert environment == given | added

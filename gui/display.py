"""Chooses a display that answers, since Qt aborts on one that is named and gone."""

from __future__ import annotations

import ctypes
import os
import socket
from pathlib import Path


def _wayland_answers() -> bool:
    if os.environ.get("WAYLAND_SOCKET"):  # The compositor has handed over a connection.
        return True
    name = os.environ.get("WAYLAND_DISPLAY") or "wayland-0"
    with socket.socket(socket.AF_UNIX) as probe:
        probe.settimeout(1)
        try:
            probe.connect(str(Path(os.environ.get("XDG_RUNTIME_DIR", "/"), name)))
        except OSError:
            return False
    return True


def _x11_answers() -> bool:
    if not os.environ.get("DISPLAY"):
        return False
    try:
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError:
        return False
    xcb.xcb_connect.restype = ctypes.c_void_p
    # It is left open: a server that loses its only client resets, and would refuse Qt meanwhile.
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    return not xcb.xcb_connection_has_error(connection)


def _answers(platform: str) -> bool:
    if platform.startswith("wayland"):
        return _wayland_answers()
    return _x11_answers() if platform.startswith("xcb") else True


def choose_platform() -> str | None:
    """Points Qt at the first platform whose display answers, and returns it. It is for Linux."""
    if "WAYLAND_DISPLAY" in os.environ and not _wayland_answers():
        del os.environ["WAYLAND_DISPLAY"]  # Even on X11, Qt would look for IBus under that name.
    asked = [name for name in os.environ.get("QT_QPA_PLATFORM", "").split(";") if name]
    usual = ["wayland", "xcb"] if os.environ.get("WAYLAND_DISPLAY") else ["xcb", "wayland"]
    platforms = list(dict.fromkeys(asked + usual))
    for place, platform in enumerate(platforms):
        if _answers(platform):
            if place or platform == "xcb":  # Qt may go by XDG_SESSION_TYPE, and try Wayland.
                os.environ["QT_QPA_PLATFORM"] = platform
            return platform
    return None

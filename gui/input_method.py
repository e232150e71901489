"""Lets Qt reach the input method that is running, on Linux.

PySide6 has a plugin for IBus and none for Fcitx 5, which also speaks IBus through its portal.
"""

from __future__ import annotations

import os

from PySide6.QtDBus import QDBusConnection

_FCITX = "org.fcitx.Fcitx5"
_IBUS = "org.freedesktop.IBus"
_PORTAL = "org.freedesktop.portal.IBus"


def _services() -> set[str]:
    """Returns the names on the session bus, or none if there is no bus."""
    bus = QDBusConnection.connectToBus(QDBusConnection.BusType.SessionBus, __name__)
    names = bus.interface().registeredServiceNames().value() if bus.isConnected() else None
    QDBusConnection.disconnectFromBus(__name__)
    return set(names or ())


def choose_input_method(platform: str) -> None:
    """Qt takes the first module that loads, so IBus goes after those that the user named."""
    named = os.environ.get("QT_IM_MODULES") or os.environ.get("QT_IM_MODULE", "")
    modules = [module for module in named.split(";") if module]
    is_left_to_compositor = platform.startswith("wayland") and not modules
    if is_left_to_compositor or "none" in modules or not platform.startswith(("xcb", "wayland")):
        return
    services = _services()
    if not services & {_IBUS, _PORTAL}:
        return  # With nobody to talk to, the IBus plugin would only cost the dead keys.
    if "ibus" not in modules:
        os.environ["QT_IM_MODULES"] = ";".join([*modules, "ibus"])
    if _PORTAL in services and (_FCITX in services or _IBUS not in services):
        os.environ["IBUS_USE_PORTAL"] = "1"

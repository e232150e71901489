"""On Linux, Qt aborts without certain libraries. This finds out first, and names the cure.

Run as a script, it prints the command that installs what is missing, or nothing.
"""

from __future__ import annotations

import ctypes
import os
import platform
import sys

# Library → its package on Debian and Ubuntu, and on Arch. dnf and zypper take the library's name.
_ALWAYS = {
    "libEGL.so.1": ("libegl1", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd"),
    "libX11.so.6": ("libx11-6", "libx11"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
}
_ON_X11 = {
    "libX11-xcb.so.1": ("libx11-xcb1", "libx11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-shm.so.0": ("libxcb-shm0", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
}
_PACKAGES = _ALWAYS | _ON_X11


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def missing_libraries(on_x11: bool) -> list[str]:
    if sys.platform != "linux":
        return []
    return [library for library in (_PACKAGES if on_x11 else _ALWAYS) if not _loads(library)]


def install_command(libraries: list[str]) -> str:
    try:
        release = platform.freedesktop_os_release()
    except OSError:
        release = {}
    family = f"{release.get('ID')} {release.get('ID_LIKE')}"
    sudo = "" if os.geteuid() == 0 else "sudo "
    if "arch" in family:
        packages = " ".join(dict.fromkeys(_PACKAGES[library][1] for library in libraries))
        return f"{sudo}pacman -S --needed --noconfirm {packages}"
    if any(name in family for name in ("fedora", "rhel", "suse")):
        packages = " ".join(f"'{library}()(64bit)'" for library in libraries)
        return f"{sudo}{'zypper' if 'suse' in family else 'dnf'} install -y {packages}"
    packages = " ".join(_PACKAGES[library][0] for library in libraries)
    return f"{sudo}apt-get update && {sudo}apt-get install -y {packages}"


def require_libraries(on_x11: bool) -> None:
    from parser_core.support.messages import InputError, Message

    if missing := missing_libraries(on_x11):
        cause = "Qt needs libraries that this system lacks. Install them with:\n{command}"
        raise InputError(Message(cause, command=install_command(missing)))


if __name__ == "__main__" and (missing := missing_libraries(on_x11=True)):
    print(install_command(missing))

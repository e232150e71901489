"""Stands in for the processes that compile, so that a test decides when each ends."""

from parser_core.warmup import children


class Child:
    status = None

    def poll(self):
        return self.status

    def kill(self):
        self.status = -9

    def wait(self):
        return self.status


class ColdCache(dict):
    """Maps each group that has been started to its child."""

    def __init__(self, monkeypatch, folder):
        self.is_released = False
        monkeypatch.setattr(children, "marker_of", lambda group: folder / group)
        monkeypatch.setattr(children, "spawn", self._spawn)
        monkeypatch.setattr(children, "_cores", lambda: 2)

    def _spawn(self, _module, group):
        assert group not in self
        self[group] = Child()
        self[group].status = 0 if self.is_released else None
        return self[group]

    @property
    def running(self):
        return [group for group, child in self.items() if child.status is None]

    def finish(self, *groups):
        for group in groups:
            self[group].status = 0

    def release(self):
        self.is_released = True
        self.finish(*self.running)

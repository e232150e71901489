"""The encoder's process, with requests that need no PyTorch."""

import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from parser_core.encoder.process import EncoderProcess
from parser_core.support.messages import InputError
from parser_core.support.threads import Cancelled, Task
from tests.learning import errands


def test_requests_pass_each_other_and_a_crash_gets_one_line():
    process, task = EncoderProcess(), Task()
    try:
        with ThreadPoolExecutor() as pool:
            endless = pool.submit(process.call, errands.endless, task=task)
            while task.progress is None:
                assert process.call(errands.noisy, 2, task=Task()) == 4
            task.cancel()
            assert isinstance(endless.exception(), Cancelled)
        first = process.pid
        assert not hasattr(os, "getpriority") or os.getpriority(os.PRIO_PROCESS, first) > 0
        with pytest.raises(InputError, match="The encoder failed: unsupported"):
            process.call(errands.noisy, None, task=Task())
        with pytest.raises(InputError, match="stopped unexpectedly"):
            process.call(errands.crash, task=Task())
        assert process.call(errands.noisy, 3, task=Task()) == 6 and process.pid != first
    finally:
        process.stop()
    assert process.pid is None

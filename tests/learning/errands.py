"""Requests for the encoder's process."""

import os
import time


def endless(task):
    while True:
        task.report(0.5)
        time.sleep(0.01)


def noisy(number, _task):
    print("This must not spoil the answer.", flush=True)
    return number * 2


def crash(_task):
    os._exit(1)

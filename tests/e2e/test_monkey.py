# SPDX-License-Identifier: MIT
"""A short run of tests/monkey."""
import os
import subprocess
import sys

from harness import CHECKOUT


def run_monkey(*arguments):
    return subprocess.run([sys.executable, '-B', CHECKOUT / 'tests/monkey/monkey.py', *arguments],
                          env=os.environ | {'PYTHONPATH': str(CHECKOUT / 'tests/e2e')},
                          capture_output=True, text=True)


def test_the_monkey_finds_no_fault():
    result = run_monkey('--seed=1', '--actions=1500', '--round=1500')
    assert result.returncode == 0, result.stderr
    assert ' received' in result.stdout and 'after 1500:' in result.stdout

# SPDX-License-Identifier: MIT
import contextlib
import tempfile
from pathlib import Path

import pytest

pytest.register_assert_rewrite('harness')


@pytest.fixture
def start():
    """Starts compositors, and checks how each ends."""
    from harness import Segue

    with contextlib.ExitStack() as running:
        def start_one(*arguments, **options):
            compositor = Segue(*arguments, **options)
            running.callback(compositor.stop)
            return compositor

        yield start_one


@pytest.fixture
def segue(start):
    """800x600 with no launcher, and animations as short as they can be while still playing."""
    return start(config='[animation]\nscale = 0.1\n')


@pytest.fixture
def short_path():
    """Like tmp_path, whose name can be too long for a socket."""
    with tempfile.TemporaryDirectory() as folder:
        yield Path(folder)

# SPDX-License-Identifier: MIT
import pytest

pytest.register_assert_rewrite('harness', 'desk')


@pytest.fixture
def desk(request):
    from desk import Desk

    desk = Desk(request.node.name.removeprefix('test_').replace('[', '-').rstrip(']'))
    yield desk
    desk.stop()

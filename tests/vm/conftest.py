# SPDX-License-Identifier: MIT
import contextlib
import re
import shutil

import pytest

pytest.register_assert_rewrite('harness')

import harness  # noqa: E402

# The emulated processor is slow, and slower still on a busy host.
harness.PATIENCE = 180
RESULTS = harness.BUILD / 'vm-results'


@pytest.fixture(scope='session')
def machine():
    from machine import Machine

    shutil.rmtree(RESULTS, ignore_errors=True)
    RESULTS.mkdir()
    with contextlib.ExitStack() as running:
        machine = Machine()
        running.callback(machine.stop)
        running.callback(lambda: (RESULTS / 'kernel.log').write_text(machine.console()))
        machine.boot()
        yield machine


@pytest.fixture(params=['pixman', 'gles2'])
def renderer(request):
    return request.param


@pytest.fixture
def keep(request):
    """Saves a picture among the results, and returns it."""
    def keep_one(name, picture):
        picture.save(RESULTS / f'{request.node.name}-{name}.png')
        return picture

    return keep_one


@pytest.fixture
def start(request, machine, keep):
    """Starts compositors, checks how each ends, and keeps their logs and the last picture."""
    from console import ConsoleSegue

    def keep_log(segue):
        print(segue.log()[-3000:])
        with (RESULTS / f'{request.node.name}.log').open('a') as log:
            log.writelines(process.errors for process in [segue.process, *segue.processes])

    with contextlib.ExitStack() as running:
        def start_one(renderer, *arguments, **options):
            segue = ConsoleSegue(machine, renderer, *arguments, **options)
            running.callback(keep_log, segue)
            running.callback(segue.stop)
            segue.wait_until_running()
            used = 'GLES2' if renderer == 'gles2' else 'pixman'
            assert re.findall(r'Creating (\w+) renderer', segue.log())[-1] == used
            assert 'Drawing without corners' not in segue.log()
            return segue

        running.callback(machine.reset)
        yield start_one
        keep('end', machine.screen())

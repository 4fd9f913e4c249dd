# SPDX-License-Identifier: MIT
"""Up to each limit all is served. Past it the offender is refused, and others carry on."""
import contextlib
import json
import os
import signal

import pytest

from harness import BUILD, Refused, eventually

# The sanitizers reserve terabytes of addresses, so they get a cap of their own kind.
SANITIZED = b'__asan_init' in (BUILD / 'segue').read_bytes()
CAPS = ['prlimit', '--cpu=60', '--nofile=1024:'] + ([] if SANITIZED else [f'--as={1 << 30}'])
IMPLEMENTATION = {'interface': 'wl_display', 'code': 3}
START = 'send segue_activity_manager_v1 start_activity'


@pytest.fixture
def capped(start):
    return start(config='[animation]\nscale = 0.1\n', size='200x150', prefix=CAPS,
                 env={'ASAN_OPTIONS': 'hard_rss_limit_mb=1024', 'MALLOC_ARENA_MAX': '1'})


@pytest.fixture
def bystander(capped):
    client = capped.app('bystander', '20a040')
    yield client
    capped.do('focus', 'bystander')
    capped.call('type', 'fine')
    assert client.typed().endswith('fine')
    capped.wait_for_pixel('20a040', 100, 70)


def refuse(segue, allowed, one_more, message, **error):
    offender = segue.probe(*allowed)
    for _ in range(allowed.count('sync')):
        offender.wait('sync')
    offender.send(one_more, 'sync')
    offender.wait('protocol_error', **error)
    eventually(lambda: message in segue.log(), message)


def chain(kind, length):
    return ['toplevel w0', 'sync'] + [
        command for depth in range(1, length + 1)
        for command in (f'{kind} w{depth} parent=w{depth - 1} size=20x20 desync', 'sync')]


def test_objects_per_client(capped, bystander):
    refuse(capped, ['many w 1023 commit=off', 'layer panel size=9x9'], 'toplevel more',
           'a client may have at most 1024 windows', **IMPLEMENTATION)
    refuse(capped, [f'send wl_compositor create_surface s{number}' for number in range(4096)],
           'send wl_compositor create_surface more',
           'a client may have at most 4096 surfaces', **IMPLEMENTATION)
    refuse(capped, ['many w 1024 commit=off',
                    *(f'{START} a{number} w{number}.role null 0 0' for number in range(1024))],
           f'{START} more null null 0 2', 'a client may have at most 1024 activities',
           interface='segue_activity_manager_v1', code=4)


def test_programs_get_the_descriptor_limit_that_segue_was_given(capped):
    capped.call('spawn', '--', 'sh', '-c', 'echo "limit $(ulimit -n)."')
    eventually(lambda: 'limit 1024.' in capped.log(), 'the limit')


def test_all_the_windows_that_are_allowed_work(capped):
    client = capped.probe('many w 1024')
    capped.idle()
    capped.do('previous')
    client.do('destroy w0', 'toplevel again')
    capped.idle()
    client.do()
    entered = [enter['window'] for enter in client.all('keyboard_enter')]
    assert entered[-3:] == ['w1023', 'w1022', 'again']


def test_nesting(capped, bystander):
    refuse(capped, chain('toplevel', 64), 'toplevel more parent=w64',
           'parents may nest at most 64 deep', interface='xdg_toplevel', code=1)
    refuse(capped, chain('popup', 64), 'popup more parent=w64',
           'nests too deep', interface='xdg_wm_base', code=3)
    refuse(capped, chain('subsurface', 64), 'subsurface more parent=w64',
           'subsurfaces may nest at most 64 deep', **IMPLEMENTATION)


def test_long_names_are_cut_between_characters(capped):
    capped.probe(f'toplevel a title=x{"é" * 1500} app-id={"é" * 1500}')
    capped.idle()
    window = capped.focused()
    assert (window['title'], window['app_id']) == ('x' + 'é' * 511, 'é' * 127)


def test_waiting_keys(capped, bystander):
    capped.call('animations', 'pause')
    late = capped.demo('open late late')
    text = 'abcdefgh' * 256  # a press and a release each
    capped.call('type', text + 'lost')
    assert capped.dump()['focus']['waiting_keys'] == 4096
    assert capped.log().count('4096 key events are waiting for a window') == 1
    late.do('release draws late')
    capped.call('animations', 'resume')
    capped.idle()
    assert late.do()['windows'][0]['typed'] == text


@pytest.mark.parametrize('overview, limit', [(False, 7), (True, 130)])
def test_transitions_cannot_pile_up(capped, bystander, overview, limit):
    """The clock stands still, so no animation ever ends by itself."""
    restless = capped.probe()
    if overview:
        capped.do('recents')
    capped.call('animations', 'pause')
    next_record = capped.call('history', 10**9)['next']
    unfinished, most, played = set(), 0, 0
    for _ in range(100):
        restless.do('toplevel a')
        restless.do('destroy a')
        history = capped.call('history', next_record)
        next_record = history['next']
        for record in history['events']:
            if record['event'] == 'transition':
                played += record['state'] == 'playing'
                ended = record['state'] in ('finished', 'aborted')
                (unfinished.discard if ended else unfinished.add)(record['transition'])
        most = max(most, len(unfinished))
    capped.call('animations', 'resume')
    assert played >= 200 and most <= limit


def test_launches_that_wait_for_a_window(capped):
    bystander = capped.app('bystander', '20a040')
    capped.call('animations', 'pause')
    pids = []
    try:
        with pytest.raises(Refused, match='256 launches are already waiting for a window'):
            while len(pids) < 1000:
                pids.append(capped.call('launch', '--', 'sleep', 600)['pid'])
        # On a slow machine the first ones have timed out and made room.
        assert len(pids) - capped.log().count('has not opened a window') <= 256 <= len(pids)
    finally:
        for pid in pids:
            os.kill(pid, signal.SIGKILL)
    capped.do('animations', 'resume')
    capped.call('type', 'fine')
    assert bystander.typed() == 'fine'


def test_request_size(capped, bystander):
    request = b'{"command": ["check"]}'
    for length, answer in ((256 * 1024, b'"ok":true'), (256 * 1024 + 1, b'at most 262144 bytes')):
        with capped.connect() as connection:
            with contextlib.suppress(BrokenPipeError):
                connection.sendall(request.ljust(length) + b'\n')
            assert answer in connection.recv(4096)
    with capped.connect() as endless:
        with pytest.raises(ConnectionError):
            while True:
                endless.sendall(b' ' * 65536)
        assert b'at most 262144 bytes' in endless.recv(4096)


def test_control_clients(capped, bystander):
    with contextlib.ExitStack() as connections:
        for _ in range(127):
            last = connections.enter_context(capped.connect())
        last.sendall(b'{"command": ["check"]}\n')
        assert json.loads(last.recv(4096))['ok']
        assert 'the limit is 128' in capped.ctl('home', check=False).stderr
    eventually(lambda: capped.ctl('check', check=False).returncode == 0)


def test_outputs(capped, bystander):
    for _ in range(15):
        capped.call('output', 'add', '32x32')
    with pytest.raises(Refused, match='at most 16 outputs'):
        capped.call('output', 'add', '32x32')
    with pytest.raises(Refused, match='16384'):
        capped.call('output', 'set', 'HEADLESS-1', 'mode', '16385x100')


def test_file_sizes(capped, bystander):
    comments = ('#' * 63 + '\n') * 16384
    capped.config.write_text(comments)
    capped.call('reload')
    capped.config.write_text(comments + '\n')
    with pytest.raises(Refused, match='config.ini: the file is larger than the limit of 1024 KiB'):
        capped.call('reload')
    for command in (['segue', '--config'], ['seguectl', 'play'], ['segue-shader', 'check']):
        result = capped.run(*CAPS[:2], *command, '/dev/zero', check=False)
        assert result.returncode == 1 and '/dev/zero' in result.stderr, command


def test_a_pipe_in_place_of_the_configuration_stalls_nothing(capped, bystander):
    capped.config.unlink()
    os.mkfifo(capped.config)
    assert capped.call('reload') is None  # with no writer it is an empty file

# SPDX-License-Identifier: MIT
"""The control socket with bad and idle clients, and what every program promises to scripts."""
import json
import os
import re
import socket
import stat
import subprocess
import sys

import pytest

from harness import BUILD, PATIENCE, eventually

PROGRAMS = ('segue', 'seguectl', 'segue-home', 'segue-demo', 'segue-explore', 'segue-shader')
ONE_OBJECT = 'one JSON object on one line'
WORD_LIST = 'a list of 1 to 4096 words'
MALFORMED = {
    b'': ONE_OBJECT,
    b'home': ONE_OBJECT,
    b'["home"]': ONE_OBJECT,
    b'{"command": ["home"]': ONE_OBJECT,
    b'{"command": ["home"]} {}': ONE_OBJECT,
    b'\xff\0\xfe': ONE_OBJECT,
    b'{"command": ' + b'[' * 100000: ONE_OBJECT,
    b'{}': WORD_LIST,
    b'{"command": "home"}': WORD_LIST,
    b'{"command": []}': WORD_LIST,
    b'{"command": ["launch"' + b', "x"' * 4096 + b']}': WORD_LIST,
    b'{"command": ["focus", 1]}': 'must be a string',
    b'{"command": ["focus", "a\\u0000b"]}': 'no NUL',
    b'{"command": ["hoem"]}': "unknown command 'hoem'; did you mean 'home'?",
    b'{"command": ["home", "now"]}': 'usage: seguectl home',
    b'{"command": ["animations", "scale", "nan"]}': 'usage: seguectl animations',
    b'{"command": ["animations", "step", "1e400"]}': 'usage: seguectl animations',
    b'{"command": ["touch", "down", "1"]}': 'usage: seguectl touch',
    b'{"command": ["wait-idle", "-1"]}': 'usage: seguectl wait-idle',
    b'{"command": ["output", "add", "0x0"]}': 'usage: seguectl output',
    b'{"command": ["launch", "--"]}': 'usage: seguectl launch',
    b'{"command": ["focus", "\xff"]}': "no app or container is called '\ufffd'",
}
NOBODY = 65534


def socket_path(segue):
    return segue.socket.getpeername()


def run_alone(folder, program, *arguments):
    """With no compositor to reach."""
    environment = {'XDG_RUNTIME_DIR': str(folder), 'HOME': str(folder), 'WLR_BACKENDS': 'headless'}
    return subprocess.run([BUILD / program, *arguments], env=environment, capture_output=True,
                          text=True, timeout=PATIENCE)


def test_a_malformed_request_is_named_and_the_connection_lives_on(segue):
    for request, cause in MALFORMED.items():
        segue.socket.sendall(request + b'\n')
        reply = json.loads(segue.replies.readline())
        assert not reply['ok'] and cause in reply['error'], request[:60]
    assert segue.dump()['version'] == 1


def test_requests_may_come_in_pieces_or_together(segue):
    with segue.connect() as connection, connection.makefile() as replies:
        for byte in b'{"command": ["hud"]}\r\n':
            connection.sendall(bytes([byte]))
            segue.call('check')
        connection.sendall(b'{"command": ["hud"]}\n' * 2 + b'{"command": ["hu')
        connection.shutdown(socket.SHUT_WR)
        assert [json.loads(line)['result'] for line in replies] == [True, False, True]


def test_clients_that_stop_reading_or_leave_stall_nothing(segue):
    bystander = segue.app('bystander', '20a040')
    descriptors = f'/proc/{segue.process.pid}/fd'
    segue.call('animations', 'pause')
    segue.call('home')
    before = len(os.listdir(descriptors))
    with segue.connect() as deaf, segue.connect() as waiter, segue.connect() as mute:
        deaf.setblocking(False)
        with pytest.raises(BlockingIOError):
            while True:
                deaf.sendall(b'{"command": ["dump", "--json"]}\n' * 100)
        waiter.sendall(b'{"command": ["wait-idle", "1000"]}\n')
        mute.sendall(b'{"command": ["ho')
        for _ in range(100):  # the replies to the deaf client fill its socket meanwhile
            segue.call('check')
        waiter.close()
        segue.call('animations', 'resume')
        segue.do('focus', 'bystander')
        segue.call('type', 'fine')
        assert bystander.typed() == 'fine'
    segue.call('output', 'set', 'HEADLESS-1', 'power', 'off')  # frees its buffers' descriptors
    eventually(lambda: len(os.listdir(descriptors)) < before, 'the connections to be closed')


def test_a_subscriber_that_never_reads_is_closed(start):
    segue = start(config='[animation]\nscale = 0\n', size='64x64')
    segue.probe('many w 2')
    listeners = segue.events()
    deaf = segue.start('seguectl', 'events', stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    for _ in range(200):
        for _ in range(50):
            segue.call('previous')
        if 'stopped reading its events' in segue.log():
            break
    assert segue.log().count('stopped reading its events') == 1
    _, errors = deaf.communicate(timeout=PATIENCE)
    assert deaf.returncode == 1 and 'events were lost' in errors
    segue.call('recents')
    listeners.wait('recents')


def test_the_socket_is_the_users_alone(start):
    old_mask = os.umask(0)
    try:
        segue = start()
    finally:
        os.umask(old_mask)
    assert stat.S_IMODE(os.stat(socket_path(segue)).st_mode) == 0o600


def test_another_user_is_refused_even_if_the_socket_is_opened_up(segue):
    segue.folder.chmod(0o755)
    os.chmod(socket_path(segue), 0o666)
    script = ('import socket, sys; s = socket.socket(socket.AF_UNIX); s.connect(sys.argv[1]); '
              'print(s.makefile().readline())')
    try:
        result = segue.run(sys.executable, '-c', script, socket_path(segue), user=NOBODY, cwd='/')
    except OSError:
        pytest.skip('only root can act as another user')
    assert json.loads(result.stdout)['error'] == 'this compositor belongs to another user'


@pytest.mark.parametrize('program', PROGRAMS)
def test_help_version_and_wrong_usage(program, tmp_path):
    helped = run_alone(tmp_path, program, '--help')
    assert (helped.returncode, helped.stderr) == (0, '')
    assert helped.stdout.lower().startswith(f'usage: {program} ')
    version = run_alone(tmp_path, program, '--version')
    assert version.returncode == 0 and re.fullmatch(rf'{program} \d+\.\d+\S*\n', version.stdout)
    wrong = run_alone(tmp_path, program, '--no-such-option')
    assert (wrong.returncode, wrong.stdout) == (2, '') and 'no-such-option' in wrong.stderr


@pytest.mark.parametrize('command, cause', [
    (['segue', '--config', 'missing.ini'], 'missing.ini'),
    (['seguectl', 'home'], 'cannot reach Segue'),
    (['segue-home'], 'cannot connect'),
    (['segue-demo'], 'cannot connect'),
    (['segue-shader', 'check', 'missing.glsl'], 'missing.glsl'),
])
def test_a_failure_exits_with_1_and_names_its_cause(command, cause, tmp_path):
    result = run_alone(tmp_path, *command)
    assert result.returncode == 1 and cause in result.stderr


def test_seguectl_tells_a_refusal_from_wrong_usage(segue):
    assert segue.ctl('home').stderr == ''
    for status, command in ((1, ['focus', 'nobody']), (1, ['trace', '/no/such/folder']),
                            (2, ['mode', 'nobody', 'sideways']), (2, ['focus']), (2, [])):
        result = segue.ctl(*command, check=False)
        assert (result.returncode, result.stdout) == (status, '') and result.stderr, command

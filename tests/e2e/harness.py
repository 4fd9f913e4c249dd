# SPDX-License-Identifier: MIT
"""Runs the real compositor headless, and drives it from outside as a script or a user would."""
import io
import json
import os
import queue
import re
import shutil
import signal
import socket
import subprocess
import tempfile
import threading
import time
from pathlib import Path

from PIL import Image

BUILD = Path(os.environ['SEGUE_BUILD'])
CHECKOUT = Path(__file__).resolve().parents[2]
# Only a failing test waits this long, so it can allow for a very busy machine.
PATIENCE = 30


def eventually(condition, what='the condition'):
    """Polls something that has no event, and returns its first true value."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, f'gave up waiting for {what}'
        time.sleep(0.01)
    return value


def walk(node):
    yield node
    for child in node['children']:
        yield from walk(child)


def rgb(color):
    return tuple(bytes.fromhex(color.lstrip('#')))


def near(pixel, color, tolerance=4):
    color = rgb(color) if isinstance(color, str) else color
    return all(abs(a - b) <= tolerance for a, b in zip(pixel, color))


def count_pixels(image, color, tolerance=4):
    colors = image.getcolors(image.width * image.height)
    return sum(count for count, pixel in colors if near(pixel, color, tolerance))


class Lines:
    """The JSON lines of a stream. `seen` has all that have been taken so far."""

    def __init__(self, stream):
        self.seen = []
        self._queue = queue.Queue()
        threading.Thread(target=self._read, args=(stream,), daemon=True).start()

    def _read(self, stream):
        with stream:
            for line in stream:
                self._queue.put(json.loads(line))
        self._queue.put(None)

    def wait(self, event, **fields):
        """Takes lines until one is that event with those fields."""
        while True:
            try:
                line = self._queue.get(timeout=PATIENCE)
            except queue.Empty:
                line = None
            assert line is not None, f'no {event} {fields}; the last were {self.seen[-8:]}'
            self.seen.append(line)
            if line.get('event') == event and fields.items() <= line.items():
                return line

    def all(self, event, **fields):
        return [line for line in self.seen
                if line.get('event') == event and fields.items() <= line.items()]


class Client(Lines):
    """The probe or segue-demo: commands in, events out."""

    def __init__(self, process):
        super().__init__(process.stdout)
        self.process = process
        self.wait('hello')

    def send(self, *commands):
        self.process.stdin.write(''.join(f'{command}\n' for command in commands))
        self.process.stdin.flush()

    def do(self, *commands):
        """Returns once the compositor has handled the commands, and the client its answers."""
        self.send(*commands, 'sync')
        state = self.wait('sync')
        assert not self.all('error'), self.all('error')
        return state

    def typed(self):
        self.do()
        return ''.join(key['text'] for key in self.all('key', pressed=True))

    def kill(self):
        self.process.kill()
        self.process.wait()


class Refused(Exception):
    """The compositor answered a command with an error."""


class Segue:
    def __init__(self, *arguments, config='', size='800x600', home=False, env=None, prefix=()):
        self.folder = Path(tempfile.mkdtemp(prefix='segue-'))
        self.config = self.folder / 'segue/config.ini'
        self.config.parent.mkdir()
        self.config.write_text(config)
        self.log_path = self.folder / 'log'
        self.processes = []
        self.expect_broken_promises = False
        self.env = {
            'PATH': f'{BUILD}:{os.environ["PATH"]}', 'LANG': 'C.UTF-8', 'SHELL': '/bin/sh',
            'HOME': str(self.folder), 'XDG_RUNTIME_DIR': str(self.folder),
            'XDG_CONFIG_HOME': str(self.folder),
            'XDG_CACHE_HOME': str(BUILD / 'test-cache'),
            'WLR_BACKENDS': 'headless', 'WLR_RENDERER': 'pixman',
            'GSK_RENDERER': 'cairo', 'GTK_A11Y': 'none', 'GSETTINGS_BACKEND': 'memory',
            'DBUS_SESSION_BUS_ADDRESS': 'disabled:',
            'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
        } | (env or {})
        self.env = {key: value for key, value in self.env.items() if value is not None}
        options = ([] if home else ['--no-home']) + (['--size', size] if size else [])
        with self.log_path.open('w') as log:
            self.process = subprocess.Popen([*prefix, BUILD / 'segue', *options, *arguments],
                                            env=self.env, stdout=log, stderr=log)
        self.env['WAYLAND_DISPLAY'] = eventually(self._announced_display, 'segue to start')
        self.socket = self.connect()
        self.replies = self.socket.makefile()

    def _announced_display(self):
        assert self.process.poll() is None, self.log()
        found = re.search(r'running on WAYLAND_DISPLAY=(\S+)\n', self.log())
        return found and found[1]

    def log(self):
        return self.log_path.read_text(errors='replace')

    def connect(self):
        connection = socket.socket(socket.AF_UNIX)
        connection.settimeout(2 * PATIENCE)
        connection.connect(
            f'{self.env["XDG_RUNTIME_DIR"]}/segue-{self.env["WAYLAND_DISPLAY"]}.sock')
        return connection

    def call(self, *words):
        """A control command, without the cost of starting seguectl."""
        self.socket.sendall(json.dumps({'command': [str(word) for word in words]}).encode() + b'\n')
        line = self.replies.readline()
        assert line, f'segue died:\n{self.log()}'
        reply = json.loads(line)
        if not reply['ok']:
            raise Refused(reply['error'])
        return reply['result']

    def run(self, *command, check=True, **options):
        result = subprocess.run([str(word) for word in command], env=self.env, capture_output=True,
                                timeout=4 * PATIENCE, **({'text': True} | options))
        assert not check or result.returncode == 0, (result.stdout, result.stderr)
        return result

    def ctl(self, *words, check=True):
        return self.run('seguectl', *words, check=check)

    def start(self, *command, **options):
        """A program that is killed when the test ends. Its errors go to the log."""
        with self.log_path.open('a') as log:
            process = subprocess.Popen(
                [str(word) for word in command],
                **({'env': self.env, 'stdout': log, 'stderr': log, 'text': True} | options))
        self.processes.append(process)
        return process

    def _client(self, *command, **options):
        return Client(
            self.start(*command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **options))

    def probe(self, *commands, **options):
        client = self._client(BUILD / 'tests/clients/probe', **options)
        client.do(*commands)
        return client

    def demo(self, *commands):
        client = self._client('segue-demo', '--control', '-')
        client.do(*commands)
        return client

    def app(self, name, color, *settings):
        """A probe with one toplevel, whose name is its app id too, once that has opened."""
        client = self.probe(' '.join([f'toplevel {name} app-id={name} color={color}', *settings]))
        self.idle()
        return client

    def events(self):
        connection = self.connect()
        connection.settimeout(None)
        connection.sendall(b'{"command": ["events"]}\n')
        stream = connection.makefile()
        connection.close()
        stream.readline()
        return Lines(stream)

    def idle(self):
        self.call('wait-idle', PATIENCE)

    def do(self, *words):
        self.call(*words)
        self.idle()

    def step(self, milliseconds):
        self.call('animations', 'step', milliseconds)

    def begin(self, action, *arguments):
        """Stops the clock at the first moment of the transition that the action starts."""
        self.call('animations', 'pause')
        action(*arguments)
        eventually(lambda: any(transition['state'] == 'playing'
                               for transition in self.dump()['transitions']), 'the animation')

    def dump(self):
        return self.call('dump', '--json')

    def containers(self, kind, **fields):
        return [node for node in walk(self.dump()['containers'])
                if node['type'] == kind and fields.items() <= node.items()]

    def focused(self):
        """The window container that has the keyboard, or an empty one."""
        dump = self.dump()
        return next((node for node in walk(dump['containers'])
                     if node['id'] == dump['focus']['actual']), {})

    def wait_for_focus(self, app_id):
        eventually(lambda: self.focused().get('app_id') == app_id, f'{app_id} to get focus')
        self.idle()

    def output_of(self, *command):
        return self.run(*command, text=False).stdout

    def screenshot(self, *options):
        def capture():
            """A capture fails if the output changes its mode meanwhile."""
            try:
                return self.output_of('grim', '-t', 'ppm', *options, '-')
            except AssertionError as error:
                if 'failed to copy' not in str(error):
                    raise

        picture = eventually(capture, 'a screenshot')
        return Image.open(io.BytesIO(picture)).convert('RGB')

    def pixel(self, x=400, y=300):
        return self.screenshot().getpixel((x, y))

    def wait_for_pixel(self, color, x=400, y=300):
        eventually(lambda: near(self.pixel(x, y), color), f'{color} at {x},{y}')

    def type(self, *arguments):
        self.run('wtype', *arguments)

    def tap(self, x, y):
        self.call('touch', 'down', x, y)
        self.call('touch', 'up')

    def drag(self, *points, lift=True):
        self.call('touch', 'down', *points[0])
        for point in points[1:]:
            self.call('touch', 'move', *point)
        if lift:
            self.call('touch', 'up')

    def stop(self):
        """Fails if the compositor crashed, leaked or broke a promise."""
        self.process.send_signal(signal.SIGTERM)
        status = self.process.wait(PATIENCE)
        log = self.log()
        for process in self.processes:
            process.kill()
            process.wait()
        self.replies.close()
        self.socket.close()
        shutil.rmtree(self.folder, ignore_errors=True)
        assert status == 0, log
        assert 'Sanitizer' not in log and 'runtime error' not in log, log
        assert self.expect_broken_promises or 'promise broken' not in log, log

# SPDX-License-Identifier: MIT
"""The monkey's clients. Each reports its open windows and the keys that it really received."""
import collections
import json
import os
import select
import signal
import socket

from harness import BUILD, PATIENCE, eventually

APP_COLOR = 'e61e78'


class Actor:
    """A name is the actor's own, a dot, and a number; a popup's adds a plus sign to its root's."""

    def __init__(self, name, pid):
        self.name = name
        self.windows = {}  # of those that are open, name: kind
        self.received = collections.defaultdict(str)
        self.has_keyboard = None
        self.frozen = False
        self.holds = []  # the commands that would let it answer again
        self._opened = 0
        self._pidfd = os.pidfd_open(pid)

    def new_name(self):
        self._opened += 1
        return f'{self.name}.{self._opened}'

    @property
    def worn_out(self):
        return self._opened > 16

    def set_frozen(self, frozen):
        signal.pidfd_send_signal(self._pidfd, signal.SIGSTOP if frozen else signal.SIGCONT)
        self.frozen = frozen

    def kill(self):
        signal.pidfd_send_signal(self._pidfd, signal.SIGKILL)
        assert select.select([self._pidfd], [], [], PATIENCE)[0], f'{self.name} will not die'
        os.close(self._pidfd)


class Scripted(Actor):
    def __init__(self, name, connection):
        connection.settimeout(PATIENCE)
        self._connection = connection
        self._lines = connection.makefile('rb')
        self.name = name
        super().__init__(name, self._read()['pid'])

    def _read(self):
        line = self._lines.readline()
        assert line, f'{self.name} has died'
        event = json.loads(line)
        assert event['event'] not in ('error', 'protocol_error', 'disconnected'), (self.name, event)
        return event

    def send(self, *commands):
        self._connection.sendall(''.join(f'{command}\n' for command in commands).encode())

    def begin_sync(self):
        self.send('sync')

    def end_sync(self):
        while True:
            event = self._read()
            self._note(event)
            if event['event'] == 'sync':
                return

    def kill(self):
        super().kill()
        self._lines.close()
        self._connection.close()


class Probe(Scripted):
    def __init__(self, segue, name):
        ours, theirs = socket.socketpair()
        with theirs:
            self._process = segue.start(BUILD / 'tests/clients/probe', stdin=theirs, stdout=theirs)
        self._segue = segue
        self.locked = False
        self.dismissed = []  # the windows that it has been asked to close
        super().__init__(name, ours)

    def _note(self, event):
        kind, window = event['event'], event.get('window') or ''
        root = 'keyguard' if window.startswith('lock-') else window.partition('+')[0]
        if kind == 'key' and event['pressed']:
            self.received[root] += event['text'] if event['text'].isalpha() else ''
        elif kind in ('keyboard_enter', 'keyboard_leave'):
            self.has_keyboard = root if kind == 'keyboard_enter' else None
        elif kind in ('close', 'popup_done') and window in self.windows:
            self.dismissed.append(window)
        self.locked |= kind == 'locked'

    def destroy(self, window):
        """Popups go before their parent, as the protocol demands."""
        for name in reversed(list(self.windows)):
            if name == window or name.startswith(f'{window}+'):
                self.send(f'destroy {name}')
                del self.windows[name]
        self.dismissed = [name for name in self.dismissed if name in self.windows]
        if self.has_keyboard == window:
            self.has_keyboard = None

    def kill(self):
        super().kill()
        self._process.wait()
        self._segue.processes.remove(self._process)


class Demo(Scripted):
    def __init__(self, segue, name, app_id, *starter):
        """The compositor starts it, with the control command `starter`."""
        path = segue.folder / 'demo'
        with socket.create_server(str(path), family=socket.AF_UNIX) as listener:
            listener.settimeout(PATIENCE)
            segue.call(*starter, '--', 'segue-demo', '--app-id', app_id, '--control', path)
            connection = listener.accept()[0]
        path.unlink()
        super().__init__(name, connection)

    def _note(self, event):
        self.has_keyboard = None
        for window in event['windows']:
            name = window['name']
            self.received[name] = window['typed']
            if window['focused']:
                self.has_keyboard = name
            if window['state'] == 'finished':
                self.windows.pop(name, None)


class Terminal(Actor):
    """foot, with a shell that copies its input to a file."""

    def __init__(self, segue, name):
        self._file = segue.folder / 'typed'
        self._file.write_text('')
        self.window = f'{name}.1'
        launched = segue.call(
            'launch', '--', 'foot', '--log-level=none', '--title', self.window,
            'sh', '-c', 'stty raw && exec cat >> "$0"', self._file)
        super().__init__(name, launched['pid'])
        self.windows[self.window] = 'terminal'

    def begin_sync(self):
        pass

    def end_sync(self):
        self.received[self.window] = ''.join(filter(str.isalpha, self._file.read_text()))

    def wait_for(self, length):
        eventually(lambda: self.end_sync() or len(self.received[self.window]) >= length,
                   'the keys that were typed into foot')

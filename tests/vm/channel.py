# SPDX-License-Identifier: MIT
"""The host's end of guest/agent.py."""
import json
import queue
import signal
import threading

from harness import PATIENCE


class Output:
    """What a job writes, as the lines of a stream."""

    def __init__(self):
        self._lines = queue.Queue()
        self._rest = ''

    def add(self, text):
        *lines, self._rest = (self._rest + text).split('\n')
        for line in lines:
            self._lines.put(line + '\n')

    def end(self):
        self._lines.put(self._rest)
        self._lines.put('')

    def readline(self, timeout=2 * PATIENCE):
        return self._lines.get(timeout=timeout)

    def __iter__(self):
        return iter(lambda: self.readline(timeout=None), '')

    def __enter__(self):
        return self

    def __exit__(self, *error):
        pass


class Job:
    """A process or a socket in the guest, with as much of Popen as the harness uses."""

    def __init__(self, channel, number):
        self._send = lambda **fields: channel.send(id=number, **fields)
        self._ended = threading.Event()
        self.stdin, self.stdout = self, Output()
        self.errors = ''
        self.returncode = None

    def receive(self, message):
        self.stdout.add(message.get('output', ''))
        self.errors += message.get('errors', '')
        if 'status' in message and self.returncode is None:
            self.returncode = message['status']
            self.stdout.end()
            self._ended.set()

    def write(self, text):
        self._send(input=text)

    def flush(self):
        pass

    def sendall(self, data):
        self.write(data.decode())

    def send_signal(self, number):
        self._send(signal=number)

    def kill(self):
        self.send_signal(signal.SIGKILL)

    def wait(self, timeout=2 * PATIENCE):
        assert self._ended.wait(timeout), f'a program in the guest does not end:\n{self.errors}'
        return self.returncode

    def finish(self):
        assert self.wait() == 0, self.errors
        return ''.join(self.stdout)


class Channel:
    def __init__(self, port):
        self._port = port
        self._jobs = []
        self.ready = threading.Event()
        self.alive = True
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self):
        for line in self._port.makefile():
            message = json.loads(line)
            self.ready.set()
            if message['id'] is not None:
                self._jobs[message['id']].receive(message)
        self.alive = False
        self.ready.set()
        for job in self._jobs:
            job.receive({'errors': 'the machine has stopped', 'status': 127})

    def send(self, **request):
        self._port.sendall(json.dumps(request).encode() + b'\n')

    def _begin(self, **request):
        self._jobs.append(Job(self, len(self._jobs)))
        self.send(id=len(self._jobs) - 1, **request)
        return self._jobs[-1]

    def start(self, *command, env=None, user=0):
        return self._begin(run=[str(word) for word in command], env=env, user=user)

    def connect(self, path, user):
        return self._begin(connect=path, user=user)

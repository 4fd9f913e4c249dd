# SPDX-License-Identifier: MIT
"""The harness's Segue, started by an ordinary user on the guest's console."""
import re
import shlex
import signal

from harness import Client, Segue, eventually
from machine import USER

HOME = '/run/user'
BUILD = '/run/build'


class ConsoleSegue(Segue):
    def __init__(self, machine, renderer, *arguments, config='', home=False, env=None):
        self.machine = machine
        self.processes = []
        self.expect_broken_promises = False
        self.env = {
            'PATH': f'{BUILD}:/usr/bin', 'LANG': 'C.UTF-8', 'SHELL': '/bin/sh', 'HOME': HOME,
            'XDG_RUNTIME_DIR': HOME, 'XDG_CONFIG_HOME': HOME, 'XDG_CACHE_HOME': '/run/cache',
            'WLR_RENDERER': renderer, 'WLR_RENDERER_ALLOW_SOFTWARE': '1',
            # llvmpipe's threads have no fence, so the device would copy half-drawn frames.
            'LP_NUM_THREADS': '0',
        } | (env or {})
        self.env = {key: value for key, value in self.env.items() if value is not None}
        machine.shell(f'rm -rf {HOME}; install -d -m 700 -o {USER} {HOME} {HOME}/segue')
        self.configure(config)
        self.process = machine.guest.start(
            'segue', '-v', '-v', *([] if home else ['--no-home']), *arguments, env=self.env,
            user=USER)

    def wait_until_running(self):
        self.env['WAYLAND_DISPLAY'] = eventually(self._announced_display, 'segue to start')
        self.socket = self.machine.guest.connect(
            f'{HOME}/segue-{self.env["WAYLAND_DISPLAY"]}.sock', USER)
        self.replies = self.socket.stdout

    def _announced_display(self):
        assert self.process.returncode is None, self.log()
        found = re.search(r'running on WAYLAND_DISPLAY=(\S+)\n', self.log())
        return found and found[1]

    def configure(self, text):
        self.machine.shell(f'printf %s {shlex.quote(text)} >{HOME}/segue/config.ini')

    def log(self):
        return self.process.errors

    def start(self, *command, user=USER):
        self.processes.append(self.machine.guest.start(*command, env=self.env, user=user))
        return self.processes[-1]

    def run(self, *command):
        return self.start(*command).finish()

    def _client(self, *command):
        return Client(self.start(*command))

    def probe(self, *commands):
        client = self._client(f'{BUILD}/tests/clients/probe')
        client.do(*commands)
        return client

    def output_of(self, *command):
        return self.run(*command).encode('latin-1')

    def stats(self):
        return self.call('stats', '--json')

    def wait_for_log(self, text, count=1):
        eventually(lambda: self.log().count(text) >= count, f'{text!r} in the log')

    def stop(self):
        """Fails if the compositor crashed or broke a promise."""
        try:
            self.process.send_signal(signal.SIGTERM)
            status = self.process.wait()
        finally:
            for process in [self.process, *self.processes]:
                process.kill()
        assert status == 0, self.log()
        assert self.expect_broken_promises or 'promise broken' not in self.log(), self.log()

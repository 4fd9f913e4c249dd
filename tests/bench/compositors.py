# SPDX-License-Identifier: MIT
"""Starts Segue and its peers alike, and reads from the kernel what each has used."""
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from harness import BUILD, Client, Segue, eventually

WIDTH, HEIGHT = 1920, 1080
SIZE = f'{WIDTH}x{HEIGHT}'
FRAME_BYTES = WIDTH * HEIGHT * 4
PROBE = BUILD / 'tests/clients/probe'

PEER_COMMANDS = {
    'sway': ['sway', '--config', 'sway.conf'],
    'labwc': ['labwc', '--config-dir', '.'],
    'phoc': ['phoc', '--config', 'phoc.ini'],
    'weston': ['weston', '--no-config', '--backend=headless', '--renderer=pixman', '--shell=kiosk',
               f'--width={WIDTH}', f'--height={HEIGHT}', '--idle-time=0'],
}
PEER_FILES = {'sway.conf': 'xwayland disable\n', 'phoc.ini': '[core]\nxwayland=false\n'}
NAMES = ['segue', *PEER_COMMANDS]


class Metered:
    """For a class with a `process`, an `env`, `start` and `stop`."""

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.stop()

    def cpu_ms(self):
        """Over all threads, in the kernel too. The number is what clock_getcpuclockid gives."""
        return time.clock_gettime_ns(~self.process.pid << 3 | 2) / 1e6

    def _status(self, path, field):
        return sum(int(line.split()[1]) for line in path.read_text().splitlines() if field in line)

    def context_switches(self):
        return sum(self._status(path, 'ctxt_switches:')
                   for path in Path(f'/proc/{self.process.pid}/task').glob('*/status'))

    def anonymous_bytes(self):
        return self._status(Path(f'/proc/{self.process.pid}/status'), 'RssAnon:') * 1024

    def client(self, **options):
        return Client(self.start(PROBE, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **options))


class MeteredSegue(Metered, Segue):
    """With its home screen and its default configuration."""

    def __init__(self):
        super().__init__(size=SIZE, home=True)
        self.wait_for_focus('segue-home')


class Peer(Metered):
    def __init__(self, name):
        self.folder = Path(tempfile.mkdtemp(prefix=f'{name}-'))
        self.processes = []
        self.env = {
            'PATH': '/usr/local/bin:/usr/bin', 'LANG': 'C.UTF-8', 'HOME': str(self.folder),
            'XDG_RUNTIME_DIR': str(self.folder), 'WLR_BACKENDS': 'headless',
            'WLR_RENDERER': 'pixman', 'WLR_HEADLESS_OUTPUTS': '1', 'GSETTINGS_BACKEND': 'memory',
            'DBUS_SESSION_BUS_ADDRESS': 'disabled:',
        }
        for file, text in PEER_FILES.items():
            (self.folder / file).write_text(text)
        try:
            self.process = self.start(*PEER_COMMANDS[name], cwd=self.folder)
            self.env['WAYLAND_DISPLAY'] = eventually(self._display, f'{name} to start')
            if name != 'weston':
                resize = self.start('wlr-randr', '--output', 'HEADLESS-1', '--custom-mode', SIZE)
                assert resize.wait() == 0, self.log()
        except BaseException:
            self.stop()
            raise

    def log(self):
        return (self.folder / 'log').read_text(errors='replace')

    def _display(self):
        assert self.process.poll() is None, self.log()
        return next((path.name for path in self.folder.glob('wayland-?')), None)

    def start(self, *command, **options):
        with (self.folder / 'log').open('a') as log:
            defaults = {'env': self.env, 'stdout': log, 'stderr': log, 'text': True}
            process = subprocess.Popen(command, **(defaults | options))
        self.processes.append(process)
        return process

    def stop(self):
        for process in reversed(self.processes):
            process.kill()
            process.wait()
        shutil.rmtree(self.folder, ignore_errors=True)


def start(name):
    return MeteredSegue() if name == 'segue' else Peer(name)

# SPDX-License-Identifier: MIT
"""Plays Segue's built-in transitions in real time, between windows that repaint every frame."""
import contextlib
import itertools
import os
import time
import types
from dataclasses import dataclass

from compositors import HEIGHT, PROBE, SIZE, WIDTH
from harness import Client

LIVE = 'frames repaint'
SWIPE_STEPS = 30


@dataclass
class Cost:
    mean_ms: float
    median_ms: float
    slowest_ms: float


class Stage:
    """Each play_ method starts and ends with the task `front` in front, and yields its costs."""

    def __init__(self, segue, tasks, behind=LIVE):
        self.segue = segue
        self.client = segue.client()
        self.numbers = itertools.count()
        for number in range(tasks - 2):
            self.client.do(f'toplevel old{number} app-id=old{number} color=808040 {behind}')
        self.client.do(f'toplevel second app-id=second color=c06030 {LIVE}')
        segue.idle()
        self._start_activity('front', 'null', placement=0)
        segue.idle()

    def _start_activity(self, name, source, placement):
        self.client.do(
            f'toplevel {name} app-id=front color=3060c0 {LIVE} commit=off',
            f'send segue_activity_manager_v1 start_activity {name}.activity {name}.role '
            f'{source} {placement} 0', f'send {name} commit')

    def _acknowledge(self, name):
        self.client.do()
        serial = self.client.all('state', object=f'{name}.activity')[-1]['serial']
        self.client.do(f'send {name}.activity ack_state {serial}')

    def _measure(self, action, *arguments):
        """All that the compositor does from the request until rest, over the animated frames."""
        self.segue.call('stats', '--reset')
        started = self.segue.cpu_ms()
        action(*arguments)
        self.segue.idle()
        used = self.segue.cpu_ms() - started
        stats = self.segue.call('stats', '--json')
        assert stats['painted_frames'] > 0, 'nothing was animated'
        frames = stats['frame_cpu_ms']
        return Cost(used / stats['painted_frames'], frames['p50'], frames['max'])

    @contextlib.contextmanager
    def resting(self):
        """So that something else can be measured with the caches to itself."""
        self.client.do('set front frames=off')
        yield
        self.client.do('set front frames')

    def _leave_front(self, *words):
        self.segue.call(*words)
        self._acknowledge('front')

    def play_activity(self):
        name = f'next{next(self.numbers)}'

        def open_it():
            self._start_activity(name, 'front.activity', placement=1)
            self._acknowledge('front')

        yield 'activity-open', self._measure(open_it)
        yield 'activity-close', self._measure(self.client.do, f'destroy {name}')

    def play_task(self):
        def open_it():
            self.client.do(f'toplevel new app-id=new color=30a060 {LIVE}')
            self._acknowledge('front')

        yield 'task-open', self._measure(open_it)
        yield 'task-close', self._measure(self.client.do, 'destroy new')

    def play_switch(self):
        self._leave_front('focus', 'second')
        self.segue.idle()
        yield 'task-switch', self._measure(self.segue.call, 'focus', 'front')

    def play_dialog(self):
        def open_it():
            self.client.do(f'toplevel ask parent=front fixed=640x400 color=e0e0e0 {LIVE}')
            self._acknowledge('front')

        yield 'dialog-open', self._measure(open_it)
        yield 'dialog-close', self._measure(self.client.do, 'destroy ask')

    def play_home(self):
        yield 'to-home', self._measure(self._leave_front, 'home')
        yield 'from-home', self._measure(self.segue.call, 'focus', 'front')

    def play_split(self):
        yield 'change (split)', self._measure(self._leave_front, 'mode', 'front', 'split')
        self.segue.do('mode', 'front', 'fullscreen')

    def play_rotation(self):
        turn = ('output', 'set', 'HEADLESS-1', 'transform')
        yield 'change (rotation)', self._measure(self.segue.call, *turn, '90')
        self.segue.do(*turn, 'normal')

    def _client_over_lock(self):
        commands, events = self.segue.folder / 'commands', self.segue.folder / 'events'
        for path in commands, events:
            path.unlink(missing_ok=True)
            os.mkfifo(path)
        self.segue.call('spawn', '--over-lock', '--', 'sh', '-c', 'exec "$0" <"$1" >"$2"',
                        PROBE, commands, events)
        return Client(types.SimpleNamespace(stdin=commands.open('w'), stdout=events.open()))

    def play_lock(self):
        locker, caller = self.segue.client(), self._client_over_lock()
        locker.send(f'lock color=202830 {LIVE}')
        locker.wait('locked')
        self.segue.idle()
        yield 'occlude', self._measure(caller.do, f'toplevel call color=30a060 {LIVE}')
        yield 'unocclude', self._measure(caller.do, 'destroy call')
        yield 'unlock', self._measure(locker.do, 'unlock')
        caller.process.stdin.close()
        locker.kill()

    def _drag(self, start, end):
        for step in range(1, SWIPE_STEPS + 1):
            time.sleep(1 / 60)
            self.segue.call('touch', 'move', *(round(a + (b - a) * step / SWIPE_STEPS)
                                               for a, b in zip(start, end)))

    def play_recents(self):
        bar, held = (WIDTH // 2, HEIGHT - 4), (WIDTH // 2, HEIGHT * 2 // 3)

        def swipe():
            self.segue.call('touch', 'down', *bar)
            self._drag(bar, held)
            self._drag(held, held)
            self.segue.call('touch', 'up')

        def scroll():
            left, right = (WIDTH // 4, HEIGHT // 2), (WIDTH * 3 // 4, HEIGHT // 2)
            self.segue.call('touch', 'down', *left)
            self._drag(left, right)
            self.segue.call('touch', 'up')

        yield 'recents swipe', self._measure(swipe)
        yield 'overview scroll', self._measure(scroll)
        yield 'overview to app', self._measure(self.segue.call, 'back')


PLAYS = [name.removeprefix('play_') for name in vars(Stage) if name.startswith('play_')]


def first_frames_ms(segue):
    """The slowest frame of the first launch and of the first overview, with real icons."""
    segue.call('stats', '--reset')
    segue.call('launch', '--', 'foot')
    segue.wait_for_focus('foot')
    launch = segue.call('stats', '--json')['frame_cpu_ms']['max']
    segue.app('org.gtk.Demo4', '3060c0')
    segue.call('stats', '--reset')
    segue.do('recents')
    return launch, segue.call('stats', '--json')['frame_cpu_ms']['max']


def snapshot_peak(segue, surfaces):
    """Bytes held, and the cap, while a window made of that many full-screen surfaces closes."""
    client = segue.app('heavy', '3060c0')
    client.do(*(f'subsurface part{number} parent=heavy size={SIZE}'
                for number in range(surfaces - 1)))
    segue.call('animations', 'pause')
    client.do('unmap heavy')
    stats = segue.call('stats', '--json')
    return stats['snapshot_bytes'], stats['snapshot_cap_bytes']

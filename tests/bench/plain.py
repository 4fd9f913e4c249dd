# SPDX-License-Identifier: MIT
"""The measurements that run the same on every compositor."""
import re
import statistics
import subprocess
import tempfile
import time

from compositors import FRAME_BYTES, HEIGHT, WIDTH

FRAMES = 18
WARM_UP_FRAMES = 4
FRAME_PERIOD_S = 1 / 60


class Window:
    """One full-screen window, which fills two buffers in turn whenever it is told to draw."""

    def __init__(self, compositor):
        self.compositor = compositor
        self.client = compositor.client()
        self.client.send('toplevel plain fullscreen repaint color=3060c0')
        self.client.wait('configure', width=WIDTH, height=HEIGHT)
        # Else a headless output "scans out" the buffer for nothing, as no real screen would.
        self.client.do('subsurface dot parent=plain size=1x1')
        # Long enough for any compositor's opening animation.
        self._draw(3 * FRAMES)

    def _draw(self, frames):
        """Returns the compositor's processor time for each."""
        self.client.send('set plain frames')
        for _ in range(WARM_UP_FRAMES):
            first = self.client.wait('frame')['count']
        started = self.compositor.cpu_ms()
        self.client.wait('frame', count=first + frames)
        # Frames that were drawn while this process waited its turn are in the time as well.
        used = self.compositor.cpu_ms() - started
        self.client.do('set plain frames=off')
        return used / max(frames, self.client.all('frame')[-1]['count'] - first - 1)

    def frame_ms(self):
        return self._draw(FRAMES)


def memcpy_ms():
    """At the pace of frames, so that the caches are as cold as a compositor finds them."""
    source, target = memoryview(bytearray(b'x' * FRAME_BYTES)), memoryview(bytearray(FRAME_BYTES))
    times = []
    for _ in range(FRAMES // 2):
        time.sleep(FRAME_PERIOD_S)
        started = time.thread_time_ns()
        target[:] = source
        times.append((time.thread_time_ns() - started) / 1e6)
    return statistics.median(times)


def wake_ups(compositors, seconds):
    time.sleep(1)
    before = {name: compositor.context_switches() for name, compositor in compositors.items()}
    time.sleep(seconds)
    return {name: compositor.context_switches() - before[name]
            for name, compositor in compositors.items()}


def focus_delay_ms(compositor, settle):
    """From a new window's first buffer to its keyboard focus, by libwayland's own time stamps."""
    with tempfile.TemporaryFile('w+') as trace:
        client = compositor.client(env=compositor.env | {'WAYLAND_DEBUG': 'client'}, stderr=trace)
        client.send('toplevel new fullscreen')
        client.wait('keyboard_enter')
        settle()
        client.kill()
        trace.seek(0)
        text = trace.read()
    settle()
    attach, enter = (float(re.search(rf'\[ *([\d.]+)\].*{message}\(', text)[1])
                     for message in (r'wl_surface.\d+\.attach', r'wl_keyboard.\d+\.enter'))
    return enter - attach


def plug_keyboard(compositor):
    """A headless seat has no keyboard. This one lasts until the process that is returned ends."""
    return compositor.start('wtype', '-k', 'Shift_L', '-', stdin=subprocess.PIPE)

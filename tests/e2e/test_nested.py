# SPDX-License-Identifier: MIT
"""Segue in a window: on Xvfb, driven by xdotool, and inside headless sway."""
import ctypes
import io
import json
import os
import re
import signal
import subprocess
import tempfile
from pathlib import Path

import pytest
from PIL import Image, ImageGrab

from harness import PATIENCE, count_pixels, eventually

RED, BLUE = '#cc2222', '#2244cc'
QUICK = '[general]\nxwayland = false\n[animation]\nscale = 0.1\n[gestures]\nbar = false\n'
BTN_LEFT = 0x110
KEY_CODES = {'Tab': 15, 'h': 35}


class Host:
    env: dict

    def run(self, *command, **options):
        return subprocess.run([str(word) for word in command], env=os.environ | self.env,
                              check=True, stdout=subprocess.PIPE, timeout=PATIENCE,
                              **({'text': True} | options)).stdout

    def stop(self):
        self.process.terminate()
        self.process.wait(PATIENCE)


class Xvfb(Host):
    def __init__(self, folder):
        self.process = subprocess.Popen(
            ['Xvfb', '-displayfd', '1', '-screen', '0', '640x480x24', '-nolisten', 'tcp',
             '-noreset', '-extension', 'GLX'], stdout=subprocess.PIPE, text=True)
        with self.process.stdout:
            self.env = {'DISPLAY': f':{int(self.process.stdout.readline())}'}

    def window(self):
        tree = self.run('xwininfo', '-root', '-children')
        return int(re.search(r'^ +(0x\w+) ', tree, re.MULTILINE)[1], 16)

    def title(self):
        return self.run('xdotool', 'getwindowname', self.window()).strip()

    def screenshot(self):
        return ImageGrab.grab(xdisplay=self.env['DISPLAY'])

    def resize(self, width, height):
        self.run('xdotool', 'windowsize', self.window(), width, height)

    def click(self, x, y):
        self.run('xdotool', 'mousemove', x, y, 'click', 1)

    def press(self, *chord):
        self.run('xdotool', 'windowfocus', self.window(), 'key', '+'.join(chord))

    def hide(self):
        self.run('xdotool', 'windowunmap', '--sync', self.window())

    def show(self):
        self.run('xdotool', 'windowmap', '--sync', self.window())

    def close(self):
        """Sends WM_DELETE_WINDOW, as a window manager would; xdotool cannot without one."""
        xlib = ctypes.CDLL('libX11.so.6')
        xlib.XOpenDisplay.restype = ctypes.c_void_p
        display = ctypes.c_void_p(xlib.XOpenDisplay(self.env['DISPLAY'].encode()))
        protocols, delete = (xlib.XInternAtom(display, name, False)
                             for name in (b'WM_PROTOCOLS', b'WM_DELETE_WINDOW'))
        client_message, window = 33, self.window()
        event = (ctypes.c_long * 24)(client_message, 0, 0, 0, window, protocols, 32, delete)
        xlib.XSendEvent(display, ctypes.c_ulong(window), False, ctypes.c_long(0), event)
        xlib.XCloseDisplay(display)


class Sway(Host):
    WINDOW = '[app_id="^segue$"]'

    def __init__(self, folder):
        (folder / 'config').write_text(
            'xwayland disable\nswaybg_command -\noutput * mode 640x480\n'
            'for_window [app_id=".*"] floating enable, border none, move position 0 0\n')
        self.env = {'XDG_RUNTIME_DIR': str(folder), 'SWAYSOCK': str(folder / 'ipc')}
        self.process = subprocess.Popen(
            ['sway', '-c', folder / 'config'],
            env={'PATH': os.environ['PATH'], 'WLR_BACKENDS': 'headless', 'WLR_RENDERER': 'pixman',
                 **self.env})
        eventually((folder / 'ipc').exists, 'sway')
        self.run('swaymsg', 'nop')
        self.env['WAYLAND_DISPLAY'] = str(folder / 'wayland-1')
        # The seat has a keyboard only while some wtype runs.
        self.keyboard = subprocess.Popen(['wtype', '-s', '1000000'], env=os.environ | self.env)
        eventually(lambda: 'keyboard' in self.run('swaymsg', '-t', 'get_inputs'), 'a keyboard')

    def stop(self):
        self.keyboard.kill()
        self.keyboard.wait()
        super().stop()

    def title(self):
        def nodes(node):
            yield node
            for child in node['nodes'] + node['floating_nodes']:
                yield from nodes(child)

        tree = json.loads(self.run('swaymsg', '-t', 'get_tree'))
        return next(node['name'] for node in nodes(tree) if node.get('app_id') == 'segue')

    def screenshot(self):
        return Image.open(io.BytesIO(self.run('grim', '-t', 'ppm', '-', text=False)))

    def resize(self, width, height):
        self.run('swaymsg', f'{self.WINDOW} resize set {width} {height}, move position 0 0')

    def press(self, *chord):
        """Only key codes cross into the window, and wtype numbers keys in the order it meets them.

        So it first releases as many other keys as it takes to reach the right code.
        """
        *modifiers, key = chord
        padding = [word for code in range(1, KEY_CODES[key])
                   for word in ('-p', f'U{0x100 + code:x}')]
        self.run('wtype', *padding, *[word for name in modifiers for word in ('-M', name)],
                 '-k', key, *[word for name in modifiers for word in ('-m', name)])

    def hide(self):
        self.run('swaymsg', 'workspace 2')

    def show(self):
        self.run('swaymsg', 'workspace 1')

    def close(self):
        self.run('swaymsg', f'{self.WINDOW} kill')


@pytest.fixture(params=[Xvfb, Sway])
def host(request):
    with tempfile.TemporaryDirectory() as folder:
        host = request.param(Path(folder))
        yield host
        host.stop()


def nest(start, host, **options):
    display = {key: value for key, value in host.env.items() if key.endswith('DISPLAY')}
    return start(config=QUICK, env={'WLR_BACKENDS': None, 'WLR_RENDERER': None, **display},
                 **options)


def wait_for_window(host, color, width, height):
    eventually(lambda: count_pixels(host.screenshot().crop((0, 0, width, height)), color) ==
               width * height, f'a {width}x{height} window in {color}')


def test_a_window_that_is_used_resized_hidden_and_closed(host, start):
    segue = nest(start, host, size='400x300')
    a, b = segue.app('A', RED), segue.app('B', BLUE, 'frames')
    wait_for_window(host, BLUE, 400, 300)
    assert count_pixels(host.screenshot(), BLUE) == 400 * 300 and host.title() == 'Segue'

    host.press('h')
    b.wait('key', text='h')
    host.press('alt', 'Tab')
    segue.wait_for_focus('A')
    wait_for_window(host, RED, 400, 300)
    host.press('alt', 'h')
    a.wait('keyboard_leave')
    segue.do('focus', 'B')
    assert (a.typed(), b.typed()) == ('', 'h')

    segue.do('output', 'set', segue.call('output')[0]['name'], 'scale', 2)
    # One at a time: a size that crosses the host's next request on the wire overrules it.
    for width in (440, 500):
        host.resize(width, 360)
        b.wait('configure', width=width // 2, height=180)
        wait_for_window(host, BLUE, width, 360)
    if isinstance(host, Xvfb):
        host.click(100, 60)
        assert b.wait('pointer_enter')['window'] == 'B'
        b.wait('pointer_button', button=BTN_LEFT)
        place = b.all('pointer_motion') or b.all('pointer_enter')
        assert (place[-1]['x'], place[-1]['y']) == pytest.approx((50, 30), abs=0.1)

    host.hide()
    b.do()
    for _ in range(2):
        b.wait('frame')
    segue.do('focus', 'A')
    segue.call('type', 'x')
    assert a.typed() == 'x' and count_pixels(segue.screenshot(), RED) > 0.99 * 500 * 360
    b.send(f'lock color={BLUE}')
    b.wait('locked')
    b.do('unlock')
    segue.do('output', 'set', segue.call('output')[0]['name'], 'scale', 1)
    host.show()
    wait_for_window(host, RED, 500, 360)

    host.close()
    assert segue.process.wait(PATIENCE) == 0


def test_ends_cleanly_when_the_desktop_does(host, start):
    segue = nest(start, host, size='200x150')
    segue.app('A', RED, 'frames')
    wait_for_window(host, RED, 200, 150)
    host.process.send_signal(signal.SIGTERM)
    assert segue.process.wait(PATIENCE) == 0


def test_takes_the_first_size_that_a_host_gives_and_opens_more_windows(start):
    outer = start(config=QUICK, size='500x400')
    display = f'{outer.folder}/{outer.env["WAYLAND_DISPLAY"]}'
    inner = start(config=QUICK, size=None, env={'WLR_BACKENDS': None, 'WAYLAND_DISPLAY': display})
    app = inner.app('A', RED)
    eventually(lambda: count_pixels(outer.screenshot(), RED) == 500 * 400, 'the app to fill both')
    outer.tap(120, 80)
    touch = app.wait('touch_down')
    assert (touch['x'], touch['y']) == pytest.approx((120, 80), abs=0.1)

    # Closing one of two windows moves its task, and only closing the last quits.
    inner.call('output', 'add', '300x200')
    inner.do('move', 'A', 'WL-2')
    eventually(lambda: len(outer.containers('task', app_id='segue')) == 2, 'the second window')
    outer.call('close', 'segue')
    eventually(lambda: len(inner.call('output')) == 1, 'the window to close')
    outer.wait_for_pixel(RED, 499, 0)
    inner.wait_for_focus('A')
    outer.call('close', 'segue')
    assert inner.process.wait(PATIENCE) == 0

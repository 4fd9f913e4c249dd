# SPDX-License-Identifier: MIT
"""X11 apps through Xwayland, judged by the pixels and by the events that each window gets."""
import contextlib
import os
import random
import signal
from pathlib import Path

import pytest
from Xlib import X, XK, Xutil, display, error, protocol

from harness import BUILD, Refused, count_pixels, eventually, near
from mouse import Mouse

RED, GREEN, BLUE, YELLOW = 'cc0000', '00cc00', '0000cc', 'cccc00'

pytestmark = pytest.mark.skipif(
    '-DSEGUE_HAS_XWAYLAND=1' not in (BUILD / 'compile_commands.json').read_text(),
    reason='built without Xwayland')


def ask_for_display(segue):
    """What a program that Segue starts is told."""
    answer = segue.folder / 'display'
    answer.unlink(missing_ok=True)
    segue.call('launch', '--', 'sh', '-c', f'echo "$DISPLAY" > {answer}')
    line = eventually(lambda: answer.exists() and answer.read_text(), 'DISPLAY')
    with contextlib.suppress(Refused):
        segue.do('close', 'sh')
    segue.env['DISPLAY'] = line.strip()
    return line.strip()


def xwayland_pids(segue):
    """It is nobody's child, but it has this compositor's environment."""
    def is_ours(process):
        try:
            return (process / 'comm').read_text() == 'Xwayland\n' and \
                f'HOME={segue.folder}\0'.encode() in (process / 'environ').read_bytes()
        except OSError:
            return False
    return [int(process.name) for process in Path('/proc').glob('[0-9]*') if is_ours(process)]


def bounds_of(segue, app_id):
    [window] = segue.containers('window', app_id=app_id)
    return tuple(window['bounds'][key] for key in ('x', 'y', 'width', 'height'))


class App:
    """One X11 connection. Its windows are plain colours, which the server paints."""

    def __init__(self, segue):
        self.segue = segue
        self.x = display.Display(f'unix/{segue.env.get("DISPLAY") or ask_for_display(segue)}')
        self.root = self.x.screen().root
        self.events = []

    def create(self, color, box=(0, 0, 300, 200), **attributes):
        return self.root.create_window(
            *box, 0, X.CopyFromParent, background_pixel=int(color, 16),
            event_mask=X.KeyPressMask | X.ButtonPressMask | X.StructureNotifyMask, **attributes)

    def open(self, name, color, parent=None, hints=None, sizes=None):
        window = self.create(color)
        window.set_wm_class(name.lower(), name)
        window.set_wm_name(f'{name} title')
        window.set_wm_protocols([self.x.get_atom('WM_DELETE_WINDOW')])
        if parent:
            window.set_wm_transient_for(parent)
        if hints:
            window.set_wm_hints(**hints)
        if sizes:
            window.set_wm_normal_hints(**sizes)
        window.map()
        self.x.sync()
        self.segue.wait_for_focus(name)
        return window

    def popup(self, color, box):
        window = self.create(color, box, override_redirect=True)
        window.map()
        self.x.sync()
        return window

    def ask(self, window, message, *values):
        self.root.send_event(protocol.event.ClientMessage(
            window=window, client_type=self.x.get_atom(message),
            data=(32, [*values, 0, 0, 0, 0, 0][:5])), event_mask=X.SubstructureRedirectMask)
        self.x.sync()

    def got(self, kind, window):
        self.x.sync()
        while self.x.pending_events():
            self.events.append(self.x.next_event())
        return [event for event in self.events if event.type == kind and event.window == window]

    def typed(self, window):
        return ''.join(XK.keysym_to_string(self.x.keycode_to_keysym(event.detail, 0))
                       for event in self.got(X.KeyPress, window))

    def wait_for_keys(self, window, text):
        eventually(lambda: len(self.typed(window)) >= len(text), f'the keys {text}')
        assert self.typed(window) == text

    def box(self, window):
        geometry = window.get_geometry()
        return geometry.x, geometry.y, geometry.width, geometry.height

    def set_title(self, window, title):
        window.change_property(
            self.x.get_atom('_NET_WM_NAME'), self.x.get_atom('UTF8_STRING'), 8, title)
        self.x.sync()

    def wait_for_the_compositor(self, window):
        """It handles X11 events in order, so a new title shows that it has seen all before."""
        title = f'after {self.x.display.request_serial}'
        self.set_title(window, title.encode())
        eventually(lambda: self.segue.containers('window', title=title), 'the title')
        self.segue.idle()


def test_x11_windows_are_activities_and_only_the_one_in_front_gets_keys(segue):
    assert ask_for_display(segue) and not xwayland_pids(segue), 'it starts on demand'
    wayland = segue.app('W', BLUE)
    wayland.do('globals')
    assert 'xwayland_shell_v1' not in wayland.all('globals')[0]['globals']
    app = App(segue)
    events = segue.events()
    first = app.open('First', RED)
    events.wait('transition', type='open', state='animating')
    assert segue.focused()['title'] == 'First title'
    assert app.box(first) == (0, 0, 800, 600)
    assert count_pixels(segue.screenshot(), RED) > 800 * 595
    segue.call('type', 'one')
    app.wait_for_keys(first, 'one')

    second = app.open('Second', GREEN)
    for name, letter in zip(['First', 'Second', 'W'] * 3, 'abcdefghi'):
        segue.call('focus', name)
        segue.call('type', letter)
        segue.idle()
    app.wait_for_keys(first, 'oneadg')
    app.wait_for_keys(second, 'beh')
    assert wayland.typed() == 'cfi'

    app.ask(first, '_NET_ACTIVE_WINDOW')
    app.wait_for_the_compositor(first)
    assert segue.focused()['app_id'] == 'W', 'a hidden app cannot take the focus'
    segue.do('focus', 'Second')
    app.ask(first, '_NET_ACTIVE_WINDOW')
    segue.wait_for_focus('First')

    # A window that takes no input must not leave the keys with the one that it hides.
    app.open('Deaf', YELLOW, hints={'flags': Xutil.InputHint, 'input': 0})
    segue.do('focus', 'First')
    segue.do('focus', 'Deaf')
    segue.call('type', 'deaf')
    segue.do('focus', 'First')
    locker = segue.probe('lock color=404040')
    segue.idle()
    segue.call('type', 'secret')
    assert locker.typed() == 'secret'
    assert count_pixels(segue.screenshot(), RED) == 0
    locker.do('unlock')
    segue.call('type', 'z')
    app.wait_for_keys(first, 'oneadgz')
    assert app.typed(second) == 'beh'

    segue.call('close', 'First')
    [request] = eventually(lambda: app.got(X.ClientMessage, first), 'the request to close')
    assert request.data[1][0] == app.x.get_atom('WM_DELETE_WINDOW')
    app.x.close()
    segue.wait_for_focus('W')


def test_menus_and_dialogs_are_where_the_app_put_them(segue):
    segue.probe('layer bar layer=top anchor=top,left,right size=0x40 zone=40 color=ffffff')
    app = App(segue)
    mouse = Mouse(segue)
    hidden = app.open('Hidden', YELLOW)
    segue.app('W', BLUE)
    main = app.open('Main', RED)
    assert app.box(main) == (0, 40, 800, 560)

    menu = app.popup(GREEN, (100, 140, 120, 80))
    segue.wait_for_pixel(GREEN, 100, 140)
    frame = segue.screenshot()
    assert count_pixels(frame, GREEN) == 120 * 80 and near(frame.getpixel((219, 219)), GREEN)
    mouse.click(110, 160)
    [click] = eventually(lambda: app.got(X.ButtonPress, menu), 'a click on the menu')
    assert (click.event_x, click.event_y) == (10, 20)
    menu.configure(x=300)
    app.x.sync()
    segue.wait_for_pixel(GREEN, 419, 140)

    # Its grab would keep the keys from the next X11 window.
    assert menu.grab_keyboard(False, X.GrabModeAsync, X.GrabModeAsync, X.CurrentTime) == 0
    segue.call('focus', 'Hidden')
    segue.do('type', 'k')
    app.wait_for_keys(hidden, 'k')
    assert app.got(X.UnmapNotify, menu)

    segue.do('focus', 'Main')
    dialog = app.open('Dialog', GREEN, parent=main)
    [task] = segue.containers('task', app_id='Main')
    assert [activity['translucent'] for activity in task['children']] == [False, True]
    assert app.box(dialog) == (250, 220, 300, 200)
    frame = segue.screenshot()
    assert near(frame.getpixel((250, 220)), GREEN) and near(frame.getpixel((249, 219)), '660000')
    dialog.configure(x=0, y=0, width=400)
    eventually(lambda: app.box(dialog) == (200, 220, 400, 200), 'the dialog to grow')
    segue.wait_for_pixel(GREEN, 200, 220)
    dialog.unmap()
    app.x.sync()
    segue.wait_for_focus('Main')

    # The X server must have the hidden window below, or that would get the click.
    segue.do('focus', 'W')
    segue.do('mode', 'W', 'split')
    x, y, width, _ = box = bounds_of(segue, 'Main')
    assert width == 396 and app.box(main) == box
    mouse.click(x + 50, y + 60)
    [click] = eventually(lambda: app.got(X.ButtonPress, main), 'a click on the window')
    assert (click.event_x, click.event_y) == (50, 60) and not app.got(X.ButtonPress, hidden)
    app.popup(GREEN, (340, 140, 120, 80))
    eventually(lambda: count_pixels(segue.screenshot(), GREEN) == 120 * 80, 'a whole menu')

    segue.do('mode', 'Main', 'fullscreen')
    app.ask(main, '_NET_WM_STATE', 1, app.x.get_atom('_NET_WM_STATE_FULLSCREEN'))
    eventually(lambda: app.box(main) == (0, 0, 800, 600), 'the whole display')
    segue.do('mode', 'Hidden', 'freeform')
    x, y, width, _ = box = bounds_of(segue, 'Hidden')
    assert width < 800 and app.box(hidden) == box
    segue.wait_for_pixel(YELLOW, x + 20, y + 20)

    fixed = app.open('Fixed', GREEN, sizes={
        'flags': Xutil.PMinSize | Xutil.PMaxSize,
        'min_width': 300, 'max_width': 300, 'min_height': 200, 'max_height': 200})
    assert app.box(fixed) == (250, 220, 300, 200)


def test_a_program_with_only_an_unmanaged_window_is_an_overlay(segue):
    wayland = segue.app('W', BLUE)
    app = App(segue)
    bar = app.popup(GREEN, (0, 10, 800, 30))
    segue.wait_for_pixel(GREEN, 799, 39)
    assert bar.grab_keyboard(False, X.GrabModeAsync, X.GrabModeAsync, X.CurrentTime) == 0
    segue.call('type', 'run')
    app.wait_for_keys(bar, 'run')
    locker = segue.probe('lock color=404040')
    segue.idle()
    assert count_pixels(segue.screenshot(), GREEN) == 0
    locker.do('unlock')
    app.x.close()
    segue.wait_for_pixel(BLUE, 799, 39)
    segue.do('type', 'w')
    assert wayland.typed() == 'w'


def test_windows_follow_their_output_and_outlive_it(segue):
    app = App(segue)
    segue.do('output', 'add', '400x300')
    segue.tap(1000, 150)
    bar = app.popup(BLUE, (800, 0, 400, 20))
    segue.wait_for_pixel(BLUE, 1000, 10)
    segue.tap(1000, 150)
    window = app.open('Far', RED)
    assert app.box(window) == (800, 0, 400, 300)
    menu = app.popup(GREEN, (900, 100, 50, 50))
    segue.wait_for_pixel(GREEN, 900, 100)
    segue.tap(910, 120)
    [tap] = eventually(lambda: app.got(X.ButtonPress, menu), 'a tap on the menu')
    assert (tap.event_x, tap.event_y) == pytest.approx((10, 20), abs=1)

    segue.do('output', 'remove', 'HEADLESS-2')
    segue.do('focus', 'Far')
    eventually(lambda: app.box(window) == (0, 0, 800, 600), 'the window to move')
    bar.configure(x=0)
    app.x.sync()
    segue.wait_for_pixel(BLUE, 200, 10)


def test_copy_and_paste_between_wayland_and_x11(segue):
    def x_paste(selection):
        return segue.run('xclip', '-o', '-selection', selection, check=False).stdout

    def wayland_paste(*options):
        return segue.run('wl-paste', '-n', *options, check=False).stdout

    ask_for_display(segue)
    segue.app('W', BLUE)
    segue.ctl('launch', '--', 'xterm', '-bg', f'#{RED}', '-e', 'sleep', '600')
    segue.wait_for_focus('XTerm')
    assert len(segue.containers('task', home=False)) == 2, 'it took over the launch'
    long_text = 'größer als ein Stück ' * 20000
    for selection, options in ('clipboard', []), ('primary', ['-p']):
        segue.start('wl-copy', '-f', *options, f'from Wayland to the {selection}')
        eventually(lambda: x_paste(selection) == f'from Wayland to the {selection}', selection)
        (segue.folder / selection).write_text(selection + long_text)
        segue.start('xclip', '-quiet', '-selection', selection, segue.folder / selection)
        eventually(lambda: wayland_paste(*options) == selection + long_text, selection)

    segue.start('wl-copy', '-f', 'private')
    eventually(lambda: x_paste('clipboard') == 'private', 'the copy')
    segue.do('focus', 'W')
    eventually(lambda: x_paste('clipboard') == '', 'X11 to lose the clipboard with the focus')


def test_keys_and_focus_do_not_overtake_each_other_in_xwayland(start):
    segue = start(config='[animation]\nscale = 0\n')
    wayland = segue.app('W', BLUE)
    app = App(segue)
    windows = {'First': app.open('First', RED), 'Second': app.open('Second', GREEN)}
    due = {'First': '', 'Second': '', 'W': ''}
    dice = random.Random(1)
    for letter in 'abcdefghij' * 50:
        name, text = dice.choice(list(due)), letter * dice.choice([1, 5, 20])
        segue.do('focus', name)
        segue.call('type', text)
        due[name] += text
    for name, window in windows.items():
        app.wait_for_keys(window, due[name])
    assert wayland.typed() == due['W']


def test_a_frozen_xwayland_holds_up_only_its_own_keys(segue):
    wayland = segue.app('W', BLUE)
    app = App(segue)
    second, first = app.open('Second', GREEN), app.open('First', RED)
    app.wait_for_the_compositor(first)
    [xwayland] = xwayland_pids(segue)
    events = segue.events()
    os.kill(xwayland, signal.SIGSTOP)
    try:
        segue.call('type', 'one')
        segue.do('focus', 'W')
        segue.call('type', 'w')
        assert wayland.typed() == 'w'

        segue.call('focus', 'Second')
        eventually(lambda: segue.focused().get('app_id') == 'Second', 'the focus')
        segue.call('animations', 'pause')
        segue.call('type', 'x')
        segue.step(5000)
        assert 'Keys wait until Xwayland has taken the focus' in events.wait('anr')['report']
        segue.call('type', 'secret')
        segue.call('animations', 'resume')
        segue.do('focus', 'W')
        assert wayland.typed() == 'w' and 'Xwayland does not answer' in segue.log()

        segue.call('focus', 'Second')
        eventually(lambda: segue.focused().get('app_id') == 'Second', 'the focus')
        segue.call('animations', 'pause')
        segue.call('type', 'two')
        assert segue.dump()['focus']['waiting_keys'] == 6
    finally:
        os.kill(xwayland, signal.SIGCONT)
    app.wait_for_keys(second, 'two')
    assert app.typed(first) == 'one'


def test_no_x11_app_takes_the_session_down(segue):
    wayland = segue.app('W', BLUE)
    app = App(segue)
    window = app.open('Main', RED)

    app.x.grab_server()
    app.wait_for_the_compositor(window)
    app.x.ungrab_server()
    app.set_title(window, b'\xff\n' + b'x' * 5000)
    title = eventually(lambda: 'xxx' in (title := segue.focused()['title']) and title)
    assert title.startswith('\ufffd\ufffd') and len(title.encode()) <= 1024

    greedy = App(segue)
    windows = [greedy.create(GREEN) for _ in range(1024)]
    greedy.x.sync()
    app.wait_for_the_compositor(window)
    assert greedy.box(windows[-1])
    greedy.create(GREEN)
    with pytest.raises(error.ConnectionClosedError):
        eventually(lambda: greedy.x.sync(), 'the greedy app to be cut off')
    assert 'at most 1024 windows' in segue.log()
    segue.call('type', 'on')
    app.wait_for_keys(window, 'on')

    [xwayland] = xwayland_pids(segue)
    os.kill(xwayland, signal.SIGKILL)
    segue.wait_for_focus('W')
    segue.call('type', 'w')
    assert wayland.typed() == 'w'
    ask_for_display(segue)
    App(segue).open('Again', GREEN)
    assert near(segue.pixel(), GREEN)

    segue.config.write_text('[general]\nxwayland = false\n')
    segue.do('reload')
    segue.wait_for_focus('W')
    eventually(lambda: not xwayland_pids(segue), 'Xwayland to end')
    assert ask_for_display(segue) == ''

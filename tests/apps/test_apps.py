# SPDX-License-Identifier: MIT
"""Terminals, toolkits and a video player, as Debian ships them."""
from pathlib import Path

import pytest

from desk import ECHO_TO_TITLE
from harness import eventually
from keyboard import CTRL


def typing_a_line(desk):
    def check():
        word = next(desk.words)
        desk.segue.call('type', f'{word}\n')
        eventually(lambda: desk.segue.focused().get('title') == word, f'{word} in the title')
    return check


def test_foot(desk):
    desk.launch('foot', 'foot', 'sh', '-c', ECHO_TO_TITLE)
    desk.check_navigation(typing_a_line(desk))
    desk.check_close()


def test_xterm(desk):
    def hold_ctrl_and_press():
        desk.keyboard.hold(CTRL)
        desk.mouse.press()
        desk.keyboard.hold(0)

    desk.launch('XTerm', 'xterm', '-fa', 'DejaVu Sans Mono', '-e', 'sh', '-c', ECHO_TO_TITLE)
    desk.check_navigation(typing_a_line(desk))
    desk.check_menu(600, 300, hold_ctrl_and_press, desk.mouse.release)
    desk.check_close()


@pytest.mark.parametrize('backend', ['wayland', 'x11'])
def test_gtk4_widget_factory(desk, backend):
    desk.launch('gtk4-widget-factory', 'env', f'GDK_BACKEND={backend}', 'gtk4-widget-factory')
    desk.check_navigation(desk.check_typing_by_clipboard)
    desk.check_menu(200, 90, box=(204, 130, 290, 220))
    desk.check_dialog('F1')
    desk.check_close()


@pytest.mark.parametrize('platform', ['wayland', 'xcb'])
def test_qt6_notepad(desk, platform):
    [notepad] = Path('/usr/lib').glob('*/qt6/examples/widgets/tutorials/notepad/bin/notepad')
    desk.launch('notepad', 'env', f'QT_QPA_PLATFORM={platform}', notepad)
    desk.mouse.click(600, 400)
    desk.check_navigation(desk.check_typing_by_clipboard)
    desk.check_menu(600, 400)
    desk.check_dialog('o', CTRL)
    desk.check_close()


def test_mpv(desk):
    def check_typing():
        before = desk.segue.focused()['title']
        desk.segue.call('type', 't')
        eventually(lambda: desk.segue.focused().get('title') != before, 'the key to arrive')

    def picture():
        return desk.segue.screenshot().tobytes()

    keys = desk.folder / 'input.conf'
    keys.write_text('t cycle-values title one two\n')
    desk.launch('mpv', 'mpv', '--no-config', '--quiet', '--no-audio', '--vo=wlshm',
                f'--input-conf={keys}', '--title=start',
                'av://lavfi:testsrc=size=320x180:rate=5')
    desk.check_navigation(check_typing)
    still = picture()
    eventually(lambda: picture() != still, 'the film to play on')
    desk.segue.probe('layer bar layer=top anchor=top,left,right size=0x40 zone=40')
    eventually(lambda: desk.bounds()['y'] == 40, 'room for the bar')
    desk.segue.call('type', 'f')
    eventually(lambda: desk.bounds()['y'] == 0, 'the whole display')
    desk.check_close()

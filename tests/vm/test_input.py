# SPDX-License-Identifier: MIT
"""Emulated keyboards, pointers, touchscreens and touchpads, through the kernel and libinput."""
import json

import pytest

from harness import count_pixels, eventually, near
from machine import USER

QUICK = '[animation]\nscale = 0.2\n'
RED, BLUE = '#cc2222', '#2244cc'
KEY_ENTER, BTN_LEFT, BTN_RIGHT = 28, 0x110, 0x111
SWIPE_UP = [(400, y) for y in range(595, 150, -40)]
# It prints each line that it reads in green, and keeps it.
ECHO = r'while read -r line; do printf "\033[48;2;0;255;0m %s \033[m\n" "$line"; ' \
       'echo "$line" >>~/typed; done'


def position(event):
    return pytest.approx((event['x'], event['y']), abs=1.5)


def test_typing_in_foot_and_swiping_home(machine, start, keep, renderer):
    segue = start(renderer, home=True)
    assert segue.run('id', '-u') == f'{USER}\n' != '0\n'
    segue.run('test', '-e', '/dev/input/event1', '-a', '!', '-r', '/dev/input/event1')
    assert machine.shell('ls /sys/class/net') == 'lo\n'
    for proof in ['Using atomic DRM interface', 'Adding QEMU Virtio Keyboard']:
        assert proof in segue.log()
    segue.wait_for_focus('segue-home')

    segue.call('launch', '--', 'foot', '-o', f'colors.background={BLUE[1:]}', 'sh', '-c', ECHO)
    segue.wait_for_focus('foot')
    machine.type('Hello from KMS\n')
    keep('foot', machine.wait_for_screen(lambda screen: count_pixels(screen, '#00ff00') > 500,
                                         'the typed line'))
    assert eventually(lambda: segue.run('sh', '-c', 'cat ~/typed || true')) == 'Hello from KMS\n'

    machine.touch(*SWIPE_UP)
    keep('swiping', machine.wait_for_screen(
        lambda screen: 0.05 < count_pixels(screen, BLUE) / (800 * 600) < 0.6, 'a shrunken foot'))
    # With the clock held, the finger cannot be too slow and ask for the overview.
    segue.call('animations', 'pause')
    machine.touch((400, 100), (400, 20))
    machine.lift()
    segue.wait_for_log('recents ending')
    segue.call('animations', 'resume')
    segue.wait_for_focus('segue-home')
    keep('home', machine.wait_for_screen(
        lambda screen: count_pixels(screen, BLUE, 0) < 100 and len(screen.getcolors(10**6)) > 1000,
        'the home screen'))
    machine.press('meta_l', 'tab')
    segue.wait_for_focus('foot')
    machine.wait_for_pixel(BLUE)
    assert segue.stats()['failed_frames'] == 0


def test_pointer_touch_and_cursor(machine, start, keep, renderer):
    segue = start(renderer, config=QUICK, env={'WLR_NO_HARDWARE_CURSORS': '1'})
    app = segue.app('A', RED)

    def shows_cursor(screen):
        return count_pixels(screen.crop((190, 140, 240, 190)), RED) < 50 * 50

    assert not shows_cursor(machine.wait_for_pixel(RED))
    machine.point(200, 150)
    assert position(app.wait('pointer_enter')) == (200, 150)
    machine.click()
    app.wait('pointer_button', button=BTN_LEFT, pressed=True)
    app.wait('pointer_button', button=BTN_LEFT, pressed=False)
    machine.click('wheel-down')
    assert app.wait('pointer_axis')['value'] > 0
    keep('cursor', machine.wait_for_screen(shows_cursor, 'the cursor'))

    machine.touch((600, 450))
    machine.lift()
    assert position(app.wait('touch_down')) == (600, 450)
    machine.wait_for_screen(lambda screen: not shows_cursor(screen), 'the cursor to hide')
    machine.point(201, 150)
    machine.wait_for_screen(shows_cursor, 'the cursor to return')

    # Wherever a marker appears on the panel, a finger there must reach it.
    app.do(f'subsurface marker parent=A at=40,60 size=40x40 color={BLUE}', 'draw A')
    for transform, scale, spot in [('90', 1, (80, 540)), ('180', 2, (680, 440)),
                                   ('270', 1.5, (680, 90)), ('flipped', 1.25, (725, 100))]:
        segue.do('output', 'set', 'Virtual-1', 'transform', transform, 'scale', scale)
        keep(transform, machine.wait_for_pixel(BLUE, *spot))
        machine.touch(spot)
        machine.lift()
        event = app.wait('touch_down')
        assert (event['window'], position(event)) == ('marker', (20, 20))


def test_layouts_and_an_unplugged_keyboard(machine, start):
    segue = start('pixman', config=f'{QUICK}[keyboard]\nlayout = de\n')
    app = segue.app('A', RED)
    machine.type('Yz')
    app.wait('key', text='y', pressed=False)
    assert app.typed() == 'Zy'
    segue.configure(f'{QUICK}[keyboard]\nlayout = fr\nrepeat-rate = 40\nrepeat-delay = 250\n')
    segue.call('reload')
    app.wait('repeat_info', rate=40, delay=250)

    machine.hold('shift', 'ret')
    app.wait('key', code=KEY_ENTER, pressed=True)
    with machine.keyboard_unplugged():
        app.wait('key', code=KEY_ENTER, pressed=False)
        segue.wait_for_log('Removing QEMU Virtio Keyboard')
        machine.release()
        app.do()
        assert app.all('modifiers')[-1]['depressed'] == 0
    segue.wait_for_log('Adding QEMU Virtio Keyboard', count=2)
    machine.type('q')
    assert app.wait('key', pressed=True)['text'] == 'a'


def test_touchpad(machine, start):
    segue = start('pixman', config=QUICK)
    app = segue.app('A', RED)
    machine.point(400, 300)
    app.wait('pointer_enter')
    touchpad = segue.start('python3', '-SB', '/run/guest/touchpad.py', user=0)
    segue.wait_for_log('Adding Test touchpad')

    def stroke(fingers, *heights, lift=True):
        frames = [[(35 + 15 * finger, y) for finger in range(fingers)] for y in heights]
        touchpad.write(json.dumps(frames + [[]] * lift) + '\n')

    def scroll_down():
        app.do()
        stroke(2, *range(30, 54, 2))
        value = app.wait('pointer_axis', axis=0)['value']
        app.wait('wl_pointer.axis_stop')
        return value

    stroke(1, 50, 50)
    app.wait('pointer_button', button=BTN_LEFT, pressed=False)
    stroke(2, 50, 50)
    app.wait('pointer_button', button=BTN_RIGHT, pressed=False)
    assert scroll_down() < 0

    segue.configure(f'{QUICK}[touchpad]\ntap = false\nnatural-scroll = false\n')
    segue.call('reload')
    stroke(1, 50, 50)
    assert scroll_down() > 0
    assert len(app.all('pointer_button')) == 4

    stroke(3, *range(90, 10, -4))
    app.wait('keyboard_leave')
    segue.idle()
    machine.wait_for_screen(lambda screen: count_pixels(screen, RED) == 0, 'home')

    # Unplugged in the middle of a swipe, it must not keep hold of the screen.
    segue.do('focus', 'A')
    stroke(3, *range(80, 56, -2), lift=False)
    eventually(lambda: segue.dump()['transitions'], 'the swipe')
    touchpad.kill()
    segue.wait_for_log('Removing Test touchpad')
    segue.idle()
    segue.do('focus', 'A')
    machine.wait_for_pixel(RED, 0, 0)
    machine.touch(*SWIPE_UP)
    machine.wait_for_screen(lambda screen: not near(screen.getpixel((0, 0)), RED), 'another swipe')


@pytest.mark.parametrize('bug', [False, True], ids=['default', 'stale-finish'])
def test_the_keys_of_a_real_keyboard_after_a_stale_finish(machine, start, keep, renderer, bug):
    segue = start(renderer, *(['--bug', 'stale-finish'] if bug else []))
    segue.expect_broken_promises = bug
    launcher = segue.call('spawn', '--home', '--', 'segue-demo', '--launcher')['pid']
    segue.wait_for_focus('segue-demo')
    demo = segue.demo('open A')
    segue.idle()
    color = demo.do()['windows'][0]['color']

    def window():
        return next(window for window in demo.do()['windows'] if window['name'] == 'A')

    def wait_for_swipe(state):
        eventually(lambda: any(transition['recents'] and transition['state'] == state
                               for transition in segue.dump()['transitions']), f'a {state} swipe')

    machine.type('a')
    eventually(lambda: window()['typed'] == 'a', 'the first key')
    segue.call('animations', 'pause')
    demo.do('start B from A')
    # B finishes while the swipe still waits for a slow launcher to draw.
    machine.shell(f'kill -STOP {launcher}')
    machine.touch((400, 595), (400, 570))
    wait_for_swipe('collecting')
    demo.do('finish B')
    machine.shell(f'kill -CONT {launcher}')
    wait_for_swipe('playing')
    machine.touch((400, 595))
    machine.lift()
    segue.do('animations', 'resume')

    machine.type('bc')
    if bug:
        eventually(lambda: segue.call('check')['anr_count'], 'the keys to time out')
        keep('lost', machine.wait_for_screen(lambda screen: count_pixels(screen, color) == 0,
                                             'A to vanish'))
        lost = window()
        assert (lost['state'], lost['focused'], lost['typed']) == ('resumed', False, 'a')
    else:
        eventually(lambda: window()['typed'] == 'abc', 'the keys')
        keep('kept', machine.wait_for_pixel(color, 5, 5))
        assert segue.call('check')['anr_count'] == 0

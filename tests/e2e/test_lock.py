# SPDX-License-Identifier: MIT
"""Locked is locked."""
import os
import signal

import pytest

from harness import Refused, count_pixels, eventually, near

CYAN, GREEN, BLUE, LOCK = '00cccc', '00cc00', '0000cc', '404040'


def lock(segue, *settings):
    locker = segue.probe(' '.join([f'lock color={LOCK}', *settings]))
    eventually(lambda: locker.do() and locker.all('locked'), 'the lock to be confirmed')
    return locker


def assert_no_app_pixel(segue):
    """The lock is grey and its notice reddish, so even a faded green or blue would show."""
    frame = segue.screenshot()
    for _, (red, green, blue) in frame.getcolors(frame.width * frame.height):
        assert max(green, blue) - red < 24


def mid_transition(segue):
    segue.call('focus', 'B')
    segue.step(80)


def mid_swipe(segue):
    segue.drag((400, 592), (400, 420), lift=False)
    segue.step(300)


def in_the_overview(segue):
    segue.call('recents')
    segue.step(1000)


@pytest.mark.parametrize('situation', [mid_transition, mid_swipe, in_the_overview])
def test_no_pixel_and_no_key_gets_past_the_lock(segue, situation):
    apps = [segue.app('B', GREEN), segue.app('A', CYAN)]
    segue.call('animations', 'scale', 1)
    segue.call('animations', 'pause')
    situation(segue)
    assert count_pixels(segue.screenshot(), CYAN) > 10000

    def every_frame_is_locked(duration=96):
        for _ in range(duration // 16):
            assert_no_app_pixel(segue)
            segue.step(16)
        segue.type('secret')

    locker = lock(segue, 'ack=never')
    every_frame_is_locked()
    locker.do('answer lock-output0')
    apps.append(segue.probe(f'toplevel C color={BLUE}'))
    for command in (['focus', 'A'], ['recents'], ['home'], ['back'], ['previous'], ['hud']):
        segue.call(*command)
        every_frame_is_locked(16)
    segue.call('touch', 'cancel')
    segue.drag((400, 592), (400, 300), lift=False)
    every_frame_is_locked()
    assert 'secret' in locker.typed()
    locker.kill()
    eventually(lambda: not segue.focused(), 'the locker to go')
    every_frame_is_locked()
    assert segue.dump()['locked']

    segue.call('animations', 'resume')
    successor = lock(segue)
    segue.type('again')
    assert successor.typed() == 'again'
    successor.do('unlock')
    segue.idle()
    assert not segue.dump()['locked'] and segue.focused()
    assert [app.typed() for app in apps] == ['', '', '']


def test_waiting_keys_do_not_cross_a_lock(segue):
    demo = segue.demo('open A late')
    segue.type('early')
    locker = lock(segue)
    demo.do('release draws A')
    locker.do('unlock')
    segue.wait_for_focus('segue-demo')
    assert (locker.typed(), demo.do()['windows'][0]['typed']) == ('', '')


def test_locked_is_sent_only_after_a_locked_frame_on_every_output(segue):
    segue.app('A', CYAN)
    segue.do('output', 'add', '400x300')
    before = segue.call('stats', '--json')['frames']
    locker = segue.probe()
    locker.send('lock ack=never')
    locker.wait('locked')
    assert segue.call('stats', '--json')['frames'] >= before + 2


def test_unlocking_is_a_keyguard_going_away_transition(segue):
    segue.app('A', CYAN)
    locker = lock(segue)
    segue.idle()
    segue.call('animations', 'pause')
    locker.do('unlock')
    [transition] = segue.dump()['transitions']
    assert transition['keyguard_going_away'] and transition['state'] == 'playing'
    segue.step(12)
    red, green, _ = segue.pixel()
    assert 0x40 < green < 0xcc and 0 < red < 0x40


def test_a_second_locker_is_refused_while_the_first_lives(segue):
    lock(segue)
    intruder = segue.probe('lock')
    assert not intruder.all('locked')
    intruder.send('unlock')
    intruder.kill()
    assert segue.dump()['locked']


def test_only_the_allowed_connection_shows_over_the_lock(segue):
    segue.app('A', CYAN)
    locker = lock(segue)
    events = segue.events()
    pid = segue.call('launch', '--over-lock', '--', 'segue-demo', '--app-id', 'call')['pid']
    events.wait('transition', type='keyguard_occlude', state='finished')
    segue.wait_for_focus('call')
    call_color = segue.pixel(5, 5)
    assert not near(call_color, LOCK)

    impostor = segue.app('call', BLUE)
    segue.call('recents')
    segue.do('previous')
    segue.type('x')
    assert near(segue.pixel(5, 5), call_color) and (impostor.typed(), locker.typed()) == ('', '')

    segue.do('back')
    events.wait('transition', type='keyguard_unocclude', state='finished')
    assert near(segue.pixel(), LOCK)
    [call] = segue.containers('activity', show_when_locked=True)
    segue.do('focus', call['id'])
    assert near(segue.pixel(5, 5), call_color)
    segue.do('home')
    assert near(segue.pixel(), LOCK)
    os.kill(pid, signal.SIGKILL)
    segue.do('launch', '--', 'segue-demo', '--app-id', 'call')
    assert near(segue.pixel(), LOCK)


def test_no_command_unlocks(segue):
    segue.app('A', CYAN)
    lock(segue).kill()
    names = [line.split()[0] for line in segue.ctl('--help').stdout.splitlines()
             if line.startswith('  ') and line[2] != ' ']
    for name in set(names) - {'quit', 'events'}:
        for arguments in ([], ['A'], ['A', 'split']):
            try:
                segue.call(name, *arguments)
            except Refused:
                pass
    assert segue.ctl('play', 'early-relayout', check=False).returncode == 1
    assert segue.dump()['locked']
    assert_no_app_pixel(segue)


def test_an_exclusive_panel_gets_no_keys_until_the_unlock(segue):
    segue.app('A', CYAN)
    locker = lock(segue)
    panel = segue.probe(f'layer P layer=overlay keyboard=exclusive size=200x200 color={BLUE}')
    segue.type('one')
    assert_no_app_pixel(segue)
    locker.do('unlock')
    segue.type('two')
    assert (locker.typed(), panel.typed()) == ('one', 'two')


def test_the_lock_binding_runs_swaylock(start):
    segue = start(config='[animation]\nscale = 0\n[general]\nlocker = swaylock -c 336699\n')
    a = segue.app('A', CYAN)
    segue.type('-M', 'logo', 'l')
    segue.wait_for_pixel('336699', 10, 10)
    eventually(segue.focused, 'swaylock to get the keyboard')
    segue.type('abc')
    eventually(lambda: not near(segue.pixel(), '336699'), 'its indicator')
    assert a.typed() == ''
    segue.run('pkill', '-USR1', '-P', segue.process.pid, 'swaylock')
    segue.wait_for_focus('A')

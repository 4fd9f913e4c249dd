# SPDX-License-Identifier: MIT
"""The gesture and the overview, on a stepped clock, with real clients."""
import os
import signal

import pytest

from harness import count_pixels, eventually, near, walk
from mouse import Mouse

RED, GREEN, BLUE = 'cc0000', '00cc00', '0000cc'
BAR = (400, 592)


@pytest.fixture
def apps(segue):
    """C is the oldest, and A is in front."""
    clients = {name: segue.app(name, color, 'destroy-on-close')
               for name, color in (('C', BLUE), ('B', GREEN), ('A', RED))}
    segue.call('animations', 'scale', 1)
    segue.call('animations', 'pause')
    return clients


def settle(segue):
    segue.step(2000)
    segue.call('wait-idle', 0)


def glide(segue, start, end, moves=5):
    for move in range(1, moves + 1):
        segue.step(16)
        segue.call('touch', 'move', *(a + (b - a) * move / moves for a, b in zip(start, end)))


def swipe(segue, end, start=BAR, rest=0):
    segue.call('touch', 'down', *start)
    glide(segue, start, end)
    segue.step(rest)
    segue.call('touch', 'up')


def assert_in_front(segue, client, color):
    frame = segue.screenshot()
    assert all(near(frame.getpixel((x, y)), color) for x in (0, 799) for y in (0, 599))
    before = client.typed()
    segue.type('k')
    assert client.typed() == before + 'k'


def test_the_app_follows_the_finger_and_loses_the_touch(segue, apps):
    segue.call('touch', 'down', *BAR)
    apps['A'].wait('touch_down')
    glide(segue, BAR, (440, 442))
    segue.step(150)
    segue.call('touch', 'move', 441, 442)
    segue.step(100)
    reds = segue.screenshot().crop((0, 0, 800, 580)).getchannel('R')
    box = reds.point(lambda red: 255 * (190 < red < 210)).getbbox()
    assert abs(box[3] - 450) <= 3 and abs((box[0] + box[2]) / 2 - 441) <= 3
    assert segue.focused()['title'] == 'recents_animation_input_consumer'
    segue.call('touch', 'up')
    apps['A'].do()
    touches = [event['event'] for event in apps['A'].seen if event['event'].startswith('touch_')]
    assert touches[-1] == 'touch_cancel' and 'touch_up' not in touches


def test_a_fling_goes_home(segue, apps):
    swipe(segue, (400, 300))
    settle(segue)
    assert segue.containers('task', home=True)[0]['visible']
    assert count_pixels(segue.screenshot(), RED, 60) == 0


def test_the_bar_wins_over_the_divider_that_ends_in_it(segue, apps):
    segue.call('mode', 'A', 'split')
    settle(segue)
    swipe(segue, (400, 300))
    settle(segue)
    assert segue.containers('task', home=True)[0]['visible']


def test_a_mouse_drags_from_the_bar_too(segue, apps):
    mouse = Mouse(segue)
    mouse.move_to(*BAR)
    mouse.press()
    for y in range(540, 280, -50):
        segue.step(16)
        mouse.move_to(400, y)
    assert segue.dump()['recents'] == 'dragging'
    mouse.release()
    settle(segue)
    assert segue.containers('task', home=True)[0]['visible']


def test_a_mouse_that_goes_with_its_button_down_holds_nothing_up(segue, apps):
    mouse = Mouse(segue)
    mouse.move_to(400, 300)
    mouse.press()
    mouse.probe.kill()
    apps['A'].wait('pointer_leave')
    swipe(segue, (400, 300))
    settle(segue)
    assert segue.containers('task', home=True)[0]['visible']


def test_letting_go_early_returns(segue, apps):
    swipe(segue, (400, 560))
    settle(segue)
    assert_in_front(segue, apps['A'], RED)


def test_sliding_sideways_brings_the_previous_task(segue, apps):
    swipe(segue, (700, 585))
    settle(segue)
    assert_in_front(segue, apps['B'], GREEN)


def test_holding_opens_the_overview_where_a_tap_picks(segue, apps):
    swipe(segue, (400, 400), rest=400)
    settle(segue)
    frame = segue.screenshot()
    assert near(frame.getpixel((400, 300)), RED) and near(frame.getpixel((60, 300)), GREEN)
    segue.type('x')
    swipe(segue, (790, 300), start=(250, 300), rest=200)
    settle(segue)
    assert near(segue.pixel(), GREEN)
    segue.tap(60, 300)
    settle(segue)
    assert_in_front(segue, apps['C'], BLUE)
    assert apps['A'].typed() == '' and apps['C'].typed() == 'k'


def test_keys_scroll_dismiss_and_pick_and_those_after_wait_for_the_app(segue, apps):
    segue.call('recents')
    settle(segue)
    segue.type('-k', 'Left', '-k', 'Delete', '-k', 'Return', 'typed')
    eventually(lambda: not segue.containers('task', app_id='B'), 'B to close')
    settle(segue)
    assert apps['C'].typed() == 'typed'
    assert_in_front(segue, apps['C'], BLUE)


def test_a_card_flung_up_is_closed(segue, apps):
    segue.call('recents')
    settle(segue)
    swipe(segue, (400, 100), start=(400, 350))
    eventually(lambda: segue.containers('activity', app_id='A', finishing=True), 'A to close')
    settle(segue)
    assert near(segue.pixel(), GREEN) and segue.dump()['recents'] == 'overview'


def test_the_pointer_scrolls_and_picks(segue, apps):
    segue.call('recents')
    settle(segue)
    segue.run('wlrctl', 'pointer', 'move', -2000, -2000)
    segue.run('wlrctl', 'pointer', 'move', 400, 300)
    segue.run('wlrctl', 'pointer', 'scroll', 60, 0)
    settle(segue)
    segue.run('wlrctl', 'pointer', 'click')
    settle(segue)
    assert_in_front(segue, apps['B'], GREEN)


def test_back_leaves_the_overview_for_the_app(segue, apps):
    segue.ctl('recents')
    settle(segue)
    segue.ctl('back')
    settle(segue)
    assert_in_front(segue, apps['A'], RED)


def test_an_edge_swipe_is_back(segue, apps):
    swipe(segue, (120, 300), start=(4, 300))
    settle(segue)
    apps['A'].wait('touch_cancel')
    assert_in_front(segue, apps['B'], GREEN)


def test_a_settling_card_can_be_caught_where_it_is(segue, apps):
    swipe(segue, (400, 300))
    segue.step(30)
    before = count_pixels(segue.screenshot(), RED, 30)
    segue.call('touch', 'down', *BAR)
    assert count_pixels(segue.screenshot(), RED, 30) == pytest.approx(before, rel=0.02)
    segue.step(2000)
    assert segue.dump()['recents'] == 'dragging'
    segue.call('touch', 'up')
    settle(segue)
    assert segue.dump()['recents'] == 'overview'


def test_a_window_that_comes_and_goes_in_recents_leaves_the_keyboard_on_screen(segue, apps):
    segue.call('recents')
    segue.step(100)
    apps['A'].do('toplevel flash')
    apps['A'].do('destroy flash')
    segue.type('x')
    settle(segue)
    assert_in_front(segue, apps['A'], RED)
    assert apps['A'].typed() == 'xk'


@pytest.mark.parametrize('first_wait', [0, 100, 600])
@pytest.mark.parametrize('order', ['destroy first', 'cancel first'])
def test_a_second_window_during_a_cancelled_swipe(segue, apps, first_wait, order):
    segue.call('touch', 'down', *BAR)
    apps['A'].do(f'toplevel second color={GREEN}')
    glide(segue, BAR, (400, 560), moves=2)
    segue.step(first_wait)
    steps = [lambda: apps['A'].do('destroy second'), lambda: segue.call('touch', 'up')]
    for step in steps if order == 'destroy first' else reversed(steps):
        step()
    settle(segue)
    assert_in_front(segue, apps['A'], RED)
    assert apps['A'].all('keyboard_enter')[-1]['window'] == 'A'


@pytest.mark.parametrize('leave, come_back', [('minimize A', []), ('unmap A', ['map A app-id=A'])])
def test_an_app_that_hides_in_recents_comes_back_whole(segue, apps, leave, come_back):
    segue.call('recents')
    settle(segue)
    apps['A'].do(leave)
    segue.call('home')
    settle(segue)
    apps['A'].do(*come_back)
    segue.call('focus', 'A')
    settle(segue)
    assert_in_front(segue, apps['A'], RED)
    assert all(layer['alpha'] == layer['scale'] == 1 for layer in walk(segue.dump()['layers']))


def test_sideways_then_up_with_only_one_app(segue):
    a = segue.app('A', RED)
    segue.call('animations', 'scale', 1)
    swipe(segue, (700, 585))
    segue.step(40)
    swipe(segue, (400, 300))
    settle(segue)
    assert segue.containers('task', home=True)[0]['visible']
    segue.call('focus', 'A')
    settle(segue)
    assert_in_front(segue, a, RED)


@pytest.mark.parametrize('lifts', [(0, 1), (1, 0)])
def test_a_second_finger_changes_nothing(segue, apps, lifts):
    events = segue.call('history')['next']
    segue.call('touch', 'down', *BAR)
    glide(segue, BAR, (400, 560))
    segue.call('touch', 'down', 200, 200, 1)
    segue.call('touch', 'move', 600, 100, 1)
    for finger in lifts:
        segue.call('touch', 'up', finger)
    settle(segue)
    endings = [event['state'] for event in segue.call('history', events)['events']
               if event['event'] == 'recents' and event['state'].startswith('ended')]
    assert endings == ['ended_in_app']
    assert_in_front(segue, apps['A'], RED)
    assert len(apps['A'].all('touch_down')) == 1


@pytest.mark.parametrize('fate', [signal.SIGSTOP, signal.SIGKILL])
def test_recents_ends_for_a_launcher_that_hangs_or_dies(segue, fate):
    launcher = segue.call('spawn', '--home', '--', 'segue-demo', '--launcher')['pid']
    segue.wait_for_focus('segue-demo')
    segue.app('A', RED)
    segue.call('animations', 'pause')
    os.kill(launcher, signal.SIGSTOP)
    segue.drag(BAR, (400, 400), lift=False)
    segue.step(299)
    assert not near(segue.pixel(2, 2), RED), 'it moves within 300 ms'
    segue.call('touch', 'move', 400, 200)
    segue.call('touch', 'up')
    os.kill(launcher, fate)
    segue.step(1000)
    segue.do('animations', 'resume')
    assert count_pixels(segue.screenshot(), RED, 20) == 0
    if fate == signal.SIGSTOP:
        os.kill(launcher, signal.SIGKILL)


@pytest.mark.parametrize('wish, front', [('recents', 'A'), ('home', 'segue-demo')])
def test_a_screen_that_turns_before_recents_plays_ends_it_too(segue, wish, front):
    launcher = segue.call('spawn', '--home', '--', 'segue-demo', '--launcher')['pid']
    segue.wait_for_focus('segue-demo')
    segue.app('A', RED)
    segue.call('animations', 'pause')
    os.kill(launcher, signal.SIGSTOP)
    try:
        segue.call('recents')
        segue.call(wish)
        segue.call('output', 'set', 'HEADLESS-1', 'transform', 90)
    finally:
        os.kill(launcher, signal.SIGCONT)
    segue.do('animations', 'resume')
    assert segue.focused().get('app_id') == front
    frame = segue.screenshot()
    assert frame.size == (600, 800) and near(frame.getpixel((2, 400)), RED) == (front == 'A')

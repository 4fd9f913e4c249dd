# SPDX-License-Identifier: MIT
"""Opening, hiding and closing ordinary windows: sequences that have broken other compositors."""
import pytest

from harness import Refused, count_pixels, eventually, near, rgb

RED, GREEN, BLUE = 'cc0000', '00cc00', '0000cc'
BACKGROUND = '0b0d12'


def film(segue, step=40):
    """Every frame until the paused compositor is idle."""
    while True:
        yield segue.screenshot()
        try:
            return segue.call('wait-idle', 0)
        except Refused:
            segue.step(step)


def test_an_app_behind_home_gets_a_leave_and_no_keys(segue):
    a = segue.app('A', RED)
    segue.type('in')
    segue.do('home')
    segue.type('out')
    assert a.typed() == 'in'
    assert len(a.all('keyboard_enter')) == len(a.all('keyboard_leave')) == 1
    assert 'suspended' in a.all('configure')[-1]['states']


def test_a_task_hidden_again_leaves_no_pixel(segue):
    segue.app('A', RED)
    segue.do('home')
    segue.do('recents')
    assert count_pixels(segue.screenshot(), RED) > 50000
    segue.type('\n')
    segue.wait_for_focus('A')
    segue.do('home')
    assert count_pixels(segue.screenshot(), RED, 60) == 0


def test_windows_that_die_in_a_resize_leave_nothing_behind(start):
    segue = start(size='160x120', config='[animation]\nscale = 0.02\n')
    client = segue.app('stays', GREEN)

    def counts():
        segue.screenshot()
        stats = segue.call('stats', '--json')
        return [stats[key] for key in ('scene_nodes', 'layers', 'surfaces', 'snapshot_bytes')]

    before = counts()
    segue.call('animations', 'pause')
    for turn in range(500):
        client.do(f'toplevel A{turn} color={RED}')
        segue.call('output', 'set', 'HEADLESS-1', 'mode', '160x120' if turn % 2 else '180x140')
        assert segue.dump()['transitions']
        client.do(f'destroy A{turn}')
        segue.step(turn % 3 * 5)
    segue.do('animations', 'resume')
    eventually(lambda: counts() == before, 'the counts to return')


@pytest.mark.parametrize('victim, survivor, color', [('B', 'A', RED), ('A', 'B', GREEN)])
def test_the_survivor_of_a_kill_in_mid_switch_is_shown_and_focused(segue, victim, survivor, color):
    apps = {'B': segue.app('B', GREEN), 'A': segue.app('A', RED)}
    segue.call('animations', 'scale', 1)
    segue.call('animations', 'pause')
    segue.call('focus', 'B')
    segue.step(83)
    apps[victim].kill()
    eventually(lambda: segue.containers('activity', app_id=victim, finishing=True), 'the death')
    frame = segue.screenshot()
    assert count_pixels(frame, RED) > 20000 and count_pixels(frame, GREEN) > 20000
    segue.do('animations', 'resume')
    assert near(segue.pixel(), color)
    segue.type('hi')
    assert apps[survivor].typed() == 'hi'


def test_the_first_configure_has_the_final_size(segue):
    segue.call('animations', 'pause')
    a = segue.probe(f'toplevel A color={RED} size=600x400')
    assert {(event['width'], event['height']) for event in a.all('configure')} == {(800, 600)}
    for frame in film(segue, 10):
        reds = frame.crop((0, 0, 800, 580)).getchannel('R')
        box = reds.point(lambda red: 255 * (red > 40)).getbbox()
        if box and box[3] < 580:
            assert abs((box[2] - box[0]) / (box[3] - box[1]) - 4 / 3) < 0.02
    assert near(frame.getpixel((2, 2)), RED)


def test_a_window_closes_with_its_last_complete_picture(segue):
    a = segue.app('A', RED)
    a.do(f'subsurface video parent=A at=200,150 size=400x300 color={BLUE}', 'draw A')
    segue.wait_for_pixel(BLUE)
    segue.call('animations', 'pause')
    a.do('destroy video', 'destroy A')
    segue.step(2)
    frame = segue.screenshot()
    assert near(frame.getpixel((400, 300)), BLUE) and near(frame.getpixel((100, 300)), RED)
    segue.do('animations', 'resume')
    assert near(segue.pixel(), BACKGROUND)


def test_a_window_stays_live_while_it_animates(segue):
    a = segue.app('A', RED)
    segue.call('animations', 'scale', 1)
    segue.call('animations', 'pause')
    segue.call('home')
    segue.step(70)
    a.do(f'set A color={BLUE}')
    frame = segue.screenshot()
    assert near(frame.getpixel((400, 300)), BLUE) and not near(frame.getpixel((5, 300)), BLUE)


def test_a_hidden_window_is_suspended_and_resumes_at_full_rate(segue):
    a = segue.app('A', RED, 'frames')
    a.wait('frame')
    segue.do('home')
    a.do()
    frames = len(a.all('frame'))
    assert 'suspended' in a.all('configure')[-1]['states']
    segue.step(60000)
    segue.screenshot()
    a.do()
    assert len(a.all('frame')) <= frames + 1
    segue.call('animations', 'resume')
    segue.do('focus', 'A')
    a.do()
    drawn, frames = segue.call('stats', '--json')['frames'], len(a.all('frame'))
    for _ in range(20):
        a.wait('frame')
    drawn = segue.call('stats', '--json')['frames'] - drawn
    a.do()
    assert len(a.all('frame')) - frames >= drawn / 2


def test_a_rule_keeps_a_hidden_window_drawing(start):
    segue = start(config='[animation]\nscale = 0\n[app.A]\ndraw-while-hidden = true\n')
    a = segue.app('A', RED, 'frames')
    segue.do('home')
    a.do()
    for _ in range(4):
        a.wait('frame')
    assert 'suspended' not in a.all('configure')[-1]['states']


def test_a_child_is_above_its_parent_until_it_closes(segue):
    a = segue.app('A', RED)
    a.do('fullscreen A', f'toplevel child parent=A size=300x200 color={BLUE} destroy-on-close')
    segue.idle()
    frame = segue.screenshot()
    assert near(frame.getpixel((400, 300)), BLUE) and near(frame.getpixel((20, 20)), '660000')
    a.do()
    assert a.all('keyboard_enter')[-1]['window'] == 'child'
    segue.call('back')
    a.wait('keyboard_enter', window='A')
    segue.idle()
    assert near(segue.pixel(20, 20), RED)


def test_back_sends_a_main_window_behind_and_never_closes_it(segue):
    segue.app('A', RED)
    b = segue.app('B', GREEN, 'destroy-on-close')
    segue.do('back')
    b.do()
    assert near(segue.pixel(), RED) and segue.containers('task', app_id='B')
    segue.call('close', 'B')
    eventually(lambda: not segue.containers('task', app_id='B'), 'B to close')


def test_a_splash_of_fixed_size_is_centred_and_the_main_window_takes_over(segue):
    a = segue.probe('toplevel never commit=off', 'destroy never',
                    f'toplevel splash fixed=300x200 size=300x200 color={BLUE}')
    segue.idle()
    frame = segue.screenshot()
    assert count_pixels(frame, BLUE) == 300 * 200
    assert frame.getpixel((250, 200)) == frame.getpixel((549, 399)) == rgb(BLUE)
    a.do('destroy splash')
    segue.step(1000)
    segue.call('animations', 'resume')
    a.do(f'toplevel main color={RED}')
    segue.idle()
    segue.type('x')
    assert a.typed() == 'x' and a.all('keyboard_enter')[-1]['window'] == 'main'


@pytest.mark.parametrize('x, y, side', [(0, 0, 'top-left'), (790, 0, 'top-right'),
                                        (0, 590, 'bottom-left'), (790, 590, 'bottom-right')])
def test_a_popup_in_a_corner_stays_on_screen_beside_its_anchor(start, x, y, side):
    segue = start(config='[animation]\nscale = 0\n[gestures]\nbar = false\n')
    a = segue.app('A', RED, 'inset=30')
    a.do(f'popup menu parent=A rect={x},{y},10,10 edge={side} gravity={side} size=200x150 '
         f'color={BLUE} adjust=slide-x,slide-y,flip-x,flip-y')
    frame = segue.screenshot()
    assert count_pixels(frame, BLUE) == 200 * 150
    assert count_pixels(frame, RED) == 800 * 600 - 200 * 150
    left, top, right, bottom = frame.getchannel('B').getbbox()
    assert min(abs(left - x), abs(right - x)) <= 10 and min(abs(top - y), abs(bottom - y)) <= 10


def test_a_menu_with_a_grab_does_not_keep_the_keyboard(segue):
    b = segue.app('B', GREEN)
    a = segue.app('A', RED)
    segue.tap(100, 100)
    a.do('popup menu parent=A rect=100,100,1,1 size=50x50 grab')
    segue.do('focus', 'B')
    a.wait('popup_done')
    segue.type('b')
    assert (a.typed(), b.typed()) == ('', 'b')


def test_touch_and_pointer_reach_the_surface_under_them(segue):
    a = segue.app('A', RED, 'inset=30')
    a.do('subsurface part parent=A at=130,130 size=100x100', 'draw A')
    segue.tap(150, 160)
    assert {'window': 'part', 'x': 50, 'y': 60}.items() <= a.wait('touch_down').items()
    segue.run('wlrctl', 'pointer', 'move', -2000, -2000)
    segue.run('wlrctl', 'pointer', 'move', 400, 300)
    segue.run('wlrctl', 'pointer', 'click')
    a.wait('pointer_button', pressed=True)
    assert {'x': 430, 'y': 330}.items() <= a.all('pointer_motion')[-1].items()


def test_a_launch_that_fails_says_so_and_returns(segue):
    segue.app('A', RED)
    events = segue.events()
    result = segue.ctl('launch', '--', 'no-such-program', check=False)
    assert result.returncode == 1 and 'No such file' in result.stderr
    segue.ctl('launch', '--', 'false')
    assert 'status 1' in events.wait('launch_failed', name='false')['report']
    segue.wait_for_focus('A')
    frame = segue.screenshot()
    assert near(frame.getpixel((400, 300)), RED) and not near(frame.getpixel((400, 30)), RED, 60)
    segue.app('late', GREEN)
    assert near(segue.pixel(400, 30), GREEN)


def test_a_snapshot_stands_in_for_a_task_that_is_slow_to_draw(segue):
    demo = segue.demo('open A')
    color = demo.do()['windows'][0]['color']
    segue.do('home')
    demo.do('hold draws A')
    segue.call('animations', 'pause')
    segue.call('focus', 'segue-demo')
    segue.step(100)
    assert segue.containers('window', starting=True) and near(segue.pixel(20, 20), color)
    segue.type('held')
    assert demo.do()['windows'][0]['typed'] == ''
    assert demo.do('release draws A')['windows'][0]['typed'] == 'held'
    assert not segue.containers('window', starting=True)

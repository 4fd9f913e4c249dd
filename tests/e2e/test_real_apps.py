# SPDX-License-Identifier: MIT
"""A session with unmodified apps, judged by the pixels and by who got the keys."""
import os
import signal
from pathlib import Path

from harness import eventually, near, walk

FOOT = '123456'
FOOT_SETTINGS = f'[colors]\nbackground={FOOT}\n'


def children_of(pid, name):
    children = Path(f'/proc/{pid}/task/{pid}/children').read_text().split()
    return [int(child) for child in children
            if Path(f'/proc/{child}/comm').read_text().strip() == name]


def is_light(pixel):
    return min(pixel) > 200


def test_a_session_with_foot_and_gtk(start):
    segue = start(home=True, size='1280x720', config='[animation]\nscale = 0.2\n')
    (segue.folder / 'foot').mkdir()
    (segue.folder / 'foot/foot.ini').write_text(FOOT_SETTINGS)
    lines = segue.folder / 'lines'

    def shell_gets(word):
        segue.type(f'echo {word} >> {lines}\n')
        eventually(lambda: lines.exists() and word in lines.read_text(), f'the shell to get {word}')

    segue.wait_for_focus('segue-home')
    wallpaper = segue.pixel(40, 600)
    # The line is typed before foot has a window, so its keys have to wait for it.
    segue.type('foot\n')
    eventually(lambda: segue.containers('task', app_id='foot'), 'the launch')
    shell_gets('first')
    segue.wait_for_focus('foot')
    segue.wait_for_pixel(FOOT, 40, 600)

    segue.ctl('launch', '--', 'gtk4-demo')
    gtk_id = eventually(lambda: (app := segue.focused().get('app_id')) != 'foot' and app, 'GTK')
    segue.idle()
    main_window = segue.focused()['id']
    eventually(lambda: is_light(segue.pixel(1240, 690)), 'GTK to be seen')

    segue.type('-k', 'F1')
    eventually(lambda: segue.focused().get('id') not in (None, main_window), 'the About dialog')
    segue.idle()
    dialog = segue.focused()
    [task] = segue.containers('task', app_id=gtk_id)
    assert [activity['translucent'] for activity in task['children']] == [False, True]
    bounds = dialog['bounds']
    assert abs(bounds['x'] + bounds['width'] / 2 - 640) <= 1
    assert is_light(segue.pixel(bounds['x'] + 12, bounds['y'] + bounds['height'] // 2))
    assert 100 < min(segue.pixel(1240, 690)) < 140, 'the parent is dimmed'
    segue.type('-k', 'Escape')
    eventually(lambda: segue.focused().get('id') == main_window, 'the dialog to close')
    segue.idle()

    segue.call('animations', 'scale', 1)
    segue.call('animations', 'pause')
    segue.ctl('focus', 'foot')
    segue.step(83)
    halfway = segue.screenshot()
    assert is_light(halfway.getpixel((640 - 100, 660)))
    assert near(halfway.getpixel((1200, 400)), FOOT)
    segue.call('animations', 'resume')
    segue.idle()
    shell_gets('second')

    segue.type('-M', 'logo', 'h', '-m', 'logo')
    segue.wait_for_focus('segue-home')
    assert near(segue.pixel(40, 600), wallpaper)
    segue.type('echo lost')

    segue.type('-M', 'logo', '-k', 'Tab', '-m', 'logo')
    segue.wait_for_focus('foot')
    shell_gets('third')
    assert lines.read_text().split() == ['first', 'second', 'third']

    [foot] = children_of(segue.process.pid, 'foot')
    os.kill(foot, signal.SIGKILL)
    segue.wait_for_focus('segue-home')
    assert near(segue.pixel(40, 600), wallpaper)
    assert not segue.containers('task', app_id='foot')


def test_home_tops_the_containers_and_is_the_lowest_task_layer(start):
    segue = start(home=True, config='[animation]\nscale = 0\n')
    segue.wait_for_focus('segue-home')
    segue.app('A', 'cc0000')
    segue.app('B', '00cc00')
    segue.do('home')
    dump = segue.dump()
    [area] = [node for node in walk(dump['containers']) if node['type'] == 'task_display_area']
    [layers] = [node for node in walk(dump['layers']) if node['container'] == area['id']]
    home = area['children'][-1]
    assert home['home'] and home['app_id'] == 'segue-home'
    assert [(layer['container'] == home['id'], layer['shown']) for layer in layers['children']] \
        == [(True, True), (False, False), (False, False)]


def test_home_is_restarted_ever_more_slowly(start):
    segue = start(home=True, config='[animation]\nscale = 0\n')
    for _ in range(3):
        segue.wait_for_focus('segue-home')
        window = segue.focused()['id']
        os.kill(children_of(segue.process.pid, 'segue-home')[0], signal.SIGKILL)
        eventually(lambda: segue.focused().get('id') not in (None, window), 'a new home')
    delays = [int(line.split()[-2]) for line in segue.log().splitlines() if 'again in' in line]
    assert delays[0] == 100 and max(delays) > 100


def test_tapping_an_icon_grows_a_splash_from_it(start, tmp_path):
    (tmp_path / 'applications').mkdir()
    (tmp_path / 'applications/slow.desktop').write_text(
        '[Desktop Entry]\nType=Application\nName=Slow\nExec=sleep 30\n')
    segue = start(home=True, env={'XDG_DATA_DIRS': str(tmp_path)})
    segue.wait_for_focus('segue-home')
    segue.call('animations', 'pause')
    events = segue.events()

    def tap_the_only_icon():
        for y in range(200, 400, 40):
            for x in range(100, 500, 50):
                segue.tap(x, y)
        return segue.containers('task', app_id='slow')

    [task] = eventually(tap_the_only_icon, 'the launch')
    events.wait('transition', state='animating')

    def size():
        [layer] = [node for node in walk(segue.dump()['layers']) if node['container'] == task['id']]
        return layer['crop']['width'] * layer['scale'], layer['crop']['height'] * layer['scale']

    width, height = size()
    assert width < 120 and abs(width - height) < 1
    segue.step(100)
    assert 200 < size()[0] < 800
    segue.step(500)
    assert near(segue.pixel(20, 20), '1d2029')
    os.kill(children_of(segue.process.pid, 'sleep')[0], signal.SIGKILL)
    assert 'signal' in events.wait('launch_failed', name='Slow')['report']
    segue.call('animations', 'resume')
    segue.wait_for_focus('segue-home')

# SPDX-License-Identifier: MIT
"""Several outputs, their modes, scale and rotation, and starting with parts missing."""
import json
import os
import signal
import subprocess
import tempfile

import pytest

from harness import BUILD, PATIENCE, Refused, count_pixels, eventually, near, walk

RED, GREEN, BLUE = '#cc2222', '#22cc44', '#2244cc'
FIRST, SECOND = 'HEADLESS-1', 'HEADLESS-2'
NO_BAR = '[gestures]\nbar = false\n'
QUICK = f'[animation]\nscale = 0.1\n{NO_BAR}'
# How long a change waits for a client.
RESIZE_WAIT_MS = 200


def is_filled(picture, color, size):
    return picture.size == size and count_pixels(picture, color) == size[0] * size[1]


def apps_by_output(segue):
    dump = segue.dump()
    displays = {display['id']: display for display in dump['containers']['children']}
    return {output['name']: [node['app_id'] for node in walk(displays[output['display']])
                             if node['type'] == 'task' and not node['home']]
            for output in dump['outputs'] if output['display']}


def last_size(client, window):
    client.do()
    configure = client.all('configure', window=window)[-1]
    return configure['width'], configure['height']


def test_each_output_has_its_tasks_and_they_move_when_it_goes(start):
    segue = start(config=QUICK, size='400x300')
    a, b = segue.app('A', RED), segue.app('B', BLUE)
    assert segue.ctl('output', 'add', '320x240').stdout == f'{SECOND}\n'
    segue.do('move', 'B', SECOND)
    assert apps_by_output(segue) == {FIRST: ['A'], SECOND: ['B']}
    assert len(segue.containers('task', home=True)) == 2
    assert is_filled(segue.screenshot('-o', FIRST), RED, (400, 300))
    assert is_filled(segue.screenshot('-o', SECOND), BLUE, (320, 240))

    segue.call('type', 'b')
    segue.tap(100, 100)
    segue.call('type', 'a')
    segue.tap(500, 100)
    assert b.wait('touch_down')['x'] == 100
    segue.do('home')
    assert (a.typed(), b.typed()) == ('a', 'b')
    assert count_pixels(segue.screenshot('-o', SECOND), BLUE) == 0
    assert is_filled(segue.screenshot('-o', FIRST), RED, (400, 300))

    segue.do('focus', 'B')
    segue.do('output', 'remove', SECOND)
    segue.wait_for_focus('B')
    assert apps_by_output(segue) == {FIRST: ['A', 'B']}
    assert len(segue.containers('display')) == 1
    assert is_filled(segue.screenshot(), BLUE, (400, 300))

    # The last one goes in the middle of a swipe, and a window opens with none left.
    segue.drag((200, 295), (200, 200), lift=False)
    segue.do('output', 'remove', FIRST)
    segue.call('touch', 'up')
    assert segue.call('output') == [] and segue.focused()['app_id'] == 'B'
    segue.app('C', GREEN)
    segue.do('output', 'add', '200x500')
    assert list(apps_by_output(segue).values()) == [['A', 'B', 'C']]
    assert is_filled(segue.screenshot(), GREEN, (200, 500))
    segue.do('focus', 'A')
    assert is_filled(segue.screenshot(), RED, (200, 500))


@pytest.mark.parametrize('change, size', [(('transform', '90'), (300, 400)),
                                          (('mode', '520x200'), (520, 200))])
def test_a_change_waits_for_the_client_and_shows_no_wrong_size(start, change, size):
    segue = start(config=NO_BAR, size='400x300')
    app = segue.app('A', RED)
    app.do('set A ack=never')
    segue.call('animations', 'pause')
    segue.call('output', 'set', FIRST, *change)
    assert [transition['type'] for transition in segue.dump()['transitions']] == ['change']
    assert last_size(app, 'A') == size
    segue.step(100)
    assert is_filled(segue.screenshot(), RED, (400, 300))

    app.do('answer A')
    eventually(lambda: segue.call('output')[0]['width'] == size[0], 'the new size')
    while segue.dump()['transitions']:
        assert is_filled(segue.screenshot(), RED, size)
        segue.step(60)
    assert is_filled(segue.screenshot(), RED, size)


def test_a_size_that_is_overtaken_is_never_drawn(start):
    segue = start(config=QUICK, size='400x300')
    app = segue.app('A', RED)
    segue.call('animations', 'pause')
    segue.call('messages', 'hold')
    segue.call('output', 'set', FIRST, 'mode', '200x100')
    for recipient in ('shell', 'wm'):
        segue.call('messages', 'deliver', recipient)
    assert last_size(app, 'A') == (200, 100)
    app.do('set A ack=never')
    segue.call('output', 'set', FIRST, 'mode', '500x400')
    assert is_filled(segue.screenshot(), RED, (400, 300))

    # Now the layers take the first size, which the output will never have.
    frames = segue.call('stats', '--json')['frames']
    segue.call('messages', 'release')
    assert segue.dump()['transitions'][0]['state'] == 'playing'
    for _ in range(5):
        segue.step(1)
        segue.run('wlr-randr')  # it takes long enough for a frame
    assert segue.call('stats', '--json')['frames'] == frames
    app.do('set A ack=now', 'answer A')
    segue.do('animations', 'resume')
    assert is_filled(segue.screenshot(), RED, (500, 400))


def test_a_client_that_never_answers_delays_one_change_briefly(start):
    segue = start(config=QUICK, size='400x300')
    segue.app('A', RED).do('set A ack=never')
    segue.call('animations', 'pause')
    segue.call('output', 'set', FIRST, 'transform', '90')
    segue.step(RESIZE_WAIT_MS + 100)
    assert not segue.dump()['transitions']
    eventually(lambda: segue.call('output')[0]['transform'] == '90', 'the rotation')
    picture = segue.screenshot()
    assert picture.size == (300, 400) and count_pixels(picture, RED) == 300 * 300
    assert near(picture.getpixel((299, 299)), RED)

    segue.call('home')
    segue.step(100)
    assert not segue.dump()['transitions'] and count_pixels(segue.screenshot(), RED) == 0
    b = segue.probe(f'toplevel B app-id=B color={BLUE}')
    segue.step(100)
    segue.call('type', 'b')
    assert b.typed() == 'b' and is_filled(segue.screenshot(), BLUE, (300, 400))


def test_a_late_answer_and_a_return_to_the_old_size_leave_no_gap(start):
    segue = start(config=QUICK, size='400x300')
    app = segue.app('A', RED)
    app.do('set A ack=never')
    segue.do('output', 'set', FIRST, 'mode', '200x150')
    assert last_size(app, 'A') == (200, 150)
    app.do('answer A', 'set A ack=now')
    segue.do('output', 'set', FIRST, 'mode', '400x300')
    assert last_size(app, 'A') == (400, 300)
    assert is_filled(segue.screenshot(), RED, (400, 300))


def test_a_change_does_not_wait_for_a_hidden_client(start):
    segue = start(config=QUICK, size='400x300')
    hidden = segue.app('A', RED, 'frames')
    shown = segue.app('B', BLUE)
    hidden.do('set A ack=never')
    segue.call('animations', 'pause')
    segue.call('output', 'set', FIRST, 'mode', '300x200')
    shown.do()
    assert [transition['state'] for transition in segue.dump()['transitions']] == ['playing']
    segue.step(100)

    # No time passes, so the callback is not one that a timeout has brought.
    hidden.do()
    callbacks = len(hidden.all('frame'))
    segue.call('focus', 'A')
    assert last_size(hidden, 'A') == (300, 200) and len(hidden.all('frame')) > callbacks
    hidden.do('answer A')
    segue.step(100)
    assert is_filled(segue.screenshot(), RED, (300, 200))


def test_a_dialog_larger_than_the_screen_fits_and_takes_taps(start):
    segue = start(config=QUICK, size='360x720')
    app = segue.app('A', RED)
    for name, limit, box, tapped in [('shrinks', '', (0, 60, 360, 660), (90, 330)),
                                     ('scales', 'min=900x600 stubborn', (0, 240, 360, 480),
                                      (225, 375))]:
        app.do(f'toplevel {name} parent=A size=900x600 color={BLUE} {limit}')
        segue.idle()
        picture = segue.screenshot()
        area = (box[2] - box[0]) * (box[3] - box[1])
        assert count_pixels(picture, BLUE) == count_pixels(picture.crop(box), BLUE) > 0.99 * area
        segue.tap(90, 390)
        touch = app.wait('touch_down')
        assert (touch['window'], (touch['x'], touch['y'])) == (name, pytest.approx(tapped, abs=1))
        app.do(f'destroy {name}')
        segue.idle()


def test_an_output_that_returns_under_a_stuck_locker_shows_no_app(start):
    segue = start(config=NO_BAR, size='200x150')
    segue.app('A', RED)
    locker = segue.probe(f'lock color={BLUE}')
    segue.idle()
    locker.process.send_signal(signal.SIGSTOP)
    segue.call('animations', 'pause')
    name = FIRST
    for size in ('200x150', '150x220'):
        segue.call('output', 'remove', name)
        segue.call('output', 'add', size)
        name = segue.call('output')[0]['name']
        for milliseconds in (0, 50, 150, 400, 5000):
            segue.step(milliseconds)
            picture = segue.screenshot()
            assert all(red < 30 for _, (red, _, _) in picture.getcolors(10**6))
    locker.process.send_signal(signal.SIGCONT)
    segue.call('animations', 'resume')
    segue.wait_for_pixel(BLUE, 149, 219)
    locker.do('unlock')
    segue.wait_for_focus('A')
    assert is_filled(segue.screenshot(), RED, (150, 220))


def test_scale_reaches_clients_pixels_and_touch(start):
    segue = start(config=f'{QUICK}[output.*]\nscale = 2\n', size='601x401')
    app = segue.app('A', RED)
    app.do('bind scales wp_fractional_scale_manager_v1',
           'send scales get_fractional_scale fraction A',
           f'subsurface marker parent=A at=40,20 size=80x40 color={BLUE}', 'draw A')
    for scale, size in [(2, (300, 200)), (1.5, (400, 267)), (1.25, (480, 320)), (1, (601, 401))]:
        segue.do('output', 'set', FIRST, 'scale', scale)
        assert last_size(app, 'A') == size
        picture = segue.screenshot('-o', FIRST)
        app.do()
        assert app.all('wp_fractional_scale_v1.preferred_scale')[-1]['arguments'] == [120 * scale]
        marker = picture.crop([round(edge * scale) for edge in (42, 22, 118, 58)])
        assert is_filled(marker, BLUE, marker.size)
        assert count_pixels(picture, BLUE) == pytest.approx(80 * 40 * scale**2, rel=0.1)
        assert near(picture.getpixel((0, 0)), RED)
        segue.tap(50, 30)
        touch = app.wait('touch_down')
        assert (touch['window'], touch['x'], touch['y']) == ('marker', 10, 10)


def test_wlr_randr_and_wlopm(start):
    segue = start(config=QUICK, size='400x300')
    app = segue.app('A', RED, 'frames')
    segue.do('output', 'add', '320x240')

    def heads():
        return {head['name']: head for head in json.loads(segue.run('wlr-randr', '--json').stdout)}

    segue.run('wlr-randr', '--output', FIRST, '--custom-mode', '640x400@30Hz', '--scale', '2',
              '--transform', '270', '--pos', '320,0', '--output', SECOND, '--pos', '0,0')
    head = heads()[FIRST]
    assert (head['scale'], head['transform'], head['position']) == (2, '270', {'x': 320, 'y': 0})
    assert head['modes'][0]['refresh'] == 30 and last_size(app, 'A') == (200, 320)
    segue.call('reload')
    segue.run('wlr-randr', '--dryrun', '--output', FIRST, '--scale', '1')
    for nonsense in (['--custom-mode', '99999x99999'], ['--scale', '0.01'], ['--scale', '5000']):
        assert segue.run('wlr-randr', '--output', FIRST, *nonsense, check=False).returncode
    assert heads()[FIRST] == head

    segue.run('wlr-randr', '--output', FIRST, '--off')
    segue.idle()
    assert apps_by_output(segue) == {SECOND: ['A']} and not heads()[FIRST]['enabled']
    segue.run('wlr-randr', '--output', FIRST, '--on')
    assert apps_by_output(segue) == {SECOND: ['A'], FIRST: []}

    segue.run('wlopm', '--off', '*')
    assert segue.run('wlopm').stdout.count(' off\n') == 2
    frames = segue.call('stats', '--json')['frames']
    app.do(f'set A color={BLUE}')
    segue.do('home')
    segue.do('focus', 'A')
    assert segue.call('stats', '--json')['frames'] == frames
    assert apps_by_output(segue) == {SECOND: ['A'], FIRST: []}
    segue.run('wlopm', '--on', '*')
    assert is_filled(segue.screenshot('-o', SECOND, '-s', '1'), BLUE, (320, 240))


def test_seguectl_output_and_the_configuration(start):
    segue = start(config=f'{QUICK}[output.{SECOND}]\nposition = 0,300\ntransform = 180\n',
                  size='400x300')
    segue.do('output', 'add', '320x240')
    second = json.loads(segue.ctl('output').stdout)[1]
    assert (second['x'], second['y'], second['transform']) == (0, 300, '180')
    segue.config.write_text(f'{QUICK}[output.{SECOND}]\nenabled = false\n')
    segue.do('reload')
    assert list(apps_by_output(segue)) == [FIRST]
    segue.do('output', 'set', SECOND, 'enabled', 'on', 'power', 'off')
    assert list(apps_by_output(segue)) == [FIRST, SECOND] and not segue.call('output')[1]['powered']

    before = segue.call('output')
    for words, complaint in [(['remove', 'DP-9'], "no output is called 'DP-9'"),
                             (['set', FIRST, 'colour', 'red'], "unknown key 'colour'"),
                             (['set', FIRST, 'scale', '2', 'power', 'maybe'], 'neither on nor off'),
                             (['set', FIRST, 'scale', '0'], '0.25'),
                             (['set', FIRST, 'transform', '45'], '45'),
                             (['set', FIRST, 'mode', '4x4', 'scale', '8'], 'refuses|4x4'),
                             (['add', '0x0'], 'usage'), (['set', FIRST, 'scale'], 'usage')]:
        with pytest.raises(Refused, match=complaint):
            segue.call('output', *words)
    assert segue.call('output') == before


def test_a_lost_renderer_is_replaced(start, tmp_path):
    trigger = tmp_path / 'reset'
    segue = start(size='400x300', env={
        'LD_PRELOAD': str(BUILD / 'tests/vm/gpu-reset.so'), 'GPU_RESET_FILE': str(trigger),
        'ASAN_OPTIONS': 'verify_asan_link_order=0'})
    del segue.env['LD_PRELOAD']
    app = segue.app('A', RED, 'repaint')
    before = segue.screenshot()
    for count in (1, 2):
        trigger.touch()
        eventually(lambda: segue.screenshot() and not trigger.exists(), 'the loss')
        assert segue.screenshot().tobytes() == before.tobytes()
        assert segue.log().count('the GPU was reset') == count
    app.do(f'set A color={BLUE}')
    segue.wait_for_pixel(BLUE, 10, 10)


def run_segue(**env):
    with tempfile.TemporaryDirectory() as folder:
        return subprocess.run(
            [BUILD / 'segue', '--no-home'], capture_output=True, text=True, timeout=PATIENCE,
            env={'XDG_RUNTIME_DIR': folder, 'HOME': folder} | env)


@pytest.mark.parametrize('env, advice', [
    ({'WAYLAND_DISPLAY': 'gone'}, 'cannot open a window on WAYLAND_DISPLAY=gone'),
    ({'DISPLAY': 'not a display'}, 'cannot open a window on DISPLAY=not a display'),
    ({'WLR_BACKENDS': 'paper'}, 'cannot start WLR_BACKENDS=paper'),
    pytest.param({}, 'To run without a screen, set WLR_BACKENDS=headless', marks=pytest.mark.skipif(
        os.path.exists('/dev/dri'), reason='it could take a real screen')),
])
def test_says_what_is_missing(env, advice):
    result = run_segue(**env)
    assert result.returncode == 1 and advice in result.stderr, result.stderr
    assert 'Sanitizer' not in result.stderr, result.stderr


def test_draws_on_the_cpu_when_the_renderer_cannot_start(start):
    segue = start(config=QUICK, size='200x150',
                  env={'WLR_RENDERER': 'gles2', 'WLR_RENDER_DRM_DEVICE': '/nonexistent'})
    assert 'no usable GPU renderer; drawing on the CPU' in segue.log()
    segue.app('A', RED)
    assert is_filled(segue.screenshot(), RED, (200, 150))


def test_makes_a_private_runtime_folder_if_there_is_none(short_path):
    folder = short_path / f'segue-runtime-{os.getuid()}'
    env = {'WLR_BACKENDS': 'headless', 'WLR_RENDERER': 'pixman', 'TMPDIR': str(short_path),
           'HOME': str(short_path), 'PATH': str(BUILD)}
    result = subprocess.run([BUILD / 'segue', '--no-home', '--', 'seguectl', 'quit'], env=env,
                            capture_output=True, text=True, timeout=PATIENCE)
    assert result.returncode == 0 and f'is not set; using {folder}.' in result.stderr
    assert folder.stat().st_mode & 0o777 == 0o700

    folder.chmod(0o777)
    result = run_segue(**env, XDG_RUNTIME_DIR='/nonexistent')
    assert result.returncode == 1 and 'export XDG_RUNTIME_DIR=$(mktemp -d)' in result.stderr

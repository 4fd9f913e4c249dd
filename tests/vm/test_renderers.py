# SPDX-License-Identifier: MIT
"""The GLES2 renderer against pixman, direct scan-out, and the loss of the GPU."""
import itertools

from PIL import ImageChops, ImageStat

from console import BUILD, HOME
from harness import count_pixels, eventually

ORANGE, BLUE = '#ff8000', '#2244cc'
# Every pixel costs much when llvmpipe runs on an emulated processor.
SMALL = '[output.*]\nmode = 400x300\n'
SMALL_WITH_SHADER = SMALL + """[animation.task-switch]
shader = cube
duration = 400
curve = linear
"""
AREA = 400 * 300
# In levels of 255: in any channel of any pixel, and on average.
WORST_DIFFERENCE, MEAN_DIFFERENCE = 6, 1


def stepped_frames(segue):
    """Plays the same transitions whatever the renderer, and yields at each frame to compare."""
    def step(milliseconds):
        demo.do()
        segue.step(milliseconds)

    def finish():
        step(5000)
        step(5000)

    segue.probe('layer wall layer=background anchor=top,bottom,left,right color=#204060').do(
        'subsurface spot parent=wall at=20,20 size=120x70 color=#e0c040', 'draw wall')
    segue.call('animations', 'pause')
    demo = segue.demo('open A')
    finish()
    yield 'rest', demo
    for name, command in [('activity-open', 'start B from A'), ('dialog-open', 'dialog D of B'),
                          ('task-open', 'open C')]:
        demo.send(command)
        step(70)
        yield name, demo
        finish()
    segue.call('previous')
    step(200)
    yield 'shader', demo
    finish()
    segue.call('recents')
    finish()
    yield 'overview', demo
    segue.call('back')
    finish()
    segue.call('output', 'set', 'Virtual-1', 'transform', '90', 'scale', '1.5')
    finish()
    segue.call('previous')
    step(120)
    yield 'turned-shader', demo
    finish()
    segue.call('home')
    step(70)
    yield 'turned-to-home', demo


def difference(one, other):
    statistics = ImageStat.Stat(ImageChops.difference(one, other))
    return max(high for _, high in statistics.extrema), max(statistics.mean)


def agree(one, other):
    worst, mean = difference(one, other)
    return one.size == other.size and worst <= WORST_DIFFERENCE and mean <= MEAN_DIFFERENCE


def test_both_renderers_draw_the_same_frames(machine, start, keep):
    expected = {}
    segue = start('pixman', config=SMALL_WITH_SHADER)
    for name, demo in stepped_frames(segue):
        # Each screenshot waits for a frame: one lets the client draw, the next has its picture,
        # and the last begins only when that is on the screen.
        for _ in range(3):
            demo.do()
            segue.screenshot('-g', '0,0 1x1')
        expected[name] = keep(f'{name}-pixman', machine.screen())
    segue.stop()
    assert not any(agree(*pair) for pair in itertools.combinations(expected.values(), 2))
    # Halfway round, the cube's near edge is taller than its sides, as in no built-in animation.
    cube = expected['shader']
    edge, side = (count_pixels(cube.crop((x, 0, x + 1, 300)), cube.getpixel((0, 0)), 12)
                  for x in (195, 75))
    assert edge + 20 < side < 150

    for name, _ in stepped_frames(start('gles2', config=SMALL_WITH_SHADER)):
        picture = keep(f'{name}-gles2', machine.wait_for_screen(
            lambda screen: agree(screen, expected[name]), f'the same {name} frame as with pixman'))
        print(name, 'at most {}, on average {:.2f}'.format(*difference(picture, expected[name])))


def test_direct_scan_out_is_used_at_rest_only(machine, start, keep):
    segue = start('gles2', config=SMALL)
    segue.start(f'{BUILD}/tests/vm/dmabuf-client')
    segue.wait_for_focus('dmabuf')
    eventually(lambda: segue.stats()['scanned_out_frames'], 'direct scan-out')
    machine.wait_for_screen(lambda screen: count_pixels(screen, ORANGE) == AREA, 'the client')

    segue.call('animations', 'pause')
    segue.call('home')
    segue.call('stats', '--reset')
    segue.step(70)
    keep('leaving', machine.wait_for_screen(
        lambda screen: 0 < count_pixels(screen, ORANGE, 40) < 0.9 * AREA, 'it to shrink'))
    assert segue.stats()['scanned_out_frames'] == 0
    segue.do('animations', 'resume')
    segue.do('focus', 'dmabuf')
    eventually(lambda: segue.stats()['scanned_out_frames'], 'direct scan-out again')
    machine.wait_for_pixel(ORANGE, 0, 0)


def test_a_gpu_reset_is_survived(machine, start, keep):
    trigger = f'{HOME}/reset'
    segue = start('gles2', config=SMALL_WITH_SHADER,
                  env={'LD_PRELOAD': f'{BUILD}/tests/vm/gpu-reset.so', 'GPU_RESET_FILE': trigger})
    del segue.env['LD_PRELOAD']
    segue.app('A', ORANGE)
    app = segue.app('B', BLUE)
    machine.point(100, 100)
    segue.call('animations', 'pause')
    segue.call('previous')
    app.do()
    eventually(lambda: segue.dump()['transitions'][0]['state'] == 'playing', 'the switch')
    segue.step(200)
    before = keep('before', segue.screenshot())
    assert count_pixels(before, ORANGE, 80) > AREA / 10 < count_pixels(before, BLUE, 80)
    for count in (1, 2):
        segue.run('touch', trigger)
        assert segue.screenshot().tobytes() == before.tobytes()
        segue.wait_for_log('the GPU was reset', count)
    segue.do('animations', 'resume')
    machine.wait_for_pixel(ORANGE, 0, 0)

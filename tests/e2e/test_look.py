# SPDX-License-Identifier: MIT
"""How transitions look, by the pixels of frames at chosen moments."""
import time

from harness import count_pixels, eventually, near, rgb

RED, GREEN, BLUE, WHITE = 'ff0000', '00ff00', '0000ff', 'ffffff'
PLAIN = '[gestures]\nbar = false\n'


def box_of(image, color):
    """The left, top, right and bottom edge of what has that colour on the middle row and column."""
    across = [x for x in range(image.width) if near(image.getpixel((x, image.height // 2)), color)]
    down = [y for y in range(image.height) if near(image.getpixel((image.width // 2, y)), color)]
    return across[0], down[0], across[-1], down[-1]


def colors_in(image):
    return [color for _, color in image.getcolors(image.width * image.height)]


def test_a_card_has_smooth_corners_a_shadow_and_no_dark_fringe(start):
    segue = start(config=PLAIN + '[animation.to-home]\ncurve = linear\nduration = 1000\n')
    segue.probe(f'layer paper layer=background anchor=top,bottom,left,right color={WHITE}')
    segue.app('card', RED)
    segue.begin(segue.call, 'home')
    segue.step(400)
    frame = segue.screenshot()
    left, top, right, bottom = box_of(frame, RED)
    assert 100 < left < 110 and 690 < right < 700

    for x, y, inward in (left, top, 1), (right, bottom, -1):
        assert frame.getpixel((x, y))[1] > 128, 'the corner is square'
        assert near(frame.getpixel((x + 16 * inward, y + 16 * inward)), RED)
    corner = frame.crop((left, top, left + 32, top + 32))
    assert len({green for _, green, _ in colors_in(corner) if 10 < green < 120}) > 5, 'jagged'

    beside = [frame.getpixel((left - distance, 300))[1] for distance in range(1, 40)]
    assert beside == sorted(beside) and 128 < beside[0] < 200 and beside[-1] == 255

    # Red and the white around it both have full red, so only the shadow may take any away.
    assert frame.getpixel((left, 300)) == frame.getpixel((400, top)) == rgb(RED)
    assert min(red for red, _, _ in colors_in(frame)) >= beside[0] - 8


def test_a_window_with_subsurfaces_fades_as_one_over_a_dimmed_parent(start):
    segue = start(config=PLAIN)
    client = segue.app('parent', WHITE)
    segue.begin(client.do, f'toplevel ask parent=parent fixed=300x200 color={RED}',
                f'subsurface button parent=ask at=50,50 size=200x100 color={BLUE}')
    client.do('draw ask')
    segue.step(65)
    frame = segue.screenshot()
    behind, rim, button = (frame.getpixel((x, 300)) for x in (20, 275, 400))
    assert 130 < behind[0] < 250 and len(set(behind)) == 1
    assert rim[0] > rim[1] + 100 and 20 < rim[1] < 200, 'it is not half way through its fade'
    # If each surface faded alone, red would show through the button.
    assert near(button, rim[::-1], 1)

    segue.do('animations', 'resume')
    frame = segue.screenshot()
    assert 80 < frame.getpixel((20, 300))[0] < behind[0]
    assert count_pixels(frame, BLUE, 0) == 200 * 100


def test_a_closing_task_leaves_the_one_behind_whole(start):
    segue = start(config=PLAIN)
    segue.app('behind', GREEN)
    client = segue.app('front', RED)
    segue.begin(client.do, 'destroy front')
    segue.step(100)
    frame = segue.screenshot()
    assert frame.getpixel((0, 0)) == frame.getpixel((799, 599)) == rgb(GREEN)
    assert all(40 < channel < 215 for channel in frame.getpixel((400, 300))[:2])


def test_a_resize_starts_from_the_old_picture(start):
    segue = start(config=PLAIN)
    segue.app('other', GREEN)
    client = segue.app('app', RED)
    client.do(f'subsurface mark parent=app at=100,100 size=40x40 color={BLUE}')
    before = segue.screenshot()

    segue.begin(segue.call, 'mode', 'app', 'split')
    assert segue.screenshot() == before
    segue.step(52)
    frame = segue.screenshot()
    assert near(frame.getpixel((790, 300)), GREEN)
    assert frame.crop((0, 0, 300, 300)) == before.crop((0, 0, 300, 300))
    segue.do('animations', 'resume')
    assert segue.call('stats', '--json')['snapshot_bytes'] == 0


def test_a_rotation_fades_the_old_frame_out_but_never_over_the_lock(start):
    segue = start(config=PLAIN)
    client = segue.app('app', RED)
    client.do(f'subsurface mark parent=app size=40x40 color={BLUE}')
    turn = ('output', 'set', 'HEADLESS-1', 'transform')

    segue.begin(segue.call, *turn, '180')
    frame = segue.screenshot()
    assert (frame.getpixel((20, 20)), frame.getpixel((780, 580))) == (rgb(RED), rgb(BLUE))
    segue.step(110)
    frame = segue.screenshot()
    assert all(60 < frame.getpixel(corner)[2] < 200 for corner in ((20, 20), (780, 580)))
    segue.do('animations', 'resume')

    segue.do(*turn, '90')
    client.do(f'set mark at=100,200 color={WHITE}', 'draw app')
    frame = segue.screenshot()
    assert frame.size == (600, 800) and frame.crop((100, 200, 140, 240)).getcolors() == [
        (1600, rgb(WHITE))]
    assert count_pixels(frame, RED, 0) == 600 * 800 - 1600

    segue.begin(segue.call, *turn, 'normal')
    segue.probe(f'lock color={GREEN}')
    assert count_pixels(segue.screenshot(), RED, 100) == 0


def test_the_overview_stays_live_and_draws_nothing_at_rest(start):
    segue = start(config='[animation]\nscale = 0.1\n')
    client = segue.app('app', RED)

    def stops_drawing():
        frames = segue.call('stats', '--json')['frames']
        time.sleep(0.2)
        return segue.call('stats', '--json')['frames'] == frames

    eventually(stops_drawing, 'frames to stop')
    segue.do('recents')
    eventually(stops_drawing, 'frames to stop in the overview')
    red_pixels = count_pixels(segue.screenshot(), RED, 0)
    client.do(f'set app color={GREEN}')
    frame = segue.screenshot()
    assert count_pixels(frame, GREEN, 0) == red_pixels > 100_000
    assert count_pixels(frame, RED, 100) == 0

# SPDX-License-Identifier: MIT
"""Split screen, fragments side by side and freeform windows, by finger, mouse and keyboard."""
import pytest

from harness import Refused, count_pixels, eventually, near, walk
from mouse import Mouse

RED, GREEN, BLUE = 'cc0000', '00cc00', '0000cc'
BACKGROUND, FOCUSED_BAR, UNFOCUSED_BAR = '0b0d12', '343a4a', '20232c'
WIDTH, HEIGHT = 1000, 500
WHOLE = (0, 0, WIDTH, HEIGHT)
SHIFT, SUPER = 1, 64
FAST = '[animation]\nscale = 0.1\n'


class Finger:
    def __init__(self, segue):
        self.segue = segue

    def down(self, x, y):
        self.segue.call('touch', 'down', x, y)

    def move(self, x, y):
        self.segue.call('touch', 'move', x, y)

    def up(self):
        self.segue.call('touch', 'up')

    def drag(self, first, *others):
        """With one point, a tap."""
        self.down(*first)
        for point in others:
            self.move(*point)
        self.up()
        self.segue.idle()


class Pointer(Finger):
    def __init__(self, segue):
        super().__init__(segue)
        self.mouse = Mouse(segue, (WIDTH, HEIGHT))

    def down(self, x, y):
        self.move(x, y)
        self.mouse.press()

    def move(self, x, y):
        self.mouse.move_to(x, y)

    def up(self):
        self.mouse.release()


@pytest.fixture
def segue(start):
    return start(config=FAST, size=f'{WIDTH}x{HEIGHT}')


@pytest.fixture
def desktop(start):
    return start(config=FAST + '[general]\nwindowing-mode = freeform\n', size=f'{WIDTH}x{HEIGHT}')


@pytest.fixture(params=[Finger, Pointer], ids=['finger', 'mouse'])
def hand(request):
    return request.param


def place(segue, title):
    [window] = segue.containers('window', title=title, starting=False)
    return tuple(window['bounds'][key] for key in ('x', 'y', 'width', 'height'))


def area(segue, color):
    return count_pixels(segue.screenshot(), color)


def layers(segue, role):
    return [layer for layer in walk(segue.dump()['layers']) if layer['role'] == role]


def app(segue, name, color, *settings):
    return segue.app(name, color, f'title={name}', *settings)


def split(segue):
    """B on the left, with the keyboard, and A on the right."""
    clients = app(segue, 'A', RED), app(segue, 'B', GREEN)
    segue.do('mode', 'B', 'split')
    return clients


def assert_split_at(segue, x):
    assert place(segue, 'B') == (0, 0, x - 4, HEIGHT)
    assert place(segue, 'A') == (x + 4, 0, WIDTH - x - 4, HEIGHT)
    picture = segue.screenshot()
    assert near(picture.getpixel((x - 5, 9)), GREEN) and near(picture.getpixel((x + 4, 9)), RED)
    assert min(picture.getpixel((x, HEIGHT // 2))) > 200, 'the divider has no handle'
    assert max(picture.getpixel((x, 9))) < 30


def film(segue):
    while True:
        yield segue.screenshot()
        try:
            return segue.call('wait-idle', 0)
        except Refused:
            segue.step(50)


def test_split_is_entered_by_command_binding_and_overview(segue):
    a = app(segue, 'A', RED)
    with pytest.raises(Refused, match='no other task'):
        segue.call('mode', 'A', 'split')
    b = app(segue, 'B', GREEN)

    def by_overview():
        segue.do('recents')
        segue.tap(WIDTH // 2, 444)

    for enter in (lambda: segue.ctl('mode', 'B', 'split'), lambda: segue.type('-M', 'logo', 's'),
                  by_overview):
        enter()
        segue.idle()
        assert_split_at(segue, 500)
        segue.type('-M', 'logo', 's')
        segue.idle()
        assert place(segue, 'B') == WHOLE and area(segue, RED) == 0

    segue.do('mode', 'B', 'split')
    segue.type('left')
    Finger(segue).drag((700, 200))
    segue.type('right')
    assert (b.typed(), a.typed()) == ('left', 'right')
    segue.do('home')
    segue.do('focus', 'A')
    assert_split_at(segue, 500)
    a.kill()
    segue.wait_for_focus('B')
    assert place(segue, 'B') == WHOLE and not layers(segue, 'divider')


def test_the_divider_drags_snaps_and_dismisses(segue, hand):
    a, b = split(segue)
    hand = hand(segue)
    hand.down(502, 250)
    hand.move(302, 100)
    segue.idle()
    assert place(segue, 'B')[2] == 296, 'the sides follow before the divider is let go'
    hand.up()
    segue.tap(900, 300)
    assert_split_at(segue, 300)
    hand.drag((300, 250), (512, 100))
    assert place(segue, 'B')[2] == 496
    hand.drag((500, 250), (110, 100))
    assert place(segue, 'B')[2] == 146
    b.do()
    assert not b.all('touch_down') and not b.all('pointer_button')
    hand.drag((150, 250), (30, 100))
    assert place(segue, 'A') == WHOLE and area(segue, GREEN) == 0
    assert segue.focused()['app_id'] == 'A'


def test_a_tall_display_splits_above_and_below(start):
    segue = start(config=FAST, size='400x800')
    split(segue)
    assert min(segue.pixel(220, 400)) > 200
    Finger(segue).drag((100, 410), (100, 610))
    assert (place(segue, 'B'), place(segue, 'A')) == ((0, 0, 400, 596), (0, 604, 400, 196))


def test_both_sides_resize_together_and_one_size_at_a_time(segue):
    a, b = split(segue)
    a.do('set A ack=never')
    segue.call('animations', 'pause')
    before = len(a.all('configure'))
    segue.drag((500, 250), (400, 250), (350, 250), (300, 250), lift=False)
    b.do(f'set B color={BLUE}')
    assert [transition['type'] for transition in segue.dump()['transitions']] == ['change']
    picture = segue.screenshot()
    assert near(picture.getpixel((490, 9)), GREEN) and count_pixels(picture, BLUE) == 0
    a.do()
    assert [configure['width'] for configure in a.all('configure')[before:]] == [596]
    a.do('answer A')
    picture = segue.screenshot()
    assert near(picture.getpixel((390, 9)), BLUE) and near(picture.getpixel((410, 9)), RED)
    assert a.all('configure')[-1]['width'] == 696


@pytest.mark.parametrize('first, then', [
    ('fullscreen', 'split'), ('split', 'fullscreen'), ('fullscreen', 'freeform')])
def test_a_change_of_mode_glides_from_the_old_picture_and_shows_no_hole(start, first, then):
    segue = start(size=f'{WIDTH}x{HEIGHT}')
    a, b = split(segue)
    segue.do('mode', 'B', first)
    b.do('set B ack=never')
    segue.call('animations', 'pause')
    before = segue.screenshot()
    segue.call('mode', 'B', then)
    a.do()
    b.do(f'set B color={BLUE} ack=now', 'answer B')
    assert [transition['type'] for transition in segue.dump()['transitions']] == ['change']
    frames = list(film(segue))
    assert count_pixels(frames[0], GREEN) == pytest.approx(count_pixels(before, GREEN), rel=0.01)
    assert count_pixels(frames[-1], GREEN) == 0
    reds = [count_pixels(frame, RED) for frame in frames]
    assert len(set(reds)) > 4 and reds == sorted(reds, reverse=first == 'split')
    assert all(count_pixels(frame, BACKGROUND) <= 8 * HEIGHT for frame in frames)


def test_fragments_share_their_task_and_take_turns_with_the_keyboard(segue):
    demo = segue.demo('open A')
    segue.idle()
    demo.do('start B from A new-fragment')
    segue.idle()
    assert (place(segue, 'A'), place(segue, 'B')) == ((0, 0, 500, HEIGHT), (500, 0, 500, HEIGHT))
    assert len(segue.containers('task', home=False)) == 1
    assert segue.focused()['title'] == 'B'
    left = segue.pixel(490, 9)
    assert left != segue.pixel(510, 9)
    Finger(segue).drag((250, 9))
    assert segue.focused()['title'] == 'A'
    demo.do('finish B')
    segue.idle()
    assert place(segue, 'A') == WHOLE and segue.pixel(990, 9) == left


def test_a_frame_moves_resizes_and_raises_its_window(desktop, hand):
    a = app(desktop, 'A', RED, 'size=400x200')
    b = app(desktop, 'B', GREEN, 'size=400x200')
    hand = hand(desktop)
    assert (place(desktop, 'A'), place(desktop, 'B')) == ((300, 168, 400, 200),
                                                          (340, 208, 400, 200))
    assert near(desktop.pixel(500, 136), UNFOCUSED_BAR)
    assert near(desktop.pixel(500, 176), FOCUSED_BAR)

    hand.drag((450, 150), (400, 140), (350, 130))
    assert place(desktop, 'A') == (200, 148, 400, 200)
    assert near(desktop.pixel(500, 300), RED) and near(desktop.pixel(400, 116), FOCUSED_BAR)
    desktop.type('a')
    hand.drag((700, 380))
    desktop.type('b')
    assert near(desktop.pixel(500, 300), GREEN)
    assert (a.typed(), b.typed()) == ('a', 'b')
    assert not a.all('touch_down') and not a.all('pointer_button')

    hand.drag((745, 412), (805, 442))
    assert place(desktop, 'B') == (340, 208, 460, 230)
    hand.drag((335, 400), (435, 300))
    assert place(desktop, 'B') == (440, 208, 360, 230)
    b.do('set B min=300x100')
    hand.drag((435, 400), (700, 400))
    assert place(desktop, 'B') == (500, 208, 300, 230), 'the far edge stays where it is'
    assert near(desktop.pixel(799, 300), GREEN) and not near(desktop.pixel(499, 400), GREEN)
    hand.drag((560, 190), (999, 0))
    assert place(desktop, 'B') == (939, 36, 300, 230), 'the title bar stays in reach'


def test_the_title_bar_has_the_title_and_its_buttons_work(desktop, hand):
    a = app(desktop, 'A', RED, 'size=400x200')
    hand = hand(desktop)
    bar = (300, 132, 700, 168)
    before = desktop.screenshot().crop(bar)
    a.do('set A title=Another')
    assert desktop.screenshot().crop(bar) != before
    hand.drag((640, 150))
    assert place(desktop, 'Another') == (0, 36, WIDTH, HEIGHT - 36)
    desktop.call('animations', 'pause')
    hand.drag((400, 18))
    desktop.call('animations', 'step', 300)
    hand.down(400, 18)
    hand.up()
    desktop.do('animations', 'resume')
    assert place(desktop, 'Another') == (300, 168, 400, 200)
    hand.drag((600, 150))
    assert area(desktop, RED) == area(desktop, FOCUSED_BAR) == 0
    desktop.do('focus', 'A')
    hand.drag((680, 150), (680, 250))
    a.do()
    assert not a.all('close')
    hand.drag((680, 150))
    a.wait('close')


def test_a_window_with_its_own_frame_moves_itself_and_by_the_modifier(desktop, hand):
    a = app(desktop, 'A', RED, 'size=400x200', 'inset=20')
    assert not layers(desktop, 'frame') and place(desktop, 'A') == (300, 150, 400, 200)
    a.do('send A.role move wl_seat 0')
    hand = hand(desktop)
    for request, expected in (('move wl_seat 0', (350, 170, 400, 200)),
                              ('resize wl_seat 0 10', (350, 170, 450, 220))):
        hand.down(400, 200)
        a.do(f'send A.role {request}')
        hand.move(450, 220)
        hand.up()
        desktop.idle()
        assert place(desktop, 'A') == expected
    desktop.start('wtype', '-M', 'logo', '-s', 600000)
    a.wait('modifiers', depressed=SUPER)
    hand.drag((500, 300), (400, 200))
    desktop.start('wtype', '-M', 'logo', '-M', 'shift', '-s', 600000)
    a.wait('modifiers', depressed=SUPER | SHIFT)
    hand.drag((500, 200), (450, 180))
    assert place(desktop, 'A') == (250, 70, 400, 200)


def test_a_freeform_window_returns_to_its_place(desktop):
    a = app(desktop, 'A', RED, 'size=400x200')
    Finger(desktop).drag((450, 150), (250, 100))
    home = (100, 118, 400, 200)
    for away, back in (('fullscreen A', 'unfullscreen A'),
                       ('send A.role set_maximized', 'send A.role unset_maximized')):
        a.do(away)
        desktop.idle()
        assert place(desktop, 'A') == WHOLE and not layers(desktop, 'frame')
        a.do(back)
        desktop.idle()
        assert place(desktop, 'A') == home and layers(desktop, 'frame')
    a.do('unmap A', 'map A title=A app-id=A')
    desktop.idle()
    assert place(desktop, 'A') == home
    for expected in (WHOLE, home):
        desktop.type('-M', 'logo', 'f')
        desktop.idle()
        assert place(desktop, 'A') == expected
    panel = desktop.probe('layer bar layer=top anchor=top,left,right size=0x100 zone=100')
    desktop.idle()
    assert place(desktop, 'A') == (100, 136, 400, 200)
    panel.kill()


def test_a_command_places_a_window_and_its_frame_glides_along(start):
    segue = start(size=f'{WIDTH}x{HEIGHT}')
    a = app(segue, 'A', RED)
    with pytest.raises(Refused, match='not freeform'):
        segue.call('place', 'A', 10, 20, 30, 40)
    segue.do('mode', 'A', 'freeform')
    segue.call('animations', 'pause')
    segue.ctl('place', 'A', 10, 20, 30, 40)
    a.do()
    bars = [count_pixels(frame, FOCUSED_BAR) for frame in film(segue)]
    assert min(bars) > 250 * 30 and len(set(bars)) > 4
    assert place(segue, 'A') == (100, 100, 300, 200)


def test_a_terminal_gets_a_frame_that_fits_and_a_desktop_at_rest_is_not_repainted(desktop):
    desktop.call('launch', '--', 'foot', '-T', 'T', '-w', '400x200', '-o',
                 f'colors.background={RED}', 'cat')
    eventually(lambda: desktop.focused().get('title') == 'T', 'the terminal')
    desktop.idle()
    x, y, width, height = place(desktop, 'T')
    Finger(desktop).drag((x + width + 5, y + 100), (x + width + 108, y + 100))
    eventually(lambda: place(desktop, 'T')[2] > width + 80, 'the terminal to grow')
    right = x + place(desktop, 'T')[2]
    painted = desktop.call('stats', '--json')['painted_frames']
    picture = desktop.screenshot()
    assert near(picture.getpixel((right - 1, y + 100)), RED)
    assert near(picture.getpixel((right - 1, y - 1)), FOCUSED_BAR)
    assert not near(picture.getpixel((right + 1, y - 1)), FOCUSED_BAR)
    assert desktop.call('stats', '--json')['painted_frames'] == painted

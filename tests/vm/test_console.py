# SPDX-License-Identifier: MIT
"""KMS and the seat: rest, power, heads, other consoles, and the way out."""
import re

from console import ConsoleSegue
from harness import count_pixels, eventually, near
from machine import USER

QUICK = '[animation]\nscale = 0.2\n'
AMBER, BLUE, VIOLET = '#ccaa22', '#2244cc', '#8822cc'
FIRST_CONSOLE, SECOND_CONSOLE = '#aa0000', '#00aa00'
KEY_ENTER = 28


def leave_console(machine):
    machine.press('ctrl', 'alt', 'f2')
    return machine.wait_for_pixel(SECOND_CONSOLE)


def kms_state(machine):
    return machine.shell('cat /sys/kernel/debug/dri/0/state')


def lit_heads(machine):
    return kms_state(machine).count('\tactive=1')


def wake_ups(machine):
    """How often the compositor's main thread runs in two seconds."""
    counts = machine.shell('count="grep ^voluntary /proc/$(pidof segue)/status"\n'
                           '$count; sleep 2; $count').split()
    return int(counts[3]) - int(counts[1])


def test_rest_power_modes_and_the_way_out(machine, start, keep, renderer):
    segue = start(renderer, config=QUICK)
    app = segue.app('A', AMBER)
    assert machine.wait_for_pixel(AMBER).size == (800, 600)

    def wait_for_cursor():
        # With llvmpipe's buffers wlroots cannot use this device's cursor plane, and draws it.
        if renderer == 'pixman':
            eventually(lambda: len(re.findall(r'\tfb=[1-9]', kms_state(machine))) == 2, 'its plane')
        else:
            machine.wait_for_screen(lambda screen: len(screen.crop((90, 90, 130, 130)).getcolors(
                1600)) > 1, 'the cursor')

    machine.point(100, 100)
    wait_for_cursor()
    eventually(lambda: wake_ups(machine) == 0, 'rest')
    frames = segue.stats()['frames']
    assert wake_ups(machine) <= 1  # it may not have gone back to sleep after the question
    assert segue.stats()['frames'] == frames

    segue.run('wlopm', '--off', 'Virtual-1')
    assert lit_heads(machine) == 0
    app.do(f'set A color={BLUE}')
    segue.run('wlopm', '--on', 'Virtual-1')
    machine.wait_for_pixel(BLUE)
    wait_for_cursor()

    segue.run('wlr-randr', '--output', 'Virtual-1', '--mode', '1024x768')
    app.wait('configure', width=1024, height=768)
    machine.wait_for_pixel(BLUE, 1023, 767)
    segue.run('wlr-randr', '--output', 'Virtual-1', '--preferred')
    machine.wait_for_screen(lambda screen: screen.size == (800, 600), 'the preferred mode')
    assert segue.stats()['failed_frames'] == 0

    reader = segue.start('sh', '-c', 'exec </dev/tty1; echo reading; exec head -n 1', user=0)
    assert reader.stdout.readline() == 'reading\n'
    machine.type('secret\n')
    app.wait('key', code=KEY_ENTER, pressed=False)
    machine.press('meta_l', 'shift', 'e')
    assert segue.process.wait() == 0
    keep('console', machine.wait_for_pixel(FIRST_CONSOLE))
    machine.type('back\n')
    assert reader.finish() == 'back\n'


def test_switching_consoles(machine, start, keep, renderer):
    segue = start(renderer, config=QUICK)
    app = segue.app('A', AMBER)
    machine.wait_for_pixel(AMBER)

    machine.hold('ret')
    app.wait('key', code=KEY_ENTER, pressed=True)
    keep('away', leave_console(machine))
    app.wait('key', code=KEY_ENTER, pressed=False)
    machine.release()
    app.do(f'set A color={VIOLET}')
    machine.press('alt', 'f1')
    machine.wait_for_pixel(VIOLET)
    machine.type('x')
    assert app.wait('key', pressed=True)['text'] == 'x'
    assert app.all('modifiers')[-1]['depressed'] == 0

    machine.touch((400, 595), (400, 500), (400, 400))
    machine.wait_for_screen(lambda screen: not near(screen.getpixel((2, 2)), VIOLET), 'the swipe')
    leave_console(machine)
    machine.lift()
    segue.wait_for_focus('A')
    app.do(f'toplevel B app-id=B color={BLUE}')
    segue.wait_for_focus('B')
    assert app.all('configure', window='B', width=800, height=600)
    machine.press('alt', 'f1')
    machine.wait_for_screen(lambda screen: count_pixels(screen, BLUE) > 0.99 * 800 * 600, 'B')
    segue.do('focus', 'A')
    machine.wait_for_pixel(VIOLET, 2, 2)


def test_locking_from_another_console(machine, start, renderer):
    segue = start(renderer, config=QUICK)
    segue.app('A', AMBER)
    locker = segue.probe()

    def shows_lock(screen):
        assert count_pixels(screen.reduce(8), AMBER) == 0, 'the app was shown while locked'
        return near(screen.getpixel((0, 0)), BLUE)

    for powered_off in (False, True):
        machine.wait_for_pixel(AMBER)
        leave_console(machine)
        if powered_off:
            segue.run('wlopm', '--off', 'Virtual-1')
        locker.send(f'lock color={BLUE}')
        locker.wait('locked')
        machine.press('alt', 'f1')
        if powered_off:
            eventually(lambda: not shows_lock(machine.screen()) and lit_heads(machine) == 0, 'dark')
            segue.start('wlopm', '--on', 'Virtual-1')
        machine.wait_for_screen(shows_lock, 'the lock screen', pause=0)
        # An old frame could pass between two looks. It cannot if the head is off by then.
        steps = re.findall('DRM FD paused|DRM FD resumed|Turning off', segue.log())
        assert steps[-3:] == ['DRM FD paused', 'Turning off', 'DRM FD resumed']
        locker.do('unlock')


def test_a_second_head(machine, start, keep, renderer):
    segue = start(renderer, config=f'{QUICK}[output.Virtual-2]\nmode = 640x480\n')
    first, second = segue.app('A', AMBER), segue.app('B', BLUE)
    machine.plug_second_head(True)
    eventually(lambda: len(segue.call('output')) == 2, 'the second head')
    machine.press('meta_l', 'o')
    second.wait('configure', width=640, height=480)
    assert keep('second', machine.wait_for_pixel(BLUE, 639, 0, head=1)).size == (640, 480)
    machine.wait_for_pixel(AMBER, 799, 0)
    segue.idle()
    machine.type('b')
    second.wait('key', text='b')

    # The touchscreen stays with its own panel, and takes the focus there.
    machine.touch((700, 100))
    machine.lift()
    assert round(first.wait('touch_down')['x']) == 700
    machine.type('a')
    first.wait('key', text='a')
    # The tablet spans both.
    machine.point(750, 100)
    machine.click()
    second.wait('pointer_button')
    segue.wait_for_focus('B')

    leave_console(machine)
    machine.press('alt', 'f1')
    machine.wait_for_pixel(AMBER)
    machine.wait_for_pixel(BLUE, head=1)

    machine.plug_second_head(False)
    second.wait('configure', width=800, height=600)
    machine.wait_for_pixel(BLUE, 799, 0)
    segue.wait_for_focus('B')


def test_without_a_seat_or_a_gpu(machine, start):
    machine.shell('chown 0 /run/seatd.sock')
    try:
        refused = ConsoleSegue(machine, 'pixman')
        assert refused.process.wait() == 1
    finally:
        machine.shell(f'chown {USER} /run/seatd.sock')
    assert 'start seatd and join its group' in refused.log()

    # The device has no 3D, and llvmpipe is taken only when asked for.
    segue = start(None, config=QUICK, env={'WLR_RENDERER_ALLOW_SOFTWARE': None})
    segue.app('A', AMBER)
    machine.wait_for_pixel(AMBER)

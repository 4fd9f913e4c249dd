# SPDX-License-Identifier: MIT
"""squeekboard as the on-screen keyboard: at home, in an app, and over swaylock."""
from desk import CONFIG, ECHO_TO_TITLE, SIZE, changed_share
from harness import eventually

RETURN = (1470, 840)


def start_keyboard(desk):
    segue = desk.segue
    bus = desk.folder / 'bus'
    segue.start('dbus-daemon', '--session', '--nofork', f'--address=unix:path={bus}')
    eventually(bus.exists, 'the session bus')
    settings = desk.folder / 'glib-2.0/settings/keyfile'
    settings.parent.mkdir(parents=True)
    settings.write_text('[org/gnome/desktop/a11y/applications]\nscreen-keyboard-enabled=true\n')
    segue.config.write_text(
        f'{CONFIG}[general]\nkeyboard-over-lock = true\non-screen-keyboard = env '
        f'GSETTINGS_BACKEND=keyfile DBUS_SESSION_BUS_ADDRESS=unix:path={bus} squeekboard\n')
    segue.do('reload')


def wait_for_keyboard(desk, risen=True):
    def is_up():
        return any(window['bounds']['y'] > 0 for window in desk.segue.containers('window'))

    eventually(lambda: is_up() == risen, 'the keyboard to rise' if risen else 'the keyboard to go')
    desk.segue.idle()


def tap_letters(desk, letters, y):
    for letter in letters:
        desk.segue.tap(80 + 160 * 'qwertyuiop'.index(letter), y)


def test_squeekboard(desk):
    segue = desk.segue
    start_keyboard(desk)
    desk.launch('foot', 'foot', 'sh', '-c', ECHO_TO_TITLE)
    wait_for_keyboard(desk)
    eventually(lambda: desk.bounds()['height'] == SIZE[1] / 2, 'foot to make room')
    tap_letters(desk, 'type', y=550)
    segue.tap(*RETURN)
    eventually(lambda: segue.focused().get('title') == 'type', 'the taps to arrive')
    desk.shoot('app')

    segue.do('home')
    wait_for_keyboard(desk, risen=False)
    segue.tap(800, 240)
    wait_for_keyboard(desk)
    before = segue.screenshot()
    tap_letters(desk, 'ter', y=500)
    eventually(lambda: changed_share(before, segue.screenshot(), (0, 80, 1600, 250)) > 0.02,
               'the search to narrow')
    desk.shoot('search')
    segue.do('focus', 'neighbour')
    wait_for_keyboard(desk, risen=False)

    locker = segue.probe('lock color=203040')
    wait_for_keyboard(desk)
    tap_letters(desk, 'quiet', y=500)
    segue.tap(*RETURN)
    locker.wait('key', symbol='Return')
    assert locker.typed() == 'quiet\r'
    locker.do('unlock')
    wait_for_keyboard(desk, risen=False)
    assert desk.neighbour.typed() == ''

    segue.start('swaylock', '--color', '203040', '--indicator-y-position', '200')
    wait_for_keyboard(desk)
    before = segue.screenshot()
    tap_letters(desk, 'p', y=500)
    eventually(lambda: changed_share(before, segue.screenshot(), (750, 150, 850, 250)) > 0.2,
               "swaylock's indicator")
    desk.shoot('lock')

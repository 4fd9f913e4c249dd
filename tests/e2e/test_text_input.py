# SPDX-License-Identifier: MIT
"""Text fields, input methods and on-screen keyboards, unlocked and locked."""
import os

from harness import BUILD, Client, count_pixels, eventually, near
from keyboard import Keyboard

RED, GREEN, BLUE, KEYS, LOCK = 'cc0000', '00cc00', '0000cc', 'cccc00', '404040'
FAST = '[animation]\nscale = 0.1\n'
FIELD = ('bind inputs zwp_text_input_manager_v3', 'send inputs get_text_input field wl_seat')
PANEL = f'layer keys layer=top anchor=bottom,left,right size=0x200 zone=200 color={KEYS}'
KEYMAP = ('xkb_keymap { xkb_keycodes { <A> = 9; }; xkb_types {}; xkb_compat {}; '
          'xkb_symbols { key <A> { [ udiaeresis ] }; }; };')
PASSWORD, EMAIL = 8, 6


def heard(client, prefix):
    """Takes the events of one interface that have come since the last call."""
    client.do()
    lines = [line for line in client.seen if line['event'].startswith(f'{prefix}.')]
    client.seen[:] = [line for line in client.seen if line not in lines]
    return [(line['event'].split('.')[1], *line['arguments']) for line in lines]


class InputMethod:
    def __init__(self, client):
        self.client = client
        self.serial = 0
        client.do('bind methods zwp_input_method_manager_v2',
                  'send methods get_input_method wl_seat method')

    def news(self):
        events = heard(self.client, 'zwp_input_method_v2')
        self.serial += events.count(('done',))
        return [event for event in events if event[0] not in ('done', 'text_change_cause')]

    def commit(self, *requests):
        self.news()
        self.client.do(*(f'send method {request}' for request in requests),
                       f'send method commit {self.serial}')

    def grabbed_keys(self):
        return [event[3:] for event in heard(self.client, 'zwp_input_method_keyboard_grab_v2')
                if event[0] == 'key']

    def press_own_key(self):
        self.client.do('send keyboard key 0 1 1', 'send keyboard key 0 1 0')


def enable(app, *requests):
    app.do(*(f'send field {request}' for request in ['enable', *requests, 'commit']))


def test_an_input_method_serves_the_focused_field(segue):
    other = segue.app('B', BLUE)
    app = segue.app('A', RED)
    other.do(*FIELD)
    app.do(*FIELD)
    method = InputMethod(Keyboard(segue, KEYMAP).probe)
    assert InputMethod(segue.probe()).news() == [('unavailable',)]
    assert heard(app, 'zwp_text_input_v3') == [('enter', 'A')]
    enable(other)
    assert heard(other, 'zwp_text_input_v3') == [] and method.news() == []

    enable(app, 'set_surrounding_text hello 5 5', f'set_content_type 0 {EMAIL}',
           'set_cursor_rectangle 100 50 2 20')
    assert method.news() == [
        ('activate',), ('surrounding_text', 'hello', 5, 5), ('content_type', 0, EMAIL)]
    method.commit('delete_surrounding_text 2 0', 'commit_string %E6%97%A5',
                  'set_preedit_string ho 0 2')
    assert heard(app, 'zwp_text_input_v3') == [
        ('preedit_string', 'ho', 0, 2), ('commit_string', '日'),
        ('delete_surrounding_text', 2, 0), ('done', 1)]

    method.client.do(
        'bind pixels wp_single_pixel_buffer_manager_v1',
        'send pixels create_u32_rgba_buffer green 0 0xcccccccc 0 0xffffffff',
        'send wl_compositor create_surface list',
        'send method get_input_popup_surface list.role list',
        'send wp_viewporter get_viewport list.viewport list',
        'send list.viewport set_destination 150 100',
        'send list attach green 0 0', 'send list commit')
    segue.wait_for_pixel(GREEN, 100, 70)
    assert near(segue.pixel(249, 169), GREEN), 'the popup is below the cursor'
    app.do('send field set_cursor_rectangle 780 560 2 20', 'send field commit')
    segue.wait_for_pixel(GREEN, 650, 460)
    assert heard(method.client, 'zwp_input_popup_surface_v2') == [
        ('text_input_rectangle', 0, -20, 2, 20), ('text_input_rectangle', 130, 100, 2, 20)]
    assert method.news() == [], 'a moved cursor is no news, so it costs no serial'

    method.client.do('send method grab_keyboard grab')
    segue.call('type', 'a')
    assert method.grabbed_keys() == [(30, 1), (30, 0)]
    method.press_own_key()
    assert app.typed() == 'ü' and method.grabbed_keys() == []

    segue.do('focus', 'B')
    assert heard(app, 'zwp_text_input_v3') == [('leave', 'A')]
    assert method.news() == [('deactivate',)]
    assert count_pixels(segue.screenshot(), GREEN) == 0
    method.commit('commit_string stray')
    segue.call('type', 'b')
    assert other.typed() == 'b' and method.grabbed_keys() == []
    assert heard(other, 'zwp_text_input_v3') == [('enter', 'B')]
    enable(other)
    assert method.news()[0] == ('activate',)

    method.client.do(PANEL)
    other.wait('configure', width=800, height=400)
    segue.idle()
    segue.tap(400, 500)
    assert segue.focused()['app_id'] == 'B' and method.news() == []
    other.send('fullscreen B')
    other.wait('configure', width=800, height=600)
    segue.idle()
    assert near(segue.pixel(400, 500), KEYS), 'a fullscreen app does not cover the keyboard'
    other.kill()
    segue.wait_for_focus('A')
    assert method.news() == [('deactivate',)]


def test_an_input_method_that_the_user_has_not_allowed_is_locked_out(segue):
    app = segue.app('A', RED)
    app.do(*FIELD)
    method = InputMethod(Keyboard(segue, KEYMAP).probe)
    method.client.do('send method grab_keyboard grab', PANEL.replace('top', 'overlay'))
    enable(app)
    assert method.news()[0] == ('activate',)

    locker = segue.probe(f'lock color={LOCK}', *FIELD)
    segue.idle()
    enable(locker, 'set_surrounding_text secret 6 6')
    assert method.news() == [('deactivate',)]
    assert count_pixels(segue.screenshot(), LOCK) == 800 * 600
    method.commit('commit_string guess')
    method.press_own_key()
    segue.call('type', 'Secret')
    assert locker.typed() == 'Secret'
    assert heard(locker, 'zwp_text_input_v3') == [('enter', 'lock-output0')]
    assert [event for event in heard(method.client, 'zwp_input_method_keyboard_grab_v2')
            if event[0] == 'key' or event[0] == 'modifiers' and event[2]] == []

    locker.do('unlock')
    segue.wait_for_focus('A')
    enable(app)
    assert method.news()[0] == ('activate',) and app.typed() == ''


class Piped:
    """Stands for the process of a probe that Segue has started on two pipes."""

    def __init__(self, folder):
        self.stdin = (folder / 'in').open('w')
        self.stdout = (folder / 'out').open()


def test_the_allowed_keyboard_rises_over_the_lock_and_unlocks_swaylock_style(start, tmp_path):
    for name in 'in', 'out':
        os.mkfifo(tmp_path / name)
    script = tmp_path / 'keyboard'
    script.write_text(f'exec {BUILD}/tests/clients/probe < {tmp_path}/in > {tmp_path}/out')
    segue = start(config=f'{FAST}[general]\non-screen-keyboard = sh {script}\n'
                         'keyboard-over-lock = true\n')
    squatter = InputMethod(segue.probe())
    keyboard = InputMethod(Client(Piped(tmp_path)))
    assert squatter.news() == [('unavailable',)]
    app = segue.app('A', RED)
    keyboard.client.do('send method grab_keyboard grab')
    assert keyboard.news() == []

    locker = segue.probe(f'lock color={LOCK}')
    segue.idle()
    activate, (_, _, purpose) = keyboard.news()
    assert activate == ('activate',) and purpose == PASSWORD
    keyboard.client.do(PANEL)
    segue.wait_for_pixel(KEYS, 400, 500)
    segue.tap(400, 500)
    assert keyboard.client.wait('touch_down')['y'] == 100
    keyboard.commit('commit_string Pin1')
    keyboard.commit('delete_surrounding_text 1 0')
    segue.call('type', '2')
    assert locker.typed() == 'Pin1\b2' and keyboard.grabbed_keys() == []
    assert count_pixels(segue.screenshot(), RED) == 0

    # Text that was on its way at the unlock belongs to the password, not to the app.
    locker.do('unlock')
    keyboard.client.do('send method commit_string late', f'send method commit {keyboard.serial}')
    segue.wait_for_focus('A')
    assert keyboard.news() == [('deactivate',)] and app.typed() == ''
    keyboard.client.process.stdin.close()


def test_the_search_of_home_takes_text_once_it_is_tapped(start, tmp_path):
    (tmp_path / 'applications').mkdir()
    for name in 'Änderung', 'Other':
        (tmp_path / f'applications/app{len(name)}.desktop').write_text(
            f'[Desktop Entry]\nType=Application\nName={name}\nExec=true\n')
    segue = start(home=True, config=FAST, env={'XDG_DATA_DIRS': str(tmp_path)})
    segue.wait_for_focus('segue-home')
    method = InputMethod(segue.probe())
    assert method.news() == [], 'no keyboard rises at home unasked'

    def wait_for(event):
        eventually(lambda: event in method.news(), event)

    segue.tap(400, 190)
    wait_for(('activate',))
    method.commit('commit_string %C3%A4n%C3%A4')
    wait_for(('surrounding_text', 'änä', 5, 5))
    method.commit('delete_surrounding_text 1 0', 'commit_string d')
    wait_for(('surrounding_text', 'änd', 4, 4))
    events = segue.events()
    segue.call('type', '\n')
    wait_for(('deactivate',))
    assert segue.containers('task', app_id='app8') or events.wait('launch_failed', name='Änderung')

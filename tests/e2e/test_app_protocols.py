# SPDX-License-Identifier: MIT
"""The protocols that everyday apps expect, each judged by what it does for the user."""
import os
import re
import socket
import time

from harness import CHECKOUT, count_pixels, eventually, near
from mouse import Mouse

RED, GREEN, BLUE, WHITE = 'cc0000', '00cc00', '0000cc', 'ffffff'
FAST = '[animation]\nscale = 0.1\n'
TEXT = 'text/plain'
COPY = 1
CLIENT_SIDE, SERVER_SIDE = 1, 2
PERSISTENT = 2


def latest(client, event):
    """The arguments of the last such event, or None."""
    client.do()
    lines = client.all(event)
    return lines[-1]['arguments'] if lines else None


def key_serial(segue, app):
    segue.call('type', 'x')
    app.do()
    return app.all('key', pressed=True)[-1]['serial']


class DataApp:
    """A window that copies and pastes. What it pastes comes out of a pipe."""

    def __init__(self, segue, name, color):
        pasted, self.descriptor = os.pipe()
        self.pasted = os.fdopen(pasted, 'rb', buffering=0)
        os.set_blocking(pasted, False)
        self.client = segue.probe(pass_fds=[self.descriptor])
        os.close(self.descriptor)
        self.client.do(
            'bind data wl_data_device_manager', 'send data get_data_device device wl_seat',
            'bind primary zwp_primary_selection_device_manager_v1',
            'send primary get_device primary-device wl_seat',
            f'toplevel {name} app-id={name} color={color}')
        segue.idle()

    def receive(self, offer):
        self.client.do(f'send {offer} receive {TEXT} {self.descriptor}')
        return eventually(lambda: self.pasted.read(100), 'the pasted text').decode()

    def offer(self, device):
        return (latest(self.client, f'{device}.selection') or [None])[0]


def test_selections_reach_the_focused_app_and_clipboard_managers(segue):
    reader = DataApp(segue, 'Reader', GREEN)
    writer = DataApp(segue, 'Writer', RED)
    serial = key_serial(segue, writer.client)
    writer.client.do(
        'send data create_data_source copied', f'send copied offer {TEXT}',
        f'send device set_selection copied {serial}',
        'send primary create_source marked', f'send marked offer {TEXT}',
        f'send primary-device set_selection marked {serial}')
    assert reader.offer('wl_data_device') is None, 'a hidden app is offered nothing'
    assert segue.run('wl-paste', '-n').stdout == 'copied'
    assert segue.run('wl-paste', '-n', '-p').stdout == 'marked'

    segue.do('focus', 'Reader')
    assert reader.receive(reader.offer('wl_data_device')) == 'copied'
    assert reader.receive(reader.offer('zwp_primary_selection_device_v1')) == 'marked'
    old_offer = reader.offer('wl_data_device')
    segue.start('wl-copy', '-f', 'managed')
    writer.client.wait('wl_data_source.cancelled')
    assert reader.offer('wl_data_device') != old_offer
    assert reader.receive(reader.offer('wl_data_device')) == 'managed'
    assert segue.focused()['app_id'] == 'Reader' and len(segue.containers('task', home=False)) == 2


def test_drag_and_drop_crosses_a_split_by_mouse_and_by_finger(segue):
    target = DataApp(segue, 'Target', GREEN)
    source = DataApp(segue, 'Source', RED)
    segue.do('mode', 'Source', 'split')
    mouse = Mouse(segue)
    source.client.do('bind pixels wp_single_pixel_buffer_manager_v1',
                     'send pixels create_u32_rgba_buffer blue 0 0 0xcccccccc 0xffffffff')

    def drag(name, press_event, move_to, release):
        serial = source.client.wait(press_event)['serial']
        source.client.do(
            f'send data create_data_source {name}', f'send {name} offer {TEXT}',
            f'send {name} set_actions {COPY}', f'send wl_compositor create_surface {name}.icon',
            f'send device start_drag {name} Source {name}.icon {serial}',
            f'send wp_viewporter get_viewport {name}.viewport {name}.icon',
            f'send {name}.viewport set_destination 80 80', f'send {name}.icon attach blue 0 0',
            f'send {name}.icon commit')
        move_to(500, 300)
        move_to(604, 200)
        serial, surface, _, _, offer = target.client.wait('wl_data_device.enter')['arguments']
        assert surface == 'Target'
        assert latest(target.client, 'wl_data_device.motion')[1:] == [200, 200]
        segue.wait_for_pixel(BLUE, 670, 270)
        target.client.do(f'send {offer} accept {serial} {TEXT}',
                         f'send {offer} set_actions {COPY} {COPY}')
        release()
        target.client.wait('wl_data_device.drop')
        assert target.receive(offer) == name
        target.client.do(f'send {offer} finish')
        source.client.wait('wl_data_source.dnd_finished', object=name)
        segue.wait_for_pixel(GREEN, 670, 270)

    mouse.move_to(200, 300)
    mouse.press()
    drag('by-mouse', 'pointer_button', mouse.move_to, mouse.release)
    segue.call('touch', 'down', 200, 300)
    drag('by-finger', 'touch_down', lambda x, y: segue.call('touch', 'move', x, y),
         lambda: segue.call('touch', 'up'))

    segue.call('touch', 'down', 200, 300)
    source.client.do('send data create_data_source lost', f'send lost offer {TEXT}',
                     f'send device start_drag lost Source null '
                     f'{source.client.wait("touch_down")["serial"]}')
    segue.call('touch', 'cancel')
    source.client.wait('wl_data_source.cancelled', object='lost')
    segue.tap(600, 300)
    target.client.wait('touch_down')


def test_locking_cancels_a_drag_and_drops_nothing(segue):
    source = DataApp(segue, 'Source', RED).client
    mouse = Mouse(segue)
    mouse.move_to(200, 300)
    mouse.press()
    source.do('send data create_data_source held', f'send held offer {TEXT}',
              f'send held set_actions {COPY}',
              f'send device start_drag held Source null {source.wait("pointer_button")["serial"]}')
    mouse.move_to(300, 300)
    serial, *_, offer = latest(source, 'wl_data_device.enter')
    source.do(f'send {offer} accept {serial} {TEXT}', f'send {offer} set_actions {COPY} {COPY}')
    segue.probe(f'lock color={BLUE}')
    source.wait('wl_data_source.cancelled', object='held')
    mouse.release()
    assert latest(source, 'wl_data_device.drop') is None


def test_only_the_app_in_use_can_hand_the_focus_on(segue):
    def token(client, name, serial):
        client.send(f'send xdg_activation_v1 get_activation_token {name}',
                    *([f'send {name} set_serial {serial} wl_seat'] if serial else []),
                    f'send {name} commit')
        return client.wait('token', object=name)['token']

    def front_after(client, window, value):
        client.do(f'send xdg_activation_v1 activate {value} {window}')
        segue.idle()
        return segue.focused()['app_id']

    back = segue.app('Back', GREEN)
    old_serial = key_serial(segue, back)
    front = segue.app('Front', RED)
    serial = key_serial(segue, front)
    assert front_after(back, 'Back', 'invented') == 'Front'
    assert front_after(back, 'Back', token(back, 'bare', None)) == 'Front'
    assert front_after(back, 'Back', token(back, 'old', old_serial)) == 'Front'
    assert front_after(back, 'Back', token(back, 'guessed', serial)) == 'Front'
    earned = token(front, 'earned', serial)
    assert front_after(back, 'Back', earned) == 'Back'
    assert front_after(front, 'Front', earned) == 'Back', 'a token works once'


def test_decoration_fullscreen_and_the_task_bar(segue):
    bar = segue.probe(f'layer bar layer=top anchor=top,left,right size=0x40 zone=40 color={WHITE}',
                      'bind tasks zwlr_foreign_toplevel_manager_v1',
                      'bind list ext_foreign_toplevel_list_v1')
    app = segue.probe(f'toplevel A app-id=A color={RED} commit=off destroy-on-close',
                      'bind frames zxdg_decoration_manager_v1',
                      'send frames get_toplevel_decoration frame A.role',
                      f'send frame set_mode {CLIENT_SIDE}', 'send A commit')
    segue.idle()
    assert latest(app, 'zxdg_toplevel_decoration_v1.configure') == [SERVER_SIDE]
    order = [line['event'] for line in app.seen]
    assert order.index('output_enter') < order.index('configure'), 'mpv needs this order'
    [handle] = latest(bar, 'zwlr_foreign_toplevel_manager_v1.toplevel')
    segue.do('mode', 'A', 'freeform')
    assert latest(app, 'zxdg_toplevel_decoration_v1.configure') == [CLIENT_SIDE]
    segue.do('mode', 'A', 'fullscreen')

    assert near(segue.pixel(400, 20), WHITE)
    app.send('fullscreen A')
    assert 'fullscreen' in app.wait('configure', width=800, height=600)['states']
    segue.wait_for_pixel(RED, 400, 20)
    app.send('unfullscreen A')
    assert 'fullscreen' not in app.wait('configure', width=800, height=560)['states']
    segue.wait_for_pixel(WHITE, 400, 20)

    def is_activated():
        bar.do()
        return 2 in bar.all('zwlr_foreign_toplevel_handle_v1.state', object=handle)[-1][
            'arguments'][0]

    app.do('set A title=Renamed')
    assert latest(bar, 'zwlr_foreign_toplevel_handle_v1.title') == ['Renamed']
    assert latest(bar, 'ext_foreign_toplevel_handle_v1.title') == ['Renamed']
    segue.app('B', GREEN)
    assert not is_activated()
    bar.do(f'send {handle} activate wl_seat')
    segue.wait_for_focus('A')
    assert is_activated()
    bar.do(f'send {handle} set_minimized')
    segue.wait_for_focus('B')
    bar.send(f'send {handle} close')
    bar.wait('zwlr_foreign_toplevel_handle_v1.closed', object=handle)
    assert app.wait('close') and latest(bar, 'ext_foreign_toplevel_handle_v1.closed') == []


def test_a_window_that_names_its_parent_late_becomes_a_dialog(segue):
    app = segue.app('A', RED)
    app.do(f'toplevel chooser app-id=A color={GREEN} size=300x200')
    segue.idle()
    assert len(segue.containers('task', app_id='A')) == 2
    app.do('set chooser parent=A')
    segue.do('type', 'k')
    [task] = segue.containers('task', app_id='A')
    assert [activity['translucent'] for activity in task['children']] == [False, True]
    assert app.typed() == 'k' and app.all('key')[0]['window'] == 'chooser'
    assert count_pixels(segue.screenshot(), GREEN) == 300 * 200


def test_viewports_scale_and_presentation(segue):
    app = segue.app('A', RED)
    app.do('bind pixels wp_single_pixel_buffer_manager_v1',
           'send pixels create_u32_rgba_buffer green 0 0xcccccccc 0 0xffffffff',
           'subsurface flat parent=A at=100,100 desync commit=off',
           'send wp_viewporter get_viewport flat.viewport flat',
           'send flat.viewport set_destination 200 100', 'send flat attach green 0 0',
           'send flat commit',
           f'subsurface cropped parent=A at=320,100 size=100x100 inset=50 color={BLUE} desync',
           'send wp_viewporter get_viewport cropped.viewport cropped',
           'send cropped.viewport set_source 50 50 100 100',
           'send cropped.viewport set_destination 300 300', 'send cropped commit',
           'bind presentation wp_presentation', 'send presentation feedback A seen')
    app.send('draw A')
    _, seconds, nanoseconds, *_ = app.wait('wp_presentation_feedback.presented')['arguments']
    [clock] = latest(app, 'wp_presentation.clock_id')
    assert 0 <= time.clock_gettime(clock) - seconds - nanoseconds / 1e9 < 60
    frame = segue.screenshot()
    assert count_pixels(frame, GREEN) == 200 * 100
    assert 296 * 296 <= count_pixels(frame, BLUE) <= 300 * 300
    assert near(frame.getpixel((324, 104)), BLUE)

    app.do('bind scales wp_fractional_scale_manager_v1', 'send scales get_fractional_scale scale A')
    assert latest(app, 'wp_fractional_scale_v1.preferred_scale') == [120]
    segue.do('output', 'set', 'HEADLESS-1', 'scale', '1.25')
    assert latest(app, 'wp_fractional_scale_v1.preferred_scale') == [150]
    assert app.all('configure')[-1]['width'] == 640
    eventually(lambda: count_pixels(segue.screenshot(), GREEN) == 250 * 125, 'the scaled pixel')


def test_cursor_shapes_locks_and_confinement(segue):
    def cursor_picture():
        return segue.screenshot('-c').crop((270, 270, 330, 330)).tobytes()

    other = segue.app('B', GREEN)
    app = segue.app('A', RED)
    mouse = Mouse(segue)
    mouse.move_to(300, 300)
    serial = app.wait('pointer_enter')['serial']
    arrow = cursor_picture()
    for client in other, app:
        assert cursor_picture() == arrow, 'only the app under the pointer chooses'
        client.do('bind shapes wp_cursor_shape_manager_v1',
                  'send shapes get_pointer shape wl_pointer', f'send shape set_shape {serial} 9')
    eventually(lambda: cursor_picture() != arrow, 'the text cursor')

    def position():
        app.do()
        last = app.all('pointer_motion')[-1]
        return last['x'], last['y']

    mouse.move_to(310, 300)
    app.do('bind relatives zwp_relative_pointer_manager_v1',
           'send relatives get_relative_pointer relative wl_pointer',
           'bind constraints zwp_pointer_constraints_v1',
           f'send constraints lock_pointer lock A wl_pointer null {PERSISTENT}')
    assert latest(app, 'zwp_locked_pointer_v1.locked') == []
    mouse.move_by(900, -7)
    assert latest(app, 'zwp_relative_pointer_v1.relative_motion')[2:4] == [900, -7]
    assert position() == (310, 300)

    segue.do('focus', 'B')
    assert latest(app, 'zwp_locked_pointer_v1.unlocked') == []
    mouse.move_by(10, 0)
    assert other.wait('pointer_motion', x=320)
    segue.do('focus', 'A')
    app.do('send lock set_cursor_position_hint 150 120', 'send A commit', 'send lock destroy')
    mouse.move_by(1, 0)
    assert position() == (151, 120)

    app.do('send wl_compositor create_region pen', 'send pen add 100 100 100 100',
           f'send constraints confine_pointer fence A wl_pointer pen {PERSISTENT}')
    assert latest(app, 'zwp_confined_pointer_v1.confined') == []
    mouse.move_by(500, 0)
    assert 199 <= position()[0] < 200
    app.do('send fence destroy')
    mouse.move_by(500, 0)
    assert position()[0] > 690


def test_idle_and_shortcut_inhibitors_count_only_in_front(segue):
    other = segue.app('B', GREEN)
    app = segue.app('A', RED)
    app.do('bind awake zwp_idle_inhibit_manager_v1', 'send awake create_inhibitor film A',
           'bind shortcuts zwp_keyboard_shortcuts_inhibit_manager_v1',
           'send shortcuts inhibit_shortcuts greedy A wl_seat')
    assert latest(app, 'zwp_keyboard_shortcuts_inhibitor_v1.active') == []
    watcher = segue.probe('bind idle ext_idle_notifier_v1',
                          'send idle get_idle_notification soon 1 wl_seat')
    segue.type('-M', 'logo', '-k', 'Tab', '-m', 'logo')
    app.wait('key', symbol='Tab')
    segue.idle()
    assert segue.focused()['app_id'] == 'A'
    assert latest(watcher, 'ext_idle_notification_v1.idled') is None

    segue.type('-M', 'logo', 'h', '-m', 'logo')
    app.wait('keyboard_leave')
    watcher.wait('ext_idle_notification_v1.idled')
    segue.do('focus', 'B')
    segue.type('-M', 'logo', '-k', 'Tab', '-m', 'logo')
    watcher.wait('ext_idle_notification_v1.resumed')
    segue.wait_for_focus('A')
    assert other.do() and not other.all('key', symbol='Tab')


def test_a_sandbox_sees_no_privileged_global(segue):
    def globals_of(client):
        client.send('globals')
        return set(client.wait('globals')['globals'])

    listener = socket.socket(socket.AF_UNIX)
    listener.bind(str(segue.folder / 'sandbox'))
    listener.listen()
    hung_up, kept_open = os.pipe()
    engine = segue.probe(pass_fds=[listener.fileno(), hung_up])
    engine.do('bind contexts wp_security_context_manager_v1',
              f'send contexts create_listener context {listener.fileno()} {hung_up}',
              'send context set_sandbox_engine test', 'send context commit')
    app = segue.probe(env=segue.env | {'WAYLAND_DISPLAY': 'sandbox'})
    assert globals_of(engine) - globals_of(app) >= {
        'ext_foreign_toplevel_list_v1', 'ext_idle_notifier_v1', 'ext_session_lock_manager_v1',
        'wp_security_context_manager_v1', 'zwlr_data_control_manager_v1',
        'zwlr_foreign_toplevel_manager_v1', 'zwlr_layer_shell_v1', 'zwlr_output_manager_v1',
        'zwlr_output_power_manager_v1', 'zwlr_screencopy_manager_v1',
        'zwlr_virtual_pointer_manager_v1', 'zwp_input_method_manager_v2',
        'zwp_keyboard_shortcuts_inhibit_manager_v1', 'zwp_virtual_keyboard_manager_v1'}
    assert globals_of(app) >= {'wl_data_device_manager', 'zwp_text_input_manager_v3'}
    app.do(f'toplevel A app-id=A color={RED}')
    segue.wait_for_focus('A')
    segue.call('type', 'hi')
    assert app.typed() == 'hi' and near(segue.pixel(), RED)
    listener.close()
    os.close(hung_up)
    os.close(kept_open)


def test_reload_applies_a_good_file_and_survives_a_bad_one(segue):
    app = segue.app('A', RED)

    def key_for_z():
        segue.call('type', 'z')
        app.do()
        return app.all('key', text='z')[-1]['code']

    assert key_for_z() == 44
    segue.config.write_text(f'{FAST}[keyboard]\nlayout = de\nrepeat-rate = 11\n'
                            '[bindings]\nF5 = home\n')
    segue.ctl('reload')
    assert app.wait('repeat_info', rate=11) and key_for_z() == 21

    segue.config.write_text(f'{FAST}[keyboard]\nlayout = us\nrepeat-rate = quick\n')
    result = segue.ctl('reload', check=False)
    assert result.returncode == 1 and 'config.ini:5' in result.stderr and 'quick' in result.stderr
    assert key_for_z() == 21
    segue.type('-k', 'F5')
    app.wait('keyboard_leave')


def test_the_compatibility_page_lists_every_global_with_its_version(segue):
    probe = segue.probe('globals')
    page = (CHECKOUT / 'docs/compatibility.md').read_text()
    listed = dict(re.findall(r'^\| `(\w+)` \| (\d+) \|', page, re.MULTILINE))
    offered = {name: str(version) for name, version in probe.all('globals')[0]['globals'].items()}
    assert offered.items() <= listed.items()

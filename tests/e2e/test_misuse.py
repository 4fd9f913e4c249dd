# SPDX-License-Identifier: MIT
"""A client that breaks the rules gets a protocol error, and nobody else notices."""
import json

from PIL import ImageChops

from harness import BUILD, count_pixels, eventually

MANAGER = 'segue_activity_manager_v1'
START = f'send {MANAGER} start_activity'
BARE = 'toplevel a commit=off'
SHOWN = 'toplevel a; sync'
SURFACE = 'send wl_compositor create_surface s; send xdg_wm_base get_xdg_surface x s'
POSITIONER = ('send xdg_wm_base create_positioner place; send place set_size 9 9; '
              'send place set_anchor_rect 0 0 1 1')
PANEL = 'layer a size=50x50'
DECORATE = 'send zxdg_decoration_manager_v1 get_toplevel_decoration frame a.role'
HOME = 'bind home segue_home_v1'
# Some errors have no code of their own; wl_display's "implementation" stands in.
IMPLEMENTATION = ('wl_display', 3)

ACTIVITY_ERRORS = {
    f'{SHOWN}; {START} act a.role null 0 0': (MANAGER, 0),
    f'{BARE}; {START} act a.role null 0 0; {START} again a.role null 0 0': (MANAGER, 0),
    f'{BARE}; {START} act a.role null 0 0; send act destroy; {START} again a.role null 0 0':
        (MANAGER, 0),
    f'{BARE}; {START} act a.role null 3 0': (MANAGER, 1),
    f'{BARE}; {START} act a.role null 1 0': (MANAGER, 1),
    f'{BARE}; {START} act a.role null 0 16': (MANAGER, 2),
    f'{BARE}; {START} source null null 0 2; {START} act a.role source 1 8': (MANAGER, 2),
    f'{BARE}; {START} act a.role null 0 2': (MANAGER, 3),
    f'{START} act null null 0 0': (MANAGER, 3),
    f'{BARE}; {START} act a.role null 0 0; send act ack_state 0': ('segue_activity_v1', 0),
    f'{BARE}; {START} act a.role null 0 0; map a; sync; send act ack_state 99':
        ('segue_activity_v1', 0),
}
HOME_ERRORS = {
    f'{HOME}; {SHOWN}; send home set_home a.role output0': ('segue_home_v1', 0),
    f'{HOME}; send home launch id name "" null 0 0 0 0 0': ('segue_home_v1', 1),
    f'{HOME}; send home launch id name true null 0 0 0 0 0': ('segue_home_v1', 1),
    f'{HOME}; send home launch id name true%00 null 4 0 0 0 0': ('segue_home_v1', 2),
    f'{HOME}; send home launch id name true%00 null 0 0 0 -1 5': ('segue_home_v1', 3),
    f'{HOME}; send home finish_recents 1 -2147483648 0 5 5': ('segue_home_v1', 3),
}
SHELL_ERRORS = {
    f'{BARE}; draw a': ('xdg_surface', 3),
    f'{SURFACE}; send s commit': ('xdg_surface', 1),
    f'{SURFACE}; send x ack_configure 1': ('xdg_surface', 1),
    f'{SHOWN}; send a.xdg ack_configure 4000000': ('xdg_wm_base', 4),
    f'{SHOWN}; send a.xdg get_toplevel again': ('xdg_wm_base', 0),
    f'{SHOWN}; send a.xdg destroy': ('xdg_surface', 6),
    f'{SHOWN}; send a destroy': ('wl_surface', 4),
    f'{SHOWN}; send xdg_wm_base destroy': ('xdg_wm_base', 1),
    f'{SHOWN}; send a.xdg set_window_geometry 0 0 -1 5': ('xdg_surface', 5),
    f'{SHOWN}; send a.role set_min_size -5 -5; send a commit': ('xdg_toplevel', 2),
    f'{SHOWN}; send a.role set_parent a.role': ('xdg_toplevel', 1),
    f'{BARE}; send a.role move wl_seat 0': ('xdg_surface', 1),
    f'{SHOWN}; {DECORATE}': ('zxdg_decoration_manager_v1', 0),
    f'{BARE}; {DECORATE}; send a.role destroy': ('zxdg_toplevel_decoration_v1', 2),
    f'{SHOWN}; send a.role destroy; send a.xdg get_toplevel again; send a commit; unmap a':
        ('xdg_surface', 3),
    f'{SURFACE}; {POSITIONER}; send x get_popup p x place; send s commit': ('xdg_wm_base', 3),
    'popup p': ('xdg_surface', 1),
    f'{PANEL} commit=off; draw a': ('zwlr_layer_surface_v1', 2),
    f'{PANEL}; send a.role ack_configure 4000000': ('zwlr_layer_surface_v1', 0),
    f'{PANEL}; send a.role set_anchor 16': ('zwlr_layer_surface_v1', 2),
    f'{PANEL}; send a.role set_keyboard_interactivity 3': ('zwlr_layer_surface_v1', 3),
    f'{PANEL}; send a.role set_layer 4': ('zwlr_layer_surface_v1', 1),
    f'{SHOWN}; send zwlr_layer_shell_v1 get_layer_surface b a null 2 name':
        ('zwlr_layer_shell_v1', 0),
}
# Left to wlroots 0.18, each of these aborts, crashes or hangs the compositor.
FATAL_IN_WLROOTS = {
    f'{SHOWN}; popup p parent=a commit=off; {POSITIONER}; send p.role reposition place 1':
        ('xdg_surface', 1),
    f'popup p commit=off; {POSITIONER}; send p.role reposition place 1': ('xdg_surface', 1),
    f'{SHOWN}; popup p parent=a grab commit=off; send p.role grab wl_seat 0': ('xdg_popup', 0),
    f'{SHOWN}; popup p parent=a; sync; unmap a; layer b size=9x9; send b.role get_popup p.role':
        IMPLEMENTATION,
}
# Early or extreme, but allowed.
HARMLESS = [
    f'{BARE}; fullscreen a; send a.role set_maximized; minimize a; {DECORATE}; '
    'send frame unset_mode; sync; map a; sync; send frame set_mode 0; sync; unmap a; '
    'send frame unset_mode; fullscreen a; sync; send a commit; unmap a',
    f'{SHOWN}; send a.role set_min_size 2147483647 2147483647; send a commit; '
    'send a.xdg set_window_geometry -2147483648 2147483647 2147483647 1; send a commit',
    f'{SHOWN}; send wp_viewporter get_viewport view a; '
    'send view set_destination 2147483647 2147483647; send a commit',
    f'{SHOWN}; subsurface b parent=a at=2147483647,-2147483648; '
    'popup p parent=a at=2147483647,2147483647 adjust=slide-x,resize-y',
    f'{PANEL} anchor=top zone=2147483647; sync; '
    'send a.role set_margin -2147483648 2147483647 2147483647 0; send a commit',
    f'{BARE}; {START} act a.role null 0 0; send act finish; send act finish; map a; sync; '
    f'toplevel b commit=off; {START} next b.role act 1 0; send act destroy; map b',
]

NASTY = '"\\\'<b>&amp;</b>%s%n\x1b]0;x\x07\x1b[31m\r\n\x9b\u202e'
TAMED = '"\\\'<b>&amp;</b>%s%n\ufffd]0;x\ufffd\ufffd[31m\ufffd\ufffd\ufffd\ufffd'


def escape(raw):
    return ''.join(f'%{byte:02x}' for byte in raw)


def play(segue, script, *trust):
    """Returns the protocol error that ends the script, or None."""
    commands, events = segue.folder / 'commands', segue.folder / 'events'
    commands.write_text(script.replace(';', '\n') + '\nsync\n')
    events.unlink(missing_ok=True)
    segue.call('spawn', *trust, '--', 'sh', '-c', '"$0" <"$1" >"$2.part"; mv "$2.part" "$2"',
               BUILD / 'tests/clients/probe', commands, events)
    eventually(events.exists, script)
    seen = [json.loads(line) for line in events.read_text().splitlines()]
    assert not [event for event in seen if event['event'] == 'error'], script
    assert seen[-1]['event'] in ('sync', 'protocol_error'), f'{script}\n{segue.log()}'
    return (seen[-1]['interface'], seen[-1]['code']) if 'code' in seen[-1] else None


def check_errors(segue, expected, *trust):
    bystander = segue.app('bystander', '20a040')
    assert {script: play(segue, script, *trust) for script in expected} == expected
    segue.wait_for_focus('bystander')
    segue.call('type', 'fine')
    assert bystander.typed() == 'fine'
    segue.wait_for_pixel('20a040')


def test_each_error_of_the_activity_protocol(segue):
    check_errors(segue, ACTIVITY_ERRORS)


def test_each_error_of_the_home_protocol(segue):
    check_errors(segue, HOME_ERRORS, '--home')


def test_shell_requests_out_of_order(segue):
    check_errors(segue, SHELL_ERRORS)


def test_requests_that_wlroots_cannot_survive(segue):
    check_errors(segue, FATAL_IN_WLROOTS)


def test_early_and_extreme_requests_are_served(segue):
    check_errors(segue, dict.fromkeys(HARMLESS))


def test_client_text_stays_text(segue):
    events = segue.events()
    raw = NASTY.encode()
    broken = b'\xff\xc3('
    segue.probe(f'toplevel a title={escape(raw)} app-id={escape(raw + broken)}',
                'send wl_compositor create_surface s',
                f'send zwlr_layer_shell_v1 get_layer_surface l s null 2 {escape(raw + broken)}')
    segue.idle()
    assert segue.focused()['title'] == TAMED
    assert segue.focused()['app_id'] == TAMED + '\ufffd\ufffd('
    assert TAMED.startswith(events.wait('focus')['name'])
    trace = json.loads(segue.ctl('trace', '-').stdout)
    assert any('<b>&amp;</b>%s%n' in json.dumps(event) for event in trace['traceEvents'])
    for command in (['dump'], ['why'], ['timeline', '--all'], ['why', raw.decode()],
                    ['focus', 'x' + NASTY], ['launch', '--', NASTY], [NASTY],
                    ['output', 'remove', NASTY], ['output', 'set', 'HEADLESS-1', NASTY, '1']):
        result = segue.run('seguectl', *command, check=False, text=False)
        shown = (result.stdout + result.stderr).decode()
        assert '<b>&amp;</b>%s%n' in shown, command
        assert not set(shown) & set('\x1b\x07\r\x9b\u202e'), command
    assert not set(segue.log()) & set('\x1b\x07\x9b\u202e')
    assert play(segue, f'toplevel b title={escape(broken)}') == ('xdg_toplevel', 2**32 - 1)


def test_markup_is_not_obeyed_on_cards_or_in_the_hud(segue):
    client = segue.app('a', '202020', 'title=plain')
    segue.do('recents')
    plain = segue.screenshot()
    segue.do('back')
    client.do('set a title=' + escape(b'<span background="#f0f">plain</span>'))
    segue.do('recents')
    cards = segue.screenshot()
    assert ImageChops.difference(plain, cards).getbbox(), 'the card shows no title'
    segue.call('hud')
    hud = segue.screenshot()
    assert ImageChops.difference(cards, hud).getbbox()
    assert count_pixels(cards, 'ff00ff', 60) == count_pixels(hud, 'ff00ff', 60) == 0

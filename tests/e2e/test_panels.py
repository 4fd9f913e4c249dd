# SPDX-License-Identifier: MIT
"""Layer surfaces, through the same layer tree and focus resolver as apps."""
from harness import eventually, near

RED, GREEN, BLUE = 'cc0000', '00cc00', '0000cc'


def test_an_exclusive_panel_is_both_shown_and_focused_or_neither(segue):
    a = segue.app('A', RED)
    a.do('fullscreen A')
    segue.idle()
    panel = segue.probe(f'layer P layer=top keyboard=exclusive size=200x200 color={BLUE}')
    segue.type('a')
    assert near(segue.pixel(), RED)
    a.do('unfullscreen A')
    segue.idle()
    segue.type('p')
    assert near(segue.pixel(), BLUE) and (a.typed(), panel.typed()) == ('a', 'p')


def test_a_panel_that_closes_on_a_key_press_leaves_no_key_held(segue):
    a = segue.app('A', RED)
    panel = segue.probe('layer P layer=overlay keyboard=exclusive size=200x200 destroy-on-key')
    typist = segue.start('wtype', '-P', 'Return', '-s', 60000)
    panel.wait('key', pressed=True)
    a.wait('keyboard_leave')
    assert not a.wait('keyboard_enter')['keys']
    typist.kill()
    segue.type('a')
    assert a.typed() == 'a' and len(a.all('key')) == 2


def test_an_unmapped_window_gets_no_configure_when_a_panel_goes(segue):
    panel = segue.probe('layer P layer=top anchor=top,left,right size=0x40 zone=40')
    a = segue.app('A', RED)
    assert a.all('configure')[0]['height'] == 560
    a.do('unmap A')
    configures = len(a.all('configure'))
    panel.do('destroy P')
    segue.idle()
    a.do()
    assert len(a.all('configure')) == configures
    a.do('map A')
    assert a.all('configure')[configures]['height'] == 600


def test_an_on_demand_panel_takes_the_keyboard_and_gives_it_back(segue):
    a = segue.app('A', RED)
    panel = segue.probe('layer P layer=top keyboard=on-demand anchor=top,left size=100x100')
    for x, key in ((400, 'a'), (50, 'p'), (400, 'b')):
        segue.tap(x, 50)
        segue.type(key)
    assert (a.typed(), panel.typed()) == ('ab', 'p')


def test_swaybg_is_a_wallpaper_that_takes_part_in_transitions(segue):
    segue.start('swaybg', '-c', f'#{GREEN}')
    segue.wait_for_pixel(GREEN)
    events = segue.events()
    segue.app('A', RED)
    events.wait('target', container_type='wallpaper', mode='to_back')
    assert not segue.containers('wallpaper')[0]['visible_requested']
    segue.call('animations', 'pause')
    segue.call('home')
    segue.step(12)
    frame = segue.screenshot()
    assert near(frame.getpixel((5, 5)), GREEN) and frame.getpixel((400, 300))[0] > 100


def test_waybar_mako_and_fuzzel(segue):
    a = segue.app('A', RED)
    bus = f'unix:path={segue.folder}/bus'
    segue.start('dbus-daemon', '--session', f'--address={bus}')
    eventually((segue.folder / 'bus').exists, 'the bus')
    segue.env['DBUS_SESSION_BUS_ADDRESS'] = bus

    (segue.folder / 'bar.json').write_text('{"layer": "top", "height": 30}')
    (segue.folder / 'bar.css').write_text(f'window {{ background: #{BLUE}; }}')
    segue.start('waybar', '-c', segue.folder / 'bar.json', '-s', segue.folder / 'bar.css')
    a.wait('configure', height=570)
    segue.wait_for_pixel(BLUE, 400, 10)

    segue.start('mako', '--background-color', f'#{GREEN}')
    # A notification sent any sooner would have the bus start another mako.
    eventually(lambda: 'true' in segue.run(
        'dbus-send', '--print-reply', '--dest=org.freedesktop.DBus', '/',
        'org.freedesktop.DBus.NameHasOwner', 'string:org.freedesktop.Notifications').stdout, 'mako')
    segue.run('notify-send', 'Hello')
    segue.wait_for_pixel(GREEN, 770, 55)

    choice = segue.folder / 'choice'
    menu = segue.start('sh', '-c', f'printf "apple\\npear\\n" | fuzzel --dmenu > {choice}')
    a.wait('keyboard_leave')
    segue.type('pe\n')
    assert menu.wait(30) == 0 and choice.read_text() == 'pear\n'
    segue.type('a')
    assert a.typed() == 'a'

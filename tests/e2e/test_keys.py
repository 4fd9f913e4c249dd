# SPDX-License-Identifier: MIT
"""Keys through a hand-over, the ANR, and the bindings."""
from harness import eventually, near

RED, GREEN = 'cc0000', '00cc00'


def chord(segue, key, *modifiers):
    presses = [word for modifier in ('logo', *modifiers) for word in ('-M', modifier)]
    segue.type(*presses, '-k', key)


def windows(demo):
    return {window['name']: window for window in demo.do()['windows']}


def test_keys_wait_through_a_hand_over_each_with_its_own_keymap(segue):
    demo = segue.demo('open A')
    segue.idle()
    demo.do('start B from A late')
    for text in ('one ', 'TWO ', 'três'):
        segue.type(text)
    assert [window['typed'] for window in windows(demo).values()] == ['', '']
    demo.do('release draws B')
    assert [window['typed'] for window in windows(demo).values()] == ['', 'one TWO três']


def test_a_key_with_no_window_for_five_seconds_is_an_anr_and_home_still_works(segue):
    events = segue.events()
    segue.call('animations', 'pause')
    segue.demo('open A late')
    segue.step(200)
    calm = segue.pixel(400, 30)
    segue.type('x')
    segue.step(4999)
    assert segue.call('check')['anr_count'] == 0
    segue.step(1)
    assert 'has not drawn' in events.wait('anr', name='A')['report']
    assert 'does not have a focused window' in segue.log()
    assert segue.pixel(60, 30) != calm
    chord(segue, 'h')
    segue.do('animations', 'resume')
    assert segue.containers('task', home=True)[0]['visible']


def test_every_press_that_a_window_gets_ends_in_a_release_or_a_leave(segue):
    b = segue.app('B', GREEN)
    a = segue.app('A', RED)
    segue.type('-P', 'Shift_L', '-M', 'logo', '-k', 'Tab', '-m', 'logo', '-p', 'Shift_L', 'b')
    segue.idle()
    for client in (a, b):
        client.do()
        held = set()
        for event in client.seen:
            if event['event'] == 'key':
                assert event['pressed'] or event['code'] in held, 'a release with no press'
                held ^= {event['code']}
            elif event['event'] == 'keyboard_leave':
                held.clear()
        assert not held
    assert (a.typed(), b.typed()) == ('', 'b') and a.all('key', pressed=True)


def test_the_bindings(start):
    segue = start(config='[animation]\nscale = 0\n[general]\nterminal = segue-demo --app-id term\n')
    segue.app('A', RED, 'destroy-on-close')
    segue.app('B', GREEN)
    chord(segue, 'Tab')
    segue.wait_for_focus('A')
    chord(segue, 'BackSpace')
    segue.wait_for_focus('B')
    chord(segue, 'Return')
    segue.wait_for_focus('term')
    chord(segue, 'q')
    segue.wait_for_focus('B')
    chord(segue, 'r')
    eventually(lambda: segue.dump()['recents'] == 'overview', 'the overview')
    chord(segue, 'h')
    segue.idle()
    assert not segue.focused() and not near(segue.pixel(), GREEN)
    segue.run('wtype', '-M', 'logo', '-M', 'shift', '-k', 'e', check=False)
    assert segue.process.wait(30) == 0

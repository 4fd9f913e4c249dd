# SPDX-License-Identifier: MIT
"""why, timeline, trace and the HUD, on the running compositor."""
import json

import pytest

from harness import count_pixels

RED, GREEN = 'cc0000', '00cc00'
# The steps up to the moment when each bug shows, and what `why` must then say.
BUGS = {
    'stale-finish': (
        'open A; settle; start B from A; hold draws home; swipe begin; finish B;'
        'release draws home; swipe release app; settle; expect shown A yes',
        ['"A" is resumed. Requested visible: yes. Committed visible: yes. Shown: no.',
         '"A" was hidden by transition 3 finish, built at',
         '"A" requested visible, in transition 4',
         'No window has the keyboard: it was requested for window']),
    'covered-finish stale-finish': (
        'open A; settle; start B from A; swipe begin; finish B; swipe release app; settle;'
        'expect shown A yes',
        ['The layer of task', '"A" was hidden by transition 5 finish', '"A" to_back',
         '"A" requested visible']),
    'endless-recents': (
        'open A; settle; hold recents; swipe begin; swipe release home; wait 2000; expect idle',
        ['waits for the launcher to finish recents, with no deadline',
         '"A" stays shown above home']),
    'early-relayout': (
        'lock; settle; open A over-lock silent; release acks A; wait 1000; expect shown A yes',
        ['Requested visible: yes. Committed visible: no. Shown: no.',
         'visibility waiting_relayout); it plays regardless in 4000 ms']),
}


def provoke(start, bugs):
    segue = start(*[word for bug in bugs.split() for word in ('--bug', bug)])
    segue.expect_broken_promises = True
    path = segue.folder / 'test.scenario'
    path.write_text('scenario 1\n' + BUGS[bugs][0].replace(';', '\n'))
    return segue, segue.ctl('play', '--keep', path, check=False).stderr


@pytest.mark.parametrize('bugs', BUGS)
def test_why_explains_each_bug(start, bugs):
    _, report = provoke(start, bugs)
    for phrase in BUGS[bugs][1]:
        assert phrase in report


def test_why_explains_a_healthy_a_covered_and_a_locked_app(segue):
    segue.app('B', GREEN)
    segue.app('A', RED)
    healthy = segue.ctl('why').stdout.splitlines()
    assert healthy[0].endswith(
        '"A" is resumed. Requested visible: yes. Committed visible: yes. Shown: yes.')
    assert healthy[1:] == ['It has the keyboard.']

    covered = segue.ctl('why', 'B').stdout.splitlines()
    assert covered[0].endswith('stopped. Requested visible: no. Committed visible: no. Shown: no.')
    assert covered[1].endswith('"A" covers its task.')
    assert '"B" was hidden by transition 2 finish' in covered[2]
    assert covered[3].startswith('The keyboard is with window') and covered[3].endswith('"A".')

    segue.probe('lock')
    segue.idle()
    locked = segue.ctl('why', 'A').stdout
    assert 'Shown: no.\nIt is not meant to be seen: the screen is locked.' in locked
    assert locked.endswith('"keyguard".\n')


def test_a_lost_focus_is_told_alike_everywhere(start):
    segue, _ = provoke(start, 'stale-finish')
    why = segue.ctl('why').stdout
    assert why in segue.log()

    timeline = segue.ctl('timeline').stdout
    story = ['transition 3 (open) playing on track 0', 'transition 4 (recents) playing on track 1',
             '"A" hidden by transition 3 finish', 'promise broken: agreement']
    places = [timeline.index(line) for line in story]
    assert places == sorted(places)

    segue.ctl('trace', segue.folder / 'trace.json')
    events = json.loads((segue.folder / 'trace.json').read_text())['traceEvents']
    rows = {event['args']['name'] for event in events if event['name'] == 'thread_name'}
    assert {'track 0', 'track 1', 'keyboard focus'} <= rows
    assert any(row.startswith('activity') and row.endswith(' A') for row in rows)
    built = {event['id']: event['ts'] for event in events if event['ph'] == 's'}
    last = max((event for event in events if event['ph'] == 'f'), key=lambda event: event['ts'])
    assert (f'built at {built[last["id"]] / 1000:.0f} ms and applied at {last["ts"] / 1000:.0f} ms'
            in why)

    def marked():
        return count_pixels(segue.screenshot(), (100, 32, 32), 12)

    assert marked() == 0
    segue.call('hud')
    assert marked() > 5000
    segue.do('home')
    assert marked() == 0
    with_hud = segue.screenshot()
    segue.call('hud')
    assert segue.screenshot() != with_hud

# SPDX-License-Identifier: MIT
"""seguectl play, with real clients. SEGUE_PLAYS sets how often each bug's scenario is repeated."""
import os
import signal
import subprocess

import pytest

from harness import CHECKOUT, PATIENCE, eventually, near, walk

BUGS = ['stale-finish', 'covered-finish', 'endless-recents', 'early-relayout']
SCENARIOS = sorted(path.stem for path in (CHECKOUT / 'tests/scenarios').glob('*.scenario'))
PLAYS = int(os.environ.get('SEGUE_PLAYS', '3'))
STORIES = {
    'stale-finish': ['was hidden by transition', 'nobody has the keyboard', 'ANR'],
    'covered-finish': ['it reported task A to_back'],
    'endless-recents': ['waits for the launcher to finish recents'],
    'early-relayout': ['visibility waiting_relayout'],
}


def start_with(start, *bugs, **options):
    segue = start(*[word for bug in bugs for word in ('--bug', bug)], **options)
    segue.expect_broken_promises = bool(bugs)
    return segue


def write(segue, *steps):
    path = segue.folder / 'test.scenario'
    path.write_text('\n'.join(['scenario 1', *steps, '']))
    return path


def assert_left_tidy(segue):
    segue.idle()
    dump = segue.dump()
    assert not dump['locked'] and len(dump['outputs']) == 1
    assert not segue.containers('task', home=False)
    assert segue.call('animations', 'resume') == {'scale': 0.1, 'paused': False}
    assert not list(segue.folder.glob('segue-play-*'))


def test_every_shipped_scenario_passes_among_other_apps(start):
    segue = start(home=True)
    segue.app('bystander', '#336699')
    segue.ctl('play', '--keep', 'open-and-back')
    for name in SCENARIOS:
        segue.ctl('play', name)
    assert segue.containers('task', app_id='bystander')


@pytest.mark.parametrize('bug', BUGS)
def test_passes_every_time_by_default(segue, bug):
    for _ in range(PLAYS):
        segue.ctl('play', bug)
    assert_left_tidy(segue)


@pytest.mark.parametrize('bug', BUGS)
def test_fails_every_time_under_its_bug(start, bug):
    segue = start_with(start, bug)
    for _ in range(PLAYS):
        result = segue.ctl('play', bug, check=False)
        assert result.returncode == 1
        assert all(phrase in result.stderr for phrase in STORIES[bug]), result.stderr
    segue.ctl('play', 'stale-finish-slowly' if bug == 'stale-finish' else 'open-and-back')


def test_covered_and_stale_finish_hide_the_whole_task(start):
    segue = start_with(start, 'covered-finish', 'stale-finish')
    errors = segue.ctl('play', 'covered-finish', check=False).stderr
    assert 'The layer of task' in errors and 'ANR' in errors
    assert 'expected transitions' not in errors


def test_keep_leaves_the_lost_focus_to_be_examined(start):
    segue = start_with(start, 'stale-finish')
    segue.ctl('play', '--keep', 'stale-finish', check=False)
    focus = segue.dump()['focus']
    assert focus['requested'] and not focus['actual']
    assert 'is resumed. Requested visible: yes' in segue.ctl('why', 'A').stdout


def test_the_compositor_can_play_one_itself(start, tmp_path):
    path = tmp_path / 'short.scenario'
    path.write_text('scenario 1\nopen A no-animation\nexpect focus home\n')
    segue = start('--play', path, home=True)
    eventually(lambda: 'short.scenario: failed' in segue.log(), 'the report')
    assert 'expected focus home, but A has the keyboard' in segue.log()
    segue.wait_for_focus('A')
    assert not segue.containers('activity', app_id='segue-home')


def test_endless_recents_leaves_the_app_over_a_home_that_is_on_top(start):
    segue = start_with(start, 'endless-recents')
    color = segue.demo('open A', 'finish A').do()['windows'][0]['color']
    segue.ctl('play', '--keep', 'endless-recents', check=False)
    area = next(n for n in walk(segue.dump()['containers']) if n['type'] == 'task_display_area')
    assert area['children'][-1]['home']
    assert near(segue.pixel(30, 520), color)


@pytest.mark.parametrize('bug', BUGS)
def test_what_the_explorer_finds_happens_live(start, bug):
    broken, sound = start_with(start, bug), start()
    path = sound.folder / 'found.scenario'
    assert sound.run('segue-explore', '--bug', bug, '--out', path, check=False).returncode == 1
    assert 'expected promises' in broken.ctl('play', path, check=False).stderr
    sound.ctl('play', path)


def test_tidies_up_whatever_the_scenario_leaves(segue):
    segue.ctl('play', write(segue, 'open A', 'output add 640x480', 'output resize 600x800',
                            'swipe begin', 'lock', 'kill lock', 'hold messages'))
    assert_left_tidy(segue)
    assert segue.dump()['outputs'][0]['width'] == 800


def test_restores_a_scaled_output_and_a_paused_clock(segue):
    name = segue.dump()['outputs'][0]['name']
    segue.do('output', 'set', name, 'scale', 2, 'transform', 90)
    eventually(lambda: segue.dump()['outputs'][0]['width'] == 300, 'the new settings')
    before = segue.dump()['outputs']
    segue.call('animations', 'pause')
    segue.ctl('play', write(segue, 'output resize 640x480', 'settle'))
    assert segue.call('animations', 'resume')['paused']
    segue.idle()
    eventually(lambda: segue.dump()['outputs'] == before, 'the old mode')


def test_tidies_up_when_interrupted(segue):
    path = write(segue, 'open A', 'lock', *['mark', 'type x'] * 100)
    play = segue.start('seguectl', 'play', '--slow', path, stdout=subprocess.PIPE)
    with play.stdout:
        assert any('mark' in line for line in play.stdout)
        play.send_signal(signal.SIGINT)
        assert play.wait(PATIENCE) == 1
    assert_left_tidy(segue)


def test_refuses_while_locked(segue):
    locker = segue.demo('lock')
    result = segue.ctl('play', 'open-and-back', check=False)
    assert result.returncode == 1 and 'locked' in result.stderr
    assert segue.dump()['locked']
    locker.kill()


def test_a_mistake_is_reported_before_anything_plays(segue):
    path = write(segue, 'open A', 'setle')
    result = segue.ctl('play', path, check=False)
    assert result.returncode == 1
    assert result.stderr == f"{path}:3: unknown word 'setle'; did you mean 'settle'?\n"
    assert not segue.containers('task', home=False)
    assert segue.ctl('play', check=False).returncode == 2

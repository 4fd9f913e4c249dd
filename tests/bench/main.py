# SPDX-License-Identifier: MIT
"""Measures Segue beside other compositors, and prints Markdown tables with every target."""
import argparse
import collections
import contextlib
import dataclasses
import re
import time
from pathlib import Path
from statistics import median

import compositors
import plain
import transitions

REST_SECONDS = 3
CLOSING_SURFACES = 48
FRAME_MS = 1000 / 60
MEGABYTE = 1 << 20
ROWS = ['plain', 'rest', 'focus', 'memory', *transitions.PLAYS, 'first', 'snapshots', 'crowd']


def verdict(met):
    return 'met' if met else '**missed**'


def print_table(heads, rows):
    if rows:
        for row in [heads, ['---'] * len(heads), *rows]:
            print('|', ' | '.join(row), '|')
        print(flush=True)


class Run:
    def __init__(self, running, rows, rounds):
        self.running, self.rows, self.rounds = running, rows, rounds
        compared = {'plain', 'rest', 'focus', 'memory'} & set(rows)
        self.all = {name: running.enter_context(compositors.start(name))
                    for name in (compositors.NAMES if compared else ['sway'])}
        self.windows = {name: plain.Window(compositor) for name, compositor in self.all.items()}

    def stage(self, tasks, **options):
        return transitions.Stage(self.running.enter_context(compositors.start('segue')), tasks,
                                 **options)

    def _line(self, title, values, form, target, met):
        return [title, *(form(values[name]) if name in values else 'no seat' for name in self.all),
                target, verdict(met)]

    def compare_memory(self):
        used = {name: compositor.anonymous_bytes() for name, compositor in self.all.items()}
        limit = used['labwc'] + compositors.FRAME_BYTES
        return self._line('Anonymous memory with one window', used,
                          lambda value: f'{value / MEGABYTE:.1f} MiB',
                          f'labwc and a frame: {limit / MEGABYTE:.1f} MiB', used['segue'] <= limit)

    def compare_rest(self):
        counts = plain.wake_ups(self.all, REST_SECONDS)
        return self._line(f'Wake-ups in {REST_SECONDS} s at rest', counts, str, '0',
                          counts['segue'] == 0)

    def compare_plain(self):
        times = collections.defaultdict(list)
        for _ in range(4 * self.rounds + 1):
            for name, window in self.windows.items():
                times[name].append(window.frame_ms())
        costs = {name: median(values) for name, values in times.items()}
        return self._line('A plain full-screen frame', costs,
                          lambda value: f'{value:.2f} ms, {value / costs["sway"]:.2f}x',
                          '1.1x sway', costs['segue'] <= 1.1 * costs['sway'])

    def compare_focus(self):
        delays = {}
        for name, compositor in self.all.items():
            if name != 'weston':
                keyboard = plain.plug_keyboard(compositor)
                self.windows[name].client.do()
                settle = compositor.idle if name == 'segue' else lambda: time.sleep(0.1)
                delays[name] = median(plain.focus_delay_ms(compositor, settle)
                                      for _ in range(3 * self.rounds))
                keyboard.kill()
        return self._line('First buffer to keyboard focus', delays, lambda value: f'{value:.1f} ms',
                          f'one frame: {FRAME_MS:.1f} ms', delays['segue'] <= FRAME_MS)

    def print_comparison(self):
        print_table(['Measure', *self.all, 'Target', 'Result'],
                    [getattr(self, f'compare_{row}')()
                     for row in ('memory', 'rest', 'plain', 'focus') if row in self.rows])

    def print_transitions(self):
        plays = [play for play in transitions.PLAYS if play in self.rows]
        if not plays:
            return
        costs, sway, memcpy = collections.defaultdict(list), [], []
        with compositors.start('segue') as segue:
            stage = transitions.Stage(segue, tasks=8)
            for _ in range(self.rounds):
                for index, play in enumerate(plays):
                    for name, cost in getattr(stage, f'play_{play}')():
                        costs[name].append(cost)
                    if index % 3 == 0:
                        with stage.resting():
                            sway.append(self.windows['sway'].frame_ms())
                            memcpy.append(plain.memcpy_ms())
        sway, memcpy = median(sway), median(memcpy)
        print(f"Between these transitions, sway's plain frame took {sway:.2f} ms and a memcpy of "
              f'the frame {memcpy:.2f} ms.\n')
        rows = []
        for name, samples in costs.items():
            mean, middle, slowest = map(median, zip(*map(dataclasses.astuple, samples)))
            rows.append([name, f'{mean:.2f} ms', f'{mean / sway:.1f}x', f'{mean / memcpy:.1f}x',
                         f'{middle / sway:.1f}x', f'{slowest / sway:.1f}x, {slowest:.1f} ms',
                         verdict(mean <= 4 * sway), 'met' if mean <= 2 * sway else 'missed'])
        print_table(['Transition, 8 tasks', 'Mean frame', 'To sway', 'To memcpy', 'Median to sway',
                     'Slowest to sway', 'Target: 4x', 'Aim: 2x'], rows)

    def crowd_rows(self):
        # The hidden windows are small only to spare the machine's memory.
        stages = {tasks: self.stage(tasks, behind='size=160x90 stubborn') for tasks in (2, 200)}
        costs = collections.defaultdict(list)
        for _ in range(self.rounds):
            for play in 'switch', 'switch', 'switch', 'recents':
                for tasks, stage in stages.items():
                    other, = (other for other in stages.values() if other is not stage)
                    with other.resting():
                        for name, cost in getattr(stage, f'play_{play}')():
                            costs[name, tasks].append(cost.mean_ms)
        for name in dict.fromkeys(name for name, _ in costs):
            few, many = median(costs[name, 2]), median(costs[name, 200])
            yield [f'A frame of {name}, 200 tasks against 2',
                   f'{many:.2f} against {few:.2f} ms, {many / few:.2f}x', '1.2x',
                   verdict(many <= 1.2 * few)]

    def first_rows(self):
        samples = []
        for _ in range(self.rounds):
            with compositors.start('segue') as segue:
                samples.append(transitions.first_frames_ms(segue))
        for name, times in zip(('launch', 'overview'), zip(*samples)):
            yield [f'The slowest frame of the first {name}', f'{median(times):.1f} ms',
                   f'{FRAME_MS:.1f} ms', verdict(median(times) <= FRAME_MS)]

    def snapshots_rows(self):
        with compositors.start('segue') as segue:
            held, cap = transitions.snapshot_peak(segue, CLOSING_SURFACES)
        yield [f'Snapshots while a window of {CLOSING_SURFACES} full-screen surfaces closes',
               f'{held / MEGABYTE:.0f} MiB', f'{cap // MEGABYTE} MiB', verdict(0 < held <= cap)]

    def print_limits(self):
        print_table(['Measure', 'segue', 'Target', 'Result'],
                    [line for row in ('first', 'snapshots', 'crowd') if row in self.rows
                     for line in getattr(self, f'{row}_rows')()])


def describe_machine():
    cpus = re.findall(r'model name\s*: (.*)', Path('/proc/cpuinfo').read_text()) or ['processor']
    load = Path('/proc/loadavg').read_text().split()[0]
    return f'{len(cpus)} x {cpus[0]}, load average {load} at the start.\n'


def main():
    parser = argparse.ArgumentParser(prog='tests/bench/run', description=__doc__)
    parser.add_argument('rows', nargs='*', metavar='ROW',
                        help=f'measure only these: {", ".join(ROWS)}')
    parser.add_argument('--rounds', type=int, default=3, help='samples for each median (3)')
    options = parser.parse_args()
    if unknown := [row for row in options.rows if row not in ROWS]:
        parser.error(f'no row {unknown[0]}; the rows are {", ".join(ROWS)}')
    if options.rounds < 1:
        parser.error('--rounds must be at least 1')
    print(describe_machine())
    with contextlib.ExitStack() as running:
        run = Run(running, options.rows or ROWS, options.rounds)
        run.print_comparison()
        run.print_transitions()
        run.print_limits()


if __name__ == '__main__':
    main()

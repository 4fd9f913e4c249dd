# SPDX-License-Identifier: MIT
"""Does seeded, random things to a live compositor with real clients, and checks each of them.

SEGUE_SANITIZE=1 runs it under AddressSanitizer and UBSan.
"""
import argparse
import collections
import contextlib
import random
import resource
import sys
import traceback

from actions import WEIGHTS
from world import World

# The first round loads fonts, icons and cursors. Later ones add glyphs to cairo's bounded caches.
HEAP_SLACK = 2 * 1024 * 1024


def parse_arguments():
    parser = argparse.ArgumentParser(prog='tests/monkey/run', description=__doc__)
    parser.add_argument('--seed', type=int, default=1)
    parser.add_argument('--actions', type=int, default=10000)
    parser.add_argument('--round', type=int, default=5000, metavar='ACTIONS',
                        help='how often to end every client and measure what is left')
    parser.add_argument('--bug', action='append', default=[], help='passed on to segue')
    return parser.parse_args()


def act(world, dice):
    while True:
        chosen = dice.choices(list(WEIGHTS), list(WEIGHTS.values()))[0]
        if chosen(world, dice) is not False:
            world.check()
            return chosen.__name__


def compare(levels, at_start, warm_heap):
    for key, value in at_start.items():
        assert key == 'heap_bytes' or levels[key] == value, f'{key}: {value} became {levels[key]}'
    assert levels['heap_bytes'] <= warm_heap + HEAP_SLACK, \
        f'the heap grew from {warm_heap} to {levels["heap_bytes"]} bytes'


def describe(counts):
    return ', '.join(f'{value} {key.replace("_", " ")}' for key, value in counts.items())


def play(world, options, done):
    dice = random.Random(options.seed)
    world.empty()
    at_start = world.levels()
    print(f'at the start: {describe(at_start)}', flush=True)
    warm_heap = None
    while done.total() < options.actions:
        world.start_launcher()
        for _ in range(min(options.round, options.actions - done.total())):
            done[act(world, dice)] += 1
        world.empty()
        world.wait_for_scene(at_start['scene_nodes'])
        levels = world.levels()
        print(f'after {done.total()}: {describe(levels)}', flush=True)
        warm_heap = warm_heap or levels['heap_bytes']
        compare(levels, at_start, warm_heap)


def explain(world):
    print('The last steps:', *world.diary, sep='\n  ', file=sys.stderr)
    with contextlib.suppress(AssertionError, OSError):
        timeline = world.segue.call('timeline').splitlines()[-60:]
        print(*timeline, world.segue.call('dump'), sep='\n', file=sys.stderr)
    print(world.segue.log()[-6000:], file=sys.stderr)
    print(f'the exit status of segue: {world.segue.process.poll()}', file=sys.stderr)


def main():
    options = parse_arguments()
    world = World(*(f'--bug={name}' for name in options.bug))
    done = collections.Counter()
    try:
        play(world, options, done)
    except (AssertionError, OSError):
        explain(world)
        traceback.print_exc()
        print(f'seed {options.seed} failed after {done.total()} actions', file=sys.stderr)
        with contextlib.suppress(AssertionError, OSError):
            world.stop()
        return 1
    world.stop()
    seconds = sum(sum(resource.getrusage(who)[:2])
                  for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    print(f'actions: {describe(dict(done.most_common()))}')
    print(f'keys: {describe(world.ledger.counts)}')
    print(f'seed {options.seed}: {done.total()} actions and {world.transitions} transitions in '
          f'{seconds:.0f} CPU-seconds, with no fault')
    return 0


if __name__ == '__main__':
    sys.exit(main())

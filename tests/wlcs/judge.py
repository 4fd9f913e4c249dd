# SPDX-License-Identifier: MIT
"""Runs the suite, and holds each result against exceptions.toml. tests/wlcs/run starts this."""
import argparse
import collections
import concurrent.futures
import re
import subprocess
import sys
import tomllib
from pathlib import Path

# Tests mostly wait for frames, so there are more processes than a small machine has cores.
PROCESSES = 4
BATCH_SIZE = 20
BATCH_SECONDS = 600
VERDICTS = {'OK': 'passed', 'FAILED': 'failed', 'SKIP': 'skipped', 'SKIPPED': 'skipped'}
TROUBLE = re.compile('promise broken|Sanitizer|runtime error')
EARLY_BUFFER = re.compile('has never been configured')

Result = collections.namedtuple('Result', 'verdict output')


def list_tests(command, pattern):
    listing = subprocess.run([*command, '--gtest_list_tests', f'--gtest_filter={pattern}'],
                             check=True, capture_output=True, text=True).stdout
    names, suite = [], ''
    for line in listing.splitlines():
        if line.startswith('  '):
            names.append(suite + line.split()[0])
        elif line:
            suite = line.split()[0]
    return names


def run_process(command, names):
    """The results of the tests that began. The last has crashed if the process did."""
    process = subprocess.run(
        ['timeout', str(BATCH_SECONDS), *command, '--gtest_filter=' + ':'.join(names)],
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors='replace')
    parts = re.split(r'\[ RUN      \] (\S+)\n', process.stdout)
    if len(parts) == 1:
        sys.exit(f'wlcs ran no test:\n{process.stdout}')
    results = {}
    for name, output in zip(parts[1::2], parts[2::2]):
        end = re.search(rf'\[ *({"|".join(VERDICTS)}) *\] {re.escape(name)}\b', output)
        verdict = VERDICTS[end[1]] if end and not TROUBLE.search(output) else 'crashed'
        results[name] = Result(verdict, output)
    if process.returncode not in (0, 1):
        results[name] = Result('crashed', f'{output}\nexit status {process.returncode}')
    return results


def run_batch(command, names):
    results = {}
    while remaining := [name for name in names if name not in results]:
        results |= run_process(command, remaining)
    return results


def run_tests(command, names):
    count = -(-len(names) // BATCH_SIZE)
    with concurrent.futures.ThreadPoolExecutor(PROCESSES) as pool:
        batches = pool.map(lambda first: run_batch(command, names[first::count]), range(count))
        results = {name: result for batch in batches for name, result in batch.items()}
    return {name: results[name] for name in names}


def find_exception(exceptions, name):
    return next((exception for exception in exceptions if name in exception['tests']), None)


def complaint(result, exception):
    """Why a result is not as it should be, or None."""
    if result.verdict == 'crashed':
        return 'crashed, hung or broke a promise'
    if result.verdict == 'failed' and not exception:
        return 'failed'
    if result.verdict == 'failed' and not re.search(exception['symptom'], result.output):
        return f'failed, but not as "{exception["title"]}" does'
    if result.verdict == 'passed' and exception and not exception.get('racy'):
        return f'passed, so take it off "{exception["title"]}"'
    return None


def skip_reason(result):
    missing = re.search(r'Missing extension: ([a-z_0-9]+)', result.output)
    return f'{missing[1]} is not offered' if missing else 'disabled or skipped by the suite'


def parse_arguments():
    parser = argparse.ArgumentParser(
        prog='tests/wlcs/run', description='Runs the Wayland Conformance Suite on Segue. '
        'SEGUE_SANITIZE=1 adds the sanitizers. docs/conformance.md explains the results.')
    parser.add_argument('runner', help=argparse.SUPPRESS)
    parser.add_argument('module', help=argparse.SUPPRESS)
    parser.add_argument('filter', nargs='?', default='*',
                        help="the tests to run, as a GoogleTest filter such as '*LayerSurface*'")
    parser.add_argument('--verbose', action='store_true', help='show listed failures too')
    return parser.parse_args()


def main():
    arguments = parse_arguments()
    command = [arguments.runner, arguments.module]
    exceptions = tomllib.loads(Path(__file__).with_name('exceptions.toml').read_text())['exception']
    names = list_tests(command, arguments.filter)
    if not names:
        sys.exit(f'no test matches {arguments.filter}')
    results = dict.fromkeys(names, Result('skipped', ''))
    results |= run_tests(command, [name for name in names if 'DISABLED_' not in name])
    early = [name for name, result in results.items()
             if result.verdict == 'failed' and EARLY_BUFFER.search(result.output)]
    waived = run_tests([*command, '--allow-early-buffers'], early)

    notes, unexpected = collections.Counter(), 0
    for name, first in results.items():
        result = waived.get(name, first)
        exception = find_exception(exceptions, name)
        problem = complaint(result, exception)
        if problem or (arguments.verbose and result.verdict == 'failed'):
            print(f'=== {name} {problem or "failed as listed"}\n{result.output}')
        if problem:
            unexpected += 1
        elif result.verdict == 'failed':
            notes[f'failed ({exception["cause"]}): {exception["title"]}'] += 1
        elif name in waived:
            notes[f'failed (suite): a buffer before the first configure; {result.verdict} '
                  'with that allowed'] += 1
        elif result.verdict == 'skipped':
            notes[f'skipped: {skip_reason(result)}'] += 1

    for note, count in sorted(notes.items()):
        print(f'{count:5} {note}')
    totals = collections.Counter(result.verdict for result in results.values())
    excused = sum(notes.values())
    print(f'As the suite counts: passed {totals["passed"]}, '
          f'failed {totals["failed"] + totals["crashed"]}, skipped {totals["skipped"]}. '
          'With the listed failures as skipped:')
    print(f'{len(names) - excused - unexpected} passed, {unexpected} failed, {excused} skipped')
    return 1 if unexpected else 0


if __name__ == '__main__':
    sys.exit(main())

# SPDX-License-Identifier: MIT
"""Runs segue-explore, whose path is the first argument, as a user does."""
import pathlib
import subprocess
import sys
import tempfile
import unittest

PROGRAM = sys.argv.pop(1)
SCENARIOS = pathlib.Path(__file__).parent.parent / "scenarios"
BUGS = ["stale-finish", "covered-finish", "endless-recents", "early-relayout"]


def explore(*arguments):
    return subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True)


class Explorer(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.file = pathlib.Path(folder.name) / "test.scenario"

    def expect(self, status, *arguments):
        result = explore(*arguments)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        self.assertNotIn("Sanitizer", result.stderr)
        return result.stdout + result.stderr

    def test_every_shipped_scenario_passes(self):
        paths = sorted(SCENARIOS.glob("*.scenario"))
        self.assertGreater(len(paths), len(BUGS))
        for path in paths:
            with self.subTest(path.stem):
                self.expect(0, "--play", path.stem)

    def test_each_bug_tells_its_story(self):
        stories = {
            "stale-finish": ["was hidden by transition", "nobody has the keyboard", "ANR"],
            "covered-finish": ["it reported task A to_back"],
            "endless-recents": ["waits for the launcher to finish recents"],
            "early-relayout": ["visibility waiting_relayout"],
        }
        for bug, phrases in stories.items():
            output = self.expect(1, "--bug", bug, "--play", bug)
            for phrase in phrases:
                self.assertIn(phrase, output)
        both = self.expect(1, "--bug", BUGS[0], "--bug", BUGS[1], "--play", "covered-finish")
        self.assertIn("ANR", both)

    def test_slow_use_works_under_every_bug(self):
        switches = [word for bug in BUGS for word in ("--bug", bug)]
        self.expect(0, "--bug", "stale-finish", "--play", "stale-finish-slowly")
        for name in ["open-and-back", "type-ahead", "gestures", "side-by-side", "lock-screen"]:
            with self.subTest(name):
                self.expect(0, *switches, "--play", name)

    def test_every_kind_of_expectation_can_fail(self):
        wrong = [
            "focus home", "keyboard A enters 2 leaves 0", "typed A x", "state A paused",
            "requested A no", "committed home no", "shown A no", "transitions 2", "unfinished 0",
            "target 1 task A close", "finish-order 1", "idle", "anrs 1",
        ]
        self.file.write_text("scenario 1\nopen A\n" + "".join(f"expect {e}\n" for e in wrong))
        output = self.expect(1, "--play", self.file)
        for line, expectation in enumerate(wrong, 3):
            self.assertIn(f"{self.file}:{line}: expected {expectation}, but ", output)

    def test_it_finds_each_bug_and_nothing_else(self):
        for bug in BUGS:
            with self.subTest(bug):
                self.expect(1, "--bug", bug, "--out", self.file)
                self.assertLess(len(self.file.read_text().splitlines()), 20)
                self.expect(1, "--bug", bug, "--play", self.file)
                self.expect(0, "--play", self.file)

    def test_the_core_keeps_its_promises(self):
        output = self.expect(0, "--depth", 3, "--random", 50000, "--seed", 7)
        self.assertIn("depth 3: ", output)
        self.assertIn("50000 moves", output)

    def test_a_seed_repeats_its_walks(self):
        walks = [explore("--random", 300, "--seed", seed, "--verbose").stdout.splitlines()[:300]
                 for seed in (1, 1, 2)]
        self.assertEqual(walks[0], walks[1])
        self.assertNotEqual(walks[0], walks[2])

    def test_wrong_usage(self):
        self.assertIn("stale-finish", self.expect(2, "--bug", "nonesuch"))
        self.assertIn("--depth", self.expect(2, "--depth", "-1"))
        self.assertIn("did you mean 'stale-finish'", self.expect(1, "--play", "stale-finsh"))


unittest.main()

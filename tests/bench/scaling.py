# SPDX-License-Identifier: MIT
"""Measures the compositor's CPU time for the same work among few windows and among many."""
import argparse
import time

from harness import Segue

REPEATS = 40
FRAMES = 6


class Bench:
    def __init__(self):
        self.segue = Segue(size='320x240')
        self.segue.call('animations', 'pause')
        self.costs = {}

    def cpu_ms(self):
        with open(f'/proc/{self.segue.process.pid}/schedstat') as statistics:
            return int(statistics.read().split()[0]) / 1e6

    def measure(self, name, count, work):
        before = self.cpu_ms()
        for index in range(count):
            work(index)
        time.sleep(0.05)  # for the last frame
        self.costs[name] = (self.cpu_ms() - before) / count

    def play_out(self, client):
        client.do()
        for _ in range(FRAMES):
            self.segue.step(100)
        client.do()

    def run(self, windows):
        segue = self.segue
        client = segue.probe()

        def act(*commands):
            client.send(*commands)
            self.play_out(client)

        def switch(index):
            segue.call('focus', f'app{index % windows}')
            self.play_out(client)

        def rotate(index):
            segue.call('output', 'set', 'HEADLESS-1', 'transform', ['90', 'normal'][index % 2])
            self.play_out(client)

        def overview(index):
            for command in ('recents', 'back'):
                segue.call(command)
                self.play_out(client)

        segue.call('animations', 'scale', 0)
        for index in range(windows):
            client.do(f'toplevel w{index} app-id=app{index}')
        segue.call('animations', 'scale', 1)
        overview(0)  # loads the fonts
        self.measure('type a key', 5 * REPEATS, lambda _: segue.call('type', 'a'))
        self.measure('commit a frame', 20 * REPEATS, lambda _: client.do(f'draw w{windows - 1}'))
        self.measure('open and close a window', REPEATS,
                     lambda _: (act('toplevel extra'), act('destroy extra')))
        self.measure('switch tasks', REPEATS, switch)
        self.measure('open and leave the overview', REPEATS // 4, overview)
        self.measure('dump --json', REPEATS // 4, lambda _: segue.dump())
        self.measure('rotate the output', REPEATS // 4, rotate)
        self.measure('end the client, for each window', 1, lambda _: self.end(client))
        self.measure('open all at once, for each window', 1, lambda _: self.burst(windows))
        for name in list(self.costs)[-2:]:
            self.costs[name] /= windows
        segue.stop()
        return self.costs

    def end(self, client):
        client.kill()
        while self.segue.call('stats', '--json')['layers'] > 5:
            self.segue.step(1000)

    def burst(self, windows):
        client = self.segue.probe(f'many w {windows}')
        self.play_out(client)


def main():
    parser = argparse.ArgumentParser(prog='tests/bench/scaling', description=__doc__)
    parser.add_argument('counts', nargs='*', type=int, default=[50, 500], metavar='WINDOWS')
    counts = parser.parse_args().counts
    results = [Bench().run(count) for count in counts]
    print(f'{"CPU ms":36}' + ''.join(f'{count:>9}' for count in counts) + '    ratio')
    for name in results[0]:
        print(f'{name:36}' + ''.join(f'{costs[name]:9.3f}' for costs in results)
              + f'{results[-1][name] / results[0][name]:9.1f}')


if __name__ == '__main__':
    main()

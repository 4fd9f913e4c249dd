# SPDX-License-Identifier: MIT
"""The compositor under test, its clients, and the checks that follow every action."""
import collections
import os
from pathlib import Path

from harness import Refused, Segue, count_pixels, eventually, walk

from actors import APP_COLOR, Demo, Probe, Terminal
from devices import Devices
from ledger import OVERVIEW, Ledger

SIZE = '400x300'
CONFIG = '[keyboard]\nrepeat-rate = 0\n'
# wlroots is not instrumented, so a use after free in there shows only if the memory is spoiled.
POISON = {'ASAN_OPTIONS': 'max_free_fill_size=4096:handle_abort=1', 'MALLOC_PERTURB_': '85'}
# A client that holds a key up for 5 s deserves its ANR, so every client answers before that.
LONGEST_STALL_MS = 2000
LONGEST_STEP_MS = 1000
STEPS_TO_REST = 30


class World:
    def __init__(self, *arguments):
        self.segue = Segue(*arguments, config=CONFIG, size=SIZE, env=POISON)
        self.segue.call('animations', 'pause')
        self.devices = Devices(self.segue)
        self.ledger = Ledger()
        self.actors = {}
        self.launcher = self.locker = None
        self.locked = False
        self.fingers = {}  # number: place
        self.button_down = False
        self.outputs = self.segue.call('output')
        self.activities = {}  # container id: None, as a set with an order
        self.now = 0
        self.transitions = 0
        self.diary = collections.deque(maxlen=60)
        self._next_record = 0
        self._serial = 0

    def call(self, *words):
        """None if the compositor refuses, as it may: the monkey does not ask what makes sense."""
        self.diary.append(' '.join(map(str, words)))
        try:
            return self.segue.call(*words)
        except Refused as refusal:
            assert 'usage' not in str(refusal), refusal
            return None

    def add(self, kind, *arguments):
        self._serial += 1
        actor = kind(self.segue, f'{kind.__name__.lower()}{self._serial}', *arguments)
        self.diary.append(f'start {actor.name} {" ".join(arguments)}')
        self.actors[actor.name] = actor
        return actor

    def tell(self, actor, *commands):
        self.diary.append(f'{actor.name}: {"; ".join(commands)}')
        actor.send(*commands)
        self.sync([actor])

    def kill(self, actor):
        self.sync([actor])
        self.diary.append(f'kill {actor.name}')
        actor.kill()
        # The compositor may see the hang-up in the same turn of its loop as this request.
        self.devices.sync()
        del self.actors[actor.name]
        self.launcher = None if actor is self.launcher else self.launcher
        self._read_records()
        for window in [name for name in self.ledger.due if self.owner(name) in (None, actor)]:
            self.ledger.forget(window)
        self.locker = None if actor is self.locker else self.locker

    def owner(self, window):
        return self.locker if window == 'keyguard' else self.actors.get(window.partition('.')[0])

    def _read_records(self):
        """Returns the clients that they concern."""
        history = self.segue.call('history', self._next_record)
        assert history['next'] - self._next_record == len(history['events']), 'history overflowed'
        self._next_record = history['next']
        concerned = {}
        for record in history['events']:
            kind = record['event']
            assert kind not in ('anr', 'promise_broken'), record['text']
            concerned[self.owner(record.get('name', ''))] = None
            if kind == 'focus':
                self.ledger.move_focus(record.get('name'))
            elif kind == 'keyguard' and record['state'] in ('locked', 'unlocked'):
                self.locked = record['state'] == 'locked'
                self.ledger.drop_waiting('at a lock or unlock')
            elif kind == 'transition':
                self.transitions += record['state'] == 'playing'
            elif kind == 'container' and record['container_type'] == 'activity':
                if record['state'] == 'added':
                    self.activities[record['container']] = None
                else:
                    del self.activities[record['container']]
        concerned.pop(None, None)
        return list(concerned)

    def sync(self, actors=()):
        """Lets these clients answer, then those that the answers concern, until all is quiet."""
        actors = list(actors) or self._read_records()
        while actors:
            awake = [actor for actor in actors if not actor.frozen]
            for actor in awake:
                actor.begin_sync()
            for actor in awake:
                actor.end_sync()
            actors = self._read_records()
            for actor in awake:
                if actor not in actors:
                    self._confirm_keys(actor)

    def sync_all(self):
        self.sync(self.actors.values())

    def _confirm_keys(self, actor):
        due = self.ledger.due
        if isinstance(actor, Terminal):
            actor.wait_for(len(due[actor.window]))
        for window in {*actor.received, *(name for name in due if self.owner(name) is actor)}:
            self.ledger.confirm(window, actor.received[window], window in actor.windows)

    def step(self, milliseconds):
        while milliseconds > 0:
            length = min(milliseconds, LONGEST_STEP_MS)
            if length > 100:
                self.sync_all()
            if self.ledger.waiting and self.now - self.ledger.waiting_since >= LONGEST_STALL_MS:
                self.release_all()
            self.call('animations', 'step', length)
            self.now += length
            milliseconds -= length
            self.check()

    def type(self, text):
        self.sync_all()
        self.diary.append(f'type {text}, with the focus on {self.ledger.focus}')
        self._check_keyboard()
        self.devices.press(text)
        self.ledger.type(text, self.now)
        owner = self.ledger.focus and self.owner(self.ledger.focus)
        self.sync([owner] if owner else [])

    def release(self, actor):
        if actor.frozen:
            self.diary.append(f'thaw {actor.name}')
            actor.set_frozen(False)
            self.sync([actor])
        while actor.holds:
            actor.holds.pop()()

    def release_all(self):
        for actor in list(self.actors.values()):
            self.release(actor)

    def lift_all(self):
        for finger in self.fingers:
            self.call('touch', 'up', finger)
        self.fingers.clear()
        if self.button_down:
            self.devices.button(0)
            self.button_down = False

    def check(self):
        self.sync()
        verdict = self.segue.call('check')
        assert not verdict['promise'], f'{verdict["promise"]}: {verdict["detail"]}'
        if self.ledger.waiting:
            self._check_keys_still_wait()

    def _check_keys_still_wait(self):
        dump = self.segue.dump()
        self.sync()
        if dump['focus']['waiting_keys'] or not self.ledger.waiting:
            return
        display = next(node for node in dump['containers']['children']
                       if node['id'] == dump['focus']['display'])
        running = [node for node in walk(display)
                   if node['type'] == 'activity' and not node['finishing']]
        assert self.locked or running[-1]['name'] == 'fallback home', \
            f'the keys {self.ledger.waiting!r} were lost'
        self.ledger.drop_waiting('with no launcher or lock screen to take them')

    def _check_keyboard(self):
        """What the clients believe, from their own enter and leave events."""
        focus = self.ledger.focus
        for actor in self.actors.values():
            if not actor.frozen and not isinstance(actor, Terminal):
                expected = focus if focus and self.owner(focus) is actor else None
                assert actor.has_keyboard == expected, \
                    f'{actor.name} has the keyboard in {actor.has_keyboard}; focus is on {focus}'
        assert focus in (None, OVERVIEW) or self.owner(focus), f'{focus} has died with the focus'

    def rest(self):
        """With every client answering and no finger down, everything must come to an end."""
        self.release_all()
        self.lift_all()
        for _ in range(STEPS_TO_REST):
            self.step(500)
            if self.segue.dump()['idle']:
                break
        else:
            raise AssertionError('it does not come to rest')
        self.sync_all()
        self._check_keyboard()
        assert not self.ledger.waiting, f'the keys {self.ledger.waiting!r} still wait at rest'
        if self.locked and self.locker and self.locker.locked:
            assert count_pixels(self.segue.screenshot(), APP_COLOR) == 0, 'an app shows when locked'

    def start_launcher(self):
        self.launcher = self.add(Demo, 'home', 'spawn', '--home')
        name = self.launcher.new_name()
        self.launcher.windows[name] = 'home'
        self.tell(self.launcher, f'home {name}')

    def lock(self):
        self.locker = self.add(Probe)
        self.tell(self.locker, 'lock color=203040')

    def unlock(self):
        locker = self.locker
        self.release(locker)
        eventually(lambda: self.sync([locker]) or locker.locked, 'the lock to be confirmed')
        self.tell(locker, 'unlock')
        self.kill(locker)

    def empty(self):
        """Ends every client, and brings back the one output that there was at the start."""
        self.rest()
        if self.locked and not self.locker:
            self.lock()
        if self.locker:
            self.unlock()
        for actor in list(self.actors.values()):
            self.kill(actor)
        old = self.segue.call('output')
        self.call('output', 'add', SIZE)
        for output in old:
            self.call('output', 'remove', output['name'])
        self.outputs = self.segue.call('output')
        self.call('back')
        self.rest()
        self.segue.idle()

    def wait_for_scene(self, nodes):
        """The notice of a failed launch goes by the real clock."""
        eventually(lambda: self.segue.call('stats', '--json')['scene_nodes'] == nodes,
                   f'the scene to shrink to {nodes} nodes')

    def levels(self):
        self.segue.screenshot()  # forces a frame
        self.devices.sync()
        stats = self.segue.call('stats', '--json')
        levels = {key: stats[key] for key in
                  ('layers', 'scene_nodes', 'surfaces', 'snapshot_bytes', 'heap_bytes')}
        # A lit output holds a descriptor for each of its buffers, and their number varies.
        self.segue.call('output', 'set', self.outputs[0]['name'], 'power', 'off')
        process = Path(f'/proc/{self.segue.process.pid}')
        # wlroots opens /dev/urandom for its first activation token, and keeps it.
        levels['descriptors'] = sum(os.readlink(link) != '/dev/urandom'
                                    for link in (process / 'fd').iterdir())
        levels['client_pools'] = (process / 'maps').read_text().count('/memfd:')
        self.segue.call('output', 'set', self.outputs[0]['name'], 'power', 'on')
        return levels

    def stop(self):
        for actor in self.actors.values():
            actor.kill()
        self.devices.close()
        self.segue.stop()

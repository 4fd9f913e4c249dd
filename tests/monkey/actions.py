# SPDX-License-Identifier: MIT
"""What the monkey can do. An action returns False if it does not apply just now."""
from actors import APP_COLOR, Demo, Probe, Terminal
from harness import eventually, walk
from devices import SUPER

MAX_CLIENTS = 6
MAX_WINDOWS = 14
MAX_OUTPUTS = 3
# None of these means anything in the overview.
LETTERS = 'abcdefghijklmnopqrtuvwxyz'
APP_IDS = ('mail', 'maps', 'notes', 'photos')
WEIGHTS = {}


def action(weight):
    def register(function):
        WEIGHTS[function] = weight
        return function
    return register


def pick(dice, choices):
    choices = list(choices)
    return dice.choice(choices) if choices else None


def apps(world):
    return [actor for actor in world.actors.values() if actor not in (world.launcher, world.locker)]


def awake(world, kind):
    return [actor for actor in apps(world) if isinstance(actor, kind) and not actor.frozen]


def pick_window(world, dice, kind, *window_kinds):
    """The focused window half of the time, since that is where the races are."""
    world.sync_all()
    found = [(actor, name) for actor in awake(world, kind)
             for name, window_kind in actor.windows.items() if window_kind in window_kinds]
    focused = [each for each in found if each[1] == world.ledger.focus]
    return pick(dice, focused if focused and dice.random() < 0.5 else found) or (None, None)


def is_crowded(world):
    return sum(len(actor.windows) for actor in apps(world)) >= MAX_WINDOWS


def word(dice):
    return ''.join(dice.choices(LETTERS, k=dice.randint(1, 4)))


def open_probe_window(world, actor, kind, name, *settings):
    actor.windows[name] = kind
    world.tell(actor, ' '.join([kind, name, f'color={APP_COLOR}', *settings]))


def open_activity(world, dice, actor, source=None):
    name = actor.new_name()
    flags = [flag for flag in ('translucent', 'no-animation', 'late', 'silent')
             if dice.random() < 0.12]
    place = dice.choice(['', '', 'new-task', 'new-fragment'] if source else ['', '', '', 'plain'])
    if place == 'plain':
        flags = []
    elif (place == 'new-task' or not source) and dice.random() < 0.1:
        flags.append('launch-behind')
    actor.windows[name] = 'plain' if place == 'plain' else 'activity'
    if 'late' in flags or 'silent' in flags:
        actor.holds.append(
            lambda: world.tell(actor, f'release acks {name}', f'release draws {name}'))
    world.tell(actor, ' '.join(
        [f'start {name} from {source}' if source else f'open {name}', place, *flags]))


@action(4)
def start_client(world, dice):
    if len(apps(world)) >= MAX_CLIENTS:
        return False
    if dice.random() < 0.5:
        actor = world.add(Probe)
        open_probe_window(world, actor, 'toplevel', actor.new_name())
        return True
    over_lock = ['--over-lock'] if dice.random() < (0.6 if world.locked else 0.1) else []
    actor = world.add(Demo, dice.choice(APP_IDS), dice.choice(['launch', 'spawn']), *over_lock)
    # The splash stands alone until this is released.
    actor.holds.append(lambda: open_activity(world, dice, actor))
    if dice.random() < 0.5:
        actor.holds.pop()()


@action(0.1)
def start_terminal(world, dice):
    if world.locked or awake(world, Terminal):
        return False
    terminal = world.add(Terminal)
    world.sync()
    world.devices.press(text := word(dice))
    world.ledger.type(text, world.now)
    eventually(lambda: world.segue.containers('window', title=terminal.window), 'foot to open')
    world.rest()


@action(0.3)
def fail_to_launch(world, dice):
    world.call('launch', '--', 'no-such-program')


@action(3)
def kill_client(world, dice):
    actor = pick(dice, [actor for actor in apps(world) if actor.worn_out] or (
        world.actors.values() if dice.random() < 0.5 else []))
    return bool(actor) and world.kill(actor)


@action(6)
def restart_launcher(world, dice):
    if world.launcher and not world.launcher.windows:
        world.kill(world.launcher)
    return not world.launcher and world.start_launcher()


@action(18)
def open_window(world, dice):
    actor = pick(dice, awake(world, (Probe, Demo)))
    if not actor or is_crowded(world):
        return False
    if isinstance(actor, Demo):
        return open_activity(world, dice, actor)
    quirk = dice.choice(['', '', '', 'fullscreen', 'fixed=160x120', 'stubborn', 'min=500x100',
                         'inset=8'])
    open_probe_window(
        world, actor, 'toplevel', actor.new_name(), f'app-id={dice.choice(APP_IDS)}', quirk)


@action(16)
def start_activity(world, dice):
    actor, source = pick_window(world, dice, Demo, 'activity')
    return bool(actor) and not is_crowded(world) and open_activity(world, dice, actor, source)


@action(12)
def open_child(world, dice):
    actor, parent = pick_window(world, dice, Probe, 'toplevel')
    if not actor or is_crowded(world):
        return False
    kind = dice.choice(['toplevel', 'toplevel', 'popup', 'subsurface'])
    name = actor.new_name()
    if kind != 'toplevel':
        name = f'{parent}+{name}'
    open_probe_window(world, actor, kind, name, f'parent={parent}', 'size=120x80', 'at=20,20')


@action(3)
def open_panel(world, dice):
    actor = pick(dice, awake(world, Probe))
    if not actor or is_crowded(world):
        return False
    open_probe_window(
        world, actor, 'layer', actor.new_name(), 'size=100x20', f'zone={dice.choice([0, 20])}',
        f'layer={dice.choice(["background", "bottom", "top", "overlay"])}',
        f'anchor={dice.choice(["top", "bottom", "left"])}',
        f'keyboard={dice.choice(["none", "none", "on-demand", "on-demand", "exclusive"])}')


@action(30)
def close_window(world, dice):
    actor, name = pick_window(world, dice, (Probe, Demo), 'toplevel', 'popup', 'subsurface',
                              'layer', 'activity', 'plain')
    if not actor:
        return False
    if isinstance(actor, Demo):
        return world.tell(actor, f'finish {name}')
    name = pick(dice, actor.dismissed) or name
    world.diary.append(f'{actor.name}: destroy {name}')
    actor.destroy(name)
    world.sync([actor])


@action(12)
def change_window(world, dice):
    actor, name = pick_window(world, dice, Probe, 'toplevel')
    if not actor:
        return False
    verb = dice.choice(['fullscreen', 'unfullscreen', 'minimize', 'draw', 'set_maximized',
                        'unset_maximized'])
    world.tell(actor, f'send {name}.role {verb}' if '_' in verb else f'{verb} {name}')


@action(10)
def hold_answers(world, dice):
    actor, name = pick_window(world, dice, Demo, 'activity')
    what = f'{dice.choice(["draws", "acks"])} {name}'
    if world.launcher and not world.launcher.frozen and dice.random() < 0.2:
        actor, what = world.launcher, 'recents'
    elif not actor:
        return False
    actor.holds.append(lambda: world.tell(actor, f'release {what}'))
    world.tell(actor, f'hold {what}')


@action(8)
def freeze(world, dice):
    actor = pick(dice, [actor for actor in world.actors.values()
                        if not actor.frozen and not isinstance(actor, Terminal)])
    if not actor:
        return False
    world.sync([actor])
    world.diary.append(f'freeze {actor.name}')
    actor.set_frozen(True)


@action(50)
def release(world, dice):
    actor = pick(dice, [actor for actor in world.actors.values() if actor.frozen or actor.holds])
    return bool(actor) and world.release(actor)


@action(110)
def type_word(world, dice):
    world.type(word(dice))


@action(4)
def switch_and_type(world, dice):
    """Judged by the user's wish alone: keys typed after a switch belong to the task asked for."""
    world.sync_all()
    dump = world.segue.dump()
    has_panel = any('layer' in actor.windows.values() for actor in world.actors.values())
    task = pick(dice, [node for node in walk(dump['containers']) if node['type'] == 'task'
                       and not node['home'] and node['windowing_mode'] == 'fullscreen'])
    stalled = any(actor.frozen or actor.holds for actor in world.actors.values())
    if not task or has_panel or stalled or world.locked or dump['recents'] != 'idle':
        return False
    titles = [node['title'] for node in walk(task) if node['type'] == 'activity'
              and not node['finishing'] and world.owner(node['title'])]
    if not titles:
        return False
    world.lift_all()
    world.call('focus', task['id'])
    world.sync_all()
    world.type(text := word(dice))
    world.rest()
    assert any(world.owner(title).received[title].endswith(text) for title in titles), \
        f'{text!r} was meant for one of {titles}'


@action(220)
def let_time_pass(world, dice):
    world.step(dice.choice([1, 16, 16, 16, 50, 50, 100, 100, 100, 300, 300, 600, 1000]))


@action(2)
def wait_long(world, dice):
    world.step(6000)


@action(3)
def come_to_rest(world, dice):
    world.rest()


@action(70)
def navigate(world, dice):
    world.call(dice.choice(['home', 'back', 'back', 'recents', 'previous', 'previous']))


@action(25)
def press_binding(world, dice):
    key = dice.choice(['h', 'BackSpace', 'r', 'Tab', 's', 'f', 'o'])
    world.diary.append(f'press Super+{key}')
    world.devices.press([key], SUPER)


@action(20)
def press_in_overview(world, dice):
    world.sync_all()
    if world.ledger.focus != 'recents_animation_input_consumer':
        return False
    # Not Up, which closes a task: foot would end at a moment that the monkey cannot know.
    keys = ['Left', 'Right', 'Return', 'Escape', 's'] + ([] if awake(world, Terminal) else ['Up'])
    world.diary.append(f'press {(key := dice.choice(keys))}')
    world.devices.press([key])


@action(75)
def command_task(world, dice):
    container = pick(dice, world.activities)
    verb, *rest = dice.choice([
        ['focus'], ['focus'], ['focus'], ['close'], ['mode', 'split'], ['mode', 'freeform'],
        ['mode', 'fullscreen'], ['mode', 'fullscreen'], ['move', 'next'],
        ['divider', dice.randint(0, 100)]])
    if not container or (verb == 'close' and awake(world, Terminal)):
        return False
    world.call(verb, container, *rest)


@action(55)
def touch_down(world, dice):
    finger = 0 if 0 not in world.fingers else 1
    screen = pick(dice, [output for output in world.outputs if output['width']])
    if not screen or finger in world.fingers or (finger and dice.random() < 0.8):
        return False
    x, y = dice.choice([(0.5, 0.99), (0.5, 0.99), (0.01, 0.5), (dice.random(), dice.random())])
    place = round(screen['x'] + x * screen['width']), round(screen['y'] + y * screen['height'])
    world.fingers[finger] = place
    world.call('touch', 'down', *place, finger)


@action(200)
def touch_move(world, dice):
    finger = pick(dice, world.fingers)
    if finger is None:
        return False
    x, y = world.fingers[finger]
    right, down = dice.choice([(0, -20), (0, -70), (0, -70), (0, 50), (90, 0), (-90, 0)])
    world.fingers[finger] = x + right, y + down
    world.call('touch', 'move', x + right, y + down, finger)
    if dice.random() < 0.5:
        world.step(16)


@action(110)
def touch_up(world, dice):
    finger = pick(dice, world.fingers)
    if finger is None:
        return False
    if dice.random() < 0.1:
        world.fingers.clear()
        return world.call('touch', 'cancel')
    del world.fingers[finger]
    world.call('touch', 'up', finger)


@action(25)
def use_mouse(world, dice):
    x, y = dice.random(), dice.choice([dice.random(), dice.random(), 0.99])
    world.diary.append(f'point at {x:.3f} {y:.3f}')
    world.devices.point(x, y)
    if world.button_down or dice.random() < 0.5:
        world.button_down = not world.button_down
        world.diary.append(f'button {"down" if world.button_down else "up"}')
        world.devices.button(world.button_down)


@action(2)
def lock(world, dice):
    return not world.locker and world.lock()


@action(25)
def unlock(world, dice):
    if world.locked and not world.locker:
        return world.lock()
    return bool(world.locker) and world.unlock()


@action(8)
def replug(world, dice):
    count = len(world.outputs)
    name = dice.choice(world.outputs)['name']
    size = dice.choice(['400x300', '300x400', '333x251'])
    change = dice.choice([['transform', dice.choice(['normal', '90', '180'])], ['mode', size],
                          ['scale', dice.choice([1, 1.5])]])
    roll = dice.random()
    if roll < 0.4:
        world.call('output', 'set', name, *change)
    elif count == MAX_OUTPUTS or roll < (0.55 if count == 1 else 0.9):
        world.call('output', 'remove', name)
        if count == 1:
            world.step(dice.choice([0, 16, 600]))
            world.call('output', 'add', size)
    else:
        world.call('output', 'add', size)
    world.outputs = world.segue.call('output')


@action(1)
def change_speed(world, dice):
    world.call('animations', 'scale', dice.choice([0, 0.5, 1, 1, 1]))

# SPDX-License-Identifier: MIT
"""A QEMU machine with no network and no disk, seen as its user would: screen, keys and fingers."""
import contextlib
import json
import lzma
import os
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

from PIL import Image

from channel import Channel
from harness import BUILD, PATIENCE, eventually, near

GUEST_FILES = Path(__file__).resolve().parent / 'guest'
MODULES = ['virtio_pci', '9p', '9pnet_virtio', 'virtio_console', 'virtio_gpu', 'virtio_input',
           'evdev', 'uinput']
WIDTH, HEIGHT = 800, 600
AXIS_RANGE = 32767
# The guest reads the host's files, so it takes the same user unless that is root.
USER = os.getuid() or 1000


def find_kernel():
    kernels = [path for path in Path('/boot').glob('vmlinuz-*-amd64') if 'cloud' not in path.name]
    assert kernels, 'there is no Debian kernel in /boot; try SEGUE_ENV=tree tests/vm/run'
    return max(kernels, key=os.path.getmtime)


def make_initramfs(kernel, folder):
    root = folder / 'initramfs'
    (root / 'modules').mkdir(parents=True)
    shutil.copy(shutil.which('busybox'), root)
    shutil.copy(GUEST_FILES / 'init', root)
    steps = subprocess.check_output(
        ['modprobe', '--show-depends', '-S', kernel.name.removeprefix('vmlinuz-'), '-a', *MODULES],
        text=True)
    paths = dict.fromkeys(step.split()[1] for step in steps.splitlines() if 'insmod' in step)
    for index, path in enumerate(paths):
        with (lzma.open if path.endswith('.xz') else open)(path, 'rb') as module:
            (root / f'modules/{index:02}.ko').write_bytes(module.read())
    subprocess.run('find . | cpio --quiet -o -H newc >../initramfs.cpio', shell=True, cwd=root,
                   check=True)
    return folder / 'initramfs.cpio'


def qemu_command(folder, monitor, port):
    kernel = find_kernel()
    devices = [f'virtio-gpu-pci,id=gpu,max_outputs=2,edid=off,xres={WIDTH},yres={HEIGHT}',
               'virtio-keyboard-pci', 'virtio-tablet-pci',
               # Tied to the screen, so that its button is not taken for the tablet's.
               'virtio-multitouch-pci,display=gpu,head=0',
               'virtio-serial-pci', 'virtserialport,chardev=port']
    command = [
        'setpriv', '--pdeathsig', 'KILL',
        'qemu-system-x86_64', '-nodefaults', '-machine', 'pc,i8042=off,vmport=off',
        # Emulated AVX is slower than emulated SSE.
        '-accel', 'tcg,thread=multi', '-cpu', 'Nehalem', '-smp', '2', '-m', '1536',
        '-nic', 'none', '-display', 'none', '-no-reboot', '-serial', f'file:{folder}/console',
        '-chardev', f'socket,id=monitor,fd={monitor}', '-mon', 'monitor,mode=control',
        '-chardev', f'socket,id=port,fd={port}',
        '-kernel', kernel, '-initrd', make_initramfs(kernel, folder),
        # The kernel's own timer check fails on a busy host.
        '-append', 'console=ttyS0 quiet panic=-1 no_timer_check mitigations=off '
                   'vt.global_cursor_default=0']
    for device in devices:
        command += ['-device', device]
    for tag, path in {'system': '/', 'build': BUILD, 'guest': GUEST_FILES}.items():
        command += ['-virtfs', f'local,mount_tag={tag},path={str(path).replace(",", ",,")},'
                               'security_model=none,readonly=on,multidevs=remap']
    return command


class Machine:
    def __init__(self):
        self.folder = Path(tempfile.mkdtemp(prefix='segue-vm-'))
        (monitor, their_monitor), (port, their_port) = socket.socketpair(), socket.socketpair()
        with their_monitor, their_port:
            fds = [their_monitor.fileno(), their_port.fileno()]
            self.process = subprocess.Popen(qemu_command(self.folder, *fds), pass_fds=fds,
                                            stdin=subprocess.DEVNULL)
        monitor.settimeout(PATIENCE)
        self.monitor = monitor.makefile('rw')
        self.guest = Channel(port)
        self.held_keys = set()
        self.finger_is_down = False

    def boot(self):
        self.qmp('qmp_capabilities')
        assert self.guest.ready.wait(4 * PATIENCE) and self.guest.alive, self.console()
        self.shell(f'/run/guest/setup {USER}')

    def stop(self):
        self.process.kill()
        self.process.wait()
        shutil.rmtree(self.folder)

    def console(self):
        return (self.folder / 'console').read_text(errors='replace')

    def shell(self, script):
        """Runs as root, and returns the output."""
        return self.guest.start('sh', '-ec', script).finish()

    def qmp(self, command, **arguments):
        print(json.dumps({'execute': command, 'arguments': arguments}), file=self.monitor,
              flush=True)
        for line in self.monitor:
            reply = json.loads(line)
            assert 'error' not in reply, reply
            if 'return' in reply:
                return reply['return']
        raise AssertionError(f'QEMU has gone:\n{self.console()}')

    def screen(self, head=0):
        """What the display device scans out, without a hardware cursor."""
        path = self.folder / 'screen.ppm'
        self.qmp('screendump', filename=str(path), device='gpu', head=head)
        with Image.open(path) as picture:
            return picture.convert('RGB')

    def wait_for_screen(self, condition, what, head=0, pause=0.1):
        def look():
            picture = self.screen(head)
            if condition(picture):
                return picture
            time.sleep(pause)  # to leave the processors to the guest

        return eventually(look, what)

    def wait_for_pixel(self, color, x=400, y=300, head=0):
        return self.wait_for_screen(
            lambda picture: x < picture.width and y < picture.height and
            near(picture.getpixel((x, y)), color), f'{color} at {x},{y} of head {head}', head)

    def _send(self, *events, **target):
        self.qmp('input-send-event', **target,
                 events=[{'type': kind, 'data': data} for kind, data in events])

    def _keys(self, *changes):
        self._send(*[('key', {'key': {'type': 'qcode', 'data': name}, 'down': down})
                     for name, down in changes])

    def hold(self, *names):
        self.held_keys.update(names)
        self._keys(*[(name, True) for name in names])

    def release(self):
        if self.held_keys:
            self._keys(*[(name, False) for name in self.held_keys])
        self.held_keys.clear()

    def press(self, *chord):
        """Keys go by QEMU's names. They go down and up at once, so that none repeats."""
        self._keys(*[(name, True) for name in chord], *[(name, False) for name in chord[::-1]])

    def type(self, text):
        for letter in text:
            name = {' ': 'spc', '\n': 'ret'}.get(letter, letter.lower())
            self.press(*(['shift'] if letter.isupper() else []), name)

    @staticmethod
    def _axes(x, y):
        return {'x': round(x * AXIS_RANGE / WIDTH), 'y': round(y * AXIS_RANGE / HEIGHT)}

    def point(self, x, y):
        self._send(*[('abs', {'axis': axis, 'value': value})
                     for axis, value in self._axes(x, y).items()])

    def click(self, button='left'):
        for down in (True, False):
            self._send(('btn', {'button': button, 'down': down}))

    def _contact(self, kind, identity=1, axis='x', value=0):
        return 'mtt', {'type': kind, 'slot': 0, 'tracking-id': identity, 'axis': axis,
                       'value': value}

    def touch(self, *points):
        """Puts the finger down or moves it, in the panel's own pixels."""
        for point in points:
            self._send(self._contact('update' if self.finger_is_down else 'begin'),
                       ('btn', {'button': 'touch', 'down': True}),
                       *[self._contact('data', axis=axis, value=value)
                         for axis, value in self._axes(*point).items()], device='gpu')
            self.finger_is_down = True

    def lift(self):
        self._send(self._contact('end', identity=-1), ('btn', {'button': 'touch', 'down': False}),
                   device='gpu')
        self.finger_is_down = False

    def plug_second_head(self, plugged):
        self.shell(f'echo {"on" if plugged else "off"} >/sys/class/drm/card0-Virtual-2/status\n'
                   'udevadm trigger --action=change --settle /sys/class/drm/card0')

    @contextlib.contextmanager
    def keyboard_unplugged(self):
        device = self.shell('grep -l "Virtio Keyboard" /sys/bus/virtio/devices/*/input/*/name')
        driver = f'echo {device.split("/")[5]} >/sys/bus/virtio/drivers/virtio_input'
        self.shell(f'{driver}/unbind')
        try:
            yield
        finally:
            self.shell(f'{driver}/bind; udevadm settle')

    def reset(self):
        """Undoes what a test, failed or not, may have left."""
        self.release()
        self.point(0, 0)  # the kernel drops a position that repeats the last
        if self.finger_is_down:
            self.lift()
        self.shell('busybox chvt 1; echo off >/sys/class/drm/card0-Virtual-2/status')

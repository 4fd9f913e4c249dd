# SPDX-License-Identifier: MIT
"""A touchpad made with uinput, since QEMU has none. It exists until its input ends.

Each input line is a JSON list of frames, and each frame a list of [x, y] fingers in millimetres.
The frames carry their own times, so a slow machine cannot turn a tap into a hold.
"""
import fcntl
import json
import os
import struct
import sys
import time

EV_SYN, EV_KEY, EV_ABS = 0, 1, 3
BTN_LEFT, BTN_TOUCH = 0x110, 0x14a
BTN_FINGER_COUNTS = [0x145, 0x14d, 0x14e, 0x14f]
ABS_X, ABS_Y, ABS_SLOT, ABS_MT_X, ABS_MT_Y, ABS_TRACKING_ID = 0, 1, 0x2f, 0x35, 0x36, 0x39
PROP_POINTER, PROP_BUTTONPAD = 0, 2
UI_DEV_CREATE, UI_DEV_SETUP, UI_ABS_SETUP = 0x5501, 0x405c5503, 0x401c5504
UI_SET_EVBIT, UI_SET_KEYBIT, UI_SET_PROPBIT = 0x40045564, 0x40045565, 0x4004556e
BUS_I2C = 0x18
UNITS_PER_MM = 40
SIZE = 100 * UNITS_PER_MM
FRAME_SECONDS = 0.012


def create():
    device = os.open('/dev/uinput', os.O_WRONLY)
    for request, bits in [(UI_SET_EVBIT, [EV_KEY, EV_ABS]),
                          (UI_SET_KEYBIT, [BTN_LEFT, BTN_TOUCH, *BTN_FINGER_COUNTS]),
                          (UI_SET_PROPBIT, [PROP_POINTER, PROP_BUTTONPAD])]:
        for bit in bits:
            fcntl.ioctl(device, request, bit)
    axes = [(axis, SIZE, UNITS_PER_MM) for axis in (ABS_X, ABS_Y, ABS_MT_X, ABS_MT_Y)]
    for axis, most, resolution in [*axes, (ABS_SLOT, 4, 0), (ABS_TRACKING_ID, 65535, 0)]:
        fcntl.ioctl(device, UI_ABS_SETUP, struct.pack('H6i', axis, 0, 0, most, 0, 0, resolution))
    fcntl.ioctl(device, UI_DEV_SETUP, struct.pack('4H80sI', BUS_I2C, 1, 1, 1, b'Test touchpad', 0))
    fcntl.ioctl(device, UI_DEV_CREATE)
    return device


def frame_events(fingers):
    for slot, button in enumerate(BTN_FINGER_COUNTS):
        yield EV_ABS, ABS_SLOT, slot
        yield EV_ABS, ABS_TRACKING_ID, slot if slot < len(fingers) else -1
        if slot < len(fingers):
            axes = [ABS_MT_X, ABS_MT_Y] + ([ABS_X, ABS_Y] if slot == 0 else [])
            for axis, millimetres in zip(axes, 2 * fingers[slot]):
                yield EV_ABS, axis, round(millimetres * UNITS_PER_MM)
        yield EV_KEY, button, len(fingers) == slot + 1
    yield EV_KEY, BTN_TOUCH, len(fingers) > 0
    yield EV_SYN, 0, 0


def play(device, frames):
    # The kernel takes only times that have passed.
    start = time.monotonic()
    time.sleep(len(frames) * FRAME_SECONDS)
    os.write(device, b''.join(
        struct.pack('qqHHi', *divmod(int((start + index * FRAME_SECONDS) * 1e6), 10**6), *event)
        for index, fingers in enumerate(frames) for event in frame_events(fingers)))


touchpad = create()
for line in sys.stdin:
    play(touchpad, json.loads(line))

# SPDX-License-Identifier: MIT
"""A keyboard for tests that stays plugged in. wtype's keymap is gone before X11 apps read it."""
import os

CTRL = 4
US = ('xkb_keymap { xkb_keycodes { include "evdev" }; xkb_types { include "complete" }; '
      'xkb_compat { include "complete" }; xkb_symbols { include "pc+us+inet(evdev)" }; };')
CODES = {'Escape': 1, 'o': 24, 'a': 30, 'c': 46, 'F1': 59}


class Keyboard:
    def __init__(self, segue, keymap=US):
        with os.fdopen(os.memfd_create('keymap'), 'w') as file:
            size = file.write(f'{keymap}\0')
            file.flush()
            self.probe = segue.probe('bind keyboards zwp_virtual_keyboard_manager_v1',
                                     'send keyboards create_virtual_keyboard wl_seat keyboard',
                                     f'send keyboard keymap 1 {file.fileno()} {size}',
                                     pass_fds=[file.fileno()])

    def hold(self, modifiers):
        self.probe.do(f'send keyboard modifiers {modifiers} 0 0 0')

    def press(self, key, modifiers=0):
        self.hold(modifiers)
        self.probe.do(f'send keyboard key 0 {CODES[key]} 1', f'send keyboard key 0 {CODES[key]} 0')
        self.hold(0)

# SPDX-License-Identifier: MIT
"""A virtual keyboard and pointer on one long-lived connection, in Wayland's wire format."""
import os
import socket
import struct

from harness import PATIENCE

KEYMAP = b'''xkb_keymap {
    xkb_keycodes { include "evdev" }; xkb_types { include "complete" };
    xkb_compat { include "complete" }; xkb_symbols { include "pc+us" };
};\0'''
KEYCODES = {'Escape': 1, 'BackSpace': 14, 'Tab': 15, 'Return': 28, 'Up': 103, 'Left': 105,
            'Right': 106} | {
    letter: first + index
    for first, row in ((16, 'qwertyuiop'), (30, 'asdfghjkl'), (44, 'zxcvbnm'))
    for index, letter in enumerate(row)}
SUPER = 1 << 6
LEFT_BUTTON = 0x110
EXTENT = 1000
DISPLAY = 1


class Devices:
    def __init__(self, segue):
        self._socket = socket.socket(socket.AF_UNIX)
        self._socket.settimeout(PATIENCE)
        self._socket.connect(f'{segue.env["XDG_RUNTIME_DIR"]}/{segue.env["WAYLAND_DISPLAY"]}')
        self._events = self._socket.makefile('rb')
        self._requests = b''
        self._last_id = DISPLAY
        self._globals = {}
        self._registry = self._create(DISPLAY, 1)
        self._callback = self._next_id()
        self.sync()
        seat = self._bind('wl_seat')
        self._keyboard = self._create(self._bind('zwp_virtual_keyboard_manager_v1'), 0, seat)
        self._pointer = self._create(self._bind('zwlr_virtual_pointer_manager_v1'), 0, seat)
        keymap = os.memfd_create('keymap')
        os.write(keymap, KEYMAP)
        self._request(self._keyboard, 0, 1, len(KEYMAP))
        self.sync(keymap)
        os.close(keymap)

    def _next_id(self):
        self._last_id += 1
        return self._last_id

    def _request(self, target, opcode, *arguments):
        body = b''.join(
            struct.pack(f'I{len(value) // 4 * 4 + 4}s', len(value) + 1, value.encode())
            if isinstance(value, str) else struct.pack('I', value) for value in arguments)
        self._requests += struct.pack('II', target, (8 + len(body)) << 16 | opcode) + body

    def _create(self, target, opcode, *arguments):
        self._request(target, opcode, *arguments, self._next_id())
        return self._last_id

    def _bind(self, interface):
        return self._create(self._registry, 0, self._globals[interface], interface, 1)

    def sync(self, *descriptors):
        """Sends what is queued, and returns once the compositor has handled it."""
        self._request(DISPLAY, 0, self._callback)
        socket.send_fds(self._socket, [self._requests], descriptors)
        self._requests = b''
        while True:
            header = self._events.read(8)
            assert header, 'the compositor closed the connection'
            sender, word = struct.unpack('II', header)
            body = self._events.read((word >> 16) - 8)
            opcode = word & 0xffff
            assert (sender, opcode) != (DISPLAY, 0), f'a protocol error: {body[12:]}'
            if (sender, opcode) == (self._registry, 0):
                name, length = struct.unpack_from('II', body)
                self._globals[body[8:7 + length].decode()] = name
            elif sender == self._callback:
                return

    def press(self, keys, modifiers=0):
        if modifiers:
            self._request(self._keyboard, 2, modifiers, 0, 0, 0)
        for key in keys:
            for pressed in (1, 0):
                self._request(self._keyboard, 1, 0, KEYCODES[key], pressed)
        if modifiers:
            self._request(self._keyboard, 2, 0, 0, 0, 0)
        self.sync()

    def point(self, x, y):
        """In shares of the whole layout."""
        self._request(self._pointer, 1, 0, int(x * EXTENT), int(y * EXTENT), EXTENT, EXTENT)
        self._request(self._pointer, 4)
        self.sync()

    def button(self, pressed):
        self._request(self._pointer, 2, 0, LEFT_BUTTON, pressed)
        self._request(self._pointer, 4)
        self.sync()

    def close(self):
        self._events.close()
        self._socket.close()

# SPDX-License-Identifier: MIT
"""A mouse for tests: a virtual pointer that stays plugged in, so that a button can be held."""
LEFT, RIGHT, MIDDLE = 0x110, 0x111, 0x112


class Mouse:
    def __init__(self, segue, size=(800, 600)):
        self.size = size
        self.probe = segue.probe('bind pointers zwlr_virtual_pointer_manager_v1',
                                 'send pointers create_virtual_pointer wl_seat mouse')

    def _send(self, request, *arguments):
        words = ' '.join(str(argument) for argument in arguments)
        self.probe.do(f'send mouse {request} 0 {words}', 'send mouse frame')

    def move_to(self, x, y):
        self._send('motion_absolute', x, y, *self.size)

    def move_by(self, x, y):
        self._send('motion', x, y)

    def press(self, button=LEFT):
        self._send('button', button, 1)

    def release(self, button=LEFT):
        self._send('button', button, 0)

    def click(self, x, y, button=LEFT):
        self.move_to(x, y)
        self.press(button)
        self.release(button)

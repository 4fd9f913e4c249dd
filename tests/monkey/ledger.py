# SPDX-License-Identifier: MIT
"""Where each key must arrive: at the window that has the focus, or else at the next to get it."""
import collections

OVERVIEW = 'recents_animation_input_consumer'


class Ledger:
    def __init__(self):
        self.focus = None
        self.waiting = ''
        self.waiting_since = 0
        self.due = collections.defaultdict(str)  # window: all that it should have received
        self.counts = collections.Counter()
        self._confirmed = collections.Counter()

    def type(self, text, now):
        self.counts['typed'] += len(text)
        if self.focus:
            self._deliver(text)
        else:
            self.waiting_since = self.waiting_since if self.waiting else now
            self.waiting += text

    def _deliver(self, text):
        if self.focus == OVERVIEW:
            self.counts['taken by the overview'] += len(text)
        elif text:
            self.due[self.focus] += text

    def move_focus(self, window):
        self.focus = window
        if window:
            self.counts['waited for a window'] += len(self.waiting)
            self._deliver(self.waiting)
            self.waiting = ''

    def drop_waiting(self, reason):
        self.counts[f'dropped {reason}'] += len(self.waiting)
        self.waiting = ''

    def confirm(self, window, received, still_open):
        """A client may close a window while keys are on their way to it."""
        due = self.due[window]
        assert received == due or (not still_open and due.startswith(received)), \
            f'{window} received {received[-40:]!r}, but was due {due[-40:]!r}'
        self.counts['received'] += len(received) - self._confirmed[window]
        self._confirmed[window] = len(received)

    def forget(self, window):
        unread = len(self.due.pop(window, '')) - self._confirmed.pop(window, 0)
        self.counts['unread when their window went'] += unread

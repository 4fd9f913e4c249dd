# SPDX-License-Identifier: MIT
"""A session with home, a mouse and one app under test, and the things that a user does to it."""
import itertools

from PIL import ImageChops

from harness import BUILD, Segue, eventually, near
from keyboard import CTRL, Keyboard
from mouse import RIGHT, Mouse

SIZE = (1600, 900)
NEIGHBOUR = '00aa88'
CONFIG = '[animation]\nscale = 0.3\n'
SCREENSHOTS = BUILD / 'app-screenshots'
# Puts each line that is typed into the title.
ECHO_TO_TITLE = r'while read -r line; do printf "\033]2;%s\007" "$line"; done'


def changed_share(before, after, box):
    difference = ImageChops.difference(before.crop(box), after.crop(box)).convert('L')
    counts = difference.histogram()
    return sum(counts[6:]) / sum(counts)


class Desk:
    def __init__(self, name):
        self.name = name
        self.segue = Segue(home=True, size='{}x{}'.format(*SIZE), config=CONFIG,
                           env={'DBUS_SYSTEM_BUS_ADDRESS': 'disabled:'})
        self.folder = self.segue.folder
        self.segue.wait_for_focus('segue-home')
        self.neighbour = self.segue.app('neighbour', NEIGHBOUR)
        self.mouse = Mouse(self.segue, SIZE)
        self.keyboard = Keyboard(self.segue)
        self.words = (f'word{number}' for number in itertools.count())
        self.window = None

    def stop(self):
        self.shoot('last')
        self.segue.stop()

    def shoot(self, step):
        SCREENSHOTS.mkdir(exist_ok=True)
        picture = self.segue.screenshot()
        picture.save(SCREENSHOTS / f'{self.name}-{step}.png', compress_level=1)
        return picture

    def launch(self, app_id, *command):
        self.segue.call('launch', '--', *command)
        self.segue.wait_for_focus(app_id)
        self.window = self.segue.focused()['id']

    def bounds(self):
        [window] = self.segue.containers('window', id=self.window)
        return window['bounds']

    def wait_for_keyboard(self):
        eventually(lambda: self.segue.focused().get('id') == self.window, 'the app to get focus')
        self.segue.idle()

    def clipboard(self):
        return self.segue.run('wl-paste', '-n', check=False).stdout

    def check_typing_by_title(self):
        word = next(self.words)
        self.segue.call('type', word)
        eventually(lambda: word in self.segue.focused().get('title', ''), f'{word} in the title')

    def check_typing_by_clipboard(self):
        word = next(self.words)
        self.keyboard.press('a', CTRL)
        self.segue.call('type', word)
        self.keyboard.press('a', CTRL)
        self.keyboard.press('c', CTRL)
        eventually(lambda: self.clipboard() == word, f'{word} to be copied')

    def check_menu(self, x, y, open_menu=None, close_menu=None, box=None):
        """It covers `box`, by default just below and right of the point, and then goes."""
        box = box or (x + 4, y + 4, x + 90, y + 90)
        self.mouse.move_to(x, y)
        before = self.segue.screenshot()
        open_menu() if open_menu else self.mouse.click(x, y, RIGHT)
        eventually(lambda: changed_share(before, self.segue.screenshot(), box) > 0.02, 'the menu')
        self.shoot('menu')
        close_menu() if close_menu else self.keyboard.press('Escape')
        eventually(lambda: changed_share(before, self.segue.screenshot(), box) < 0.005,
                   'the menu to close')

    def check_dialog(self, *keys):
        """It joins the app's task, centred, and Escape hands the keyboard back."""
        def is_in_place():
            dialog = self.segue.focused()
            stacks = [[activity['translucent'] for activity in task['children']]
                      for task in self.segue.containers('task', home=False)]
            box = dialog.get('bounds')
            return (stacks == [[False], [False, True]] and dialog.get('id') != self.window
                    and box and box['width'] < SIZE[0]
                    and abs(box['x'] + box['width'] / 2 - SIZE[0] / 2) <= 1
                    and abs(box['y'] + box['height'] / 2 - SIZE[1] / 2) <= 1)

        self.keyboard.press(*keys)
        eventually(is_in_place, 'a dialog in the middle of the task')
        self.segue.idle()
        self.shoot('dialog')
        self.keyboard.press('Escape')
        self.wait_for_keyboard()

    def check_navigation(self, check_typing):
        """Home, recents and split, each followed by typing that has to arrive."""
        segue = self.segue
        check_typing()
        self.shoot('open')
        segue.do('home')
        segue.wait_for_focus('segue-home')
        segue.do('recents')
        self.shoot('recents')
        segue.call('type', '\n')
        self.wait_for_keyboard()
        check_typing()

        segue.do('mode', self.window, 'split')
        eventually(lambda: (box := self.bounds())['x'] + box['width'] <= SIZE[0] / 2, 'a half')
        check_typing()
        assert near(self.shoot('split').getpixel((1200, 450)), NEIGHBOUR)
        segue.do('mode', self.window, 'fullscreen')
        eventually(lambda: self.bounds()['width'] > SIZE[0] * 0.95, 'the whole width')
        check_typing()
        assert self.neighbour.typed() == ''

    def check_close(self):
        self.segue.call('close', self.window)
        eventually(lambda: not self.segue.containers('window', id=self.window), 'the app to close')
        self.segue.idle()
        assert [task['app_id'] for task in self.segue.containers('task', home=False)] == [
            'neighbour']

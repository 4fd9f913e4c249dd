# SPDX-License-Identifier: MIT
"""Presses Tab in real shells."""
import os
import pty
import re
import select

import pytest

from harness import CHECKOUT, PATIENCE

COMPLETIONS = CHECKOUT / 'data/completions'
SHELLS = {
    'bash': (['bash', '--norc', '-i'], f'source "{COMPLETIONS}/segue.bash"'),
    'zsh': (['zsh', '-f', '-i'],
            f'bindkey -e; fpath=("{COMPLETIONS}" $fpath); autoload compinit; compinit -u -D'),
}


class Terminal:
    def __init__(self, segue, shell):
        command, setup = SHELLS[shell]
        self.fd, other_end = pty.openpty()
        segue.start('setsid', '--ctty', *command, stdin=other_end, stdout=other_end,
                    stderr=other_end, cwd=segue.folder, env=segue.env | {'TERM': 'vt100'})
        os.close(other_end)
        self.enter(f'{setup}; PS1=ready"> "; show() {{ echo "<""$*>"; }}')

    def enter(self, keys):
        """Returns what the shell printed before its next prompt."""
        os.write(self.fd, f'{keys}\n'.encode())
        seen = b''
        while not re.search(rb'\n.*ready> [^\n]*$', seen):
            assert select.select([self.fd], [], [], PATIENCE)[0], seen
            seen += os.read(self.fd, 4096)
        return seen.decode()

    def complete(self, line):
        """The line after Tab. A full stop is typed next, which shows where the word ended."""
        return re.findall('<(.*)>', self.enter(f'{line}\t.\x01show '))[-1]


@pytest.mark.parametrize('shell', SHELLS)
def test_tab_completes(segue, shell):
    segue.app('org.example.Notes', '#ff0000')
    segue.app('org.example.N$(touch${IFS}ran)', '#00ff00')
    (segue.folder / 'mine.scenario').touch()
    terminal = Terminal(segue, shell)

    # What follows the ^ is for the shell to fill in.
    examples = [
        'seguectl wai^t-idle', 'seguectl focus org.ex^ample.Notes', 'seguectl mode x sp^lit',
        'seguectl play cov^ered-finish', 'seguectl play --keep mine^.scenario',
        'seguectl output set HEAD^LESS-1', 'seguectl output set x tr^ansform',
        'seguectl output set x power of^f', 'seguectl animations pa^use', 'seguectl dump --j^son',
        'seguectl launch -- wty^pe', 'segue --bug end^less-recents', 'segue -- wty^pe',
        'segue --config mine^.scenario', 'segue-explore --play type-^ahead',
        'segue-shader prev^iew', 'segue-shader check rip^ple', 'segue-shader preview x --pro^gress']
    commands = re.findall(r'^  ([a-z][a-z-]*)', segue.ctl('--help').stdout, re.M)
    examples += [f'seguectl {command}^' for command in commands]
    for program in ('segue', 'segue-explore', 'segue-home', 'segue-demo'):
        options = re.findall(r'^  (--[a-z-]+)', segue.run(program, '--help').stdout, re.M)
        examples += [f'{program} {option}^' for option in options]
    refusal = segue.run('segue', '--bug', '?', check=False).stderr
    bugs = re.findall(r'[a-z]+-[a-z]+', refusal)
    examples += [f'segue-explore --bug {bug}^' for bug in bugs]
    assert commands and bugs

    for example in examples:
        assert terminal.complete(example.split('^')[0]) == example.replace('^', '') + ' .'
    assert not (segue.folder / 'ran').exists()
    os.close(terminal.fd)

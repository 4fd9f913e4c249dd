# SPDX-License-Identifier: MIT
"""Holds the manual to the real programs. It finds the pages and their examples by itself."""
import functools
import json
import os
import re
import shlex
import subprocess

import pytest

from harness import BUILD, CHECKOUT, PATIENCE

PAGES = sorted([*CHECKOUT.glob('*.md'), *CHECKOUT.glob('docs/**/*.md')])
MAN_PAGES = sorted(CHECKOUT.glob('docs/man/*.scd'))
PROGRAMS = [page.name.removesuffix('.1.scd') for page in MAN_PAGES if '.1.' in page.name]
FENCE = re.compile(r'^( *)```(\w*)\n(.*?)^ *```$', re.M | re.S)
OPTION = re.compile(r'(?<![\w-])--[a-z][a-z-]*')


def run(program, *arguments):
    """With no compositor in reach, so that no example can do anything."""
    env = {'PATH': os.environ['PATH'], 'HOME': '/nonexistent', 'XDG_RUNTIME_DIR': '/nonexistent',
           'XDG_CACHE_HOME': str(BUILD / 'test-cache')}
    return subprocess.run([BUILD / program, *arguments], env=env, capture_output=True, text=True,
                          timeout=4 * PATIENCE)


@functools.cache
def usage(program):
    return run(program, '--help').stdout


def synopses():
    return dict(re.findall(r'^  ([a-z][a-z-]*) ?(.*?)(?:  |$)', usage('seguectl'), re.M))


@functools.cache
def shipped_scenarios():
    return run('segue-explore', '--list').stdout.split()


def name_of(page):
    return str(page.relative_to(CHECKOUT))


def blocks(*languages, pages=PAGES):
    """Fenced blocks as test parameters, named by their page and line."""
    for page in pages:
        text = page.read_text()
        for fence in FENCE.finditer(text):
            if fence[2] in languages:
                body = re.sub(f'^{fence[1]}', '', fence[3], flags=re.M)
                if fence[2] == 'console':
                    body = '\n'.join(re.findall(r'^\$ ((?:.*\\\n)*.*)', body, re.M))
                if page in MAN_PAGES:
                    body = body.replace('\\\\', '\\')
                line = text.count('\n', 0, fence.start()) + 1
                yield pytest.param(body, id=f'{name_of(page)}:{line}')


def assert_accepts(path, text, *command):
    path.write_text(text)
    result = run(*command, path)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize('block', [*blocks('ini')])
def test_configuration_loads(block, tmp_path):
    assert_accepts(tmp_path / 'config.ini', block, 'segue', '--print-config', '--config')


@pytest.mark.parametrize('block', [*blocks('scenario')])
def test_scenario_passes(block, tmp_path):
    header = '' if re.search(r'^scenario ', block, re.M) else 'scenario 1\n'
    assert_accepts(tmp_path / 'example.scenario', header + block, 'segue-explore', '--play')


@pytest.mark.parametrize('block', [*blocks('glsl')])
def test_shader_compiles(block, tmp_path):
    # A block that shows only declarations gets a body.
    body = '' if 'transition(' in block else 'vec4 transition(vec2 uv) { return vec4(0.0); }\n'
    assert_accepts(tmp_path / 'example.glsl', block + body, 'segue-shader', 'check')


def simple_commands(script):
    for line in script.replace('\\\n', ' ').splitlines():
        lexer = shlex.shlex(re.sub(r'\d*>+&? *\S+', '', line), posix=True, punctuation_chars=True)
        lexer.whitespace_split = True
        words = []
        for word in [*lexer, ';']:
            if word and not word.strip('();&|<'):
                yield words
                words = []
            elif words or not re.match(r'\w+=|(sudo|env|exec|time|nice|do|then)$', word):
                words.append(word)


def faults_of_seguectl(arguments):
    result = run('seguectl', *arguments)
    if result.returncode == 2:
        yield result.stderr
    elif arguments[0] in ('animations', 'messages', 'touch', 'output') and arguments[1:]:
        if arguments[1] not in re.findall('[a-z]+', synopses()[arguments[0]]):
            yield f'seguectl {arguments[0]} has no {arguments[1]}'


def faults_of_command(words):
    program, *arguments = words
    if re.match(r'(\./)?(scripts|tests|\.ci)/', program):
        in_build = program.startswith('tests/') and (BUILD / program).exists()
        if not in_build and not os.access(CHECKOUT / program, os.X_OK):
            yield f'{program} is not a script'
    program = 'segue' if program.endswith('scripts/run') else os.path.basename(program)
    if program not in PROGRAMS:
        if re.fullmatch(r'segue[a-z-]*', program):
            yield f'there is no program {program}'
        return
    own = arguments[:arguments.index('--')] if '--' in arguments else arguments
    known = usage(program)
    if program == 'seguectl':
        yield from faults_of_seguectl(arguments)
        known = synopses().get(arguments[0], known) if arguments else known
    elif program == 'segue-shader' and own[0] not in known.split():
        yield f'segue-shader has no {own[0]}'
    for previous, word in zip(['', *own], own):
        if word.startswith('--') and word.split('=')[0] not in OPTION.findall(known + ' --help'):
            yield f'{program} has no {word}'
        elif previous == '--bug' and word.islower():
            yield from run('segue', '--bug', word, '--version').stderr.splitlines()
        elif (previous == '--play' or own[0] == 'play' != word) and \
                re.fullmatch(r'[a-z][a-z\d-]*', word) and word not in shipped_scenarios():
            yield f'no scenario is called {word}'
    if command := arguments[len(own) + 1:]:
        yield from faults_of_command(command)


def faults_of_script(script):
    return [fault for words in simple_commands(script) if words
            for fault in faults_of_command(words)]


@pytest.mark.parametrize('block', [
    *blocks('sh', 'bash', 'console'),
    *(block for block in blocks('', pages=MAN_PAGES) if not block.values[0].startswith(('{', '[')))
])
def test_commands_exist(block):
    assert faults_of_script(block) == []


@pytest.mark.parametrize('line', [
    'seguectl hom', 'seguectl focus', 'seguectl dump --all', 'seguectl animations stop',
    'seguectl play stale', 'X=1 scripts/run --bug stale', 'true && segue --sise 1x1 >log',
    'scripts/runs', 'segue-explorer', 'segue -- segue-demo --nom A', 'segue-shader test a.glsl'])
def test_a_wrong_command_is_noticed(line):
    assert faults_of_script(line)


def prose(page):
    return FENCE.sub('', page.read_text())


def anchors(page):
    return {re.sub(r'[^\w -]', '', heading.lower()).replace(' ', '-')
            for heading in re.findall(r'^#+ (.*)', prose(page), re.M)}


@pytest.mark.parametrize('page', PAGES, ids=name_of)
def test_links_and_names_resolve(page):
    text = prose(page)
    for link in re.findall(r'(?:\]\(|(?:src|href)=")([^\s)"]+)', re.sub('`[^`]*`', '', text)):
        if not re.match(r'[a-z]+:', link):
            path, _, anchor = link.partition('#')
            target = page.parent / path if path else page
            assert target.exists(), link
            assert not anchor or target.suffix != '.md' or anchor in anchors(target), link
    assert set(re.findall(r'`seguectl\s+([a-z][a-z-]*)', text)) <= synopses().keys()


@pytest.mark.parametrize('program', PROGRAMS)
def test_the_man_page_has_every_option(program):
    page = (CHECKOUT / f'docs/man/{program}.1.scd').read_text()
    assert set(OPTION.findall(usage(program))) <= set(OPTION.findall(page))


def keys_of(value):
    if isinstance(value, dict):
        yield from value
        # The keys of `writers` are data.
        value = [inner for key, inner in value.items() if key != 'writers']
    for inner in value if isinstance(value, list) else ():
        yield from keys_of(inner)


def test_the_man_page_has_every_command_field_and_event(segue):
    page = (CHECKOUT / 'docs/man/seguectl.1.scd').read_text()
    commands_part = page[:page.index('\n# DUMP')]
    assert len(synopses()) > 20
    assert synopses().keys() <= set(re.findall(r'^\*([a-z-]+)', commands_part, re.M))

    segue.app('first', '#ff0000')
    segue.call('animations', 'pause')
    segue.call('home')
    replies = [segue.dump(), segue.call('stats', '--json'), segue.call('history'),
               segue.call('check')]
    assert replies[0]['transitions']
    kinds = re.findall(r'\[RECORD_\w+\] = "(\w+)"',
                       (CHECKOUT / 'compositor/common/history.c').read_text())
    assert 'focus' in kinds
    assert {*keys_of(replies), *kinds} - set(re.findall(r'\*(\w+)\*', page)) == set()

    requests = re.findall(r'^\{"command".*', page, re.M)
    assert [json.loads(line)['command'][0] in synopses() for line in requests] == [True, True]


def test_the_scenario_page_has_every_step_and_flag():
    page = (CHECKOUT / 'docs/scenarios.md').read_text().replace('\\|', '|')
    source = (CHECKOUT / 'clients/scenario/step.c').read_text()
    tables = re.findall(r'(?:patterns|flag_names)\[\w*\] = \{(.*?)\};', source, re.S)
    forms = re.findall(r'"([^"]+)"', ''.join(tables))
    assert {'settle', 'late'} <= set(forms)
    assert [form for form in forms if f'`{form}`' not in page] == []

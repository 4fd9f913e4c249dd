# SPDX-License-Identifier: MIT
"""A configured duration, curve and shader, by the pixels of the live compositor."""
from harness import count_pixels, near, rgb

RED, GREEN, BLUE = 'ff0000', '00ff00', '0000ff'
PLAIN = '[gestures]\nbar = false\n'
WIPE = '''uniform bool upward; // = false
vec4 transition(vec2 uv) {
    return (upward ? uv.y : uv.x) < progress ? getToColor(uv) : getFromColor(uv);
}
'''
BROKEN = WIPE.replace('progress', 'no_such_thing')


def style(kind, *lines, curve='linear'):
    return '\n'.join([f'[animation.{kind}]', 'duration = 1000', f'curve = {curve}', *lines, ''])


def two_apps(segue):
    """Red lies behind blue."""
    segue.call('animations', 'scale', 0)
    clients = segue.app('red', RED), segue.app('blue', BLUE)
    segue.call('animations', 'scale', 1)
    return clients


def frame_after(segue, milliseconds, *command):
    segue.begin(segue.call, *command)
    segue.step(milliseconds)
    return segue.screenshot()


def finish(segue):
    segue.step(1000)
    segue.do('animations', 'resume')


def has_only(frame, color, box):
    part = frame.crop(box)
    return part.getcolors() == [(part.width * part.height, rgb(color))]


def is_built_in_half_way(frame, old, new):
    """Two cards side by side, with a gap between them."""
    left, gap, right = (frame.getpixel((x, 300)) for x in (200, 400, 600))
    return near(left, old) and max(gap) < 40 and near(right, new)


def test_duration_and_curve_shape_the_built_in_animation(start):
    segue = start(config=PLAIN + style('task-switch'))
    two_apps(segue)
    assert is_built_in_half_way(frame_after(segue, 500, 'focus', 'red'), BLUE, RED)
    segue.step(499)
    assert segue.dump()['transitions']
    segue.step(2)
    assert not segue.dump()['transitions']

    # This curve has gone an eighth of the way at half time.
    segue.config.write_text(PLAIN + style('task-switch', curve='cubic-bezier(0.333, 0, 0.667, 0)'))
    segue.call('reload')
    frame = frame_after(segue, 500, 'focus', 'blue')
    assert near(frame.getpixel((670, 300)), RED) and near(frame.getpixel((730, 300)), BLUE)


def test_a_shader_mixes_live_windows_keeps_the_keys_and_reloads(start, tmp_path):
    shader = tmp_path / 'wipe.glsl'
    shader.write_text(WIPE)
    settings = PLAIN + style('task-switch', f'shader = {shader}')
    segue = start(config=settings)
    red, blue = two_apps(segue)

    frame = frame_after(segue, 250, 'focus', 'red')
    assert has_only(frame, RED, (0, 0, 200, 600)) and has_only(frame, BLUE, (200, 0, 800, 600))
    red.do(f'set red color={GREEN}')
    assert has_only(segue.screenshot(), GREEN, (0, 0, 200, 600))
    segue.call('type', 'during')
    finish(segue)
    assert has_only(segue.screenshot(), GREEN, (0, 0, 800, 600))
    assert (red.typed(), blue.typed()) == ('during', '')

    segue.config.write_text(settings + 'param.upward = true\n')
    segue.call('reload')
    frame = frame_after(segue, 250, 'focus', 'blue')
    assert has_only(frame, GREEN, (0, 0, 800, 450)) and has_only(frame, BLUE, (0, 450, 800, 600))

    # Broken while it plays, and then at the start of the next.
    shader.write_text(BROKEN)
    result = segue.ctl('reload', check=False)
    assert result.returncode == 1
    assert f'{shader}:3: ' in result.stderr and 'no_such_thing' in result.stderr
    assert f'{shader}:3: ' in segue.log()
    finish(segue)
    assert is_built_in_half_way(frame_after(segue, 500, 'focus', 'red'), BLUE, GREEN)
    finish(segue)

    shader.write_text(WIPE)
    segue.call('reload')
    assert has_only(frame_after(segue, 250, 'focus', 'blue'), BLUE, (0, 450, 800, 600))
    segue.probe('lock color=202020')
    frame = segue.screenshot()
    assert count_pixels(frame, BLUE, 100) == count_pixels(frame, GREEN, 100) == 0
    finish(segue)
    assert segue.call('check')['broken_count'] == 0


def test_a_shader_on_change_mixes_the_old_layout_with_the_new(start, tmp_path):
    shader = tmp_path / 'wipe.glsl'
    shader.write_text(WIPE)
    segue = start(config=PLAIN + style('change', f'shader = {shader}', 'param.upward = true'))
    two_apps(segue)

    frame = frame_after(segue, 500, 'mode', 'blue', 'split')
    assert has_only(frame, BLUE, (420, 0, 800, 300)) and has_only(frame, RED, (420, 300, 800, 600))
    assert has_only(frame, BLUE, (0, 0, 380, 600))
    finish(segue)

    frame = frame_after(segue, 500, 'output', 'set', 'HEADLESS-1', 'transform', '180')
    assert has_only(frame, RED, (0, 0, 380, 300)) and has_only(frame, BLUE, (0, 300, 380, 600))
    finish(segue)


def test_without_egl_one_line_says_so_and_the_built_in_animation_plays(start):
    segue = start(config=PLAIN + style('task-switch', 'shader = iris'),
                  env={'__EGL_VENDOR_LIBRARY_FILENAMES': '/dev/null'})
    two_apps(segue)
    assert is_built_in_half_way(frame_after(segue, 500, 'focus', 'red'), BLUE, RED)
    assert segue.log().count('shaders cannot run here') == 1

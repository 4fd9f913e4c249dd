# SPDX-License-Identifier: MIT
"""Scripts for the probe that send well-formed shell requests in any order, with any numbers."""
import re

NUMBERS = (0, 0, 1, 1, 2, 3, 5, 20, 100, 300, -1, 32768, 2**31 - 1, -2**31)
# Each $kind is an object of that kind, and each +kind a new one. # is a number, and ? a small one.
REQUESTS = (
    'toplevel +toplevel size=40x40', 'toplevel +toplevel size=40x40 commit=off',
    'toplevel +toplevel size=40x40 parent=$toplevel', 'toplevel +toplevel ack=never',
    'popup +popup size=20x20 parent=$toplevel', 'popup +popup size=20x20 parent=$popup',
    'popup +popup size=20x20 parent=$toplevel grab', 'popup +popup size=20x20 commit=off',
    'popup +popup size=20x20 parent=$toplevel commit=off', 'popup +popup size=20x20 parent=$layer',
    'popup +popup size=20x20 parent=$toplevel at=#,# adjust=slide-x,flip-x,resize-y',
    'layer +layer size=30x30', 'layer +layer size=30x30 commit=off keyboard=exclusive',
    'subsurface +subsurface size=20x20 parent=$window at=#,#',
    'subsurface +subsurface size=20x20 parent=$window desync',
    'sync', 'sync', 'sync', 'sync', 'sync', 'sync',
    'unmap $window', 'map $window', 'answer $window', 'draw $window', 'destroy $window',
    'send $window commit', 'send $window commit', 'send $window.role destroy',
    'send $window set_buffer_transform ?', 'send $window damage # # # #',
    'send $window set_buffer_scale ?', 'send $window offset # #',
    'send $toplevel.xdg set_window_geometry # # # #', 'send $popup.xdg set_window_geometry # # 9 9',
    'send $toplevel.xdg get_toplevel +other', 'send $toplevel.role set_parent $toplevel.role',
    'send $toplevel.role set_min_size # #', 'send $toplevel.role set_max_size # #',
    'send $toplevel.role set_maximized', 'send $toplevel.role unset_maximized',
    'send $toplevel.role move wl_seat #', 'send $toplevel.role resize wl_seat # ?',
    'fullscreen $toplevel', 'unfullscreen $toplevel', 'minimize $toplevel',
    'send xdg_wm_base create_positioner +place; send $place set_size 9 9; '
    'send $place set_anchor_rect # # 9 9', 'send $place set_size # #', 'send $place set_offset # #',
    'send $place set_constraint_adjustment 63', 'send $place set_reactive',
    'send $popup.role grab wl_seat #', 'send $popup.role reposition $place 1',
    'send $popup.xdg get_popup +other $popup.xdg $place',
    'send $layer.role get_popup $popup.role', 'send $layer.role set_size # #',
    'send $layer.role set_anchor ?', 'send $layer.role set_margin # # # #',
    'send $layer.role set_exclusive_zone #', 'send $layer.role set_layer ?',
    'send $layer.role set_keyboard_interactivity 1',
    'send $subsurface.role set_position # #', 'send $subsurface.role place_above $window',
    'send $subsurface.role set_desync', 'send $subsurface.role set_sync',
    'send wl_subcompositor get_subsurface +other $subsurface $window',
    'send zxdg_decoration_manager_v1 get_toplevel_decoration +frame $toplevel.role',
    'send $frame set_mode ?', 'send $frame destroy',
    'send wp_viewporter get_viewport +view $window', 'send $view set_destination # #',
    'send $view set_source ? ? 0.5 9', 'send $view destroy',
    'toplevel +toplevel size=40x40 commit=off; '
    'send segue_activity_manager_v1 start_activity +activity $toplevel.role null 0 0',
    'toplevel +toplevel size=40x40 commit=off; send segue_activity_manager_v1 start_activity '
    '+activity $toplevel.role $activity 2 1; map $toplevel',
    'send segue_activity_manager_v1 start_activity +activity null $activity 1 2',
    'send $activity finish', 'send $activity ack_state 1', 'send $activity destroy',
)
WINDOWS = ('toplevel', 'popup', 'layer', 'subsurface')


def write_script(dice, length=30):
    objects = []

    def fill(match):
        sign, kind = match[0][0], match[0][1:]
        if sign == '+':
            made.append((kind, f'o{len(objects) + len(made)}'))
            return made[-1][1]
        if sign == '$':
            known = objects + (made if ';' in template else [])
            names = [name for each, name in known
                     if each == kind or (kind == 'window' and each in WINDOWS)]
            return dice.choice(names[-dice.choice([1, 1, 4]):])
        return str(dice.choice(NUMBERS) if sign == '#' else dice.randint(0, 3))

    script = []
    while len(script) < length:
        template, made = dice.choice(REQUESTS), []
        try:
            script += re.sub(r'[$+][a-z]+|[#?]', fill, template).split('; ')
        except IndexError:  # it needs an object that there is not yet
            continue
        objects += made
    return script

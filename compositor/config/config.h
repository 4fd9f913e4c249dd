/* SPDX-License-Identifier: MIT */
/* The user's settings, as segue(5) describes them. Every field holds its effective value. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "common/animation_kind.h"
#include "common/list.h"
#include "common/shader_settings.h"
#include "config/output_values.h"

#define CONFIG_VERSION 1

/* Both are NULL for `none`. */
struct config_command {
	char *text; /* as the file spells it */
	char **argv; /* ends with NULL */
};

enum config_wallpaper_type {
	CONFIG_WALLPAPER_DEFAULT,
	CONFIG_WALLPAPER_NONE,
	CONFIG_WALLPAPER_COLOR,
	CONFIG_WALLPAPER_FILE,
};

struct config_wallpaper {
	enum config_wallpaper_type type;
	uint32_t color; /* 0xRRGGBB */
	char *path; /* absolute, or NULL */
};

enum config_windowing_mode {
	CONFIG_WINDOWING_FULLSCREEN,
	CONFIG_WINDOWING_FREEFORM,
};

enum config_modifier {
	CONFIG_MODIFIER_AUTO,
	CONFIG_MODIFIER_SUPER,
	CONFIG_MODIFIER_ALT,
};

struct config_general {
	int version;
	struct config_command home, terminal, locker, on_screen_keyboard;
	struct config_wallpaper wallpaper;
	enum config_windowing_mode windowing_mode;
	enum config_modifier modifier;
	bool xwayland;
	bool keyboard_over_lock;
};

/* The strings are never NULL, and go into struct xkb_rule_names as they are. */
struct config_keyboard {
	char *rules, *model, *layout, *variant, *options;
	int repeat_rate; /* keys a second */
	int repeat_delay; /* ms */
};

struct config_pointer {
	double speed;
	bool natural_scroll;
	bool left_handed;
	char *cursor_theme; /* empty for the system's */
	int cursor_size;
};

struct config_touchpad {
	bool tap;
	bool natural_scroll;
	double speed;
	bool disable_while_typing;
};

struct config_touch {
	char *output; /* empty for automatic */
};

struct config_gestures {
	bool bar;
	bool back_edges;
};

struct config_animation {
	struct animation_style style; /* `uses_shader` is left false */
	struct shader_settings shader; /* `shader.shader` is NULL if there is none */
};

struct config_output {
	bool enabled;
	struct config_mode mode;
	double scale;
	int transform; /* enum wl_output_transform */
	struct config_position position;
};

struct config_app {
	enum config_windowing_mode windowing_mode; /* [general]'s unless a rule says otherwise */
	bool draw_while_hidden;
	bool always_on_top;
	bool no_animation;
};

/* The real modifiers have the values of enum wlr_keyboard_modifier. */
enum config_chord_modifier {
	CONFIG_CHORD_SHIFT = 1 << 0,
	CONFIG_CHORD_CTRL = 1 << 2,
	CONFIG_CHORD_ALT = 1 << 3,
	CONFIG_CHORD_SUPER = 1 << 6,
	CONFIG_CHORD_MOD = 1 << 8,
};

enum config_action {
	CONFIG_ACTION_HOME,
	CONFIG_ACTION_BACK,
	CONFIG_ACTION_RECENTS,
	CONFIG_ACTION_PREVIOUS_TASK,
	CONFIG_ACTION_CLOSE,
	CONFIG_ACTION_TERMINAL,
	CONFIG_ACTION_LOCK,
	CONFIG_ACTION_QUIT,
	CONFIG_ACTION_SPLIT,
	CONFIG_ACTION_FREEFORM,
	CONFIG_ACTION_FULLSCREEN,
	CONFIG_ACTION_NEXT_OUTPUT,
	CONFIG_ACTION_HUD,
	CONFIG_ACTION_RELOAD,
	CONFIG_ACTION_RUN,
	CONFIG_ACTION_SPAWN,
	CONFIG_ACTION_NONE, /* hides a default; config_find_binding() never returns it */
};

struct config_binding {
	uint32_t modifiers; /* enum config_chord_modifier */
	uint32_t keysym; /* lower case */
	enum config_action action;
	struct config_command command; /* for RUN and SPAWN */
	int line; /* 0 for a default */
};

struct config {
	char *path; /* the file that was read, or NULL */
	struct config_general general;
	struct list autostart; /* struct config_command */
	struct config_keyboard keyboard;
	struct config_pointer pointer;
	struct config_touchpad touchpad;
	struct config_touch touch;
	struct config_gestures gestures;
	double animation_scale;
	struct config_animation animations[ANIMATION_KIND_COUNT];
	struct list output_rules; /* read through config_output_for() */
	struct list app_rules; /* read through config_app_for() */
	struct list bindings; /* struct config_binding; read through config_find_binding() */
};

struct config *config_create_default(void);
void config_destroy(struct config *config);

/*
 * A NULL path means $XDG_CONFIG_HOME/segue/config.ini, which may be absent. On failure these
 * return NULL and set `*error` to lines of "FILE:LINE: cause", with no final newline, to free.
 */
struct config *config_load(const char *path, char **error);
struct config *config_parse(const char *name, const char *text, char **error);

/* Writes every effective value, as INI that loads back to the same. */
void config_print(const struct config *config, FILE *stream);

/* Section * applies first, then other patterns in the order of the file, then the exact name. */
struct config_output config_output_for(const struct config *config, const char *name);
struct config_app config_app_for(const struct config *config, const char *app_id);

/* What Mod stands for: CONFIG_CHORD_SUPER or CONFIG_CHORD_ALT. */
uint32_t config_mod_key(const struct config *config, bool nested);

/*
 * The binding for a key press, or NULL. `modifiers` is a mask of enum wlr_keyboard_modifier, in
 * which the locks are ignored; the keysym may be in either case.
 */
const struct config_binding *config_find_binding(
	const struct config *config, bool nested, uint32_t modifiers, uint32_t keysym);

/* SPDX-License-Identifier: MIT */
#include "config/schema.h"

#include <limits.h>

#define IN_CONFIG(field) .offset = offsetof(struct config, field)
#define IN_ANIMATION(field) .offset = offsetof(struct config_animation, field)
#define IN_RULE(field) .offset = offsetof(struct config_rule, field)

static const char *const windowing_modes[] = {"fullscreen", "freeform", NULL};
static const char *const app_windowing_modes[] = {"fullscreen", "freeform", "default", NULL};
static const char *const modifiers[] = {"auto", "super", "alt", NULL};

static const struct config_setting general[] = {
	{"version", &config_type_integer, IN_CONFIG(general.version), "1", .min = 1,
		.max = INT_MAX},
	{"home", &config_type_command, IN_CONFIG(general.home), "segue-home"},
	{"terminal", &config_type_command, IN_CONFIG(general.terminal), "foot"},
	{"locker", &config_type_command, IN_CONFIG(general.locker), "swaylock"},
	{"wallpaper", &config_type_wallpaper, IN_CONFIG(general.wallpaper), "default"},
	{"windowing-mode", &config_type_choice, IN_CONFIG(general.windowing_mode), "fullscreen",
		.choices = windowing_modes},
	{"modifier", &config_type_choice, IN_CONFIG(general.modifier), "auto",
		.choices = modifiers},
	{"xwayland", &config_type_boolean, IN_CONFIG(general.xwayland), "true"},
	{"on-screen-keyboard", &config_type_command, IN_CONFIG(general.on_screen_keyboard), "none"},
	{"keyboard-over-lock", &config_type_boolean, IN_CONFIG(general.keyboard_over_lock),
		"false"},
	{0},
};

static const struct config_setting autostart[] = {
	{"run", &config_type_commands, IN_CONFIG(autostart)},
	{0},
};

static const struct config_setting keyboard[] = {
	{"layout", &config_type_name, IN_CONFIG(keyboard.layout), ""},
	{"variant", &config_type_name, IN_CONFIG(keyboard.variant), ""},
	{"model", &config_type_name, IN_CONFIG(keyboard.model), ""},
	{"options", &config_type_name, IN_CONFIG(keyboard.options), ""},
	{"rules", &config_type_name, IN_CONFIG(keyboard.rules), ""},
	{"repeat-rate", &config_type_integer, IN_CONFIG(keyboard.repeat_rate), "25", .max = 1000},
	{"repeat-delay", &config_type_integer, IN_CONFIG(keyboard.repeat_delay), "600", .min = 1,
		.max = 10000, .unit = "ms"},
	{0},
};

static const struct config_setting pointer[] = {
	{"speed", &config_type_number, IN_CONFIG(pointer.speed), "0", .min = -1, .max = 1},
	{"natural-scroll", &config_type_boolean, IN_CONFIG(pointer.natural_scroll), "false"},
	{"left-handed", &config_type_boolean, IN_CONFIG(pointer.left_handed), "false"},
	{"cursor-theme", &config_type_name, IN_CONFIG(pointer.cursor_theme), ""},
	{"cursor-size", &config_type_integer, IN_CONFIG(pointer.cursor_size), "24", .min = 8,
		.max = 256, .unit = "px"},
	{0},
};

static const struct config_setting touchpad[] = {
	{"tap", &config_type_boolean, IN_CONFIG(touchpad.tap), "true"},
	{"natural-scroll", &config_type_boolean, IN_CONFIG(touchpad.natural_scroll), "true"},
	{"speed", &config_type_number, IN_CONFIG(touchpad.speed), "0", .min = -1, .max = 1},
	{"disable-while-typing", &config_type_boolean, IN_CONFIG(touchpad.disable_while_typing),
		"true"},
	{0},
};

static const struct config_setting touch[] = {
	{"output", &config_type_name, IN_CONFIG(touch.output), ""},
	{0},
};

static const struct config_setting gestures[] = {
	{"bar", &config_type_boolean, IN_CONFIG(gestures.bar), "true"},
	{"back-edges", &config_type_boolean, IN_CONFIG(gestures.back_edges), "true"},
	{0},
};

static const struct config_setting animation[] = {
	{"scale", &config_type_number, IN_CONFIG(animation_scale), "1", .max = 100},
	{0},
};

static const struct config_setting animation_kind[] = {
	{"duration", &config_type_duration, IN_ANIMATION(style), .max = 3000, .unit = "ms"},
	{"curve", &config_type_curve, IN_ANIMATION(style.curve)},
	{"shader", &config_type_shader, IN_ANIMATION(shader)},
	{0},
};

static const struct config_setting output[] = {
	{"enabled", &config_type_boolean, IN_RULE(output.enabled), "true"},
	{"mode", &config_type_mode, IN_RULE(output.mode), "preferred"},
	{"scale", &config_type_scale, IN_RULE(output.scale), "1"},
	{"transform", &config_type_transform, IN_RULE(output.transform), "normal"},
	{"position", &config_type_position, IN_RULE(output.position), "auto"},
	{0},
};

static const struct config_setting app[] = {
	{"windowing-mode", &config_type_choice, IN_RULE(app.windowing_mode), "default",
		.choices = app_windowing_modes},
	{"draw-while-hidden", &config_type_boolean, IN_RULE(app.draw_while_hidden), "false"},
	{"always-on-top", &config_type_boolean, IN_RULE(app.always_on_top), "false"},
	{"no-animation", &config_type_boolean, IN_RULE(app.no_animation), "false"},
	{0},
};

static const struct config_setting no_settings[] = {{0}};

const struct config_section config_sections[] = {
	{"general", .settings = general},
	{"autostart", .settings = autostart},
	{"keyboard", .settings = keyboard},
	{"pointer", .settings = pointer},
	{"touchpad", .settings = touchpad},
	{"touch", .settings = touch},
	{"gestures", .settings = gestures},
	{"animation", .settings = animation},
	{"animation", .settings = animation_kind, CONFIG_SECTION_ANIMATION},
	{"output", .settings = output, CONFIG_SECTION_RULE, offsetof(struct config, output_rules)},
	{"app", .settings = app, CONFIG_SECTION_RULE, offsetof(struct config, app_rules)},
	{"bindings", .settings = no_settings, CONFIG_SECTION_BINDINGS},
	{0},
};

/* SPDX-License-Identifier: MIT */
/* What a valid configuration means. */
#include <glib.h>
#include <locale.h>
#include <unistd.h>
#include <xkbcommon/xkbcommon.h>

#include "config_helpers.h"

#define EVERYTHING "tests/fuzz/corpus/config/everything.ini"

static void assert_argv(const struct config_command *command, const char *expected) {
	char *joined = g_strjoinv("|", command->argv);
	assert_string_equal(joined, expected);
	g_free(joined);
}

static int action_of(
	const struct config *config, bool nested, uint32_t modifiers, uint32_t keysym) {
	const struct config_binding *binding =
		config_find_binding(config, nested, modifiers, keysym);
	return binding ? (int)binding->action : -1;
}

static void every_key_reaches_its_field(void **state) {
	char *text = read_file(EVERYTHING);
	struct config *config = parse(text);
	const struct config_general *general = &config->general;
	assert_null(general->home.argv);
	assert_argv(&general->terminal, "foot|--title|My shell");
	assert_argv(&general->locker, "swaylock|-c|#102030");
	assert_argv(&general->on_screen_keyboard, "squeekboard");
	assert_int_equal(general->wallpaper.type, CONFIG_WALLPAPER_COLOR);
	assert_int_equal(general->wallpaper.color, 0x336699);
	assert_int_equal(general->windowing_mode, CONFIG_WINDOWING_FREEFORM);
	assert_int_equal(general->modifier, CONFIG_MODIFIER_ALT);
	assert_true(!general->xwayland && general->keyboard_over_lock);
	assert_int_equal(config->autostart.count, 2);
	assert_argv(list_at(&config->autostart, 1), "sh|-c|a ; b # c");
	assert_true(config->keyboard.repeat_rate == 40 && config->keyboard.repeat_delay == 250);
	assert_true(config->pointer.speed == -0.5 && config->pointer.cursor_size == 32);
	assert_true(config->pointer.natural_scroll && config->pointer.left_handed);
	assert_string_equal(config->pointer.cursor_theme, "Café Noir");
	assert_false(config->touchpad.tap || config->touchpad.natural_scroll);
	assert_true(config->touchpad.speed == 0.25 && !config->touchpad.disable_while_typing);
	assert_string_equal(config->touch.output, "eDP-1");
	assert_false(config->gestures.bar || config->gestures.back_edges);
	assert_true(config->animation_scale == 1.5);

	const struct config_animation *animation = &config->animations[ANIMATION_TASK_SWITCH];
	struct curve curve = animation->style.curve;
	assert_true(animation->style.has_duration && animation->style.duration_ms == 450);
	assert_int_equal(curve.type, CURVE_BEZIER);
	assert_true(curve.x1 == 0.4 && curve.y1 == -0.5 && curve.x2 == 0.2 && curve.y2 == 1.5);
	assert_string_equal(animation->shader.shader, "shaders/ripple.glsl");
	assert_string_equal(animation->shader.origin, "/etc/test.ini");
	const struct shader_parameter *parameter = list_at(&animation->shader.parameters, 0);
	assert_string_equal(parameter->name, "waveCount");
	assert_string_equal(parameter->value, "vec2(1.0, 2.0)");
	assert_int_equal(parameter->line, 49);
	assert_false(config->animations[ANIMATION_TASK_OPEN].style.has_duration);

	struct config_output output = config_output_for(config, "DP-1");
	assert_true(!output.enabled && output.scale == 1.25 && output.transform == 5);
	assert_true(output.mode.width == 2560 && output.mode.height == 1440);
	assert_int_equal(output.mode.refresh_mhz, 59951);
	assert_true(output.position.fixed && output.position.x == -1920 && output.position.y == 40);
	struct config_app app = config_app_for(config, "org.gnome.Maps");
	assert_int_equal(app.windowing_mode, CONFIG_WINDOWING_FULLSCREEN);
	assert_true(app.draw_while_hidden && app.always_on_top && app.no_animation);
	assert_int_equal(config_app_for(config, NULL).windowing_mode, CONFIG_WINDOWING_FREEFORM);
	config_destroy(config);
	free(text);
}

static void printing_keeps_every_line_and_loads_back(void **state) {
	char *text = read_file(EVERYTHING);
	char *printed = effective(text);
	assert_same_effect(printed, text);
	for (char *rest = strchr(text, '['), *line; (line = strsep(&rest, "\n"));) {
		assert_contains(printed, line);
	}
	free(printed);
	free(text);
}

static void untidy_files_mean_the_same(void **state) {
	static const char *const pairs[][2] = {
		{"[animation]\nscale=0.5",
			"\xef\xbb\xbf; caf\xe9\r\n[ Animation ] # x\r\n\tSCALE : 0,5 ;\xe9"},
		{"[animation]\nscale=0.5", "[animation]\nscale\u00a0=\u00a0\u201c.50\u201d"},
		{"[touchpad]\ntap=false\nspeed=-1", "[touchpad]\ntap = No\n    speed = \u22121"},
		{"[keyboard]\nrepeat-delay=200", "[keyboard]\nRepeat_Delay = '200 ms' # quick"},
		{"[keyboard]\nlayout=de", "[keyboard]\nlayout = DE\nvariant = ; none"},
		{"[general]\nwallpaper=#aabbcc", "[general]\nwallpaper = \"#AABBCC\" ; blue"},
		{"[general]\nwallpaper=/etc/a #2.png",
			"[general]\nwallpaper = a #2.png # beside this file"},
		{"[general]\nwallpaper=/home/user/a.png", "[general]\nwallpaper = ~/a.png"},
		{"[output.A]\nmode=800x600@59.94",
			"[Output \"A\"]\nmode = 800 \u00d7 600 @ 59,94 Hz"},
		{"[animation.to-home]\ncurve=ease",
			"[animation.TO_HOME]\ncurve=Cubic-Bezier(0,25, 0,1, 0,25, 1)"},
		{"[bindings]\nMod+Ctrl+Return=hud",
			"[bindings]\ncontrol + MOD + enter = \"HUD\" ; x"},
		{"[bindings]\nMod+slash=run a b", "[bindings]\nMod+/ = Run a b # it's a comment"},
		{"[bindings]\nMod+adiaeresis=hud", "[bindings]\nMod+\u00c4 = hud"},
	};
	for (size_t i = 0; i < LENGTH(pairs); i++) {
		assert_same_effect(pairs[i][0], pairs[i][1]);
	}
}

static void commands_are_split_as_meant(void **state) {
	static const char *const cases[][2] = {
		{"\"foot -e top\"", "foot|-e|top"},
		{"foot\u00a0-e\u00a0top", "foot|-e|top"},
		{"\"/bin/sh -c top\"", "/bin/sh|-c|top"},
		{"\"/opt/My App/run\"", "/opt/My App/run"},
		{"'/opt/My App/run' \"-x\"", "/opt/My App/run|-x"},
		{"~/bin/a ~/b c~/d $HOME", "/home/user/bin/a|/home/user/b|c~/d|$HOME"},
		{"a b;c d#e ';' \\; '#' k=v:w # comment", "a|b;c|d#e|;|;|#|k=v:w"},
	};
	for (size_t i = 0; i < LENGTH(cases); i++) {
		char *text = xasprintf("[general]\nterminal = %s\n", cases[i][0]);
		struct config *config = parse(text);
		assert_argv(&config->general.terminal, cases[i][1]);
		config_destroy(config);
		free(text);
	}
}

static void long_lines_stay_whole(void **state) {
	char *word = g_strnfill(20000, 'x');
	char *text = xasprintf("# %s = 1\n[app.%s]\nno-animation%300s= on\n[general]\nhome = %s\n",
		word, word, "", word);
	struct config *config = parse(text);
	assert_argv(&config->general.home, word);
	assert_true(config_app_for(config, word).no_animation);
	assert_false(config_app_for(config, word + 1).no_animation);
	config_destroy(config);
	free(text);
	g_free(word);
}

static void rules_combine_from_general_to_exact(void **state) {
	struct config *config = parse("[output.DP-1]\nscale=3\n"
				      "[output.D*-*]\nscale=2\ntransform=90\n"
				      "[output.*-2]\ntransform=270\n"
				      "[output.*]\nscale=1.5\nenabled=no\n");
	struct config_output output = config_output_for(config, "DP-1");
	assert_true(output.scale == 3 && output.transform == 1 && !output.enabled);
	output = config_output_for(config, "DP-2");
	assert_true(output.scale == 2 && output.transform == 3);
	output = config_output_for(config, "dp-1");
	assert_true(output.scale == 1.5 && output.transform == 0 && !output.position.fixed);
	config_destroy(config);
}

static void bindings_add_replace_and_remove(void **state) {
	const uint32_t super = CONFIG_CHORD_SUPER;
	const uint32_t caps_and_num_lock = 1 << 1 | 1 << 4;
	struct config *config =
		parse("[bindings]\nMod+q=none\nSuper+H=quit\nMod+Shift+B=spawn a b\n");
	assert_int_equal(action_of(config, false, super, XKB_KEY_q), -1);
	assert_int_equal(action_of(config, false, super, XKB_KEY_h), CONFIG_ACTION_QUIT);
	assert_int_equal(action_of(config, true, CONFIG_CHORD_ALT, XKB_KEY_h), CONFIG_ACTION_HOME);
	assert_int_equal(action_of(config, true, super, XKB_KEY_r), -1);
	assert_int_equal(action_of(config, false, super | caps_and_num_lock, XKB_KEY_R),
		CONFIG_ACTION_RECENTS);
	assert_int_equal(action_of(config, false, 0, XKB_KEY_XF86Back), CONFIG_ACTION_BACK);
	const struct config_binding *added =
		config_find_binding(config, false, super | CONFIG_CHORD_SHIFT, XKB_KEY_B);
	assert_int_equal(added->action, CONFIG_ACTION_SPAWN);
	assert_argv(&added->command, "a|b");
	config_destroy(config);
}

static void the_environment_gives_the_default_layout(void **state) {
	setenv("XKB_DEFAULT_LAYOUT", "de", 1);
	setenv("XKB_DEFAULT_VARIANT", "neo", 1);
	assert_same_effect("", "[keyboard]\nlayout=de\nvariant=neo");
	assert_same_effect("", "[keyboard]\nlayout=");
	assert_same_effect("[keyboard]\nlayout=fr", "[keyboard]\nlayout=fr\nvariant=");
}

static void only_the_usual_file_may_be_absent(void **state) {
	char home[] = "/tmp/segue-config-XXXXXX";
	assert_non_null(mkdtemp(home));
	setenv("HOME", home, 1);
	char *base = xasprintf("%s/.config", home);
	char *folder = xasprintf("%s/segue", base);
	char *path = xasprintf("%s/config.ini", folder);
	char *error = NULL;
	assert_null(config_load(path, &error));
	assert_contains(error, "config.ini: No such file");
	free(error);

	g_mkdir_with_parents(folder, 0700);
	assert_true(g_file_set_contents(path, "[animation]\nscale=2", -1, NULL));
	const char *const folders[] = {"", "relative", base, home};
	for (size_t i = 0; i < LENGTH(folders); i++) {
		setenv("XDG_CONFIG_HOME", folders[i], 1);
		struct config *config = config_load(NULL, &error);
		assert_true(config->animation_scale == (folders[i] == home ? 1 : 2));
		config_destroy(config);
	}
	assert_int_equal(unlink(path) | rmdir(folder) | rmdir(base) | rmdir(home), 0);
	free(path);
	free(folder);
	free(base);
}

#define TEST(name) cmocka_unit_test_setup(name, clean_environment)

int main(void) {
	/* Nothing may depend on the locale, so take whichever the caller has. */
	setlocale(LC_ALL, "");
	const struct CMUnitTest tests[] = {
		TEST(every_key_reaches_its_field),
		TEST(printing_keeps_every_line_and_loads_back),
		TEST(untidy_files_mean_the_same),
		TEST(commands_are_split_as_meant),
		TEST(long_lines_stay_whole),
		TEST(rules_combine_from_general_to_exact),
		TEST(bindings_add_replace_and_remove),
		TEST(the_environment_gives_the_default_layout),
		TEST(only_the_usual_file_may_be_absent),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}

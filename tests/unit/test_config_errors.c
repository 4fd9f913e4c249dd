/* SPDX-License-Identifier: MIT */
/* What a user is told about a bad configuration. */
#include "common/text.h"
#include "config_helpers.h"

static char *errors_of(const char *text) {
	char *error = NULL;
	if (config_parse("f", text, &error)) {
		fail_msg("accepted:\n%s", text);
	}
	return error;
}

static void each_mistake_gets_one_line_with_its_cause(void **state) {
	static const char *const cases[][2] = {
		{"layout=us", "f:1: 'layout' belongs in [keyboard]"},
		{"x=1", "f:1: 'x' comes before any [section]"},
		{"[keybaord]\nlayout=us",
			"f:1: unknown section 'keybaord'; did you mean 'keyboard'?"},
		{"[general\nhome=a", "f:1: expected [SECTION]"},
		{"[general.x]", "f:1: unknown section 'general.x'; did you mean 'general'?"},
		{"[output]\nscale=2", "f:1: expected a name"},
		{"[animation.task-swich]", "did you mean 'task-switch'?"},
		{"[general]\nhome", "f:2: expected KEY = VALUE"},
		{"[general]\ntermnal=a",
			"f:2: unknown [general] key 'termnal'; did you mean 'terminal'?"},
		{"[general]\nmodifier=supper",
			"f:2: modifier: unknown value 'supper'; did you mean 'super'?"},
		{"[general]\nmodifier=hyperspace", "expected auto, super or alt"},
		{"[general]\nxwayland=", "xwayland: the value is missing"},
		{"[general]\nhome=a\n[touch]\n[General]\nHOME=b",
			"f:5: 'home' is set twice in [general], on lines 2 and 5"},
		{"[general]\nnew=1\nversion=2\nnewer=2", "f:3: the file is for a newer Segue"},
		{"[general]\nwallpaper=#12345", "not a colour"},
		{"[general]\nwallpaper=defualt", "did you mean 'default'?"},
		{"[general]\nwallpaper=/caf\xe9.png",
			"f:2: wallpaper: '/caf\ufffd.png' is not UTF-8"},
		{"[general]\nhome=a\033[2J", "'a\ufffd[2J' holds a control character"},
		{"[general]\nhome=a 'b", "unclosed quote"},
		{"[general]\nhome=a \u201cb c\u201d", "curly quotes"},
		{"[autostart]\nrun=a ; b", "a lone ;"},
		{"[autostart]\nrun=waybar &", "no shell"},
		{"[autostart]\nrun=", "the command is missing"},
		{"[keyboard]\nmodel=pc105\nlayout=nowhere\nvariant=x",
			"f:3: layout: XKB does not know 'nowhere'"},
		{"[keyboard]\nlayout=de\nvariant=x",
			"f:3: variant: XKB does not know 'x' for the layout de"},
		{"[keyboard]\noptions=caps:escpe", "f:2: options: XKB does not know"},
		{"[keyboard]\nlayout=us,de,fr,gb,it", "at most 4 layouts"},
		{"[keyboard]\nrepeat-delay=1,000", "thousands or a fraction"},
		{"[keyboard]\nrepeat-rate=2.5", "not a whole number"},
		{"[pointer]\nspeed=1.1", "'1.1' is not a number from -1 to 1"},
		{"[animation]\nscale=nan", "not a number"},
		{"[animation]\nscale=0x1", "not a number"},
		{"[animation.change]\nduration=3001", "from 0 to 3000"},
		{"[animation.change]\ncurve=cubic-bezier(2, 0, 1, 1)",
			"'2' is not a number from 0 to 1"},
		{"[animation.change]\ncurve=cubic-bezier(0,4,0,0,2,1)", "four numbers"},
		{"[animation.change]\nparam.a=1\nparam.A=1\nPARAM.a=2", "on lines 2 and 4"},
		{"[output.A]\nmode=prefered", "did you mean 'preferred'?"},
		{"[output.A]\nmode=0x600", "not a size"},
		{"[output.A]\nmode=800x600@0", "refresh rate"},
		{"[output.A]\nscale=0.1", "from 0.25 to 8"},
		{"[output.A]\nposition=1,5,2", "neither auto nor X,Y"},
		{"[bindings]\nMod+Retrun=home", "did you mean 'Return'?"},
		{"[bindings]\nShfit+a=home", "did you mean 'Shift'?"},
		{"[bindings]\nMod+==home", "plus, equal and colon"},
		{"[bindings]\nMod+a=recent", "unknown action 'recent'; did you mean 'recents'?"},
		{"[bindings]\nMod+a=terminal foot", "takes no argument"},
		{"[bindings]\nMod+a=run", "the command is missing"},
		{"[bindings]\nMod+Alt+a=hud\nalt+mod+A=hud", "'Mod+Alt+a' is set twice"},
	};
	for (size_t i = 0; i < LENGTH(cases); i++) {
		char *error = errors_of(cases[i][0]);
		assert_contains(error, cases[i][1]);
		assert_null(strchr(error, '\n'));
		free(error);
	}
}

static void all_errors_are_given(void **state) {
	char *error = errors_of("[pointer]\r\nspeed=9\r\n\r\ncursor-size=2\r\n");
	assert_string_equal(error,
		"f:2: speed: '9' is not a number from -1 to 1\n"
		"f:4: cursor-size: '2' is not a whole number from 8 to 256");
	free(error);
}

static void floods_are_cut_short(void **state) {
	static const char *const cases[][2] = {
		{"[app.", "f:4097: more than the limit of 4096"}, {"[x", "f:200: giving up"}};
	for (size_t i = 0; i < LENGTH(cases); i++) {
		struct text text = {0};
		for (int line = 0; line < 5000; line++) {
			text_append(&text, "%s%d]\n", cases[i][0], line);
		}
		char *error = errors_of(text.data);
		assert_contains(error, cases[i][1]);
		free(error);
		free(text.data);
	}
}

int main(void) {
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_mistake_gets_one_line_with_its_cause),
		cmocka_unit_test(all_errors_are_given),
		cmocka_unit_test(floods_are_cut_short),
	};
	return cmocka_run_group_tests(tests, clean_environment, NULL);
}

/* SPDX-License-Identifier: MIT */
#include "config/curve.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "config/words.h"

#define MAX_OVERSHOOT 10

static const char *const names[] = {"default", "emphasized", "spring", "linear", "ease", "ease-in",
	"ease-out", "ease-in-out", "cubic-bezier(x1, y1, x2, y2)", NULL};

/* In the order of `names`. The control points are those of CSS. */
static const struct curve named_curves[] = {
	{.type = CURVE_DEFAULT},
	{.type = CURVE_EMPHASIZED},
	{.type = CURVE_SPRING},
	{CURVE_BEZIER, 0, 0, 1, 1},
	{CURVE_BEZIER, 0.25, 0.1, 0.25, 1},
	{CURVE_BEZIER, 0.42, 0, 1, 1},
	{CURVE_BEZIER, 0, 0, 0.58, 1},
	{CURVE_BEZIER, 0.42, 0, 0.58, 1},
};

/* With decimal commas, the numbers are told apart by semicolons or by the space after a comma. */
static char **split_in_four(const char *list) {
	static const char *const separators[] = {";", ", ", ","};
	for (size_t i = 0; i < LENGTH(separators); i++) {
		char **parts = g_strsplit(list, separators[i], 5);
		if (g_strv_length(parts) == 4) {
			return parts;
		}
		g_strfreev(parts);
	}
	return NULL;
}

static bool parse_control_points(const char *brackets, struct curve *curve, char **error) {
	char **parts = NULL;
	if (g_str_has_suffix(brackets, ")")) {
		char *list = config_trim(brackets + 1, strlen(brackets) - 2);
		parts = split_in_four(list);
		free(list);
	}
	if (!parts) {
		return config_fail(error,
			"expected four numbers in brackets, as in cubic-bezier(0.4, 0, 0.2, 1)");
	}
	double *points[] = {&curve->x1, &curve->y1, &curve->x2, &curve->y2};
	bool valid = true;
	for (size_t i = 0; valid && i < LENGTH(points); i++) {
		bool is_time = i % 2 == 0;
		valid = config_parse_number(g_strstrip(parts[i]), is_time ? 0 : -MAX_OVERSHOOT,
			is_time ? 1 : MAX_OVERSHOOT, points[i], error);
	}
	curve->type = CURVE_BEZIER;
	g_strfreev(parts);
	return valid;
}

bool config_parse_curve(const char *text, struct curve *curve, char **error) {
	const char *brackets = strchrnul(text, '(');
	char *function = config_trim(text, brackets - text);
	bool is_bezier = config_same_word(function, "cubic-bezier");
	free(function);
	if (is_bezier) {
		return parse_control_points(brackets, curve, error);
	}
	int index = config_choose_word("curve", text, names, error);
	if (index >= 0) {
		*curve = named_curves[index];
	}
	return index >= 0;
}

void config_append_curve(struct text *out, const struct curve *curve) {
	for (size_t i = 0; i < LENGTH(named_curves); i++) {
		const struct curve *named = &named_curves[i];
		if (named->type == curve->type && named->x1 == curve->x1 &&
			named->y1 == curve->y1 && named->x2 == curve->x2 &&
			named->y2 == curve->y2) {
			text_append(out, "%s", names[i]);
			return;
		}
	}
	const double points[] = {curve->x1, curve->y1, curve->x2, curve->y2};
	for (size_t i = 0; i < LENGTH(points); i++) {
		text_append(out, "%s", i == 0 ? "cubic-bezier(" : ", ");
		config_append_number(out, points[i]);
	}
	text_append(out, ")");
}

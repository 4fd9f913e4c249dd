/* SPDX-License-Identifier: MIT */
#include "config/output_values.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "config/words.h"

#define MAX_POSITION 1000000
#define MAX_REFRESH_HZ 999

static const char *const transform_names[] = {
	"normal", "90", "180", "270", "flipped", "flipped-90", "flipped-180", "flipped-270", NULL};

static bool read_pair(const char *text, const char *separator, int min, int max, int pair[2]) {
	char **parts = g_strsplit(text, separator, 3);
	char *cause = NULL;
	bool valid = g_strv_length(parts) == 2 &&
		config_parse_integer(parts[0], min, max, &pair[0], &cause) &&
		config_parse_integer(parts[1], min, max, &pair[1], &cause);
	free(cause);
	g_strfreev(parts);
	return valid;
}

bool config_parse_size(const char *text, int *width, int *height, char **error) {
	static const char *const separators[] = {"x", "X", "\u00d7"};
	for (size_t i = 0; i < LENGTH(separators); i++) {
		int size[2];
		if (read_pair(text, separators[i], 1, CONFIG_MAX_OUTPUT_SIZE, size)) {
			*width = size[0];
			*height = size[1];
			return true;
		}
	}
	return config_fail(error, "'%s' is not a size such as 1920x1080, with sides from 1 to %d",
		text, CONFIG_MAX_OUTPUT_SIZE);
}

static bool parse_refresh(const char *text, int *millihertz, char **error) {
	char *digits = config_without_unit(text, "Hz");
	double hertz;
	char *cause = NULL;
	if (config_parse_number(digits, 1, MAX_REFRESH_HZ, &hertz, &cause)) {
		*millihertz = (int)lround(hertz * 1000);
	} else {
		config_fail(error, "the refresh rate %s", cause);
	}
	bool valid = !cause;
	free(cause);
	free(digits);
	return valid;
}

bool config_parse_mode(const char *text, struct config_mode *mode, char **error) {
	static const char *const forms[] = {"preferred", "WIDTHxHEIGHT", "WIDTHxHEIGHT@HZ", NULL};
	struct config_mode parsed = {0};
	bool valid;
	if (config_same_word(text, "preferred")) {
		valid = true;
	} else if (!g_ascii_isdigit(*text) && config_find_word(text, forms) < 0) {
		valid = config_choose_word("mode", text, forms, error) >= 0;
	} else {
		const char *at = strchrnul(text, '@');
		char *size = config_trim(text, at - text);
		valid = config_parse_size(size, &parsed.width, &parsed.height, error) &&
			(!*at || parse_refresh(at + 1, &parsed.refresh_mhz, error));
		free(size);
	}
	if (valid) {
		*mode = parsed;
	}
	return valid;
}

bool config_parse_scale(const char *text, double *scale, char **error) {
	return config_parse_number(text, 0.25, 8, scale, error);
}

bool config_parse_position(const char *text, struct config_position *position, char **error) {
	int point[2];
	if (config_same_word(text, "auto")) {
		*position = (struct config_position){0};
	} else if (read_pair(text, ",", -MAX_POSITION, MAX_POSITION, point)) {
		*position = (struct config_position){.fixed = true, .x = point[0], .y = point[1]};
	} else {
		return config_fail(error,
			"'%s' is neither auto nor X,Y in whole numbers within %d of 0", text,
			MAX_POSITION);
	}
	return true;
}

bool config_parse_transform(const char *text, int *transform, char **error) {
	int index = strcmp(text, "0") == 0
		? 0
		: config_choose_word("transform", text, transform_names, error);
	if (index >= 0) {
		*transform = index;
	}
	return index >= 0;
}

const char *config_transform_name(int transform) {
	return transform_names[transform & 7];
}

/* SPDX-License-Identifier: MIT */
/* The values that describe an output, spelled alike in the file and on command lines. */
#pragma once

#include <stdbool.h>

#define CONFIG_MAX_OUTPUT_SIZE 16384

/* All zeroes is the preferred mode. */
struct config_mode {
	int width, height;
	int refresh_mhz; /* 0 for any */
};

/* All zeroes is automatic. */
struct config_position {
	bool fixed;
	int x, y;
};

/* On failure these leave the result alone and set `*error` to the cause, to free. */
bool config_parse_size(const char *text, int *width, int *height, char **error);
bool config_parse_mode(const char *text, struct config_mode *mode, char **error);
bool config_parse_scale(const char *text, double *scale, char **error);
bool config_parse_position(const char *text, struct config_position *position, char **error);
/* A transform is a value of enum wl_output_transform. */
bool config_parse_transform(const char *text, int *transform, char **error);
const char *config_transform_name(int transform);

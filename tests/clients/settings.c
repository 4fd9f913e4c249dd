/* SPDX-License-Identifier: MIT */
#include "tests/clients/settings.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "tests/clients/windows.h"

/* Each list is in the order of the protocol's values or bits. */
static const char *const layers[] = {"background", "bottom", "top", "overlay", NULL};
static const char *const sides[] = {"top", "bottom", "left", "right", NULL};
static const char *const keyboards[] = {"none", "exclusive", "on-demand", NULL};
static const char *const edges[] = {"none", "top", "bottom", "left", "right", "top-left",
	"bottom-left", "top-right", "bottom-right", NULL};
static const char *const adjustments[] = {
	"slide-x", "slide-y", "flip-x", "flip-y", "resize-x", "resize-y", NULL};

struct settings settings_default(void) {
	return (struct settings){
		.argb = 0xff3366cc,
		.commit = true,
		.rect = {0, 0, 1, 1},
		.layer = 2,
		.gravity = 8,
	};
}

static bool parse_numbers(const char *text, char separator, int *const *numbers) {
	for (; *numbers; numbers++) {
		char *end = NULL;
		**numbers = (int)strtol(text, &end, 10);
		if (end == text || *end != (numbers[1] ? separator : '\0')) {
			return false;
		}
		text = end + 1;
	}
	return true;
}

static bool parse_int(const char *text, int *number) {
	return parse_numbers(text, 0, (int *[]){number, NULL});
}

static bool parse_size(const char *text, struct size *size) {
	return parse_numbers(text, 'x', (int *[]){&size->width, &size->height, NULL});
}

static bool parse_choice(const char *text, const char *const *names, uint32_t *value) {
	for (*value = 0; names[*value]; ++*value) {
		if (is(text, names[*value])) {
			return true;
		}
	}
	return false;
}

static bool parse_bits(const char *text, const char *const *names, uint32_t *bits) {
	char **parts = g_strsplit(text, ",", -1);
	bool valid = true;
	*bits = 0;
	for (char **part = parts; *part && valid; part++) {
		uint32_t bit = 0;
		valid = parse_choice(*part, names, &bit);
		*bits |= 1U << bit;
	}
	g_strfreev(parts);
	return valid;
}

static bool parse_switch(const char *text, bool *value) {
	*value = is(text, "on");
	return *value || is(text, "off");
}

static bool parse_color(const char *text, uint32_t *argb) {
	text += *text == '#';
	size_t digits = strspn(text, "0123456789abcdefABCDEF");
	uint32_t value = strtoul(text, NULL, 16);
	*argb = digits == 6 ? 0xff000000 | value : value << 24 | value >> 8;
	return !text[digits] && (digits == 6 || digits == 8);
}

static bool parse_ack(const char *text, int *ack_ms) {
	*ack_ms = is(text, "never") ? ACK_NEVER : 0;
	return is(text, "never") || is(text, "now") || (parse_int(text, ack_ms) && *ack_ms >= 0);
}

static bool parse_fixed(const char *text, struct settings *settings) {
	bool valid = parse_size(text, &settings->size);
	settings->min = settings->max = settings->size;
	return valid;
}

static bool parse_text(char *text, const char **value) {
	unescape(text);
	*value = text;
	return true;
}

static bool parse_parent(const char *text, const struct probe *probe, struct settings *settings) {
	settings->parent = window_find(probe, text);
	settings->parent_given = true;
	return settings->parent || is(text, "null");
}

/* At most one line's key matches, and that line's parser gives the answer. */
static bool parse(struct settings *to, const struct probe *probe, const char *key, char *value) {
	int *const place[] = {&to->x, &to->y, NULL};
	int *const rect[] = {&to->rect.x, &to->rect.y, &to->rect.width, &to->rect.height, NULL};
	return (is(key, "color") && parse_color(value, &to->argb)) ||
		(is(key, "size") && parse_size(value, &to->size)) ||
		(is(key, "min") && parse_size(value, &to->min)) ||
		(is(key, "max") && parse_size(value, &to->max)) ||
		(is(key, "fixed") && parse_fixed(value, to)) ||
		(is(key, "stubborn") && parse_switch(value, &to->stubborn)) ||
		(is(key, "inset") && parse_int(value, &to->inset) && to->inset >= 0) ||
		(is(key, "ack") && parse_ack(value, &to->ack_ms)) ||
		(is(key, "frames") && parse_switch(value, &to->frames)) ||
		(is(key, "repaint") && parse_switch(value, &to->repaint)) ||
		(is(key, "commit") && parse_switch(value, &to->commit)) ||
		(is(key, "fullscreen") && parse_switch(value, &to->fullscreen)) ||
		(is(key, "destroy-on-key") && parse_switch(value, &to->destroy_on_key)) ||
		(is(key, "destroy-on-close") && parse_switch(value, &to->destroy_on_close)) ||
		(is(key, "title") && parse_text(value, &to->title)) ||
		(is(key, "app-id") && parse_text(value, &to->app_id)) ||
		(is(key, "parent") && parse_parent(value, probe, to)) ||
		(is(key, "output") && (to->output = object_proxy(probe, value))) ||
		(is(key, "at") && parse_numbers(value, ',', place)) ||
		(is(key, "desync") && parse_switch(value, &to->desync)) ||
		(is(key, "rect") && parse_numbers(value, ',', rect)) ||
		(is(key, "edge") && parse_choice(value, edges, &to->edge)) ||
		(is(key, "gravity") && parse_choice(value, edges, &to->gravity)) ||
		(is(key, "adjust") && parse_bits(value, adjustments, &to->adjust)) ||
		(is(key, "grab") && parse_switch(value, &to->grab)) ||
		(is(key, "layer") && parse_choice(value, layers, &to->layer)) ||
		(is(key, "anchor") && parse_bits(value, sides, &to->anchor)) ||
		(is(key, "zone") && parse_int(value, &to->zone)) ||
		(is(key, "keyboard") && parse_choice(value, keyboards, &to->keyboard));
}

char *settings_parse(struct settings *settings, const struct probe *probe, char **words) {
	struct settings parsed = *settings;
	parsed.title = parsed.app_id = NULL;
	parsed.parent = NULL;
	parsed.output = NULL;
	parsed.parent_given = parsed.fullscreen = false;
	for (; *words; words++) {
		char on[] = "on";
		char *equals = strchr(*words, '=');
		char *key = g_strndup(*words, strcspn(*words, "="));
		bool valid = (equals || !(is(key, "title") || is(key, "app-id"))) &&
			parse(&parsed, probe, key, equals ? equals + 1 : on);
		g_free(key);
		if (!valid) {
			return xasprintf("bad setting '%s'", *words);
		}
	}
	*settings = parsed;
	return NULL;
}

/* SPDX-License-Identifier: MIT */
#include "clients/home/text_entry.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "clients/home/input.h"
#include "clients/home/screen.h"
#include "common/alloc.h"
#include "common/text.h"
#include "text-input-unstable-v3-client-protocol.h"

static void replace(char **slot, char *text) {
	free(*slot);
	*slot = text;
}

static void disable(struct text_entry *entry) {
	if (entry->query) {
		replace(&entry->query, NULL);
		zwp_text_input_v3_disable(entry->input);
		zwp_text_input_v3_commit(entry->input);
	}
}

static void handle_enter(void *data, struct zwp_text_input_v3 *input, struct wl_surface *entered) {
	const struct surface *surface = surface_from_wl(entered);
	((struct text_entry *)data)->screen = surface ? surface->data : NULL;
}

static void handle_leave(void *data, struct zwp_text_input_v3 *input, struct wl_surface *left) {
	struct text_entry *entry = data;
	entry->screen = NULL;
	disable(entry);
}

static void handle_preedit(
	void *data, struct zwp_text_input_v3 *input, const char *text, int32_t begin, int32_t end) {
	replace(&((struct text_entry *)data)->preedit, text_sanitize(text, MAX_QUERY_BYTES));
}

static void handle_commit_string(void *data, struct zwp_text_input_v3 *input, const char *text) {
	replace(&((struct text_entry *)data)->text, text_sanitize(text, MAX_QUERY_BYTES));
}

static void handle_delete(
	void *data, struct zwp_text_input_v3 *input, uint32_t before, uint32_t after) {
	((struct text_entry *)data)->bytes_to_delete = before;
}

/* The cursor is always at the end. A count that ends within a character takes all of it. */
static void delete_bytes(struct screen *screen, size_t count) {
	size_t length = strlen(screen->query);
	char *query = g_strndup(screen->query, length - MIN(count, length));
	const char *end;
	g_utf8_validate(query, -1, &end);
	query[end - query] = '\0';
	screen_set_query(screen, query);
	g_free(query);
}

static void handle_done(void *data, struct zwp_text_input_v3 *input, uint32_t serial) {
	struct text_entry *entry = data;
	struct screen *screen = entry->screen;
	if (screen && screen->editing) {
		if (entry->bytes_to_delete > 0) {
			delete_bytes(screen, entry->bytes_to_delete);
		}
		input_add_text(screen, entry->text ? entry->text : "");
		g_strlcpy(screen->preedit, entry->preedit ? entry->preedit : "",
			sizeof(screen->preedit));
		surface_damage(&screen->surface, screen->layout.pill);
		entry->edited_by_method = true;
	}
	replace(&entry->preedit, NULL);
	replace(&entry->text, NULL);
	entry->bytes_to_delete = 0;
}

static const struct zwp_text_input_v3_listener listener = {
	.enter = handle_enter,
	.leave = handle_leave,
	.preedit_string = handle_preedit,
	.commit_string = handle_commit_string,
	.delete_surrounding_text = handle_delete,
	.done = handle_done,
};

static void commit(struct text_entry *entry, const struct screen *screen) {
	struct zwp_text_input_v3 *input = entry->input;
	struct box pill = screen->layout.pill;
	int length = (int)strlen(screen->query);
	if (!entry->query) {
		zwp_text_input_v3_enable(input);
	}
	zwp_text_input_v3_set_surrounding_text(input, screen->query, length, length);
	zwp_text_input_v3_set_text_change_cause(input,
		entry->edited_by_method ? ZWP_TEXT_INPUT_V3_CHANGE_CAUSE_INPUT_METHOD
					: ZWP_TEXT_INPUT_V3_CHANGE_CAUSE_OTHER);
	zwp_text_input_v3_set_content_type(input, ZWP_TEXT_INPUT_V3_CONTENT_HINT_NONE,
		ZWP_TEXT_INPUT_V3_CONTENT_PURPOSE_NORMAL);
	zwp_text_input_v3_set_cursor_rectangle(input, pill.x + pill.height, pill.y, 1, pill.height);
	zwp_text_input_v3_commit(input);
	replace(&entry->query, xstrdup(screen->query));
	entry->field = pill;
}

void text_entry_update(struct text_entry *entry) {
	const struct screen *screen = entry->screen;
	if (!screen || !screen->editing) {
		disable(entry);
	} else if (g_strcmp0(entry->query, screen->query) != 0 ||
		memcmp(&entry->field, &screen->layout.pill, sizeof(entry->field)) != 0) {
		commit(entry, screen);
	}
	entry->edited_by_method = false;
}

void text_entry_forget_screen(struct text_entry *entry, const struct screen *screen) {
	if (entry->screen == screen) {
		entry->screen = NULL;
	}
}

void text_entry_init(struct text_entry *entry, struct client *client) {
	*entry = (struct text_entry){
		.manager = client_bind(client, &zwp_text_input_manager_v3_interface, 1)};
	if (entry->manager && client->seat) {
		entry->input =
			zwp_text_input_manager_v3_get_text_input(entry->manager, client->seat);
		zwp_text_input_v3_add_listener(entry->input, &listener, entry);
	}
}

void text_entry_finish(struct text_entry *entry) {
	forget_proxy(entry->input);
	forget_proxy(entry->manager);
	free(entry->query);
	free(entry->preedit);
	free(entry->text);
}

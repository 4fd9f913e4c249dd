/* SPDX-License-Identifier: MIT */
#include "icons/desktop_entries.h"

#include <glib.h>
#include <sfdo-basedir.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "common/alloc.h"

enum match {
	MATCH_NONE,
	MATCH_PROGRAM,
	MATCH_LAST_COMPONENT,
	MATCH_WM_CLASS,
	MATCH_ID_IGNORING_CASE,
	MATCH_ID,
};

/* Read from the environment, since an entry's translations need no installed locale. */
static const char *message_locale(void) {
	const char *const variables[] = {"LC_ALL", "LC_MESSAGES", "LANG"};
	for (size_t i = 0; i < LENGTH(variables); i++) {
		const char *value = getenv(variables[i]);
		if (value && *value) {
			return value;
		}
	}
	return NULL;
}

static unsigned long long folder_stamp(const struct list *folders) {
	unsigned long long stamp = 0;
	const char *folder;
	list_for_each (folder, folders) {
		struct stat status;
		if (stat(folder, &status) == 0) {
			stamp = stamp * 31 + status.st_mtim.tv_sec * 1000000000ULL +
				status.st_mtim.tv_nsec;
		}
	}
	return stamp;
}

static char *program_name(struct sfdo_desktop_entry *entry) {
	struct sfdo_desktop_exec *exec = sfdo_desktop_entry_get_exec(entry);
	struct sfdo_desktop_exec_command *command =
		exec ? sfdo_desktop_exec_format_list(exec, NULL, 0) : NULL;
	const char *program = command ? sfdo_desktop_exec_command_get_args(command, NULL)[0] : NULL;
	char *name = xstrdup(program ? basename(program) : "");
	sfdo_desktop_exec_command_destroy(command);
	return name;
}

struct desktop_entries *desktop_entries_load(void) {
	struct desktop_entries *entries = xzalloc(sizeof(*entries));
	struct sfdo_basedir_ctx *base = sfdo_basedir_ctx_create();
	size_t count = 0;
	const struct sfdo_string *data_dirs =
		base ? sfdo_basedir_get_data_dirs(base, &count) : NULL;
	for (size_t i = 0; i < count; i++) {
		list_append(&entries->folders, xasprintf("%sapplications", data_dirs[i].data));
	}
	entries->stamp = folder_stamp(&entries->folders);
	entries->context = sfdo_desktop_ctx_create(base);
	sfdo_basedir_ctx_destroy(base);
	if (entries->context) {
		sfdo_desktop_ctx_set_log_handler(
			entries->context, SFDO_LOG_LEVEL_SILENT, NULL, NULL);
		entries->database = sfdo_desktop_db_load(entries->context, message_locale());
	}
	if (!entries->database) {
		return entries;
	}
	struct sfdo_desktop_entry **all = sfdo_desktop_db_get_entries(entries->database, &count);
	for (size_t i = 0; i < count; i++) {
		if (sfdo_desktop_entry_get_type(all[i]) == SFDO_DESKTOP_ENTRY_APPLICATION) {
			list_append(&entries->applications, all[i]);
			list_append(&entries->programs, program_name(all[i]));
		}
	}
	return entries;
}

static void free_strings(struct list *strings) {
	char *string;
	list_for_each (string, strings) {
		free(string);
	}
	list_finish(strings);
}

void desktop_entries_destroy(struct desktop_entries *entries) {
	if (!entries) {
		return;
	}
	list_finish(&entries->applications);
	free_strings(&entries->folders);
	free_strings(&entries->programs);
	sfdo_desktop_db_destroy(entries->database);
	sfdo_desktop_ctx_destroy(entries->context);
	free(entries);
}

bool desktop_entries_are_stale(const struct desktop_entries *entries) {
	return folder_stamp(&entries->folders) != entries->stamp;
}

static const char *last_component(const char *id) {
	const char *dot = strrchr(id, '.');
	return dot ? dot + 1 : id;
}

static bool same_word(const char *one, const char *other) {
	return one && *one && g_ascii_strcasecmp(one, other) == 0;
}

static enum match match(struct sfdo_desktop_entry *entry, const char *program, const char *app_id) {
	const char *id = sfdo_desktop_entry_get_id(entry, NULL);
	if (strcmp(id, app_id) == 0) {
		return MATCH_ID;
	}
	if (same_word(id, app_id)) {
		return MATCH_ID_IGNORING_CASE;
	}
	if (same_word(sfdo_desktop_entry_get_startup_wm_class(entry, NULL), app_id)) {
		return MATCH_WM_CLASS;
	}
	/* One side must be short: org.one.Editor is not org.other.Editor. */
	if (same_word(last_component(id), app_id) || same_word(id, last_component(app_id))) {
		return MATCH_LAST_COMPONENT;
	}
	return same_word(program, app_id) ? MATCH_PROGRAM : MATCH_NONE;
}

struct sfdo_desktop_entry *desktop_entries_find(
	const struct desktop_entries *entries, const char *app_id) {
	struct sfdo_desktop_entry *best = NULL;
	enum match best_match = MATCH_NONE;
	struct sfdo_desktop_entry *entry;
	list_for_each (entry, &entries->applications) {
		enum match found = match(entry, list_at(&entries->programs, entry_index), app_id);
		bool wins_tie = best && sfdo_desktop_entry_get_no_display(best);
		if (found > best_match || (found == best_match && wins_tie)) {
			best = entry;
			best_match = found;
		}
	}
	return best;
}

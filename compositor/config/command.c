/* SPDX-License-Identifier: MIT */
#include "config/command.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "common/path.h"
#include "config/syntax.h"
#include "config/words.h"

/* Whoever writes one of these alone expects a shell, or a comment, and not an argument. */
static bool refuse_operator(const char *word, size_t length, char **error) {
	static const char *const operators[] = {"&", "&&", "|", "||", "<", ">", ">>", "2>", "2>&1"};
	if (length == 1 && *word == ';') {
		return config_fail(error,
			"a lone ; could start a comment or a second command; "
			"use # for a comment, sh -c '...' for two commands, or ';' for an "
			"argument");
	}
	if (g_str_has_prefix(word, "\u201c") || g_str_has_prefix(word, "\u2018")) {
		return config_fail(error, "curly quotes do not join words; use \" or '");
	}
	for (size_t i = 0; i < LENGTH(operators); i++) {
		if (length == strlen(operators[i]) && memcmp(word, operators[i], length) == 0) {
			return config_fail(error,
				"commands run with no shell; remove the %s, quote it, or use sh -c "
				"'...'",
				operators[i]);
		}
	}
	return true;
}

static char **split(const char *text, char **error) {
	struct text escaped = {0};
	for (const char *word = text + strspn(text, " \t"); *word; word += strspn(word, " \t")) {
		size_t length = config_skip_shell_word(word) - word;
		if (!refuse_operator(word, length, error)) {
			free(escaped.data);
			return NULL;
		}
		/* GLib would take a colour such as #202020 for a comment. */
		text_append(&escaped, "%s%s%.*s", escaped.length ? " " : "",
			*word == '#' ? "\\" : "", (int)length, word);
		word += length;
	}
	char **argv = NULL;
	if (escaped.length > 0 && !g_shell_parse_argv(escaped.data, NULL, &argv, NULL)) {
		config_fail(error, "the command has an unclosed quote, or ends with a backslash");
	} else if (!argv || !*argv[0]) {
		g_clear_pointer(&argv, g_strfreev);
		config_fail(error, "the command is missing");
	}
	free(escaped.data);
	return argv;
}

/* Quotes round everything may hold a path with spaces, or a program and its arguments. */
static bool is_path_with_spaces(const char *quoted) {
	char *first = g_strndup(quoted, strcspn(quoted, " \t"));
	char *program = path_expand_home(first);
	bool is_path = strchr(program, '/') && !g_file_test(program, G_FILE_TEST_IS_REGULAR);
	free(program);
	g_free(first);
	return is_path;
}

static char **split_perhaps_quoted(const char *text, char **error) {
	char *quoted = config_unquote(text);
	if (!quoted) {
		return split(text, error);
	}
	char **argv;
	if (is_path_with_spaces(quoted)) {
		argv = g_new0(char *, 2);
		argv[0] = g_strdup(quoted);
	} else {
		argv = split(quoted, error);
	}
	free(quoted);
	return argv;
}

bool config_command_parse(const char *text, struct config_command *command, char **error) {
	char **argv = split_perhaps_quoted(text, error);
	if (!argv) {
		return false;
	}
	config_command_finish(command);
	if (!argv[1] && config_same_word(argv[0], "none")) {
		g_strfreev(argv);
		return true;
	}
	for (char **word = argv; *word; word++) {
		char *expanded = path_expand_home(*word);
		g_free(*word);
		*word = g_strdup(expanded);
		free(expanded);
	}
	*command = (struct config_command){.text = xstrdup(text), .argv = argv};
	return true;
}

bool config_command_parse_required(const char *text, struct config_command *command, char **error) {
	return config_command_parse(text, command, error) &&
		(command->argv ||
			config_fail(error, "'none' is not a command; leave the line out"));
}

void config_command_finish(struct config_command *command) {
	free(command->text);
	g_strfreev(command->argv);
	*command = (struct config_command){0};
}

/* SPDX-License-Identifier: MIT */
/* segue-shader: checks, lists and previews transition shaders with the compositor's own code. */
#include <getopt.h>
#include <glib.h>
#include <stdio.h>
#include <stdlib.h>

#include "commands.h"
#include "common/alloc.h"

static const char usage[] =
	"usage: segue-shader check [--set NAME=VALUE]... SHADER...\n"
	"       segue-shader preview SHADER --from A.png --to B.png --progress P --out OUT.png\n"
	"                            [--set NAME=VALUE]...\n"
	"       segue-shader list [SHADER...]\n"
	"\n"
	"SHADER is a file in the GL Transitions format, or the name of one that Segue ships.\n"
	"\n"
	"  check     Compile each shader, and report faults as FILE:LINE: message\n"
	"  preview   Draw the frame at progress P, from 0 to 1, at the size of A.png\n"
	"  list      Print each shader's parameters; with none named, those that Segue ships\n"
	"\n"
	"  --set NAME=VALUE   Set a parameter: a GLSL value, or a PNG file for a texture\n"
	"  --help             Print this text\n"
	"  --version          Print the version\n";

enum {
	EXIT_USAGE = 2,
	KEEP_GOING = -1
};

/* `subject` may be NULL. */
static int wrong_usage(const char *problem, const char *subject) {
	fprintf(stderr, subject ? "segue-shader: %s '%s'" : "segue-shader: %s", problem, subject);
	fputs("\nTry 'segue-shader --help'.\n", stderr);
	return EXIT_USAGE;
}

static bool add_parameter(struct request *request, char *assignment) {
	char *equals = strchr(assignment, '=');
	if (!equals || equals == assignment) {
		return false;
	}
	*equals = '\0';
	struct shader_parameter *parameter = xzalloc(sizeof(*parameter));
	parameter->name = g_strstrip(assignment);
	parameter->value = equals + 1;
	list_append(&request->parameters, parameter);
	return true;
}

static bool read_progress(struct request *request, const char *text) {
	char *end;
	request->progress = g_ascii_strtod(text, &end);
	return end != text && !*end && request->progress >= 0 && request->progress <= 1;
}

static int read_option(struct request *request, int option, const char *word) {
	switch (option) {
	case 'f':
		request->from = optarg;
		return KEEP_GOING;
	case 't':
		request->to = optarg;
		return KEEP_GOING;
	case 'o':
		request->out = optarg;
		return KEEP_GOING;
	case 'p':
		return read_progress(request, optarg)
			? KEEP_GOING
			: wrong_usage("--progress takes a number from 0 to 1, not", optarg);
	case 's':
		return add_parameter(request, optarg)
			? KEEP_GOING
			: wrong_usage("--set takes NAME=VALUE, not", optarg);
	case 'h':
		fputs(usage, stdout);
		return EXIT_SUCCESS;
	case 'v':
		puts("segue-shader " SEGUE_VERSION);
		return EXIT_SUCCESS;
	case ':':
		return wrong_usage("a value must follow", word);
	default:
		return wrong_usage("unknown option", word);
	}
}

static int run_command(const char *command, const struct request *request) {
	int preview_options =
		!!request->from + !!request->to + !!request->out + (request->progress >= 0);
	if (strcmp(command, "preview") == 0) {
		if (request->shader_count != 1 || preview_options != 4) {
			return wrong_usage(
				"preview takes one shader, --from, --to, --progress and --out",
				NULL);
		}
		return command_preview(request) ? EXIT_SUCCESS : EXIT_FAILURE;
	}
	bool is_check = strcmp(command, "check") == 0;
	if (!is_check && strcmp(command, "list") != 0) {
		return wrong_usage("unknown command", command);
	}
	if (preview_options > 0) {
		return wrong_usage("--from, --to, --progress and --out go only with preview", NULL);
	}
	if (is_check && request->shader_count == 0) {
		return wrong_usage("check takes at least one shader", NULL);
	}
	return (is_check ? command_check : command_list)(request) ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int run(struct request *request, int argc, char **argv) {
	static const struct option options[] = {
		{"from", required_argument, NULL, 'f'},
		{"to", required_argument, NULL, 't'},
		{"out", required_argument, NULL, 'o'},
		{"progress", required_argument, NULL, 'p'},
		{"set", required_argument, NULL, 's'},
		{"help", no_argument, NULL, 'h'},
		{"version", no_argument, NULL, 'v'},
		{0},
	};
	int option;
	while ((option = getopt_long(argc, argv, ":h", options, NULL)) != -1) {
		char letter[] = {'-', (char)optopt, '\0'};
		int status = read_option(
			request, option, option == '?' && optopt ? letter : argv[optind - 1]);
		if (status != KEEP_GOING) {
			return status;
		}
	}
	if (optind == argc) {
		return wrong_usage("a command is needed: check, preview or list", NULL);
	}
	request->shaders = argv + optind + 1;
	request->shader_count = argc - optind - 1;
	return run_command(argv[optind], request);
}

int main(int argc, char **argv) {
	struct request request = {.progress = -1};
	int status = run(&request, argc, argv);
	struct shader_parameter *parameter;
	list_for_each (parameter, &request.parameters) {
		free(parameter);
	}
	list_finish(&request.parameters);
	if (fflush(stdout) != 0 || ferror(stdout)) {
		perror("segue-shader: standard output");
		return EXIT_FAILURE;
	}
	return status;
}

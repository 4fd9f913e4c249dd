/* SPDX-License-Identifier: MIT */
#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wlr/util/log.h>

#include "server/launch.h"
#include "server/loop.h"

#define EXIT_USAGE 2

static const char usage[] =
	"usage: segue [OPTION]... [-- COMMAND...]\n"
	"\n"
	"A Wayland compositor that runs Android's Shell Transitions model.\n"
	"\n"
	"  --config FILE   read FILE instead of $XDG_CONFIG_HOME/segue/config.ini\n"
	"  --size WxH      the size of a headless or nested output\n"
	"  --no-home       start no launcher\n"
	"  --bug NAME      take one safeguard out: stale-finish, covered-finish,\n"
	"                  endless-recents or early-relayout; may be repeated\n"
	"  --play SCENARIO play it slowly, with no launcher, and leave the result on screen\n"
	"  --print-config  check the configuration, print every value and exit\n"
	"  --verbose       log more; twice, log every event\n"
	"  --help, --version\n"
	"\n"
	"COMMAND is launched once the compositor runs. See segue(1) and seguectl(1).\n";

struct arguments {
	struct server_options options;
	bool print_config;
	int verbosity;
	char **command;
	char *scenario;
};

/* Returns an exit status, or -1 to go on. */
static int parse_arguments(int argc, char **argv, struct arguments *arguments) {
	static const struct option options[] = {
		{"config", required_argument, NULL, 'c'},
		{"size", required_argument, NULL, 's'},
		{"no-home", no_argument, NULL, 'n'},
		{"bug", required_argument, NULL, 'b'},
		{"play", required_argument, NULL, 'P'},
		{"print-config", no_argument, NULL, 'p'},
		{"verbose", no_argument, NULL, 'v'},
		{"help", no_argument, NULL, 'h'},
		{"version", no_argument, NULL, 'V'},
		{0},
	};
	struct server_options *server = &arguments->options;
	char *error = NULL;
	for (int option; (option = getopt_long(argc, argv, "+hv", options, NULL)) != -1;) {
		if (option == 'c') {
			server->config_path = optarg;
		} else if (option == 'P') {
			arguments->scenario = optarg;
		} else if (option == 's' &&
			!config_parse_size(optarg, &server->width, &server->height, &error)) {
			fprintf(stderr, "segue: --size: %s\n", error);
			free(error);
			return EXIT_USAGE;
		} else if (option == 'b' && !bugs_enable(&server->bugs, "segue", optarg)) {
			return EXIT_USAGE;
		} else if (option == 'h' || option == 'V') {
			fputs(option == 'h' ? usage : "segue " SEGUE_VERSION "\n", stdout);
			return EXIT_SUCCESS;
		} else if (option == '?') {
			fputs("Try 'segue --help'.\n", stderr);
			return EXIT_USAGE;
		}
		server->no_home |= option == 'n' || option == 'P';
		arguments->print_config |= option == 'p';
		arguments->verbosity += option == 'v';
	}
	if (optind < argc && strcmp(argv[optind - 1], "--") != 0) {
		fprintf(stderr, "segue: unexpected argument '%s'; a command goes after --\n",
			argv[optind]);
		return EXIT_USAGE;
	}
	arguments->command = optind < argc ? &argv[optind] : NULL;
	return -1;
}

static int handle_signal(int number, void *data) {
	server_quit(data);
	return 0;
}

static void play(struct server *server, char *scenario) {
	const char *words[] = {"seguectl", "play", "--keep", "--slow", scenario, NULL};
	char *error = NULL;
	if (!process_start(server, &(struct process_request){.argv = (char **)words}, &error)) {
		fprintf(stderr, "segue: %s\n", error);
		free(error);
	}
}

static int run(const struct arguments *arguments, struct config *config) {
	/* Libraries start threads, and one that had not blocked these would die of them. */
	static const int quitting[] = {SIGINT, SIGTERM, SIGHUP};
	sigset_t blocked;
	sigemptyset(&blocked);
	for (size_t i = 0; i < LENGTH(quitting); i++) {
		sigaddset(&blocked, quitting[i]);
	}
	sigprocmask(SIG_BLOCK, &blocked, NULL);
	struct server *server = server_create(&arguments->options, config);
	if (!server) {
		return EXIT_FAILURE;
	}
	struct wl_event_source *sources[LENGTH(quitting)];
	for (size_t i = 0; i < LENGTH(quitting); i++) {
		sources[i] =
			wl_event_loop_add_signal(server->loop, quitting[i], handle_signal, server);
	}
	fprintf(stderr, "segue: running on WAYLAND_DISPLAY=%s\n", server->socket);
	if (arguments->command) {
		launch_start_quietly(
			server, &(struct launch_request){.process.argv = arguments->command});
	}
	if (arguments->scenario) {
		play(server, arguments->scenario);
	}
	server_run(server);
	for (size_t i = 0; i < LENGTH(quitting); i++) {
		wl_event_source_remove(sources[i]);
	}
	server_destroy(server);
	return EXIT_SUCCESS;
}

int main(int argc, char **argv) {
	struct arguments arguments = {0};
	int status = parse_arguments(argc, argv, &arguments);
	if (status >= 0) {
		return status;
	}
	char *error = NULL;
	struct config *config = config_load(arguments.options.config_path, &error);
	if (!config) {
		fprintf(stderr, "%s\n", error);
		free(error);
		return EXIT_FAILURE;
	}
	if (arguments.print_config) {
		config_print(config, stdout);
		config_destroy(config);
		return EXIT_SUCCESS;
	}
	wlr_log_init(arguments.verbosity > 1 ? WLR_DEBUG : WLR_ERROR + arguments.verbosity, NULL);
	signal(SIGPIPE, SIG_IGN);
	return run(&arguments, config);
}

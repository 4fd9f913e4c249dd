/* SPDX-License-Identifier: MIT */
/* segue-demo: activities that show their own lifecycle, and misbehave when told to. */
#include <err.h>
#include <getopt.h>
#include <glib.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "clients/demo/commands.h"
#include "clients/demo/window.h"

enum {
	EXIT_USAGE = 2,
	MAX_DELAY_MS = 24 * 60 * 60 * 1000
};

static const char usage[] =
	"usage: segue-demo [OPTION]...\n"
	"\n"
	"Opens activities that show their name, lifecycle state, focus and typed text.\n"
	"\n"
	"  --name NAME             name of the first activity (default A)\n"
	"  --app-id ID             app id of every window (default segue-demo)\n"
	"  --draw-delay MS         answer each configure this late\n"
	"  --never-ack             acknowledge no lifecycle state\n"
	"  --finish-after MS       finish each window this long after it opens\n"
	"  --launcher              be the home screen\n"
	"  --never-finish-recents  as the launcher, leave recents unfinished\n"
	"  --control PATH          take commands from a Unix socket, or - for standard input\n"
	"  -h, --help              show this help\n"
	"  --version               show the version\n";

static int parse_ms(const char *option, const char *text) {
	guint64 value = 0;
	if (!g_ascii_string_to_unsigned(text, 10, 0, MAX_DELAY_MS, &value, NULL)) {
		errx(EXIT_USAGE, "%s needs milliseconds from 0 to %d, not '%s'", option,
			MAX_DELAY_MS, text);
	}
	return (int)value;
}

static const char *parse_name(const char *option, const char *text) {
	if (!commands_name_is_valid(text)) {
		errx(EXIT_USAGE, "%s needs 1 to 255 bytes of UTF-8", option);
	}
	return text;
}

static struct demo_options parse_options(int argc, char **argv) {
	static const struct option known[] = {
		{"name", required_argument, NULL, 'n'},
		{"app-id", required_argument, NULL, 'i'},
		{"draw-delay", required_argument, NULL, 'd'},
		{"never-ack", no_argument, NULL, 'a'},
		{"finish-after", required_argument, NULL, 'f'},
		{"launcher", no_argument, NULL, 'l'},
		{"never-finish-recents", no_argument, NULL, 'r'},
		{"control", required_argument, NULL, 'c'},
		{"help", no_argument, NULL, 'h'},
		{"version", no_argument, NULL, 'v'},
		{0},
	};
	struct demo_options options = {.app_id = "segue-demo", .finish_after_ms = -1};
	for (int option; (option = getopt_long(argc, argv, "h", known, NULL)) != -1;) {
		switch (option) {
		case 'n':
			options.name = parse_name("--name", optarg);
			break;
		case 'i':
			options.app_id = parse_name("--app-id", optarg);
			break;
		case 'd':
			options.draw_delay_ms = parse_ms("--draw-delay", optarg);
			break;
		case 'a':
			options.never_ack = true;
			break;
		case 'f':
			options.finish_after_ms = parse_ms("--finish-after", optarg);
			break;
		case 'l':
			options.launcher = true;
			break;
		case 'r':
			options.never_finish_recents = true;
			break;
		case 'c':
			options.control = optarg;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(EXIT_SUCCESS);
		case 'v':
			puts("segue-demo " SEGUE_VERSION);
			exit(EXIT_SUCCESS);
		default:
			errx(EXIT_USAGE, "see segue-demo --help");
		}
	}
	if (optind < argc) {
		errx(EXIT_USAGE, "unexpected argument '%s'; see segue-demo --help", argv[optind]);
	}
	return options;
}

static bool start(struct demo *demo) {
	const char *name = demo->options.name;
	if (demo->options.control) {
		return commands_start(demo);
	}
	if (!demo->activities) {
		warnx("this compositor has no activities, so the windows are ordinary ones");
	}
	if (!demo->options.launcher) {
		window_open(demo, &(struct window_request){.name = name ? name : "A"});
		return true;
	}
	const char *error = demo_open_home(demo, name ? name : "home");
	if (error) {
		warnx("cannot be the launcher: %s", error);
	}
	return !error;
}

int main(int argc, char **argv) {
	setlocale(LC_CTYPE, "");
	struct demo_options options = parse_options(argc, argv);
	struct demo demo;
	if (!demo_init(&demo, &options)) {
		return EXIT_FAILURE;
	}
	int status = start(&demo) ? loop_run(&demo.client.loop) : EXIT_FAILURE;
	demo_finish(&demo);
	return status;
}

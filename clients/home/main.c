/* SPDX-License-Identifier: MIT */
/* segue-home: Segue's home screen and wallpaper. */
#include <err.h>
#include <getopt.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "clients/home/home.h"

enum {
	EXIT_USAGE = 2
};

static const char usage[] =
	"usage: segue-home [--wallpaper default|none|#RRGGBB|FILE]\n"
	"\n"
	"Shows the installed apps over a wallpaper. Segue starts it by itself.\n"
	"\n"
	"  --wallpaper WHAT  the built-in picture, none, a colour, or a PNG or SVG file\n"
	"  -h, --help        show this help\n"
	"  --version         show the version\n";

static struct wallpaper_choice parse_options(int argc, char **argv) {
	static const struct option known[] = {
		{"wallpaper", required_argument, NULL, 'w'},
		{"help", no_argument, NULL, 'h'},
		{"version", no_argument, NULL, 'v'},
		{0},
	};
	struct wallpaper_choice wallpaper = {.kind = WALLPAPER_DEFAULT};
	for (int option; (option = getopt_long(argc, argv, "h", known, NULL)) != -1;) {
		switch (option) {
		case 'w':
			if (!wallpaper_parse(&wallpaper, optarg)) {
				errx(EXIT_USAGE,
					"--wallpaper needs default, none, #RRGGBB or a file, not "
					"'%s'",
					optarg);
			}
			break;
		case 'h':
			fputs(usage, stdout);
			exit(EXIT_SUCCESS);
		case 'v':
			puts("segue-home " SEGUE_VERSION);
			exit(EXIT_SUCCESS);
		default:
			errx(EXIT_USAGE, "see segue-home --help");
		}
	}
	if (optind < argc) {
		errx(EXIT_USAGE, "unexpected argument '%s'; see segue-home --help", argv[optind]);
	}
	return wallpaper;
}

int main(int argc, char **argv) {
	setlocale(LC_ALL, "");
	struct wallpaper_choice wallpaper = parse_options(argc, argv);
	struct home home;
	if (!home_init(&home, &wallpaper)) {
		return EXIT_FAILURE;
	}
	int status = loop_run(&home.client.loop);
	home_finish(&home);
	return status;
}

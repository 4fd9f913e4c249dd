/* SPDX-License-Identifier: MIT */
/* segue-explore: looks for an order of events in which the core breaks a promise. */
#include <err.h>
#include <getopt.h>
#include <glib.h>
#include <stdio.h>
#include <stdlib.h>

#include "clients/explore/search.h"
#include "clients/scenario/runner.h"
#include "clients/scenario/shipped.h"
#include "clients/scenario/simulator.h"
#include "common/text.h"
#include "inspect/trace.h"

#define EXIT_USAGE 2
#define MAX_DEPTH 100
/* With no size given. The depth is small enough to complete on any machine. */
#define DEFAULT_DEPTH 3
#define DEFAULT_MOVES 500000
#define DEFAULT_SECONDS 25

static const char usage[] =
	"usage: segue-explore [--bug NAME]... [--depth N] [--random STEPS] [--seed N] [--out "
	"FILE]\n"
	"       segue-explore [--bug NAME]... --play NAME|FILE\n"
	"\n"
	"Looks for an order of events in which Segue's core breaks a promise, and shrinks it to\n"
	"a scenario for seguectl play. With no size given, it ends within 30 s.\n"
	"\n"
	"  --bug NAME        take a safeguard out, as segue --bug does\n"
	"  --depth N         try every order of up to N moves\n"
	"  --random STEPS    make this many random moves\n"
	"  --seed N          of the random moves (default 1)\n"
	"  --seconds N       stop searching after this long\n"
	"  --out FILE        write the scenario there too\n"
	"  --play NAME|FILE  play a scenario in the simulator instead\n"
	"  --list            list the shipped scenarios\n"
	"  --verbose         print each move; with --play, the timeline\n"
	"  -h, --help        show this help\n"
	"  --version         show the version\n";

struct options {
	struct bugs bugs;
	uint64_t depth, moves, seed, seconds;
	const char *out, *play;
	bool verbose;
};

static uint64_t parse_number(const char *option, const char *text, uint64_t min, uint64_t max) {
	guint64 value = 0;
	if (!g_ascii_string_to_unsigned(text, 10, min, max, &value, NULL)) {
		errx(EXIT_USAGE, "%s needs a whole number from %ju to %ju, not '%s'", option,
			(uintmax_t)min, (uintmax_t)max, text);
	}
	return value;
}

static struct options parse_options(int argc, char **argv) {
	static const struct option known[] = {
		{"bug", required_argument, NULL, 'b'},
		{"depth", required_argument, NULL, 'd'},
		{"random", required_argument, NULL, 'r'},
		{"seed", required_argument, NULL, 's'},
		{"seconds", required_argument, NULL, 't'},
		{"out", required_argument, NULL, 'o'},
		{"play", required_argument, NULL, 'p'},
		{"list", no_argument, NULL, 'l'},
		{"verbose", no_argument, NULL, 'V'},
		{"help", no_argument, NULL, 'h'},
		{"version", no_argument, NULL, 'v'},
		{0},
	};
	struct options options = {.seed = 1};
	for (int option; (option = getopt_long(argc, argv, "h", known, NULL)) != -1;) {
		switch (option) {
		case 'b':
			if (!bugs_enable(&options.bugs, "segue-explore", optarg)) {
				exit(EXIT_USAGE);
			}
			break;
		case 'd':
			options.depth = parse_number("--depth", optarg, 1, MAX_DEPTH);
			break;
		case 'r':
			options.moves = parse_number("--random", optarg, 1, INT64_MAX);
			break;
		case 's':
			options.seed = parse_number("--seed", optarg, 0, UINT32_MAX);
			break;
		case 't':
			options.seconds = parse_number("--seconds", optarg, 1, INT32_MAX);
			break;
		case 'o':
			options.out = optarg;
			break;
		case 'p':
			options.play = optarg;
			break;
		case 'l':
			exit(shipped_print() ? EXIT_SUCCESS : EXIT_FAILURE);
		case 'V':
			options.verbose = true;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(EXIT_SUCCESS);
		case 'v':
			puts("segue-explore " SEGUE_VERSION);
			exit(EXIT_SUCCESS);
		default:
			errx(EXIT_USAGE, "see segue-explore --help");
		}
	}
	if (optind < argc) {
		errx(EXIT_USAGE, "unexpected argument '%s'; see segue-explore --help",
			argv[optind]);
	}
	if (options.play && (options.depth || options.moves || options.seconds || options.out)) {
		errx(EXIT_USAGE, "--play does not search, so it takes no size and no --out");
	}
	return options;
}

static int play(const struct options *options) {
	struct scenario scenario;
	char *error = scenario_load(&scenario, options->play);
	int failures = 1;
	if (error) {
		fprintf(stderr, "%s\n", error);
	} else {
		struct simulator *simulator = simulator_create(&options->bugs);
		failures = scenario_run(
			&scenario, &simulator->stage, &(struct run_options){.report = stderr});
		if (options->verbose) {
			char *timeline = trace_timeline(&simulator->core->runtime, true);
			fputs(timeline, stdout);
			free(timeline);
		}
		printf("%s: %s\n", scenario.path, failures ? "failed" : "passed");
		simulator_destroy(simulator);
	}
	free(error);
	scenario_finish(&scenario);
	return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}

static void report(struct search *search, const char *path) {
	printf("A promise broke after %zu moves, which shrink to %zu.\n\n%s\n",
		search->unshrunk_length, search->trail.count, search->breach);

	struct text comment = {0};
	text_append(&comment, "Found by segue-explore");
	for (enum bug bug = 0; bug < BUG_COUNT; bug++) {
		if (search->bugs.on[bug]) {
			text_append(&comment, " --bug %s", bug_name(bug));
		}
	}
	text_append(&comment, "\n%.*s", (int)strcspn(search->breach, "\n"), search->breach);
	scenario_append(&search->trail, &(struct step){.verb = EXPECT_PROMISES});
	char *text = scenario_format(&search->trail, comment.data);
	fputs(text, stdout);
	FILE *file = path ? fopen(path, "w") : NULL;
	bool written = file && fputs(text, file) >= 0;
	if (path && (!file || fclose(file) != 0 || !written)) {
		warn("cannot write %s", path);
	}
	free(text);
	free(comment.data);
}

int main(int argc, char **argv) {
	struct options options = parse_options(argc, argv);
	if (options.play) {
		return play(&options);
	}
	if (!options.depth && !options.moves) {
		options.depth = DEFAULT_DEPTH;
		options.moves = options.seconds ? INT64_MAX : DEFAULT_MOVES;
		options.seconds = options.seconds ? options.seconds : DEFAULT_SECONDS;
	}
	struct search search = {
		.bugs = options.bugs,
		.stop_at = options.seconds ? search_clock() + (double)options.seconds : NEVER,
		.verbose = options.verbose,
	};
	if (options.depth) {
		search_breadth_first(&search, (int)options.depth);
	}
	if (options.moves && !search.breach) {
		search_at_random(&search, options.moves, (uint32_t)options.seed);
	}
	if (!search.breach) {
		puts("Every promise held.");
		return EXIT_SUCCESS;
	}
	report(&search, options.out);
	free(search.breach);
	scenario_finish(&search.trail);
	return EXIT_FAILURE;
}

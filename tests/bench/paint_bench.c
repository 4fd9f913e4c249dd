/* SPDX-License-Identifier: MIT */
/* Times the software painter on typical frames, against pixman copying one frame. */
#include <cairo.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "common/alloc.h"
#include "scene.h"

enum {
	WIDTH = 1920,
	HEIGHT = 1080,
	ROUNDS = 21,
	BALLAST_BYTES = 96 << 20
};

struct timing {
	const struct kernels *kernels;
	bool afresh; /* with no blur kept from the frame before */
	char *ballast; /* if not NULL, swept through the caches before each frame */
};

static const char usage[] =
	"usage: paint-bench [--help] [--version] [FOLDER]\n\n"
	"Prints the median CPU time of a frame, and its ratio to a plain copy,\n"
	"with the buffers in the processor's cache (warm) and out of it (cold).\n"
	"With FOLDER, also writes each frame there as a PNG.\n";

static double cpu_ms(void) {
	struct timespec now;
	clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
	return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int compare_times(const void *a, const void *b) {
	double difference = *(const double *)a - *(const double *)b;
	return (difference > 0) - (difference < 0);
}

static double median(double times[ROUNDS]) {
	qsort(times, ROUNDS, sizeof(*times), compare_times);
	return times[ROUNDS / 2];
}

/* Between real frames, clients and the rest of the system use the processor's caches. */
static void evict_caches(const struct timing *timing) {
	for (size_t i = 0; timing->ballast && i < BALLAST_BYTES; i += 64) {
		timing->ballast[i]++;
	}
}

/* With no kernels, times pixman's copy of the first picture. */
static double time_frames(struct scene *scene, const struct timing *timing) {
	pixman_image_t *source = image_to_pixman(&scene->images[0]);
	pixman_image_t *target = image_to_pixman(&scene->target->image);
	struct soft_painter painter = {.kernels = timing->kernels};
	struct soft_job job = {&scene->plan, scene->images, .end = scene->plan.sprite_count};
	double times[ROUNDS];
	for (int i = 0; i < ROUNDS; i++) {
		if (timing->afresh) {
			soft_painter_trim(&painter);
		}
		evict_caches(timing);
		double start = cpu_ms();
		if (timing->kernels) {
			soft_paint(&painter, &job, &scene->target->image);
		} else {
			pixman_image_composite32(PIXMAN_OP_SRC, source, NULL, target, 0, 0, 0, 0, 0,
				0, WIDTH, HEIGHT);
		}
		times[i] = cpu_ms() - start;
	}
	soft_painter_trim(&painter);
	pixman_image_unref(source);
	pixman_image_unref(target);
	return median(times);
}

static bool save(const struct image *image, const char *folder, const char *name) {
	char *path = xasprintf("%s/%s.png", folder, name);
	cairo_surface_t *surface = cairo_image_surface_create_for_data(
		image->data, CAIRO_FORMAT_RGB24, image->width, image->height, (int)image->stride);
	bool saved = cairo_surface_write_to_png(surface, path) == CAIRO_STATUS_SUCCESS;
	if (!saved) {
		fprintf(stderr, "paint-bench: cannot write %s\n", path);
	}
	cairo_surface_destroy(surface);
	free(path);
	return saved;
}

static void report(struct scene *scene, const char *name, bool cold) {
	struct timing timing = {.ballast = cold ? xzalloc(BALLAST_BYTES) : NULL};
	double copy = time_frames(scene, &timing);
	printf("%-21s %s copy %.2f ms", name, cold ? "cold" : "warm", copy);
	for (size_t i = 0; (timing.kernels = kernels_available(i)); i++) {
		double paint = time_frames(scene, &timing);
		printf(" | %s %5.2f ms %4.1fx", timing.kernels->name, paint, paint / copy);
	}
	timing.kernels = kernels_available(0);
	timing.afresh = true;
	printf(" | first frame %.2f ms\n", time_frames(scene, &timing));
	free(timing.ballast);
}

int main(int argc, char **argv) {
	if (argc == 2 && strcmp(argv[1], "--version") == 0) {
		puts("paint-bench " SEGUE_VERSION);
		return 0;
	}
	if (argc > 2 || (argc == 2 && argv[1][0] == '-')) {
		bool asked = strcmp(argv[1], "--help") == 0;
		fputs(usage, asked ? stdout : stderr);
		return asked ? 0 : 2;
	}
	bool ok = true;
	const char *name = "";
	for (size_t i = 0; ok && name; i++) {
		struct scene *scene = scene_create(WIDTH, HEIGHT);
		if ((name = scene_stage(scene, i))) {
			report(scene, name, false);
			report(scene, name, true);
			ok = argc < 2 || save(&scene->target->image, argv[1], name);
		}
		scene_destroy(scene);
	}
	return ok ? 0 : 1;
}

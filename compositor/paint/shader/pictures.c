/* SPDX-License-Identifier: MIT */
#include "paint/shader/pictures.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/alloc.h"
#include "common/png_header.h"
#include "paint/geometry.h"

#define CLOUDS_WIDTH 512
#define CLOUDS_HEIGHT 288

static cairo_status_t read_bytes(void *file, unsigned char *bytes, unsigned int count) {
	return fread(bytes, 1, count, file) == count ? CAIRO_STATUS_SUCCESS
						     : CAIRO_STATUS_READ_ERROR;
}

static char *check_header(const char *path, int fd) {
	struct stat status;
	if (fstat(fd, &status) != 0 || !S_ISREG(status.st_mode)) {
		return xasprintf("%s: not a regular file", path);
	}
	uint8_t header[PNG_HEADER_BYTES];
	if (pread(fd, header, sizeof(header), 0) != (ssize_t)sizeof(header) ||
		memcmp(header, "\x89PNG\r\n\x1a\n", 8) != 0 ||
		memcmp(header + 12, "IHDR", 4) != 0) {
		return xasprintf("%s: not a PNG file", path);
	}
	if (png_is_too_large(header)) {
		return xasprintf("%s: larger than %d pixels on a side", path, PNG_MAX_SIDE);
	}
	return NULL;
}

/* A PNG may load in any of several formats. Takes the surface, and passes on its failure. */
static cairo_surface_t *to_argb(cairo_surface_t *loaded) {
	if (cairo_surface_status(loaded) != CAIRO_STATUS_SUCCESS) {
		return loaded;
	}
	cairo_surface_t *picture = cairo_image_surface_create(CAIRO_FORMAT_ARGB32,
		cairo_image_surface_get_width(loaded), cairo_image_surface_get_height(loaded));
	cairo_t *cairo = cairo_create(picture);
	cairo_set_source_surface(cairo, loaded, 0, 0);
	cairo_paint(cairo);
	cairo_destroy(cairo);
	cairo_surface_destroy(loaded);
	cairo_surface_flush(picture);
	return picture;
}

cairo_surface_t *picture_read_png(const char *path, char **error) {
	/* Opening a named pipe must not wait for a writer. */
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
	FILE *file = fd < 0 ? NULL : fdopen(fd, "rb");
	if (!file) {
		*error = xasprintf("%s: %s", path, strerror(errno));
		if (fd >= 0) {
			close(fd);
		}
		return NULL;
	}
	char *problem = check_header(path, fd);
	cairo_surface_t *picture = problem
		? NULL
		: to_argb(cairo_image_surface_create_from_png_stream(read_bytes, file));
	fclose(file);
	if (picture && cairo_surface_status(picture) != CAIRO_STATUS_SUCCESS) {
		problem = xasprintf("%s: the PNG file is damaged", path);
	}
	if (problem) {
		cairo_surface_destroy(picture);
		*error = problem;
		return NULL;
	}
	return picture;
}

/* From -1 to 1. */
static float lattice(int x, int y) {
	uint32_t bits = (uint32_t)x * 0x9e3779b1u + (uint32_t)y * 0x85ebca77u + 0x27d4eb2fu;
	bits = (bits ^ bits >> 15) * 0x2c1b3c6du;
	bits = (bits ^ bits >> 13) * 0x297a2d39u;
	return (float)(bits >> 16) / 32768 - 1;
}

static float ease_between(float from, float to, float part) {
	return from + (to - from) * part * part * (3 - 2 * part);
}

static float noise(float x, float y) {
	int left = (int)x, top = (int)y;
	float across = x - (float)left;
	return ease_between(ease_between(lattice(left, top), lattice(left + 1, top), across),
		ease_between(lattice(left, top + 1), lattice(left + 1, top + 1), across),
		y - (float)top);
}

cairo_surface_t *picture_create_clouds(void) {
	cairo_surface_t *picture =
		cairo_image_surface_create(CAIRO_FORMAT_ARGB32, CLOUDS_WIDTH, CLOUDS_HEIGHT);
	struct image image = picture_image(picture);
	for (int y = 0; y < image.height; y++) {
		for (int x = 0; x < image.width; x++) {
			float sum = 0;
			for (int octave = 1; octave <= 16; octave *= 2) {
				float frequency = (float)octave / 80;
				sum += noise((float)(x + 37 * octave) * frequency,
					       (float)(y + 59 * octave) * frequency) /
					(float)octave;
			}
			uint32_t grey = (uint32_t)lroundf(
				255 * clamp_unit(0.5f + 0.54f * tanhf(1.3f * sum)));
			image_row(&image, y)[x] = 0xff000000 | grey * 0x010101;
		}
	}
	cairo_surface_mark_dirty(picture);
	return picture;
}

struct image picture_image(cairo_surface_t *picture) {
	bool has_alpha = cairo_image_surface_get_format(picture) == CAIRO_FORMAT_ARGB32;
	return (struct image){
		.data = cairo_image_surface_get_data(picture),
		.width = cairo_image_surface_get_width(picture),
		.height = cairo_image_surface_get_height(picture),
		.stride = cairo_image_surface_get_stride(picture),
		.format = has_alpha ? PIXMAN_a8r8g8b8 : PIXMAN_x8r8g8b8,
	};
}

/* SPDX-License-Identifier: MIT */
#include "icons/image_file.h"

#include <errno.h>
#include <librsvg/rsvg.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "common/alloc.h"
#include "common/png_header.h"

struct target {
	cairo_t *cairo;
	double width, height;
	enum image_fit fit;
};

static void fit_picture(const struct target *target, double width, double height) {
	double across = target->width / width;
	double down = target->height / height;
	double scale = target->fit == IMAGE_FIT_COVER ? fmax(across, down) : fmin(across, down);
	cairo_translate(target->cairo, (target->width - width * scale) / 2,
		(target->height - height * scale) / 2);
	cairo_scale(target->cairo, scale, scale);
}

static char *draw_png(const struct target *target, const char *path) {
	cairo_surface_t *picture = cairo_image_surface_create_from_png(path);
	char *error = NULL;
	if (cairo_surface_status(picture) == CAIRO_STATUS_SUCCESS) {
		int width = cairo_image_surface_get_width(picture);
		int height = cairo_image_surface_get_height(picture);
		fit_picture(target, width, height);
		cairo_set_source_surface(target->cairo, picture, 0, 0);
		cairo_pattern_set_extend(cairo_get_source(target->cairo), CAIRO_EXTEND_PAD);
		cairo_rectangle(target->cairo, 0, 0, width, height);
		cairo_fill(target->cairo);
	} else {
		error = xstrdup("the PNG is damaged or too large");
	}
	cairo_surface_destroy(picture);
	return error;
}

static RsvgRectangle svg_size(RsvgHandle *svg, const struct target *target) {
	RsvgRectangle size = {0};
	if (!rsvg_handle_get_intrinsic_size_in_pixels(svg, &size.width, &size.height)) {
		rsvg_handle_get_intrinsic_dimensions(svg, NULL, NULL, NULL, NULL, NULL, &size);
	}
	if (size.width > 0 && size.height > 0) {
		return (RsvgRectangle){.width = size.width, .height = size.height};
	}
	return (RsvgRectangle){.width = target->width, .height = target->height};
}

static char *draw_svg(const struct target *target, const char *path) {
	GFile *file = g_file_new_for_path(path);
	RsvgHandle *svg = rsvg_handle_new_from_gfile_sync(file, RSVG_HANDLE_FLAGS_NONE, NULL, NULL);
	g_object_unref(file);
	if (!svg) {
		return xstrdup("it is neither a PNG nor an SVG picture");
	}
	RsvgRectangle size = svg_size(svg, target);
	fit_picture(target, size.width, size.height);
	bool drawn = rsvg_handle_render_document(svg, target->cairo, &size, NULL);
	g_object_unref(svg);
	return drawn ? NULL : xstrdup("the SVG cannot be drawn");
}

char *image_file_draw(
	cairo_t *cairo, const char *path, double width, double height, enum image_fit fit) {
	struct stat status;
	/* Opening a pipe would block. */
	if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
		return xstrdup("it is not a regular file");
	}
	FILE *file = fopen(path, "re");
	if (!file) {
		return xstrdup(strerror(errno));
	}
	uint8_t header[PNG_HEADER_BYTES] = {0};
	bool png = fread(header, 1, sizeof(header), file) > 0 && memcmp(header, "\x89PNG", 4) == 0;
	fclose(file);
	if (png && png_is_too_large(header)) {
		return xasprintf("it is larger than %d pixels on a side", PNG_MAX_SIDE);
	}

	struct target target = {cairo, width, height, fit};
	cairo_save(cairo);
	char *error = png ? draw_png(&target, path) : draw_svg(&target, path);
	cairo_restore(cairo);
	return error;
}

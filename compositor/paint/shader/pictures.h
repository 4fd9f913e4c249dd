/* SPDX-License-Identifier: MIT */
/* The pictures that a transition shader can sample: PNG files, and a stand-in for none. */
#pragma once

#include <cairo.h>

#include "paint/soft/image.h"

/* An ARGB32 surface. On failure returns NULL, and `*error` is "PATH: message", to free. */
cairo_surface_t *picture_read_png(const char *path, char **error);
/* Grey clouds, the same each time, that go from black to white. */
cairo_surface_t *picture_create_clouds(void);

/* A view of an ARGB32 or RGB24 surface. */
struct image picture_image(cairo_surface_t *picture);

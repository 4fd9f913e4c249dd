/* SPDX-License-Identifier: MIT */
#include "icons/app_icons.h"

#include <glib.h>
#include <math.h>
#include <sfdo-basedir.h>
#include <sfdo-icon.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "icons/desktop_entries.h"
#include "icons/image_file.h"
#include "icons/letter_tile.h"

enum {
	MAX_ICON_PIXELS = 1024,
	MAX_CACHE_BYTES = 24 << 20,
	BYTES_PER_CACHE_ENTRY = 256,
};

struct app_icons {
	struct desktop_entries *entries;
	struct sfdo_icon_ctx *context;
	struct sfdo_icon_theme *theme;
	/* "PIXELS ICON" to a surface, or to NULL for an icon that cannot be had. */
	GHashTable *cache;
	size_t cache_bytes;
};

static void destroy_picture(void *picture) {
	cairo_surface_destroy(picture);
}

struct app_icons *app_icons_create(void) {
	struct app_icons *icons = xzalloc(sizeof(*icons));
	icons->cache = g_hash_table_new_full(g_str_hash, g_str_equal, free, destroy_picture);
	return icons;
}

static void clear_cache(struct app_icons *icons) {
	g_hash_table_remove_all(icons->cache);
	icons->cache_bytes = 0;
}

static void unload(struct app_icons *icons) {
	clear_cache(icons);
	desktop_entries_destroy(icons->entries);
	sfdo_icon_theme_destroy(icons->theme);
	sfdo_icon_ctx_destroy(icons->context);
	icons->entries = NULL;
	icons->theme = NULL;
	icons->context = NULL;
}

void app_icons_destroy(struct app_icons *icons) {
	if (!icons) {
		return;
	}
	unload(icons);
	g_hash_table_destroy(icons->cache);
	free(icons);
}

static struct sfdo_desktop_entry *find_entry(struct app_icons *icons, const char *app_id) {
	if (!app_id || !*app_id) {
		return NULL;
	}
	if (icons->entries) {
		struct sfdo_desktop_entry *entry = desktop_entries_find(icons->entries, app_id);
		if (entry || !desktop_entries_are_stale(icons->entries)) {
			return entry;
		}
		unload(icons);
	}
	icons->entries = desktop_entries_load();
	return desktop_entries_find(icons->entries, app_id);
}

/* No standard names the theme; GTK's setting is the one that most users have. */
static char *theme_name(void) {
	char *path = g_build_filename(g_get_user_config_dir(), "gtk-3.0", "settings.ini", NULL);
	GKeyFile *settings = g_key_file_new();
	g_key_file_load_from_file(settings, path, G_KEY_FILE_NONE, NULL);
	char *name = g_key_file_get_string(settings, "Settings", "gtk-icon-theme-name", NULL);
	g_key_file_free(settings);
	g_free(path);
	return name ? name : g_strdup("Adwaita");
}

static void load_theme(struct app_icons *icons) {
	struct sfdo_basedir_ctx *folders = sfdo_basedir_ctx_create();
	icons->context = sfdo_icon_ctx_create(folders);
	sfdo_basedir_ctx_destroy(folders);
	if (!icons->context) {
		return;
	}
	sfdo_icon_ctx_set_log_handler(icons->context, SFDO_LOG_LEVEL_SILENT, NULL, NULL);
	int options =
		SFDO_ICON_THEME_LOAD_OPTION_RELAXED | SFDO_ICON_THEME_LOAD_OPTION_ALLOW_MISSING;
	char *name = theme_name();
	icons->theme = sfdo_icon_theme_load(icons->context, name, options);
	g_free(name);
	if (!icons->theme) {
		icons->theme = sfdo_icon_theme_load(icons->context, NULL, options);
	}
}

void app_icons_preload(struct app_icons *icons) {
	if (!icons->entries) {
		icons->entries = desktop_entries_load();
	}
	if (!icons->context) {
		load_theme(icons);
	}
}

/* `icon` comes from a desktop entry, where it may be a path. */
static char *icon_path(struct app_icons *icons, const char *icon, int pixels) {
	if (icon[0] == '/') {
		return xstrdup(icon);
	}
	if (!icons->context) {
		load_theme(icons);
	}
	if (!icons->theme) {
		return NULL;
	}
	size_t length = strlen(icon);
	if (g_str_has_suffix(icon, ".png") || g_str_has_suffix(icon, ".svg")) {
		length -= strlen(".png");
	}
	struct sfdo_icon_file *file = sfdo_icon_theme_lookup(
		icons->theme, icon, length, pixels, 1, SFDO_ICON_THEME_LOOKUP_OPTIONS_DEFAULT);
	if (!file || file == SFDO_ICON_FILE_INVALID) {
		return NULL;
	}
	char *path = xstrdup(sfdo_icon_file_get_path(file, NULL));
	sfdo_icon_file_destroy(file);
	return path;
}

static cairo_surface_t *render(struct app_icons *icons, const char *icon, int pixels) {
	char *path = icon_path(icons, icon, pixels);
	if (!path) {
		return NULL;
	}
	cairo_surface_t *picture = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, pixels, pixels);
	cairo_t *cairo = cairo_create(picture);
	char *error = image_file_draw(cairo, path, pixels, pixels, IMAGE_FIT_CONTAIN);
	cairo_destroy(cairo);
	free(path);
	if (error) {
		free(error);
		cairo_surface_destroy(picture);
		return NULL;
	}
	return picture;
}

static cairo_surface_t *cached_picture(struct app_icons *icons, const char *icon, int pixels) {
	char *key = xasprintf("%d %s", pixels, icon);
	void *picture = NULL;
	if (g_hash_table_lookup_extended(icons->cache, key, NULL, &picture)) {
		free(key);
		return picture;
	}
	if (icons->cache_bytes > MAX_CACHE_BYTES) {
		clear_cache(icons);
	}
	picture = render(icons, icon, pixels);
	icons->cache_bytes += BYTES_PER_CACHE_ENTRY + (picture ? (size_t)pixels * pixels * 4 : 0);
	g_hash_table_insert(icons->cache, key, picture);
	return picture;
}

static int pixels_covered(cairo_t *cairo, double size) {
	double dx = size;
	double dy = 0;
	double scale_x = 1;
	double scale_y = 1;
	cairo_user_to_device_distance(cairo, &dx, &dy);
	cairo_surface_get_device_scale(cairo_get_group_target(cairo), &scale_x, &scale_y);
	return (int)fmin(fmax(round(hypot(dx, dy) * scale_x), 1), MAX_ICON_PIXELS);
}

void app_icons_draw(struct app_icons *icons, cairo_t *cairo, const char *app_id,
	const char *fallback_name, double x, double y, double size) {
	if (!isgreater(size, 0)) {
		return;
	}
	struct sfdo_desktop_entry *entry = find_entry(icons, app_id);
	const char *icon = entry ? sfdo_desktop_entry_get_icon(entry, NULL) : NULL;
	int pixels = pixels_covered(cairo, size);
	cairo_surface_t *picture = icon && *icon ? cached_picture(icons, icon, pixels) : NULL;

	cairo_save(cairo);
	cairo_translate(cairo, x, y);
	if (picture) {
		cairo_scale(cairo, size / pixels, size / pixels);
		cairo_set_source_surface(cairo, picture, 0, 0);
		cairo_paint(cairo);
	} else if (entry) {
		letter_tile_draw(cairo, sfdo_desktop_entry_get_id(entry, NULL),
			sfdo_desktop_entry_get_name(entry, NULL), size);
	} else {
		letter_tile_draw(cairo, app_id ? app_id : "", fallback_name, size);
	}
	cairo_restore(cairo);
}

const char *app_icons_name(struct app_icons *icons, const char *app_id) {
	struct sfdo_desktop_entry *entry = find_entry(icons, app_id);
	return entry ? sfdo_desktop_entry_get_name(entry, NULL) : NULL;
}

/* SPDX-License-Identifier: MIT */
#include "paint/shader/load.h"

#include <glib.h>
#include <stdlib.h>

#include "common/path.h"
#include "common/spelling.h"
#include "common/text.h"
#include "common/text_file.h"
#include "paint/embedded.h"
#include "paint/shader/pictures.h"

/* `path` as the file `origin` means it. */
static char *resolve(const char *origin, const char *path) {
	char *expanded = path_expand_home(path);
	const char *slash = origin ? strrchr(origin, '/') : NULL;
	if (expanded[0] == '/' || !slash) {
		return expanded;
	}
	free(expanded);
	return xasprintf("%.*s/%s", (int)(slash - origin), origin, path);
}

static struct shader_source *parse_shipped(const struct shader_settings *settings, char **error) {
	const char *text = embedded_text(shipped_shaders, settings->shader);
	if (text) {
		char *name = xasprintf("%s.glsl", settings->shader);
		struct shader_source *source = shader_source_parse(name, text, error);
		free(name);
		return source;
	}
	struct text message = {0};
	text_append(&message, "%s: Segue ships no such shader (it has", settings->shader);
	for (const struct embedded_file *file = shipped_shaders; file->name; file++) {
		text_append(&message, " %s%s", file->name, file[1].name ? "," : ")");
	}
	text_append(&message, "; for a file, write ./%s", settings->shader);
	*error = text_take(&message);
	return NULL;
}

static struct shader_source *parse_file(const struct shader_settings *settings, char **error) {
	char *path = resolve(settings->origin, settings->shader);
	char *text = text_file_read(path, error);
	struct shader_source *source = text ? shader_source_parse(path, text, error) : NULL;
	free(text);
	free(path);
	return source;
}

/* These return NULL, or what is wrong, to free. */
static char *set_value(struct shader_uniform *uniform, const char *origin, const char *value) {
	if (uniform->type->base != VALUE_SAMPLER) {
		return value_parse(uniform->type, value, uniform->values);
	}
	char *problem = NULL, *path = resolve(origin, value);
	cairo_surface_destroy(uniform->picture);
	uniform->picture = picture_read_png(path, &problem);
	free(path);
	return problem;
}

static char *describe_unknown(const struct shader_source *source, const char *name) {
	const char **names = xreallocarray(NULL, source->uniforms.count + 1, sizeof(*names));
	for (size_t i = 0; i < source->uniforms.count; i++) {
		names[i] = ((struct shader_uniform *)list_at(&source->uniforms, i))->name;
	}
	const char *nearest = spelling_nearest(name, names, source->uniforms.count);
	free(names);
	return nearest
		? xasprintf("%s has no such parameter; did you mean '%s'?", source->name, nearest)
		: xasprintf("%s has no such parameter", source->name);
}

static char * override(struct shader_source *source, const char *origin,
	const struct shader_parameter *parameter) {
	bool found = false;
	char *problem = NULL;
	struct shader_uniform *uniform;
	/* Branches of an #if may each declare the name. */
	list_for_each (uniform, &source->uniforms) {
		if (!problem && strcmp(uniform->name, parameter->name) == 0) {
			found = true;
			replace_string(&uniform->text, parameter->value);
			problem = set_value(uniform, origin, parameter->value);
		}
	}
	return found ? problem : describe_unknown(source, parameter->name);
}

static char *complete(const struct shader_source *source, struct shader_uniform *uniform) {
	if (uniform->type->base != VALUE_SAMPLER) {
		return uniform->text
			? NULL
			: xasprintf("it has no value; give it a default: uniform %s %s; // = VALUE",
				  uniform->type->name, uniform->name);
	}
	if (!uniform->picture && uniform->text) {
		return set_value(uniform, source->name, uniform->text);
	}
	if (!uniform->picture) {
		uniform->picture = picture_create_clouds();
	}
	return NULL;
}

/* Takes the problem, and returns it with its place. */
static char *locate(const char *file, int line, const char *name, char *problem) {
	char *error = file ? xasprintf("%s:%d: parameter '%s': %s", file, line, name, problem)
			   : xasprintf("parameter '%s': %s", name, problem);
	free(problem);
	return error;
}

static char *set_parameters(struct shader_source *source, const struct shader_settings *settings) {
	const struct shader_parameter *parameter;
	list_for_each (parameter, &settings->parameters) {
		char *problem = override(source, settings->origin, parameter);
		if (problem) {
			return locate(settings->origin, parameter->line, parameter->name, problem);
		}
	}
	struct shader_uniform *uniform;
	list_for_each (uniform, &source->uniforms) {
		char *problem = complete(source, uniform);
		if (problem) {
			return locate(source->name, uniform->line, uniform->name, problem);
		}
	}
	return NULL;
}

struct shader_source *shader_load(const struct shader_settings *settings, char **error) {
	bool is_path = strpbrk(settings->shader, "/.");
	struct shader_source *source =
		is_path ? parse_file(settings, error) : parse_shipped(settings, error);
	char *problem = source ? set_parameters(source, settings) : NULL;
	if (problem) {
		*error = problem;
		shader_source_destroy(source);
		return NULL;
	}
	return source;
}

/* SPDX-License-Identifier: MIT */
#include <stdlib.h>

#include "common/text.h"
#include "core/core.h"
#include "inspect/describe.h"
#include "inspect/dump.h"
#include "wm/activity.h"
#include "wm/window.h"

static char mark(const struct container *container) {
	bool visible = container && container_is_visible(container);
	bool agree = !container ||
		(visible == container_is_visible_requested(container) &&
			visible == container->layer->shown);
	return agree ? ' ' : '!';
}

static void add_container(struct text *text, const struct container *container, int depth) {
	bool requested = container_is_visible_requested(container);
	bool visible = container_is_visible(container);
	text_append(text, "%c %*s%s", mark(container), depth * 2, "",
		describe_container(container).text);
	if (container->type == CONTAINER_ACTIVITY) {
		text_append(text, " %s",
			activity_state_name(((const struct activity *)container)->state));
	} else if (container->type == CONTAINER_WINDOW) {
		text_append(text, " %s",
			draw_state_name(((const struct window *)container)->draw_state));
	} else if (container->type == CONTAINER_TASK &&
		container->windowing_mode != MODE_FULLSCREEN) {
		text_append(text, " %s", windowing_mode_name(container->windowing_mode));
	}
	if (requested != visible) {
		text_append(text, " [becoming %s]\n", requested ? "visible" : "invisible");
	} else {
		text_append(text, "%s\n", visible ? "" : " [invisible]");
	}
	const struct container *child;
	list_for_each_reverse (child, &container->children) {
		add_container(text, child, depth + 1);
	}
}

/* `near` is where to look for the layer's container first. */
static void add_layer(
	struct text *text, struct container *near, const struct layer *layer, int depth) {
	struct container *container =
		layer->container ? container_find(near, layer->container) : NULL;
	if (layer->container && !container) {
		container = container_find(near->wm->root, layer->container);
	}
	text_append(text, "%c %*s%s", mark(container), depth * 2, "", describe_layer(layer).text);
	if (layer->scale != 1 || layer->alpha != 1) {
		text_append(text, " scale %.2f alpha %.2f", layer->scale, layer->alpha);
	}
	const struct writer *writer = &layer->shown_changer;
	if (!layer->shown && writer->transition) {
		text_append(text, " [hidden by %s]\n", describe_writer(writer).text);
	} else {
		text_append(text, "%s\n", layer->shown ? "" : " [hidden]");
	}
	const struct layer *child;
	list_for_each_reverse (child, &layer->children) {
		add_layer(text, container ? container : near, child, depth + 1);
	}
}

char *dump_containers_text(const struct core *core) {
	struct text text = {0};
	text_append(&text, "Containers, top first\n");
	add_container(&text, core->wm->root, 0);
	return text_take(&text);
}

char *dump_layers_text(const struct core *core) {
	struct text text = {0};
	text_append(&text, "Layers, top first\n");
	add_layer(&text, core->wm->root, core->wm->root->layer, 0);
	return text_take(&text);
}

char *dump_status_text(const struct core *core) {
	const struct focus_resolver *focus = &core->wm->focus;
	struct text text = {0};
	text_append(&text, "Focus\n  requested: %s\n%c actual: %s\n",
		focus->requested ? describe_layer(focus->requested).text : "nobody",
		focus->requested == focus->focused ? ' ' : '!',
		focus->focused ? describe_layer(focus->focused).text : "nobody");
	text_append(&text, "Transitions\n%s", core->wm->transitions.all.count ? "" : "  none\n");
	const struct transition *transition;
	list_for_each (transition, &core->wm->transitions.all) {
		text_append(&text, "  %u %s%s, %s", transition->id,
			transition_type_name(transition->type),
			transition->flags & TRANSIT_FLAG_RECENTS ? " (recents)" : "",
			transition_state_name(transition));
		if (transition->track >= 0) {
			text_append(&text, " on track %d", transition->track);
		}
		text_append(&text, "\n");
	}
	return text_take(&text);
}

char *dump_text(const struct core *core) {
	char *parts[] = {
		dump_containers_text(core), dump_layers_text(core), dump_status_text(core)};
	char *text = xasprintf("%s\n%s\n%s", parts[0], parts[1], parts[2]);
	for (size_t i = 0; i < LENGTH(parts); i++) {
		free(parts[i]);
	}
	return text;
}

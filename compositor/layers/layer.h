/* SPDX-License-Identifier: MIT */
/*
 * The layer tree says what is on screen. Once a layer has a parent, only transactions change it.
 * Layers are reference counted, as a transaction may outlive the container that it speaks of.
 */
#pragma once

#include "common/animation_kind.h"
#include "common/box.h"
#include "common/list.h"
#include "common/runtime.h"

enum layer_kind {
	LAYER_GROUP,
	LAYER_WINDOW, /* a client's surfaces, with the window's corner at the origin */
	LAYER_COLOR, /* fills its size */
	LAYER_MIRROR, /* another layer's window, shown or not, scaled to cover its size */
	LAYER_SPLASH, /* the app's icon and `text`, centred in its size */
	LAYER_TITLE, /* the app's icon and `text` on one line */
	LAYER_BUTTON, /* `text` in a pill */
	LAYER_NOTE, /* `text`, centred */
	LAYER_FRAME, /* a title bar along the top of its size, and a shadow around it */
	LAYER_DIVIDER, /* its colour, with a handle in the middle */
};

enum layer_property {
	PROPERTY_SHOWN,
	PROPERTY_PARENT,
	PROPERTY_ORDER,
	PROPERTY_POSITION,
	PROPERTY_SCALE,
	PROPERTY_ALPHA,
	PROPERTY_CROP,
	PROPERTY_CORNER_RADIUS,
	PROPERTY_SIZE,
	PROPERTY_SHADOW,
	PROPERTY_BLUR,
	PROPERTY_FROZEN,
	PROPERTY_MIX,
	PROPERTY_COUNT,
};

/* The transaction behind a write. It keeps its name when merged into another. */
struct writer {
	const char *phase; /* such as "finish"; NULL if the property was never written */
	uint32_t transition; /* or 0 */
	double built_ms;
	double applied_ms;
};

/* A layer's part in a transition that mixes two pictures. */
struct mix {
	enum {
		MIX_NONE,
		MIX_FROM, /* of the kind's shader */
		MIX_TO,
		MIX_RESIZE, /* how it looked before it was resized fades out over it */
		MIX_RESIZE_BY_SHADER,
	} side;
	enum animation_kind kind;
	double progress;
	double old_x, old_y, old_scale; /* where that look lies, in the layer's coordinates */
};

static inline bool mix_shows_old_pictures(const struct mix *mix) {
	return mix->side == MIX_RESIZE || mix->side == MIX_RESIZE_BY_SHADER;
}

/* What the compositor hangs on a layer in order to draw it. */
struct layer_content {
	/* Optional. While frozen, a window shows the picture that it had when it froze. */
	void (*set_frozen)(struct layer_content *content, bool frozen);
	void (*release)(struct layer_content *content);
};

struct layer {
	struct runtime *runtime;
	uint32_t id;
	int references;
	enum layer_kind kind;
	const char *role; /* a container's type, or a constant such as "transition root" */
	uint32_t container; /* or 0 */
	char label[LABEL_SIZE];
	bool temporary; /* an animation's, so gone at rest */
	bool retired; /* its container has gone, so no late transaction may put it back */

	struct layer *parent;
	struct list children; /* bottom to top; each holds a reference */
	bool shown;
	int64_t order;
	double x, y, scale;
	double alpha;
	struct rect crop; /* in its own coordinates; without a width, none */
	double corner_radius; /* of the crop */
	double width, height;
	double shadow; /* how far it reaches beyond the crop */
	double blur; /* of everything below */
	bool frozen;
	struct mix mix;
	struct writer writers[PROPERTY_COUNT];
	struct writer shown_changer; /* the last to show or hide it, not only to confirm that */

	uint32_t color; /* 0xRRGGBBAA, not premultiplied */
	struct layer *mirrored;
	char *app_id, *text;
	struct layer_content *content;
};

/* Hidden, without a parent, and with one reference. */
struct layer *layer_create(struct runtime *runtime, enum layer_kind kind, const char *role);
struct layer *layer_create_color(struct runtime *runtime, const char *role, uint32_t color);
struct layer *layer_create_mirror(struct layer *window);
struct layer *layer_create_text(struct runtime *runtime, enum layer_kind kind, const char *role,
	const char *app_id, const char *text);
struct layer *layer_ref(struct layer *layer);
void layer_unref(struct layer *layer);

/* The nearest layer from this one up that is hidden or cut off from `root`, or NULL. */
const struct layer *layer_find_obstacle(const struct layer *layer, const struct layer *root);
const char *layer_property_name(enum layer_property property);

/* SPDX-License-Identifier: MIT */
#include "render/flatten.h"

#include "output/output.h"
#include "render/content.h"
#include "render/labels.h"
#include "render/still.h"
#include "render/window_chrome.h"
#include "wm/display.h"

#define SHADOW_STRENGTH 0.45F
#define INVISIBLE_ALPHA (0.5 / 255)

struct window_brush {
	struct frame *frame;
	struct brush brush;
	bool live;
};

static void add_piece(const struct piece *piece, void *data) {
	struct window_brush *window = data;
	struct piece copy = *piece;
	/* A snapshot does not make a hidden client draw. */
	copy.surface = window->live ? piece->surface : NULL;
	frame_add_piece(window->frame, &window->brush, &copy);
}

static void add_window(struct frame *frame, const struct layer *layer, struct brush brush) {
	bool mirror = layer->kind == LAYER_MIRROR;
	struct content *content = (struct content *)(mirror ? layer->mirrored : layer)->content;
	if (!content) {
		return;
	}
	if (mirror) {
		struct box size = content_size(content);
		brush.clip = rect_intersection(brush.clip,
			brush_map(&brush, (struct rect){0, 0, layer->width, layer->height}));
		brush.scale *= fmax(
			layer->width / fmax(size.width, 1), layer->height / fmax(size.height, 1));
		frame->plain = false;
	}
	frame_add_sprite(frame, SPRITE_PICTURE, &brush, layer->id);
	content_for_each_piece(content, add_piece, &(struct window_brush){frame, brush, !mirror});
}

static void add_color(struct frame *frame, const struct layer *layer, const struct brush *brush) {
	if (layer->blur > 0) {
		/* A blur that is fading in costs twice as much, so it gets there early. */
		struct sprite *blur = frame_add_sprite(frame, SPRITE_BLUR, brush, layer->id);
		blur->extent = (float)layer->blur;
		blur->alpha = (float)fmin(1, 3 * brush->alpha);
	}
	frame_add_color(frame, brush, (struct rect){0, 0, layer->width, layer->height},
		layer->color, layer->id);
}

static void apply_crop(struct frame *frame, const struct layer *layer, struct brush *brush) {
	struct rect crop = brush_map(brush, layer->crop);
	double radius = layer->corner_radius * brush->scale;
	double reach = layer->shadow * brush->scale;
	struct rect shadowed = {
		crop.x - reach, crop.y - reach, crop.width + 2 * reach, crop.height + 2 * reach};
	struct rect visible = rect_intersection(brush->clip, shadowed);
	if (reach >= 1 && visible.width > 0 && visible.height > 0) {
		struct sprite *shadow = frame_add_sprite(frame, SPRITE_SHADOW, brush, layer->id);
		shadow->outline = (struct wlr_fbox){crop.x, crop.y, crop.width, crop.height};
		shadow->corner_radius = (float)radius;
		shadow->extent = (float)reach;
		shadow->color[3] = SHADOW_STRENGTH;
	}
	brush->clip = rect_intersection(brush->clip, crop);
	if (radius >= 0.5) {
		brush->outline = crop;
		brush->radius = radius;
	}
}

static void add_old_windows(
	struct frame *frame, const struct layer *layer, const struct brush *task) {
	const struct content *content = (struct content *)layer->content;
	if (layer->kind == LAYER_WINDOW && content && content->old_picture.count > 0) {
		const struct picture *picture = &content->old_picture;
		struct brush brush = *task;
		brush.x += picture->x * task->scale;
		brush.y += picture->y * task->scale;
		brush.scale *= picture->scale;
		frame_add_sprite(frame, SPRITE_PICTURE, &brush, layer->id);
		content_for_each_kept_piece(
			content, picture, add_piece, &(struct window_brush){frame, brush, false});
	}
	const struct layer *child;
	list_for_each (child, &layer->children) {
		if (child->shown) {
			add_old_windows(frame, child, task);
		}
	}
}

static void add_old_look(struct frame *frame, const struct layer *layer, struct brush brush,
	struct rect outer_clip) {
	const struct mix *mix = &layer->mix;
	if (mix->side == MIX_RESIZE_BY_SHADER) {
		brush.side = SIDE_FROM;
		brush.clip = outer_clip;
	} else {
		brush.alpha *= 1 - mix->progress;
	}
	if (brush.alpha < INVISIBLE_ALPHA) {
		return;
	}
	if (layer == frame->output->display->base.layer) {
		struct brush whole = frame_brush(frame);
		whole.alpha = brush.alpha;
		whole.side = brush.side;
		still_add(frame->output->still, frame, &whole);
		return;
	}
	brush.x += mix->old_x * brush.scale;
	brush.y += mix->old_y * brush.scale;
	brush.scale *= mix->old_scale;
	add_old_windows(frame, layer, &brush);
}

static void add_layer(struct frame *frame, struct layer *layer, struct brush brush) {
	brush.alpha *= layer->alpha;
	if (!layer->shown || brush.alpha < INVISIBLE_ALPHA) {
		return;
	}
	brush.x += layer->x * brush.scale;
	brush.y += layer->y * brush.scale;
	brush.scale *= layer->scale;
	struct rect outer_clip = brush.clip;
	if (layer->mix.side != MIX_NONE && layer->mix.side != MIX_RESIZE) {
		brush.side = layer->mix.side == MIX_FROM ? SIDE_FROM : SIDE_TO;
		frame->plan.shader_kind = layer->mix.kind;
		frame->plan.shader_progress = (float)layer->mix.progress;
	}
	if (layer->crop.width > 0) {
		apply_crop(frame, layer, &brush);
	}
	if (brush.clip.width <= 0 || brush.clip.height <= 0) {
		return;
	}
	if (layer->kind == LAYER_WINDOW || layer->kind == LAYER_MIRROR) {
		add_window(frame, layer, brush);
	} else if (layer->kind == LAYER_COLOR) {
		add_color(frame, layer, &brush);
	} else if (layer->kind == LAYER_FRAME || layer->kind == LAYER_DIVIDER) {
		window_chrome_add(frame, layer, &brush);
	} else if (layer->kind != LAYER_GROUP) {
		labels_add(frame, layer, &brush);
	}
	struct layer *child;
	list_for_each (child, &layer->children) {
		add_layer(frame, child, brush);
	}
	if (mix_shows_old_pictures(&layer->mix)) {
		add_old_look(frame, layer, brush, outer_clip);
	}
}

void flatten_display(struct frame *frame, struct layer *display) {
	add_layer(frame, display, frame_brush(frame));
}

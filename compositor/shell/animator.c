/* SPDX-License-Identifier: MIT */
#include "shell/animator.h"

#include <stdlib.h>

#include "common/alloc.h"
#include "common/window_frame.h"
#include "shell/curve.h"

#define DIP_RADIUS 28
/* A drag older than this has stopped. */
#define DRAG_MEMORY_MS 80
#define SHORTEST_DRAG_STEP_MS 8
#define FASTEST_PIXELS_PER_MS 6

struct motion {
	struct motion_plan plan;
	double start_ms;
	struct pose extra_speed; /* inherited, per millisecond; it dies away */
	struct pose drag_speed;
	double dragged_ms;
	double written_ms; /* the moment of its path that the layer shows */
	bool offstage; /* where it was last written */
	bool released;
};

/* a + b * factor */
static struct pose pose_add(struct pose a, struct pose b, double factor) {
	return (struct pose){
		{a.rect.x + b.rect.x * factor, a.rect.y + b.rect.y * factor,
			a.rect.width + b.rect.width * factor,
			a.rect.height + b.rect.height * factor},
		a.alpha + b.alpha * factor,
		a.radius + b.radius * factor,
		a.shadow + b.shadow * factor,
	};
}

static double time_share(const struct motion *motion, double time_ms) {
	double duration = motion->plan.duration_ms;
	return time_ms >= motion->start_ms + duration
		? 1
		: fmax(0, time_ms - motion->start_ms) / duration;
}

static struct pose pose_at(const struct motion *motion, double time_ms) {
	const struct motion_plan *plan = &motion->plan;
	double share = time_share(motion, time_ms);
	if (share == 1) {
		return plan->to;
	}
	double way = curve_value(&plan->curve, share);
	struct pose pose = pose_add(plan->from, pose_add(plan->to, plan->from, -1), way);
	if (plan->fade_end > 0) {
		double fade = (share - plan->fade_begin) / (plan->fade_end - plan->fade_begin);
		pose.alpha =
			plan->from.alpha + (plan->to.alpha - plan->from.alpha) * clamp(fade, 0, 1);
	}
	if (plan->dip > 0) {
		double depth = fmin(1, 1.6 * sin(M_PI * clamp(way, 0, 1)));
		pose.rect = rect_scaled(pose.rect, 1 - plan->dip * depth);
		pose.radius += DIP_RADIUS * depth;
	}
	double lift = plan->lift * fmin(1, 2.5 * sin(M_PI * clamp(way, 0, 1)));
	pose.radius += lift;
	pose.shadow += lift;
	return pose_add(pose, motion->extra_speed, share * plan->duration_ms * pow(1 - share, 8));
}

static struct pose speed_at(const struct motion *motion, double time_ms) {
	struct pose speed = pose_add(pose_at(motion, time_ms + 1), pose_at(motion, time_ms), -1);
	return pose_add(speed, motion->drag_speed, time_ms - motion->dragged_ms < DRAG_MEMORY_MS);
}

static struct motion *find(const struct animator *animator, const struct layer *layer) {
	struct motion *motion;
	list_for_each (motion, &animator->motions) {
		if (motion->plan.layer == layer) {
			break;
		}
	}
	return motion;
}

static void destroy(struct animator *animator, struct motion *motion) {
	list_remove(&animator->motions, motion);
	layer_unref(motion->plan.layer);
	free(motion);
}

void animator_finish(struct animator *animator) {
	struct motion *motion;
	list_for_each_reverse (motion, &animator->motions) {
		destroy(animator, motion);
	}
	list_finish(&animator->motions);
}

void animator_start(struct animator *animator, const struct motion_plan *plan) {
	double now = animator->runtime->now_ms;
	struct motion fresh = {
		.plan = *plan, .start_ms = now, .dragged_ms = -NEVER, .written_ms = -NEVER};
	struct motion *motion = find(animator, plan->layer);
	if (!motion) {
		motion = xzalloc(sizeof(*motion));
		list_append(&animator->motions, motion);
		layer_ref(plan->layer);
	} else if (plan->mix.side == MIX_NONE || plan->mix.side == MIX_RESIZE) {
		fresh.plan.from = pose_at(motion, now);
		fresh.extra_speed = pose_add(speed_at(motion, now), speed_at(&fresh, now), -1);
		fresh.extra_speed.alpha = 0; /* a fade has no momentum */
	}
	*motion = fresh;
}

void animator_shift(struct animator *animator, struct layer *layer, struct pose to) {
	struct motion *motion = find(animator, layer);
	double now = animator->runtime->now_ms;
	struct pose step = pose_add(to, motion->plan.to, -1);
	double longest = fmax(fmax(fabs(step.rect.x), fabs(step.rect.y)), fabs(step.rect.width));
	double elapsed =
		fmax(clamp(now - motion->dragged_ms, SHORTEST_DRAG_STEP_MS, DRAG_MEMORY_MS),
			longest / FASTEST_PIXELS_PER_MS);
	motion->drag_speed = pose_add((struct pose){0}, step, 1 / elapsed);
	motion->dragged_ms = now;
	motion->plan.from = pose_add(motion->plan.from, step, 1);
	motion->plan.to = to;
	motion->written_ms = -NEVER;
}

void animator_hand_over(struct animator *animator, struct layer *from, struct layer *to) {
	struct motion *motion = find(animator, from);
	if (motion) {
		animator_drop(animator, to);
		motion->plan.layer = layer_ref(to);
		layer_unref(from);
	}
}

bool animator_pose(const struct animator *animator, const struct layer *layer, struct pose *pose) {
	const struct motion *motion = find(animator, layer);
	if (motion) {
		*pose = pose_at(motion, animator->runtime->now_ms);
	}
	return motion != NULL;
}

void animator_drop(struct animator *animator, const struct layer *layer) {
	struct motion *motion = find(animator, layer);
	if (motion) {
		destroy(animator, motion);
	}
}

void animator_release(struct animator *animator, const void *owner) {
	struct motion *motion;
	list_for_each (motion, &animator->motions) {
		motion->released |= motion->plan.owner == owner;
	}
}

void animator_drop_released(struct animator *animator) {
	struct motion *motion;
	list_for_each_reverse (motion, &animator->motions) {
		if (motion->released) {
			destroy(animator, motion);
		}
	}
}

/* The far edges get their shadow only once the crop has reached them. */
static struct rect with_frame(const struct motion_plan *plan, struct rect crop) {
	return (struct rect){crop.x - FRAME_SHADOW, crop.y - FRAME_SHADOW - TITLE_BAR_HEIGHT,
		crop.width + FRAME_SHADOW * (crop.width > plan->width - 1 ? 2 : 1),
		crop.height + FRAME_SHADOW * (crop.height > plan->height - 1 ? 2 : 1) +
			TITLE_BAR_HEIGHT};
}

/* Returns the part of the layer that shows. */
static struct rect write_pose(
	struct transaction *transaction, const struct motion_plan *plan, struct pose pose) {
	struct layer *layer = plan->layer;
	double width = fmax(pose.rect.width, 1);
	double height = fmax(pose.rect.height, 1);
	double scale = fmax(width / fmax(plan->width, 1), height / fmax(plan->height, 1));
	struct rect crop = {(plan->width - width / scale) / 2, (plan->height - height / scale) / 2,
		width / scale, height / scale};
	if (plan->anchored) {
		crop.x = crop.y = 0;
	}
	transaction_set_position(transaction, layer, pose.rect.x - plan->parent_x - crop.x * scale,
		pose.rect.y - plan->parent_y - crop.y * scale);
	transaction_set_number(transaction, layer, PROPERTY_SCALE, scale);
	transaction_set_number(transaction, layer, PROPERTY_ALPHA, clamp(pose.alpha, 0, 1));
	if (!plan->uncropped) {
		transaction_set_crop(
			transaction, layer, plan->framed ? with_frame(plan, crop) : crop);
		transaction_set_number(transaction, layer, PROPERTY_CORNER_RADIUS,
			clamp(pose.radius, 0, fmin(width, height) / 2) / scale);
		transaction_set_number(
			transaction, layer, PROPERTY_SHADOW, fmax(pose.shadow, 0) / scale);
	}
	return crop;
}

static struct mix mix_at(const struct motion_plan *plan, double share, struct rect crop) {
	struct mix mix = plan->mix;
	double way = curve_value(&plan->curve, share);
	if (mix.side == MIX_RESIZE) {
		way = (way - plan->mix_begin) / (plan->mix_end - plan->mix_begin);
		mix.old_scale = fmax(crop.width / fmax(plan->old_width, 1),
			crop.height / fmax(plan->old_height, 1));
	}
	mix.progress = clamp(way, 0, 1);
	return mix;
}

static bool is_offstage(const struct motion_plan *plan, struct pose pose) {
	struct rect stage = plan->stage;
	return stage.width > 0 &&
		(pose.rect.x + pose.rect.width + pose.shadow < stage.x ||
			pose.rect.x - pose.shadow > stage.x + stage.width);
}

void animator_apply(struct animator *animator, bool all) {
	if (animator->motions.count == 0) {
		return;
	}
	double now = animator->runtime->now_ms;
	struct transaction *frame = transaction_create(animator->runtime, "animation", 0);
	struct motion *motion;
	list_for_each_reverse (motion, &animator->motions) {
		const struct motion_plan *plan = &motion->plan;
		double moment = fmin(now, motion->start_ms + plan->duration_ms);
		if (motion->released || (motion->written_ms == moment && !all)) {
			continue;
		}
		double share = time_share(motion, now);
		motion->written_ms = moment;
		struct pose pose = pose_at(motion, now);
		bool was_offstage = motion->offstage;
		motion->offstage = is_offstage(plan, pose);
		if (was_offstage && motion->offstage && !all) {
			continue;
		}
		struct rect crop = write_pose(frame, plan, pose);
		if (plan->mix.side != MIX_NONE || plan->layer->mix.side == MIX_RESIZE) {
			transaction_set_mix(frame, plan->layer, mix_at(plan, share, crop));
		}
		if (share == 1 && plan->remove_at_end) {
			transaction_reparent(frame, plan->layer, NULL);
			destroy(animator, motion);
		}
	}
	transaction_commit(frame);
}

double animator_end_time(const struct animator *animator, const void *owner) {
	double end = -NEVER;
	const struct motion *motion;
	list_for_each (motion, &animator->motions) {
		if (!motion->released && (!owner || motion->plan.owner == owner)) {
			end = fmax(end, motion->start_ms + motion->plan.duration_ms);
		}
	}
	return end;
}

double animator_next_deadline(const struct animator *animator) {
	double next = NEVER;
	const struct motion *motion;
	list_for_each (motion, &animator->motions) {
		double end = motion->start_ms + motion->plan.duration_ms;
		if (!motion->released && end > animator->runtime->now_ms) {
			next = fmin(next, end);
		}
	}
	return next;
}

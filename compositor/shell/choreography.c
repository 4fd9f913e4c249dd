/* SPDX-License-Identifier: MIT */
#include "shell/choreography.h"

/* Where a layer is before it enters, or after it has left. Offsets are shares of its size. */
struct offstage {
	double x, y;
	double shrink;
	bool faded, in_icon, as_card;
	double fade_begin, fade_end;
};

struct script {
	double duration_ms;
	struct offstage enter, exit;
	bool openers_on_top;
	double dip;
	enum curve_type curve;
};
#define LIFT 22

static const struct curve gentle_curve = {CURVE_BEZIER, 0.3, 0, 0.3, 1};

static const struct script scripts[ANIMATION_KIND_COUNT] = {
	[ANIMATION_ACTIVITY_OPEN] = {450,
		.enter = {.x = 0.1, .faded = true, .fade_begin = 0.05, .fade_end = 0.3},
		.openers_on_top = true},
	[ANIMATION_ACTIVITY_CLOSE] = {450,
		.exit = {.x = 0.1, .faded = true, .fade_begin = 0.08, .fade_end = 0.3}},
	[ANIMATION_TASK_OPEN] = {500, .enter = {.y = 1.05, .as_card = true},
		.exit = {.shrink = 0.08, .as_card = true}, .openers_on_top = true},
	[ANIMATION_TASK_CLOSE] = {400,
		.exit = {.shrink = 0.2,
			.faded = true,
			.as_card = true,
			.fade_begin = 0.1,
			.fade_end = 0.55},
		.curve = CURVE_SPRING},
	[ANIMATION_TASK_SWITCH] = {500, .enter = {.x = 1}, .exit = {.x = -1},
		.openers_on_top = true, .dip = 0.06},
	/* A dialog comes down from above its size, so that its dim always covers the parent. */
	[ANIMATION_DIALOG_OPEN] = {260, .enter = {.shrink = -0.08, .faded = true, .fade_end = 0.5},
		.openers_on_top = true},
	[ANIMATION_DIALOG_CLOSE] = {200, .exit = {.shrink = -0.05, .faded = true, .fade_end = 0.7}},
	[ANIMATION_FROM_HOME] = {500, .enter = {.in_icon = true, .fade_end = 0.08},
		.openers_on_top = true},
	[ANIMATION_TO_HOME] = {450, .exit = {.in_icon = true, .fade_begin = 0.45, .fade_end = 0.8},
		.curve = CURVE_SPRING},
	[ANIMATION_CHANGE] = {336, .enter = {.faded = true, .fade_end = 0.15},
		.exit = {.faded = true, .fade_begin = 0.3, .fade_end = 0.9}},
	[ANIMATION_UNLOCK] = {400, .exit = {.y = -0.15, .faded = true, .fade_end = 0.6}},
	[ANIMATION_OCCLUDE] = {300, .exit = {.shrink = -0.1, .faded = true, .fade_end = 0.8}},
	[ANIMATION_UNOCCLUDE] = {300, .enter = {.shrink = -0.1, .faded = true, .fade_end = 0.8}},
};

#define CARD_RADIUS 28
#define CARD_SHADOW 32

static bool was_resized(const struct change *change) {
	return change->mode == TRANSIT_CHANGE &&
		(!box_equal(change->start_bounds, change->end_bounds) ||
			change->type == CONTAINER_DISPLAY);
}

static bool enters_or_exits(const struct change *change) {
	return change->mode != TRANSIT_CHANGE && change_is_independent(change) &&
		!(change->flags & CHANGE_IS_WALLPAPER);
}

static bool exists_anew_or_no_more(const struct change *change) {
	return change->mode == TRANSIT_OPEN || change->mode == TRANSIT_CLOSE;
}

/* What the transition is about: a task before an activity, and a birth or death before a move. */
static const struct change *find_subject(const struct transition_info *info) {
	const struct change *subject = NULL;
	int best_rank = 0;
	const struct change *change;
	list_for_each (change, &info->changes) {
		int rank = 1 + 4 * (change->type == CONTAINER_TASK) +
			2 * exists_anew_or_no_more(change) + !(change->flags & CHANGE_IS_HOME);
		if (enters_or_exits(change) && rank > best_rank) {
			subject = change;
			best_rank = rank;
		}
	}
	return subject;
}

static enum animation_kind choose_for_tasks(
	const struct transition_info *info, const struct change *subject) {
	bool opens = false;
	bool closes = false;
	const struct change *change;
	list_for_each (change, &info->changes) {
		if (enters_or_exits(change) && change->type == CONTAINER_TASK) {
			bool opening = transition_type_is_opening(change->mode);
			if (change->flags & CHANGE_IS_HOME) {
				return opening ? ANIMATION_TO_HOME : ANIMATION_FROM_HOME;
			}
			*(opening ? &opens : &closes) = true;
		}
	}
	/* It floats over what stays: a freeform or translucent task. */
	if (opens != closes) {
		return opens ? ANIMATION_DIALOG_OPEN : ANIMATION_DIALOG_CLOSE;
	}
	if (!exists_anew_or_no_more(subject)) {
		return ANIMATION_TASK_SWITCH;
	}
	return subject->mode == TRANSIT_OPEN ? ANIMATION_TASK_OPEN : ANIMATION_TASK_CLOSE;
}

bool choreography_choose(const struct transition_info *info, enum animation_kind *kind) {
	if (info->type == TRANSIT_SLEEP || (info->flags & TRANSIT_FLAG_INTERACTIVE)) {
		return false;
	}
	const struct change *change;
	list_for_each (change, &info->changes) {
		if ((change->flags & CHANGE_IS_KEYGUARD) && change->mode != TRANSIT_CHANGE) {
			bool unlocks = info->flags & TRANSIT_FLAG_KEYGUARD_GOING_AWAY;
			*kind = unlocks ? ANIMATION_UNLOCK : ANIMATION_OCCLUDE;
			*kind = transition_type_is_opening(change->mode) ? ANIMATION_UNOCCLUDE
									 : *kind;
			return true;
		}
	}
	list_for_each (change, &info->changes) {
		if (was_resized(change)) {
			*kind = ANIMATION_CHANGE;
			return true;
		}
	}
	const struct change *subject = find_subject(info);
	if (!subject || (subject->flags & CHANGE_NO_ANIMATION)) {
		return false;
	}
	bool opening = transition_type_is_opening(subject->mode);
	if (subject->type == CONTAINER_TASK) {
		*kind = choose_for_tasks(info, subject);
	} else if (subject->flags & CHANGE_TRANSLUCENT) {
		*kind = opening ? ANIMATION_DIALOG_OPEN : ANIMATION_DIALOG_CLOSE;
	} else {
		*kind = opening ? ANIMATION_ACTIVITY_OPEN : ANIMATION_ACTIVITY_CLOSE;
	}
	return true;
}

bool choreography_openers_on_top(enum animation_kind kind) {
	return scripts[kind].openers_on_top;
}

bool choreography_stays_in_place(enum animation_kind kind) {
	return kind >= ANIMATION_CHANGE;
}

struct pose choreography_icon_pose(struct box app, struct box icon) {
	if (box_empty(icon)) {
		return (struct pose){.rect = rect_scaled(rect_from_box(app), 0.35), .radius = 40};
	}
	return (struct pose){.rect = rect_from_box(icon), .radius = icon.width * 0.3};
}

static struct pose offstage_pose(const struct offstage *offstage, const struct change *change,
	struct rect onstage, bool mirrored) {
	if (offstage->in_icon) {
		return choreography_icon_pose(
			change->end_bounds, change->task ? change->task->icon : (struct box){0});
	}
	struct pose pose = {
		.rect = rect_scaled(onstage, 1 - offstage->shrink),
		.alpha = !offstage->faded,
		.radius = offstage->as_card ? CARD_RADIUS : 0,
		.shadow = offstage->as_card && !offstage->faded ? CARD_SHADOW : 0,
	};
	pose.rect.x += (mirrored ? -1 : 1) * offstage->x * change->end_bounds.width;
	pose.rect.y += offstage->y * change->end_bounds.height;
	return pose;
}

static bool has_resized_relative(const struct change *change) {
	for (const struct change *above = change->parent; above; above = above->parent) {
		if (was_resized(above)) {
			return true;
		}
	}
	return false;
}

static void use_shader(struct motion_plan *plan, struct mix mix) {
	plan->mix = mix;
	plan->curve = plan->curve.type == CURVE_DEFAULT ? gentle_curve : plan->curve;
}

/* A display that is turned only fades. One that has a new size settles as well. */
static void plan_display_resize(const struct change *change, struct motion_plan *plan) {
	struct box from = change->start_bounds;
	struct box to = change->end_bounds;
	bool turned = box_equal(from, to) || (from.width == to.height && from.height == to.width);
	plan->from.rect = rect_scaled(plan->to.rect, turned ? 1 : 1.04);
	plan->curve = plan->curve.type == CURVE_DEFAULT ? gentle_curve : plan->curve;
	plan->mix_end = 0.9;
}

/* The outermost thing that was resized glides from its old bounds, and its old look fades out. */
static bool plan_resize(const struct change *change, const struct animation_style *style,
	struct motion_plan *plan) {
	if (has_resized_relative(change)) {
		return false;
	}
	struct rect old = rect_from_box(change->start_bounds);
	plan->uncropped = change->type == CONTAINER_DISPLAY;
	plan->framed = change->type == CONTAINER_TASK && (change->flags & CHANGE_IS_FREEFORM);
	if (style->uses_shader) {
		use_shader(plan,
			(struct mix){MIX_RESIZE_BY_SHADER, ANIMATION_CHANGE,
				.old_x = old.x - plan->to.rect.x, .old_y = old.y - plan->to.rect.y,
				.old_scale = 1});
		return true;
	}
	plan->mix = (struct mix){.side = MIX_RESIZE};
	if (change->type == CONTAINER_DISPLAY) {
		plan_display_resize(change, plan);
		return true;
	}
	/* Of the two looks, the one that is less stretched shows for longer. */
	bool grows = plan->width * plan->height > old.width * old.height;
	plan->from.rect = old;
	plan->anchored = true;
	plan->old_width = old.width;
	plan->old_height = old.height;
	plan->mix_begin = grows ? 0 : 0.5;
	plan->mix_end = grows ? 0.5 : 0.97;
	return true;
}

static bool takes_part(enum animation_kind kind, const struct change *change) {
	if (kind > ANIMATION_CHANGE) {
		return change->flags & CHANGE_IS_KEYGUARD;
	}
	if (kind == ANIMATION_CHANGE) {
		/* The root of a split only holds the two tasks that really move. */
		return enters_or_exits(change) && !(change->task && !change->task->can_split) &&
			!(change->flags & CHANGE_IS_HOME);
	}
	return enters_or_exits(change);
}

bool choreography_plan(enum animation_kind kind, const struct animation_style *style,
	const struct change *change, bool mirrored, struct motion_plan *plan) {
	const struct script *script = &scripts[kind];
	struct pose onstage = {.rect = rect_from_box(change->end_bounds), .alpha = 1};
	*plan = (struct motion_plan){
		.layer = change->leash,
		.width = onstage.rect.width,
		.height = onstage.rect.height,
		.uncropped = (change->flags & CHANGE_IS_FREEFORM) ||
			(change->type != CONTAINER_TASK && change->type != CONTAINER_TASK_FRAGMENT),
		.from = onstage,
		.to = onstage,
		.duration_ms = style->has_duration ? style->duration_ms : script->duration_ms,
		.curve = style->curve,
	};
	if (kind == ANIMATION_CHANGE && was_resized(change)) {
		return plan_resize(change, style, plan);
	}
	bool entering = transition_type_is_opening(change->mode);
	if (kind == ANIMATION_CHANGE && !entering) {
		/* The other half of a split has its full size back, but leaves from where it was.
		 */
		plan->from.rect = plan->to.rect = rect_from_box(change->start_bounds);
		plan->anchored = true;
		plan->mix.side =
			box_equal(change->start_bounds, change->end_bounds) ? MIX_NONE : MIX_RESIZE;
		plan->old_width = change->start_bounds.width;
		plan->old_height = change->start_bounds.height;
		plan->mix_begin = 0.999;
		plan->mix_end = 1;
	}
	if (style->uses_shader) {
		bool wallpaper =
			(change->flags & CHANGE_IS_WALLPAPER) && change->mode != TRANSIT_CHANGE;
		use_shader(plan, (struct mix){.side = entering ? MIX_TO : MIX_FROM, .kind = kind});
		return takes_part(kind, change) || (wallpaper && kind < ANIMATION_CHANGE);
	}
	if (!takes_part(kind, change)) {
		return false;
	}
	const struct offstage *offstage = entering ? &script->enter : &script->exit;
	struct pose *far_end = entering ? &plan->from : &plan->to;
	*far_end = offstage_pose(offstage, change, far_end->rect, mirrored);
	if (plan->curve.type == CURVE_DEFAULT) {
		plan->curve.type = script->curve;
	}
	plan->lift = offstage->in_icon || offstage->as_card ? LIFT : 0;
	plan->fade_begin = offstage->fade_begin;
	plan->fade_end = offstage->fade_end;
	plan->dip = script->dip;
	/* What a resize covers or uncovers stays solid for as long as it can be seen. */
	if (kind == ANIMATION_CHANGE && !exists_anew_or_no_more(change)) {
		plan->fade_begin = entering ? 0 : 0.7;
		plan->fade_end = entering ? 0.1 : 1;
	}
	return true;
}

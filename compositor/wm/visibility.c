/* SPDX-License-Identifier: MIT */
#include "wm/visibility.h"

#include "wm/keyguard.h"
#include "wm/lifecycle.h"
#include "wm/surfaces.h"
#include "wm/task.h"
#include "wm/token.h"
#include "wm/transient_launch.h"
#include "wm/unknown_visibility.h"
#include "wm/window.h"
#include "wm/wm.h"

void visibility_commit(struct container *token, bool visible) {
	if (token->visible != visible) {
		token->visible = visible;
		token->wm->dirty = true;
		container_record(token, RECORD_VISIBLE, visible ? "visible" : "invisible");
	}
}

/* The transition that should carry this change, or NULL to commit it at once. */
static struct transition *carrier(struct container *token, bool visible) {
	struct wm *wm = token->wm;
	struct transition *collecting = wm->transitions.collecting;
	if (token->type == CONTAINER_TOKEN && token->priority != STRATUM_KEYGUARD) {
		return NULL;
	}
	if (wm->transitions.finishing) {
		/* The shell has hidden what was there, so what replaces it cannot wait. */
		return visible ? NULL : collecting;
	}
	if (collecting || token->type == CONTAINER_WALLPAPER) {
		return collecting;
	}
	return controller_request(wm, visible ? TRANSIT_TO_FRONT : TRANSIT_TO_BACK);
}

/* Collects first, then sets the request. */
static void visibility_request(struct container *token, bool visible) {
	if (token->visible_requested == visible) {
		return;
	}
	struct transition *transition = carrier(token, visible);
	if (transition) {
		transition_collect(transition, token);
	}
	container_set_visible_requested(token, visible);

	struct window *window;
	list_for_each (window, &token->children) {
		window->waking = visible;
	}
	if (visible && token->type == CONTAINER_ACTIVITY) {
		lifecycle_start((struct activity *)token);
	}
	if (!transition && visible) {
		visibility_commit(token, true);
		surfaces_show_at_once(token);
	}
}

struct pass {
	bool shows_wallpaper;
};

/* A task that was launched behind may be raised, or start another activity, before it has drawn. */
static bool has_come_into_sight(const struct task *root) {
	return root->base.visible_requested || root == display_top_task(display_of(&root->base));
}

static bool update_activity(struct activity *activity, bool covered, struct pass *pass) {
	struct wm *wm = activity->base.wm;
	bool running = top_running_activity(&activity->base) != NULL;
	if (activity->launch_behind && has_come_into_sight(root_task_of(&activity->base))) {
		activity->launch_behind = false;
	}
	bool visible = running && !covered && !activity->launch_behind &&
		(!wm->locked || activity->show_when_locked) &&
		!transient_launch_withholds(wm->transient_launch, activity);
	visibility_request(&activity->base, visible);
	if (activity->unknown_visibility == UNKNOWN_WAITING_VISIBILITY_UPDATE || !wm->locked) {
		unknown_visibility_forget(activity);
	}
	pass->shows_wallpaper |= visible && activity->show_wallpaper;
	return running && !activity->translucent && !activity->launch_behind;
}

/* Returns whether the container hides all that is behind its own bounds. */
static bool update_stack(struct container *container, bool covered, struct pass *pass) {
	if (container->type == CONTAINER_ACTIVITY) {
		return update_activity((struct activity *)container, covered, pass);
	}
	const struct transition *recents = container->wm->transient_launch;
	bool occludes = false;
	bool side_occludes[2] = {false, false};
	struct container *child;
	list_for_each_reverse (child, &container->children) {
		bool child_covered = covered || occludes;
		if (transient_launch_keeps_visible(recents, child)) {
			child_covered = false;
		}
		if (!update_stack(child, child_covered, pass)) {
			continue;
		}
		if (container_fills_parent(child)) {
			occludes = true;
		} else if (container->type == CONTAINER_TASK) {
			side_occludes[child->side] = true;
			occludes |= side_occludes[0] && side_occludes[1];
		}
	}
	return occludes;
}

static bool token_should_show(
	const struct display *display, struct container *token, struct pass *pass) {
	const struct wm *wm = token->wm;
	if (token->doomed || display->base.doomed) {
		return false;
	}
	switch (token->priority) {
	case STRATUM_WALLPAPER:
	case STRATUM_BOTTOM:
		return pass->shows_wallpaper;
	case STRATUM_INPUT_CONSUMER:
		return !wm->locked;
	case STRATUM_TOP:
		return !wm->locked && !display_top_activity(display)->fullscreen;
	case STRATUM_KEYGUARD:
		return wm->locked && !display->occluded;
	case STRATUM_OVER_KEYGUARD:
		return true;
	default:
		return !wm->locked;
	}
}

void visibility_update(struct wm *wm) {
	struct display *display;
	list_for_each (display, &wm->root->children) {
		keyguard_update_occlusion(display);
		struct pass pass = {0};
		update_stack(display->area,
			display->base.doomed || (wm->locked && !display->occluded), &pass);
		struct container *token;
		list_for_each (token, &display->base.children) {
			if (token != display->area) {
				visibility_request(token, token_should_show(display, token, &pass));
			}
		}
	}
}

static void validate(struct container *container) {
	if (container_is_token(container)) {
		if (!container->visible_requested && container->records == 0) {
			visibility_commit(container, false);
		}
		return;
	}
	struct container *child;
	list_for_each (child, &container->children) {
		validate(child);
	}
}

void visibility_validate(struct wm *wm) {
	validate(wm->root);
}

/* SPDX-License-Identifier: MIT */
/* Finds the steps that can never work, before anything is played. */
#include <string.h>

#include "clients/scenario/scenario.h"
#include "common/alloc.h"
#include "common/spelling.h"

#define ACTIVITY_FLAGS (FLAG_NO_DISPLAY | FLAG_NO_ANIMATION | FLAG_LAUNCH_BEHIND | FLAG_SILENT)

struct story {
	const char *names[SCENARIO_MAX_WINDOWS + 2];
	const struct step *origins[SCENARIO_MAX_WINDOWS + 2]; /* NULL for home and lock */
	size_t count;
	bool has_locker, finger_down;
	int added_outputs;
};

static bool is(const char *word, const char *expected) {
	return strcmp(word, expected) == 0;
}

static size_t find(const struct story *story, const char *name) {
	size_t index = 0;
	while (index < story->count && !is(story->names[index], name)) {
		index++;
	}
	return index;
}

static char *check_flags(const struct step *step) {
	uint32_t flags = step->flags;
	if (step->verb == STEP_LAUNCH && (flags & ~FLAG_OVER_LOCK)) {
		return xstrdup("launch takes only over-lock; the other flags go with open");
	}
	if (step->verb == STEP_OPEN && (flags & (FLAG_NEW_TASK | FLAG_NEW_FRAGMENT))) {
		return xstrdup("open always makes a new task");
	}
	if (step->verb == STEP_START && (flags & (FLAG_PLAIN | FLAG_OVER_LOCK))) {
		return xstrdup("plain and over-lock go with open, not with start");
	}
	if ((flags & FLAG_NEW_TASK) && (flags & FLAG_NEW_FRAGMENT)) {
		return xstrdup("new-task and new-fragment exclude each other");
	}
	if ((flags & FLAG_PLAIN) && (flags & (ACTIVITY_FLAGS | FLAG_TRANSLUCENT))) {
		return xstrdup("a plain window can only be late or over-lock");
	}
	if ((flags & FLAG_NO_DISPLAY) && (flags & (FLAG_TRANSLUCENT | FLAG_LAUNCH_BEHIND))) {
		return xstrdup("no-display excludes translucent and launch-behind");
	}
	if (step->verb == STEP_START && (flags & FLAG_LAUNCH_BEHIND) && !(flags & FLAG_NEW_TASK)) {
		return xstrdup("launch-behind needs new-task");
	}
	return NULL;
}

static char *introduce(struct story *story, const struct step *step) {
	size_t index = find(story, step->name);
	const struct step *origin = index < story->count ? story->origins[index] : NULL;
	bool follows_launch = step->verb == STEP_OPEN && origin && origin->verb == STEP_LAUNCH;
	if (follows_launch && (step->flags & FLAG_OVER_LOCK)) {
		return xasprintf("'%s' was launched already, so over-lock goes there", step->name);
	}
	if ((index < story->count && !follows_launch) || is(step->name, NOBODY_NAME)) {
		return xasprintf("the name '%s' is taken", step->name);
	}
	if (index == LENGTH(story->names)) {
		return xasprintf("a scenario has at most %d windows", SCENARIO_MAX_WINDOWS);
	}
	story->count += !follows_launch;
	story->names[index] = step->name;
	story->origins[index] = step;
	return check_flags(step);
}

static char *check_reference(const struct story *story, const struct step *step, const char *name) {
	enum verb verb = step->verb;
	size_t index = find(story, name);
	if (verb == EXPECT_FOCUS && is(name, NOBODY_NAME)) {
		return NULL;
	}
	if (index == story->count) {
		const char *nearest = spelling_nearest(name, story->names, story->count);
		return nearest ? xasprintf("there is no window '%s' yet; did you mean '%s'?", name,
					 nearest)
			       : xasprintf("there is no window '%s' yet", name);
	}
	const struct step *origin = story->origins[index];
	if (origin && origin->verb == STEP_LAUNCH && verb != STEP_KILL) {
		return xasprintf("'%s' has no window until it is opened", name);
	}
	bool for_locker = verb == STEP_KILL || verb == STEP_DRAWS || verb == STEP_DRAW;
	if (is(name, LOCK_NAME) && for_locker && !story->has_locker) {
		return xstrdup("there is no locker now");
	}
	if (is(name, LOCK_NAME) && !for_locker && (step_is_action(step) || verb >= EXPECT_STATE)) {
		return xstrdup("the lock screen is no activity");
	}
	bool plain = origin && (origin->verb == STEP_DIALOG || (origin->flags & FLAG_PLAIN));
	if (plain && (verb == STEP_START || verb == STEP_HANDLE_BACK)) {
		return xasprintf("'%s' is not an explicit activity", name);
	}
	if (origin && (origin->flags & FLAG_NO_DISPLAY) && verb == STEP_DIALOG) {
		return xasprintf("'%s' has no window to be a parent", name);
	}
	return NULL;
}

static char *follow_finger(struct story *story, const struct step *step) {
	bool presses = step->verb == STEP_OVERVIEW || step->verb == STEP_TAP ||
		(step->verb == STEP_SWIPE && step->choice == SWIPE_BEGIN);
	if (presses == story->finger_down) {
		return xstrdup(presses ? "the finger is still down from 'swipe begin'"
				       : "this needs 'swipe begin' first");
	}
	story->finger_down = step->verb == STEP_SWIPE && step->choice != SWIPE_CANCEL;
	return NULL;
}

static char *follow_lock(struct story *story, bool locks) {
	if (locks == story->has_locker) {
		return xstrdup(locks ? "the screen is locked already" : "there is no locker now");
	}
	story->has_locker = locks;
	return NULL;
}

static char *follow(struct story *story, const struct step *step) {
	char *cause = NULL;
	switch (step->verb) {
	case STEP_START:
	case STEP_DIALOG:
		cause = check_reference(story, step, step->other);
		return cause ? cause : introduce(story, step);
	case STEP_OPEN:
	case STEP_LAUNCH:
		return introduce(story, step);
	case STEP_LOCK:
	case STEP_UNLOCK:
		return follow_lock(story, step->verb == STEP_LOCK);
	case STEP_KILL:
		return is(step->name, LOCK_NAME) ? follow_lock(story, false)
						 : check_reference(story, step, step->name);
	case STEP_SWIPE:
	case STEP_SWIPE_RELEASE:
	case STEP_OVERVIEW:
	case STEP_TAP:
		return follow_finger(story, step);
	case STEP_OUTPUT_ADD:
		return ++story->added_outputs > SCENARIO_MAX_ADDED_OUTPUTS
			? xasprintf(
				  "a scenario adds at most %d outputs", SCENARIO_MAX_ADDED_OUTPUTS)
			: NULL;
	case STEP_OUTPUT_REMOVE:
		return --story->added_outputs < 0 ? xstrdup("this needs 'output add' first") : NULL;
	default:
		return step->name[0] ? check_reference(story, step, step->name) : NULL;
	}
}

char *scenario_check(const struct scenario *scenario, const struct step **culprit) {
	struct story story = {.names = {HOME_NAME, LOCK_NAME}, .count = 2};
	for (size_t i = 0; i < scenario->count; i++) {
		char *cause = follow(&story, &scenario->steps[i]);
		if (cause) {
			*culprit = &scenario->steps[i];
			return cause;
		}
	}
	return NULL;
}

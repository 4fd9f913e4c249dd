/* SPDX-License-Identifier: MIT */
/* An id counts as a place in the tree, an order as a rank, and a deadline as the time left. */
#include "clients/explore/fingerprint.h"

#include <string.h>

#include "clients/scenario/puppet.h"
#include "wm/task.h"
#include "wm/transition.h"

#define ADD(digest, ...) \
	add_all(digest, (const double[]){__VA_ARGS__}, LENGTH(((const double[]){__VA_ARGS__})))

struct digest {
	const struct core *core;
	struct list containers; /* parents first */
	uint64_t value;
};

static void add_all(struct digest *digest, const double *numbers, size_t count) {
	for (size_t i = 0; i < count; i++) {
		uint64_t bits;
		memcpy(&bits, &numbers[i], sizeof(bits));
		digest->value = (digest->value ^ bits ^ (bits >> 32)) * 0x9e3779b97f4a7c15U + 1;
		digest->value ^= digest->value >> 29;
	}
}

static double left(const struct digest *digest, double deadline_ms) {
	return fmax(0, deadline_ms - digest->core->runtime.now_ms);
}

static double place_of(const struct digest *digest, uint32_t id) {
	const struct container *container;
	list_for_each (container, &digest->containers) {
		if (container->id == id) {
			return (double)container_index;
		}
	}
	return -1;
}

static double place_of_pointer(const struct digest *digest, const void *container) {
	return container ? (double)list_index(&digest->containers, container) : -1;
}

static double place_of_layer(const struct digest *digest, const struct layer *layer) {
	if (!layer) {
		return -1;
	}
	return layer->container ? place_of(digest, layer->container) : -2.0 - layer->kind;
}

static double place_of_transition(const struct digest *digest, uint32_t id) {
	const struct transition_controller *controller = &digest->core->wm->transitions;
	return (double)list_index(&controller->all, controller_find(controller, id));
}

static void gather(struct digest *digest, struct container *container) {
	list_append(&digest->containers, container);
	struct container *child;
	list_for_each (child, &container->children) {
		gather(digest, child);
	}
}

static void add_box(struct digest *digest, struct box box) {
	ADD(digest, box.x, box.y, box.width, box.height);
}

static void add_task(struct digest *digest, const struct task *task) {
	int higher = 0;
	int more_recent = 0;
	const struct task *other;
	list_for_each (other, &digest->containers) {
		if (other->base.type == CONTAINER_TASK) {
			higher += other->base.order > task->base.order;
			more_recent += other->last_active > task->last_active;
		}
	}
	ADD(digest, higher, more_recent, task->home, task->split_ratio, task->freeform_sized,
		left(digest, task->close_requested_ms + CLOSE_QUESTION_MS));
	add_box(digest, task->freeform_bounds);
}

static void add_container(struct digest *digest, const struct container *container) {
	ADD(digest, container->type, container->children.count, container->priority,
		container->windowing_mode, container->side, container->visible_requested,
		container->visible, container->last_shown, container->surface_stale,
		container->doomed);
	add_box(digest, container->bounds);
	if (container->type == CONTAINER_TASK) {
		add_task(digest, (const struct task *)container);
	} else if (container->type == CONTAINER_ACTIVITY) {
		const struct activity *activity = (const struct activity *)container;
		ADD(digest, activity->state, activity->finishing, activity->resume_finished,
			activity->unknown_visibility, activity->relayout_remembered,
			activity->translucent, activity->dialog, activity->no_display,
			activity->launch_behind, activity->show_when_locked,
			activity->no_animation);
	} else if (container->type == CONTAINER_WINDOW) {
		const struct window *window = (const struct window *)container;
		ADD(digest, window->draw_state, window->has_picture, window->redraw_pending,
			window->content_width, window->content_height, window->config.width,
			window->config.height, left(digest, window->redraw_deadline),
			place_of_transition(digest, window->frozen_by));
	} else if (container->type == CONTAINER_DISPLAY) {
		const struct display *display = (const struct display *)container;
		bool in_use = container->records > 0;
		ADD(digest, display->occluded,
			place_of(digest, in_use * display->reported_top_root),
			place_of(digest, in_use * display->reported_top_leaf));
	}
}

static void add_layer(struct digest *digest, const struct layer *layer) {
	ADD(digest, place_of_layer(digest, layer), layer->children.count, layer->shown,
		layer->frozen, layer->x, layer->y, layer->scale, layer->alpha);
	const struct layer *child;
	list_for_each (child, &layer->children) {
		add_layer(digest, child);
	}
}

static void add_transition(struct digest *digest, const struct transition *transition) {
	const struct transient *transient = &transition->transient;
	ADD(digest, transition->type, transition->flags, transition->state, transition->track,
		left(digest, transition->deadline), transition->all_ready, transition->defer_depth,
		transition == transition->wm->transitions.collecting, transition->changes.count,
		transient->hidden_tasks.count, transient->handing_over,
		transient->handing_over && transient->decided_order == transition->wm->top_order,
		transient->launcher && transient->launcher->base.order == transient->launch_order);
	const struct change_info *change;
	list_for_each (change, &transition->changes) {
		ADD(digest, place_of_pointer(digest, change->container), change->visible_requested,
			change->participant, change->existence_changed, change->moved_to_top,
			change->visible_at_end, change->is_target,
			place_of(digest, change->parent));
		add_box(digest, change->bounds);
	}
}

static void add_transaction(struct digest *digest, const struct transaction *transaction) {
	for (size_t i = 0; transaction && i < transaction->count; i++) {
		const struct layer_write *write = &transaction->writes[i];
		if (write->property == PROPERTY_SHOWN || write->property == PROPERTY_PARENT) {
			ADD(digest, place_of_layer(digest, write->layer), write->property,
				write->property == PROPERTY_SHOWN
					? write->flag
					: place_of_layer(digest, write->parent));
		}
	}
}

static void add_playbacks(struct digest *digest, const struct list *playbacks);

static void add_playback(struct digest *digest, const struct playback *playback) {
	ADD(digest, place_of_transition(digest, playback->info->id), playback->offered,
		left(digest, playback->finish_ms));
	add_transaction(digest, playback->start_transaction);
	add_transaction(digest, playback->finish_transaction);
	add_playbacks(digest, &playback->merged);
}

static void add_playbacks(struct digest *digest, const struct list *playbacks) {
	ADD(digest, playbacks->count);
	const struct playback *playback;
	list_for_each (playback, playbacks) {
		add_playback(digest, playback);
	}
}

static void add_shell(struct digest *digest, const struct shell *shell) {
	ADD(digest, left(digest, animator_next_deadline(&shell->animator)),
		left(digest, animator_end_time(&shell->animator, NULL)));
	add_playbacks(digest, &shell->ready_during_sync);
	const struct track *track;
	list_for_each (track, &shell->tracks) {
		if (track->active) {
			ADD(digest, track_index, left(digest, track->force_ms));
			add_playback(digest, track->active);
			add_playbacks(digest, &track->ready);
		}
	}
}

static void add_messages(struct digest *digest, const struct list *messages) {
	ADD(digest, messages->count);
	const struct message *message;
	list_for_each (message, messages) {
		ADD(digest, message->type, place_of_transition(digest, message->transition),
			place_of(digest, message->container), message->enabled,
			message->edits.restore_transient_order, message->edits.home_to_front,
			place_of(digest, message->edits.task_to_front), message->edits.split);
		add_transaction(digest, message->start_transaction);
	}
}

static void add_recents(struct digest *digest, const struct recents *recents) {
	ADD(digest, recents->phase, recents->wish, recents->launcher != NULL, recents->scroll,
		recents->order_changed, recents->lift, recents->slide, recents->held,
		recents->split, recents->awaits_launcher, left(digest, recents->hold_ms),
		left(digest, recents->watchdog_ms), place_of(digest, recents->display));
	const struct card *card;
	list_for_each (card, &recents->cards) {
		ADD(digest, place_of(digest, card->task->id), card->live != NULL, card->pausing,
			card == recents->appeared, card == recents->destination);
	}
}

static void add_clients(struct digest *digest, const struct simulator *simulator) {
	ADD(digest, simulator->last_word_held, left(digest, simulator->prompt_by_ms),
		simulator->owes_last_word && simulator->core->recents.awaits_launcher);
	const struct puppet *puppet;
	list_for_each (puppet, &simulator->puppets) {
		if (!puppet->closed) {
			ADD(digest, puppet->kind, puppet->flags & FLAG_OVER_LOCK,
				place_of_pointer(digest, puppet->activity),
				place_of_pointer(
					digest, puppet_find(simulator, puppet->process)->activity),
				puppet->draws_held, puppet->acks_held, puppet->owes_draw,
				puppet->owes_redraw, puppet->owes_ack);
		}
	}
}

uint64_t fingerprint(const struct world *world) {
	const struct core *core = world->simulator->core;
	const struct wm *wm = core->wm;
	struct digest digest = {.core = core};
	gather(&digest, wm->root);
	ADD(&digest, wm->locked, place_of_transition(&digest, wm->locking_transition),
		place_of_pointer(&digest, wm->focused_display), left(&digest, wm->pause_deadline),
		place_of_layer(&digest, wm->focus.requested),
		wm->transitions.all.count ? wm->transitions.track_count : 0, core->messages_held,
		core->gestures.state, core->keys.waiting.count > 0,
		left(&digest, key_dispatcher_next_deadline(&core->keys)), world->player.finger_down,
		world->player.finger_resting);
	const struct container *container;
	list_for_each (container, &digest.containers) {
		add_container(&digest, container);
	}
	const struct transition *transition;
	list_for_each (transition, &wm->transitions.all) {
		add_transition(&digest, transition);
	}
	add_layer(&digest, wm->root->layer);
	add_shell(&digest, &core->shell);
	add_messages(&digest, &core->mailboxes.to_shell);
	add_messages(&digest, &core->mailboxes.to_wm);
	add_recents(&digest, &core->recents);
	add_clients(&digest, world->simulator);
	list_finish(&digest.containers);
	return digest.value;
}

/* SPDX-License-Identifier: MIT */
#include "inspect/trace.h"

#include <stdlib.h>
#include <string.h>

#include "common/json_fields.h"
#include "common/text.h"
#include "inspect/describe.h"

enum {
	PROCESS_TRANSITIONS = 1,
	PROCESS_ACTIVITIES,
	PROCESS_SYSTEM
};
enum {
	ROW_FOCUS = 1,
	ROW_EVENTS
};
/* Slices on one row must not overlap, so a track has as many lanes as it needs. */
#define LANES_PER_TRACK 256

struct row {
	int process, thread;
};

/* The lane that a transition was given, and when it leaves it. */
struct lane {
	uint32_t transition;
	struct row row;
	double end_ms;
};

struct trace {
	const struct history *history;
	double now_ms;
	json_object *events;
	json_object *named_rows;
	struct list lanes;
};

static json_object *add_event(
	struct trace *trace, const char *phase, const char *name, struct row row, double time_ms) {
	json_object *event = json_object_new_object();
	json_put_string(event, "ph", phase);
	json_put_string(event, "name", name);
	json_put_string(event, "cat", "segue");
	json_put_int(event, "pid", row.process);
	json_put_int(event, "tid", row.thread);
	json_put_int(event, "ts", llround(time_ms * 1000));
	json_object_array_add(trace->events, event);
	return event;
}

static void add_slice(
	struct trace *trace, const char *name, struct row row, double from_ms, double to_ms) {
	json_put_int(add_event(trace, "X", name, row, from_ms), "dur",
		llround(to_ms * 1000) - llround(from_ms * 1000));
}

static void name_row(struct trace *trace, const char *kind, struct row row, const char *name) {
	char *key = xasprintf("%d %d", row.process, row.thread);
	if (!json_get(trace->named_rows, key)) {
		json_put_bool(trace->named_rows, key, true);
		json_put_string(
			json_put_object(add_event(trace, "M", kind, row, 0), "args"), "name", name);
	}
	free(key);
}

/* The time of the next record that continues this one's story, or now. */
static double next_time(const struct trace *trace, size_t index) {
	const struct record *record = history_at(trace->history, index);
	while (++index < history_count(trace->history)) {
		const struct record *next = history_at(trace->history, index);
		bool same_subject = record->kind == RECORD_TRANSITION
			? next->transition == record->transition
			: next->container == record->container;
		if (next->kind == record->kind && (same_subject || record->kind == RECORD_FOCUS)) {
			return next->time_ms;
		}
	}
	return trace->now_ms;
}

static bool is_final(const char *state) {
	return strcmp(state, "finished") == 0 || strcmp(state, "aborted") == 0 ||
		strcmp(state, "destroyed") == 0;
}

static bool is_taken(const struct trace *trace, int thread, double time_ms) {
	const struct lane *lane;
	list_for_each_reverse (lane, &trace->lanes) {
		if (lane->row.thread == thread) {
			return lane->end_ms > time_ms;
		}
	}
	return false;
}

static struct row row_of_transition(struct trace *trace, size_t index) {
	const struct record *record = history_at(trace->history, index);
	struct lane *lane;
	list_for_each_reverse (lane, &trace->lanes) {
		if (lane->transition == record->transition) {
			return lane->row;
		}
	}
	lane = xzalloc(sizeof(*lane));
	*lane = (struct lane){.transition = record->transition, .end_ms = trace->now_ms};
	int track = 0;
	for (size_t i = index; i < history_count(trace->history); i++) {
		const struct record *later = history_at(trace->history, i);
		if (later->kind == RECORD_TRANSITION && later->transition == record->transition) {
			track = later->track > 0 ? later->track : track;
			lane->end_ms = is_final(later->state) ? later->time_ms : lane->end_ms;
		}
	}
	int overlap = 0;
	while (is_taken(trace, 1 + track * LANES_PER_TRACK + overlap, record->time_ms)) {
		overlap++;
	}
	lane->row = (struct row){PROCESS_TRANSITIONS, 1 + track * LANES_PER_TRACK + overlap};
	list_append(&trace->lanes, lane);
	char *name = overlap ? xasprintf("track %d, overlap %d", track, overlap)
			     : xasprintf("track %d", track);
	name_row(trace, "thread_name", lane->row, name);
	free(name);
	return lane->row;
}

static void add_transaction(struct trace *trace, size_t index) {
	const struct record *record = history_at(trace->history, index);
	struct row row = row_of_transition(trace, index);
	for (int applied = 0; applied <= 1; applied++) {
		double time_ms = applied ? record->time_ms : record->built_ms;
		char *name =
			xasprintf("%s %s transaction", applied ? "apply" : "build", record->state);
		add_slice(trace, name, row, time_ms, time_ms);
		free(name);
		json_object *flow =
			add_event(trace, applied ? "f" : "s", "transaction", row, time_ms);
		json_put_int(flow, "id", (int64_t)index + 1);
		json_put_string(flow, "bp", "e");
	}
}

static bool is_about(const struct record *record, const char *container_type) {
	return record->container && strcmp(record->container_type, container_type) == 0;
}

static void add_record(struct trace *trace, size_t index) {
	const struct record *record = history_at(trace->history, index);
	struct phrase text = describe_record(record);
	struct row row = {PROCESS_SYSTEM, ROW_EVENTS};
	if (record->kind == RECORD_FOCUS) {
		add_slice(trace, record->container ? record->label : "no focus",
			(struct row){PROCESS_SYSTEM, ROW_FOCUS}, record->time_ms,
			next_time(trace, index));
		return;
	}
	if (record->kind == RECORD_TRANSACTION) {
		add_transaction(trace, index);
		return;
	}
	if (record->kind == RECORD_TRANSITION || record->kind == RECORD_TARGET) {
		row = row_of_transition(trace, index);
	} else if (is_about(record, "activity") && record->label[0]) {
		row = (struct row){PROCESS_ACTIVITIES, (int)record->container};
		char *name = xasprintf("activity %u %s", record->container, record->label);
		name_row(trace, "thread_name", row, name);
		free(name);
	}
	bool lasts = record->kind == RECORD_TRANSITION ||
		(record->kind == RECORD_LIFECYCLE && record->label[0]);
	if (lasts && !is_final(record->state)) {
		add_slice(trace, record->kind == RECORD_LIFECYCLE ? record->state : text.text, row,
			record->time_ms, next_time(trace, index));
	} else {
		json_put_string(add_event(trace, "i", text.text, row, record->time_ms), "s", "t");
	}
}

json_object *trace_json(const struct runtime *runtime) {
	json_object *root = json_object_new_object();
	json_put_string(root, "displayTimeUnit", "ms");
	struct trace trace = {
		.history = &runtime->history,
		.now_ms = runtime->now_ms,
		.events = json_put_array(root, "traceEvents"),
		.named_rows = json_object_new_object(),
	};
	name_row(&trace, "process_name", (struct row){PROCESS_TRANSITIONS, 0}, "Transitions");
	name_row(&trace, "process_name", (struct row){PROCESS_ACTIVITIES, 0}, "Activities");
	name_row(&trace, "process_name", (struct row){PROCESS_SYSTEM, 0}, "System");
	name_row(&trace, "thread_name", (struct row){PROCESS_SYSTEM, ROW_FOCUS}, "keyboard focus");
	name_row(&trace, "thread_name", (struct row){PROCESS_SYSTEM, ROW_EVENTS}, "other events");
	for (size_t i = 0; i < history_count(trace.history); i++) {
		add_record(&trace, i);
	}
	struct lane *lane;
	list_for_each (lane, &trace.lanes) {
		free(lane);
	}
	list_finish(&trace.lanes);
	json_object_put(trace.named_rows);
	return root;
}

static bool is_detail(const struct record *record) {
	if (record->kind == RECORD_FOCUS || record->kind == RECORD_TARGET) {
		return false;
	}
	bool follows_children =
		record->kind == RECORD_VISIBLE_REQUESTED && !is_about(record, "activity");
	return follows_children || record->kind == RECORD_CONTAINER ||
		record->kind == RECORD_FOCUS_REQUEST || is_about(record, "task_fragment") ||
		(is_about(record, "window") &&
			!(record->kind == RECORD_DRAW_STATE &&
				strcmp(record->state, "has_drawn") == 0));
}

char *trace_timeline(const struct runtime *runtime, bool all) {
	struct text text = {0};
	for (size_t i = 0; i < history_count(&runtime->history); i++) {
		const struct record *record = history_at(&runtime->history, i);
		if (all || !is_detail(record)) {
			bool leads = record->kind == RECORD_TRANSITION ||
				record->kind >= RECORD_KEYGUARD;
			text_append(&text, "%9.0f ms  %s%s\n", record->time_ms, leads ? "" : "  ",
				describe_record(record).text);
		}
	}
	return text_take(&text);
}

/* SPDX-License-Identifier: MIT */
/* The commands that only look. */
#include <stdlib.h>
#include <string.h>

#include "common/json_fields.h"
#include "control/commands.h"
#include "inspect/dump.h"
#include "inspect/trace.h"
#include "inspect/why.h"
#include "output/outputs.h"
#include "render/render.h"
#include "render/scene.h"
#include "server/limits.h"
#include "server/monitor.h"
#include "wayland/surfaces.h"

void command_dump(struct call *call) {
	if (call_has_flag(call, "--json")) {
		json_object *dump = dump_json(call->server->core);
		json_put(dump, "outputs", outputs_json(call->server));
		call_succeed(call, dump);
	} else if (call->count == 0) {
		call_succeed_with_text(call, dump_text(call->server->core));
	} else {
		call_fail_usage(call);
	}
}

void command_why(struct call *call) {
	const struct container *subject =
		call->count ? call_find_app(call, call->arguments[0]) : NULL;
	if (subject || call->count == 0) {
		call_succeed_with_text(call, why_explain(call->server->core, subject));
	}
}

/* The caller writes the file, so that the compositor never waits for a disk. */
void command_trace(struct call *call) {
	call_succeed(call, trace_json(&call->server->core->runtime));
}

void command_timeline(struct call *call) {
	if (call->count == 0 || call_has_flag(call, "--all")) {
		call_succeed_with_text(
			call, trace_timeline(&call->server->core->runtime, call->count > 0));
	} else {
		call_fail_usage(call);
	}
}

void command_history(struct call *call) {
	const struct history *history = &call->server->core->runtime.history;
	double since = 0;
	if (call->count && !request_parse_number(call->arguments[0], 0, 1e18, &since)) {
		call_fail_usage(call);
		return;
	}
	json_object *result = json_object_new_object();
	json_put_int(result, "next", (int64_t)history->total);
	json_object *events = json_put_array(result, "events");
	uint64_t oldest = history->total - history_count(history);
	for (uint64_t number = (uint64_t)fmax(since, (double)oldest); number < history->total;
		number++) {
		json_object_array_add(
			events, dump_record_json(history_at(history, number - oldest), NULL));
	}
	call_succeed(call, result);
}

void command_check(struct call *call) {
	struct breach breach = monitor_check(call->server->monitor);
	json_object *result = json_object_new_object();
	json_put_string(result, "promise", breach.promise);
	json_put_string(result, "detail", breach.detail);
	json_put_int(result, "anr_count", (int64_t)call->server->core->keys.anr_count);
	json_put_int(result, "broken_count", (int64_t)call->server->monitor->broken_count);
	free(breach.detail);
	call_succeed(call, result);
}

static int compare_times(const void *a, const void *b) {
	return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

static void put_percentiles(json_object *object, const float *samples, uint64_t frames) {
	static const struct {
		const char *name;
		double share;
	} percentiles[] = {{"p50", 0.5}, {"p90", 0.9}, {"p99", 0.99}, {"max", 1}};
	size_t count = frames < FRAME_SAMPLES ? frames : FRAME_SAMPLES;
	float sorted[FRAME_SAMPLES];
	memcpy(sorted, samples, sizeof(sorted));
	qsort(sorted, count, sizeof(float), compare_times);
	for (size_t i = 0; i < LENGTH(percentiles); i++) {
		json_put_number(object, percentiles[i].name,
			count ? sorted[(size_t)ceil(percentiles[i].share * (double)count) - 1] : 0);
	}
}

static json_object *stats_json(const struct server *server) {
	const struct frame_stats *stats = &server->render->stats;
	size_t scene_nodes = 0;
	const struct output *output;
	list_for_each (output, &server->outputs->all) {
		scene_nodes += scene_node_count(output->scene);
	}
	json_object *object = json_object_new_object();
	json_put_int(object, "frames", (int64_t)stats->frames);
	json_put_int(object, "painted_frames", (int64_t)stats->painted_frames);
	json_put_int(object, "scanned_out_frames", (int64_t)stats->scanned_out_frames);
	json_put_int(object, "failed_frames", (int64_t)stats->failed_frames);
	put_percentiles(json_put_object(object, "frame_time_ms"), stats->times_ms, stats->frames);
	put_percentiles(json_put_object(object, "frame_cpu_ms"), stats->cpu_ms, stats->frames);
	json_put_int(object, "layers", (int64_t)server->core->runtime.layer_count);
	json_put_int(object, "scene_nodes", (int64_t)scene_nodes);
	json_put_int(object, "surfaces", (int64_t)surfaces_count(server->surfaces));
	json_put_int(object, "snapshot_bytes", (int64_t)server->render->picture_bytes);
	json_put_int(object, "snapshot_cap_bytes", MAX_PICTURE_BYTES);
	json_put_int(object, "heap_bytes", (int64_t)heap_bytes_in_use());
	return object;
}

static void append_fields(struct text *text, json_object *object, const char *prefix) {
	json_object_object_foreach (object, key, value) {
		char *name = xasprintf("%s%s", prefix, key);
		if (json_object_is_type(value, json_type_object)) {
			char *inner = xasprintf("%s ", name);
			append_fields(text, value, inner);
			free(inner);
		} else {
			text_append(text, "%-22s %s\n", name, json_line(value));
		}
		free(name);
	}
}

void command_stats(struct call *call) {
	if (call_has_flag(call, "--json")) {
		call_succeed(call, stats_json(call->server));
	} else if (call_has_flag(call, "--reset")) {
		memset(&call->server->render->stats, 0, sizeof(struct frame_stats));
		call_succeed(call, NULL);
	} else if (call->count == 0) {
		json_object *stats = stats_json(call->server);
		struct text text = {0};
		append_fields(&text, stats, "");
		json_object_put(stats);
		call_succeed_with_text(call, text_take(&text));
	} else {
		call_fail_usage(call);
	}
}

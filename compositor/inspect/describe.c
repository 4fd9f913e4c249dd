/* SPDX-License-Identifier: MIT */
#include "inspect/describe.h"

#include <stdarg.h>
#include <stdio.h>

static PRINTF_LIKE(1, 2) struct phrase phrase(const char *format, ...) {
	struct phrase result;
	va_list arguments;
	va_start(arguments, format);
	vsnprintf(result.text, sizeof(result.text), format, arguments);
	va_end(arguments);
	return result;
}

static struct phrase name(const char *type, uint32_t id, const char *label) {
	if (id == 0) {
		return phrase("%s", type ? type : "nobody");
	}
	return label[0] ? phrase("%s %u \"%s\"", type, id, label) : phrase("%s %u", type, id);
}

struct phrase describe_layer(const struct layer *layer) {
	return name(layer->role, layer->container, layer->label);
}

struct phrase describe_container(const struct container *container) {
	return describe_layer(container->layer);
}

struct phrase describe_writer(const struct writer *writer) {
	return writer->transition ? phrase("transition %u %s", writer->transition, writer->phase)
				  : phrase("%s", writer->phase);
}

static struct phrase describe_phase(const struct record *record) {
	struct phrase track =
		record->track >= 0 ? phrase(" on track %d", record->track) : phrase("%s", "");
	return phrase("transition %u (%s) %s%s", record->transition,
		record->recents ? "recents" : record->detail, record->state, track.text);
}

struct phrase describe_record(const struct record *record) {
	struct phrase subject = name(record->container_type, record->container, record->label);
	struct writer writer = {.phase = record->detail, .transition = record->transition};
	switch (record->kind) {
	case RECORD_VISIBLE_REQUESTED:
		return record->transition ? phrase("%s requested %s, in transition %u",
						    subject.text, record->state, record->transition)
					  : phrase("%s requested %s", subject.text, record->state);
	case RECORD_VISIBLE:
		return phrase("%s committed %s", subject.text, record->state);
	case RECORD_UNKNOWN_VISIBILITY:
		return phrase("%s visibility %s", subject.text, record->state);
	case RECORD_TRANSITION:
		return describe_phase(record);
	case RECORD_TARGET:
		return phrase("transition %u reports %s %s", record->transition, subject.text,
			record->state);
	case RECORD_TRANSACTION:
		return phrase("transition %u %s transaction applied, built at %.0f ms",
			record->transition, record->state, record->built_ms);
	case RECORD_LAYER:
		return phrase("layer of %s %s by %s", subject.text, record->state,
			describe_writer(&writer).text);
	case RECORD_FOCUS_REQUEST:
		return phrase("focus requested for %s", subject.text);
	case RECORD_FOCUS:
		return phrase("focus given to %s", subject.text);
	case RECORD_KEYGUARD:
	case RECORD_RECENTS:
		return phrase("%s %s", record_kind_name(record->kind), record->state);
	case RECORD_ANR:
		return phrase("ANR: %s does not have a focused window", subject.text);
	case RECORD_PROMISE_BROKEN:
		return phrase("promise broken: %s", record->state);
	case RECORD_LAUNCH_FAILED:
		return phrase("launch of \"%s\" failed", record->label);
	default:
		return phrase("%s %s", subject.text, record->state);
	}
}

/* SPDX-License-Identifier: MIT */
/* Sends any request by name, in or out of order, going by the protocol's own signatures. */
#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "tests/clients/probe.h"

enum {
	MAX_ARGUMENTS = 20
};

struct call {
	union wl_argument arguments[MAX_ARGUMENTS];
	struct wl_array arrays[MAX_ARGUMENTS];
	const char *new_name;
	const struct wl_interface *new_interface;
};

bool is(const char *word, const char *expected) {
	return strcmp(word, expected) == 0;
}

size_t unescape(char *word) {
	size_t length = 0;
	for (const char *at = word; *at; at++) {
		if (at[0] == '%' && g_ascii_isxdigit(at[1]) && g_ascii_isxdigit(at[2])) {
			word[length++] = (char)(g_ascii_xdigit_value(at[1]) << 4 |
				g_ascii_xdigit_value(at[2]));
			at += 2;
		} else {
			word[length++] = *at;
		}
	}
	word[length] = '\0';
	return length;
}

static char *parse_argument(const struct probe *probe, struct call *call, size_t index, char type,
	bool nullable, char *word) {
	union wl_argument *argument = &call->arguments[index];
	if (nullable && is(word, "null")) {
		return NULL;
	}
	if (is(word, "\"\"")) {
		*word = '\0';
	}
	char *end = word;
	switch (type) {
	case 'h':
	case 'i':
	case 'u':
		argument->u = (uint32_t)strtoll(word, &end, 0);
		break;
	case 'f':
		argument->f = wl_fixed_from_double(g_ascii_strtod(word, &end));
		break;
	case 's':
		unescape(word);
		argument->s = word;
		return NULL;
	case 'a':
		call->arrays[index] = (struct wl_array){.size = unescape(word), .data = word};
		argument->a = &call->arrays[index];
		return NULL;
	case 'o':
		argument->o = object_proxy(probe, word);
		return argument->o ? NULL : xasprintf("there is no object named '%s'", word);
	case 'n':
		call->new_name = word;
		return object_find(probe, word) ? xasprintf("the name '%s' is taken", word) : NULL;
	default:
		return xasprintf("'%c' is no type of argument", type);
	}
	return end == word || *end ? xasprintf("'%s' is not a number", word) : NULL;
}

char *request_send(struct object *object, const char *request, char **words) {
	int opcode = request_opcode(object->interface, request);
	if (opcode < 0) {
		return xasprintf("%s has no request '%s'", object->interface->name, request);
	}
	const struct wl_message *message = &object->interface->methods[opcode];
	struct call call = {0};
	size_t index = 0;
	const char *type = message->signature + strspn(message->signature, "0123456789");
	for (; *type && words[index]; type++, index++) {
		bool nullable = *type == '?';
		type += nullable;
		char *error =
			parse_argument(object->probe, &call, index, *type, nullable, words[index]);
		if (error) {
			return error;
		}
		if (*type == 'n') {
			call.new_interface = message->types[index];
		}
	}
	if (*type || words[index]) {
		return xasprintf("%s has the signature '%s'", request, message->signature);
	}
	if (call.new_name && !call.new_interface) {
		return xstrdup("use bind for globals");
	}
	/* Even a destroyed object keeps its proxy, so that a protocol error can name it. */
	void *created = wl_proxy_marshal_array_flags(object->proxy, opcode, call.new_interface,
		wl_proxy_get_version(object->proxy), 0, call.arguments);
	if (created) {
		object_add(object->probe, call.new_name, "", call.new_interface, created);
	}
	return NULL;
}

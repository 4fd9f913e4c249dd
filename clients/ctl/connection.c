/* SPDX-License-Identifier: MIT */
#include "clients/ctl/connection.h"

#include <errno.h>
#include <glib.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "common/json_fields.h"
#include "control/request.h"

/* A dump nests two levels for each layer. */
#define DEEPEST_REPLY 256

static bool connect_to(struct connection *connection, const char *path) {
	struct sockaddr_un address = {.sun_family = AF_UNIX};
	g_strlcpy(address.sun_path, path, sizeof(address.sun_path));
	connection->fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	if (connect(connection->fd, (struct sockaddr *)&address, sizeof(address)) != 0) {
		close(connection->fd);
		return false;
	}
	connection->replies = fdopen(connection->fd, "r");
	return true;
}

static char *socket_path(void) {
	const char *display = getenv("WAYLAND_DISPLAY");
	return control_socket_path(display ? display : "wayland-0");
}

bool connection_open(struct connection *connection) {
	char *path = socket_path();
	if (!path) {
		fputs("seguectl: XDG_RUNTIME_DIR is not set, so the compositor cannot be found\n",
			stderr);
		return false;
	}
	bool connected = connect_to(connection, path);
	if (!connected) {
		fprintf(stderr,
			"seguectl: cannot reach Segue at %s: %s\n"
			"Is it running, and is WAYLAND_DISPLAY the one that it printed?\n",
			path, strerror(errno));
	}
	free(path);
	return connected;
}

bool connection_finds_compositor(void) {
	char *path = socket_path();
	struct connection connection;
	bool answers = path && connect_to(&connection, path);
	if (answers) {
		json_object *reply =
			connection_call(&connection, (const char *const[]){"why", NULL});
		answers = json_object_get_boolean(json_get(reply, "ok"));
		json_object_put(reply);
		connection_close(&connection);
	}
	free(path);
	return answers;
}

void connection_close(struct connection *connection) {
	fclose(connection->replies);
}

static void send_request(const struct connection *connection, const char *const *words) {
	json_object *request = json_object_new_object();
	json_object *command = json_put_array(request, "command");
	for (; *words; words++) {
		json_object_array_add(command, json_object_new_string(*words));
	}
	char *directory = getcwd(NULL, 0);
	json_put_string(request, "directory", directory);
	free(directory);
	char *line = g_strconcat(json_line(request), "\n", NULL);
	for (const char *rest = line; *rest;) {
		ssize_t sent = send(connection->fd, rest, strlen(rest), MSG_NOSIGNAL);
		if (sent < 0 && errno != EINTR) {
			break; /* the reply, or its absence, says why */
		}
		rest += MAX(sent, 0);
	}
	g_free(line);
	json_object_put(request);
}

json_object *connection_call(struct connection *connection, const char *const *words) {
	send_request(connection, words);
	char *line = NULL;
	size_t capacity = 0;
	ssize_t length;
	do {
		clearerr(connection->replies);
		length = getline(&line, &capacity, connection->replies);
	} while (length < 0 && ferror(connection->replies) && errno == EINTR);
	json_tokener *tokener = json_tokener_new_ex(DEEPEST_REPLY);
	json_object *reply = length > 0 ? json_tokener_parse_ex(tokener, line, (int)length) : NULL;
	json_tokener_free(tokener);
	free(line);
	if (!reply) {
		reply = json_object_new_object();
		json_put_bool(reply, "ok", false);
		json_put_string(reply, "error", "the compositor closed the connection");
	}
	return reply;
}

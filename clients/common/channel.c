/* SPDX-License-Identifier: MIT */
#include "clients/common/channel.h"

#include <err.h>
#include <errno.h>
#include <glib.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "common/alloc.h"

static void run_line(struct channel *channel) {
	channel->line[channel->length] = '\0';
	channel->length = 0;
	if (channel->line_fault) {
		channel_send_error(channel, channel->line_fault);
		channel->line_fault = NULL;
		return;
	}
	char *words[CHANNEL_MAX_LINE / 2 + 1];
	char *rest = NULL;
	size_t count = 0;
	while ((words[count] = strtok_r(count ? NULL : channel->line, " \t\r", &rest))) {
		count++;
	}
	if (count > 0) {
		channel->command(channel->data, words);
	}
}

static void handle_input(void *data) {
	struct channel *channel = data;
	char bytes[4096];
	ssize_t count = read(channel->input.fd, bytes, sizeof(bytes));
	if (count < 0 && (errno == EINTR || errno == EAGAIN)) {
		return;
	}
	if (count <= 0) {
		run_line(channel);
		channel_close(channel);
		channel->ended(channel->data);
		return;
	}
	for (ssize_t i = 0; i < count && !channel->loop->stopped; i++) {
		if (bytes[i] == '\n') {
			run_line(channel);
		} else if (bytes[i] == '\0') {
			channel->line_fault = "the line holds a NUL byte";
		} else if (channel->length + 1 == sizeof(channel->line)) {
			channel->line_fault = "the line is too long";
		} else {
			channel->line[channel->length++] = bytes[i];
		}
	}
}

static int connect_to(const char *path) {
	struct sockaddr_un address = {.sun_family = AF_UNIX};
	if (g_strlcpy(address.sun_path, path, sizeof(address.sun_path)) >=
		sizeof(address.sun_path)) {
		warnx("cannot connect to %s: the path is too long for a socket", path);
		return -1;
	}
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	if (fd >= 0 && connect(fd, (struct sockaddr *)&address, sizeof(address)) == 0) {
		return fd;
	}
	warn("cannot connect to %s", path);
	if (fd >= 0) {
		close(fd);
	}
	return -1;
}

bool channel_open(struct channel *channel, struct loop *loop, const char *path) {
	bool standard = strcmp(path, "-") == 0;
	int fd = standard ? STDIN_FILENO : connect_to(path);
	if (fd < 0) {
		return false;
	}
	channel->loop = loop;
	channel->input = (struct watch){fd, handle_input, channel};
	channel->output = standard ? STDOUT_FILENO : fd;
	loop_add_watch(loop, &channel->input);
	return true;
}

void channel_close(struct channel *channel) {
	if (!channel->loop) {
		return;
	}
	loop_remove_watch(channel->loop, &channel->input);
	if (channel->input.fd == channel->output) {
		close(channel->output);
	}
	channel->loop = NULL;
}

struct json_object *event_create(const char *name) {
	struct json_object *event = json_object_new_object();
	put_string(event, "event", name);
	return event;
}

void channel_send(struct channel *channel, struct json_object *event) {
	int style = JSON_C_TO_STRING_PLAIN | JSON_C_TO_STRING_NOSLASHESCAPE;
	char *line = xasprintf("%s\n", json_object_to_json_string_ext(event, style));
	json_object_put(event);
	for (const char *rest = line; channel->loop && *rest;) {
		ssize_t written = write(channel->output, rest, strlen(rest));
		if (written > 0) {
			rest += written;
		} else if (errno != EINTR) {
			/* The reader has left, which the input will show. */
			break;
		}
	}
	free(line);
}

void channel_send_error(struct channel *channel, const char *message) {
	struct json_object *event = event_create("error");
	put_string(event, "message", message);
	channel_send(channel, event);
}

void put_string(struct json_object *object, const char *key, const char *value) {
	char *valid = value ? g_utf8_make_valid(value, -1) : NULL;
	json_object_object_add(object, key, valid ? json_object_new_string(valid) : NULL);
	g_free(valid);
}

void put_int(struct json_object *object, const char *key, int64_t value) {
	json_object_object_add(object, key, json_object_new_int64(value));
}

void put_bool(struct json_object *object, const char *key, bool value) {
	json_object_object_add(object, key, json_object_new_boolean(value));
}

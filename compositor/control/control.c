/* SPDX-License-Identifier: MIT */
#include "control/control.h"

#include <errno.h>
#include <glib.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>
#include <wlr/util/log.h>

#include "common/json_fields.h"
#include "common/text.h"
#include "control/commands.h"
#include "inspect/dump.h"
#include "inspect/why.h"
#include "output/outputs.h"
#include "server/limits.h"
#include "server/loop.h"
#include "server/programs.h"

#define READ_BYTES 16384
#define MAX_ERROR_LINE_BYTES 8192

struct control {
	struct server *server;
	struct hooks hooks;
	char *path;
	int fd;
	struct wl_event_source *listener;
	struct list clients;
};

struct control_client {
	struct control *control;
	int fd;
	struct wl_event_source *source;
	GByteArray *input, *output;
	bool subscribed;
	struct wl_event_source *idle_timeout; /* while it waits for idle */
	bool hung_up; /* it has sent all that it will, but may still be reading */
	bool broken;
};

static void destroy_client(struct control_client *client) {
	list_remove(&client->control->clients, client);
	if (client->idle_timeout) {
		wl_event_source_remove(client->idle_timeout);
	}
	wl_event_source_remove(client->source);
	close(client->fd);
	g_byte_array_unref(client->input);
	g_byte_array_unref(client->output);
	free(client);
}

static bool has_request(const struct control_client *client) {
	return client->input->len > 0 && memchr(client->input->data, '\n', client->input->len);
}

/* Requests are taken one at a time, and only once the last reply has been read. */
static void update_interest(struct control_client *client) {
	bool busy = client->idle_timeout || client->output->len > 0;
	bool has_work = client->broken || client->output->len > 0 ||
		(!busy && (has_request(client) || (client->hung_up && !client->subscribed)));
	wl_event_source_fd_update(client->source,
		(busy || client->hung_up || has_request(client) ? 0 : WL_EVENT_READABLE) |
			(has_work ? WL_EVENT_WRITABLE : 0));
}

static void flush(struct control_client *client) {
	if (client->output->len == 0) {
		return;
	}
	ssize_t sent = send(client->fd, client->output->data, client->output->len, MSG_NOSIGNAL);
	if (sent > 0) {
		g_byte_array_remove_range(client->output, 0, (guint)sent);
	} else if (errno != EAGAIN && errno != EINTR) {
		client->broken = true;
	}
}

static void queue_line(struct control_client *client, json_object *object) {
	const char *line = json_line(object);
	g_byte_array_append(client->output, (const guint8 *)line, (guint)strlen(line));
	g_byte_array_append(client->output, (const guint8 *)"\n", 1);
}

/* An error may quote the request, and ends up on a terminal. */
static char *sanitize_lines(const char *untrusted) {
	char **lines = g_strsplit(untrusted, "\n", -1);
	struct text text = {0};
	for (char **line = lines; *line; line++) {
		char *harmless = text_sanitize(*line, MAX_ERROR_LINE_BYTES);
		text_append(&text, "%s%s", harmless, line[1] ? "\n" : "");
		free(harmless);
	}
	g_strfreev(lines);
	return text_take(&text);
}

static void reply(
	struct control_client *client, json_object *result, const char *error, bool usage) {
	json_object *object = json_object_new_object();
	json_put_bool(object, "ok", !error);
	if (error) {
		char *harmless = sanitize_lines(error);
		json_put_string(object, "error", harmless);
		json_put_bool(object, "usage", usage);
		free(harmless);
	} else {
		json_put(object, "result", result);
	}
	queue_line(client, object);
	json_object_put(object);
	/* It goes out on the next turn of the loop, after what the Wayland clients were sent. */
	update_interest(client);
}

void call_succeed(struct call *call, json_object *result) {
	reply(call->client, result, NULL, false);
}

void call_succeed_with_text(struct call *call, char *text_to_free) {
	call_succeed(call, json_object_new_string(text_to_free));
	free(text_to_free);
}

void call_fail(struct call *call, const char *format, ...) {
	va_list arguments;
	va_start(arguments, format);
	char *error = g_strdup_vprintf(format, arguments);
	va_end(arguments);
	reply(call->client, NULL, error, false);
	g_free(error);
}

void call_fail_usage(struct call *call) {
	const struct command *command = command_describe(call->request->id);
	char *error = xasprintf("usage: seguectl %s %s", command->name, command->synopsis);
	reply(call->client, NULL, error, true);
	free(error);
}

void call_subscribe(struct call *call) {
	call->client->subscribed = true;
	call_succeed(call, NULL);
}

static bool is_idle(const struct server *server) {
	const struct output *output;
	list_for_each (output, &server->outputs->all) {
		if (output->has_pending && output_is_lit(output)) {
			return false;
		}
	}
	bool reaping = server->outputs->parked.count > 0 && !server->session &&
		display_next(list_at(&server->outputs->parked, 0)) !=
			list_at(&server->outputs->parked, 0);
	return core_is_idle(server->core) && server->programs->launches.count == 0 && !reaping;
}

static void stop_waiting(struct control_client *client, const char *error) {
	wl_event_source_remove(client->idle_timeout);
	client->idle_timeout = NULL;
	reply(client, NULL, error, false);
}

static int handle_idle_timeout(void *data) {
	struct control_client *client = data;
	char *why = why_explain(client->control->server->core, NULL);
	char *error = xasprintf("not idle in time%s\n%s",
		client->control->server->clock.paused ? "; the clock is paused" : "",
		g_strchomp(why));
	stop_waiting(client, error);
	free(error);
	free(why);
	return 0;
}

void call_wait_for_idle(struct call *call, double seconds) {
	if (is_idle(call->server)) {
		call_succeed(call, NULL);
		return;
	}
	call->client->idle_timeout =
		wl_event_loop_add_timer(call->server->loop, handle_idle_timeout, call->client);
	wl_event_source_timer_update(call->client->idle_timeout, (int)fmax(1, seconds * 1000));
}

static void answer_waiters(void *owner, void *data) {
	struct control *control = owner;
	struct control_client *client;
	list_for_each (client, &control->clients) {
		if (client->idle_timeout && is_idle(control->server)) {
			stop_waiting(client, NULL);
		}
	}
}

static void handle_record(void *owner, void *data) {
	struct control *control = owner;
	const struct record_event *event = data;
	json_object *object = NULL;
	struct control_client *client;
	list_for_each (client, &control->clients) {
		if (!client->subscribed || client->broken) {
			continue;
		}
		object = object ? object : dump_record_json(event->record, event->report);
		queue_line(client, object);
		if (client->output->len > MAX_UNREAD_EVENT_BYTES) {
			wlr_log(WLR_ERROR,
				"a control client has stopped reading its events; closing it");
			client->broken = true;
			shutdown(client->fd, SHUT_RDWR);
		}
		update_interest(client);
	}
	json_object_put(object);
}

static void serve_request(struct control_client *client) {
	const char *line = (const char *)client->input->data;
	size_t length = (size_t)((const char *)memchr(line, '\n', client->input->len) - line);
	struct request request;
	char *error = NULL;
	if (request_parse(&request, line, length, &error)) {
		server_settle_if_needed(client->control->server);
		commands_run(&(struct call){client->control->server, client, request.words + 1,
			request.argument_count, &request});
		request_finish(&request);
	} else {
		reply(client, NULL, error, true);
		free(error);
	}
	g_byte_array_remove_range(client->input, 0, (guint)length + 1);
}

static void receive(struct control_client *client) {
	guint8 bytes[READ_BYTES];
	ssize_t count = recv(client->fd, bytes, sizeof(bytes), 0);
	if (count > 0) {
		g_byte_array_append(client->input, bytes, (guint)count);
	}
	client->hung_up = count == 0;
	client->broken |= count < 0 && errno != EAGAIN && errno != EINTR;
	if (client->input->len > MAX_REQUEST_BYTES && !has_request(client)) {
		g_byte_array_set_size(client->input, 0);
		client->hung_up = true;
		char *error = xasprintf("a request may be at most %d bytes", MAX_REQUEST_BYTES);
		reply(client, NULL, error, false);
		free(error);
	}
}

static int handle_client(int fd, uint32_t mask, void *data) {
	struct control_client *client = data;
	flush(client);
	if (mask & WL_EVENT_READABLE) {
		receive(client);
	}
	if (!client->broken && !client->idle_timeout && client->output->len == 0 &&
		has_request(client)) {
		serve_request(client);
	}
	bool done = client->hung_up && !client->subscribed && !client->idle_timeout &&
		client->output->len == 0 && !has_request(client);
	if (done || client->broken || (mask & (WL_EVENT_HANGUP | WL_EVENT_ERROR))) {
		destroy_client(client);
	} else {
		update_interest(client);
	}
	return 0;
}

static const char *find_refusal(const struct control *control, int fd) {
	struct ucred peer;
	socklen_t size = sizeof(peer);
	if (getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &size) != 0 || peer.uid != getuid()) {
		return "{\"ok\":false,\"error\":\"this compositor belongs to another user\"}\n";
	}
	return control->clients.count < MAX_CONTROL_CLIENTS
		? NULL
		: "{\"ok\":false,\"error\":\"too many control clients; the limit is " G_STRINGIFY(
			  MAX_CONTROL_CLIENTS) "\"}\n";
}

static int handle_connection(int listener, uint32_t mask, void *data) {
	struct control *control = data;
	int fd = accept4(listener, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
	if (fd < 0) {
		return 0;
	}
	const char *refusal = find_refusal(control, fd);
	struct control_client *client = xzalloc(sizeof(*client));
	client->source = refusal ? NULL
				 : wl_event_loop_add_fd(control->server->loop, fd,
					   WL_EVENT_READABLE, handle_client, client);
	if (!client->source) {
		send(fd, refusal, refusal ? strlen(refusal) : 0, MSG_NOSIGNAL);
		close(fd);
		free(client);
		return 0;
	}
	client->control = control;
	client->fd = fd;
	client->input = g_byte_array_new();
	client->output = g_byte_array_new();
	list_append(&control->clients, client);
	return 0;
}

/* The Wayland socket's lock is ours, so a file of this name is a dead compositor's. */
static int listen_at(const char *path) {
	struct sockaddr_un address = {.sun_family = AF_UNIX};
	if (g_strlcpy(address.sun_path, path, sizeof(address.sun_path)) >=
		sizeof(address.sun_path)) {
		errno = ENAMETOOLONG;
		return -1;
	}
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	unlink(path);
	if (fd >= 0 &&
		(fchmod(fd, 0600) != 0 ||
			bind(fd, (struct sockaddr *)&address, sizeof(address)) != 0 ||
			listen(fd, MAX_CONTROL_CLIENTS) != 0)) {
		close(fd);
		return -1;
	}
	return fd;
}

static void destroy(void *part) {
	struct control *control = part;
	struct control_client *client;
	list_for_each_reverse (client, &control->clients) {
		flush(client);
		destroy_client(client);
	}
	list_finish(&control->clients);
	hooks_finish(&control->hooks);
	wl_event_source_remove(control->listener);
	close(control->fd);
	unlink(control->path);
	free(control->path);
	free(control);
}

struct control *control_create(struct server *server) {
	char *path = control_socket_path(server->socket);
	int fd = listen_at(path);
	if (fd < 0) {
		wlr_log(WLR_ERROR, "cannot listen on %s: %s", path, strerror(errno));
		free(path);
		return NULL;
	}
	struct control *control = xzalloc(sizeof(*control));
	control->server = server;
	control->path = path;
	control->fd = fd;
	control->listener = wl_event_loop_add_fd(
		server->loop, fd, WL_EVENT_READABLE, handle_connection, control);
	hooks_add(&control->hooks, &server->events.settled, control, answer_waiters);
	hooks_add(&control->hooks, &server->outputs->events.changed, control, answer_waiters);
	hooks_add(&control->hooks, &server->events.record, control, handle_record);
	server_own(server, control, destroy);
	return control;
}

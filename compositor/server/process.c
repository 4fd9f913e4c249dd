/* SPDX-License-Identifier: MIT */
#include "server/process.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/pidfd.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "server/programs.h"
#include "wayland/clients.h"

#define CONNECTION_FD 3

static char *own_folder(void) {
	char *program = g_file_read_link("/proc/self/exe", NULL);
	char *folder = g_path_get_dirname(program ? program : ".");
	g_free(program);
	return folder;
}

/* Returns the limit as it was. */
static rlim_t set_descriptor_limit(rlim_t wanted) {
	struct rlimit limit;
	getrlimit(RLIMIT_NOFILE, &limit);
	setrlimit(RLIMIT_NOFILE, &(struct rlimit){MIN(wanted, limit.rlim_max), limit.rlim_max});
	return limit.rlim_cur;
}

void process_prepare_environment(struct server *server) {
	/* Each buffer of a client holds a descriptor, and the usual limit is only 1024. */
	server->inherited_descriptor_limit = set_descriptor_limit(RLIM_INFINITY);
	setenv("WAYLAND_DISPLAY", server->socket, 1);
	setenv("XDG_CURRENT_DESKTOP", "Segue:wlroots", 1);
	setenv("XDG_SESSION_TYPE", "wayland", 1);
	/* So that a terminal finds seguectl when Segue runs from its build folder. */
	char *folder = own_folder();
	char **folders = g_strsplit(getenv("PATH") ? getenv("PATH") : "/usr/bin:/bin", ":", -1);
	if (!g_strv_contains((const char *const *)folders, folder)) {
		char *rest = g_strjoinv(":", folders);
		char *path = xasprintf("%s:%s", rest, folder);
		setenv("PATH", path, 1);
		free(path);
		g_free(rest);
	}
	g_strfreev(folders);
	g_free(folder);
}

/* Beside the compositor if it is there; otherwise the name, for a search of PATH. */
static char *locate(const char *name) {
	char *folder = own_folder();
	char *beside = g_build_filename(folder, name, NULL);
	g_free(folder);
	if (!strchr(name, '/') && g_file_test(beside, G_FILE_TEST_IS_REGULAR) &&
		access(beside, X_OK) == 0) {
		return beside;
	}
	g_free(beside);
	return g_strdup(name);
}

/* Returns 0 or an errno value. */
static int spawn(const struct server *server, const struct process_request *request, int connection,
	pid_t *pid) {
	posix_spawn_file_actions_t actions;
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
	char **environment = g_get_environ();
	if (request->activation_token) {
		environment = g_environ_setenv(
			environment, "XDG_ACTIVATION_TOKEN", request->activation_token, TRUE);
	}
	if (connection >= 0) {
		posix_spawn_file_actions_adddup2(&actions, connection, CONNECTION_FD);
		environment = g_environ_setenv(
			environment, "WAYLAND_SOCKET", G_STRINGIFY(CONNECTION_FD), TRUE);
	}
	posix_spawn_file_actions_addclosefrom_np(&actions, CONNECTION_FD + (connection >= 0));
	if (request->directory) {
		posix_spawn_file_actions_addchdir_np(&actions, request->directory);
	}

	posix_spawnattr_t attributes;
	sigset_t signals;
	posix_spawnattr_init(&attributes);
	sigemptyset(&signals);
	posix_spawnattr_setsigmask(&attributes, &signals);
	sigfillset(&signals);
	posix_spawnattr_setsigdefault(&attributes, &signals);
	posix_spawnattr_setflags(
		&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

	char *program = locate(request->argv[0]);
	/* Programs that use select() break under a raised limit. */
	rlim_t own_limit = set_descriptor_limit(server->inherited_descriptor_limit);
	int failure = posix_spawnp(pid, program, &actions, &attributes, request->argv, environment);
	set_descriptor_limit(own_limit);
	g_free(program);
	g_strfreev(environment);
	posix_spawnattr_destroy(&attributes);
	posix_spawn_file_actions_destroy(&actions);
	return failure;
}

void process_destroy(struct process *process) {
	list_remove(&process->server->programs->processes, process);
	if (process->source) {
		wl_event_source_remove(process->source);
	}
	free(process);
}

static int handle_exit(int fd, uint32_t mask, void *data) {
	struct process *process = data;
	int status = 0;
	waitpid(process->pid, &status, WNOHANG);
	if (process->exited) {
		process->exited(process->owner, status);
	}
	process_destroy(process);
	return 0;
}

struct process *process_start(
	struct server *server, const struct process_request *request, char **error) {
	int sockets[2] = {-1, -1};
	pid_t pid = 0;
	int failure =
		request->trust && socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0
		? errno
		: spawn(server, request, sockets[1], &pid);
	if (sockets[1] >= 0) {
		close(sockets[1]);
	}
	if (sockets[0] >= 0 &&
		(failure || !clients_connect(server->clients, sockets[0], request->trust, pid))) {
		close(sockets[0]);
	}
	if (failure) {
		bool no_folder = request->directory && access(request->directory, X_OK) != 0;
		*error = xasprintf("cannot run %s: %s%s", request->argv[0],
			no_folder ? "its working folder: " : "", strerror(failure));
		return NULL;
	}
	struct process *process = xzalloc(sizeof(*process));
	process->server = server;
	process->pid = pid;
	int pidfd = pidfd_open(pid, 0);
	if (pidfd >= 0) {
		process->source = wl_event_loop_add_fd(
			server->loop, pidfd, WL_EVENT_READABLE, handle_exit, process);
		close(pidfd);
	}
	list_append(&server->programs->processes, process);
	return process;
}

/* SPDX-License-Identifier: MIT */
/* The software painter on a real client's shared memory, which moves and shrinks under it. */
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>
#include <wayland-client.h>
#include <wlr/types/wlr_compositor.h>
#include <wlr/types/wlr_shm.h>

#include "check.h"

enum {
	SIZE = 64,
	BYTES = SIZE * SIZE * 4
};

/* Both ends of one connection, on one thread. */
struct connection {
	struct wl_display *server, *client;
	struct wl_client *peer;
	struct wl_compositor *compositor;
	struct wl_shm *shm;
};

static void serve(struct connection *connection) {
	assert_true(wl_display_flush(connection->client) >= 0);
	wl_event_loop_dispatch(wl_display_get_event_loop(connection->server), 0);
	wl_display_flush_clients(connection->server);
}

static void handle_global(void *data, struct wl_registry *registry, uint32_t name,
	const char *interface, uint32_t version) {
	struct connection *connection = data;
	if (strcmp(interface, wl_shm_interface.name) == 0) {
		connection->shm = wl_registry_bind(registry, name, &wl_shm_interface, 1);
	} else {
		connection->compositor =
			wl_registry_bind(registry, name, &wl_compositor_interface, 1);
	}
}

static void connect_ends(struct connection *connection, struct wlr_renderer *renderer) {
	static const struct wl_registry_listener listener = {.global = handle_global};
	int sockets[2];
	assert_int_equal(socketpair(AF_UNIX, SOCK_STREAM, 0, sockets), 0);
	connection->server = wl_display_create();
	wlr_shm_create_with_renderer(connection->server, 1, renderer);
	wlr_compositor_create(connection->server, 1, renderer);
	connection->peer = wl_client_create(connection->server, sockets[0]);
	connection->client = wl_display_connect_to_fd(sockets[1]);
	struct wl_registry *registry = wl_display_get_registry(connection->client);
	wl_registry_add_listener(registry, &listener, connection);
	serve(connection);
	wl_display_dispatch(connection->client);
	wl_registry_destroy(registry);
}

static void show_twice(struct scene *scene, struct wlr_client_buffer *buffer) {
	scene_add_picture(scene, scene->target, BOX(0, 0, SIZE, SIZE));
	scene_add_picture(scene, scene->target, BOX(SIZE, 0, 50, 50));
	for (int i = 0; i < 2; i++) {
		scene->quads[i].buffer = &buffer->base;
		scene->quads[i].texture = buffer->texture;
		scene->quads[i].source = BOX(0, 0, SIZE, SIZE);
	}
}

static void expect_color(struct scene *scene, uint32_t color) {
	paint(scene);
	assert_pixel(scene, SIZE - 1, SIZE - 1, color, 0);
	assert_pixel(scene, SIZE + 49, 49, color, 0);
}

static void painting_survives_what_a_client_does_to_its_pool(void **state) {
	struct scene *scene = scene_create(2 * SIZE, SIZE);
	struct connection connection = {0};
	connect_ends(&connection, scene->renderer);
	int file = memfd_create("pool", 0);
	assert_int_equal(
		write(file, scene_solid(scene, SIZE, SIZE, GREEN)->image.data, BYTES), BYTES);
	struct wl_shm_pool *pool = wl_shm_create_pool(connection.shm, file, BYTES);
	struct wl_buffer *buffer =
		wl_shm_pool_create_buffer(pool, 0, SIZE, SIZE, SIZE * 4, WL_SHM_FORMAT_XRGB8888);
	struct wl_surface *surface = wl_compositor_create_surface(connection.compositor);
	wl_surface_attach(surface, buffer, 0, 0);
	wl_surface_commit(surface);
	serve(&connection);

	struct wl_resource *resource =
		wl_client_get_object(connection.peer, wl_proxy_get_id((struct wl_proxy *)surface));
	struct wlr_client_buffer *snapshot = wlr_surface_from_resource(resource)->buffer;
	wlr_buffer_lock(&snapshot->base);
	show_twice(scene, snapshot);
	expect_color(scene, GREEN);

	/* wlroots maps a pool that grows afresh, and unmaps the old one. */
	assert_int_equal(ftruncate(file, 100 * BYTES), 0);
	wl_shm_pool_resize(pool, 100 * BYTES);
	serve(&connection);
	expect_color(scene, GREEN);

	wl_surface_destroy(surface);
	wl_buffer_destroy(buffer);
	wl_shm_pool_destroy(pool);
	wl_shm_destroy(connection.shm);
	wl_compositor_destroy(connection.compositor);
	wl_display_disconnect(connection.client);
	wl_display_destroy_clients(connection.server);
	expect_color(scene, GREEN);

	assert_int_equal(ftruncate(file, 0), 0);
	expect_color(scene, BLACK);

	close(file);
	wlr_buffer_unlock(&snapshot->base);
	wl_display_destroy(connection.server);
	scene_destroy(scene);
}

int main(void) {
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(painting_survives_what_a_client_does_to_its_pool),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: MIT */
/*
 * A raw client for tests: a command a line on standard input, a JSON object a line on standard
 * output. It does what it is told, right or wrong. Text may hold any byte as %XX.
 *
 *   toplevel|popup|subsurface|layer NAME [SETTING]...  create, and make the initial commit
 *   many PREFIX COUNT [SETTING]...   toplevels named PREFIX0, PREFIX1 and so on
 *   set NAME SETTING...              change, and redraw if mapped
 *   unmap NAME, map NAME [SETTING]...  a null buffer; a new initial commit
 *   answer NAME                      acknowledge the owed configure, and draw
 *   draw NAME                        commit a buffer, acknowledging nothing
 *   destroy|fullscreen|unfullscreen|minimize NAME
 *   lock [SETTING]..., unlock        with surfaces lock-output0 and so on, for new outputs too
 *   globals                          {"event":"globals","globals":{INTERFACE:VERSION}}
 *   bind NAME INTERFACE [VERSION]    for those that objects.c does not bind at the start
 *   send OBJECT REQUEST [ARGUMENT]...  any request; an argument is a number, text, "" or null,
 *                                    an object's name, a name for the new object, or the number
 *                                    of an inherited descriptor
 *   sync                             {"event":"sync"}, once a roundtrip brings nothing new
 *   quit                             as the end of input does
 *
 * Objects: NAME is a window's wl_surface, NAME.xdg its xdg_surface and NAME.role its role object.
 * Globals go by their interface, and outputs are output0, output1 and so on. An object that
 * an event brings is INTERFACE#N. The data of a data source is its own name.
 *
 * Settings (a switch is KEY, KEY=on or KEY=off):
 *   all         color=RRGGBB[AA] size=WxH stubborn (ignores configured sizes) inset=N (a clear
 *               margin) ack=now|never|MS frames (redraws on each frame callback) commit=off
 *               destroy-on-key destroy-on-close repaint (fills two buffers in turn, as apps do)
 *   toplevel    title= app-id= parent=NAME|null min=WxH max=WxH fixed=WxH fullscreen
 *   popup       parent= rect=X,Y,W,H edge= gravity= (such as bottom-right) at=X,Y grab
 *               adjust=slide-x,slide-y,flip-x,flip-y,resize-x,resize-y
 *   subsurface  parent= at=X,Y desync
 *   layer       layer=background|bottom|top|overlay anchor=top,bottom,left,right zone=N
 *               keyboard=none|exclusive|on-demand output=output0
 *
 * Events: hello {pid}, configure {window, serial, width, height, states, and a popup's x and y},
 * frame {window, count}, error {message}, protocol_error {interface, code}, disconnected, and
 * those in the table in events.c. Any other is INTERFACE.EVENT {window or object, arguments}.
 */
#include <errno.h>
#include <glib.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/clients/windows.h"

static const char usage[] = "usage: probe < COMMANDS\n"
			    "The head of tests/clients/probe.c lists the commands.\n";

static void handle_ended(void *data) {
	struct probe *probe = data;
	loop_stop(&probe->loop);
}

static void greet(struct probe *probe) {
	struct wl_display *display = probe->loop.display;
	object_add(
		probe, "wl_registry", "", &wl_registry_interface, wl_display_get_registry(display));
	/* The globals, then the seat's devices, then the keymap. */
	for (int i = 0; i < 3; i++) {
		wl_display_roundtrip(display);
	}
	probe->greeted = true;
	struct json_object *hello = event_create("hello");
	put_int(hello, "pid", getpid());
	channel_send(&probe->channel, hello);
}

static void report_ending(struct probe *probe) {
	struct wl_display *display = probe->loop.display;
	const struct wl_interface *interface = NULL;
	uint32_t code = wl_display_get_protocol_error(display, &interface, NULL);
	int error = wl_display_get_error(display);
	if (error == EPROTO || interface) {
		struct json_object *event = event_create("protocol_error");
		put_string(event, "interface", interface ? interface->name : NULL);
		put_int(event, "code", code);
		channel_send(&probe->channel, event);
	} else if (error) {
		channel_send(&probe->channel, event_create("disconnected"));
	}
}

static void finish(struct probe *probe) {
	/* Objects go first and silently, as if the client had died. */
	struct object *object;
	list_for_each_reverse (object, &probe->objects) {
		object_forget(object);
	}
	struct window *window;
	list_for_each_reverse (window, &probe->windows) {
		window_destroy(window);
	}
	struct global *global;
	list_for_each (global, &probe->globals) {
		free(global->interface);
		free(global);
	}
	list_finish(&probe->objects);
	list_finish(&probe->windows);
	list_finish(&probe->globals);
	g_strfreev(probe->lock_settings);
	xkb_state_unref(probe->keys);
	xkb_context_unref(probe->xkb);
	channel_close(&probe->channel);
	loop_finish(&probe->loop);
}

int main(int argc, char **argv) {
	if (argc == 2 && (is(argv[1], "--help") || is(argv[1], "--version"))) {
		fputs(is(argv[1], "--help") ? usage : "probe " SEGUE_VERSION "\n", stdout);
		return EXIT_SUCCESS;
	}
	if (argc > 1) {
		fputs(usage, stderr);
		return 2;
	}
	struct probe probe = {
		.channel = {.command = commands_run, .ended = handle_ended, .data = &probe}};
	if (!loop_init(&probe.loop)) {
		return EXIT_FAILURE;
	}
	probe.loop.settle = windows_settle;
	probe.loop.data = &probe;
	probe.xkb = xkb_context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES);
	channel_open(&probe.channel, &probe.loop, "-");
	greet(&probe);
	int status = loop_run(&probe.loop);
	report_ending(&probe);
	finish(&probe);
	return status;
}

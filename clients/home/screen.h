/* SPDX-License-Identifier: MIT */
/* The home screen of one output: its search, its selection and how far it is scrolled. */
#pragma once

#include "clients/common/toplevel.h"
#include "clients/home/home.h"
#include "clients/home/layout.h"

enum {
	MAX_QUERY_BYTES = 200,
	NO_APP = -1
};

/* A press, which may turn into a drag and then a fling. */
struct drag {
	bool down, scrolling;
	double start_y, last_y;
	int64_t last_ms;
	double speed; /* pixels of scroll a millisecond */
	struct timer fling;
};

struct screen {
	struct home *home;
	const struct output *output;
	struct wallpaper wallpaper;
	struct surface surface;
	struct toplevel toplevel;
	struct layout layout;
	bool focused, suspended, dark_text;

	char query[MAX_QUERY_BYTES + 1];
	bool editing; /* the search field has been pressed, so an on-screen keyboard is wanted */
	char preedit[MAX_QUERY_BYTES + 1]; /* what an input method is still composing */
	struct list results; /* struct app */
	/* Indexes of results, or NO_APP. */
	int selected, hovered, pressed;
	double scroll;
	struct drag drag;
};

struct screen *screen_create(struct home *home, const struct output *output);
void screen_destroy(struct screen *screen);

/* Answers a configure at once, and draws other changes at the compositor's pace. */
void screen_update(struct screen *screen);

/* Searches, scrolls to the top and selects the best match. Too long a query is ignored. */
void screen_set_query(struct screen *screen, const char *query);
/* Clears the query and lets the on-screen keyboard go. */
void screen_end_search(struct screen *screen);
void screen_set_editing(struct screen *screen, bool editing);
/* Finds the results afresh. */
void screen_search(struct screen *screen);

/* Sets `selected`, `hovered` or `pressed`. */
void screen_mark(struct screen *screen, int *mark, int index);
/* Returns false if it had to stop at an end. */
bool screen_scroll_to(struct screen *screen, double scroll);

/* Empty unless the app's icon is in view. */
struct box screen_icon_box(const struct screen *screen, const struct app *app);

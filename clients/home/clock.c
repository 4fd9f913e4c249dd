/* SPDX-License-Identifier: MIT */
#include "clients/home/clock.h"

#include <glib.h>
#include <langinfo.h>
#include <string.h>
#include <sys/timerfd.h>
#include <unistd.h>

static void handle_alarm(void *data) {
	struct clock *clock = data;
	/* Rung, or cancelled because the time was set: the next update arms it afresh. */
	timerfd_settime(clock->alarm.fd, 0, &(struct itimerspec){0}, NULL);
	clock->armed = false;
}

void clock_init(struct clock *clock, struct loop *loop) {
	*clock = (struct clock){
		.alarm = {timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC), handle_alarm, clock},
	};
	loop_add_watch(loop, &clock->alarm);
}

void clock_finish(struct clock *clock, struct loop *loop) {
	loop_remove_watch(loop, &clock->alarm);
	close(clock->alarm.fd);
	g_free(clock->time);
	g_free(clock->date);
}

static bool reformat(char **text, GDateTime *now, const char *format) {
	char *fresh = g_date_time_format(now, format);
	if (!fresh) {
		fresh = g_strdup("");
	}
	bool changed = g_strcmp0(*text, fresh) != 0;
	g_free(*text);
	*text = fresh;
	return changed;
}

bool clock_update(struct clock *clock, bool ticking) {
	if (ticking && clock->armed) {
		return false;
	}
	GDateTime *now = g_date_time_new_now_local();
	const char *usual = nl_langinfo(T_FMT);
	bool twelve_hours = strstr(usual, "%r") || strstr(usual, "%I") || strstr(usual, "%l");
	bool changed = reformat(&clock->time, now, twelve_hours ? "%-I:%M" : "%H:%M");
	changed |= reformat(&clock->date, now, "%A, %-d %B");

	struct itimerspec next = {0};
	if (ticking) {
		next.it_value.tv_sec = g_date_time_to_unix(now) + 60 - g_date_time_get_second(now);
	}
	timerfd_settime(clock->alarm.fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &next, NULL);
	clock->armed = ticking;
	g_date_time_unref(now);
	return changed;
}

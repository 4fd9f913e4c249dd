/* SPDX-License-Identifier: MIT */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <glib.h>
#include <stdlib.h>

#include "clients/home/apps.h"
#include "clients/home/search.h"
#include "common/text.h"
#include "data_home.h"

static struct list load(void) {
	struct desktop_entries *entries = desktop_entries_load();
	struct list apps = apps_load(entries);
	desktop_entries_destroy(entries);
	return apps;
}

static void assert_found(const char *query, const char *expected) {
	struct list apps = load();
	struct list found = search_apps(&apps, query);
	struct text names = {0};
	const struct app *app;
	list_for_each (app, &found) {
		text_append(&names, "%s%s", app_index ? ", " : "", app->name);
	}
	assert_string_equal(names.data ? names.data : "", expected);
	free(names.data);
	list_finish(&found);
	apps_finish(&apps);
}

static void entries_that_ask_not_to_be_shown_are_not(void **state) {
	data_home_add_app(*state, "app-a", "Name=Plain\nExec=x");
	data_home_add_app(*state, "app-b", "Name=NoDisplay\nExec=x\nNoDisplay=true");
	data_home_add_app(*state, "app-c", "Name=Hidden\nExec=x\nHidden=true");
	data_home_add_app(*state, "app-d", "Name=Only there\nExec=x\nOnlyShowIn=KDE;");
	data_home_add_app(*state, "app-e", "Name=Only here\nExec=x\nOnlyShowIn=KDE;wlroots;");
	data_home_add_app(*state, "app-f", "Name=Not here\nExec=x\nNotShowIn=Segue;");
	data_home_add_app(*state, "app-g", "Name=Not there\nExec=x\nNotShowIn=KDE;");
	data_home_add_app(*state, "app-h", "Name=Missing\nExec=x\nTryExec=/no/such/program");
	data_home_add_app(*state, "app-i", "Name=Present\nExec=x\nTryExec=sh");
	data_home_add_app(*state, "app-j", "Name=No command");
	data_home_write(*state, "applications/app-k.desktop", "\xff not an entry");
	data_home_write(*state, "applications/app-l.desktop",
		"[Desktop Entry]\nType=Link\nName=Link\nURL=file:///\n");
	assert_found("", "Not there, Only here, Plain, Present");
}

static void a_users_entry_overrides_or_hides_the_systems(void **state) {
	const char *entry = "[Desktop Entry]\nType=Application\nName=System\nExec=x\n";
	data_home_write(*state, "system/applications/renamed.desktop", entry);
	data_home_write(*state, "system/applications/removed.desktop", entry);
	data_home_add_app(*state, "renamed", "Name=Mine\nExec=x");
	data_home_add_app(*state, "removed", "Name=Mine too\nExec=x\nHidden=true");
	assert_found("", "Mine");
}

static void a_command_is_split_and_its_field_codes_expanded(void **state) {
	data_home_add_app(*state, "edit",
		"Name=My Editor\nIcon=pen\nTerminal=true\nPath=/srv\n"
		"Exec=edit \"two words\" %U %i --title %c 100%%");
	struct list apps = load();
	const struct app *app = list_at(&apps, 0);
	assert_non_null(app);
	char *joined = g_strjoinv("|", app->arguments);
	assert_string_equal(joined, "edit|two words|--icon|pen|--title|My Editor|100%");
	assert_string_equal(app->directory, "/srv");
	assert_true(app->terminal);
	g_free(joined);
	apps_finish(&apps);
}

static void a_command_too_long_for_a_message_is_left_out(void **state) {
	char *lines = g_strdup_printf("Name=Long\nExec=x %05000d", 0);
	data_home_add_app(*state, "long", lines);
	g_free(lines);
	assert_found("", "");
}

static void names_follow_the_language(void **state) {
	data_home_add_app(*state, "files", "Name=Files\nName[de]=Dateien\nExec=x");
	assert_found("", "Files");
	g_setenv("LC_ALL", "de_AT.UTF-8", true);
	assert_found("", "Dateien");
}

static void better_matches_come_first(void **state) {
	data_home_add_app(*state, "app-a", "Name=A Game\nExec=x\nKeywords=barefoot;");
	data_home_add_app(*state, "app-b", "Name=Ball\nExec=x\nGenericName=Football manager");
	data_home_add_app(*state, "app-c", "Name=Bigfoot\nExec=x");
	data_home_add_app(*state, "app-d", "Name=Cold Foot\nExec=x");
	data_home_add_app(*state, "app-e", "Name=Foot Client\nExec=x");
	data_home_add_app(*state, "app-f", "Name=Foot\nExec=x");
	data_home_add_app(*state, "org.example.Hand", "Name=Other\nExec=x");
	assert_found("foot", "Foot, Foot Client, Cold Foot, Bigfoot, Ball, A Game");
	assert_found("hand", "Other");
	assert_found("client foot", "Foot Client");
	assert_found("nothing", "");
}

static void case_accents_and_outer_spaces_do_not_matter(void **state) {
	data_home_add_app(*state, "app-a", "Name=Éditeur\nExec=x");
	assert_found("edi", "Éditeur");
	assert_found(" ÉDITEUR ", "Éditeur");
	assert_found("\xff", "");
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, data_home_set_up, data_home_tear_down)

int main(void) {
	const struct CMUnitTest tests[] = {
		TEST(entries_that_ask_not_to_be_shown_are_not),
		TEST(a_users_entry_overrides_or_hides_the_systems),
		TEST(a_command_is_split_and_its_field_codes_expanded),
		TEST(a_command_too_long_for_a_message_is_left_out),
		TEST(names_follow_the_language),
		TEST(better_matches_come_first),
		TEST(case_accents_and_outer_spaces_do_not_matter),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: MIT */
/* Chords and actions. */
#pragma once

#include "common/text.h"
#include "config/config.h"

/* Each fills in its half of the binding. */
bool config_parse_chord(const char *text, struct config_binding *binding, char **error);
bool config_parse_action(const char *text, struct config_binding *binding, char **error);
void config_append_chord(struct text *out, const struct config_binding *binding);
void config_append_action(struct text *out, const struct config_binding *binding);

/* Takes over the binding's command, and drops an earlier binding of the same chord. */
void config_add_binding(struct config *config, struct config_binding binding);
void config_add_default_bindings(struct config *config);
void config_binding_destroy(struct config_binding *binding);

/* SPDX-License-Identifier: MIT */
/* Shorthand for filling json-c objects. */
#pragma once

#include <json.h>
#include <math.h>
#include <stdbool.h>

static inline void json_put(json_object *object, const char *key, json_object *value) {
	json_object_object_add(object, key, value);
}

/* NULL becomes null. */
static inline void json_put_string(json_object *object, const char *key, const char *value) {
	json_put(object, key, value ? json_object_new_string(value) : NULL);
}

static inline void json_put_bool(json_object *object, const char *key, bool value) {
	json_put(object, key, json_object_new_boolean(value));
}

static inline void json_put_int(json_object *object, const char *key, int64_t value) {
	json_put(object, key, json_object_new_int64(value));
}

/* 0 becomes null. */
static inline void json_put_id(json_object *object, const char *key, uint32_t id) {
	json_put(object, key, id ? json_object_new_int64(id) : NULL);
}

/* To a thousandth, and without a fraction if it has none. */
static inline void json_put_number(json_object *object, const char *key, double value) {
	double rounded = round(value * 1000) / 1000;
	if (rounded == round(rounded)) {
		json_put_int(object, key, llround(rounded));
		return;
	}
	json_object *number = json_object_new_double(rounded);
	json_object_set_serializer(number, json_object_double_to_json_string, (void *)"%.3f", NULL);
	json_put(object, key, number);
}

static inline json_object *json_put_array(json_object *object, const char *key) {
	json_object *array = json_object_new_array();
	json_put(object, key, array);
	return array;
}

static inline json_object *json_put_object(json_object *object, const char *key) {
	json_object *inner = json_object_new_object();
	json_put(object, key, inner);
	return inner;
}

/* On one line. The object owns the string. */
static inline const char *json_line(json_object *object) {
	return json_object_to_json_string_ext(
		object, JSON_C_TO_STRING_PLAIN | JSON_C_TO_STRING_NOSLASHESCAPE);
}

/* NULL if the object has no such member, or is no object. */
static inline json_object *json_get(json_object *object, const char *key) {
	json_object *value = NULL;
	json_object_object_get_ex(object, key, &value);
	return value;
}

/* 0 if it is missing, or is no array. */
static inline size_t json_length(json_object *array) {
	return json_object_is_type(array, json_type_array) ? json_object_array_length(array) : 0;
}

/* Empty if it is missing. */
static inline const char *json_get_string(json_object *object, const char *key) {
	const char *value = json_object_get_string(json_get(object, key));
	return value ? value : "";
}

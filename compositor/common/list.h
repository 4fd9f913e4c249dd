/* SPDX-License-Identifier: MIT */
/* A growable array of pointers, none of them NULL. All zeroes is an empty list. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct list {
	void **items;
	size_t count;
	size_t capacity;
};

/* Frees the array, not the items, and leaves an empty list. */
void list_finish(struct list *list);
void list_insert(struct list *list, size_t index, void *item);
void list_append(struct list *list, void *item);
/* Returns whether the item was there. */
bool list_remove(struct list *list, const void *item);
/* Removes and returns the first item, or NULL. */
void *list_shift(struct list *list);
bool list_contains(const struct list *list, const void *item);
/* Returns the count if the item is not there. */
size_t list_index(const struct list *list, const void *item);

/* NULL past the end. */
static inline void *list_at(const struct list *list, size_t index) {
	return index < list->count ? list->items[index] : NULL;
}

static inline void *list_last(const struct list *list) {
	return list_at(list, list->count - 1);
}

/* Both assign to a variable declared before. Going forwards, the body may append. */
#define list_for_each(item, list) \
	for (size_t item##_index = 0; ((item) = list_at(list, item##_index)); item##_index++)

/* Going backwards, the body may remove the current item. */
#define list_for_each_reverse(item, list) \
	for (size_t item##_index = (list)->count - 1; ((item) = list_at(list, item##_index)); \
		item##_index--)

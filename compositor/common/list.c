/* SPDX-License-Identifier: MIT */
#include "common/list.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"

void list_finish(struct list *list) {
	free(list->items);
	*list = (struct list){0};
}

void list_insert(struct list *list, size_t index, void *item) {
	assert(item && index <= list->count);
	if (list->count == list->capacity) {
		list->capacity = list->capacity ? list->capacity * 2 : 4;
		list->items = xreallocarray(list->items, list->capacity, sizeof(void *));
	}
	memmove(&list->items[index + 1], &list->items[index],
		(list->count - index) * sizeof(void *));
	list->items[index] = item;
	list->count++;
}

void list_append(struct list *list, void *item) {
	list_insert(list, list->count, item);
}

size_t list_index(const struct list *list, const void *item) {
	size_t index = 0;
	while (index < list->count && list->items[index] != item) {
		index++;
	}
	return index;
}

bool list_contains(const struct list *list, const void *item) {
	return list_index(list, item) < list->count;
}

bool list_remove(struct list *list, const void *item) {
	size_t index = list_index(list, item);
	if (index == list->count) {
		return false;
	}
	list->count--;
	memmove(&list->items[index], &list->items[index + 1],
		(list->count - index) * sizeof(void *));
	return true;
}

void *list_shift(struct list *list) {
	void *item = list_at(list, 0);
	list_remove(list, item);
	return item;
}

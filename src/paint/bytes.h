/* A growing string of bytes: a file being made in memory. */
#ifndef VL_PAINT_BYTES_H
#define VL_PAINT_BYTES_H

#include <stdbool.h>
#include <stddef.h>

/* All zeros is the empty string. The owner frees `data`. */
typedef struct {
  char *data;
  size_t length, capacity;
} vl_bytes;

/* False if memory ran out. */
bool vl_bytes_append(vl_bytes *bytes, const void *data, size_t length);

#endif

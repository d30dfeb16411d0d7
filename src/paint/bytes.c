#include "paint/bytes.h"

#include <stdlib.h>
#include <string.h>

bool vl_bytes_append(vl_bytes *bytes, const void *data, size_t length) {
  if (length == 0)
    return true;
  if (length > bytes->capacity - bytes->length) {
    size_t capacity = 2 * (bytes->length + length) + 4096;
    char *grown = realloc(bytes->data, capacity);
    if (!grown)
      return false;
    bytes->data = grown;
    bytes->capacity = capacity;
  }
  memcpy(bytes->data + bytes->length, data, length);
  bytes->length += length;
  return true;
}

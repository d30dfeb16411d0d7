/* What Unicode says of the characters in a line of text. */
#ifndef VL_PAINT_UNICODE_H
#define VL_PAINT_UNICODE_H

#include <stdint.h>

#include "volute.h"

typedef struct {
  int level;      /* of the bidirectional algorithm; odd where the text runs right to left */
  char script[5]; /* ISO 15924, as "Latn"; empty for what many scripts share */
  bool attached;  /* a combining mark or a format character: one with the character before it */
} vl_character;

bool vl_classify_line(const uint32_t *line, size_t length, vl_character *out, vl_error *error);

#endif

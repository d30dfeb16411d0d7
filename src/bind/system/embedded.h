/* The files that src/setup/embed.lua turns into C. */
#ifndef VL_BIND_SYSTEM_EMBEDDED_H
#define VL_BIND_SYSTEM_EMBEDDED_H

#include <stddef.h>

typedef struct {
  const char *name; /* NULL ends a list */
  const char *bytes;
  size_t size;
} vl_embedded_file;

/* The files of lua/volute/ that are not Lua, by their paths below it; and three.js. */
extern const vl_embedded_file vl_embedded_assets[];
/* In the `volute` program alone: the Lua library as bytecode, by the names that `require` takes. */
extern const vl_embedded_file vl_embedded_modules[];

#endif

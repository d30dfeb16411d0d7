/* The Lua library, compiled into the `volute` program by src/setup/embed.lua. */
#ifndef VL_CLI_MAIN_H
#define VL_CLI_MAIN_H

#include <stddef.h>

typedef struct {
  const char *name; /* as given to `require`; NULL ends the list */
  const char *bytecode;
  size_t size;
} vl_embedded_module;

extern const vl_embedded_module vl_embedded_modules[];

/* Makes the first use of memory quick; call it before anything else. */
void vl_prepare_heap(void);

#endif

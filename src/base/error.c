#include "base/error.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _Thread_local bool (*interrupt_handler)(void *context);
static _Thread_local void *interrupt_context;

void vl_report(vl_error *error, vl_status status, const char *format, ...) {
  if (!error)
    return;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(error->message, sizeof error->message, format, arguments);
  va_end(arguments);
  error->status = status;
}

void *vl_allocate(size_t count, size_t size, vl_error *error) {
  void *memory = calloc(count ? count : 1, size);
  if (!memory)
    vl_report(error, VL_MEMORY, "out of memory for %zu items of %zu bytes", count, size);
  return memory;
}

void vl_set_interrupt_handler(bool (*handler)(void *context), void *context) {
  interrupt_handler = handler;
  interrupt_context = context;
}

bool vl_keep_going(vl_error *error) {
  if (interrupt_handler && interrupt_handler(interrupt_context))
    return vl_fail(error, VL_INTERRUPTED, "interrupted");
  return true;
}

vl_digits vl_rounded_digits(double value, int digits) {
  vl_digits out;
  snprintf(out.text, sizeof out.text, "%.*g", digits, value == 0 ? 0 : value);
  /* The locale's decimal point is whatever lies between the first two runs of digits. */
  char *point = out.text + strspn(out.text, "-0123456789");
  if (isfinite(value) && *point && *point != 'e') {
    const char *rest = point + strcspn(point, "0123456789");
    *point = '.';
    memmove(point + 1, rest, strlen(rest) + 1);
  }
  return out;
}

vl_digits vl_exact_digits(double value) {
  int digits = 15;
  for (char text[32]; digits < 17; digits++) {
    snprintf(text, sizeof text, "%.*g", digits, value);
    if (strtod(text, NULL) == value)
      break;
  }
  return vl_rounded_digits(value, digits);
}

/* How every layer of the engine reports a failure and notices an interrupt. */
#ifndef VL_BASE_ERROR_H
#define VL_BASE_ERROR_H

#include "volute.h"

/* Fills `error`, which may be NULL. */
__attribute__((format(printf, 3, 4))) void vl_report(vl_error *error, vl_status status,
                                                     const char *format, ...);
/* As vl_report, and false, for `return vl_fail(...)`. */
#define vl_fail(...) (vl_report(__VA_ARGS__), false)
/* The same for a result that is not finite; `what` is its name, such as "derivative". */
#define vl_fail_overflow(error, what)                                                              \
  vl_fail(error, VL_INVALID, "overflow in the %s: a double holds no more than 1.8e308", what)

/* Zeroed memory for `count` items, or NULL with the error filled. */
void *vl_allocate(size_t count, size_t size, vl_error *error);

/* Long loops call this; it is false, with the error filled, once the host wants them to stop. */
bool vl_keep_going(vl_error *error);

/* A number as the shortest text that reads back as it, or rounded to `digits` for a message, with a
 * decimal point in every locale. */
typedef struct {
  char text[32];
} vl_digits;
vl_digits vl_exact_digits(double value);
vl_digits vl_rounded_digits(double value, int digits);

#endif

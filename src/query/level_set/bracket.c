#include "query/level_set/bracket.h"

#include <float.h>
#include <math.h>

enum { MOST_STEPS = 400 }; /* every third one halves the bracket at least */

/* False position with Anderson and Björck's damping of the end that stays. */
vl_reading vl_close_bracket(vl_function1 f, vl_reading a, vl_reading b, double tolerance) {
  double damped = a.value, earlier = INFINITY;
  for (int step = 0; step < MOST_STEPS && a.value != 0 && b.value != 0; step++) {
    double width = fabs(b.x - a.x), middle = a.x + (b.x - a.x) / 2;
    if (width <= tolerance || middle == a.x || middle == b.x)
      break;
    /* A step of at least the tolerance lands beyond the zero, once that is so near. */
    double move = width * (b.value / (b.value - damped));
    double least = fmax(tolerance / 2, DBL_EPSILON * fabs(b.x));
    bool slow = step % 3 == 0 && width > earlier / 2;
    earlier = step % 3 == 0 ? width : earlier;
    double x = b.x + copysign(fmax(move, least), a.x - b.x);
    x = !slow && isfinite(damped) && isfinite(move) && x > fmin(a.x, b.x) && x < fmax(a.x, b.x)
            ? x
            : middle;
    vl_reading next = {x, f.at(f.context, x)};
    if (isnan(next.value))
      return next;
    if ((next.value < 0) != (b.value < 0)) {
      a = b;
      damped = a.value;
    } else {
      double factor = 1 - next.value / b.value;
      damped *= factor > 0 ? factor : 0.5;
    }
    b = next;
  }
  return fabs(a.value) < fabs(b.value) ? a : b;
}

bool vl_bracket_holds_zero(vl_function1 f, vl_reading a, vl_reading b, double *zero) {
  double width = fabs(b.x - a.x);
  vl_reading found = vl_close_bracket(f, a, b, 1e-30 * width);
  *zero = found.x;
  if (found.value == 0 || !isfinite(found.value))
    return found.value == 0;
  /* Away from a zero the function grows, on both sides. */
  double grain = DBL_EPSILON * fabs(found.x);
  for (int side = 0; side < 2; side++) {
    double room = (side ? b.x : a.x) - found.x,
           far = fmin(fabs(room), fmax(1e-6 * width, 1e6 * grain));
    double near = copysign(fmax(far / 1000, 2 * grain), room);
    if (far > 16 * grain && far > 1e-20 * width &&
        !(fabs(f.at(f.context, found.x + near)) <=
          0.6 * fabs(f.at(f.context, found.x + copysign(0.99 * far, room)))))
      return false;
  }
  return width > 32 * grain;
}

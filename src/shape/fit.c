#include "shape/fit.h"

#include <math.h>

#include "space/family.h"
#include "space/length.h"

enum { MOST_PARTS = 64, MOST_POWERS = 4 };

/* Sets *parts to the number that fits, or else to 0 and *end to where the system fails. */
static bool count_parts(vl_system *system, const vl_axis *own, int *parts, double *end,
                        vl_error *error) {
  bool fits = false;
  double from = 0, to = 0;
  for (*parts = 1; *parts <= MOST_PARTS; *parts *= 2) {
    if (!vl_check_pieces((double)own->count * *parts, error))
      return false;
    fits = true;
    for (size_t k = 0; fits && k < own->count * (size_t)*parts; k++) {
      const double *ends = own->breaks + k / (size_t)*parts;
      double step = (ends[1] - ends[0]) / *parts;
      from = ends[0] + step * (double)(k % (size_t)*parts);
      to = from + step;
      if (!vl_system_fits(system, from, to, &fits, error))
        return false;
    }
    if (fits)
      return true;
  }
  *parts = 0;
  bool ok = vl_system_length(system, VL_DESIGN, from, to, end, error);
  *end += from;
  return ok;
}

bool vl_axis_init_fitting(vl_axis *axis, const vl_system *system, const vl_axis *own,
                          vl_error *error) {
  double ends[MOST_POWERS + 1] = {0}, length = own->breaks[own->count] - own->breaks[0];
  *axis = (vl_axis){0};
  for (int powers = 0; powers <= MOST_POWERS; powers++) {
    vl_system *tried = powers ? vl_system_raise(system, powers, false, own->breaks[0],
                                                own->breaks[own->count], error)
                              : vl_system_retain(system);
    int parts = 0;
    bool ok = tried && count_parts(tried, own, &parts, ends + powers, error) &&
              (parts == 0 || vl_axis_init_parts(axis, tried, own, NULL, parts, error));
    vl_system_release(tried);
    if (!ok || parts > 0)
      return ok;
  }
  return vl_fail(
      error, VL_INVALID,
      "%s stops being a Chebyshev space at about u = %s, as at an inflection, however short "
      "the pieces are; keep the range to one side of that, or give a space",
      vl_system_quote(system).text,
      vl_rounded_digits(fabs(ends[0]) < 1e-12 * length ? 0 : ends[0], 9).text);
}

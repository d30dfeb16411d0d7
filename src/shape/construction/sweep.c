/* Tubes and sweeps. The curve and the two vectors that span its sections make one curve with 9
 * coordinates, and the surface is its product with the profile. So only that curve is ever
 * approximated, and each section is an exact image of the profile. */
#include "shape/construction/arcs.h"
#include "shape/construction/frames.h"
#include "shape/construction/product.h"
#include "shape/construction/profile.h"
#include "space/family.h"
#include "volute.h"

/* A mitre on a sharper corner would be about 4 times as long as the tube is thick. */
static const double SHARPEST_MITRE = 5 * VL_PI / 6;

/* Beside a mitred corner the sections lean along the tangent, more and more towards the corner. */
typedef struct {
  double slopes[2];  /* of the section's two vectors, at the corner */
  double lengths[2]; /* along the curve, at which the leaning starts, and of the corner */
} lean;

typedef struct {
  const vl_shape *curve;
  const vl_sweep *options;
  vl_profile profile;
  vl_spine *spine;
  double twist;     /* for each unit of length */
  lean (*leans)[2]; /* of each span: for the corner before it, and for the one after */
  double largest;   /* the greatest reach of a section */
  double stretch;   /* the most by which leaning lengthens one */
  double spin;      /* the latest rate of the frame against Frenet's, for equal spans to share */
} sweep;

static size_t scale_arc(const sweep *s, const vl_span *span) {
  return vl_axis_locate(s->options->scale->axes, span->from + (span->to - span->from) / 2);
}

static double scale_at(const sweep *s, const vl_span *span, double offset) {
  const vl_shape *scale = s->options->scale;
  if (!scale)
    return s->profile.reach;
  vl_piece view;
  size_t arc = scale_arc(s, span);
  const vl_shape *own = vl_shape_piece(&view, scale, arc);
  double u = vl_clamp(span->from - scale->axes[0].breaks[arc] + offset, 0, view.breaks[0][1]),
         value = 0;
  vl_arena_check(s->spine->scope->arena,
                 vl_shape_at(own, &u, NULL, &value, s->spine->scope->error));
  return value * s->profile.reach;
}

static void section_axes(const sweep *s, vl_station station, vl_vector axes[2]) {
  axes[0] = vl_turned(station.normal, station.tangent, s->twist * station.length);
  axes[1] = vl_cross(station.tangent, axes[0]);
}

static vl_arc_value section_at(const void *context, const vl_span *span, double offset) {
  const sweep *s = context;
  vl_station station = vl_spine_station(s->spine, span, offset);
  double scale = scale_at(s, span, offset), size = 2 * fabs(scale);
  double turned = fabs(s->twist * station.length);
  vl_arc_value value = {{station.point},
                        {span->rounding + size * (station.tilt.rounding + 2e-16 * (4 + turned)),
                         s->curve->error + size * station.tilt.inherited}};
  section_axes(s, station, value.vectors + 1);
  for (int v = 0; v < 2; v++) {
    double slope = 0;
    for (const lean *l = s->leans[span - s->spine->spans.at], *end = l + 2; l < end; l++)
      if (l->lengths[0] != l->lengths[1])
        slope += l->slopes[v] * (station.length - l->lengths[0]) / (l->lengths[1] - l->lengths[0]);
    value.vectors[v + 1] =
        vl_times(vl_plus(value.vectors[v + 1], vl_times(station.tangent, slope)), scale);
  }
  return value;
}

static bool is_mitred(vl_joint joint) {
  return joint.kind == VL_CORNER_JOINT && joint.angle <= SHARPEST_MITRE;
}

/* Leans the sections of a span towards the plane that halves the corner at its start (side 0) or
 * its end, and those of the smooth spans beyond until that is gentle enough not to fold. */
static void lean_towards(sweep *s, int k, int side, vl_vector other_tangent) {
  const vl_span *spans = s->spine->spans.at;
  double offset = side * (spans[k].to - spans[k].from);
  vl_station corner = vl_spine_station(s->spine, spans + k, offset);
  vl_vector axes[2];
  section_axes(s, corner, axes);
  lean l = {.lengths[1] = corner.length};
  for (int v = 0; v < 2; v++)
    l.slopes[v] = -vl_dot(axes[v], other_tangent) / (1 + vl_dot(corner.tangent, other_tangent));
  double needed = 2 * hypot(l.slopes[0], l.slopes[1]) * scale_at(s, spans + k, offset);
  s->stretch = vl_max(s->stretch, hypot(1, hypot(l.slopes[0], l.slopes[1])));
  int last = k, step = side ? -1 : 1;
  for (;; last += step) {
    l.lengths[0] =
        (side ? vl_spine_station(s->spine, spans + last, 0) : vl_span_end(s->spine, spans + last))
            .length;
    if (fabs(l.lengths[1] - l.lengths[0]) >= needed || last + step < 0 ||
        last + step == s->spine->spans.count || spans[last - side].joint.kind != VL_SMOOTH_JOINT)
      break;
  }
  for (; k != last + step; k += step)
    s->leans[k][side] = l;
}

static void find_leans(sweep *s) {
  const vl_spine *spine = s->spine;
  s->leans = vl_arena_allocate(spine->scope->arena, (size_t)spine->spans.count, sizeof *s->leans);
  for (int k = 0; k < spine->spans.count; k++) {
    int next = (k + 1) % spine->spans.count;
    if (is_mitred(spine->spans.at[k].joint)) {
      lean_towards(s, k, 1, vl_spine_station(spine, spine->spans.at + next, 0).tangent);
      lean_towards(s, next, 0, vl_span_end(spine, spine->spans.at + k).tangent);
    }
  }
}

static vl_roots times_wave(const vl_roots *roots, double frequency) {
  return vl_roots_multiply(roots, &(vl_roots){1, frequency > 0 ? 2 : 1, {{0, frequency, 1}}});
}

static void include_all(vl_roots *roots, const vl_roots *more) {
  for (int i = 0; i < more->count; i++)
    vl_roots_include(roots, more->list[i].re, more->list[i].im, more->list[i].multiplicity);
  roots->dimension = FLINT_MAX(roots->dimension, more->dimension);
}

/* The roots of the section's vectors on a span whose Frenet frame turns steadily: that frame's
 * waves, times the wave of the section's own turning against it. */
static bool frame_roots(sweep *s, const vl_span *span, vl_roots *roots) {
  double turning = 0, twisting = 0, length = span->to - span->from;
  if (!vl_span_turns_steadily(s->spine, span, &turning, &twisting))
    return false;
  vl_vector jet[2];
  vl_spine_jet(s->spine, span, length / 2, 1, jet);
  double spin = fabs(s->twist * vl_norm(jet[1]) - twisting),
         tolerance = 1e-11 * (spin + 1 / length);
  if (fabs(spin - s->spin) > tolerance)
    s->spin = spin <= tolerance ? 0 : vl_tidy(spin, 1e-14 * spin);
  vl_roots frenet = {1, 1, {{0, 0, 1}}};
  const lean *l = s->leans[span - s->spine->spans.at];
  bool leans = l[0].lengths[0] != l[0].lengths[1] || l[1].lengths[0] != l[1].lengths[1];
  vl_roots_include(&frenet, 0, turning, 1);
  *roots = times_wave(&frenet, s->spin);
  vl_roots_include(roots, 0, 0, leans && (turning == 0 || twisting != 0) ? 2 : 0);
  vl_roots_include(roots, 0, turning, leans ? 2 : 0);
  return true;
}

static bool add_exact(sweep *s, vl_arcs *arcs, const vl_span *span, const double part[2]) {
  if (vl_arcs_add_exact(arcs, span, part, NULL, VL_OWN_DENOMINATOR))
    return true;
  const vl_shape *scale = s->options->scale;
  const vl_roots *own = vl_span_roots(s->spine, span);
  const vl_system *system =
      scale ? vl_space_system(scale->axes[0].spaces[scale_arc(s, span)]) : NULL;
  if (!own || (scale && (scale->approximate || scale->weights || !vl_system_is_invariant(system))))
    return false;
  const vl_roots constant = {1, 1, {{0, 0, 1}}}, *factor = scale ? &system->roots : &constant;
  vl_roots frame, roots = vl_roots_multiply(own, factor);
  if (s->curve->weights && scale && vl_arcs_add_exact(arcs, span, part, &roots, VL_OWN_DENOMINATOR))
    return true;
  if (frame_roots(s, span, &frame)) {
    frame = vl_roots_multiply(&frame, factor);
    include_all(&frame, own);
    if (vl_arcs_add_exact(arcs, span, part, &frame, VL_OWN_DENOMINATOR))
      return true;
  }
  return s->twist == 0 && vl_arcs_add_pythagorean(arcs, span, part, &roots);
}

static vl_arc_value shrunk(const sweep *s, vl_arc_value section) {
  const vl_vector *v = section.vectors, hub = s->profile.hub;
  return (vl_arc_value){{vl_plus(v[0], vl_plus(vl_times(v[1], hub.x), vl_times(v[2], hub.y)))},
                        section.doubt};
}

/* Joins the sections on either side of the joint after span k. */
static void add_joint(sweep *s, vl_arcs *arcs, int k, double step) {
  const vl_span *span = s->spine->spans.at + k;
  if (span->joint.kind == VL_NO_JOINT)
    return;
  double length = span->to - span->from, before = scale_at(s, span, length);
  vl_arc_value end = section_at(s, span, length);
  if (span->joint.kind != VL_SMOOTH_JOINT && !is_mitred(span->joint))
    vl_arcs_add_turn(arcs, end, end.vectors[0], span->joint);
  const vl_span *next = s->spine->spans.at + (k + 1) % s->spine->spans.count;
  double after = scale_at(s, next, 0);
  if (fabs(after - before) > 1e-7 * arcs->size) { /* a flat ring, where the radius jumps */
    vl_arc_value to = section_at(s, next, 0), from = after > 0 ? to : end;
    for (int v = 1; after > 0 && v < VL_MOST_VECTORS; v++)
      from.vectors[v] = vl_times(to.vectors[v], before / after);
    vl_arcs_add_line(arcs, from, to, arcs->end + step);
  }
}

/* A constant scale becomes part of the profile's reach, and so needs no space. */
static const vl_shape *read_scale(vl_scope *scope, sweep *s, const vl_shape *scale) {
  const vl_axis *own = scale->axes, *axis = s->curve->axes;
  if (scale->rank != 1 || scale->dimension != 1 || own->breaks[0] != axis->breaks[0] ||
      own->breaks[own->count] != axis->breaks[axis->count])
    vl_scope_fail(scope, VL_INVALID,
                  "the radius must be a curve of one coordinate, over the curve's range");
  double low = 0, high = 0;
  vl_arena_check(scope->arena, vl_shape_bounds(scale, &low, &high, scope->error));
  if (!(high >= 1e-60 && high <= 1e60) || low < -1e-9 * high - 2 * scale->error)
    vl_scope_fail(
        scope, VL_INVALID,
        "the radius must be positive, and within the limits of 1e-60 and 1e60, but it reaches %s",
        vl_rounded_digits(low < 0 ? low : high, 6).text);
  s->largest = high * s->profile.reach;
  if (low != high || scale->approximate)
    return scale;
  s->profile.reach *= high;
  return NULL;
}

static vl_shape *trace_sections(sweep *s) {
  vl_arcs arcs = {.spine = s->spine,
                  .field = section_at,
                  .context = s,
                  .dimension = 9,
                  .tolerance = s->options->tolerance,
                  .gain = sqrt(2),
                  .patches = s->profile.curve->pieces};
  vl_arcs_open(&arcs, 1e-9);
  int count = s->spine->spans.count;
  const vl_span *spans = s->spine->spans.at;
  double step = (spans[count - 1].to - spans[0].from) / (double)s->curve->pieces;
  bool starts = spans[count - 1].joint.kind == VL_NO_JOINT;
  for (int k = 0; k < count; k++) {
    double part[] = {spans[k].from, spans[k].to};
    vl_arc_value first = section_at(s, spans + k, 0),
                 last = section_at(s, spans + k, part[1] - part[0]);
    if (s->options->caps && starts && vl_norm(first.vectors[1]) > 1e-9 * s->largest) {
      double end = k == 0 ? part[0] : arcs.end + step;
      arcs.end = k == 0 ? part[0] - step : arcs.end;
      vl_arcs_add_line(&arcs, shrunk(s, first), first, end);
    }
    if (!add_exact(s, &arcs, spans + k, part))
      vl_arcs_add_approximate(&arcs, spans + k, part);
    add_joint(s, &arcs, k, step);
    starts = spans[k].joint.kind == VL_NO_JOINT;
    if (s->options->caps && starts && vl_norm(last.vectors[1]) > 1e-9 * s->largest)
      vl_arcs_add_line(&arcs, last, shrunk(s, last), arcs.end + step);
  }
  /* An error in the holonomy comes back once more through the twist that closes the frame. */
  return vl_arcs_close(&arcs, s->largest * (2 * s->spine->twist_error +
                                            2 * fabs(s->twist) * s->spine->length_error));
}

static vl_shape *make(vl_scope *scope, void *context) {
  sweep *s = context;
  vl_sweep options = *s->options;
  const vl_shape *scale = options.scale;
  if (!isfinite(options.twist))
    vl_scope_fail(scope, VL_INVALID, "the twist must be a finite angle");
  s->options = &options;
  s->profile = vl_profile_of(scope, options.profile, options.caps);
  double patches = (double)s->curve->pieces * (double)s->profile.curve->pieces;
  vl_arena_check(scope->arena, vl_check_pieces(patches, scope->error));
  s->largest = s->profile.reach;
  options.scale = scale ? read_scale(scope, s, scale) : NULL;
  s->spine = vl_spine_new(scope, s->curve, options.scale ? scale->axes : NULL);
  vl_spine_follow(s->spine);
  s->twist = (options.twist + s->spine->holonomy) / s->spine->length;
  find_leans(s);
  vl_shape *sections = trace_sections(s);
  vl_shape *surface = vl_shape_product(scope, sections, s->profile.curve);
  vl_shape_inherit_error(surface, sections, 1);
  vl_shape_inherit_error(surface, s->profile.curve, s->largest * s->stretch);
  if (scale)
    vl_shape_inherit_error(surface, scale, s->profile.reach * s->stretch);
  return surface;
}

vl_shape *vl_curve_sweep(const vl_shape *curve, const vl_sweep *options, vl_error *error) {
  return vl_scope_run(make, &(sweep){.curve = curve, .options = options, .stretch = 1}, error);
}

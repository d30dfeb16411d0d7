/* A function system is a list of independent functions with 1 among their combinations: a space
 * without its interval. */
#ifndef VL_SPACE_SYSTEM_H
#define VL_SPACE_SYSTEM_H

#include "formula/evaluate/steps.h"
#include "space/roots.h"

enum { VL_SHARED_BASES = 16 };

/* Tables of a B-basis, by order of derivative. Each is one allocation. */
typedef struct {
  struct vl_table **by_order;
  int count;
  size_t bytes;
} vl_tables;
void vl_tables_clear(vl_tables *tables);

/* What may be known of an interval: that it is short of the design length, or that it is gentle. */
enum { VL_FITS = 1, VL_GENTLE = 2 };

typedef struct {
  double from, to;
  unsigned facts;
} vl_known_interval;

typedef struct vl_system {
  size_t references;
  int size;
  vl_formula *functions[VL_MAX_DIMENSION];
  bool is_muntz; /* it is spanned by powers of u */

  /* These serve a system that changes with its interval. */
  vl_program *program;
  vl_known_interval *known;
  int known_count, latest_known;

  /* The rest serves a system that is closed under differentiation, and so under translation. */
  vl_term *generators; /* the basis that the engine works in, about the interval's start; or NULL */
  vl_roots roots;
  struct {
    double fits, fails;
  } lengths[2]; /* what is known of the critical length, and of the design length */
  arb_mat_t start_inverse;
  slong start_bits;
  struct vl_basis *bases[VL_SHARED_BASES]; /* the latest ones; not owned */
  unsigned bases_made;
  vl_tables unit_tables; /* of polynomials: those on [0, 1], which serve every interval */
} vl_system;

/* The functions must be smooth on [from, to]. */
vl_system *vl_system_new(const vl_formula *const *functions, int count, double from, double to,
                         vl_error *error);
/* The same for functions that are known to make a system, and not a translation invariant one. */
vl_system *vl_system_unchecked(const vl_formula *const *functions, int count, vl_error *error);
vl_system *vl_system_retain(const vl_system *system);
void vl_system_release(vl_system *system);

static inline bool vl_system_is_invariant(const vl_system *system) {
  return system->generators;
}

static inline bool vl_system_is_polynomial(const vl_system *system) {
  return system->generators && system->roots.count == 1;
}

bool vl_system_check_size(int size, vl_error *error);
bool vl_system_check_domain(const vl_system *system, double from, double to, vl_error *error);

/* "{1, u, sin(u)}", cut to fit a message. */
vl_quote vl_system_quote(const vl_system *system);

/* What has been shown of an interval holds of its parts, and is not shown again. */
void vl_system_remember(vl_system *system, double from, double to, unsigned facts);
bool vl_system_knows(const vl_system *system, double from, double to, unsigned fact);

/* jets[function][length] for s -> f(x + s · step), of a program of functions of one variable,
 * whatever its name. A step of NULL is 1. */
void vl_functions_jets(arb_ptr jets, const vl_program *program, const arb_t x, const arb_t step,
                       slong length, slong bits);

/* Row i of `jets` becomes the jet of working function i at start + offset. */
void vl_system_jets(arb_mat_t jets, const vl_system *system, double start, const arb_t offset,
                    slong bits);

/* Whether no function has a feature that is much narrower than [start + from, start + to]. Samples
 * can miss one; an enclosure of a high derivative over the whole stretch cannot. */
bool vl_system_is_gentle(const vl_system *system, double start, double from, double to);

static inline int vl_gentle_order(const vl_system *system) {
  return system->size + 15;
}

/* Whether a large system grows so much over this length that `bits` are not worth trying. */
bool vl_system_outgrows(const vl_system *system, double length, slong bits);

/* The inverse of vl_system_jets at the start; loose if they may be singular. */
vl_outcome vl_system_invert_jets(arb_mat_t inverse, vl_system *system, double start, slong bits,
                                 vl_error *error);

#endif

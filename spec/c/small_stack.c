/* The largest space is made and sampled on a stack of 64 KB: half of what musl gives a thread. */
#include <math.h>
#include <pthread.h>
#include <volute.h>

#include "expect.h"

enum { STEPS = 201, DEGREE = VL_MAX_DIMENSION - 1 };

static void *work(void *unused) {
  static double values[STEPS][VL_MAX_DIMENSION], middle[VL_MAX_DIMENSION];
  vl_space *space = vl_space_from_roots(&(vl_root){0, 0, VL_MAX_DIMENSION}, 1, 0, 1, NULL);
  EXPECT(space && vl_space_sample(space, STEPS, 0, values[0], NULL));
  EXPECT(vl_space_basis(space, 0.5, 0, middle, NULL));
  /* Bernstein's polynomials at 1/2 are the binomial coefficients over 2^n. */
  double expected = ldexp(1, -DEGREE);
  for (int i = 0; i <= DEGREE; expected *= (double)(DEGREE - i) / (i + 1), i++)
    EXPECT(fabs(values[STEPS / 2][i] - expected) < 1e-14 && fabs(middle[i] - expected) < 1e-14);
  vl_space_release(space);

  space = vl_space_from_roots((vl_root[]){{0, 0, 2}, {0, 1, 1}}, 2, 0, 3, NULL);
  EXPECT(space && vl_space_sample(space, STEPS, 0, values[0], NULL) && values[0][0] == 1);
  vl_space_release(space);
  vl_cleanup();
  return unused;
}

int main(void) {
  pthread_attr_t small;
  pthread_t thread;
  EXPECT(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, 64 << 10) == 0);
  /* A frame that is too large must not step over the guard. */
  EXPECT(pthread_attr_setguardsize(&small, 1 << 20) == 0);
  EXPECT(pthread_create(&thread, &small, work, NULL) == 0 && pthread_join(thread, NULL) == 0);
}

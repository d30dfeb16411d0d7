/* The peer of curve:sample: a logarithmic spiral from libm, into memory that is already there.
 * Prints the median seconds of one pass. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { COUNT = 50000, PASSES = 41 };

double points[COUNT][2]; /* not static, so that the compiler must fill it */

static int compare(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(void) {
  double seconds[PASSES];
  for (int pass = 0; pass < PASSES; pass++) {
    clock_t start = clock();
    for (int i = 0; i < COUNT; i++) {
      double u = i * (6 * M_PI / (COUNT - 1)), radius = exp(u * (1.0 / 9));
      points[i][0] = radius * cos(u);
      points[i][1] = radius * sin(u);
    }
    seconds[pass] = (double)(clock() - start) / CLOCKS_PER_SEC;
  }
  qsort(seconds, PASSES, sizeof *seconds, compare);
  printf("%.6f\n", seconds[PASSES / 2]);
  return 0;
}

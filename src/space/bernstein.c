#include "space/bernstein.h"

/* Row i of a restriction is the blossom at (from, …, from, to, …, to), with i times `to`. Each of
 * its arguments is one step of de Casteljau's algorithm. */
static void restrict_to(long double *matrix, int degree, int stride, const vl_space *before,
                        const vl_space *after) {
  long double length = (long double)before->to - before->from;
  for (int i = 0; i <= degree; i++) {
    long double *row = matrix + i * stride;
    row[0] = 1;
    for (int step = 0; step < degree; step++) {
      long double at = step < i ? after->to : after->from;
      long double right = (at - before->from) / length, left = (before->to - at) / length;
      for (int j = step + 1; j >= 0; j--)
        row[j] = left * row[j] + (j ? right * row[j - 1] : 0);
    }
  }
}

void vl_bernstein_change(long double *matrix, const vl_space *before, const vl_space *after,
                         int order) {
  int rows = vl_space_dimension(after), columns = vl_space_dimension(before);
  int degree = columns - 1 - order;
  for (int k = 0; k < rows * columns; k++)
    matrix[k] = 0;
  if (degree < 0)
    return;
  restrict_to(matrix, degree, columns, before, after);
  long double length = (long double)before->to - before->from;
  for (int i = 0; i <= degree; i++) /* each derivative takes differences of the old points first */
    for (int n = degree + 1; n < columns; n++)
      for (int j = n; j >= 0; j--) {
        long double *entry = matrix + i * columns + j;
        *entry = ((j ? entry[-1] : 0) - *entry) * n / length;
      }
  for (int n = degree + 1; n < rows; n++) /* degree elevation */
    for (int i = n; i > 0; i--)
      for (int j = 0; j < columns; j++) {
        long double *entry = matrix + i * columns + j;
        *entry = (i * entry[-columns] + (n - i) * *entry) / n;
      }
}

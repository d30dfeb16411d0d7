/* Memory runs out inside FLINT, or with the argument "gmp" inside GMP, in a process that has
 * libvolute. */
#include <flint/flint.h>
#include <gmp.h>
#include <string.h>
#include <sys/resource.h>
#include <volute.h>

#include "expect.h"

int main(int count, char **words) {
  vl_cleanup();
#ifndef __SANITIZE_ADDRESS__ /* which reserves terabytes; the spec limits it in its own way */
  EXPECT(setrlimit(RLIMIT_AS, &(struct rlimit){1 << 30, 1 << 30}) == 0);
#endif
  puts("so far");
  size_t bytes = (size_t)1 << 31;
  mpz_t number;
  if (count > 1 && strcmp(words[1], "gmp") == 0)
    mpz_init2(number, 8 * bytes);
  else
    flint_free(flint_malloc(bytes));
}

/* Threads in different locales print a formula at once; the argument names one with a decimal
 * comma. */
#define _DEFAULT_SOURCE
#include <locale.h>
#include <pthread.h>
#include <string.h>
#include <volute.h>

#include "expect.h"

static void *work(void *name) {
  locale_t own = newlocale(LC_NUMERIC_MASK, name, (locale_t)0);
  EXPECT(own && uselocale(own));
  vl_formula *number = vl_formula_number(-1.25, NULL);
  for (int i = 0; i < 100000; i++) {
    char *text = vl_formula_text(number, NULL);
    EXPECT(text && strcmp(text, "-1.25") == 0);
    free(text);
  }
  vl_formula_release(number);
  freelocale(uselocale(LC_GLOBAL_LOCALE));
  return NULL;
}

int main(int count, char **words) {
  pthread_t thread;
  EXPECT(count == 2 && pthread_create(&thread, NULL, work, words[1]) == 0);
  work("C");
  EXPECT(pthread_join(thread, NULL) == 0);
}

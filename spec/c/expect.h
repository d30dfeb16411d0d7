/* The one assertion of the C specs. */
#ifndef VL_SPEC_EXPECT_H
#define VL_SPEC_EXPECT_H

#include <stdio.h>
#include <stdlib.h>

#define EXPECT(condition)                                                                          \
  ((condition)                                                                                     \
       ? (void)0                                                                                   \
       : (fprintf(stderr, "%s:%d: expected %s\n", __FILE__, __LINE__, #condition), exit(2)))

#endif

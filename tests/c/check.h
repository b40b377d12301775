// Assertions for the C tests. A failed one names its line and ends the program.
#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>

#include "cgcd.h"

#define CHECK(condition) \
  ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition), exit(1)))
#define OK(call) CHECK(succeeded(call))
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

static inline bool succeeded(cgcd_status status) {
  if (status != CGCD_OK) fprintf(stderr, "%s\n", cgcd_status_message(status));
  return status == CGCD_OK;
}

#endif

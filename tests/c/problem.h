// Problems and answers as text, for the tests of handles.
#ifndef PROBLEM_H
#define PROBLEM_H

#include <string.h>

#include "check.h"

typedef cgcd_status binary_operation(const cgcd_solver *, const cgcd_poly *, const cgcd_poly *, cgcd_answer **,
                                     cgcd_error **);

typedef struct {
  cgcd_solver *solver;
  cgcd_tower *tower;
  cgcd_poly *a, *b;
} problem;

static inline problem open_problem(const char *file) {
  problem p;
  OK(cgcd_solver_new(&p.solver));
  OK(cgcd_problem_parse(p.solver, file, strlen(file), &p.a, &p.b, NULL));
  OK(cgcd_poly_tower(p.a, &p.tower));
  return p;
}

static inline void close_problem(problem p) {
  cgcd_solver_free(p.solver);
  cgcd_tower_free(p.tower);
  cgcd_poly_free(p.a);
  cgcd_poly_free(p.b);
}

static inline const char *poly_text(const cgcd_poly *poly) {
  const char *text;
  OK(cgcd_poly_text(poly, &text));
  return text;
}

static inline const char *tower_text(const cgcd_tower *tower) {
  const char *text;
  OK(cgcd_tower_text(tower, &text));
  return text;
}

// "[tower] value; value", with " ^m" after a value of multiplicity m > 1.
static inline void describe(const cgcd_answer *answer, size_t component, char *line, size_t size) {
  cgcd_tower *tower;
  size_t count;
  OK(cgcd_answer_tower(answer, component, &tower));
  OK(cgcd_answer_value_count(answer, component, &count));
  snprintf(line, size, "[%s]", tower_text(tower));
  cgcd_tower_free(tower);
  for (size_t i = 0; i < count; i++) {
    cgcd_poly *value;
    uint32_t multiplicity;
    OK(cgcd_answer_value(answer, component, i, &value));
    OK(cgcd_answer_multiplicity(answer, component, i, &multiplicity));
    snprintf(line + strlen(line), size - strlen(line), "%s %s", i ? ";" : "", poly_text(value));
    if (multiplicity != 1) snprintf(line + strlen(line), size - strlen(line), " ^%u", (unsigned)multiplicity);
    cgcd_poly_free(value);
  }
}

// Whether the components are the expected ones, in any order. It releases the answer.
static inline bool has_components(cgcd_answer *answer, const char *const *expected, size_t expected_count) {
  size_t count;
  unsigned seen = 0;
  OK(cgcd_answer_component_count(answer, &count));
  for (size_t component = 0; component < count; component++) {
    char line[512];
    size_t i = 0;
    describe(answer, component, line, sizeof line);
    while (i < expected_count && strcmp(line, expected[i]) != 0) i++;
    if (i == expected_count) fprintf(stderr, "unexpected: %s\n", line);
    seen |= 1u << i;
  }
  cgcd_answer_free(answer);
  return count == expected_count && seen == (1u << count) - 1;
}

#define ANSWER_IS(answer, ...)                                \
  do {                                                        \
    const char *const expected[] = {__VA_ARGS__};             \
    CHECK(has_components(answer, expected, COUNT(expected))); \
  } while (0)

#endif

// A program against the C interface of 0.1.0: handles, text, limbs, options and errors.
#include <string.h>

#include "cgcd.h"

#define REQUIRE(condition) \
  if (!(condition)) return __LINE__

static int32_t stop(void *calls, const cgcd_progress *progress) {
  *(size_t *)calls += 1 + cgcd_progress_splits(progress);
  return 1;
}

int main(void) {
  const uint64_t one = 1;
  const cgcd_integer zero = {NULL, 0, false}, plus = {&one, 1, false}, minus = {&one, 1, true};
  const cgcd_integer x_minus_z[] = {zero, minus, plus, zero};
  cgcd_solver *solver;
  cgcd_tower *tower, *component;
  cgcd_poly *a, *b, *gcd, *projected;
  cgcd_answer *answer;
  cgcd_error *error;
  cgcd_terms terms;
  const char *text;
  size_t count, calls = 0;

  REQUIRE(!cgcd_solver_new(&solver) && !cgcd_solver_set_merge(solver, true) && !cgcd_solver_set_threads(solver, 1));
  REQUIRE(!cgcd_tower_parse(solver, "z^2 - 1", &tower, NULL));
  REQUIRE(!cgcd_poly_from_coefficients(tower, "x", x_minus_z, 4, plus, &a, NULL));
  REQUIRE(!cgcd_poly_parse(solver, tower, NULL, 0, "x - 1", &b, NULL));
  REQUIRE(!cgcd_bezout(solver, a, b, &answer, NULL) && !cgcd_answer_component_count(answer, &count) && count == 2);
  REQUIRE(!cgcd_answer_tower(answer, 0, &component) && !cgcd_answer_value(answer, 0, 0, &gcd));
  REQUIRE(!cgcd_poly_terms(gcd, &terms) && terms.term_count == 2 && terms.numerators[0].negative);
  REQUIRE(!cgcd_poly_project(a, component, &projected, NULL) && !cgcd_poly_text(projected, &text));
  REQUIRE(strcmp(text, "x - 1") == 0);
  cgcd_answer_free(answer);
  cgcd_poly_free(gcd);

  REQUIRE(!cgcd_solver_set_limit(solver, CGCD_LIMIT_DEGREE, 5));
  REQUIRE(cgcd_poly_parse(solver, tower, NULL, 0, "1 + x^6", &gcd, &error) == CGCD_ERROR_LIMIT);
  REQUIRE(cgcd_error_line(error) == 1 && cgcd_error_column(error) == 6);
  REQUIRE(!cgcd_solver_set_progress(solver, stop, &calls));
  REQUIRE(cgcd_gcd(solver, a, b, &answer, NULL) == CGCD_ERROR_CANCELLED && calls > 0);

  cgcd_error_free(error);
  cgcd_poly_free(projected);
  cgcd_poly_free(a);
  cgcd_poly_free(b);
  cgcd_tower_free(component);
  cgcd_tower_free(tower);
  cgcd_solver_free(solver);
  return 0;
}

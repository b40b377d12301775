// A program against what 0.1.1 added to the C interface.
#include <string.h>

#include "cgcd.h"

#define REQUIRE(condition) \
  if (!(condition)) return __LINE__

int main(void) {
  cgcd_solver *solver;
  cgcd_numbers *numbers;
  cgcd_value *a, *b, *gcd;
  const char *text;
  REQUIRE(CGCD_VERSION_MINOR == 1 && !cgcd_solver_new(&solver) && !cgcd_numbers_new(solver, &numbers));
  REQUIRE(!cgcd_value_parse(numbers, "x^2 - 2", &a, NULL) && !cgcd_value_parse(numbers, "x - sqrt(2)", &b, NULL));
  const cgcd_value *operands[] = {a, b};
  REQUIRE(!cgcd_value_gcd(numbers, operands, 2, &gcd, NULL));
  REQUIRE(!cgcd_value_text(gcd, &text) && strcmp(text, "x - sqrt(2)") == 0);

  cgcd_tower *tower;
  cgcd_poly *poly, *sum, *discriminant;
  cgcd_answer *answer;
  REQUIRE(!cgcd_tower_parse(solver, "z^2 - 2", &tower, NULL));
  REQUIRE(!cgcd_poly_parse(solver, tower, NULL, 0, "x^2 - z", &poly, NULL));
  REQUIRE(!cgcd_poly_add(solver, poly, poly, &sum, NULL) && !cgcd_solver_set_modulus(solver, 5));
  REQUIRE(!cgcd_discriminant(solver, sum, &answer, NULL) && !cgcd_answer_value(answer, 0, 0, &discriminant));
  REQUIRE(!cgcd_poly_text(discriminant, &text) && strcmp(text, "z") == 0);
  return 0;
}

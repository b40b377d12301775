// Factors and fields, on problems that can be multiplied out by hand.
#include "problem.h"

static cgcd_answer *factored(const char *file, uint64_t modulus) {
  problem p = open_problem(file);
  cgcd_answer *answer;
  OK(cgcd_solver_set_modulus(p.solver, modulus));
  // Merging must not join fields.
  OK(cgcd_solver_set_merge(p.solver, true));
  OK(cgcd_factor(p.solver, p.a, &answer, NULL));
  close_problem(p);
  return answer;
}

static cgcd_answer *fields(const char *file, uint64_t modulus) {
  problem p = open_problem(file);
  cgcd_answer *answer;
  OK(cgcd_solver_set_modulus(p.solver, modulus));
  OK(cgcd_fields(p.solver, p.tower, &answer, NULL));
  close_problem(p);
  return answer;
}

static void over_towers(void) {
  ANSWER_IS(factored("a: 2*x^4 + 4*x^3 + 4*x^2 + 4*x + 2", 0), "[] 2; x + 1 ^2; x^2 + 1");
  ANSWER_IS(factored("a: 0", 0), "[] 0");
  ANSWER_IS(factored("a: -2/3", 0), "[] -2/3");
  ANSWER_IS(factored("tower: z^2 - 2\na: x^4 + 1", 0), "[z^2 - 2] 1; x^2 - z*x + 1; x^2 + z*x + 1");
  ANSWER_IS(factored("tower: z^2 - 1\na: x^2 - z", 0), "[z - 1] 1; x - 1; x + 1", "[z + 1] 1; x^2 + 1");
  ANSWER_IS(factored("tower: z^2 - 1\na: x", 0), "[z - 1] 1; x", "[z + 1] 1; x");
  ANSWER_IS(factored("a: x^10 + 1", 5), "[] 1; x + 2 ^5; x + 3 ^5");
  ANSWER_IS(factored("tower: z^2 + z + 1\na: x^3 + 1", 2), "[z^2 + z + 1] 1; x + 1; x + z; x + z + 1");

  ANSWER_IS(fields("tower: u^2 + 1, v^2 + 1\na: 0", 0), "[u^2 + 1, v - u]", "[u^2 + 1, v + u]");
  ANSWER_IS(fields("tower: z^2 + 1\na: 0", 5), "[z + 2]", "[z + 3]");
  ANSWER_IS(fields("tower: z^2 + 1\na: 0", 7), "[z^2 + 1]");

  problem p = open_problem("tower: z^2\na: x");
  cgcd_answer *answer;
  CHECK(cgcd_factor(p.solver, p.a, &answer, NULL) == CGCD_ERROR_NOT_RADICAL && answer == NULL);
  CHECK(cgcd_factor(p.solver, NULL, &answer, NULL) == CGCD_ERROR_NULL);
  CHECK(cgcd_fields(p.solver, NULL, &answer, NULL) == CGCD_ERROR_NULL);
  close_problem(p);
}

// Appends the value's text, and releases it.
static void append(char *line, size_t size, cgcd_value *value, uint32_t multiplicity) {
  const char *text;
  OK(cgcd_value_text(value, &text));
  snprintf(line + strlen(line), size - strlen(line), "%s%s", *line ? "; " : "", text);
  if (multiplicity != 1) snprintf(line + strlen(line), size - strlen(line), " ^%u", (unsigned)multiplicity);
  cgcd_value_free(value);
}

// Factors `text` over the number `over`, if there is one. The factors outlive their context.
static cgcd_status factor_typed(const char *tower, const char *text, const char *over, cgcd_factors **factors) {
  cgcd_solver *solver;
  cgcd_numbers *numbers;
  cgcd_value *a, *number = NULL;
  OK(cgcd_solver_new(&solver));
  OK(cgcd_numbers_new(solver, &numbers));
  OK(cgcd_value_parse_in(numbers, tower, "", text, &a, NULL));
  if (over) OK(cgcd_value_parse(numbers, over, &number, NULL));
  const cgcd_value *const listed[] = {number};
  cgcd_status status = cgcd_value_factor(numbers, a, over ? listed : NULL, over ? 1 : 0, factors, NULL);
  cgcd_value_free(a);
  cgcd_value_free(number);
  cgcd_numbers_free(numbers);
  cgcd_solver_free(solver);
  return status;
}

static bool factors_are(const char *tower, const char *text, const char *over, const char *expected) {
  cgcd_factors *factors;
  cgcd_value *value;
  char line[512] = "";
  size_t count;
  uint32_t multiplicity;
  OK(factor_typed(tower, text, over, &factors));
  OK(cgcd_factors_unit(factors, &value));
  append(line, sizeof line, value, 1);
  OK(cgcd_factors_count(factors, &count));
  for (size_t i = 0; i < count; i++) {
    OK(cgcd_factors_value(factors, i, &value));
    OK(cgcd_factors_multiplicity(factors, i, &multiplicity));
    append(line, sizeof line, value, multiplicity);
  }
  CHECK(cgcd_factors_value(factors, count, &value) == CGCD_ERROR_ARGUMENT && value == NULL);
  CHECK(cgcd_factors_multiplicity(factors, count, &multiplicity) == CGCD_ERROR_ARGUMENT);
  cgcd_factors_free(factors);
  if (strcmp(line, expected) != 0) fprintf(stderr, "unexpected: %s\n", line);
  return strcmp(line, expected) == 0;
}

static void over_typed_numbers(void) {
  CHECK(factors_are("", "x^4 + 1", NULL, "1; x^4 + 1"));
  CHECK(factors_are("", "x^4 + 1", "sqrt(2)", "1; x^2 - sqrt(2)*x + 1; x^2 + sqrt(2)*x + 1"));
  CHECK(factors_are("", "y^2 - 2", "sqrt(2)*sqrt(3)", "1; y^2 - 2"));
  CHECK(factors_are("", "I*x^2 + 2*x - I", NULL, "I; x - I ^2"));
  CHECK(factors_are("", "0", "I", "0"));
  CHECK(factors_are("", "sqrt(8)", NULL, "2*sqrt(2)"));
  CHECK(factors_are("z^2 - 3", "x^2 - 6", "sqrt(2)", "1; x - sqrt(2)*z; x + sqrt(2)*z"));

  cgcd_factors *factors;
  CHECK(factor_typed("z^2 - 2", "x - z", "sqrt(2)", &factors) == CGCD_ERROR_UNSUPPORTED && factors == NULL);
  CHECK(factor_typed("", "x^2 - 2", "y", &factors) == CGCD_ERROR_UNSUPPORTED && factors == NULL);
  CHECK(cgcd_factors_count(NULL, &(size_t){0}) == CGCD_ERROR_NULL);
  cgcd_factors_free(NULL);
}

int main(void) {
  over_towers();
  over_typed_numbers();
  return 0;
}

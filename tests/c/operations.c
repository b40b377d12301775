// Every operation, from text and from limbs, on problems small enough to work out by substitution.
#include "problem.h"

static cgcd_answer *solve(binary_operation *operation, const char *file) {
  problem p = open_problem(file);
  cgcd_answer *answer;
  cgcd_error *error = (cgcd_error *)&p;
  OK(operation(p.solver, p.a, p.b, &answer, &error));
  CHECK(error == NULL);
  // The answer outlives everything that it came from.
  close_problem(p);
  return answer;
}

static void two_operands(void) {
  const char *splits = "tower: z^2 - 1\na: x - z\nb: x - 1";
  const char *divisor_vanishes = "tower: z^2 - 1\na: x^2 + 1\nb: (z + 1)*(x - 1)";
  ANSWER_IS(solve(cgcd_gcd, splits), "[z - 1] x - 1", "[z + 1] 1");
  ANSWER_IS(solve(cgcd_cofactors, splits), "[z - 1] x - 1; 1; 1", "[z + 1] 1; x + 1; x - 1");
  ANSWER_IS(solve(cgcd_bezout, splits), "[z - 1] x - 1; 1; 1; 0; 1", "[z + 1] 1; x + 1; x - 1; 1/2; -1/2");
  ANSWER_IS(solve(cgcd_lcm, splits), "[z - 1] x - 1", "[z + 1] x^2 - 1");
  ANSWER_IS(solve(cgcd_divide_exact, splits), "[z - 1] 1", "[z + 1]");
  ANSWER_IS(solve(cgcd_div_rem, divisor_vanishes), "[z - 1] 1/2*x + 1/2; 2", "[z + 1]");
  ANSWER_IS(solve(cgcd_resultant, "tower: z^2 - 2\na: x^2 + 1\nb: x - z"), "[z^2 - 2] 3");
  ANSWER_IS(solve(cgcd_gcd, "tower: z^2 - 1\nvars: x, y\na: x - z*y\nb: x - y"), "[z - 1] x - y", "[z + 1] 1");
}

static void one_operand(void) {
  cgcd_answer *answer;
  problem p = open_problem("tower: z^2 - 1\na: z - 1");
  CHECK(p.b == NULL);
  OK(cgcd_inverse(p.solver, p.a, &answer, NULL));
  ANSWER_IS(answer, "[z - 1]", "[z + 1] -1/2");
  OK(cgcd_inverse_modulo(p.solver, p.a, 7, &answer, NULL));
  ANSWER_IS(answer, "[z + 6]", "[z + 1] 3");
  close_problem(p);

  p = open_problem("tower: z^2 - 1\na: 3*(x - z)*(x - 1)");
  OK(cgcd_square_free(p.solver, p.a, &answer, NULL));
  ANSWER_IS(answer, "[z - 1] 3; x - 1 ^2", "[z + 1] 3; x^2 - 1");
  close_problem(p);

  p = open_problem("tower: (z^2 - 2)^3\na: 1");
  OK(cgcd_radical(p.solver, p.tower, &answer, NULL));
  ANSWER_IS(answer, "[z^2 - 2]");
  close_problem(p);
}

static void modulus_and_merge(void) {
  cgcd_answer *answer;
  problem p = open_problem("tower: z^2 + 1\na: x - z\nb: x - 2");
  OK(cgcd_gcd_modulo(p.solver, p.a, p.b, 5, &answer, NULL));
  ANSWER_IS(answer, "[z + 3] x + 3", "[z + 2] 1");
  close_problem(p);

  p = open_problem("vars: x, y\na: x^2 + y^2\nb: x - y");
  OK(cgcd_solver_set_modulus(p.solver, 2));
  CHECK(cgcd_solver_set_modulus(p.solver, 15) == CGCD_ERROR_MODULUS);
  OK(cgcd_gcd(p.solver, p.a, p.b, &answer, NULL));
  ANSWER_IS(answer, "[] x + y");
  OK(cgcd_solver_set_modulus(p.solver, 0));
  OK(cgcd_resultant(p.solver, p.a, p.b, &answer, NULL));
  ANSWER_IS(answer, "[] 2*y^2");
  OK(cgcd_discriminant(p.solver, p.a, &answer, NULL));
  ANSWER_IS(answer, "[] -4*y^2");
  close_problem(p);

  p = open_problem("tower: z^2 - 1\na: x^2\nb: (z - 1)*x + 1");
  OK(cgcd_gcd(p.solver, p.a, p.b, &answer, NULL));
  ANSWER_IS(answer, "[z - 1] 1", "[z + 1] 1");
  OK(cgcd_solver_set_merge(p.solver, true));
  OK(cgcd_gcd(p.solver, p.a, p.b, &answer, NULL));
  ANSWER_IS(answer, "[z^2 - 1] 1");
  close_problem(p);
}

static void towers(void) {
  problem p = open_problem("tower: z^2 - 1, w^3 - z\na: x + z");
  size_t levels, degree;
  OK(cgcd_tower_level_count(p.tower, &levels));
  OK(cgcd_tower_degree(p.tower, &degree));
  CHECK(levels == 2 && degree == 6);

  cgcd_poly *level, *projection;
  cgcd_tower *rebuilt, *component;
  OK(cgcd_tower_level(p.tower, 1, &level));
  OK(cgcd_tower_extend(p.solver, level, &rebuilt, NULL));
  CHECK(strcmp(tower_text(rebuilt), "z^2 - 1, w^3 - z") == 0);
  OK(cgcd_tower_parse(p.solver, "z = -1, w^3 + 1", &component, NULL));
  OK(cgcd_poly_project(p.a, component, &projection, NULL));
  CHECK(strcmp(poly_text(projection), "x - 1") == 0);

  cgcd_poly_free(level);
  cgcd_poly_free(projection);
  cgcd_tower_free(rebuilt);
  cgcd_tower_free(component);
  close_problem(p);
}

static bool equals(cgcd_integer n, bool negative, size_t len, const uint64_t *limbs) {
  return n.negative == negative && n.len == len && memcmp(n.limbs, limbs, len * sizeof *limbs) == 0;
}

static void limbs(void) {
  const char *const variables[] = {"x", "y"};
  const uint64_t one[] = {1}, three[] = {3}, two[] = {2, 0}, minus_six[] = {6}, big[] = {0, 1}, twice_big[] = {0, 2};
  problem p = open_problem("tower: z^2 - 2\na: 0");

  // Out of order, with a repeated monomial, a leading zero limb and a denominator to normalise.
  const uint32_t exponents[] = {1000, 2, 0, 1, 1000, 2};
  const cgcd_integer zero = {NULL, 0, true};
  const cgcd_integer numerators[] = {{one, 1, false}, zero, zero, {twice_big, 2, false}, {one, 1, false}, {two, 2, true}};
  const cgcd_terms input = {variables, 2, 3, exponents, numerators, 6, {minus_six, 1, true}};
  cgcd_poly *built, *parsed, *copy;
  OK(cgcd_poly_from_terms(p.tower, &input, &built, NULL));
  OK(cgcd_poly_parse(p.solver, p.tower, variables, 2, "((z - 1)*x^1000*y^2 - 2^64*z*y)/3", &parsed, NULL));
  CHECK(strcmp(poly_text(built), poly_text(parsed)) == 0);

  cgcd_terms output;
  OK(cgcd_poly_terms(parsed, &output));
  CHECK(output.variable_count == 2 && output.term_count == 2 && output.numerator_count == 4);
  CHECK(strcmp(output.variables[0], "x") == 0 && strcmp(output.variables[1], "y") == 0);
  CHECK(memcmp(output.exponents, exponents + 2, 4 * sizeof *exponents) == 0);
  CHECK(equals(output.numerators[0], false, 0, one) && equals(output.numerators[1], true, 2, big));
  CHECK(equals(output.numerators[2], true, 1, one) && equals(output.numerators[3], false, 1, one));
  CHECK(equals(output.denominator, false, 1, three));
  cgcd_poly_free(built);
  cgcd_poly_free(parsed);

  // Zero, in no variable: every array is empty.
  OK(cgcd_poly_terms(p.a, &output));
  CHECK(output.term_count == 0 && output.variable_count == 0 && equals(output.denominator, false, 1, one));
  OK(cgcd_poly_from_terms(p.tower, &output, &copy, NULL));
  CHECK(strcmp(poly_text(copy), "0") == 0);
  cgcd_poly_free(copy);
  close_problem(p);
}

int main(void) {
  CHECK(strchr(cgcd_version(), '.') != NULL);
  two_operands();
  one_operand();
  modulus_and_merge();
  towers();
  limbs();
  return 0;
}

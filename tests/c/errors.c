// Bad input and null arguments get their status and a message, and leak nothing.
#include "problem.h"

static cgcd_error *error;
static cgcd_answer *answer;
static cgcd_tower *tower;
static cgcd_poly *poly, *other;

// `call` takes `&error`.
#define FAILS(call, status, words)                                  \
  do {                                                              \
    CHECK((call) == (status));                                      \
    CHECK(error != NULL);                                           \
    CHECK(strstr(cgcd_error_message(error), words) != NULL);        \
    CHECK(answer == NULL && tower == NULL && poly == NULL);         \
    cgcd_error_free(error);                                         \
    error = NULL;                                                   \
  } while (0)
#define REFUSES(call) CHECK((call) == CGCD_ERROR_NULL)

static const uint64_t ONE_LIMB = 1;
static const cgcd_integer ONE = {&ONE_LIMB, 1, false}, ZERO = {NULL, 0, false}, NO_LIMBS = {NULL, 1, false};

static void bad_text(problem p) {
  const char file[] = "tower: z^2 - 2\na: x + * 1";
  poly = other = p.a;
  CHECK(cgcd_problem_parse(p.solver, file, strlen(file), &poly, &other, &error) == CGCD_ERROR_SYNTAX);
  CHECK(poly == NULL && other == NULL && cgcd_error_line(error) == 2 && cgcd_error_column(error) == 8);
  cgcd_error_free(error);
  FAILS(cgcd_problem_parse(p.solver, "a: x\0", 5, &poly, &other, &error), CGCD_ERROR_SYNTAX, "column 5");
  FAILS(cgcd_tower_parse(p.solver, "z\xff", &tower, &error), CGCD_ERROR_SYNTAX, "UTF-8");
  FAILS(cgcd_tower_parse(p.solver, "z^2 - 1, (z - 1)*w - 1", &tower, &error), CGCD_ERROR_NOT_A_TOWER, "unit");
  FAILS(cgcd_poly_parse(p.solver, p.tower, NULL, 0, "x/0", &poly, &error), CGCD_ERROR_DIVISION_BY_ZERO, "zero");
  FAILS(cgcd_poly_parse(p.solver, p.tower, NULL, 0, "x^99999999999", &poly, &error), CGCD_ERROR_LIMIT, "degree");
  const char *const taken[] = {"z"};
  FAILS(cgcd_poly_parse(p.solver, p.tower, taken, 1, "z", &poly, &error), CGCD_ERROR_ARGUMENT, "`z`");
}

static void bad_limbs(problem p) {
  const cgcd_integer ones[] = {ONE, ONE, ONE};
  const char *const x[] = {"x"}, *const nameless[] = {NULL};
  const uint32_t exponent = 1;
  FAILS(cgcd_poly_from_coefficients(p.tower, "x", ones, 3, ONE, &poly, &error), CGCD_ERROR_ARGUMENT, "number of");
  FAILS(cgcd_poly_from_coefficients(p.tower, "x", ones, 2, ZERO, &poly, &error), CGCD_ERROR_DIVISION_BY_ZERO, "zero");
  FAILS(cgcd_poly_from_coefficients(p.tower, "x", ones, SIZE_MAX, ONE, &poly, &error), CGCD_ERROR_ARGUMENT, "length");
  REFUSES(cgcd_poly_from_coefficients(p.tower, "x", ones, 2, NO_LIMBS, &poly, NULL));
  REFUSES(cgcd_poly_from_coefficients(p.tower, "x", NULL, 2, ONE, &poly, NULL));
  REFUSES(cgcd_poly_from_coefficients(p.tower, NULL, ones, 2, ONE, &poly, NULL));
  REFUSES(cgcd_poly_from_coefficients(NULL, "x", ones, 2, ONE, &poly, NULL));
  const cgcd_terms uneven = {x, 1, 1, &exponent, ones, 3, ONE}, wraps = {x, 1, SIZE_MAX / 2 + 2, &exponent, ones, 2, ONE};
  FAILS(cgcd_poly_from_terms(p.tower, &uneven, &poly, &error), CGCD_ERROR_ARGUMENT, "number of");
  FAILS(cgcd_poly_from_terms(p.tower, &wraps, &poly, &error), CGCD_ERROR_ARGUMENT, "number of");
  REFUSES(cgcd_poly_from_terms(p.tower, &(cgcd_terms){x, 1, 1, NULL, ones, 2, ONE}, &poly, NULL));
  REFUSES(cgcd_poly_from_terms(p.tower, &(cgcd_terms){nameless, 1, 1, &exponent, ones, 2, ONE}, &poly, NULL));
  REFUSES(cgcd_poly_from_terms(p.tower, NULL, &poly, NULL));
}

static void bad_operands(problem p) {
  problem q = open_problem("tower: (z - 3)^2\nvars: x, y\na: x + y\nb: x - y");
  answer = (cgcd_answer *)&q;
  FAILS(cgcd_gcd(q.solver, q.a, q.b, &answer, &error), CGCD_ERROR_NOT_RADICAL, "z - 3");
  FAILS(cgcd_bezout(q.solver, q.a, q.b, &answer, &error), CGCD_ERROR_UNSUPPORTED, "one main variable");
  FAILS(cgcd_gcd(p.solver, p.a, q.b, &answer, &error), CGCD_ERROR_TOWER_MISMATCH, "different towers");
  FAILS(cgcd_poly_project(p.a, q.tower, &poly, &error), CGCD_ERROR_TOWER_MISMATCH, "not a component");
  FAILS(cgcd_inverse(p.solver, p.a, &answer, &error), CGCD_ERROR_UNSUPPORTED, "element");
  FAILS(cgcd_gcd_modulo(p.solver, p.a, p.b, 15, &answer, &error), CGCD_ERROR_MODULUS, "15");
  FAILS(cgcd_gcd_modulo(p.solver, p.a, p.b, 3, &answer, &error), CGCD_ERROR_DIVISION_BY_ZERO, "denominator");
  close_problem(q);
}

static void bad_indices(problem p) {
  cgcd_answer *one;
  size_t count;
  uint32_t multiplicity;
  OK(cgcd_gcd(p.solver, p.a, p.b, &one, NULL));
  CHECK(cgcd_answer_tower(one, 1, &tower) == CGCD_ERROR_ARGUMENT);
  CHECK(cgcd_answer_value_count(one, 1, &count) == CGCD_ERROR_ARGUMENT);
  CHECK(cgcd_answer_value(one, 0, 1, &poly) == CGCD_ERROR_ARGUMENT);
  CHECK(cgcd_answer_multiplicity(one, SIZE_MAX, 0, &multiplicity) == CGCD_ERROR_ARGUMENT);
  CHECK(cgcd_tower_level(p.tower, 1, &poly) == CGCD_ERROR_ARGUMENT);
  CHECK(cgcd_solver_set_limit(p.solver, -1, 1) == CGCD_ERROR_ARGUMENT);
  CHECK(cgcd_solver_set_threads(p.solver, SIZE_MAX) == CGCD_ERROR_ARGUMENT);
  REFUSES(cgcd_answer_component_count(one, NULL));
  REFUSES(cgcd_answer_value(one, 0, 0, NULL));
  cgcd_answer_free(one);
}

static void null_operands(problem p) {
  binary_operation *const operations[] = {cgcd_gcd,     cgcd_cofactors,    cgcd_bezout,   cgcd_lcm,
                                          cgcd_div_rem, cgcd_divide_exact, cgcd_resultant};
  for (size_t i = 0; i < COUNT(operations); i++) {
    FAILS(operations[i](NULL, p.a, p.b, &answer, &error), CGCD_ERROR_NULL, "NULL");
    REFUSES(operations[i](p.solver, NULL, p.b, &answer, NULL));
    REFUSES(operations[i](p.solver, p.a, NULL, &answer, NULL));
    REFUSES(operations[i](p.solver, p.a, p.b, NULL, NULL));
  }
  REFUSES(cgcd_inverse(p.solver, NULL, &answer, NULL));
  REFUSES(cgcd_square_free(NULL, p.a, &answer, NULL));
  REFUSES(cgcd_radical(p.solver, NULL, &answer, NULL));
  REFUSES(cgcd_gcd_modulo(p.solver, p.a, NULL, 7, &answer, NULL));
  REFUSES(cgcd_inverse_modulo(p.solver, p.a, 7, NULL, NULL));
}

static void null_handles(problem p) {
  size_t count;
  uint32_t multiplicity;
  uint64_t limit;
  const char *text;
  cgcd_terms terms;
  REFUSES(cgcd_solver_new(NULL));
  REFUSES(cgcd_solver_set_limit(NULL, CGCD_LIMIT_DEGREE, 1));
  REFUSES(cgcd_solver_limit(NULL, CGCD_LIMIT_DEGREE, &limit));
  REFUSES(cgcd_solver_set_merge(NULL, true));
  REFUSES(cgcd_solver_set_progress(NULL, NULL, NULL));
  REFUSES(cgcd_solver_set_threads(NULL, 2));
  REFUSES(cgcd_tower_rationals(NULL));
  REFUSES(cgcd_tower_parse(p.solver, NULL, &tower, NULL));
  REFUSES(cgcd_tower_extend(p.solver, NULL, &tower, NULL));
  REFUSES(cgcd_tower_level_count(NULL, &count));
  REFUSES(cgcd_tower_degree(p.tower, NULL));
  REFUSES(cgcd_tower_level(NULL, 0, &poly));
  REFUSES(cgcd_tower_text(NULL, &text));
  REFUSES(cgcd_poly_parse(p.solver, p.tower, NULL, 1, "x", &poly, NULL));
  REFUSES(cgcd_poly_parse(p.solver, NULL, NULL, 0, "x", &poly, NULL));
  REFUSES(cgcd_problem_parse(p.solver, NULL, 1, &poly, &other, NULL));
  REFUSES(cgcd_problem_parse(p.solver, "a: 1", 4, &poly, NULL, NULL));
  REFUSES(cgcd_poly_text(NULL, &text));
  REFUSES(cgcd_poly_tower(NULL, &tower));
  REFUSES(cgcd_poly_terms(NULL, &terms));
  REFUSES(cgcd_poly_project(p.a, NULL, &poly, NULL));
  REFUSES(cgcd_answer_component_count(NULL, &count));
  REFUSES(cgcd_answer_tower(NULL, 0, &tower));
  REFUSES(cgcd_answer_value_count(NULL, 0, &count));
  REFUSES(cgcd_answer_value(NULL, 0, 0, &poly));
  REFUSES(cgcd_answer_multiplicity(NULL, 0, 0, &multiplicity));
  CHECK(cgcd_error_line(NULL) + cgcd_error_column(NULL) + cgcd_progress_primes(NULL) + cgcd_progress_splits(NULL) == 0);
  CHECK(strstr(cgcd_error_message(NULL), "NULL") != NULL);
  close_problem((problem){NULL, NULL, NULL, NULL});
  cgcd_answer_free(NULL);
  cgcd_error_free(NULL);
}

int main(void) {
  problem p = open_problem("tower: z^2 - 2\na: x^2 - 2\nb: (x - z)/3");
  bad_text(p);
  bad_limbs(p);
  bad_operands(p);
  bad_indices(p);
  null_operands(p);
  null_handles(p);
  close_problem(p);
  for (cgcd_status status = CGCD_OK; status <= CGCD_ERROR_INTERNAL; status++) {
    CHECK(strcmp(cgcd_status_message(status), cgcd_status_message(-1)) != 0);
  }
  return 0;
}

// Minimal polynomials, roots and digits, on problems whose answers are in any textbook.
#include "problem.h"

// Of the problem's `a`, with the first `count` of its `b` adjoined.
static cgcd_answer *minimal(const char *file, size_t count, uint64_t modulus) {
  problem p = open_problem(file);
  cgcd_answer *answer;
  const cgcd_poly *const over[] = {p.b};
  OK(cgcd_solver_set_modulus(p.solver, modulus));
  // Merging must not join fields.
  OK(cgcd_solver_set_merge(p.solver, true));
  OK(cgcd_minimal_polynomial(p.solver, p.a, count ? over : NULL, count, &answer, NULL));
  close_problem(p);
  return answer;
}

static void over_towers(void) {
  const char *sum = "tower: u^2 - 2, v^2 - 3\na: u + v\nb: u*v";
  ANSWER_IS(minimal(sum, 0, 0), "[u^2 - 2, v^2 - 3] x^4 - 10*x^2 + 1");
  ANSWER_IS(minimal(sum, 1, 0), "[u^2 - 2, v^2 - 3] x^2 - 2*u*v - 5");
  ANSWER_IS(minimal("a: 2/3", 0, 0), "[] x - 2/3");
  ANSWER_IS(minimal("tower: x^2 - 2\na: x + 1", 0, 0), "[x^2 - 2] x1^2 - 2*x1 - 1");
  ANSWER_IS(minimal("tower: z^3 + z\na: z", 0, 0), "[z] x", "[z^2 + 1] x^2 + 1");
  ANSWER_IS(minimal("tower: z^3 + z + 1\na: z + 1", 0, 2), "[z^3 + z + 1] x^3 + x^2 + 1");

  problem p = open_problem("tower: z^2 - 2\na: z\nb: x"), other = open_problem("tower: z^2 - 3\na: z");
  const cgcd_poly *const over[] = {p.b, other.a, NULL};
  cgcd_answer *answer;
  CHECK(cgcd_minimal_polynomial(p.solver, p.b, NULL, 0, &answer, NULL) == CGCD_ERROR_UNSUPPORTED && answer == NULL);
  CHECK(cgcd_minimal_polynomial(p.solver, p.a, over, 1, &answer, NULL) == CGCD_ERROR_UNSUPPORTED);
  CHECK(cgcd_minimal_polynomial(p.solver, p.a, over + 1, 1, &answer, NULL) == CGCD_ERROR_TOWER_MISMATCH);
  CHECK(cgcd_minimal_polynomial(p.solver, p.a, over + 2, 1, &answer, NULL) == CGCD_ERROR_NULL);
  CHECK(cgcd_minimal_polynomial(p.solver, p.a, NULL, 1, &answer, NULL) == CGCD_ERROR_NULL);
  CHECK(cgcd_minimal_polynomial(p.solver, NULL, NULL, 0, &answer, NULL) == CGCD_ERROR_NULL);
  close_problem(p);
  close_problem(other);
}

// One context serves all that follows, as it may in a program. Each call leaves its outcome in `line`.
static cgcd_numbers *numbers;
static char line[512];

#define GIVES(call, expected) CHECK(succeeded(call) && line_is(expected))

static bool line_is(const char *expected) {
  if (strcmp(line, expected) != 0) fprintf(stderr, "unexpected: %s\n", line);
  return strcmp(line, expected) == 0;
}

static cgcd_value *parsed(const char *tower, const char *text) {
  cgcd_value *value;
  OK(cgcd_value_parse_in(numbers, tower, "", text, &value, NULL));
  *line = 0;
  return value;
}

// Appends the value's text, and releases it.
static void append(cgcd_value *value, uint32_t multiplicity) {
  const char *text;
  OK(cgcd_value_text(value, &text));
  snprintf(line + strlen(line), sizeof line - strlen(line), "%s%s", *line ? "; " : "", text);
  if (multiplicity != 1) snprintf(line + strlen(line), sizeof line - strlen(line), " ^%u", (unsigned)multiplicity);
  cgcd_value_free(value);
}

static cgcd_status typed_minimal(const char *tower, const char *text, const char *over) {
  cgcd_value *a = parsed(tower, text), *number = over ? parsed(tower, over) : NULL, *result;
  const cgcd_value *const listed[] = {number};
  cgcd_status status = cgcd_value_minimal_polynomial(numbers, a, listed, over ? 1 : 0, &result, NULL);
  CHECK((status == CGCD_OK) == (result != NULL));
  if (result) append(result, 1);
  cgcd_value_free(a);
  cgcd_value_free(number);
  return status;
}

static void of_typed_numbers(void) {
  GIVES(typed_minimal("", "sqrt(2) + sqrt(3)", NULL), "x^4 - 10*x^2 + 1");
  GIVES(typed_minimal("", "sqrt(2) + sqrt(3)", "sqrt(2)"), "x^2 - 2*sqrt(2)*x - 1");
  GIVES(typed_minimal("", "sqrt(2)", "sqrt(2)*sqrt(3)"), "x^2 - 2");
  GIVES(typed_minimal("", "2*cos(2*pi/7)", NULL), "x^3 + x^2 - 2*x - 1");
  GIVES(typed_minimal("", "0", NULL), "x");
  GIVES(typed_minimal("z^2 - 3", "z + sqrt(2)", NULL), "x^4 - 10*x^2 + 1");
  GIVES(typed_minimal("z^2 - 3", "z + sqrt(2)", "z"), "x^2 - 2*z*x + 1");
  CHECK(typed_minimal("z^2 - 2", "z + sqrt(2)", NULL) == CGCD_ERROR_UNSUPPORTED);
  CHECK(typed_minimal("", "y + I", NULL) == CGCD_ERROR_UNSUPPORTED);
  CHECK(typed_minimal("", "I", "y") == CGCD_ERROR_UNSUPPORTED);
  cgcd_value *result;
  CHECK(cgcd_value_minimal_polynomial(numbers, NULL, NULL, 0, &result, NULL) == CGCD_ERROR_NULL);
}

static cgcd_status list_roots(const char *tower, const char *text) {
  cgcd_value *a = parsed(tower, text), *root;
  cgcd_roots *roots;
  size_t count;
  uint32_t multiplicity;
  cgcd_status status = cgcd_value_roots(numbers, a, &roots, NULL);
  cgcd_value_free(a);
  CHECK((status == CGCD_OK) == (roots != NULL));
  if (!roots) return status;
  OK(cgcd_roots_count(roots, &count));
  for (size_t i = 0; i < count; i++) {
    OK(cgcd_roots_value(roots, i, &root));
    OK(cgcd_roots_multiplicity(roots, i, &multiplicity));
    append(root, multiplicity);
  }
  CHECK(cgcd_roots_value(roots, count, &root) == CGCD_ERROR_ARGUMENT && root == NULL);
  CHECK(cgcd_roots_multiplicity(roots, count, &multiplicity) == CGCD_ERROR_ARGUMENT);
  cgcd_roots_free(roots);
  return status;
}

static void of_polynomials(void) {
  GIVES(list_roots("", "(y^2 + 1)*(y - sqrt(2))^3*(y - 1)"), "1; sqrt(2) ^3; -I; I");
  GIVES(list_roots("", "x^3 - x - 1"), "rootof(x^3 - x - 1, 0); rootof(x^3 - x - 1, 1); rootof(x^3 - x - 1, 2)");
  GIVES(list_roots("", "sqrt(5)"), "");
  CHECK(list_roots("", "0") == CGCD_ERROR_UNSUPPORTED);
  CHECK(list_roots("", "x*y") == CGCD_ERROR_UNSUPPORTED);
  CHECK(list_roots("z^2 - 2", "x - z") == CGCD_ERROR_UNSUPPORTED);
  cgcd_roots *roots;
  CHECK(cgcd_value_roots(numbers, NULL, &roots, NULL) == CGCD_ERROR_NULL);
  CHECK(cgcd_roots_count(NULL, &(size_t){0}) == CGCD_ERROR_NULL);
  cgcd_roots_free(NULL);
}

// The buffer is on the heap, where valgrind sees a byte too many.
static cgcd_status decimal(const char *text, uint32_t digits, size_t size) {
  cgcd_value *a = parsed("", text);
  char *buffer = size ? calloc(size, 1) : NULL;
  cgcd_status status = cgcd_value_decimal(numbers, a, digits, buffer, size, NULL);
  if (buffer) snprintf(line, sizeof line, "%s", buffer);
  free(buffer);
  cgcd_value_free(a);
  return status;
}

static void in_digits(void) {
  GIVES(decimal("sqrt(2)", 21, 106), "1.41421356237309504880");
  GIVES(decimal("cbrt(-1)", 4, 18), "0.5000 + 0.8660*I");
  GIVES(decimal("sqrt(10^40 + 1) - 10^20", 3, 70), "5.00e-21");
  GIVES(decimal("0", 5, 2), "0");
  CHECK(decimal("cbrt(-1)", 4, 17) == CGCD_ERROR_ARGUMENT && line_is(""));
  CHECK(decimal("1", 4, 0) == CGCD_ERROR_ARGUMENT);
  CHECK(decimal("1", 0, 64) == CGCD_ERROR_ARGUMENT);
  CHECK(decimal("x", 4, 72) == CGCD_ERROR_UNSUPPORTED);
  CHECK(decimal("sqrt(2)", UINT32_MAX, 72) == CGCD_ERROR_LIMIT);
  CHECK(cgcd_value_decimal(numbers, NULL, 4, line, sizeof line, NULL) == CGCD_ERROR_NULL);
  cgcd_value *one = parsed("", "1");
  CHECK(cgcd_value_decimal(numbers, one, 4, NULL, 72, NULL) == CGCD_ERROR_NULL);
  cgcd_value_free(one);
}

int main(void) {
  cgcd_solver *solver;
  over_towers();
  OK(cgcd_solver_new(&solver));
  OK(cgcd_numbers_new(solver, &numbers));
  of_typed_numbers();
  of_polynomials();
  in_digits();
  cgcd_numbers_free(numbers);
  cgcd_solver_free(solver);
  return 0;
}

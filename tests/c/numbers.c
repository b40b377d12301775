// Typed numbers, and arithmetic on polynomials, on values that can be worked out by hand.
#include "problem.h"

static cgcd_solver *solver;
static cgcd_numbers *numbers;
static cgcd_value *kept[128];
static size_t kept_count;

// A place for a result, which is released at the end.
static cgcd_value **next(void) {
  CHECK(kept_count < COUNT(kept));
  return &kept[kept_count++];
}

static cgcd_value *last(void) { return kept[kept_count - 1]; }

static cgcd_value *parse(const char *text) {
  OK(cgcd_value_parse(numbers, text, next(), NULL));
  return last();
}

static bool is(const cgcd_value *value, const char *expected) {
  const char *text;
  OK(cgcd_value_text(value, &text));
  if (strcmp(text, expected) != 0) fprintf(stderr, "unexpected: %s\n", text);
  return strcmp(text, expected) == 0;
}

#define GIVES(expected, function, ...)                  \
  do {                                                  \
    cgcd_value *result;                                 \
    OK(function(numbers, __VA_ARGS__, &result, NULL));  \
    *next() = result;                                   \
    CHECK(is(result, expected));                        \
  } while (0)

static void arithmetic(void) {
  const uint64_t limbs[] = {1, 2, 8};
  const cgcd_integer zero = {limbs, 0, false}, one = {limbs, 1, false}, minus_two = {limbs + 1, 1, true},
                     minus_eight = {limbs + 2, 1, true}, cubic[] = {minus_two, zero, zero, one};
  GIVES("-8", cgcd_value_from_fraction, minus_eight, one);
  GIVES("1 + sqrt(3)*I", cgcd_value_root, last(), 3);
  cgcd_value *root = last();
  GIVES("1 - sqrt(3)*I", cgcd_value_conjugate, root);
  GIVES("4", cgcd_value_mul, root, last());
  GIVES("1", cgcd_value_re, root);
  GIVES("sqrt(3)", cgcd_value_im, root);
  GIVES("2", cgcd_value_abs, root);
  GIVES("1/2 + 1/2*sqrt(3)*I", cgcd_value_div, root, last());
  GIVES("-1/8", cgcd_value_pow, root, -3);
  GIVES("I", cgcd_value_root_of_unity, 1, 4);
  cgcd_value *unit = last();
  GIVES("x", cgcd_value_variable, "x");
  GIVES("x + I", cgcd_value_add, last(), unit);
  GIVES("rootof(x^3 - 2, 0)", cgcd_value_root_of, cubic, COUNT(cubic), 0);
  root = last();
  GIVES("-2^(1/3) + rootof(x^3 - 2, 0)", cgcd_value_sub, root, parse("cbrt(2)"));
  GIVES("0", cgcd_value_tidy, last());
}

static void questions(void) {
  bool yes;
  int32_t sign;
  double re, im;
  cgcd_integer numerator, denominator;
  OK(cgcd_value_is_zero(numbers, parse("sqrt(10^400 + 1) - 10^200"), &yes, NULL));
  CHECK(!yes);
  OK(cgcd_value_is_real(numbers, parse("E(7) + E(7)^6"), &yes, NULL));
  CHECK(yes);
  OK(cgcd_value_compare(numbers, parse("sqrt(2)"), parse("cbrt(3)"), &sign, NULL));
  CHECK(sign == -1);
  OK(cgcd_value_approximate(numbers, parse("sqrt(-2)"), &re, &im, NULL));
  CHECK(re == 0 && im * im > 2 - 1e-14 && im * im < 2 + 1e-14);
  cgcd_value *two = parse("sqrt(2)"), **real = next();
  OK(cgcd_value_enclose(numbers, two, 8, real, next(), NULL));
  OK(cgcd_value_fraction(*real, &numerator, &denominator));
  CHECK(numerator.len == 1 && numerator.limbs[0] == 181 && denominator.limbs[0] == 128 && is(last(), "0"));
  CHECK(cgcd_value_fraction(two, &numerator, &denominator) == CGCD_ERROR_ARGUMENT);
}

static void polynomials(void) {
  const cgcd_value *operands[] = {parse("x^2 - 2"), parse("x - sqrt(2)"), parse("x^4 - 4")};
  GIVES("x - sqrt(2)", cgcd_value_gcd, operands, 3);
  GIVES("x^4 - 4", cgcd_value_lcm, operands, 3);
  cgcd_value **above = next();
  OK(cgcd_value_cancel(numbers, operands[1], operands[0], above, next(), NULL));
  CHECK(is(*above, "1") && is(last(), "x + sqrt(2)"));
  above = next();
  OK(cgcd_simplify(numbers, "1/(1 + sqrt(2))", above, next(), NULL));
  CHECK(is(*above, "-1 + sqrt(2)") && is(last(), "1"));
}

static void the_tower_underneath(void) {
  cgcd_poly *polys[2], *gcd;
  cgcd_answer *answer;
  size_t count, levels, common = 0;
  OK(cgcd_value_parse_in(numbers, "z^2 - 2", "x", "x - z", next(), NULL));
  const cgcd_value *operands[] = {last(), NULL};
  operands[1] = parse("x - sqrt(2)");
  OK(cgcd_value_polys(numbers, operands, 2, polys, NULL));
  OK(cgcd_gcd_all(solver, (const cgcd_poly *const *)polys, 2, &answer, NULL));
  OK(cgcd_answer_component_count(answer, &count));
  for (size_t i = 0; i < count; i++) {
    cgcd_tower *tower;
    bool holds;
    OK(cgcd_answer_tower(answer, i, &tower));
    OK(cgcd_numbers_holds(numbers, tower, &holds, NULL));
    OK(cgcd_answer_value(answer, i, 0, &gcd));
    OK(cgcd_value_from_poly(numbers, gcd, next(), NULL));
    cgcd_value *value = last();
    OK(cgcd_value_level_count(value, &levels));
    OK(cgcd_value_level(value, 0, next()));
    bool is_common = strcmp(poly_text(gcd), "1") != 0;
    CHECK(holds && levels == 1 && is(last(), is_common ? "z - sqrt(2)" : "z + sqrt(2)"));
    common += is_common && is(value, "x - sqrt(2)");
    cgcd_poly_free(gcd);
    cgcd_tower_free(tower);
  }
  CHECK(count == 2 && common == 1);
  cgcd_answer_free(answer);
  cgcd_poly_free(polys[0]);
  cgcd_poly_free(polys[1]);
}

static void refusals(void) {
  cgcd_error *error;
  cgcd_numbers *other;
  cgcd_value *value;
  int32_t sign;
  CHECK(cgcd_value_parse(numbers, "1 + 1/(sqrt(8) - 2*sqrt(2))", &value, &error) == CGCD_ERROR_DIVISION_BY_ZERO);
  CHECK(value == NULL && cgcd_error_column(error) == 6);
  cgcd_error_free(error);
  CHECK(cgcd_value_parse(numbers, "cos(1)", &value, NULL) == CGCD_ERROR_UNSUPPORTED);
  CHECK(cgcd_value_parse(numbers, "(1 + sqrt(2))^(1/10^9)", &value, NULL) == CGCD_ERROR_LIMIT);
  CHECK(cgcd_value_parse(NULL, "2", &value, NULL) == CGCD_ERROR_NULL);
  cgcd_value *unit = parse("I");
  CHECK(cgcd_value_compare(numbers, unit, unit, &sign, NULL) == CGCD_ERROR_UNSUPPORTED);
  OK(cgcd_solver_set_limit(solver, CGCD_LIMIT_INPUT_BYTES, 4));
  OK(cgcd_numbers_new(solver, &other));
  CHECK(cgcd_value_abs(other, unit, &value, NULL) == CGCD_ERROR_TOWER_MISMATCH);
  CHECK(cgcd_value_parse(other, "1 + 1", &value, NULL) == CGCD_ERROR_LIMIT);
  cgcd_numbers_free(other);
}

static void over_a_tower(void) {
  problem p = open_problem("tower: z^2 - 1\na: x + z\nb: x - 1");
  cgcd_poly *sum, *difference, *negated, *product, *square, *parts[2], *whole;
  cgcd_answer *answer;
  bool yes;
  OK(cgcd_poly_add(p.solver, p.a, p.b, &sum, NULL));
  OK(cgcd_poly_sub(p.solver, p.a, p.b, &difference, NULL));
  OK(cgcd_poly_neg(difference, &negated));
  OK(cgcd_poly_mul(p.solver, p.a, p.a, &product, NULL));
  OK(cgcd_poly_pow(p.solver, p.a, 2, &square, NULL));
  CHECK(strcmp(poly_text(sum), "2*x + z - 1") == 0 && strcmp(poly_text(negated), "-z - 1") == 0);
  CHECK(strcmp(poly_text(square), "x^2 + 2*z*x + 1") == 0);
  CHECK(cgcd_poly_equal(product, square, &yes) == CGCD_OK && yes);
  CHECK(cgcd_poly_equal(product, sum, &yes) == CGCD_OK && !yes);
  CHECK(cgcd_poly_is_zero(difference, &yes) == CGCD_OK && !yes);
  OK(cgcd_zero_test(p.solver, difference, &answer, NULL));
  ANSWER_IS(answer, "[z + 1]", "[z - 1] 2");
  const cgcd_poly *operands[] = {p.a, p.b, square};
  OK(cgcd_lcm_all(p.solver, operands, 1, &answer, NULL));
  ANSWER_IS(answer, "[z^2 - 1] x + z");
  OK(cgcd_cofactors_all(p.solver, operands, 3, &answer, NULL));
  OK(cgcd_answer_value(answer, 0, 0, &parts[0]));
  OK(cgcd_answer_value(answer, 1, 0, &parts[1]));
  ANSWER_IS(answer, "[z + 1] x - 1; 1; 1; x - 1", "[z - 1] 1; x + 1; x - 1; x^2 + 2*x + 1");
  OK(cgcd_recombine(p.solver, (const cgcd_poly *const *)parts, 2, &whole, NULL));
  CHECK(strcmp(poly_text(whole), "(-1/2*z + 1/2)*x + z") == 0);
  cgcd_poly *all[] = {sum, difference, negated, product, square, parts[0], parts[1], whole};
  for (size_t i = 0; i < COUNT(all); i++) cgcd_poly_free(all[i]);
  close_problem(p);
}

int main(void) {
  OK(cgcd_solver_new(&solver));
  OK(cgcd_numbers_new(solver, &numbers));
  arithmetic();
  questions();
  polynomials();
  the_tower_underneath();
  refusals();
  over_a_tower();
  cgcd_numbers_free(numbers);
  cgcd_solver_free(solver);
  CHECK(is(kept[1], "1 + sqrt(3)*I"));
  for (size_t i = 0; i < kept_count; i++) cgcd_value_free(kept[i]);
  return 0;
}

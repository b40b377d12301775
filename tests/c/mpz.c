// An example: GMP's integers go in and come out, with no decimal text between.
//
// With c = 3^100, it finds that gcd(x^2 - 2c^2, 7x - 7cz) = x - cz over z^2 = 2.
#include <gmp.h>

#include "check.h"

_Static_assert(_Generic((mp_limb_t)0, uint64_t: GMP_NAIL_BITS == 0, default: 0),
               "where GMP's limbs are not uint64_t, use mpz_export and mpz_import");

// Neither direction copies a limb.
static cgcd_integer from_mpz(const mpz_t n) { return (cgcd_integer){mpz_limbs_read(n), mpz_size(n), mpz_sgn(n) < 0}; }

static mpz_srcptr to_mpz(mpz_t view, cgcd_integer n) {
  return mpz_roinit_n(view, n.limbs, n.negative ? -(mp_size_t)n.len : (mp_size_t)n.len);
}

enum { MOST_COEFFICIENTS = 6 };

static cgcd_poly *polynomial(const cgcd_tower *tower, const char *variable, mpz_t *coefficients, size_t count) {
  const uint64_t one = 1;
  cgcd_integer views[MOST_COEFFICIENTS];
  cgcd_poly *poly;
  for (size_t i = 0; i < count; i++) views[i] = from_mpz(coefficients[i]);
  OK(cgcd_poly_from_coefficients(tower, variable, views, count, (cgcd_integer){&one, 1, false}, &poly, NULL));
  for (size_t i = 0; i < count; i++) mpz_set_ui(coefficients[i], 0);
  return poly;
}

int main(void) {
  mpz_t c, n[MOST_COEFFICIENTS], view;
  mpz_inits(c, n[0], n[1], n[2], n[3], n[4], n[5], NULL);
  mpz_ui_pow_ui(c, 3, 100);

  cgcd_solver *solver;
  cgcd_tower *rationals, *tower;
  OK(cgcd_solver_new(&solver));
  OK(cgcd_tower_rationals(&rationals));
  mpz_set_si(n[0], -2);
  mpz_set_si(n[2], 1);
  cgcd_poly *level = polynomial(rationals, "z", n, 3);
  OK(cgcd_tower_extend(solver, level, &tower, NULL));

  // The coefficients of 1, z, x, z*x, x^2 and z*x^2.
  mpz_mul(n[0], c, c);
  mpz_mul_si(n[0], n[0], -2);
  mpz_set_si(n[4], 1);
  cgcd_poly *a = polynomial(tower, "x", n, 6);
  mpz_mul_si(n[1], c, -7);
  mpz_set_si(n[2], 7);
  cgcd_poly *b = polynomial(tower, "x", n, 4);

  cgcd_answer *answer;
  cgcd_poly *gcd;
  cgcd_terms terms;
  OK(cgcd_gcd(solver, a, b, &answer, NULL));
  OK(cgcd_answer_value(answer, 0, 0, &gcd));
  OK(cgcd_poly_terms(gcd, &terms));

  mpz_neg(n[1], c);
  mpz_set_si(n[2], 1);
  CHECK(terms.term_count == 2 && terms.exponents[0] == 0 && terms.exponents[1] == 1);
  for (size_t i = 0; i < terms.numerator_count; i++) CHECK(mpz_cmp(to_mpz(view, terms.numerators[i]), n[i]) == 0);
  CHECK(mpz_cmp(to_mpz(view, terms.denominator), n[2]) == 0);
  gmp_printf("gcd: x + (%Zd)*z\n", to_mpz(view, terms.numerators[1]));

  cgcd_poly *const polys[] = {level, a, b, gcd};
  for (size_t i = 0; i < COUNT(polys); i++) cgcd_poly_free(polys[i]);
  cgcd_answer_free(answer);
  cgcd_tower_free(tower);
  cgcd_tower_free(rationals);
  cgcd_solver_free(solver);
  mpz_clears(c, n[0], n[1], n[2], n[3], n[4], n[5], NULL);
  return 0;
}

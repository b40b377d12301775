// cgcd: exact, proved gcds of polynomials over Q[z1..zn]/T, where the tower T need not be irreducible.
//
// Generated from frontends/c/src by frontends/c/header/update. Do not edit.
//
// - A call that can fail returns a cgcd_status. If its last argument `error` is not NULL, it stores
//   there NULL on success, and otherwise a cgcd_error with the cause.
// - A handle stored through a `**` argument is yours, does not depend on any other, and is released by
//   its `_free` function, which ignores NULL. A call that fails stores NULL.
// - NULL is refused, except for `error`, for a context, for an array of length 0, and where noted. Any
//   other pointer must be valid for its type and length, and outputs must not overlap other arguments.
// - Text is UTF-8 and ends with a 0. The library keeps no pointer to your text or arrays.
// - There is nothing to initialise. Any number of threads may use a handle through a const pointer at
//   once; `_set_`, `_free` and the calls on a cgcd_numbers need it to themselves.
// - Callbacks must return: no longjmp and no exception.
// - Later releases may add statuses, limits and functions, and will change no struct.

#ifndef CGCD_H
#define CGCD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The version of this header. cgcd_version gives that of the library in use.
#define CGCD_VERSION "0.1.1"
#define CGCD_VERSION_MAJOR 0
#define CGCD_VERSION_MINOR 1
#define CGCD_VERSION_PATCH 1

// Disjoint components that make up a tower, each with values: the polynomials that the operation lists.
typedef struct cgcd_answer cgcd_answer;

// A unit, and monic irreducible factors by ascending degree, each with its multiplicity.
typedef struct cgcd_factors cgcd_factors;

// Why a call failed.
typedef struct cgcd_error cgcd_error;

// Algebraic numbers as people write them: the roots met so far, and what is proved about them. Every
// call that takes it changes it, so one thread uses it at a time. It only grows: make one for each problem.
typedef struct cgcd_numbers cgcd_numbers;

// A polynomial over a tower, in any number of main variables. With none it is an element of the ring.
typedef struct cgcd_poly cgcd_poly;

// What an operation has done so far. It lives until the callback returns.
typedef struct cgcd_progress cgcd_progress;

// Distinct complex roots in the order of cgcd_value_root_of, each with its multiplicity.
typedef struct cgcd_roots cgcd_roots;

// The options that operations run under. It holds no state of any problem.
typedef struct cgcd_solver cgcd_solver;

// A tower of extensions of Q: levels that are monic and reduced, each in one new variable.
typedef struct cgcd_tower cgcd_tower;

// An algebraic number, or a polynomial with such coefficients. It can be printed and freed at any time,
// and is computed with in the cgcd_numbers that made it; any other gives CGCD_ERROR_TOWER_MISMATCH.
typedef struct cgcd_value cgcd_value;

// The outcome of a call: CGCD_OK, or a CGCD_ERROR_ code.
typedef int32_t cgcd_status;

// A CGCD_LIMIT_ code. Past a limit, calls fail with CGCD_ERROR_LIMIT.
typedef int32_t cgcd_limit;

// Called often during an operation, on the threads that work on it, perhaps on several at once. It
// returns 0 to go on, and anything else to fail the operation with CGCD_ERROR_CANCELLED.
typedef int32_t (*cgcd_progress_fn)(void *context, const struct cgcd_progress *progress);

// An integer, as a view of its limbs: the layout of GMP and FLINT on 64-bit machines.
typedef struct cgcd_integer {
  // The magnitude, least significant first. Input may have leading zeros, and output has none.
  const uint64_t *limbs;
  // The number of limbs: 0 for zero.
  size_t len;
  // Whether it is below zero.
  bool negative;
} cgcd_integer;

// A polynomial as terms over one denominator. A term's coefficient is cgcd_tower_degree numerators,
// with the power of the lowest level's variable varying fastest: for degrees 2 and 2, those of
// 1, z1, z2 and z1*z2.
typedef struct cgcd_terms {
  // The names of the main variables, highest first.
  const char *const *variables;
  // How many there are.
  size_t variable_count;
  // The number of terms.
  size_t term_count;
  // For each term, one exponent for each variable.
  const uint32_t *exponents;
  // For each term, its coefficient.
  const struct cgcd_integer *numerators;
  // The length of `numerators`: `term_count` times the tower's degree.
  size_t numerator_count;
  // The denominator of every term.
  struct cgcd_integer denominator;
} cgcd_terms;

// Z/p[z1..zn]/T, for the cgcd_zp_ calls, which never allocate. An element is as many residues as the
// product of the degrees, laid out as in cgcd_terms. A polynomial is its coefficients end to end,
// constant first. Residues are below the modulus, and every length counts uint64_t words.
typedef struct cgcd_zp_ring {
  // A prime below 2^63.
  uint64_t modulus;
  // The degree of each level, lowest first.
  const size_t *degrees;
  // The number of levels.
  size_t level_count;
  // The levels, lowest first: each is monic, and is given without its leading 1 as a polynomial over
  // the levels below.
  const uint64_t *tower;
  // The length of `tower`: for degrees 2 and 3, it is 2 + 2*3.
  size_t tower_len;
} cgcd_zp_ring;

// A CGCD_ZP_ code, which names a call for cgcd_zp_scratch_len.
typedef int32_t cgcd_zp_task;

// Receives a component and the value on it, which live until it returns. It returns 0 to go on, and
// anything else to fail the call with CGCD_ERROR_CANCELLED.
typedef int32_t (*cgcd_zp_component_fn)(void *context,
                                        const struct cgcd_zp_ring *component,
                                        const uint64_t *value,
                                        size_t len);

// Called now and then during long work, on the calling thread. It returns as a cgcd_zp_component_fn does.
typedef int32_t (*cgcd_zp_poll_fn)(void *context);

// Success.
#define CGCD_OK 0

// A required pointer is NULL.
#define CGCD_ERROR_NULL 1

// An index, a length, a name, a residue or a code is not valid.
#define CGCD_ERROR_ARGUMENT 2

// A text could not be read.
#define CGCD_ERROR_SYNTAX 3

// A denominator or a divisor is zero, perhaps only modulo the prime.
#define CGCD_ERROR_DIVISION_BY_ZERO 4

// A level has a repeated factor. cgcd_radical removes it.
#define CGCD_ERROR_NOT_RADICAL 5

// A level has no one new variable, or its leading coefficient is not a unit.
#define CGCD_ERROR_NOT_A_TOWER 6

// The operands' towers do not fit each other.
#define CGCD_ERROR_TOWER_MISMATCH 7

// The operation does not apply to these operands or options.
#define CGCD_ERROR_UNSUPPORTED 8

// The input or the answer is past a limit.
#define CGCD_ERROR_LIMIT 9

// A callback asked to stop.
#define CGCD_ERROR_CANCELLED 10

// The modulus is not a prime below 2^63.
#define CGCD_ERROR_MODULUS 11

// The scratch is shorter than cgcd_zp_scratch_len asks.
#define CGCD_ERROR_SCRATCH 12

// The system refused a resource, such as a thread.
#define CGCD_ERROR_SYSTEM 13

// A fault in the library.
#define CGCD_ERROR_INTERNAL 14

// The product of the degrees of a tower's levels.
#define CGCD_LIMIT_TOWER_DEGREE 0

// The degree in a main variable.
#define CGCD_LIMIT_DEGREE 1

// The bits in one integer.
#define CGCD_LIMIT_INTEGER_BITS 2

// The rational coefficients of one polynomial.
#define CGCD_LIMIT_COEFFICIENTS 3

// The bytes in all the integers of one polynomial.
#define CGCD_LIMIT_BYTES 4

// The depth of parentheses in text.
#define CGCD_LIMIT_NESTING 5

// The bytes in one text.
#define CGCD_LIMIT_INPUT_BYTES 6

// cgcd_zp_mul.
#define CGCD_ZP_MUL 0

// cgcd_zp_gcd.
#define CGCD_ZP_GCD 1

// cgcd_zp_inverse.
#define CGCD_ZP_INVERSE 2

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The library's version, such as "0.1.0".
const char *cgcd_version(void);

// The integers that the library was built with: "ibig", "dashu", "num-bigint" or "gmp".
const char *cgcd_backend(void);

// A static description of any status.
const char *cgcd_status_message(cgcd_status status);

// The cause in words, with its place if it lies in a text. It lives as long as `error`. For NULL it is
// the description of CGCD_ERROR_NULL.
const char *cgcd_error_message(const struct cgcd_error *error);

// The line of the text where the cause lies, from 1; or 0 if there is none, or for NULL.
size_t cgcd_error_line(const struct cgcd_error *error);

// As cgcd_error_line, for the column in characters.
size_t cgcd_error_column(const struct cgcd_error *error);

// Releases an error.
void cgcd_error_free(struct cgcd_error *error);

// A solver with the default limits, on the CPU's fastest kernel and on the calling thread alone.
cgcd_status cgcd_solver_new(struct cgcd_solver **solver);

// Releases a solver, and waits for its threads to end.
void cgcd_solver_free(struct cgcd_solver *solver);

// Changes a limit. The value is lowered to what the machine can index.
cgcd_status cgcd_solver_set_limit(struct cgcd_solver *solver, cgcd_limit limit, uint64_t value);

// The value of a limit.
cgcd_status cgcd_solver_limit(const struct cgcd_solver *solver, cgcd_limit limit, uint64_t *value);

// Whether to join the components on which an answer has the same shape, into the equiprojectable
// decomposition. Off by default.
cgcd_status cgcd_solver_set_merge(struct cgcd_solver *solver, bool merge);

// Makes every operation that gives an answer work modulo a prime below 2^63, or over Q again if `modulus`
// is 0. Towers and values then have coefficients from 0 to modulus - 1, and mean nothing over Q. Any
// other number fails with CGCD_ERROR_MODULUS, and changes nothing.
cgcd_status cgcd_solver_set_modulus(struct cgcd_solver *solver, uint64_t modulus);

// Sets the callback for progress and cancellation, or removes it if `callback` is NULL.
cgcd_status cgcd_solver_set_progress(struct cgcd_solver *solver, cgcd_progress_fn callback, void *context);

// With 1, the default, all work stays on the calling thread. Any other number, up to 1024, starts that
// many threads for this solver, or one for each core if it is 0. Answers do not depend on it.
//
// If the system refuses a thread, this fails with CGCD_ERROR_SYSTEM and the solver works on as before.
// In a child of fork(), the solver works on the calling thread until this is called again.
cgcd_status cgcd_solver_set_threads(struct cgcd_solver *solver, size_t threads);

// The primes tried so far, or 0 for NULL.
size_t cgcd_progress_primes(const struct cgcd_progress *progress);

// The splits of a tower so far, or 0 for NULL.
size_t cgcd_progress_splits(const struct cgcd_progress *progress);

// The tower with no levels, whose ring is Q.
cgcd_status cgcd_tower_rationals(struct cgcd_tower **tower);

// Reads levels separated by commas, such as "z1^2 + 1, z2^2 = z1".
cgcd_status cgcd_tower_parse(const struct cgcd_solver *solver,
                             const char *text,
                             struct cgcd_tower **tower,
                             struct cgcd_error **error);

// The tower of `level`, a polynomial in one variable, with `level` on top.
cgcd_status cgcd_tower_extend(const struct cgcd_solver *solver,
                              const struct cgcd_poly *level,
                              struct cgcd_tower **tower,
                              struct cgcd_error **error);

// Releases a tower.
void cgcd_tower_free(struct cgcd_tower *tower);

// The number of levels.
cgcd_status cgcd_tower_level_count(const struct cgcd_tower *tower, size_t *count);

// The product of the levels' degrees: the number of rational coefficients in an element.
cgcd_status cgcd_tower_degree(const struct cgcd_tower *tower, size_t *degree);

// A level, counted from 0 at the lowest, as a polynomial over the tower below it.
cgcd_status cgcd_tower_level(const struct cgcd_tower *tower, size_t index, struct cgcd_poly **level);

// The levels as cgcd_tower_parse reads them. The text lives as long as `tower`.
cgcd_status cgcd_tower_text(const struct cgcd_tower *tower, const char **text);

// Reads a polynomial in the given main variables, highest first. With none given, the one name that is
// not the tower's, if there is one, is the main variable.
cgcd_status cgcd_poly_parse(const struct cgcd_solver *solver,
                            const struct cgcd_tower *tower,
                            const char *const *variables,
                            size_t variable_count,
                            const char *text,
                            struct cgcd_poly **poly,
                            struct cgcd_error **error);

// Reads the `len` bytes of a problem file, as the command does. It stores NULL in `b` if the file has none.
cgcd_status cgcd_problem_parse(const struct cgcd_solver *solver,
                               const char *file,
                               size_t len,
                               struct cgcd_poly **a,
                               struct cgcd_poly **b,
                               struct cgcd_error **error);

// Releases a polynomial.
void cgcd_poly_free(struct cgcd_poly *poly);

// The polynomial as the command prints it. The text lives as long as `poly`.
cgcd_status cgcd_poly_text(const struct cgcd_poly *poly, const char **text);

// The tower that a polynomial is over.
cgcd_status cgcd_poly_tower(const struct cgcd_poly *poly, struct cgcd_tower **tower);

// A polynomial on a component of its tower. `tower` may also have further levels on top. This is
// cgcd_project under the default limits.
cgcd_status cgcd_poly_project(const struct cgcd_poly *poly,
                              const struct cgcd_tower *tower,
                              struct cgcd_poly **projection,
                              struct cgcd_error **error);

// As cgcd_poly_project, under a solver's limits and callback.
cgcd_status cgcd_project(const struct cgcd_solver *solver,
                         const struct cgcd_poly *poly,
                         const struct cgcd_tower *tower,
                         struct cgcd_poly **projection,
                         struct cgcd_error **error);

// A polynomial from its terms, which may come in any order and repeat.
cgcd_status cgcd_poly_from_terms(const struct cgcd_tower *tower,
                                 const struct cgcd_terms *terms,
                                 struct cgcd_poly **poly,
                                 struct cgcd_error **error);

// A polynomial in one variable from all its coefficients, constant first, each laid out as in cgcd_terms.
cgcd_status cgcd_poly_from_coefficients(const struct cgcd_tower *tower,
                                        const char *variable,
                                        const struct cgcd_integer *numerators,
                                        size_t numerator_count,
                                        struct cgcd_integer denominator,
                                        struct cgcd_poly **poly,
                                        struct cgcd_error **error);

// The nonzero terms in ascending lex order, over the least positive denominator. The arrays live as
// long as `poly`.
cgcd_status cgcd_poly_terms(const struct cgcd_poly *poly, struct cgcd_terms *terms);

// The c-gcd. Values: the gcd, monic in lex order, or 0 where both inputs vanish.
cgcd_status cgcd_gcd(const struct cgcd_solver *solver,
                     const struct cgcd_poly *a,
                     const struct cgcd_poly *b,
                     struct cgcd_answer **answer,
                     struct cgcd_error **error);

// The c-gcd with its cofactors. Values: the gcd, a/gcd and b/gcd; all 0 where both inputs vanish.
cgcd_status cgcd_cofactors(const struct cgcd_solver *solver,
                           const struct cgcd_poly *a,
                           const struct cgcd_poly *b,
                           struct cgcd_answer **answer,
                           struct cgcd_error **error);

// The extended c-gcd, in one main variable. Values: those of cgcd_cofactors, then the s and t of least
// degree with s*a + t*b = gcd.
cgcd_status cgcd_bezout(const struct cgcd_solver *solver,
                        const struct cgcd_poly *a,
                        const struct cgcd_poly *b,
                        struct cgcd_answer **answer,
                        struct cgcd_error **error);

// The least common multiple. Values: the monic lcm, or 0 where an input vanishes.
cgcd_status cgcd_lcm(const struct cgcd_solver *solver,
                     const struct cgcd_poly *a,
                     const struct cgcd_poly *b,
                     struct cgcd_answer **answer,
                     struct cgcd_error **error);

// cgcd_gcd of one or more polynomials.
cgcd_status cgcd_gcd_all(const struct cgcd_solver *solver,
                         const struct cgcd_poly *const *operands,
                         size_t count,
                         struct cgcd_answer **answer,
                         struct cgcd_error **error);

// cgcd_cofactors of one or more polynomials. Values: the gcd, then each operand divided by it.
cgcd_status cgcd_cofactors_all(const struct cgcd_solver *solver,
                               const struct cgcd_poly *const *operands,
                               size_t count,
                               struct cgcd_answer **answer,
                               struct cgcd_error **error);

// cgcd_lcm of one or more polynomials.
cgcd_status cgcd_lcm_all(const struct cgcd_solver *solver,
                         const struct cgcd_poly *const *operands,
                         size_t count,
                         struct cgcd_answer **answer,
                         struct cgcd_error **error);

// Division in one main variable. Values: the quotient and the remainder; none where b vanishes.
cgcd_status cgcd_div_rem(const struct cgcd_solver *solver,
                         const struct cgcd_poly *a,
                         const struct cgcd_poly *b,
                         struct cgcd_answer **answer,
                         struct cgcd_error **error);

// Exact division. Values: a/b; none where b vanishes or does not divide a.
cgcd_status cgcd_divide_exact(const struct cgcd_solver *solver,
                              const struct cgcd_poly *a,
                              const struct cgcd_poly *b,
                              struct cgcd_answer **answer,
                              struct cgcd_error **error);

// The resultant in the first main variable, or in the only one that occurs. Values: the resultant.
cgcd_status cgcd_resultant(const struct cgcd_solver *solver,
                           const struct cgcd_poly *a,
                           const struct cgcd_poly *b,
                           struct cgcd_answer **answer,
                           struct cgcd_error **error);

// The discriminant in the first main variable. Values: the discriminant, which is 0 where the degree is below 1.
cgcd_status cgcd_discriminant(const struct cgcd_solver *solver,
                              const struct cgcd_poly *a,
                              struct cgcd_answer **answer,
                              struct cgcd_error **error);

// The inverse of an element of the ring. Values: 1/a; none where a vanishes.
cgcd_status cgcd_inverse(const struct cgcd_solver *solver,
                         const struct cgcd_poly *a,
                         struct cgcd_answer **answer,
                         struct cgcd_error **error);

// The square-free decomposition. Values: the leading unit, or 0 where a vanishes; then the monic factors,
// in ascending order of cgcd_answer_multiplicity.
cgcd_status cgcd_square_free(const struct cgcd_solver *solver,
                             const struct cgcd_poly *a,
                             struct cgcd_answer **answer,
                             struct cgcd_error **error);

// The irreducible factors. Every component is a field, whether or not the solver
// merges. Values: the leading unit, or 0 where a vanishes; then the monic factors by ascending degree, each
// with its cgcd_answer_multiplicity.
cgcd_status cgcd_factor(const struct cgcd_solver *solver,
                        const struct cgcd_poly *a,
                        struct cgcd_answer **answer,
                        struct cgcd_error **error);

// The minimal polynomial of an element of the ring, over Q or modulo the solver's prime, with the `count`
// elements of `over` adjoined. Components are as for cgcd_factor. Values: the monic polynomial, in x or in
// the first of x1, x2, ... that is no generator.
cgcd_status cgcd_minimal_polynomial(const struct cgcd_solver *solver,
                                    const struct cgcd_poly *a,
                                    const struct cgcd_poly *const *over,
                                    size_t count,
                                    struct cgcd_answer **answer,
                                    struct cgcd_error **error);

// cgcd_gcd as if cgcd_solver_set_modulus had set `modulus`.
cgcd_status cgcd_gcd_modulo(const struct cgcd_solver *solver,
                            const struct cgcd_poly *a,
                            const struct cgcd_poly *b,
                            uint64_t modulus,
                            struct cgcd_answer **answer,
                            struct cgcd_error **error);

// cgcd_inverse modulo a prime, in the manner of cgcd_gcd_modulo.
cgcd_status cgcd_inverse_modulo(const struct cgcd_solver *solver,
                                const struct cgcd_poly *a,
                                uint64_t modulus,
                                struct cgcd_answer **answer,
                                struct cgcd_error **error);

// Disjoint radical towers with the same points as `tower`, which may have repeated factors. No values.
cgcd_status cgcd_radical(const struct cgcd_solver *solver,
                         const struct cgcd_tower *tower,
                         struct cgcd_answer **answer,
                         struct cgcd_error **error);

// The components of `tower` that are fields. No values.
cgcd_status cgcd_fields(const struct cgcd_solver *solver,
                        const struct cgcd_tower *tower,
                        struct cgcd_answer **answer,
                        struct cgcd_error **error);

// a + b, for polynomials over one tower. The variables of `a` come first in the result. Arithmetic is
// over Q, whatever the solver's modulus.
cgcd_status cgcd_poly_add(const struct cgcd_solver *solver,
                          const struct cgcd_poly *a,
                          const struct cgcd_poly *b,
                          struct cgcd_poly **result,
                          struct cgcd_error **error);

// a - b.
cgcd_status cgcd_poly_sub(const struct cgcd_solver *solver,
                          const struct cgcd_poly *a,
                          const struct cgcd_poly *b,
                          struct cgcd_poly **result,
                          struct cgcd_error **error);

// a * b.
cgcd_status cgcd_poly_mul(const struct cgcd_solver *solver,
                          const struct cgcd_poly *a,
                          const struct cgcd_poly *b,
                          struct cgcd_poly **result,
                          struct cgcd_error **error);

// -a.
cgcd_status cgcd_poly_neg(const struct cgcd_poly *a, struct cgcd_poly **result);

// A power, which is 1 for the exponent 0.
cgcd_status cgcd_poly_pow(const struct cgcd_solver *solver,
                          const struct cgcd_poly *a,
                          uint32_t exponent,
                          struct cgcd_poly **result,
                          struct cgcd_error **error);

// Whether the towers and the terms are equal, whatever other variables the two list.
cgcd_status cgcd_poly_equal(const struct cgcd_poly *a, const struct cgcd_poly *b, bool *equal);

// Whether a polynomial is zero on its whole tower.
cgcd_status cgcd_poly_is_zero(const struct cgcd_poly *a, bool *is_zero);

// Splits the tower into components where `a` is zero, and others at no point of which it is. Values: none
// where it is zero, and else `a` on that component.
cgcd_status cgcd_zero_test(const struct cgcd_solver *solver,
                           const struct cgcd_poly *a,
                           struct cgcd_answer **answer,
                           struct cgcd_error **error);

// The one polynomial, over the union of the parts' towers, that projects to each of the `count` parts.
cgcd_status cgcd_recombine(const struct cgcd_solver *solver,
                           const struct cgcd_poly *const *parts,
                           size_t count,
                           struct cgcd_poly **whole,
                           struct cgcd_error **error);

// Releases an answer.
void cgcd_answer_free(struct cgcd_answer *answer);

// The number of components.
cgcd_status cgcd_answer_component_count(const struct cgcd_answer *answer, size_t *count);

// A component's tower. It can be the tower of the next problem.
cgcd_status cgcd_answer_tower(const struct cgcd_answer *answer, size_t component, struct cgcd_tower **tower);

// The number of values on a component.
cgcd_status cgcd_answer_value_count(const struct cgcd_answer *answer, size_t component, size_t *count);

// A value on a component, over that component's tower.
cgcd_status cgcd_answer_value(const struct cgcd_answer *answer,
                              size_t component,
                              size_t index,
                              struct cgcd_poly **value);

// The multiplicity of a factor from cgcd_square_free or cgcd_factor, and 1 for any other value.
cgcd_status cgcd_answer_multiplicity(const struct cgcd_answer *answer,
                                     size_t component,
                                     size_t index,
                                     uint32_t *multiplicity);

// A context with a copy of the solver's limits, merging and callback. It works on the calling thread, and
// never modulo a prime.
cgcd_status cgcd_numbers_new(const struct cgcd_solver *solver, struct cgcd_numbers **numbers);

// Releases a context.
void cgcd_numbers_free(struct cgcd_numbers *numbers);

// Releases a value.
void cgcd_value_free(struct cgcd_value *value);

// Reads a number or a polynomial, such as "x^2 - sqrt(2)*y". Its variables go in alphabetical order.
cgcd_status cgcd_value_parse(struct cgcd_numbers *numbers,
                             const char *text,
                             struct cgcd_value **value,
                             struct cgcd_error **error);

// As cgcd_value_parse, with the command's --tower and --vars, either of which may be "".
cgcd_status cgcd_value_parse_in(struct cgcd_numbers *numbers,
                                const char *tower,
                                const char *variables,
                                const char *text,
                                struct cgcd_value **value,
                                struct cgcd_error **error);

// Reads any expression in + - * / ^, and gives it in lowest terms with a monic denominator.
cgcd_status cgcd_simplify(struct cgcd_numbers *numbers,
                          const char *text,
                          struct cgcd_value **numerator,
                          struct cgcd_value **denominator,
                          struct cgcd_error **error);

// The value as the command prints it. The text lives as long as `value`.
cgcd_status cgcd_value_text(const struct cgcd_value *value, const char **text);

// A rational number.
cgcd_status cgcd_value_from_fraction(struct cgcd_numbers *numbers,
                                     struct cgcd_integer numerator,
                                     struct cgcd_integer denominator,
                                     struct cgcd_value **value,
                                     struct cgcd_error **error);

// The numerator and the positive denominator, whose limbs live as long as `value`; or CGCD_ERROR_ARGUMENT
// if it is not written as a fraction. After cgcd_value_tidy, every rational number is.
cgcd_status cgcd_value_fraction(const struct cgcd_value *value,
                                struct cgcd_integer *numerator,
                                struct cgcd_integer *denominator);

// A main variable.
cgcd_status cgcd_value_variable(struct cgcd_numbers *numbers,
                                const char *name,
                                struct cgcd_value **value,
                                struct cgcd_error **error);

// exp(2*pi*I*k/n). With 1 and 4 it is I.
cgcd_status cgcd_value_root_of_unity(struct cgcd_numbers *numbers,
                                     int64_t k,
                                     int64_t n,
                                     struct cgcd_value **value,
                                     struct cgcd_error **error);

// rootof(p, index), for the p with these `count` coefficients, constant first. The real roots come first,
// ascending, then the others by real and then imaginary part; each as often as its multiplicity.
cgcd_status cgcd_value_root_of(struct cgcd_numbers *numbers,
                               const struct cgcd_integer *coefficients,
                               size_t count,
                               uint32_t index,
                               struct cgcd_value **value,
                               struct cgcd_error **error);

// a + b. Arithmetic is exact, but does not look for hidden zeros: see cgcd_value_tidy.
cgcd_status cgcd_value_add(struct cgcd_numbers *numbers,
                           const struct cgcd_value *a,
                           const struct cgcd_value *b,
                           struct cgcd_value **result,
                           struct cgcd_error **error);

// a - b.
cgcd_status cgcd_value_sub(struct cgcd_numbers *numbers,
                           const struct cgcd_value *a,
                           const struct cgcd_value *b,
                           struct cgcd_value **result,
                           struct cgcd_error **error);

// a * b.
cgcd_status cgcd_value_mul(struct cgcd_numbers *numbers,
                           const struct cgcd_value *a,
                           const struct cgcd_value *b,
                           struct cgcd_value **result,
                           struct cgcd_error **error);

// a / b, for a `b` without main variables. No root is left in a denominator.
cgcd_status cgcd_value_div(struct cgcd_numbers *numbers,
                           const struct cgcd_value *a,
                           const struct cgcd_value *b,
                           struct cgcd_value **result,
                           struct cgcd_error **error);

// A power, which is 1 for the exponent 0.
cgcd_status cgcd_value_pow(struct cgcd_numbers *numbers,
                           const struct cgcd_value *a,
                           int64_t exponent,
                           struct cgcd_value **result,
                           struct cgcd_error **error);

// The principal root of a number, whose angle is above -pi/index and at most pi/index.
cgcd_status cgcd_value_root(struct cgcd_numbers *numbers,
                            const struct cgcd_value *a,
                            uint32_t index,
                            struct cgcd_value **result,
                            struct cgcd_error **error);

// The complex conjugate of a number.
cgcd_status cgcd_value_conjugate(struct cgcd_numbers *numbers,
                                 const struct cgcd_value *a,
                                 struct cgcd_value **result,
                                 struct cgcd_error **error);

// The real part of a number.
cgcd_status cgcd_value_re(struct cgcd_numbers *numbers,
                          const struct cgcd_value *a,
                          struct cgcd_value **result,
                          struct cgcd_error **error);

// The imaginary part of a number.
cgcd_status cgcd_value_im(struct cgcd_numbers *numbers,
                          const struct cgcd_value *a,
                          struct cgcd_value **result,
                          struct cgcd_error **error);

// The absolute value of a number.
cgcd_status cgcd_value_abs(struct cgcd_numbers *numbers,
                           const struct cgcd_value *a,
                           struct cgcd_value **result,
                           struct cgcd_error **error);

// The same value with no coefficient that is zero, and each rational one written as a fraction.
cgcd_status cgcd_value_tidy(struct cgcd_numbers *numbers,
                            const struct cgcd_value *a,
                            struct cgcd_value **result,
                            struct cgcd_error **error);

// Whether a number is zero, or every coefficient of a polynomial.
cgcd_status cgcd_value_is_zero(struct cgcd_numbers *numbers,
                               const struct cgcd_value *a,
                               bool *is_zero,
                               struct cgcd_error **error);

// Whether a number is real.
cgcd_status cgcd_value_is_real(struct cgcd_numbers *numbers,
                               const struct cgcd_value *a,
                               bool *is_real,
                               struct cgcd_error **error);

// The sign of a - b, for real numbers: -1, 0 or 1.
cgcd_status cgcd_value_compare(struct cgcd_numbers *numbers,
                               const struct cgcd_value *a,
                               const struct cgcd_value *b,
                               int32_t *sign,
                               struct cgcd_error **error);

// Two fractions that are strictly within 2^-bits of the real and the imaginary part of a number.
cgcd_status cgcd_value_enclose(struct cgcd_numbers *numbers,
                               const struct cgcd_value *a,
                               uint32_t bits,
                               struct cgcd_value **re,
                               struct cgcd_value **im,
                               struct cgcd_error **error);

// The real and the imaginary part of a number, each within a few units of its last place.
cgcd_status cgcd_value_approximate(struct cgcd_numbers *numbers,
                                   const struct cgcd_value *a,
                                   double *re,
                                   double *im,
                                   struct cgcd_error **error);

// Writes a number to `text`, such as "0.5000 + 0.8660*I". Each part that is not zero has `digits` significant
// digits, and is within one unit of the last. A `size` of 2 * digits + 64 bytes is always enough; too few, or
// no digits, give CGCD_ERROR_ARGUMENT. A call that fails writes nothing.
cgcd_status cgcd_value_decimal(struct cgcd_numbers *numbers,
                               const struct cgcd_value *a,
                               uint32_t digits,
                               char *text,
                               size_t size,
                               struct cgcd_error **error);

// The monic gcd of `count` polynomials, or 0 if all are. A tower of yours must not split.
cgcd_status cgcd_value_gcd(struct cgcd_numbers *numbers,
                           const struct cgcd_value *const *operands,
                           size_t count,
                           struct cgcd_value **result,
                           struct cgcd_error **error);

// The monic lcm of `count` polynomials, or 0 if one is. A tower of yours must not split.
cgcd_status cgcd_value_lcm(struct cgcd_numbers *numbers,
                           const struct cgcd_value *const *operands,
                           size_t count,
                           struct cgcd_value **result,
                           struct cgcd_error **error);

// a / b in lowest terms, with a monic denominator. A tower of yours must not split.
cgcd_status cgcd_value_cancel(struct cgcd_numbers *numbers,
                              const struct cgcd_value *a,
                              const struct cgcd_value *b,
                              struct cgcd_value **numerator,
                              struct cgcd_value **denominator,
                              struct cgcd_error **error);

// Stores `count` polynomials over one radical tower, one for each value, for any operation of a solver.
// The tower has the conjugates of the roots among its points: keep the components that cgcd_numbers_holds
// accepts, and read their values with cgcd_value_from_poly.
cgcd_status cgcd_value_polys(struct cgcd_numbers *numbers,
                             const struct cgcd_value *const *operands,
                             size_t count,
                             struct cgcd_poly **polys,
                             struct cgcd_error **error);

// Whether the roots have their true values on a component of a tower from cgcd_value_polys. Without a
// tower of yours, exactly one component of an answer does.
cgcd_status cgcd_numbers_holds(struct cgcd_numbers *numbers,
                               const struct cgcd_tower *component,
                               bool *holds,
                               struct cgcd_error **error);

// A polynomial over such a component, or over any tower of yours, as a tidy value.
cgcd_status cgcd_value_from_poly(struct cgcd_numbers *numbers,
                                 const struct cgcd_poly *poly,
                                 struct cgcd_value **value,
                                 struct cgcd_error **error);

// The number of levels of yours that a value is over.
cgcd_status cgcd_value_level_count(const struct cgcd_value *value, size_t *count);

// One of those levels, lowest first.
cgcd_status cgcd_value_level(const struct cgcd_value *value, size_t index, struct cgcd_value **level);

// Factors `a` over exactly the field that its coefficients, your tower and the `count`
// numbers of `over` generate. A tower of yours must not split over those coefficients and numbers.
cgcd_status cgcd_value_factor(struct cgcd_numbers *numbers,
                              const struct cgcd_value *a,
                              const struct cgcd_value *const *over,
                              size_t count,
                              struct cgcd_factors **factors,
                              struct cgcd_error **error);

// Releases factors.
void cgcd_factors_free(struct cgcd_factors *factors);

// The leading coefficient, or 0 for the zero polynomial.
cgcd_status cgcd_factors_unit(const struct cgcd_factors *factors, struct cgcd_value **unit);

// The number of distinct factors. The unit is not one of them.
cgcd_status cgcd_factors_count(const struct cgcd_factors *factors, size_t *count);

// One factor.
cgcd_status cgcd_factors_value(const struct cgcd_factors *factors, size_t index, struct cgcd_value **value);

// Its multiplicity.
cgcd_status cgcd_factors_multiplicity(const struct cgcd_factors *factors,
                                      size_t index,
                                      uint32_t *multiplicity);

// The monic minimal polynomial of a number, over exactly the field that the `count` numbers of `over`
// generate: over Q if there are none. Its variable is as for cgcd_minimal_polynomial. A tower of yours must
// not split.
cgcd_status cgcd_value_minimal_polynomial(struct cgcd_numbers *numbers,
                                          const struct cgcd_value *a,
                                          const struct cgcd_value *const *over,
                                          size_t count,
                                          struct cgcd_value **result,
                                          struct cgcd_error **error);

// Every complex root of a polynomial in one variable. A root is in radicals where its factor is linear,
// quadratic or a binomial. Zero, or a tower of yours, gives CGCD_ERROR_UNSUPPORTED.
cgcd_status cgcd_value_roots(struct cgcd_numbers *numbers,
                             const struct cgcd_value *a,
                             struct cgcd_roots **roots,
                             struct cgcd_error **error);

// Releases roots.
void cgcd_roots_free(struct cgcd_roots *roots);

// The number of distinct roots.
cgcd_status cgcd_roots_count(const struct cgcd_roots *roots, size_t *count);

// One root.
cgcd_status cgcd_roots_value(const struct cgcd_roots *roots, size_t index, struct cgcd_value **value);

// Its multiplicity.
cgcd_status cgcd_roots_multiplicity(const struct cgcd_roots *roots, size_t index, uint32_t *multiplicity);

// The scratch that a call needs; ask at run time, as it may differ between releases. The lengths of the
// inputs matter only to CGCD_ZP_GCD. Only the degrees of `ring` are read.
cgcd_status cgcd_zp_scratch_len(const struct cgcd_zp_ring *ring,
                                cgcd_zp_task task,
                                size_t a_len,
                                size_t b_len,
                                size_t *scratch_len);

// product = a*b, for three elements of length `len`.
cgcd_status cgcd_zp_mul(const struct cgcd_zp_ring *ring,
                        const uint64_t *a,
                        const uint64_t *b,
                        uint64_t *product,
                        size_t len,
                        uint64_t *scratch,
                        size_t scratch_len);

// The c-gcd: splits the tower as needed, and gives `each` every component with the monic gcd on it, which
// is empty where both inputs vanish. `poll` may be NULL. CGCD_ERROR_NOT_RADICAL may come after some
// components.
cgcd_status cgcd_zp_gcd(const struct cgcd_zp_ring *ring,
                        const uint64_t *a,
                        size_t a_len,
                        const uint64_t *b,
                        size_t b_len,
                        uint64_t *scratch,
                        size_t scratch_len,
                        cgcd_zp_component_fn each,
                        cgcd_zp_poll_fn poll,
                        void *context);

// As cgcd_zp_gcd, for the inverse of the element `a`. The value is empty where `a` vanishes.
cgcd_status cgcd_zp_inverse(const struct cgcd_zp_ring *ring,
                            const uint64_t *a,
                            size_t a_len,
                            uint64_t *scratch,
                            size_t scratch_len,
                            cgcd_zp_component_fn each,
                            cgcd_zp_poll_fn poll,
                            void *context);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* CGCD_H */

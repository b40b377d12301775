// Limits, cancellation, and threads: the caller's and the solver's.
#include <pthread.h>
#include <stdatomic.h>

#include "problem.h"

// The gcd is x^2 - 1 where z = 1, and x + 1 where z = -1.
static const char SPLITS[] = "tower: z^2 - 1\na: (x - z)*(x + 1)*(x + 7^900)\nb: (x^2 - 1)*(x + 5^900*z)";

static void *solve(void *shared) {
  const problem *p = shared;
  cgcd_answer *answer;
  cgcd_terms terms;
  OK(cgcd_gcd(p->solver, p->a, p->b, &answer, NULL));
  ANSWER_IS(answer, "[z - 1] x^2 - 1", "[z + 1] x + 1");
  // These fill caches in the shared handles.
  OK(cgcd_poly_terms(p->a, &terms));
  CHECK(terms.term_count == 4 && strcmp(tower_text(p->tower), "z^2 - 1") == 0);
  return NULL;
}

static void limits(void) {
  const struct {
    cgcd_limit limit;
    uint64_t value;
    const char *words;
  } cases[] = {{CGCD_LIMIT_TOWER_DEGREE, 1, "tower's degree"}, {CGCD_LIMIT_DEGREE, 2, "main variable"},
               {CGCD_LIMIT_INTEGER_BITS, 1000, "bits"},        {CGCD_LIMIT_COEFFICIENTS, 5, "coefficients"},
               {CGCD_LIMIT_BYTES, 100, "bytes"},               {CGCD_LIMIT_NESTING, 0, "nesting"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    problem p = {NULL, NULL, NULL, NULL};
    cgcd_error *error;
    uint64_t value;
    OK(cgcd_solver_new(&p.solver));
    OK(cgcd_solver_set_limit(p.solver, cases[i].limit, cases[i].value));
    OK(cgcd_solver_limit(p.solver, cases[i].limit, &value));
    CHECK(value == cases[i].value);
    CHECK(cgcd_problem_parse(p.solver, SPLITS, strlen(SPLITS), &p.a, &p.b, &error) == CGCD_ERROR_LIMIT);
    CHECK(strstr(cgcd_error_message(error), cases[i].words) != NULL);
    cgcd_error_free(error);
    close_problem(p);
  }
}

static int32_t stop_at_a_prime(void *calls, const cgcd_progress *progress) {
  atomic_fetch_add((atomic_int *)calls, 1);
  return cgcd_progress_primes(progress) > 0;
}

static int32_t stop_at_a_split(void *unused, const cgcd_progress *progress) {
  (void)unused;
  return cgcd_progress_splits(progress) > 0;
}

static void cancellation(size_t threads) {
  problem p = open_problem(SPLITS);
  cgcd_answer *answer;
  atomic_int calls = 0;
  OK(cgcd_solver_set_threads(p.solver, threads));
  OK(cgcd_solver_set_progress(p.solver, stop_at_a_prime, &calls));
  CHECK(cgcd_gcd(p.solver, p.a, p.b, &answer, NULL) == CGCD_ERROR_CANCELLED && answer == NULL && calls > 0);
  OK(cgcd_solver_set_progress(p.solver, stop_at_a_split, NULL));
  CHECK(cgcd_gcd(p.solver, p.a, p.b, &answer, NULL) == CGCD_ERROR_CANCELLED);
  OK(cgcd_solver_set_progress(p.solver, NULL, NULL));
  solve(&p);
  close_problem(p);
}

static void shared_handles(size_t solver_threads) {
  problem p = open_problem(SPLITS);
  pthread_t callers[4];
  OK(cgcd_solver_set_threads(p.solver, solver_threads));
  for (size_t i = 0; i < COUNT(callers); i++) CHECK(pthread_create(&callers[i], NULL, solve, &p) == 0);
  for (size_t i = 0; i < COUNT(callers); i++) CHECK(pthread_join(callers[i], NULL) == 0);
  close_problem(p);
}

static void projection_under_limits(void) {
  problem p = open_problem("a: x^2 + x + 1");
  cgcd_tower *taller;
  cgcd_poly *projection;
  OK(cgcd_tower_parse(p.solver, "z^4 - 2", &taller, NULL));
  OK(cgcd_solver_set_limit(p.solver, CGCD_LIMIT_COEFFICIENTS, 11));
  CHECK(cgcd_project(p.solver, p.a, taller, &projection, NULL) == CGCD_ERROR_LIMIT);
  CHECK(cgcd_project(NULL, p.a, taller, &projection, NULL) == CGCD_ERROR_NULL);
  OK(cgcd_solver_set_limit(p.solver, CGCD_LIMIT_COEFFICIENTS, 12));
  OK(cgcd_project(p.solver, p.a, taller, &projection, NULL));
  CHECK(strcmp(poly_text(projection), "x^2 + x + 1") == 0);
  cgcd_poly_free(projection);
  cgcd_tower_free(taller);
  close_problem(p);
}

int main(void) {
  limits();
  projection_under_limits();
  for (size_t threads = 1; threads <= 2; threads++) {
    cancellation(threads);
    shared_handles(threads);
  }
  return 0;
}

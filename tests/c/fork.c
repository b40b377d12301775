// A solver whose threads are not there: after fork(), and where the system refuses them.
#define _POSIX_C_SOURCE 200809L
#include <sys/wait.h>
#include <unistd.h>

#include "problem.h"

static const char SPLITS[] = "tower: z^2 - 1\na: (x - z)*(x + 7^900)\nb: (x - 1)*(x + 5^900*z)";

static void solve(const problem *p) {
  cgcd_answer *answer;
  OK(cgcd_gcd(p->solver, p->a, p->b, &answer, NULL));
  ANSWER_IS(answer, "[z - 1] x - 1", "[z + 1] 1");
}

static void refused(problem *p) {
  // No system has room for such a stack.
  CHECK(setenv("RUST_MIN_STACK", "1000000000000000", 1) == 0);
  CHECK(cgcd_solver_set_threads(p->solver, 2) == CGCD_ERROR_SYSTEM);
}

static void inherited(problem *p) { solve(p); }

static void restarted(problem *p) { OK(cgcd_solver_set_threads(p->solver, 2)); }

// Prepares the problem, solves it and releases it, in a child.
static void in_child(void (*prepare)(problem *), problem *p) {
  int status;
  pid_t child = fork();
  CHECK(child >= 0);
  if (child == 0) {
    alarm(60);
    prepare(p);
    solve(p);
    close_problem(*p);
    // An inherited pool is never freed. This ends the child before valgrind can say so.
    execlp("true", "true", (char *)NULL);
    _exit(1);
  }
  CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0);
}

int main(void) {
  problem p = open_problem(SPLITS);
  in_child(refused, &p);
  OK(cgcd_solver_set_threads(p.solver, 2));
  solve(&p);
  in_child(inherited, &p);
  in_child(restarted, &p);
  solve(&p);
  close_problem(p);
  return 0;
}

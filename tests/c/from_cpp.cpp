// The header compiles and links as C++, and its handles fit smart pointers.
#include <memory>
#include <string>

#include "check.h"

template <typename T>
using owned = std::unique_ptr<T, void (*)(T *)>;

int main() {
  cgcd_solver *solver;
  cgcd_tower *tower;
  const char *text;
  OK(cgcd_solver_new(&solver));
  owned<cgcd_solver> owned_solver(solver, cgcd_solver_free);
  OK(cgcd_solver_set_progress(solver, [](void *, const cgcd_progress *) -> int32_t { return 0; }, nullptr));
  OK(cgcd_tower_parse(solver, "2z^2 = 4", &tower, nullptr));
  owned<cgcd_tower> owned_tower(tower, cgcd_tower_free);
  OK(cgcd_tower_text(tower, &text));
  CHECK(std::string(text) == "z^2 - 2");
}

// solve BACKEND OPERATION FILE: answers through the C library, and prints as the command does.
// Every polynomial goes out as limbs and comes back before it is printed.
#include <string.h>

#include "../c/check.h"

// Each format takes the text of one value, and its multiplicity. That of later factors repeats.
static const struct {
  const char *name;
  cgcd_status (*binary)(const cgcd_solver *, const cgcd_poly *, const cgcd_poly *, cgcd_answer **, cgcd_error **);
  cgcd_status (*unary)(const cgcd_solver *, const cgcd_poly *, cgcd_answer **, cgcd_error **);
  const char *formats[5];
} OPERATIONS[] = {
    {"gcd", cgcd_gcd, NULL, {"gcd: %s"}},
    {"gcd --merge", cgcd_gcd, NULL, {"gcd: %s"}},
    {"gcd --cofactors", cgcd_cofactors, NULL, {"gcd: %s", "; cofactors: [%s", ", %s]"}},
    {"gcd --cofactors --bezout", cgcd_bezout, NULL, {"gcd: %s", "; cofactors: [%s", ", %s]", "; bezout: [%s", ", %s]"}},
    {"lcm", cgcd_lcm, NULL, {"lcm: %s"}},
    {"resultant", cgcd_resultant, NULL, {"resultant: %s"}},
    {"inverse", NULL, cgcd_inverse, {"inverse: %s"}},
    {"squarefree", NULL, cgcd_square_free, {"unit: %s; factors: [", "(%s)^%u", ", (%s)^%u"}},
};

static void print_value(const cgcd_answer *answer, size_t component, size_t index, const char *format) {
  cgcd_tower *tower;
  cgcd_poly *value, *copy;
  cgcd_terms terms;
  uint32_t multiplicity;
  const char *text;
  OK(cgcd_answer_tower(answer, component, &tower));
  OK(cgcd_answer_value(answer, component, index, &value));
  OK(cgcd_answer_multiplicity(answer, component, index, &multiplicity));
  OK(cgcd_poly_terms(value, &terms));
  OK(cgcd_poly_from_terms(tower, &terms, &copy, NULL));
  OK(cgcd_poly_text(copy, &text));
  printf(format, text, (unsigned)multiplicity);
  cgcd_poly_free(copy);
  cgcd_poly_free(value);
  cgcd_tower_free(tower);
}

static void print_component(const cgcd_answer *answer, size_t component, const char *const *formats, bool factors) {
  cgcd_tower *tower;
  const char *text;
  size_t count;
  OK(cgcd_answer_tower(answer, component, &tower));
  OK(cgcd_tower_text(tower, &text));
  if (*text) printf("tower: [%s]; ", text);
  cgcd_tower_free(tower);
  OK(cgcd_answer_value_count(answer, component, &count));
  if (count == 0) printf(formats[0], "none");
  for (size_t i = 0; i < count; i++) print_value(answer, component, i, formats[factors && i > 2 ? 2 : i]);
  puts(factors ? "]" : "");
}

int main(int argc, char **argv) {
  CHECK(argc == 4 && strcmp(argv[1], cgcd_backend()) == 0);
  size_t which = 0;
  while (strcmp(OPERATIONS[which].name, argv[2]) != 0) CHECK(++which < COUNT(OPERATIONS));
  static char bytes[1 << 20];
  FILE *file = fopen(argv[3], "rb");
  CHECK(file != NULL);
  size_t len = fread(bytes, 1, sizeof bytes, file), count;
  CHECK(feof(file) && fclose(file) == 0);

  cgcd_solver *solver;
  cgcd_poly *a, *b;
  cgcd_answer *answer;
  OK(cgcd_solver_new(&solver));
  OK(cgcd_solver_set_merge(solver, strstr(argv[2], "--merge") != NULL));
  OK(cgcd_problem_parse(solver, bytes, len, &a, &b, NULL));
  OK(OPERATIONS[which].binary ? OPERATIONS[which].binary(solver, a, b, &answer, NULL)
                              : OPERATIONS[which].unary(solver, a, &answer, NULL));
  OK(cgcd_answer_component_count(answer, &count));
  for (size_t i = 0; i < count; i++) {
    print_component(answer, i, OPERATIONS[which].formats, OPERATIONS[which].unary == cgcd_square_free);
  }
  cgcd_answer_free(answer);
  cgcd_poly_free(a);
  cgcd_poly_free(b);
  cgcd_solver_free(solver);
  return 0;
}

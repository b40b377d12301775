// The calls modulo a prime, on buffers of the stack. `run` checks that this program never allocates.
#include <string.h>

#include "check.h"

// Z/7[z, w]/(z^2 - 1, w - 3z)
static const size_t DEGREES[] = {2, 1};
static const uint64_t TOWER[] = {6, 0, 0, 4};
static const cgcd_zp_ring RING = {7, DEGREES, 2, TOWER, 4};
// x - z and x - 1
static const uint64_t A[] = {0, 6, 1, 0}, B[] = {6, 0, 1, 0};

enum { SCRATCH = 256 };

// The values where z = 1 and where z = -1, and how often each was reported.
typedef struct {
  uint64_t value[2][2];
  size_t len[2];
  int reports[2];
} expected;

static int32_t compare(void *context, const cgcd_zp_ring *component, const uint64_t *value, size_t len) {
  expected *e = context;
  const uint64_t towers[2][2] = {{6, 4}, {1, 3}};
  CHECK(component->modulus == 7 && component->level_count == 2 && component->tower_len == 2);
  CHECK(component->degrees[0] == 1 && component->degrees[1] == 1);
  size_t which = component->tower[0] == 1;
  CHECK(memcmp(component->tower, towers[which], sizeof towers[which]) == 0);
  CHECK(len == e->len[which] && memcmp(value, e->value[which], len * sizeof *value) == 0);
  e->reports[which]++;
  return 0;
}

static int32_t stop(void *context, const cgcd_zp_ring *component, const uint64_t *value, size_t len) {
  (void)context, (void)component, (void)value, (void)len;
  return 1;
}

static int32_t stop_polled(void *polls) { return ++*(int *)polls; }

static size_t scratch_len(cgcd_zp_task task) {
  size_t len;
  OK(cgcd_zp_scratch_len(&RING, task, 4, 4, &len));
  CHECK(len < SCRATCH);
  return len;
}

// With exactly the scratch asked for, at either alignment of the accumulators.
static void answers(size_t offset) {
  uint64_t buffer[SCRATCH + 1], *scratch = buffer + offset;
  size_t len = scratch_len(CGCD_ZP_GCD);
  expected gcds = {{{6, 1}, {1}}, {2, 1}, {0, 0}}, inverses = {{{0}, {3}}, {0, 1}, {0, 0}};
  scratch[len] = 42;
  OK(cgcd_zp_gcd(&RING, A, 4, B, 4, scratch, len, compare, NULL, &gcds));
  CHECK(gcds.reports[0] == 1 && gcds.reports[1] == 1 && scratch[len] == 42);
  CHECK(cgcd_zp_gcd(&RING, A, 4, B, 4, scratch, len - 1, compare, NULL, &gcds) == CGCD_ERROR_SCRATCH);

  const uint64_t z_minus_1[] = {6, 1}, two_plus_3z[] = {2, 3};
  OK(cgcd_zp_inverse(&RING, z_minus_1, 2, scratch, scratch_len(CGCD_ZP_INVERSE), compare, NULL, &inverses));
  CHECK(inverses.reports[0] == 1 && inverses.reports[1] == 1);

  uint64_t product[2];
  OK(cgcd_zp_mul(&RING, z_minus_1, two_plus_3z, product, 2, scratch, scratch_len(CGCD_ZP_MUL)));
  CHECK(product[0] == 1 && product[1] == 6);
}

static cgcd_status gcd_over(cgcd_zp_ring ring) {
  uint64_t scratch[SCRATCH];
  return cgcd_zp_gcd(&ring, A, 4, B, 4, scratch, SCRATCH, stop, NULL, NULL);
}

static void failures(void) {
  const size_t zero[] = {0}, huge[] = {SIZE_MAX};
  const uint64_t z_squared[] = {0, 0}, unreduced[] = {7, 0};
  CHECK(gcd_over(RING) == CGCD_ERROR_CANCELLED);
  CHECK(gcd_over((cgcd_zp_ring){9, DEGREES, 2, TOWER, 4}) == CGCD_ERROR_MODULUS);
  CHECK(gcd_over((cgcd_zp_ring){7, DEGREES, 2, TOWER, 3}) == CGCD_ERROR_ARGUMENT);
  CHECK(gcd_over((cgcd_zp_ring){7, DEGREES, 1, unreduced, 2}) == CGCD_ERROR_ARGUMENT);
  CHECK(gcd_over((cgcd_zp_ring){7, DEGREES, 1, z_squared, 2}) == CGCD_ERROR_NOT_RADICAL);
  CHECK(gcd_over((cgcd_zp_ring){7, zero, 1, NULL, 0}) == CGCD_ERROR_NOT_A_TOWER);
  CHECK(gcd_over((cgcd_zp_ring){7, huge, 1, TOWER, 4}) == CGCD_ERROR_LIMIT);
  CHECK(gcd_over((cgcd_zp_ring){7, NULL, 2, TOWER, 4}) == CGCD_ERROR_NULL);
  CHECK(gcd_over((cgcd_zp_ring){7, DEGREES, 2, NULL, 4}) == CGCD_ERROR_NULL);

  uint64_t scratch[SCRATCH];
  size_t len;
  CHECK(cgcd_zp_gcd(&RING, A, 3, B, 4, scratch, SCRATCH, stop, NULL, NULL) == CGCD_ERROR_ARGUMENT);
  CHECK(cgcd_zp_gcd(NULL, A, 4, B, 4, scratch, SCRATCH, stop, NULL, NULL) == CGCD_ERROR_NULL);
  CHECK(cgcd_zp_gcd(&RING, A, 4, NULL, 4, scratch, SCRATCH, stop, NULL, NULL) == CGCD_ERROR_NULL);
  CHECK(cgcd_zp_gcd(&RING, A, 4, B, 4, NULL, SCRATCH, stop, NULL, NULL) == CGCD_ERROR_NULL);
  CHECK(cgcd_zp_inverse(&RING, A, 2, scratch, SCRATCH, NULL, NULL, NULL) == CGCD_ERROR_NULL);
  CHECK(cgcd_zp_mul(&RING, A, B, NULL, 2, scratch, SCRATCH) == CGCD_ERROR_NULL);
  CHECK(cgcd_zp_scratch_len(&RING, -1, 0, 0, &len) == CGCD_ERROR_ARGUMENT);
  CHECK(cgcd_zp_scratch_len(&RING, CGCD_ZP_GCD, SIZE_MAX, SIZE_MAX, &len) == CGCD_ERROR_LIMIT);
}

// Euclid on long inputs is stopped by the poll, before any component is reported.
static void long_work(void) {
  enum { LEN = 4000 };
  static uint64_t a[LEN], b[LEN], scratch[8 * LEN];
  const cgcd_zp_ring field = {1000003, NULL, 0, NULL, 0};
  for (uint64_t i = 1; i < LEN; i++) {
    a[i] = (a[i - 1] * a[i - 1] + i) % field.modulus;
    b[i] = (a[i] * a[i] + 5) % field.modulus;
  }
  int polls = 0;
  CHECK(cgcd_zp_gcd(&field, a, LEN, b, LEN, scratch, COUNT(scratch), stop, stop_polled, &polls) == CGCD_ERROR_CANCELLED);
  CHECK(polls > 0);
}

int main(void) {
  answers(0);
  answers(1);
  failures();
  long_work();
  return 0;
}

static double rt_ceil(double x) { return ceil(x); }
static double rt_round(double x) { return round(x); }
static int64_t rt_sign(double x) { return (x > 0) - (x < 0); }

static double rt_log_positive(double x) {
  if (x <= 0) {
    fail(E_ILLEGAL_CALL, "only a number above zero has a logarithm");
  }
  return rt_log(x);
}

static double rt_power(double x, double y) {
#if SOFT_FLOATS
  if (x == 0 && y < 0) {
    return go_on(E_DIVIDE_BY_ZERO, "", 1, true, here);
  }
#else
  if (x == 0 && y < 0) {
    fail_at(here, E_DIVIDE_BY_ZERO, "");
  }
#endif
  if (x < 0 && y != floor(y)) {
    fail(E_ILLEGAL_CALL, "a negative number has only whole powers");
  }
  return rt_pow(x, y);
}

static int64_t rt_whole_power(int64_t base, int64_t exponent) {
  int64_t result = 1;
  if (base == 0 && exponent < 0) {
    fail_at(here, E_DIVIDE_BY_ZERO, "");
  }
  if (base == 1 || base == -1) {
    return exponent & 1 ? base : 1;
  }
  if (base == 0 || exponent < 0) {
    return exponent == 0;
  }
  while (exponent-- > 0) {
    result = multiply64(result, base, here);
  }
  return result;
}

static int64_t rt_unsigned(int64_t n) {
  if (n < 0 || n > UINT32_MAX) {
    fail(E_OVERFLOW, "the result must be from 0 to 4294967295");
  }
  return n;
}

/* No state of the generator is so large. It asks for a fresh seed when RND is next used. */
#define UNSEEDED UINT32_MAX

#define FIRST_RANDOM (FRESH_RANDOM ? UNSEEDED : GW_RANDOM ? 5228370 : 327680)

static uint32_t random_state = FIRST_RANDOM;

static void rt_randomize_afresh(void) {
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  uint32_t mixed = (uint32_t)now.tv_nsec + (uint32_t)now.tv_sec + (uint32_t)getpid() + random_state;
  random_state = (mixed * 2654435761u) >> 8;
}

/* The linear congruential generators of GW-BASIC and QBasic, which have 24 bits. */
static double rt_random(void) {
#if FRESH_RANDOM
  if (random_state == UNSEEDED) {
    rt_randomize_afresh();
  }
#endif
#if GW_RANDOM
  random_state = (214013 * random_state + 2531011) & 0xffffff;
#else
  random_state = (16598013 * random_state + 12820163) & 0xffffff;
#endif
  return random_state / 0x1p24;
}

/* RND(x): a negative x seeds the generator, and 0 repeats the last number. */
static double rt_random_by(double x) {
#if FRESH_RANDOM
  if (random_state == UNSEEDED) {
    rt_randomize_afresh();
  }
#endif
  uint32_t bits = (SingleBits){(float)x}.bits;
  if (x < 0) {
    random_state = (GW_RANDOM ? bits | 1 << 23 : bits + (bits >> 24)) & 0xffffff;
  }
  return x != 0 ? rt_random() : random_state / 0x1p24;
}

static void rt_randomize(double x, int64_t size) {
#if FRESH_RANDOM
  random_state = 0;
#endif
#if GW_RANDOM
  uint32_t top = (uint32_t)(to_mbf(x) >> 32);
  int16_t seed = size > 2 ? (int16_t)(top ^ top >> 16) : (int16_t)x;
  random_state &= 0xff;
  rt_random();
  random_state = (random_state + 4455680 * (uint32_t)seed) & 0xffffff;
#else
  uint32_t top = (uint32_t)((DoubleBits){x}.bits >> 32);
  random_state = (random_state & 0xff) | ((top ^ top >> 16) & 0xffff) << 8;
#endif
}

static inline int64_t fit16(int64_t n, int site) {
  if (n != (int16_t)n) {
    fail_at(site, E_OVERFLOW, RANGE_OF_16);
  }
  return n;
}

static inline int64_t fit32(int64_t n, int site) {
  if (n != (int32_t)n) {
    fail_at(site, E_OVERFLOW, RANGE_OF_32);
  }
  return n;
}

static inline float fit_single(float x, int site) {
  if (!(fabsf(x) <= FLT_MAX)) {
    fail_at(site, E_OVERFLOW, RANGE_OF_SINGLE);
  }
  return x;
}

static inline double fit_double(double x, int site) {
  if (!(fabs(x) <= DBL_MAX)) {
    fail_at(site, E_OVERFLOW, RANGE_OF_DOUBLE);
  }
  return x;
}

/* With no ON ERROR, says what went wrong and gives the largest number of Microsoft's format. */
static RARE double go_on(int kind, const char *why, double sign, bool single, int site) {
#if TRAPS
  if (trap.handler || trap.skip) {
    fail_at(site, kind, why);
  }
#endif
  here = site;
  screen.count += sprintf(screen.pending + screen.count, "%s\n", message(kind));
  screen.column = 0;
  screen.lines++;
  size_t count = screen.count;
  screen.count = 0;
  screen.deliver(&screen, screen.pending, count);
  double largest = single ? 0x1.fffffep126 : 0x1.fffffffffffffp126;
  return sign < 0 ? -largest : largest;
}

static inline float soft_single(float x, int site) {
  return fabsf(x) <= FLT_MAX ? x : (float)go_on(E_OVERFLOW, RANGE_OF_SINGLE, x, true, site);
}

static inline double soft_double(double x, int site) {
  return fabs(x) <= DBL_MAX ? x : go_on(E_OVERFLOW, RANGE_OF_DOUBLE, x, false, site);
}

static inline int64_t add64(int64_t x, int64_t y, int site) {
  int64_t n = (int64_t)((uint64_t)x + (uint64_t)y);
  /* It has overflowed if the sum's sign differs from both operands'. */
  if (((x ^ n) & (y ^ n)) < 0) {
    fail_at(site, E_OVERFLOW, RANGE_OF_64);
  }
  return n;
}

static inline int64_t subtract64(int64_t x, int64_t y, int site) {
  int64_t n = (int64_t)((uint64_t)x - (uint64_t)y);
  /* It has overflowed if the operands' signs differ, and the result's differs from x's. */
  if (((x ^ y) & (x ^ n)) < 0) {
    fail_at(site, E_OVERFLOW, RANGE_OF_64);
  }
  return n;
}

static inline int64_t multiply64(int64_t x, int64_t y, int site) {
  int64_t n = (int64_t)((uint64_t)x * (uint64_t)y);
#if defined __clang__ || __GNUC__ >= 5
  if (__builtin_mul_overflow(x, y, &n)) {
    fail_at(site, E_OVERFLOW, RANGE_OF_64);
  }
#else
  if (x == -1 ? y == INT64_MIN : x != 0 && n / x != y) {
    fail_at(site, E_OVERFLOW, RANGE_OF_64);
  }
#endif
  return n;
}

static inline int64_t absolute64(int64_t x, int site) { return x < 0 ? subtract64(0, x, site) : x; }

static inline int64_t quotient(int64_t x, int64_t y, int site) {
  if (y == 0) {
    fail_at(site, E_DIVIDE_BY_ZERO, "");
  }
  /* In C, dividing the lowest integer by -1 is undefined. */
  return y == -1 ? subtract64(0, x, site) : x / y;
}

static inline int64_t modulo(int64_t x, int64_t y, int site) {
  if (y == 0) {
    fail_at(site, E_DIVIDE_BY_ZERO, "");
  }
  return y == -1 ? 0 : x % y;
}

static inline double divisor(double y, int site) {
  if (y == 0) {
    fail_at(site, E_DIVIDE_BY_ZERO, "");
  }
  return y;
}

static inline double radicand(double x, int site) {
  if (x < 0) {
    fail_at(site, E_ILLEGAL_CALL, NEGATIVE_ROOT);
  }
  return x;
}

/* Avoids a call of floor for a positive number. From 2^52 on, every double is whole. */
static inline double floor_of(double x) {
  if (!(fabs(x) < 0x1p52)) {
    return x;
  }
  int64_t n = (int64_t)x;
  return x > 0 ? (double)n : floor(x);
}

static inline float floor_of_single(float x) { return x > 0 && x < 0x1p23f ? (float)(int32_t)x : floorf(x); }

/* Rounds to an integer. The function nearest is rint, which sends halves to even, or round. */
static inline int64_t to_whole(double x, double (*nearest)(double), const char *range, int site) {
  if (!(x >= -0x1p63 && x < 0x1p63)) {
    fail_at(site, E_OVERFLOW, range);
  }
  int64_t n = (int64_t)x;
  return (double)n == x ? n : (int64_t)nearest(x);
}

/* The elementary functions take the same steps as the interpreter's package elementary, which explains them, so that
   the two agree to the last bit. A pair is the unrounded sum of a float and a much smaller one. */
typedef struct {
  double hi, lo;
} Pair;

#define ONLY(x) ((Pair){x, 0})

static const Pair ln_2 = {0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56};
static const Pair half_pi = {0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54};
static const Pair third = {0x1.5555555555555p-2, 0x1.5555555555555p-56};

/* Taylor coefficients, highest power first. */
static const double odd_terms[] = {
    1. / 25, 1. / 23, 1. / 21, 1. / 19, 1. / 17, 1. / 15, 1. / 13, 1. / 11, 1. / 9, 1. / 7, 1. / 5, 0,
};

static Pair exact_sum(double a, double b) {
  double sum = a + b;
  double from_b = sum - a;
  return (Pair){sum, (a - (sum - from_b)) + (b - from_b)};
}

static Pair exact_product(double a, double b) {
  double product = a * b;
  return (Pair){product, fma(a, b, -product)};
}

static Pair pair_plus(Pair a, Pair b) {
  Pair sum = exact_sum(a.hi, b.hi);
  double lo = sum.lo + (a.lo + b.lo);
  double hi = sum.hi + lo;
  return (Pair){hi, lo - (hi - sum.hi)};
}

static Pair pair_times(Pair a, Pair b) {
  Pair product = exact_product(a.hi, b.hi);
  return (Pair){product.hi, fma(a.hi, b.lo, fma(a.lo, b.hi, product.lo))};
}

static Pair pair_over(Pair a, Pair b) {
  double q = a.hi / b.hi;
  return (Pair){q, fma(-q, b.lo, fma(-q, b.hi, a.hi) + a.lo) / b.hi};
}

static Pair pair_scaled(Pair a, double by) { return (Pair){a.hi * by, a.lo * by}; }
static double pair_rounded(Pair a) { return a.hi + a.lo; }

static Pair pair_root(Pair a) {
  double root = sqrt(a.hi);
  return (Pair){root, (fma(-root, root, a.hi) + a.lo) / (root + root)};
}

/* Scale times a polynomial in x, whose terms end with a 0. */
static Pair series_tail(double scale, double x, const double *terms) {
  double sum = 0;
  while (*terms) {
    sum = fma(sum, x, *terms++);
  }
  return ONLY(scale * sum);
}

static Pair exp_parts(Pair x, int *exponent) {
  static const double terms[] = {
      1. / 1307674368000, 1. / 87178291200, 1. / 6227020800, 1. / 479001600, 1. / 39916800, 1. / 3628800, 1. / 362880,
      1. / 40320,         1. / 5040,        1. / 720,        1. / 120,       1. / 24,       1. / 6,       0};
  double k = rint(x.hi / ln_2.hi);
  Pair r = pair_plus(x, pair_times(ln_2, ONLY(-k)));
  Pair square = pair_times(r, r);
  *exponent = (int)k;
  return pair_plus(ONLY(1),
                   pair_plus(r, pair_plus(pair_scaled(square, 0.5), series_tail(square.hi * r.hi, r.hi, terms))));
}

static double exp_pair(Pair x) {
  if (!(fabs(x.hi) < 800)) {
    return exp(x.hi);
  }
  int exponent;
  double fraction = exp_parts(x, &exponent).hi;
  return ldexp(fraction, exponent);
}

static Pair log_pair(double x) {
  int k;
  double m = frexp(x, &k);
  if (m < 0.7071) {
    m += m;
    k--;
  }
  Pair s = pair_over(ONLY(m - 1), exact_sum(m, 1));
  Pair square = pair_times(s, s);
  Pair cube = pair_times(square, s);
  Pair series =
      pair_plus(s, pair_plus(pair_times(cube, third), series_tail(cube.hi * square.hi, square.hi, odd_terms)));
  return pair_plus(pair_times(ln_2, ONLY(k)), pair_scaled(series, 2));
}

static bool ordinary(double x) { return x > 0 && x <= DBL_MAX; }

#define WHOLE_BIAS 0x1.8p52
#define COARSE_LN_2 0x1.62e42feep-1
#define REST_OF_LN_2 0x1.a39ef35793c76p-33

typedef union {
  double value;
  uint64_t bits;
} FloatView;

/* Each entry of a table is worked out when it is first wanted. */
static RARE Pair power_of_two(int step) {
  int exponent;
  Pair power = exp_parts(pair_times(ln_2, ONLY(step / 64.)), &exponent);
  return pair_scaled(power, 1 + exponent);
}

static double rt_exp(double x) {
  static Pair powers[64];
  if (!(fabs(x) < 700)) {
    return exp_pair(ONLY(x));
  }
  FloatView biased = {x * 0x1.71547652b82fep6 + WHOLE_BIAS};
  double k = biased.value - WHOLE_BIAS;
  double r = x - k * (COARSE_LN_2 / 64) - k * (REST_OF_LN_2 / 64);
  double z = r * r;
  Pair *power = &powers[biased.bits % 64];
  if (power->hi == 0) {
    *power = power_of_two(biased.bits % 64);
  }
  double series = r + z * (1. / 2 + r * (1. / 6) + z * (1. / 24 + r * (1. / 120) + z * (1. / 720)));
  return (power->hi + (power->lo + power->hi * series)) * (FloatView){.bits = (biased.bits / 64 + 1023) << 52}.value;
}

typedef struct {
  double inverse;
  Pair log;
} Reciprocal;

static RARE Reciprocal reciprocal_at(int step) {
  double inverse = (float)(128. / step);
  Pair exact = pair_scaled(log_pair(inverse), -1);
  double coarse = exact.hi + 0x1.8p20 - 0x1.8p20;
  return (Reciprocal){inverse, {coarse, exact.hi - coarse + exact.lo}};
}

static double rt_log(double x) {
  static Reciprocal reciprocals[193];
  if (!(x >= DBL_MIN && x <= DBL_MAX)) {
    return ordinary(x) ? log_pair(x).hi : log(x);
  }
  uint64_t bits = (FloatView){x}.bits;
  int64_t exponent = (int64_t)(bits - (FloatView){0.75}.bits) >> 52;
  double m = (FloatView){.bits = bits - ((uint64_t)exponent << 52)}.value;
  double k = exponent;
  int step = (FloatView){m * 128 + WHOLE_BIAS}.bits & 255;
  Reciprocal *t = &reciprocals[step];
  if (t->inverse == 0) {
    *t = reciprocal_at(step);
  }
  double first = t->inverse == 1 ? m : (float)m;
  double lead = first * t->inverse - 1;
  double rest = (m - first) * t->inverse;
  double coarse = k * COARSE_LN_2 + t->log.hi;
  double r = lead + rest;
  double sum = coarse + lead;
  double z = r * r;
  double series = -1. / 2 + r * (1. / 3) + z * (-1. / 4 + r * (1. / 5) + z * (-1. / 6 + r * (1. / 7) - z * (1. / 8)));
  return sum + (coarse - sum + lead + rest + (k * REST_OF_LN_2 + t->log.lo) + z * series);
}

static double rt_log10(double x) {
  return ordinary(x) ? pair_rounded(pair_times(log_pair(x), (Pair){0x1.bcb7b1526e50ep-2, 0x1.95355baaafad3p-57}))
                     : log(x);
}

static double rt_pow(double x, double y) {
  if (y == 2) {
    return x * x;
  }
  if (!ordinary(fabs(x)) || !(fabs(y) < 1e300) || y == 1 || (x < 0 && y != floor(y))) {
    return pow(x, y);
  }
  double result = exp_pair(pair_times(log_pair(fabs(x)), ONLY(y)));
  return x < 0 && fmod(y, 2) != 0 ? -result : result;
}

/* The fraction 2/pi, 24 bits at a time. */
static const int64_t two_over_pi[] = {
    0xa2f983, 0x6e4e44, 0x1529fc, 0x2757d1, 0xf534dd, 0xc0db62, 0x95993c, 0x439041, 0xfe5163, 0xabdebb, 0xc561b7,
    0x246e3a, 0x424dd2, 0xe00649, 0x2eea09, 0xd1921c, 0xfe1deb, 0x1cb129, 0xa73ee8, 0x8235f5, 0x2ebb44, 0x84e99c,
    0x7026b4, 0x5f7e41, 0x3991d6, 0x398353, 0x39f49c, 0x845f8b, 0xbdf928, 0x3b1ff8, 0x97ffde, 0x05980f, 0xef2f11,
    0x8b5a0a, 0x6d1f6d, 0x367ecf, 0x27cb09, 0xb74f46, 0x3f669e, 0x5fea2d, 0x7527ba, 0xc7ebe5, 0xf17b3d, 0x0739f7,
    0x8a5292, 0xea6bfb, 0x5fb11f, 0x8d5d08, 0x560330, 0x46fc7b, 0x6babf0, 0xcfbc20,
};

/* Multiplies by 2/pi in base 2^24, and works out only the digits near the point. */
static RARE Pair reduce_huge(double x, int64_t *quarters) {
  const int64_t base = 1 << 24;
  int64_t digits[9] = {0};
  int exponent;
  frexp(x, &exponent);
  for (int i = 0, scale = (exponent - 53 + 24) / 24 - 1; i < 4; i++) {
    for (int place = 0, j = i + scale - 1; place < 9; place++, j++) {
      if (j >= 0) {
        digits[place] += (int64_t)fmod(ldexp(x, -24 * (scale + i)), base) * two_over_pi[j];
      }
    }
  }
  for (int place = 8; place > 0; place--) {
    digits[place - 1] += digits[place] / base;
    digits[place] %= base;
  }
  int64_t rounds_up = digits[1] / (base / 2);
  Pair rest = ONLY(0);
  for (int place = 8; place > 0; place--) {
    rest = pair_scaled(pair_plus(rest, ONLY(digits[place] - rounds_up * (base - 1))), 1. / base);
  }
  *quarters = digits[0] + rounds_up;
  return pair_times(rest, half_pi);
}

/* Splits an angle into quarter turns and what remains. */
static Pair reduce(double x, int64_t *quarters) {
  if (fabs(x) >= 0x1p30) {
    Pair rest = reduce_huge(fabs(x), quarters);
    if (x < 0) {
      *quarters = -*quarters;
    }
    return pair_scaled(rest, x < 0 ? -1 : 1);
  }
  double k = rint(x / half_pi.hi);
  *quarters = (int64_t)k;
  return pair_plus(pair_plus(ONLY(fma(-k, half_pi.hi, x)), exact_product(-k, half_pi.lo)),
                   exact_product(-k, -0x1.f1976b7ed8fbcp-110));
}

/* The sine of some quarter turns, and up to half of another. */
static Pair sine_of(int64_t quarters, Pair r) {
  static const double sine[] = {1. / 355687428096000, -1. / 1307674368000, 1. / 6227020800, -1. / 39916800,
                                1. / 362880,          -1. / 5040,          1. / 120,        0};
  static const double cosine[] = {-1. / 6402373705728000,
                                  1. / 20922789888000,
                                  -1. / 87178291200,
                                  1. / 479001600,
                                  -1. / 3628800,
                                  1. / 40320,
                                  -1. / 720,
                                  1. / 24,
                                  0};
  Pair square = pair_times(r, r);
  Pair cube = pair_times(square, r);
  Pair result;
  if (quarters & 1) {
    result =
        pair_plus(ONLY(1), pair_plus(pair_scaled(square, -0.5), series_tail(square.hi * square.hi, square.hi, cosine)));
  } else {
    result = pair_plus(
        r, pair_plus(pair_scaled(pair_times(cube, third), -0.5), series_tail(cube.hi * square.hi, square.hi, sine)));
  }
  return pair_scaled(result, quarters & 2 ? -1 : 1);
}

static Pair turned(double x, int64_t quarters) {
  if (isnan(x - x)) {
    return ONLY(NAN);
  }
  int64_t k;
  Pair r = reduce(x, &k);
  return sine_of(quarters + k, r);
}

typedef struct {
  Pair sine, cosine;
  bool known;
} Turn;

static Pair sine_at(int step) {
  return sine_of((step + 16) / 32, pair_times(half_pi, ONLY(((step + 16) % 32 - 16) / 32.)));
}

static RARE Turn turn_at(int step) {
  Pair cosine = sine_at(step + 32);
  double first = (float)cosine.hi;
  return (Turn){sine_at(step), {first, cosine.hi - first + cosine.lo}, true};
}

static double quick_sine(double x, uint64_t steps) {
  static Turn turns[128];
  FloatView biased = {x * 0x1.45f306dc9c883p4 + WHOLE_BIAS};
  Turn *t = &turns[(biased.bits + steps) % 128];
  if (!t->known) {
    *t = turn_at((int)(t - turns));
  }
  double k = biased.value - WHOLE_BIAS;
  double rough = x - k * 0x1.921fb54p-5;
  double next = k * 0x1.10b46118p-35;
  double most = rough - next;
  if (t->sine.hi == 0 && k != 0 && fabs(most) < 0x1p-36) {
    return turned(x, steps / 32).hi;
  }
  double rest = rough - most - next - k * 0x1.313198a2e037p-66;
  double r = most + rest;
  double z = r * r;
  double first = (float)most;
  double lead = t->cosine.hi * first;
  double sum = t->sine.hi + lead;
  double odd = r * z * (-1. / 6 + z * (1. / 120 - z * (1. / 5040)));
  double even = z * (-1. / 2 + z * (1. / 24 - z * (1. / 720 - z * (1. / 40320))));
  double small = t->sine.hi - sum + lead + t->sine.lo + t->cosine.hi * (most - first + rest) + t->cosine.lo * r;
  return sum + (small + ((t->cosine.hi + t->cosine.lo) * odd + t->sine.hi * even));
}

static double rt_sin(double x) { return fabs(x) < 1e5 ? quick_sine(x, 0) : turned(x, 0).hi; }
static double rt_cos(double x) { return fabs(x) < 1e5 ? quick_sine(x, 32) : turned(x, 1).hi; }
static double rt_tan(double x) { return pair_rounded(pair_over(turned(x, 0), turned(x, 1))); }

/* The direction of the point x, y, where neither is negative. */
static Pair direction(Pair y, Pair x) {
  static const Pair quarter_angles[] = {{0, 0},
                                        {0x1.f5b75f92c80ddp-3, 0x1.8ab6e3cf7afbdp-57},
                                        {0x1.dac670561bb4fp-2, 0x1.a2b7f222f65e2p-56},
                                        {0x1.4978fa3269ee1p-1, 0x1.2419a87f2a458p-56},
                                        {0x1.921fb54442d18p-1, 0x1.1a62633145c07p-55}};
  if (y.hi > x.hi) {
    return pair_plus(half_pi, pair_scaled(direction(x, y), -1));
  }
  Pair slope = pair_over(y, x);
  double quarter = rint(slope.hi * 4);
  Pair near = ONLY(quarter / 4);
  Pair r = pair_over(pair_plus(slope, pair_scaled(near, -1)), pair_plus(ONLY(1), pair_times(slope, near)));
  Pair square = pair_times(r, r);
  Pair cube = pair_times(square, r);
  Pair rest =
      pair_plus(pair_scaled(pair_times(cube, third), -1), series_tail(cube.hi * square.hi, -square.hi, odd_terms));
  return pair_plus(quarter_angles[(int)quarter], pair_plus(r, rest));
}

static double rt_atan(double x) {
  return isnan(x) ? x : copysign(direction(ONLY(fmin(fabs(x), 1e300)), ONLY(1)).hi, x);
}

static double rt_asin(double x) {
  return fabs(x) < 1
             ? copysign(direction(ONLY(fabs(x)), pair_root(pair_times(exact_sum(1, x), exact_sum(1, -x)))).hi, x)
             : asin(x);
}

static double rt_acos(double x) {
  return fabs(x) < 1 ? 2 * direction(pair_root(exact_sum(1, -x)), pair_root(exact_sum(1, x))).hi : acos(x);
}

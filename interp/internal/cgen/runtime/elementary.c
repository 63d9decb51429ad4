/* The elementary functions take the interpreter's steps, so that the two agree to the last bit.
   A pair is the unrounded sum of a float and a much smaller one. */
typedef struct {
  double hi, lo;
} Pair;

#define ONLY(x) ((Pair){x, 0})

static const Pair ln_2 = {0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56};
static const Pair half_pi = {0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54};
static const Pair third = {0x1.5555555555555p-2, 0x1.5555555555555p-56};

/* Taylor coefficients, highest power first. */
static const double odd_terms[] = {1. / 25, 1. / 23, 1. / 21, 1. / 19, 1. / 17, 1. / 15, 1. / 13, 1. / 11, 1. / 9, 1. / 7, 1. / 5, 0};

static Pair exact_sum(double a, double b) {
  double sum = a + b, from_b = sum - a;
  return (Pair){sum, (a - (sum - from_b)) + (b - from_b)};
}

static Pair exact_product(double a, double b) {
  double product = a * b;
  return (Pair){product, fma(a, b, -product)};
}

static Pair pair_plus(Pair a, Pair b) {
  Pair sum = exact_sum(a.hi, b.hi);
  double lo = sum.lo + (a.lo + b.lo), hi = sum.hi + lo;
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
  while (*terms) sum = fma(sum, x, *terms++);
  return ONLY(scale * sum);
}

static double exp_pair(Pair x) {
  static const double terms[] = {1. / 1307674368000, 1. / 87178291200, 1. / 6227020800, 1. / 479001600, 1. / 39916800, 1. / 3628800,
                                 1. / 362880, 1. / 40320, 1. / 5040, 1. / 720, 1. / 120, 1. / 24, 1. / 6, 0};
  if (!(fabs(x.hi) < 800)) return exp(x.hi);
  double k = rint(x.hi / ln_2.hi);
  Pair r = pair_plus(x, pair_times(ln_2, ONLY(-k))), square = pair_times(r, r);
  Pair rest = pair_plus(pair_scaled(square, 0.5), series_tail(square.hi * r.hi, r.hi, terms));
  return ldexp(pair_plus(ONLY(1), pair_plus(r, rest)).hi, (int)k);
}

static Pair log_pair(double x) {
  int k;
  double m = frexp(x, &k);
  if (m < 0.7071) m += m, k--;
  Pair s = pair_over(ONLY(m - 1), exact_sum(m, 1)), square = pair_times(s, s), cube = pair_times(square, s);
  Pair series = pair_plus(s, pair_plus(pair_times(cube, third), series_tail(cube.hi * square.hi, square.hi, odd_terms)));
  return pair_plus(pair_times(ln_2, ONLY(k)), pair_scaled(series, 2));
}

static bool ordinary(double x) { return x > 0 && x <= DBL_MAX; }
static double rt_exp(double x) { return exp_pair(ONLY(x)); }
static double rt_log(double x) { return ordinary(x) ? log_pair(x).hi : log(x); }

static double rt_log10(double x) {
  return ordinary(x) ? pair_rounded(pair_times(log_pair(x), (Pair){0x1.bcb7b1526e50ep-2, 0x1.95355baaafad3p-57})) : log(x);
}

static double rt_pow(double x, double y) {
  if (y == 2) return x * x;
  if (!ordinary(fabs(x)) || !(fabs(y) < 1e300) || y == 1 || (x < 0 && y != floor(y))) return pow(x, y);
  double result = exp_pair(pair_times(log_pair(fabs(x)), ONLY(y)));
  return x < 0 && fmod(y, 2) != 0 ? -result : result;
}

/* The sine of x plus some quarter turns. */
static Pair turned(double x, int64_t quarters) {
  static const double sine[] = {1. / 355687428096000, -1. / 1307674368000, 1. / 6227020800, -1. / 39916800, 1. / 362880, -1. / 5040, 1. / 120, 0};
  static const double cosine[] = {-1. / 6402373705728000, 1. / 20922789888000, -1. / 87178291200, 1. / 479001600,
                                  -1. / 3628800, 1. / 40320, -1. / 720, 1. / 24, 0};
  if (!(fabs(x) < 0x1p50) && isnan(x = fmod(x, 4 * half_pi.hi))) return ONLY(x);
  double k = rint(x / half_pi.hi);
  Pair r = pair_plus(pair_plus(ONLY(fma(-k, half_pi.hi, x)), exact_product(-k, half_pi.lo)), exact_product(-k, -0x1.f1976b7ed8fbcp-110));
  Pair square = pair_times(r, r), cube = pair_times(square, r), result;
  if ((quarters += (int64_t)k) & 1)
    result = pair_plus(ONLY(1), pair_plus(pair_scaled(square, -0.5), series_tail(square.hi * square.hi, square.hi, cosine)));
  else
    result = pair_plus(r, pair_plus(pair_scaled(pair_times(cube, third), -0.5), series_tail(cube.hi * square.hi, square.hi, sine)));
  return pair_scaled(result, quarters & 2 ? -1 : 1);
}

static double rt_sin(double x) { return turned(x, 0).hi; }
static double rt_cos(double x) { return turned(x, 1).hi; }
static double rt_tan(double x) { return pair_rounded(pair_over(turned(x, 0), turned(x, 1))); }

/* The direction of the point x, y, where neither is negative. */
static Pair direction(Pair y, Pair x) {
  static const Pair quarter_angles[] = {{0, 0},
                                        {0x1.f5b75f92c80ddp-3, 0x1.8ab6e3cf7afbdp-57},
                                        {0x1.dac670561bb4fp-2, 0x1.a2b7f222f65e2p-56},
                                        {0x1.4978fa3269ee1p-1, 0x1.2419a87f2a458p-56},
                                        {0x1.921fb54442d18p-1, 0x1.1a62633145c07p-55}};
  if (y.hi > x.hi) return pair_plus(half_pi, pair_scaled(direction(x, y), -1));
  Pair slope = pair_over(y, x);
  double quarter = rint(slope.hi * 4);
  Pair near = ONLY(quarter / 4);
  Pair r = pair_over(pair_plus(slope, pair_scaled(near, -1)), pair_plus(ONLY(1), pair_times(slope, near)));
  Pair square = pair_times(r, r), cube = pair_times(square, r);
  Pair rest = pair_plus(pair_scaled(pair_times(cube, third), -1), series_tail(cube.hi * square.hi, -square.hi, odd_terms));
  return pair_plus(quarter_angles[(int)quarter], pair_plus(r, rest));
}

static double rt_atan(double x) { return isnan(x) ? x : copysign(direction(ONLY(fmin(fabs(x), 1e300)), ONLY(1)).hi, x); }

static double rt_asin(double x) {
  return fabs(x) < 1 ? copysign(direction(ONLY(fabs(x)), pair_root(pair_times(exact_sum(1, x), exact_sum(1, -x)))).hi, x) : asin(x);
}

static double rt_acos(double x) { return fabs(x) < 1 ? 2 * direction(pair_root(exact_sum(1, -x)), pair_root(exact_sum(1, x))).hi : acos(x); }

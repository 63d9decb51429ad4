static Text rt_pack_whole(int64_t n, int64_t count) {
  Text s = new_text(count, count);
  for (int i = 0; i < count; i++) {
    s.store->chars[i] = (uint64_t)n >> 8 * i & 0xff;
  }
  return s;
}

static uint64_t unpack(Text s, int count) {
  uint64_t bits = 0;
  if (s.length < count) {
    fail(E_ILLEGAL_CALL, "the string must have %d characters", count);
  }
  for (int i = 0; i < count; i++) {
    bits |= (uint64_t)(s.at[i] & 0xff) << 8 * i;
  }
  return bits;
}

static int64_t rt_unpack_whole(Text s, int64_t count) {
  int64_t unused = 64 - 8 * count;
  /* Shifting up and back extends the sign. */
  return (int64_t)(unpack(s, (int)count) << unused) >> unused;
}

typedef union {
  float value;
  uint32_t bits;
} SingleBits;

typedef union {
  double value;
  uint64_t bits;
} DoubleBits;

/* Microsoft's binary format for a double. Its upper half is the single. */
static uint64_t to_mbf(double x) {
  int exponent;
  double fraction = frexp(fabs(x), &exponent);
  if (x == 0 || exponent < -127) {
    return 0;
  }
  /* The fraction's top bit is always set, so its place holds the sign. */
  uint64_t mantissa = (uint64_t)ldexp(fraction, 56);
  if (x > 0) {
    mantissa ^= UINT64_C(1) << 55;
  }
  return (uint64_t)smaller(exponent + 128, 255) << 56 | mantissa;
}

static double from_mbf(uint64_t bits) {
  uint64_t sign = UINT64_C(1) << 55;
  int exponent = (int)(bits >> 56);
  if (exponent == 0) {
    return 0;
  }
  uint64_t mantissa = (bits & (sign - 1)) | sign;
  double x = ldexp((double)mantissa, exponent - 128 - 56);
  return bits & sign ? -x : x;
}

static Text rt_pack_short(int64_t n) { return rt_pack_whole(fit16(n, here), 2); }
static Text rt_pack_long(int64_t n) { return rt_pack_whole(fit32(n, here), 4); }
static Text rt_pack_single(double x) { return rt_pack_whole((SingleBits){fit_single((float)x, here)}.bits, 4); }
static Text rt_pack_double(double x) { return rt_pack_whole((int64_t)(DoubleBits){x}.bits, 8); }
static Text rt_pack_old_single(double x) {
  return rt_pack_whole((int64_t)(to_mbf(fit_single((float)x, here)) >> 32), 4);
}
static Text rt_pack_old_double(double x) { return rt_pack_whole((int64_t)to_mbf(x), 8); }
static int64_t rt_unpack_short(Text s) { return rt_unpack_whole(s, 2); }
static int64_t rt_unpack_long(Text s) { return rt_unpack_whole(s, 4); }
static double rt_unpack_single(Text s) { return (SingleBits){.bits = (uint32_t)unpack(s, 4)}.value; }
static double rt_unpack_double(Text s) { return (DoubleBits){.bits = unpack(s, 8)}.value; }
static double rt_unpack_old_single(Text s) { return from_mbf(unpack(s, 4) << 32); }
static double rt_unpack_old_double(Text s) { return from_mbf(unpack(s, 8)); }

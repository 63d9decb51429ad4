enum { SINGLE, DOUBLE, WHOLE };

/* A positive number as 0.digits times ten to the power point. Zero has no digits. */
typedef struct {
  char digits[32];
  int count, point;
} Decimal;

static Decimal without_zeros(Decimal d) {
  while (d.count > 0 && d.digits[d.count - 1] == '0') {
    d.count--;
  }
  return d;
}

/* Gives the first count digits of x, rounded. */
static Decimal to_decimal(double x, int count) {
  Decimal d = {{0}, 0, 0};
  char spelled[400];
  if (x == 0) {
    return d;
  }
  snprintf(spelled, sizeof spelled, "%.*e", count - 1, fabs(x));
  /* Move the first digit over the point, so that all the digits lie together. */
  spelled[1] = spelled[0];
  memcpy(d.digits, spelled + 1, count);
  d.count = count;
  d.point = atoi(spelled + count + 2) + 1;
  return without_zeros(d);
}

/* Keeps count digits, with halves going up. */
static Decimal round_decimal(Decimal d, int count) {
  if (count >= d.count) {
    return d;
  }
  if (count < 0) {
    return (Decimal){{0}, 0, 0};
  }
  d.count = count;
  if (d.digits[count] < '5') {
    return without_zeros(d);
  }
  while (d.count > 0 && d.digits[d.count - 1] == '9') {
    d.count--;
  }
  if (d.count == 0) {
    return (Decimal){"1", 1, d.point + 1};
  }
  d.digits[d.count - 1]++;
  return d;
}

/* The digits that Microsoft's BASICs show. */
static Decimal shown_digits(double x, int precision) {
  if (precision == SINGLE) {
    return round_decimal(to_decimal(x, 17), 7);
  }
#if !ALL_DIGITS
  char spelled[32];
  /* Fifteen digits will do if they read back as the same number. */
  snprintf(spelled, sizeof spelled, "%.14e", x);
  if (strtod(spelled, NULL) == x) {
    return to_decimal(x, 15);
  }
#endif
  return to_decimal(x, 16);
}

/* Writes a range of d's digits, with zeros for those that it lacks, and returns the end of them. */
static char *put_digits(char *out, const Decimal *d, int from, int to) {
  for (int i = from; i < to; i++) {
    *out++ = i >= 0 && i < d->count ? d->digits[i] : '0';
  }
  return out;
}

static char *put_exponent(char *out, char letter, int power, int width) {
  return out + sprintf(out, "%c%c%0*d", letter, power < 0 ? '-' : '+', width, abs(power));
}

static const char *spell_whole(int64_t n) {
  static char spelled[24];
  char *out = spelled + sizeof spelled - 1;
  uint64_t rest = n < 0 ? 0 - (uint64_t)n : (uint64_t)n;
  do {
    *--out = (char)('0' + rest % 10);
    rest /= 10;
  } while (rest > 0);
  if (n < 0) {
    *--out = '-';
  }
  return out;
}

static const char *spell_float(double x, int precision) {
  static char spelled[48];
  char *out = spelled;
  if (fabs(x) < 1e7 && x == (int64_t)x) {
    return spell_whole((int64_t)x);
  }
  if (isnan(x)) {
    return "nan";
  }
  if (isinf(x)) {
    return x > 0 ? "+inf" : "-inf";
  }
  if (x < 0) {
    *out++ = '-';
  }
#if PLAIN_NUMBERS
  Decimal d = precision == SINGLE ? round_decimal(to_decimal(x, 17), 7) : to_decimal(x, 15);
  bool fixed = d.point <= 15 && d.point > -4;
  char letter = 'e';
  if (fixed && d.point <= 0) {
    *out++ = '0';
  }
#else
  Decimal d = shown_digits(x, precision);
  int room = precision == SINGLE ? 7 : 16;
  bool fixed = d.point <= room && d.count - d.point <= room;
  char letter = precision == SINGLE ? 'E' : 'D';
#endif
  int point = fixed ? d.point : 1;
  out = put_digits(out, &d, 0, point);
  if (d.count > point) {
    *out++ = '.';
    out = put_digits(out, &d, point, d.count);
  }
  if (!fixed) {
    out = put_exponent(out, letter, d.point - 1, 2);
  }
  *out = 0;
  return spelled;
}

typedef struct {
  double value;
  int64_t whole;
  bool is_whole, complete, empty;
} Numeral;

static Bytes numeral_bytes;

/* Skips blanks, which may come anywhere in a numeral, and tells whether nothing is left. */
static bool numeral_ended(Text *s) {
  while (s->length > 0 && (is_blank(*s->at) || *s->at == '\n')) {
    s->at++;
    s->length--;
  }
  return s->length == 0;
}

/* If the next character is in the set, moves it from s to numeral_bytes. */
static bool take_one(Text *s, const char *set) {
  if (numeral_ended(s) || !is_one_of(*s->at, set)) {
    return false;
  }
  add_byte(&numeral_bytes, *s->at++);
  s->length--;
  return true;
}

/* A word processor makes a minus sign into U+2013 or U+2212. */
static void take_sign(Text *s) {
  if (!numeral_ended(s) && (*s->at == 0x2013 || *s->at == 0x2212)) {
    add_byte(&numeral_bytes, '-');
    s->at++;
    s->length--;
  } else {
    take_one(s, "+-");
  }
}

static bool take_all(Text *s, const char *set) {
  bool took = false;
  while (take_one(s, set)) {
    took = true;
  }
  return took;
}

/* Reads what follows the & of &HFF or &O17. A value that fills 16 or 32 bits is negative. */
static Numeral read_radix(Text s) {
  bool negative = numeral_bytes.at[0] == '-';
  bool hex = take_one(&s, "Hh");
  if (!hex) {
    take_one(&s, "Oo");
  }
  numeral_bytes.count = 0;
  bool found = take_all(&s, hex ? "0123456789ABCDEFabcdef" : "01234567");
  unsigned long long bits = strtoull(terminated(&numeral_bytes), NULL, hex ? 16 : 8);
  if (bits > UINT32_MAX) {
    return (Numeral){INFINITY, 0, false, numeral_ended(&s), false};
  }
  bool is_long = take_one(&s, "&") || bits > UINT16_MAX;
  int64_t n = is_long ? (int32_t)bits : (int16_t)bits;
  if (negative) {
    n = -n;
  }
  return (Numeral){(double)n, n, true, numeral_ended(&s), !found};
}

static Numeral read_numeral(Text s) {
  Numeral n = {0, 0, true, false, false};
  numeral_bytes.count = 0;
  take_sign(&s);
  if (take_one(&s, "&")) {
    return read_radix(s);
  }
  bool digits = take_all(&s, "0123456789");
  bool whole = !take_one(&s, ".");
  bool decimals = take_all(&s, "0123456789");
  if (!digits && !decimals) {
    return (Numeral){.is_whole = true, .complete = numeral_ended(&s), .empty = true};
  }
  if (take_one(&s, "EeDd")) {
    whole = false;
    numeral_bytes.at[numeral_bytes.count - 1] = 'e';
    take_sign(&s);
    take_all(&s, "0123456789");
  }
  n.value = strtod(terminated(&numeral_bytes), NULL);
  errno = 0;
  n.whole = strtoll(numeral_bytes.at, NULL, 10);
  n.is_whole = whole && !errno;
  take_one(&s, "!#%&");
  n.complete = numeral_ended(&s);
  return n;
}

/* The part of a PRINT USING format that shows one value. Its length is 0 if none starts here. */
typedef struct {
  int64_t length;
  int64_t before, after; /* the places on each side of the point */
  int exponent;          /* how many carets */
  bool is_text;
  bool whole; /* it shows all of a string */
  bool point, commas, stars, dollar, plus_first, sign_after, plus_after;
} Field;

/* If the format goes on with this mark, adds it to the field. */
static bool take_mark(Field *f, Text s, const char *mark) {
  bool found = starts_with(s, f->length, mark);
  if (found) {
    f->length += strlen(mark);
  }
  return found;
}

static Field read_number_field(Text s) {
  Field f = {0};
  f.plus_first = take_mark(&f, s, "+");
  int64_t first = f.length;
  f.stars = take_mark(&f, s, "**");
  f.dollar = take_mark(&f, s, f.stars ? "$" : "$$");
  for (bool more = true; more;) {
    bool comma = f.length > first && take_mark(&f, s, ",");
    f.commas |= comma;
    more = comma || take_mark(&f, s, "#");
  }
  f.before = f.length - first;
  f.point = take_mark(&f, s, ".");
  while (f.point && take_mark(&f, s, "#")) {
    f.after++;
  }
  if (f.before + f.after == 0) {
    return (Field){0};
  }
  if (take_mark(&f, s, "^^^^^")) {
    f.exponent = 5;
  } else if (take_mark(&f, s, "^^^^")) {
    f.exponent = 4;
  }
  f.plus_after = !f.plus_first && take_mark(&f, s, "+");
  f.sign_after = f.plus_after || (!f.plus_first && take_mark(&f, s, "-"));
  return f;
}

static Field read_field(Text format, int64_t at) {
  Text s = view(format, at, INT64_MAX);
  int64_t end = 1;
  if (s.at[0] == '!' || s.at[0] == '&') {
    return (Field){.length = 1, .is_text = true, .whole = s.at[0] == '&'};
  }
  if (s.at[0] != '\\') {
    return read_number_field(s);
  }
  while (starts_with(s, end, " ")) {
    end++;
  }
  return (Field){.length = starts_with(s, end, "\\") ? end + 1 : 0, .is_text = true};
}

/* Prints the format's own text up to the next field, and returns where that starts. */
static int64_t rt_using_rest(Printer *p, Text format, int64_t at) {
  for (; at < format.length && read_field(format, at).length == 0; at++) {
    if (format.at[at] == '_' && at + 1 < format.length) {
      at++;
    }
    rt_print_text(p, view(format, at, 1));
  }
  return at;
}

static Field next_field(Printer *p, Text format, int64_t *at, bool is_text) {
  int64_t next = rt_using_rest(p, format, *at);
  /* With more values than fields, the format starts again. */
  if (next >= format.length && *at > 0) {
    next = rt_using_rest(p, format, 0);
  }
  if (next >= format.length) {
    fail(E_ILLEGAL_CALL, "the format has no field, such as ## or &");
  }
  Field f = read_field(format, next);
  if (f.is_text != is_text) {
    fail(E_TYPE_MISMATCH, "# fields show numbers; &, ! and \\ \\ show strings");
  }
  *at = next + f.length;
  return f;
}

static int64_t rt_using_text(Printer *p, Text format, int64_t at, Text s) {
  Field f = next_field(p, format, &at, true);
  rt_print_text(p, f.whole ? s : view(s, 0, f.length));
  print_blanks(p, f.whole ? 0 : f.length - s.length);
  return at;
}

static char *put_fixed(char *out, const Field *f, Decimal d) {
  if (d.count == 0) {
    d.point = 0;
  }
  for (int i = 0; i < d.point; i++) {
    if (f->commas && i > 0 && (d.point - i) % 3 == 0) {
      *out++ = ',';
    }
    out = put_digits(out, &d, i, i + 1);
  }
  if (f->point) {
    *out++ = '.';
    out = put_digits(out, &d, d.point, d.point + (int)f->after);
  } else if (d.point <= 0) {
    *out++ = '0';
  }
  return out;
}

static char *put_scientific(char *out, Field f, Decimal d, char letter) {
  int before = (int)f.before - f.dollar;
  /* One place is kept for a minus sign, unless the field provides another. */
  if (!f.plus_first && !f.sign_after && !f.dollar && before > 0) {
    before--;
  }
  if (before + f.after == 0) {
    before = 1;
  }
  d = round_decimal(d, before + (int)f.after);
  int power = d.count ? d.point - before : 0;
  d.point = before;
  f.commas = false;
  return put_exponent(put_fixed(out, &f, d), letter, power, f.exponent == 5 ? 3 : 2);
}

static int64_t rt_using_number(Printer *p, Text format, int64_t at, double x, int64_t precision) {
  Field f = next_field(p, format, &at, false);
  if (f.before + f.after > 100) {
    fail(E_ILLEGAL_CALL, "a field has at most 100 places");
  }
  /* The digits go in the middle, and what precedes them is added backwards. */
  char room[768];
  char *first = room + 128;
  char *out;
  Decimal d = shown_digits(x, (int)precision);
#if ALL_DIGITS
  int64_t digits_wanted = f.exponent ? f.before + f.after : d.point + f.after;
  if (digits_wanted < (precision == SINGLE ? 7 : 16)) {
    d = to_decimal(x, 30);
  }
#endif
  if (f.exponent) {
    out = put_scientific(first, f, d, precision == DOUBLE && !PLAIN_NUMBERS ? 'D' : 'E');
  } else {
    out = put_fixed(first, &f, round_decimal(d, d.point + (int)f.after));
  }
  if (f.sign_after && x < 0) {
    *out++ = '-';
  } else if (f.sign_after) {
    *out++ = f.plus_after ? '+' : ' ';
  }
  *out = 0;
  char sign = f.plus_first ? '+' : 0;
  if (x < 0 && !f.sign_after) {
    sign = '-';
  }
  /* A zero goes before the point only if there is room for it. */
  int64_t places_used = out - first + f.dollar + (sign != 0);
  if (*first == '.' && places_used < f.length) {
    *--first = '0';
  }
  if (f.dollar) {
    *--first = '$';
  }
  if (sign) {
    *--first = sign;
  }
  if (out - first > f.length) {
    *--first = '%';
  }
  while (out - first < f.length) {
    *--first = f.stars ? '*' : ' ';
  }
  print_ascii(p, first);
  return at;
}

static inline int64_t index_of(int64_t position) {
  if (position < 1) {
    fail(E_ILLEGAL_CALL, "positions in a string start at 1");
  }
  return position - 1;
}

static inline wchar_t first_char(Text s) {
  if (s.length == 0) {
    fail(E_ILLEGAL_CALL, "the string is empty");
  }
  return s.at[0];
}

static inline wchar_t checked_code(int64_t n) {
#if CODE_PAGE
  if (n < 0 || n > 255) {
    fail(E_ILLEGAL_CALL, "a character code is from 0 to 255");
  }
#else
  if (n < 0 || n > 0x10ffff || (n >= 0xd800 && n <= 0xdfff)) {
    fail(E_ILLEGAL_CALL, "no character has this code");
  }
#endif
  return (wchar_t)n;
}

static inline int64_t rt_length(Text s) { return s.length; }
static inline int64_t rt_code(Text s) { return number_of(first_char(s)); }
static inline Text rt_character(int64_t n) { return one_char(checked_code(n)); }
static inline Text rt_left(Text s, int64_t count) { return slice(s, 0, counted(count)); }
static Text rt_right(Text s, int64_t count) { return slice(s, larger(s.length - counted(count), 0), count); }
static Text rt_rest(Text s, int64_t position) { return slice(s, index_of(position), INT64_MAX); }

static inline Text rt_mid(Text s, int64_t position, int64_t count) {
  int64_t from = index_of(position);
  return count == 1 && from < s.length ? one_char(s.at[from]) : slice(s, from, counted(count));
}

/* Knuth-Morris-Pratt, so that no search takes quadratic time. */
static int64_t find_long(Text s, int64_t from, Text part) {
  /* border[i] is the length of the longest proper prefix of part that also ends at i. */
  int64_t *border = allocated(calloc(part.length, sizeof *border));
  int64_t matched = 0;
  for (int64_t i = 1; i < part.length; i++) {
    while (matched > 0 && part.at[matched] != part.at[i]) {
      matched = border[matched - 1];
    }
    if (part.at[matched] == part.at[i]) {
      matched++;
    }
    border[i] = matched;
  }
  int64_t i = from;
  for (matched = 0; i < s.length && matched < part.length; i++) {
    while (matched > 0 && part.at[matched] != s.at[i]) {
      matched = border[matched - 1];
    }
    if (part.at[matched] == s.at[i]) {
      matched++;
    }
  }
  free(border);
  return matched == part.length ? i - matched + 1 : 0;
}

static int64_t rt_find_from(int64_t position, Text s, Text part) {
  int64_t from = index_of(position);
  if (from >= s.length) {
    return 0;
  }
  if (part.length == 0) {
    return position;
  }
  if (part.length > 32) {
    return find_long(s, from, part);
  }
  for (int64_t i = from; i + part.length <= s.length; i++) {
    if (s.at[i] == part.at[0] && !wmemcmp(s.at + i, part.at, part.length)) {
      return i + 1;
    }
  }
  return 0;
}

static int64_t rt_find(Text s, Text part) { return rt_find_from(1, s, part); }
static Text rt_spaces(int64_t count) { return repeated(' ', counted(count)); }

static Text rt_repeat(int64_t count, Text s) {
  wchar_t code = first_char(s);
  return repeated(code, counted(count));
}

static Text rt_repeat_code(int64_t count, int64_t n) {
  wchar_t code = checked_code(n);
  return repeated(code, counted(count));
}

static wchar_t recase_char(wchar_t code, bool upper) {
  /* The first run is A to Z, so ASCII needs no other. */
  size_t runs = code < 128 ? 1 : sizeof case_runs / sizeof *case_runs;
  for (size_t r = 0; r < runs; r++) {
    long first = case_runs[r][0];
    long last = case_runs[r][1];
    long step = case_runs[r][2];
    long shift = case_runs[r][3];
    long capital = upper ? (long)code - shift : (long)code;
    bool is_in_run = capital >= first && capital <= last && (capital - first) % step == 0;
    if (is_in_run) {
      return upper ? capital : capital + shift;
    }
  }
  return code;
}

static Text recase(Text original, bool upper) {
  Text s = clone_text(original);
  for (int64_t i = 0; i < s.length; i++) {
    s.store->chars[i] = recase_char(s.at[i], upper);
  }
  return s;
}

static Text rt_upper(Text s) { return recase(s, true); }
static Text rt_lower(Text s) { return recase(s, false); }

static Text rt_trim_left(Text s) {
  int64_t from = 0;
  while (from < s.length && s.at[from] == ' ') {
    from++;
  }
  return slice(s, from, INT64_MAX);
}

static Text rt_trim_right(Text s) {
  int64_t end = s.length;
  while (end > 0 && s.at[end - 1] == ' ') {
    end--;
  }
  return slice(s, 0, end);
}

static double rt_value(Text s) { return read_numeral(s).value; }
static Text rt_spell_whole(int64_t n) { return from_ascii(spell_whole(n)); }
static Text rt_spell_float(double x, int64_t precision) { return from_ascii(spell_float(x, (int)precision)); }
static Text rt_spell_truth(int64_t n) { return n ? TEXT(L"TRUE") : TEXT(L"FALSE"); }
static Text rt_sign_place(Text s) { return starts_with(s, 0, "-") ? retain(s) : join(TEXT(L" "), s, false); }

static Text rt_spell_radix(int64_t n, int64_t base, int64_t bits) {
  char spelled[24];
  /* A negative number is shown in two's complement, in the first width that holds it. */
  while (bits < 64 && n < -(INT64_C(1) << (bits - 1))) {
    bits *= 2;
  }
  if (n < 0 && bits < 64) {
    n += INT64_C(1) << bits;
  }
  snprintf(spelled, sizeof spelled, base == 16 ? "%" PRIX64 : "%" PRIo64, (uint64_t)n);
  return from_ascii(spelled);
}

/* This fills the record of a file that has been closed. */
#define CLOSED_FIELD (1 << 30)

static Text rt_field_value(Text s) { return s.length > 0 && s.at[0] == CLOSED_FIELD ? EMPTY : clone_text(s); }

static Text rt_fit(Text s, int64_t length) {
  if (s.length >= length) {
    return slice(s, 0, length);
  }
  Text padded = repeated(' ', length);
  copy_chars(padded.at, s);
  return padded;
}

static Text rt_fixed(Text s, int64_t length) { return s.length ? rt_fit(s, length) : repeated(0, length); }

/* Returns a string that may be written to: a FIELD of an open file itself, or a copy of any other. */
static Text changeable(Text s) { return s.store && s.store->is_record ? retain(s) : rt_field_value(s); }

static Text rt_overwrite(Text original, int64_t position, int64_t count, Text part) {
  int64_t from = index_of(position);
  part = view(part, 0, counted(count));
  Text s = changeable(original);
  if (from >= s.length) {
    release(s);
    fail(E_ILLEGAL_CALL, "the position is past the end of the string");
  }
  copy_chars(s.at + from, view(part, 0, s.length - from));
  return s;
}

static Text justified(Text original, Text part, bool right) {
  Text s = changeable(original);
  part = view(part, 0, s.length);
  if (s.length == 0) {
    return s;
  }
  copy_chars(s.at + (right ? s.length - part.length : 0), part);
  wmemset((wchar_t *)s.at + (right ? 0 : part.length), ' ', s.length - part.length);
  return s;
}

static Text rt_set_left(Text s, Text part) { return justified(s, part, false); }
static Text rt_set_right(Text s, Text part) { return justified(s, part, true); }

static int64_t offset_in(Text s, int64_t offset) {
  if (offset < 0 || offset > s.length) {
    fail(E_SUBSCRIPT, "the position must be from 0 to %" PRId64, s.length);
  }
  return offset;
}

static int64_t rt_capacity(int64_t length) { return smaller(counted(length), INT32_MAX) + 1; }
static Text rt_cut(Text s, int64_t capacity) { return capacity ? slice(s, 0, capacity - 1) : retain(s); }
static Text rt_substring(Text s, int64_t offset) { return slice(s, offset_in(s, offset), INT64_MAX); }

static Text rt_splice(Text s, int64_t offset, Text part) {
  if (offset_in(s, offset) == s.length) {
    return join(s, part, true);
  }
  int64_t length = larger(s.length, offset + part.length);
  Text spliced = new_text(length, length);
  copy_chars(spliced.at, s);
  copy_chars(spliced.at + offset, part);
  return spliced;
}

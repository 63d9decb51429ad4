static Text trimmed(Text s) {
  while (s.length > 0 && is_blank(s.at[s.length - 1])) {
    s.length--;
  }
  numeral_ended(&s); /* which skips the blanks at the start */
  return s;
}

/* Returns what precedes the separator, and leaves what follows it in rest. */
static Text cut_at(Text *rest, wchar_t separator, bool *found) {
  int64_t i = 0;
  Text whole = *rest;
  while (i < whole.length && whole.at[i] != separator) {
    i++;
  }
  *found = i < whole.length;
  *rest = view(whole, i + 1, INT64_MAX);
  return view(whole, 0, i);
}

/* Tells whether s is a word, in any case. The word is given in capitals. */
static bool spells(Text s, const char *word) {
  for (int64_t i = 0; i < s.length; i++) {
    if (!word[i] || (s.at[i] & ~0x20) != (wchar_t)word[i]) {
      return false;
    }
  }
  return !word[s.length];
}

static Text truth_numeral(Text s) {
  if (spells(s, "TRUE")) {
    return TEXT(L"-1");
  }
  return spells(s, "FALSE") ? TEXT(L"0") : s;
}

static bool holds_any(Text s, const char *set) {
  for (int64_t i = 0; i < s.length; i++) {
    if (is_one_of(s.at[i], set)) {
      return true;
    }
  }
  return false;
}

/* Refuses what only Microsoft's BASICs take for a number. */
static bool is_plain_numeral(Text s, Numeral n) {
  return !n.empty && s.length > 0 && !holds_any(s, " \t&") && is_one_of(s.at[s.length - 1], "0123456789.");
}

typedef enum { ACCEPTED, MALFORMED, FRACTIONAL, TOO_LARGE } Verdict;

/* Tells whether a number will fit a variable once it is rounded. */
static bool is_in_range(double x, wchar_t want) {
  switch (want) {
    case '%':
      return x >= -32768.499 && x <= 32767.499;
    case '&':
      return x >= -2147483648.499 && x <= 2147483647.499;
    case 'u':
      return x >= 0 && x <= 4294967295.499;
    case '!':
      return fabs(x) <= FLT_MAX;
    default:
      return fabs(x) <= DBL_MAX;
  }
}

/* What is wanted is a type's suffix, or u for 32 bits with no sign, w for 64 bits, or ? for TRUE or FALSE. */
static Verdict judge(Text item, wchar_t want) {
  if (want == '$') {
    return ACCEPTED;
  }
  Numeral n = read_numeral(item);
  if (!n.complete || (STRICT_ANSWERS && !is_plain_numeral(item, n))) {
    return MALFORMED;
  }
  if (want == 'w' && !n.is_whole) {
    return holds_any(item, ".") ? FRACTIONAL : TOO_LARGE;
  }
  return is_in_range(n.value, want) ? ACCEPTED : TOO_LARGE;
}

static struct {
  Text *values;
  int64_t count, next;
} answers;

/* Adds the values in a line to the answers. */
static Verdict take_answers(Text line, Text wanted) {
  Verdict verdict = ACCEPTED;
  line = trimmed(line);
  /* In the strict dialects, a lone string takes the whole line, commas and all. */
  bool wants_one_string = wanted.length - answers.count == 1 && wanted.at[answers.count] == '$';
  bool whole_line = STRICT_ANSWERS && wants_one_string && !starts_with(line, 0, "\"");
  for (bool more = true; more;) {
    line = trimmed(line);
    Text item = line;
    bool quoted = starts_with(line, 0, "\"");
    if (answers.count == wanted.length) {
      return MALFORMED;
    }
    wchar_t want = wanted.at[answers.count];
    if (quoted) {
      line = view(line, 1, INT64_MAX);
      item = cut_at(&line, '"', &more);
    }
    Text bare = trimmed(cut_at(&line, ',', &more));
    if (quoted && (bare.length > 0 || want != '$')) {
      return MALFORMED;
    }
    if (whole_line) {
      more = false;
    } else if (!quoted) {
      item = want == '?' ? truth_numeral(bare) : bare;
    }
    if (verdict == ACCEPTED) {
      verdict = judge(item, want);
    }
    answers.values[answers.count++] = retain(item);
  }
  return answers.count < wanted.length && !SPREAD_ANSWERS ? MALFORMED : verdict;
}

static void keep_answers(int64_t count) {
  while (answers.count > count) {
    release(answers.values[--answers.count]);
  }
}

static void rt_ask(Text prompt, Text wanted, int64_t same_line, Text names) {
  (void)names; /* for advice that only RUN gives */
  answers.next = 0;
  keep_answers(0);
  answers.values = allocated(realloc(answers.values, (wanted.length + 1) * sizeof(Text)));
  while (answers.count < wanted.length) {
    int64_t before = answers.count;
    Verdict verdict = take_answers(prompted_line(prompt, same_line), wanted);
    if (verdict == ACCEPTED) {
      continue;
    }
    keep_answers(before);
    if (screen.column > 0) {
      rt_print_newline(&screen);
    }
    print_ascii(&screen, verdict == TOO_LARGE ? REFUSAL_OF_SIZE : REFUSAL);
    if (verdict == FRACTIONAL && typed()) {
      print_ascii(&screen, ": this must be a whole number");
    }
    rt_print_newline(&screen);
  }
}

static Text rt_answer(void) { return retain(answers.values[answers.next++]); }

static bool words_ended;

static double rt_read_word(void) {
  static Text line;
  int64_t length = 0;
  for (;;) {
    while (line.length > 0 && *line.at <= ' ') {
      line.at++;
      line.length--;
    }
    if (line.length > 0) {
      break;
    }
    const Text *next = next_line(false);
    if (!next) {
      words_ended = true;
      return NAN;
    }
    line = *next;
  }
  while (length < line.length && line.at[length] > ' ') {
    length++;
  }
  Text word = view(line, 0, length);
  line = view(line, length, INT64_MAX);
  Numeral n = read_numeral(word);
  return n.complete && is_plain_numeral(word, n) && !holds_any(word, "dD") ? n.value : NAN;
}

static int64_t rt_words_ended(void) { return -words_ended; }

typedef struct {
  const wchar_t *chars;
  int length;
  bool quoted, malformed;
  int site;
} Datum;

extern const Datum data_items[];
static int64_t next_datum;

static void rt_restore(int64_t place) { next_datum = place; }

static Text rt_read_datum(int64_t want) {
  if (next_datum >= DATA_COUNT) {
    fail(E_OUT_OF_DATA, "READ has used every item of DATA");
  }
  const Datum *datum = &data_items[next_datum];
  Text s = {datum->chars, datum->length, NULL};
  if (want == '?') {
    s = truth_numeral(s);
  }
  bool lacks_number = want != '$' && (datum->quoted || !read_numeral(s).complete);
  if (datum->malformed || lacks_number) {
    throw_error(E_SYNTAX, datum->site, "this item does not suit the variable that READs it");
  }
  next_datum++;
  return s;
}

static int64_t rt_whole_value(Text s) {
  Numeral n = read_numeral(s);
  if (!n.is_whole && !(fabs(n.value) < 0x1p63)) {
    fail(E_OVERFLOW, "%s", RANGE_OF_64);
  }
  return n.is_whole ? n.whole : (int64_t)rint(n.value);
}

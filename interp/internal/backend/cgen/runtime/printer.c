static void flush(Printer *p) {
  size_t count = p->count;
  p->count = 0;
  if (count > 0) {
    p->deliver(p, p->pending, count);
  }
}

/* Ends an item, and delivers what is pending if it is time to. */
static void settle(Printer *p) {
  if (p->eager || p->count >= FLUSH_EVERY) {
    flush(p);
  }
}

static void put_char(Printer *p, wchar_t code) {
  if (code >= ' ') {
    p->column++;
  } else if (code == '\n' || code == '\r') {
#if CRLF
    if (p == &screen) {
      code = '\n';
    }
#endif
    p->column = 0;
    if (code == '\n') {
      p->lines++;
    }
  } else if (code == '\t') {
    p->column += 8 - p->column % 8;
  } else if (code == '\b' && p->column > 0) {
    p->column--;
  }
  if (code < 128 || p->raw) {
    char byte = to_byte(code); /* which can fail, so the count must not have moved yet */
    p->pending[p->count++] = byte;
  } else {
    p->count += to_utf8(p->pending + p->count, rune_of(code));
  }
  if (p->count >= FLUSH_EVERY) {
    flush(p);
  }
}

static void start_line(Printer *p) {
  p->column = 0;
  p->after_number = false;
  p->lines++;
}

static void rt_print_newline(Printer *p) {
#if CRLF
  if (p != &screen) {
    p->pending[p->count++] = '\r';
  }
#endif
  p->pending[p->count++] = '\n';
  start_line(p);
  settle(p);
}

/* Starts a new line in a file that has a WIDTH, if an item would pass that. */
static void make_room(Printer *p, int64_t length) {
  bool has_width = p != &screen && p->width > 0 && p->width != 255;
  if (has_width && p->column > 0 && p->column + length > p->width) {
    rt_print_newline(p);
  }
}

static void rt_print_text(Printer *p, Text s) {
  if (s.length == 0) {
    return;
  }
  make_room(p, s.length);
  if (p->after_number && s.at[0] > ' ') {
    put_char(p, ' ');
  }
  for (int64_t i = 0; i < s.length; i++) {
    put_char(p, s.at[i]);
  }
  p->after_blank = is_blank(s.at[s.length - 1]);
  p->after_number = false;
  settle(p);
}

static void print_number(Printer *p, const char *spelled) {
  make_room(p, strlen(spelled) + 1 + (*spelled != '-'));
  size_t before = p->count;
  bool pads_for_sign = PADDED && *spelled != '-';
  bool keeps_apart = APART && p->column > 0 && !p->after_blank;
  if (LEADING || pads_for_sign || keeps_apart) {
    p->pending[p->count++] = ' ';
  }
  while (*spelled) {
    p->pending[p->count++] = *spelled++;
  }
  if (PADDED) {
    p->pending[p->count++] = ' ';
  }
  p->column += p->count - before;
  p->after_blank = false;
  p->after_number = APART;
  settle(p);
}

static void rt_print_whole(Printer *p, int64_t n) { print_number(p, spell_whole(n)); }
static void rt_print_truth(Printer *p, int64_t n) { print_number(p, n ? "TRUE" : "FALSE"); }

static void rt_print_float(Printer *p, double x, int64_t precision) {
  print_number(p, SIGNED_ZERO && x == 0 && signbit(x) ? "-0" : spell_float(x, (int)precision));
}

static void print_blanks(Printer *p, int64_t count) {
  for (; count > 0; count--) {
    put_char(p, ' ');
    p->after_blank = true;
    p->after_number = false;
  }
  settle(p);
}

/* Takes a count of columns modulo the width of the screen, in the dialects that do. */
static int64_t around(const Printer *p, int64_t count) {
  if (count > INT16_MAX) {
    fail(E_ILLEGAL_CALL, "TAB and SPC go up to 32767");
  }
  count = larger(count, 0);
  if (p != &screen || !SCREEN_WIDTH) {
    return count;
  }
  int64_t width = p->width ? p->width : SCREEN_WIDTH;
  return count % width;
}

static void rt_print_zone(Printer *p) {
  int64_t width = p == &screen && (!p->width || !SCREEN_WIDTH) ? SCREEN_WIDTH : p->width;
  const int zone = 14;
  bool wraps = width >= zone && width != 255;
  bool in_last_zone = wraps && p->column % width / zone + 1 >= width / zone;
  if (in_last_zone) {
    rt_print_newline(p);
  } else {
    print_blanks(p, zone - p->column % zone);
  }
}

static void rt_print_spaces(Printer *p, int64_t count) { print_blanks(p, around(p, count)); }

static void rt_print_tab(Printer *p, int64_t column) {
  column = around(p, column > INT16_MAX ? column : larger(column, 1) - 1);
  if (p->column > column) {
    rt_print_newline(p);
  }
  print_blanks(p, column - p->column);
}

static void print_ascii(Printer *p, const char *ascii) {
  wchar_t chars[768];
  int64_t length = 0;
  while (*ascii && length < 768) {
    chars[length++] = *ascii++;
  }
  rt_print_text(p, (Text){chars, length, NULL});
}

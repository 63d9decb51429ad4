#define NO_BYTE (-1)
#define READ_SIZE 4096

/* A scanner takes lines, items and characters from a stream of bytes. */
typedef struct Scanner {
  size_t (*receive)(struct Scanner *, char *, size_t);
  bool binary;
  bool after_cr;                /* a line feed that comes next belongs to the last line's end */
  bool in_table;                /* the last items read were numbers, or had commas between them */
  bool marked;                  /* it may yet start with a byte-order mark */
  int wide;                     /* in UTF-16, which byte of a unit is the high one, counted from 1 */
  int64_t line_ends, item_line; /* how many have been taken, and where the last item started, counted from 1 */
  bool took_cr;                 /* it was the last byte taken, so a line feed ends no further line */
  size_t at, end;
  char window[3 * READ_SIZE + 16];
} Scanner;

static size_t receive_fully(Scanner *s, char *into, size_t have, size_t wanted) {
  while (have < wanted) {
    size_t more = s->receive(s, into + have, wanted - have);
    if (more == 0) {
      break;
    }
    have += more;
  }
  return have;
}

static wchar_t unit_at(const Scanner *s, const char *pair) {
  return (unsigned char)pair[s->wide - 1] << 8 | (unsigned char)pair[2 - s->wide];
}

static bool is_high_surrogate(wchar_t unit) { return unit >= 0xd800 && unit <= 0xdbff; }
static bool is_low_surrogate(wchar_t unit) { return unit >= 0xdc00 && unit <= 0xdfff; }

/* Adds some UTF-16 to the window, as UTF-8. */
static void add_utf16(Scanner *s, char *bytes, size_t count) {
  /* Read on to the end of a unit, and then of a surrogate pair. */
  count = receive_fully(s, bytes, count, count + count % 2);
  if (count >= 2 && is_high_surrogate(unit_at(s, bytes + count - 2))) {
    count = receive_fully(s, bytes, count, count + 2);
  }
  for (size_t i = 0; i + 1 < count; i += 2) {
    wchar_t rune = unit_at(s, bytes + i);
    wchar_t low = i + 3 < count ? unit_at(s, bytes + i + 2) : 0;
    if (is_high_surrogate(rune) && is_low_surrogate(low)) {
      rune = 0x10000 + ((rune & 0x3ff) << 10 | (low & 0x3ff));
      i += 2;
    } else if (is_high_surrogate(rune) || is_low_surrogate(rune)) {
      rune = 0xfffd;
    }
    s->end += to_utf8(s->window + s->end, rune);
  }
}

/* Adds to the window, and tells whether there was more. */
static bool refill(Scanner *s) {
  char bytes[READ_SIZE + 4];
  memmove(s->window, s->window + s->at, s->end - s->at);
  s->end -= s->at;
  s->at = 0;
  size_t mark = 0;
  size_t count = s->receive(s, bytes, READ_SIZE);
  if (s->marked && count > 0 && (unsigned char)bytes[0] >= 0xef) {
    count = receive_fully(s, bytes, count, 3);
    if (count >= 3 && !memcmp(bytes, "\xef\xbb\xbf", 3)) {
      mark = 3;
    }
    if (count >= 2 && !memcmp(bytes, "\xfe\xff", 2)) {
      mark = 2;
      s->wide = 1;
    }
    if (count >= 2 && !memcmp(bytes, "\xff\xfe", 2)) {
      mark = 2;
      s->wide = 2;
    }
  }
  s->marked = false;
  if (s->wide) {
    add_utf16(s, bytes + mark, count - mark);
  } else {
    memcpy(s->window + s->end, bytes + mark, count - mark);
    s->end += count - mark;
  }
  return count > 0;
}

/* Passes over one byte, and keeps track of the line. */
static void skip_byte(Scanner *s) {
  char byte = s->window[s->at++];
  if (byte == '\r' || (byte == '\n' && !s->took_cr)) {
    s->line_ends++;
  }
  s->took_cr = byte == '\r';
}

/* Returns the next byte, or NO_BYTE at the end. Ctrl-Z ends a text file, as it did under DOS. */
static int peek(Scanner *s) {
  for (;;) {
    while (s->at == s->end) {
      if (!refill(s)) {
        return NO_BYTE;
      }
    }
    int byte = (unsigned char)s->window[s->at];
    bool paired = s->after_cr && byte == '\n';
    s->after_cr = false;
    if (!paired) {
      return byte == 0x1a && !s->binary ? NO_BYTE : byte;
    }
    skip_byte(s);
  }
}

/* Tells whether there is no more to read. After a table, the blank lines that an editor leaves do not count. */
static bool at_end(Scanner *s) {
  while (s->in_table && peek(s) != NO_BYTE) {
    size_t i = s->at;
    while (i < s->end && is_one_of(s->window[i], " \t\r\n")) {
      i++;
    }
    if (i < s->end || s->end - s->at > 1024) {
      return i < s->end && s->window[i] == 0x1a;
    }
    if (!refill(s)) {
      return true;
    }
  }
  return peek(s) == NO_BYTE;
}

static void skip_any(Scanner *s, const char *set) {
  while (is_one_of(peek(s), set)) {
    skip_byte(s);
  }
}

/* The line or item that was last taken. */
static Bytes scanned;

static void scan_until(Scanner *s, const char *set) {
  scanned.count = 0;
  for (int byte; (byte = peek(s)) != NO_BYTE && !is_one_of(byte, set); skip_byte(s)) {
    if (scanned.count == MAX_INPUT_LINE) {
      fail(E_LINE_TOO_LONG, "the limit is %d bytes in a line of input", MAX_INPUT_LINE);
    }
    add_byte(&scanned, byte);
  }
}

static void scan_delimiter(Scanner *s, const char *set) {
  int byte = peek(s);
  if (is_one_of(byte, set)) {
    skip_byte(s);
    s->after_cr = byte == '\r';
  }
}

static bool scan_line(Scanner *s) {
  s->in_table = false;
  if (peek(s) == NO_BYTE) {
    return false;
  }
  scan_until(s, "\r\n");
  scan_delimiter(s, "\r\n");
  return true;
}

static bool scan_item(Scanner *s, bool numeric) {
  skip_any(s, numeric ? " \t\r\n" : " \t");
  int first = peek(s);
  if (first == NO_BYTE) {
    return false;
  }
  s->item_line = s->line_ends + 1;
  if (first == '"') {
    skip_byte(s);
    scan_until(s, "\"");
    scan_delimiter(s, "\"");
  } else {
    scan_until(s, numeric ? " \t,\r\n" : ",\r\n");
    while (scanned.count > 0 && is_blank(scanned.at[scanned.count - 1])) {
      scanned.count--;
    }
  }
  skip_any(s, " \t");
  s->in_table = s->in_table || numeric || peek(s) == ',';
  scan_delimiter(s, ",\r\n");
  return true;
}

/* A byte that is not UTF-8 stands for itself. */
static long scan_char(Scanner *s) {
  int first = peek(s);
  int size = 0;
  wchar_t rune;
  s->in_table = false;
  if (first == NO_BYTE) {
    return NO_BYTE;
  }
  if (!s->binary && s->end - s->at < (size_t)utf8_size(first)) {
    refill(s);
  }
  if (!s->binary) {
    size = from_utf8(s->window + s->at, s->end - s->at, &rune);
  }
  skip_byte(s);
  if (size > 1) {
    s->at += size - 1;
  }
  return size > 1 ? code_of(rune) : first;
}

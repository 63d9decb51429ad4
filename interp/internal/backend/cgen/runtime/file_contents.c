static FINAL void past_end(const File *f) {
  fail(E_END_OF_INPUT, "%s has no more to read; test EOF first", printable(f->name));
}

static Text scanned_text(const File *f, bool found) {
  if (!found) {
    past_end(f);
  }
  return f->in.binary ? from_bytes(scanned.at, scanned.count) : decode_line(&scanned);
}

static Text rt_file_line(int64_t number) {
  File *f = file_in(number, "IRB");
  return scanned_text(f, scan_line(&f->in));
}

/* Quotes the item that was last read, and says where it was. */
static const char *quote_item(const File *f, Text item) {
  static Bytes spelled;
  static char quotation[6000];
  const char *shown = spell_out(&spelled, view(item, 0, smaller(item.length, 40)));
  if (f->mode != 'I' || f->jumped) {
    snprintf(quotation, sizeof quotation, "\"%s\" in %s", shown, f->name);
  } else {
    snprintf(quotation, sizeof quotation, "\"%s\" on line %" PRId64 " of %s", shown, f->in.item_line, f->name);
  }
  return printable(quotation);
}

static Text rt_file_item(int64_t number, int64_t want) {
  static Text item;
  File *f = file_in(number, "IRB");
  assign(&item, scanned_text(f, scan_item(&f->in, want != '$')));
  Text s = want == '?' ? truth_numeral(item) : item;
#if STRICT_ANSWERS
  Numeral n = read_numeral(s);
  if (want != '$' && !n.complete) {
    fail(E_INVALID_NUMBER, "%s is not a number; text needs a name that ends in $", quote_item(f, s));
  }
  if (want == 'w' && !n.is_whole) {
    fail(E_INVALID_NUMBER, "%s is not a whole number; a name that ends in # holds decimals", quote_item(f, s));
  }
#else
  static bool warned;
  if (want != '$' && !warned && !read_numeral(s).complete) {
    warned = true;
    flush(&screen);
    snprintf(hint, sizeof hint, "%s is not a number, so %s", quote_item(f, s), MISREAD_ADVICE);
    fputs("warning", stderr);
    show_site(here, hint);
    fprintf(stderr, "%s\n", hint);
  }
#endif
  return retain(s);
}

static Text rt_file_chars(int64_t count, int64_t number) {
  static Text s;
  File *f = file_in(number, "IRB");
  assign(&s, repeated(0, counted(count)));
  for (int64_t i = 0; i < count; i++) {
    long code = scan_char(&f->in);
    if (code == NO_BYTE) {
      past_end(f);
    }
    s.store->chars[i] = code;
  }
  return retain(s);
}

static int64_t rt_file_ended(int64_t number) {
  File *f = file_in(number, "IRB");
  return -(f->mode == 'I' ? at_end(&f->in) : f->ran_out);
}

static int64_t rt_file_length(int64_t number) {
  struct stat status;
  File *f = file_in(number, "");
  flush(&f->out);
  return fstat(f->fd, &status) ? 0 : status.st_size;
}

static int64_t rt_file_location(int64_t number) {
  File *f = file_in(number, "");
  if (f->mode == 'R') {
    return f->current;
  }
  int64_t offset = file_position(f);
  if (f->mode == 'B') {
    return offset;
  }
  /* In a text file, LOC counts blocks of 128 bytes. */
  return f->mode == 'I' ? larger((offset + 127) / 128, 1) : offset / 128;
}

static int64_t rt_file_next(int64_t number) {
  File *f = file_in(number, "");
  return (f->mode == 'R' ? f->current : file_position(f)) + 1;
}

static int64_t rt_file_mode(int64_t number, int64_t which) {
  /* FILEATTR gives each mode a bit, in this order. The bit for 16 is not used. */
  const char *modes = "IORA B";
  const char *mode = strchr(modes, file_in(number, "")->mode);
  return which == 1 ? 1 << (mode - modes) : number + 4;
}

static File *moved_to(File *f, int64_t place) {
  if (place == OMITTED || f->fd < 0) {
    return f;
  }
  if (place < 1 || place > INT32_MAX) {
    fail(E_BAD_RECORD_NUMBER, "positions are from 1 to 2147483647");
  }
  if (f->mode == 'R') {
    f->current = place - 1;
  } else {
    move_file(f, place - 1);
  }
  f->ran_out = false;
  return f;
}

static void rt_seek(int64_t number, int64_t place) { moved_to(file_in(number, ""), place); }

static Text rt_field(int64_t number, int64_t from, int64_t width) {
  File *f = file_in(number, "R");
  within(width, 0, 32767, "the width");
  if (from + width > f->record.length) {
    overflow_record(f);
  }
  return retain(view(f->record, from, width));
}

static void next_record(File *f, int64_t size) {
  if (size > f->record.length) {
    fail(E_BAD_RECORD_LENGTH, "this takes %" PRId64 " bytes, and a record holds %d", size, (int)f->record.length);
  }
  move_file(f, f->current++ * f->record.length);
  f->cursor = f->out.column = 0;
}

/* Reads size bytes, or the whole of a record. Past the end, they are zero. */
static Text rt_get_bytes(int64_t number, int64_t place, int64_t size) {
  static Bytes data;
  File *f = moved_to(file_in(number, "RB"), place);
  size_t have = 0;
  size_t wanted = larger(size, f->record.length);
  forbid_access(f, 'W');
  if (f->mode == 'R') {
    next_record(f, size);
  }
  for (data.count = 0; data.count < wanted;) {
    add_byte(&data, 0);
  }
  while (have < wanted && f->in.at < f->in.end) {
    data.at[have++] = f->in.window[f->in.at++];
  }
  while (have < wanted) {
    size_t more = read_file(f, data.at + have, wanted - have);
    if (more == 0) {
      break;
    }
    have += more;
  }
  f->ran_out = have < wanted;
  Text s = from_bytes(data.at, wanted);
  if (f->mode == 'R') {
    copy_chars(f->record.at, s);
  }
  return s;
}

static void rt_put_bytes(int64_t number, int64_t place, Text s) {
  static Bytes data;
  File *f = moved_to(file_in(number, "RB"), place);
  if (f->mode == 'R') {
    next_record(f, s.length);
    copy_chars(f->record.at, s);
    s = f->record;
  }
  for (data.count = 0; (int64_t)data.count < s.length;) {
    add_byte(&data, to_byte(s.at[data.count]));
  }
  write_file(f, data.at, data.count);
}

/* In a random file, a string of no fixed length follows two bytes that give it. */
static Text rt_get_string(int64_t number, int64_t place, Text old) {
  if (file_in(number, "RB")->mode == 'B') {
    return rt_get_bytes(number, place, old.length);
  }
  Text record = rt_get_bytes(number, place, 2);
  int64_t length = (int64_t)unpack(record, 2);
  if (length > record.length - 2) {
    release(record);
    fail(E_BAD_RECORD_LENGTH, "this record does not start with the length of a string that fits in it");
  }
  Text s = slice(record, 2, length);
  release(record);
  return s;
}

static void rt_put_string(int64_t number, int64_t place, Text s) {
  static Text record;
  if (file_in(number, "RB")->mode == 'R') {
    assign(&record, rt_pack_whole(smaller(s.length, UINT16_MAX), 2));
    append(&record, s, here);
    s = record;
  }
  rt_put_bytes(number, place, s);
}

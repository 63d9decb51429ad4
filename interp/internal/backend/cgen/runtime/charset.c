/* A Latin-1 character whose place code page 437 has taken is moved up by this. */
#define DISPLACED 0x110000

static inline wchar_t number_of(wchar_t code) { return code >= DISPLACED ? code - DISPLACED : code; }

/* Turns a Unicode character into the dialect's code for it. */
static wchar_t code_of(wchar_t rune) {
#if CODE_PAGE
  for (int i = 0; rune >= 128 && i < 128; i++) {
    if (page_437[i] == rune) {
      return 128 + i;
    }
  }
  if (rune >= 128 && rune < 256) {
    return rune + DISPLACED;
  }
#endif
  return rune;
}

/* The inverse of code_of. */
static wchar_t rune_of(wchar_t code) {
#if CODE_PAGE
  code = code >= 128 && code < 256 ? page_437[code - 128] : number_of(code);
#endif
  return code > 0x10ffff ? 0xfffd : code;
}

/* Returns how many bytes it has written. */
static int to_utf8(char *out, wchar_t rune) {
  if (rune < 0x80) {
    out[0] = (char)rune;
    return 1;
  }
  int size = 4;
  if (rune < 0x800) {
    size = 2;
  } else if (rune < 0x10000) {
    size = 3;
  }
  /* Each byte but the first holds six bits. The first starts with as many ones as there are bytes. */
  for (int i = size - 1; i > 0; i--) {
    out[i] = (char)(0x80 | (rune & 0x3f));
    rune >>= 6;
  }
  out[0] = (char)(((0xff00 >> size) | rune) & 0xff);
  return size;
}

/* Returns the size of the character that starts with a byte, or 1 if none can. */
static int utf8_size(unsigned char first) {
  if (first < 0xc2 || first > 0xf4) {
    return 1;
  }
  if (first < 0xe0) {
    return 2;
  }
  return first < 0xf0 ? 3 : 4;
}

/* Returns the size of the character, or 0 if it is not UTF-8. */
static int from_utf8(const char *bytes, size_t count, wchar_t *rune) {
  static const wchar_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  int size = utf8_size(bytes[0]);
  *rune = (unsigned char)bytes[0];
  if (size == 1 || (size_t)size > count) {
    return *rune < 0x80;
  }
  wchar_t r = *rune & 0x7f >> size;
  for (int i = 1; i < size; i++) {
    if ((bytes[i] & 0xc0) != 0x80) {
      return 0;
    }
    r = r << 6 | (bytes[i] & 0x3f);
  }
  bool is_overlong = r < least[size];
  bool is_surrogate = r >= 0xd800 && r <= 0xdfff;
  if (is_overlong || is_surrogate || r > 0x10ffff) {
    return 0;
  }
  *rune = r;
  return size;
}

static void add_rune(Bytes *b, wchar_t rune) {
  char bytes[4];
  for (int i = 0, size = to_utf8(bytes, rune); i < size; i++) {
    add_byte(b, bytes[i]);
  }
}

/* Puts a string in b as UTF-8, and returns that. */
static char *spell_out(Bytes *b, Text s) {
  b->count = 0;
  for (int64_t i = 0; i < s.length; i++) {
    add_rune(b, rune_of(s.at[i]));
  }
  return terminated(b);
}

/* Makes a string from UTF-8. */
static Text encode(const char *bytes, size_t count) {
  Text s = new_text(0, count);
  for (size_t i = 0; i < count;) {
    wchar_t rune;
    int size = from_utf8(bytes + i, count - i, &rune);
    s.store->chars[s.length++] = code_of(size ? rune : 0xfffd);
    i += size ? size : 1;
  }
  s.store->used = s.length;
  return s;
}

/* Replaces the characters that a terminal would obey with pictures of them. */
static const char *printable(const char *name) {
  static Bytes shown;
  shown.count = 0;
  for (size_t left = strlen(name); left > 0;) {
    wchar_t r;
    int size = from_utf8(name, left, &r);
    bool is_high_control = r >= 0x80 && r < 0xa0;
    bool changes_direction = (r >= 0x202a && r <= 0x202e) || (r >= 0x2066 && r <= 0x2069);
    if (!size || is_high_control || changes_direction) {
      r = 0xfffd;
    } else if (r == 0x7f) {
      r = 0x2421;
    } else if (r < ' ' && r != '\t') {
      r += 0x2400;
    }
    add_rune(&shown, r);
    if (!size) {
      size = 1;
    }
    name += size;
    left -= size;
  }
  return terminated(&shown);
}

/* An index before the start has wrapped round to a huge one, and so is no letter either. */
static bool letter_at(const Bytes *b, size_t i) {
  return i < b->count && (b->at[i] | 0x20) >= 'a' && (b->at[i] | 0x20) <= 'z';
}

static bool is_utf8(const Bytes *b) {
  for (size_t i = 0; i < b->count;) {
    wchar_t rune;
    int size = from_utf8(b->at + i, b->count - i, &rune);
    if (!size) {
      return false;
    }
    i += size;
  }
  return true;
}

/* Tells whether some bytes are UTF-8 with a few stray ones, rather than all in a code page. */
static bool is_mostly_utf8(const Bytes *b) {
  long sure = 0;
  long strays = 0;
  for (size_t i = 0; i < b->count;) {
    wchar_t rune;
    int size = from_utf8(b->at + i, b->count - i, &rune);
    if (size == 0) {
      strays++;
    } else if (size == 2) {
      /* Two of code page 437's box characters, which start at 0xb0, can look like UTF-8 by chance. */
      bool in_word = letter_at(b, i - 1) || letter_at(b, i + 2);
      if (in_word || (unsigned char)b->at[i + 1] < 0xb0) {
        sure++;
      }
    } else if (size > 2) {
      sure++;
    }
    i += size ? size : 1;
  }
  return sure > 0 && sure >= strays;
}

/* Chooses the code page that makes letters of the odd bytes within words. */
static const wchar_t *likely_page(const Bytes *b, bool mixed) {
  long votes = 0; /* for Windows 1252 */
  for (size_t i = 0; i < b->count;) {
    wchar_t rune;
    int size = mixed ? from_utf8(b->at + i, b->count - i, &rune) : 0;
    if (size > 1) {
      i += size;
      continue;
    }
    unsigned char byte = b->at[i];
    bool in_word = letter_at(b, i - 1) || letter_at(b, i + 1);
    bool is_opening_quote = byte == 0x93 && !letter_at(b, i - 1);
    if (is_opening_quote) {
      votes += 2;
    } else if (in_word && (byte >= 0xc0 || byte == 0x92)) {
      votes++;
    } else if (in_word && byte >= 0x80 && byte < 0xa9) {
      votes--;
    }
    i++;
  }
  return votes > 0 ? page_1252 : page_437;
}

/* Reads UTF-8 or, failing that, the likelier code page. */
static Text decode_line(const Bytes *b) {
  if (is_utf8(b)) {
    return encode(b->at, b->count);
  }
  bool mixed = is_mostly_utf8(b);
  const wchar_t *page = likely_page(b, mixed);
  Text s = new_text(0, b->count);
  for (size_t i = 0; i < b->count;) {
    wchar_t rune;
    int size = mixed ? from_utf8(b->at + i, b->count - i, &rune) : 0;
    if (size <= 1) {
      unsigned char byte = b->at[i];
      rune = byte < 128 ? byte : page[byte - 128];
      size = 1;
    }
    s.store->chars[s.length++] = code_of(rune);
    i += size;
  }
  s.store->used = s.length;
  return s;
}

static char to_byte(wchar_t code) {
  if (code > 255) {
    fail(E_ILLEGAL_CALL, "a binary or random file holds only characters with codes up to 255");
  }
  return (char)code;
}

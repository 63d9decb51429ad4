/* A Latin-1 character whose place code page 437 has taken is moved up by this. */
#define DISPLACED 0x110000

static inline wchar_t number_of(wchar_t code) { return code >= DISPLACED ? code - DISPLACED : code; }

static wchar_t code_of(wchar_t rune) {
#if CODE_PAGE
  for (int i = 0; rune >= 128 && i < 128; i++)
    if (page_437[i] == rune) return 128 + i;
  if (rune >= 128 && rune < 256) return rune + DISPLACED;
#endif
  return rune;
}

static wchar_t rune_of(wchar_t code) {
#if CODE_PAGE
  code = code >= 128 && code < 256 ? page_437[code - 128] : number_of(code);
#endif
  return code > 0x10ffff ? 0xfffd : code;
}

static int to_utf8(char *out, wchar_t rune) {
  int size = rune < 0x80 ? 1 : rune < 0x800 ? 2 : rune < 0x10000 ? 3 : 4;
  for (int i = size - 1; i > 0; i--, rune >>= 6) out[i] = (char)(0x80 | (rune & 0x3f));
  out[0] = (char)(size == 1 ? rune : (0xff00 >> size | rune) & 0xff);
  return size;
}

static int utf8_size(unsigned char first) { return first < 0xc2 || first > 0xf4 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4; }

/* Returns the size of the character, or 0 if it is not UTF-8. */
static int from_utf8(const char *bytes, size_t count, wchar_t *rune) {
  static const wchar_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  int size = utf8_size(bytes[0]);
  *rune = (unsigned char)bytes[0];
  if (size == 1 || (size_t)size > count) return *rune < 0x80;
  wchar_t r = *rune & 0x7f >> size;
  for (int i = 1; i < size; i++) {
    if ((bytes[i] & 0xc0) != 0x80) return 0;
    r = r << 6 | (bytes[i] & 0x3f);
  }
  if (r < least[size] || r > 0x10ffff || (r >= 0xd800 && r <= 0xdfff)) return 0;
  *rune = r;
  return size;
}

static void add_rune(Bytes *b, wchar_t rune) {
  char bytes[4];
  for (int i = 0, size = to_utf8(bytes, rune); i < size; i++) add_byte(b, bytes[i]);
}

static char *spell_out(Bytes *b, Text s) {
  b->count = 0;
  for (int64_t i = 0; i < s.length; i++) add_rune(b, rune_of(s.at[i]));
  return terminated(b);
}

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
    if (!size || (r >= 0x80 && r < 0xa0) || (r >= 0x202a && r <= 0x202e) || (r >= 0x2066 && r <= 0x2069)) r = 0xfffd;
    add_rune(&shown, r == 0x7f ? 0x2421 : r < ' ' && r != '\t' ? 0x2400 + r : r);
    name += size ? size : 1, left -= size ? size : 1;
  }
  return terminated(&shown);
}

static bool letter_at(const Bytes *b, size_t i) { return i < b->count && (b->at[i] | 0x20) >= 'a' && (b->at[i] | 0x20) <= 'z'; }

/* Reads UTF-8 or, failing that, the code page that makes letters of the odd bytes within words. */
static Text decode_line(const Bytes *b) {
  wchar_t rune;
  size_t valid = 0;
  for (int size; valid < b->count && (size = from_utf8(b->at + valid, b->count - valid, &rune));) valid += size;
  if (valid == b->count) return encode(b->at, b->count);
  long votes = 0, sure = 0, strays = 0;
  for (size_t i = 0, size; i < b->count; i += size ? size : 1) {
    size = from_utf8(b->at + i, b->count - i, &rune);
    strays += !size, sure += size > 2 || (size == 2 && ((unsigned char)b->at[i + 1] < 0xb0 || letter_at(b, i - 1) || letter_at(b, i + 2)));
  }
  bool mixed = sure > 0 && sure >= strays; /* UTF-8, with stray bytes */
  for (size_t i = 0, size; i < b->count; i += size > 1 ? size : 1) {
    unsigned char byte = b->at[i];
    bool in_word = letter_at(b, i - 1) || letter_at(b, i + 1);
    if ((size = mixed ? from_utf8(b->at + i, b->count - i, &rune) : 0) > 1) continue;
    if (byte == 0x93 && !letter_at(b, i - 1)) votes += 2;
    else if (in_word && (byte >= 0xc0 || byte == 0x92)) votes++;
    else if (in_word && byte >= 0x80 && byte < 0xa9) votes--;
  }
  Text s = new_text(0, b->count);
  for (size_t i = 0, size; i < b->count; i += size > 1 ? size : 1) {
    unsigned char byte = b->at[i];
    size = mixed ? from_utf8(b->at + i, b->count - i, &rune) : 0;
    s.store->chars[s.length++] = code_of(size > 1 ? rune : byte < 128 ? byte : (votes > 0 ? page_1252 : page_437)[byte - 128]);
  }
  s.store->used = s.length;
  return s;
}

static char to_byte(wchar_t code) {
  if (code > 255) fail(E_ILLEGAL_CALL, "a binary or random file holds only characters with codes up to 255");
  return (char)code;
}

/* A store holds the characters of some strings. They never change, except in the record of an open file. */
typedef struct {
  int64_t owners;     /* its reference count */
  int64_t used, room; /* in characters */
  bool is_record;
  wchar_t chars[];
} Store;

/* A routine borrows the Texts that it is given, and its caller owns the one that it returns. */
typedef struct {
  const wchar_t *at;
  int64_t length;
  Store *store;
} Text;

#define TEXT(literal) ((Text){literal, sizeof(literal) / sizeof(wchar_t) - 1, NULL})
#define EMPTY ((Text){NULL, 0, NULL})

static RARE void free_store(Store *store) {
  memory_used -= store->room * sizeof(wchar_t);
  free(store);
}

static inline Text retain(Text s) {
  if (s.store) {
    s.store->owners++;
  }
  return s;
}

static inline void release(Text s) {
  if (s.store && --s.store->owners == 0) {
    free_store(s.store);
  }
}

static inline void assign(Text *variable, Text owned) {
  release(*variable);
  *variable = owned;
}

static inline void store_text(Text *variable, Text borrowed) { assign(variable, retain(borrowed)); }

static Text new_text(int64_t length, int64_t room) {
  check_room((double)room * sizeof(wchar_t));
  Store *store = allocated(malloc(sizeof(Store) + room * sizeof(wchar_t)));
  memory_used += room * sizeof(wchar_t);
  store->owners = 1;
  store->used = length;
  store->room = room;
  store->is_record = false;
  return (Text){store->chars, length, store};
}

static inline void copy_chars(const wchar_t *to, Text from) {
  if (from.length > 0) {
    memmove((wchar_t *)to, from.at, from.length * sizeof(wchar_t));
  }
}

static Text clone_text(Text s) {
  Text twin = new_text(s.length, s.length);
  copy_chars(twin.at, s);
  return twin;
}

static Text repeated(wchar_t code, int64_t count) {
  Text s = new_text(count, count);
  wmemset(s.store->chars, code, count);
  return s;
}

/* The first 256 characters share a table, and so need no store. */
static inline Text one_char(wchar_t code) {
  static wchar_t bytes[256];
  if (code > 255) {
    return repeated(code, 1);
  }
  bytes[code] = code;
  return (Text){&bytes[code], 1, NULL};
}

static Text from_bytes(const char *bytes, int64_t count) {
  Text s = new_text(count, count);
  for (int64_t i = 0; i < count; i++) {
    s.store->chars[i] = (unsigned char)bytes[i];
  }
  return s;
}

static Text from_ascii(const char *ascii) { return from_bytes(ascii, strlen(ascii)); }

/* A view is a borrowed part of s. */
static inline Text view(Text s, int64_t from, int64_t count) {
  if (from >= s.length || count <= 0) {
    return EMPTY;
  }
  return (Text){s.at + from, smaller(count, s.length - from), s.store};
}

/* A small part of a long string is a copy, so that it does not keep the whole alive. */
static inline Text slice(Text s, int64_t from, int64_t count) {
  Text part = view(s, from, count);
  if (part.length == 1) {
    return one_char(part.at[0]);
  }
  return part.store && s.length > 64 && part.length < s.length / 4 ? clone_text(part) : retain(part);
}

/* A string can grow in place if it ends where its store's characters do, since no other string sees beyond that. */
static inline bool can_grow(Text s, int64_t count) {
  return s.store && s.at + s.length == s.store->chars + s.store->used && count <= s.store->room - s.store->used;
}

/* Concatenates. With spare, or for a long string, it leaves room for more. */
static Text join(Text s, Text t, bool spare) {
  int64_t length = s.length + t.length;
  Text joined = s;
  if (can_grow(s, t.length)) {
    joined.length = length;
    s.store->used += t.length;
    s.store->owners++;
  } else {
    joined = new_text(length, spare || s.length > 64 ? length + length / 2 + 48 : length);
    copy_chars(joined.at, s);
  }
  copy_chars(joined.at + s.length, t);
  return joined;
}

static inline void append(Text *s, Text t, int site) {
  if (t.length == 1 && can_grow(*s, 1)) {
    s->store->chars[s->store->used++] = t.at[0];
    s->length++;
  } else {
    here = site;
    assign(s, join(*s, t, true));
  }
}

static inline int compare(Text s, Text t) {
  for (int64_t i = 0; i < s.length && i < t.length; i++) {
    if (s.at[i] != t.at[i]) {
      return s.at[i] < t.at[i] ? -1 : 1;
    }
  }
  return (s.length > t.length) - (s.length < t.length);
}

static bool starts_with(Text s, int64_t from, const char *prefix) {
  for (; *prefix; prefix++, from++) {
    if (from >= s.length || s.at[from] != (wchar_t)*prefix) {
      return false;
    }
  }
  return true;
}

static inline bool is_blank(wchar_t code) { return code == ' ' || code == '\t'; }
static inline bool is_one_of(int code, const char *set) { return code > 0 && code < 128 && strchr(set, code); }

/* Bytes is scratch space. Each is static, so that an error leaks nothing. */
typedef struct {
  char *at;
  size_t count, room;
} Bytes;

static void add_byte(Bytes *b, int byte) {
  if (b->count == b->room) {
    b->at = allocated(realloc(b->at, 2 * b->room + 64));
    b->room = 2 * b->room + 64;
  }
  b->at[b->count++] = (char)byte;
}

/* Returns the bytes as a C string. The zero at the end is not counted. */
static char *terminated(Bytes *b) {
  add_byte(b, 0);
  b->count--;
  return b->at;
}

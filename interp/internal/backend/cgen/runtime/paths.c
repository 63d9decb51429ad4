/* A file's name as the program gave it, and where that leads. */
typedef struct {
  Bytes name, path;
  char *base;
  bool exists;
  struct stat status;
} Place;

static void recase_ascii(char *s, bool upper) {
  for (; *s; s++) {
    if ((*s | 0x20) >= 'a' && (*s | 0x20) <= 'z') {
      *s = upper ? *s & ~0x20 : *s | 0x20;
    }
  }
}

/* Keeps the first bytes of b, and puts a string after them. */
static char *put_after(Bytes *b, size_t kept, const char *s) {
  b->count = kept;
  for (; *s; s++) {
    add_byte(b, *s);
  }
  return terminated(b);
}

/* Copies a name without the spaces round it, and with / for each backslash. */
static char *unpadded(Bytes *into, const char *name) {
  put_after(into, 0, name + strspn(name, " "));
  while (into->count > 0 && into->at[into->count - 1] == ' ') {
    into->count--;
  }
  for (size_t i = 0; i < into->count; i++) {
    if (into->at[i] == '\\') {
      into->at[i] = '/';
    }
  }
  return terminated(into);
}

/* Returns a form of a name that is the same for all the spellings that DOS took for one. */
static char *dos_name(Bytes *into, const char *part) {
  char *name = unpadded(into, part);
  char *dot = strrchr(name, '.');
  if (dot) {
    char *stem_end = dot;
    while (stem_end > name && stem_end[-1] == ' ') {
      stem_end--;
    }
    memmove(stem_end, dot, strlen(dot) + 1);
  }
  recase_ascii(name, false);
  return name;
}

static bool path_exists(const char *path) { return !access(path, F_OK); }

static bool path_is_folder(const char *path) {
  struct stat status;
  return !stat(path, &status) && S_ISDIR(status.st_mode);
}

static bool path_is_file(const char *path) {
  struct stat status;
  return !stat(path, &status) && S_ISREG(status.st_mode);
}

static bool is_host_root(const char *path) {
  struct stat root, status;
  return !stat("/", &root) && !stat(path, &status) && root.st_dev == status.st_dev && root.st_ino == status.st_ino;
}

static bool has_drive(const char *name) { return (*name | 0x20) >= 'a' && (*name | 0x20) <= 'z' && name[1] == ':'; }

/* Returns the folder that the run began in, ending in a slash. It is first called before any CHDIR. */
static const char *starting_folder(void) {
  static char start[4096];
  if (!*start && getcwd(start, sizeof start - 1)) {
    strcat(start, "/");
  }
  return start;
}

/* Respells the last part of a path as its folder has it. If the folder has no such entry, it drops the padding. */
static void respell(Bytes *path) {
  static Bytes part, bare, wanted, other, best;
  const char *slash = strrchr(terminated(path), '/');
  size_t folder = slash ? (size_t)(slash + 1 - path->at) : 0;
  put_after(&part, 0, path->at + folder);
  if (!*unpadded(&bare, part.at)) {
    return;
  }
  /* Try it as given, in small letters and in capitals, before reading the whole folder. */
  for (int attempt = 0; attempt < 3; attempt++) {
    if (attempt > 0) {
      recase_ascii(path->at + folder, attempt == 2);
    }
    if (path_exists(path->at)) {
      return;
    }
  }
  dos_name(&wanted, part.at);
  put_after(&best, 0, "");
  DIR *listing = opendir(put_after(path, folder, "."));
  for (struct dirent *entry; listing && (entry = readdir(listing));) {
    if (strcmp(dos_name(&other, entry->d_name), wanted.at)) {
      continue;
    }
    bool is_exact = !strcmp(entry->d_name, bare.at);
    if (is_exact || best.count == 0 || strcmp(entry->d_name, best.at) < 0) {
      put_after(&best, 0, entry->d_name);
    }
    if (is_exact) {
      break;
    }
  }
  if (listing) {
    closedir(listing);
  }
  put_after(path, folder, best.count > 0 ? best.at : bare.at);
}

/* Goes from a folder, which is empty or ends in a slash, through each part of a name. */
static char *follow_name(Bytes *path, const char *from, const char *name) {
  put_after(path, 0, from);
  for (; *name; name++) {
    bool ends_part = *name == '/' || *name == '\\';
    if (ends_part) {
      respell(path);
    }
    add_byte(path, ends_part ? '/' : *name);
  }
  respell(path);
  return path->count > 0 ? path->at : put_after(path, 0, ".");
}

/* Resolves . and .. in a name that starts with a slash, so that it cannot lead above that. The slash is left out. */
static const char *within_root(const char *name) {
  static Bytes clean;
  clean.count = 0;
  while (*(name += strspn(name, "/"))) {
    size_t length = strcspn(name, "/");
    bool is_dots = length <= 2 && strspn(name, ".") == length;
    if (!is_dots) {
      add_byte(&clean, '/');
      for (size_t i = 0; i < length; i++) {
        add_byte(&clean, name[i]);
      }
    } else if (length == 2) {
      while (clean.count > 0 && clean.at[--clean.count] != '/') {
        continue;
      }
    }
    name += length;
  }
  return clean.count > 0 ? terminated(&clean) + 1 : "";
}

/* For a name that began with a backslash. It leads to nothing new in the host's root. */
static void follow_rooted(Bytes *path, const char *name, bool wants_folder) {
  static Bytes folder, on_host;
  follow_name(path, starting_folder(), within_root(name));
  put_after(&folder, 0, name);
  strrchr(folder.at, '/')[1] = 0;
  if (!path_is_folder(folder.at)) {
    return;
  }
  put_after(&on_host, 0, name);
  respell(&on_host);
  if (is_host_root(on_host.at)) {
    return;
  }
  bool in_start = path_exists(path->at);
  bool is_host_folder = wants_folder && !in_start && path_is_folder(on_host.at);
  if (is_host_root(folder.at) && !path_is_file(on_host.at) && !is_host_folder) {
    return;
  }
  if (!in_start || path_exists(on_host.at)) {
    put_after(path, 0, on_host.at);
  }
}

/* What the host has under that very name comes first. Failing that, the name is read as DOS did: case and padding
   do not count, and a drive or a leading backslash is the starting folder. */
static void follow_place(Place *p, bool wants_folder) {
  static Bytes bare;
  const char *start = starting_folder();
  const char *name = unpadded(&bare, p->name.at);
  bool is_rooted = p->name.at[strspn(p->name.at, " ")] == '\\';
  for (char *c = put_after(&p->path, 0, p->name.at); *c; c++) {
    if (*c == '\\') {
      *c = '/';
    }
  }
  if (path_exists(p->path.at) && !(is_rooted && is_host_root(p->path.at))) {
    return;
  }
  if (is_rooted) {
    follow_rooted(&p->path, name, wants_folder);
  } else if (has_drive(name)) {
    size_t slashes = strspn(name + 2, "/");
    respell(&p->path);
    if (!path_exists(p->path.at)) {
      follow_name(&p->path, slashes ? start : "", name + 2 + slashes);
    }
  } else {
    follow_name(&p->path, "", *name == '/' ? name : p->name.at);
  }
}

/* Only where a folder that exists is wanted may \TMP be the host's /tmp. */
static char *find_path(Place *p, Text name, bool wants_folder) {
  bool has_nul = strlen(spell_out(&p->name, name)) != p->name.count;
  if (has_nul || name.length == 0) {
    fail(E_BAD_FILE_NAME, "a file needs a name");
  }
  follow_place(p, wants_folder);
  char *slash = strrchr(p->path.at, '/');
  p->base = slash ? slash + 1 : p->path.at;
  p->exists = !stat(p->path.at, &p->status);
  return p->path.at;
}

static char *find_place(Place *p, Text name) { return find_path(p, name, false); }

/* Says that one file is read for another, but only the first time. */
static void warn_misplaced(const char *name, const char *found) {
  static Bytes bare, told, hint;
  put_after(&bare, 0, name + strspn(name, " "));
  while (bare.count > 0 && bare.at[bare.count - 1] == ' ') {
    bare.at[--bare.count] = 0;
  }
  put_after(&hint, 0, "there is no ");
  put_after(&hint, hint.count, printable(bare.at));
  put_after(&hint, hint.count, ", so ");
  put_after(&hint, hint.count, printable(found));
  put_after(&hint, hint.count, " is read instead");
  if (strstr(terminated(&told), hint.at)) {
    return;
  }
  put_after(&told, told.count, hint.at);
  flush(&screen);
  fputs("warning", stderr);
  show_site(here, hint.at);
  fprintf(stderr, "%s\n", hint.at);
}

/* For a file that is only to be read. One that is missing is looked for by the last parts of its name. */
static const char *find_readable(Place *p, Text name) {
  static Bytes bare, other;
  const char *path = find_place(p, name);
  if (path_exists(path) || errno != ENOENT) {
    return path;
  }
  char *rest = unpadded(&bare, p->name.at);
  if (has_drive(rest)) {
    *++rest = '/';
  }
  for (char *dots; (dots = strstr(rest, "/../"));) {
    rest = dots + 3;
  }
  while ((rest = strchr(rest, '/'))) {
    rest += strspn(rest, "/");
    for (int attempt = 0; attempt < 2; attempt++) {
      const char *from = attempt == 0 ? "" : starting_folder();
      if (!path_is_file(follow_name(&other, from, rest))) {
        continue;
      }
      warn_misplaced(p->name.at, other.at);
      return other.at;
    }
  }
  return path;
}

/* Tells whether NAME only changes the case of a file whose own is mixed. If so, it gives the target its new case. */
static bool takes_new_case(const Place *source, Place *target) {
  static Bytes bare, lower, upper;
  if (strcmp(source->path.at, target->path.at)) {
    return false;
  }
  const char *wanted = unpadded(&bare, target->name.at);
  if (strrchr(wanted, '/')) {
    wanted = strrchr(wanted, '/') + 1;
  }
  put_after(&lower, 0, wanted);
  put_after(&upper, 0, wanted);
  recase_ascii(lower.at, false);
  recase_ascii(upper.at, true);
  bool is_mixed = strcmp(source->base, lower.at) && strcmp(source->base, upper.at);
  if (!is_mixed || strcasecmp(source->base, wanted) || !strcmp(source->base, wanted)) {
    return false;
  }
  strcpy(target->base, wanted);
  return true;
}

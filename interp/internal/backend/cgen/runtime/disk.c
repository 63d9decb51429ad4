static FINAL void file_error(int error, const char *name) {
  int kind = E_DEVICE_ERROR;
  switch (error) {
    case ENOENT:
      kind = E_FILE_NOT_FOUND;
      break;
    case ENOTEMPTY:
    case EISDIR:
      kind = E_FILE_ACCESS;
      break;
    case EEXIST:
      kind = E_FILE_EXISTS;
      break;
    case EACCES:
    case EPERM:
    case EROFS:
      kind = E_PERMISSION_DENIED;
      break;
    case ENOSPC:
    case EFBIG:
    case EDQUOT:
      kind = E_DISK_FULL;
      break;
    case ENOTDIR:
      kind = E_PATH_NOT_FOUND;
      break;
    case ENAMETOOLONG:
      kind = E_BAD_FILE_NAME;
      break;
    case EMFILE:
      kind = E_TOO_MANY_FILES;
      break;
  }
  fail(kind, "%s: %s", printable(name), cause(error));
}

/* For operations where what is missing is a folder. */
static FINAL void path_error(int error, const char *name) {
  if (error == ENOENT) {
    fail(E_PATH_NOT_FOUND, "%s: %s", printable(name), cause(error));
  }
  file_error(error, name);
}

static Place place_named;

static char *existing_folder(Text name) {
  char *path = find_path(&place_named, name, true);
  if (stat(path, &place_named.status)) {
    path_error(errno, place_named.name.at);
  }
  if (!S_ISDIR(place_named.status.st_mode)) {
    file_error(ENOTDIR, place_named.name.at);
  }
  return path;
}

static void rt_change_folder(Text name) {
  if (chdir(existing_folder(name))) {
    file_error(errno, place_named.name.at);
  }
}

static void rt_remove_folder(Text name) {
  if (rmdir(existing_folder(name))) {
    file_error(errno, place_named.name.at);
  }
}

static void rt_make_folder(Text name) {
  if (!mkdir(find_place(&place_named, name), 0777)) {
    return;
  }
  if (errno == EEXIST) {
    fail(E_FILE_ACCESS, "%s: %s", printable(place_named.name.at), cause(EEXIST));
  }
  path_error(errno, place_named.name.at);
}

/* Matches * and ?, in any case. */
static bool wildcard_match(const char *pattern, const char *name) {
  /* After a mismatch, go back to the last star and let it take one more byte. */
  const char *star = NULL;
  const char *retry = NULL;
  while (*name) {
    if (*pattern == '*') {
      star = ++pattern;
      retry = name;
    } else if (*pattern == '?') {
      pattern++;
      name++;
      /* A character may take several bytes of UTF-8. */
      while ((*name & 0xc0) == 0x80) {
        name++;
      }
    } else if (!strncasecmp(pattern, name, 1)) {
      pattern++;
      name++;
    } else if (star) {
      pattern = star;
      name = ++retry;
    } else {
      return false;
    }
  }
  return !pattern[strspn(pattern, "*")];
}

/* The paths that a pattern matched, in order. A folder's ends in a slash. */
static struct {
  char **paths;
  size_t count, base;
} matched_files;

static int by_name(const void *a, const void *b) { return strcmp(*(char *const *)a, *(char *const *)b); }

static void match_files(Text pattern) {
  static Bytes folder;
  struct stat status;
  const char *path = find_path(&place_named, pattern, true);
  const char *wanted = place_named.base;
  bool is_folder = place_named.exists && S_ISDIR(place_named.status.st_mode);
  while (matched_files.count > 0) {
    free(matched_files.paths[--matched_files.count]);
  }
  for (folder.count = 0; is_folder ? *path : path < wanted; path++) {
    add_byte(&folder, *path);
  }
  if (is_folder) {
    add_byte(&folder, '/');
  }
  if (is_folder || !strcmp(wanted, "*.*")) {
    wanted = "*";
  }
  matched_files.base = folder.count;
  DIR *listing = opendir(*terminated(&folder) ? folder.at : ".");
  if (!listing) {
    file_error(errno, place_named.name.at);
  }
  for (struct dirent *entry; (entry = readdir(listing));) {
    const char *name = entry->d_name;
    bool is_exact = !strcmp(name, wanted);
    bool is_hidden = name[0] == '.';
    bool matches = is_exact || (!is_hidden && strpbrk(wanted, "*?") && wildcard_match(wanted, name));
    if (!matches) {
      continue;
    }
    char *found = allocated(malloc(folder.count + strlen(name) + 2));
    strcat(strcpy(found, folder.at), name);
    if (!lstat(found, &status) && S_ISDIR(status.st_mode)) {
      strcat(found, "/");
    }
    matched_files.paths = allocated(realloc(matched_files.paths, (matched_files.count + 1) * sizeof found));
    matched_files.paths[matched_files.count++] = found;
  }
  closedir(listing);
  if (matched_files.count > 1) {
    qsort(matched_files.paths, matched_files.count, sizeof(char *), by_name);
  }
}

static void rt_list_files(Text pattern) {
  if (pattern.length == 0) {
    pattern = TEXT(L"*");
  }
  match_files(pattern);
  if (matched_files.count == 0 && compare(pattern, TEXT(L"*"))) {
    file_error(ENOENT, place_named.name.at);
  }
  for (size_t i = 0; i < matched_files.count; i++) {
    const char *name = printable(matched_files.paths[i] + matched_files.base);
    Text s = encode(name, strlen(name));
    rt_print_text(&screen, s);
    rt_print_newline(&screen);
    release(s);
  }
}

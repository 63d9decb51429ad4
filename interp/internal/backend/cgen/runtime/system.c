static int64_t rt_error_code(void) { return error_code; }
static int64_t rt_error_line(void) { return error_line; }

static void rt_raise(int64_t kind) {
  if (kind < 1 || kind > 255) {
    fail(E_ILLEGAL_CALL, "an error number is from 1 to 255");
  }
  throw_error((int)kind, here, "");
}

static double rt_timer(void) {
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  const struct tm *day = localtime(&now.tv_sec);
  return day->tm_hour * 3600 + day->tm_min * 60 + day->tm_sec + now.tv_nsec / 1000000 / 1e3;
}

static Text time_as(const char *format) {
  char spelled[32];
  time_t now = time(NULL);
  return from_bytes(spelled, strftime(spelled, sizeof spelled, format, localtime(&now)));
}

static Text rt_date(void) { return time_as("%m-%d-%Y"); }
static Text rt_time(void) { return time_as("%H:%M:%S"); }

static Text rt_command(void) {
  static Bytes words;
  words.count = 0;
  for (char **word = arguments; *word; word++) {
    if (word != arguments) {
      add_byte(&words, ' ');
    }
    for (const char *c = *word; *c; c++) {
      add_byte(&words, *c);
    }
  }
  return encode(words.at, words.count);
}

static int64_t rt_free_memory(double unused) { return smaller(MEMORY_LIMIT - memory_used, FREE_LIMIT); }
static int64_t rt_free_strings(Text unused) { return rt_free_memory(0); }

static struct {
  char **entries;
  int64_t count, size;
} environment;

static void add_setting(const char *entry) {
  environment.entries = allocated(realloc(environment.entries, (environment.count + 1) * sizeof entry));
  environment.entries[environment.count++] = allocated(strdup(entry));
  environment.size += strlen(entry);
}

static void load_environment(void) {
  extern char **environ;
  if (environment.entries) {
    return;
  }
  for (char **entry = environ; *entry; entry++) {
    add_setting(*entry);
  }
}

static int64_t find_setting(const char *name, size_t length) {
  load_environment();
  for (int64_t i = 0; i < environment.count; i++) {
    const char *entry = environment.entries[i];
    if (!strncmp(entry, name, length) && strlen(entry) > length && entry[length] == '=') {
      return i;
    }
  }
  return -1;
}

static Bytes setting_bytes;

static Text rt_environment(Text name) {
  spell_out(&setting_bytes, name);
  int64_t i = find_setting(setting_bytes.at, setting_bytes.count);
  const char *value = i < 0 ? "" : strchr(environment.entries[i], '=') + 1;
  return encode(value, strlen(value));
}

static Text rt_environment_at(int64_t n) {
  if (n < 1) {
    fail(E_ILLEGAL_CALL, "environment variables are counted from 1");
  }
  load_environment();
  return n > environment.count ? EMPTY : encode(environment.entries[n - 1], strlen(environment.entries[n - 1]));
}

static void rt_set_environment(Text setting) {
  const char *entry = spell_out(&setting_bytes, setting);
  const char *equals = strchr(entry, '=');
  if (!equals || equals == entry) {
    fail(E_ILLEGAL_CALL, "ENVIRON takes \"NAME=value\"");
  }
  int64_t i = find_setting(entry, equals - entry);
  if (i >= 0) {
    environment.size -= strlen(environment.entries[i]);
    free(environment.entries[i]);
    environment.count--;
    memmove(&environment.entries[i], &environment.entries[i + 1], (environment.count - i) * sizeof entry);
  }
  if (environment.size + setting_bytes.count > 1 << 20) {
    fail(E_OUT_OF_MEMORY, "the limit is 1 MiB of environment");
  }
  /* With no value, the variable is only removed. */
  if (equals[1]) {
    add_setting(entry);
  }
}

/* CLEAR, apart from the variables. */
static void clear_runtime(int site) {
  here = site;
  if (close_files) {
    close_files();
  }
  stack_height = stack_base = 0;
  next_datum = 0;
  random_state = FIRST_RANDOM;
#if TRAPS
  trap.handler = 0;
  trap.skip = false;
  error_code = error_line = 0;
#endif
}

static void trace_line(const char *mark, int site) {
  here = site;
  if (tracing) {
    print_ascii(&screen, mark);
  }
}

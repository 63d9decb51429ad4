/* Stands for an optional argument that the program left out. */
#define OMITTED (-(INT64_C(1) << 40))
#define FLUSH_EVERY 32768

static inline int64_t smaller(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t larger(int64_t a, int64_t b) { return a > b ? a : b; }

/* A printer gathers output for the screen or a file, and keeps track of the column. */
typedef struct Printer {
  void (*deliver)(struct Printer *, const char *, size_t);
  bool raw;                       /* it takes one byte for each character, rather than UTF-8 */
  bool eager;                     /* it delivers after every item; of the screen, this means that it is a terminal */
  bool after_blank, after_number; /* what was printed last */
  int64_t column, lines, width;
  size_t count; /* of pending bytes */
  char pending[FLUSH_EVERY + 64];
} Printer;

static Printer screen;
static bool echo;
static char **arguments;

/* What must be undone however the run ends. */
static const char *screen_changes[3];
static void (*abandon_files)(void);
static void (*restore_keyboard)(void);

/* Returns 0, or the error. */
static int write_all(int fd, const char *data, size_t count) {
  while (count > 0) {
    ssize_t written = write(fd, data, count);
    if (written < 0 && errno != EINTR) {
      return errno;
    }
    if (written > 0) {
      data += written;
      count -= written;
    }
  }
  return 0;
}

/* Writes what is pending and puts the terminal back as it was. It returns any error in writing to the screen. */
static int tidy_up(void) {
  int error = write_all(1, screen.pending, screen.count);
  for (int i = 0; i < 3; i++) {
    if (screen_changes[i] && screen.eager) {
      write_all(1, screen_changes[i], strlen(screen_changes[i]));
    }
  }
  if (screen.eager && screen.column > 0) {
    write_all(1, "\n", 1);
  }
  if (abandon_files) {
    abandon_files();
  }
  if (restore_keyboard) {
    restore_keyboard();
  }
  return error;
}

static const char *cause(int error) {
  static char text[128];
  snprintf(text, sizeof text, "%s", strerror(error));
  text[0] |= 0x20; /* a small letter, since it goes within a sentence */
  return text;
}

/* A place where an error can arise. RESUME goes to the point statement, and RESUME NEXT to the one after. */
typedef struct {
  long number, row, column, line;
  const char *carets;
  int statement;
  long last_number;
  const char *file; /* if it is an included one */
} Site;

extern const Site sites[];
extern const char *const source_lines[];

/* The site of the statement that is running. */
static int here;
static char hint[8192];

static void show_site(int site, const char *why) {
  const Site *at = &sites[site];
  if (site) {
    fprintf(stderr, "\n%s:%ld:%ld:\n  %s", at->file ? at->file : FILE_NAME, at->row, at->column,
            source_lines[at->line]);
  }
  if (site || *why) {
    fprintf(stderr, "\n  %s%s", at->carets, site && *why ? " " : "");
  }
}

static FINAL void report(int kind, int site, const char *why) {
  fputs(message(kind), stderr);
#if NUMBERED_MESSAGES
  if (sites[site].number >= 0) {
    fprintf(stderr, " in %ld", sites[site].number);
  }
#endif
  show_site(site, why);
#if HIDDEN_CAUSES
  if (*hidden_cause(kind)) {
    fprintf(stderr, "%s%s%s", *why ? "" : " ", hidden_cause(kind), *why ? ": " : "");
  }
#endif
  fprintf(stderr, "%s\n", why);
  exit(1);
}

static FINAL void output_failed(int error, int site) {
  /* Whoever was reading, such as head, has seen enough. */
  if (error == EPIPE) {
    exit(0);
  }
  snprintf(hint, sizeof hint, "the output cannot be written: %s", cause(error));
  report(E_OUTPUT_FAILED, site, hint);
}

static FINAL void finish(void) {
  int error = tidy_up();
  if (error) {
    output_failed(error, 0);
  }
  exit(0);
}

static FINAL void stop(int site) {
  const Site *at = &sites[site];
  int error = tidy_up();
  if (error) {
    output_failed(error, 0);
  }
  if (at->number >= 0) {
    fprintf(stderr, "Break in %ld\n", at->number);
  } else {
    fprintf(stderr, "Break in %s:%ld:%ld\n", FILE_NAME, at->row, at->column);
  }
  exit(0);
}

static void on_signal(int number) {
  tidy_up();
  if (number == SIGINT) {
    write_all(2, "Break\n", 6);
  }
  _exit(128 + number);
}

static void write_screen(Printer *p, const char *data, size_t count) {
  int error = write_all(1, data, count);
  if (error) {
    tidy_up();
    output_failed(error, here);
  }
}

static void start(char **words) {
  arguments = words[0] ? words + 1 : words;
  echo = *arguments && !strcmp(*arguments, "--echo");
  if (echo) {
    arguments++;
  }
  screen.deliver = write_screen;
  screen.eager = isatty(1);
  /* With these ignored, a write that fails returns an error, which can be reported. */
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
  for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
    /* A signal that is ignored already, as under nohup, stays so. */
    bool was_ignored = signal(endings[i], SIG_IGN) == SIG_IGN;
    if (!was_ignored) {
      signal(endings[i], on_signal);
    }
  }
}

static int64_t error_code;
static int64_t error_line;

/* The state of ON ERROR. A point is a place that the code can be entered at. */
static struct {
  int handler;               /* the point that errors go to, or 0 */
  int point;                 /* where RESUME has asked to go */
  int statement, kind, site; /* of the error that is being handled */
  bool skip;                 /* a statement that fails is skipped */
  bool active;               /* the handler is running */
  bool leaving;              /* RESUME goes to a line of the main program, so the open calls are abandoned */
  size_t height;             /* of the stack when the error arose */
  jmp_buf *innermost;        /* the guard that an error goes back to */
  char why[sizeof hint];
} trap;

/* Gives an error to the program's handler, or else ends the run with it. The message points to the site shown. */
static FINAL void throw_error(int kind, int shown, const char *why) {
#if TRAPS
  bool is_ready = (trap.handler || trap.skip) && !trap.active;
  bool is_trappable = kind < E_TIME_LIMIT;
  if (is_ready && is_trappable && sites[here].statement) {
    error_code = kind > 255 ? E_ILLEGAL_CALL : kind;
    error_line = sites[shown].number >= 0 ? sites[shown].number : sites[here].last_number;
    trap.kind = kind;
    trap.site = shown;
    trap.statement = sites[here].statement;
    snprintf(trap.why, sizeof trap.why, "%s", why);
    longjmp(*trap.innermost, 1);
  }
#endif
  tidy_up();
  report(kind, shown, why);
}

static FINAL void fail_at(int site, int kind, const char *why) {
  here = site;
  throw_error(kind, site, why);
}

static FINAL void fail(int kind, const char *format, ...) {
  va_list values;
  va_start(values, format);
  vsnprintf(hint, sizeof hint, format, values);
  va_end(values);
  throw_error(kind, here, hint);
}

/* Checks the range of an optional argument, and tells whether it was given. */
static bool within(int64_t value, int64_t lowest, int64_t highest, const char *what) {
  if (value != OMITTED && (value < lowest || value > highest)) {
    fail(E_ILLEGAL_CALL, "%s must be from %" PRId64 " to %" PRId64, what, lowest, highest);
  }
  return value != OMITTED;
}

static int64_t memory_used;

static void check_room(double bytes) {
  if (memory_used + bytes > MEMORY_LIMIT) {
    fail(E_MEMORY_LIMIT, "%s", MEMORY_HINT);
  }
}

static void *allocated(void *memory) {
  if (!memory) {
    fail(E_MEMORY_LIMIT, "the system has no more memory");
  }
  return memory;
}

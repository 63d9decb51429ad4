typedef struct {
  Printer out;
  Scanner in;
  char mode;   /* I, O, A, R or B, for input, output, append, random or binary */
  char access; /* R or W if it may only be read or written, or else 0 */
  char *name;
  int fd; /* -1 for the screen */
  Text record;
  int64_t cursor, current; /* how far PRINT # or INPUT # has got in the record, and which record it is */
  bool jumped;             /* SEEK has gone elsewhere than the start, so the line is not known */
  bool ran_out;            /* the last GET went past the end */
  bool undecided;          /* it is a random file, unless it is first used as a text file */
} File;

#define MOST_FILES 255

static File *open_files[MOST_FILES + 1];

static void check_file_number(int64_t number) {
  if (number < 1 || number > MOST_FILES) {
    fail(E_BAD_FILE_NUMBER, "a file number is from 1 to 255");
  }
}

/* Returns an open file, which must be in one of the modes listed. An empty list allows any. */
static File *file_in(int64_t number, const char *modes) {
  check_file_number(number);
  File *f = open_files[number];
  if (!f) {
    fail(E_BAD_FILE_NUMBER, "file #%d is not open", (int)number);
  }
  if (f->undecided && *modes != 'R' && *modes) {
    if (*modes == 'O' && f->access == 'R') {
      fail(E_FILE_ACCESS, "the file's ACCESS does not allow this");
    }
    if (*modes == 'O' && ftruncate(f->fd, 0)) {
      file_error(errno, f->name);
    }
    f->mode = *modes;
    f->in.marked = *modes == 'I';
    f->out.raw = f->out.eager = f->in.binary = false;
  }
  f->undecided = f->undecided && !*modes;
  if (*modes && !strchr(modes, f->mode)) {
    fail(E_BAD_FILE_MODE, "the mode of file #%d does not allow this", (int)number);
  }
  return f;
}

static Printer *file_printer(int64_t number) {
  File *f = file_in(number, "OARB");
  return f->fd < 0 ? &screen : &f->out;
}

static void forbid_access(const File *f, char forbidden) {
  if (f->access == forbidden) {
    fail(E_FILE_ACCESS, "the file's ACCESS does not allow this");
  }
}

static FINAL void overflow_record(const File *f) {
  fail(E_FIELD_OVERFLOW, "a record of this file holds %d bytes", (int)f->record.length);
}

static size_t read_file(File *f, char *into, size_t room) {
  forbid_access(f, 'W');
  ssize_t count = read(f->fd, into, room);
  if (count < 0) {
    file_error(errno, f->name);
  }
  return count;
}

static size_t receive_file(Scanner *s, char *into, size_t room) {
  /* The scanner is a member of its file. */
  File *f = (File *)((char *)s - offsetof(File, in));
  size_t count = 0;
  if (f->mode != 'R') {
    return read_file(f, into, room);
  }
  while (count < room && f->cursor < f->record.length) {
    into[count++] = to_byte(f->record.at[f->cursor++]);
  }
  return count;
}

/* The offset of the next byte to be read or written. */
static int64_t file_position(File *f) {
  if (f->in.after_cr) {
    peek(&f->in);
  }
  return larger(lseek(f->fd, 0, SEEK_CUR), 0) - (int64_t)(f->in.end - f->in.at) + (int64_t)f->out.count;
}

static void move_file(File *f, int64_t offset) {
  flush(&f->out);
  if (lseek(f->fd, offset, SEEK_SET) < 0) {
    file_error(errno, f->name);
  }
  f->in.at = f->in.end = 0;
  f->in.wide = 0;
  f->in.after_cr = false;
  f->in.marked = offset == 0 && f->mode == 'I';
  f->jumped = offset != 0;
  f->in.line_ends = 0;
  f->in.took_cr = false;
}

static void write_file(File *f, const char *data, size_t count) {
  forbid_access(f, 'R');
  if (f->in.at < f->in.end && f->mode == 'B') {
    move_file(f, file_position(f));
  }
  int error = write_all(f->fd, data, count);
  if (error) {
    file_error(error, f->name);
  }
}

static void deliver_file(Printer *p, const char *data, size_t count) {
  File *f = (File *)p; /* the printer is its file's first member */
  if (f->mode != 'R') {
    write_file(f, data, count);
  } else {
    f->cursor -= f->in.end - f->in.at;
    f->in.at = f->in.end;
  }
  for (size_t i = 0; f->mode == 'R' && i < count; i++) {
    if (f->cursor == f->record.length) {
      overflow_record(f);
    }
    f->record.store->chars[f->cursor++] = (unsigned char)data[i];
  }
}

/* The name of the last file that could not be closed. */
static char *unclosed_name;

static int close_file(int number) {
  File *f = open_files[number];
  int error = 0;
  if (!f) {
    return 0;
  }
  open_files[number] = NULL;
  if (f->fd >= 0) {
    error = write_all(f->fd, f->out.pending, f->out.count);
    if (close(f->fd) && !error) {
      error = errno;
    }
  }
  if (f->record.store) {
    f->record.store->is_record = false;
  }
#if FIELDS_END
  if (f->record.store) {
    wmemset(f->record.store->chars, CLOSED_FIELD, f->record.length);
  }
#endif
  free(error ? unclosed_name : f->name);
  if (error) {
    unclosed_name = f->name;
  }
  release(f->record);
  free(f);
  return error;
}

static void rt_close(int64_t number) {
  int error = number >= 1 && number <= MOST_FILES ? close_file((int)number) : 0;
  if (error) {
    file_error(error, unclosed_name);
  }
}

static void rt_close_all(void) {
  int error = 0;
  for (int number = MOST_FILES; number >= 1; number--) {
    int own = close_file(number);
    if (own) {
      error = own;
    }
  }
  if (error) {
    file_error(error, unclosed_name);
  }
}

static void flush_files(void) {
  for (int number = 1; number <= MOST_FILES; number++) {
    File *f = open_files[number];
    if (f && f->fd >= 0) {
      write_all(f->fd, f->out.pending, f->out.count);
    }
  }
}

static bool is_screen(const char *name) {
  static const char *const missing[] = {"LPT1:", "LPT2:", "LPT3:", "COM1:", "COM2:"};
  for (int i = 0; i < 5; i++) {
    if (!strncasecmp(name, missing[i], 5)) {
      fail(E_UNSUPPORTED, "the device %s is not available", missing[i]);
    }
  }
  return !strncasecmp(name, "SCRN:", 5) || !strncasecmp(name, "CONS:", 5);
}

static void refuse_if_open(const char *path, const char *modes) {
  struct stat wanted, other;
  if (stat(path, &wanted) || !S_ISREG(wanted.st_mode)) {
    return;
  }
  for (int number = 1; number <= MOST_FILES; number++) {
    File *f = open_files[number];
    if (!f || !strchr(modes, f->mode) || fstat(f->fd, &other)) {
      continue;
    }
    bool is_same_file = other.st_dev == wanted.st_dev && other.st_ino == wanted.st_ino;
    if (is_same_file) {
      fail(E_FILE_ALREADY_OPEN, "%s is open; CLOSE it first", printable(f->name));
    }
  }
}

static int open_handle(Text name, char mode, char access) {
  struct stat status;
  bool writes = mode == 'O' || mode == 'A';
  int flags = O_RDONLY;
  if (mode != 'I' && access != 'R') {
    flags = O_CREAT | (writes ? O_WRONLY : O_RDWR);
    if (mode == 'O') {
      flags |= O_TRUNC;
    }
  }
  const char *path = flags == O_RDONLY ? find_readable(&place_named, name) : find_place(&place_named, name);
  refuse_if_open(path, writes ? "IOARB" : "OA");
  int fd = open(path, flags, 0666);
  /* If a file cannot be created, what is missing is its folder. */
  if (fd < 0 && (flags & O_CREAT)) {
    path_error(errno, place_named.name.at);
  }
  if (fd < 0) {
    file_error(errno, place_named.name.at);
  }
  if (!fstat(fd, &status) && S_ISDIR(status.st_mode)) {
    close(fd);
    file_error(EISDIR, place_named.name.at);
  }
  if (mode == 'A') {
    lseek(fd, 0, SEEK_END);
  }
  return fd;
}

static size_t receive_typed(Scanner *s, char *into, size_t room) {
  flush(&screen);
  int byte = peek(&keyboard);
  if (byte == NO_BYTE) {
    return 0;
  }
  keyboard.at++;
  keyboard.after_cr = byte == '\r';
  *into = byte == '\n' ? '\r' : (char)byte;
  return 1;
}

static void rt_open(Text letter, int64_t number, Text name, int64_t length, Text allowed) {
  char mode = letter.length ? (char)(letter.at[0] & ~0x20) : 0;
  char access = allowed.length == 1 ? (char)allowed.at[0] : 0;
  bool undecided = mode == 'U';
  if (undecided) {
    mode = 'R';
  }
  if (!is_one_of(mode, "IOARB")) {
    fail(E_BAD_FILE_MODE, "the modes are \"I\", \"O\", \"A\", \"R\" and \"B\"");
  }
  check_file_number(number);
  if (open_files[number]) {
    fail(E_FILE_ALREADY_OPEN, "file #%d is in use; CLOSE it first", (int)number);
  }
  if (!within(length, 1, 32767, "the record length")) {
    length = 128;
  }
  bool writes = mode == 'O' || mode == 'A';
  if ((access == 'R' && writes) || (access == 'W' && mode == 'I')) {
    fail(E_FILE_ACCESS, "ACCESS does not allow this mode");
  }
  bool is_keyboard = !strcasecmp(spell_out(&place_named.name, name), "KYBD:");
  if (is_keyboard && writes) {
    fail(E_BAD_FILE_MODE, "the keyboard can only be read");
  }
  int fd = is_keyboard || is_screen(place_named.name.at) ? -1 : open_handle(name, mode, access);
  File *f = allocated(calloc(1, sizeof *f));
  f->mode = fd < 0 ? 'O' : mode;
  f->undecided = undecided && fd >= 0;
  f->access = access;
  f->fd = fd;
  f->name = allocated(strdup(place_named.name.at));
  f->out.deliver = deliver_file;
  f->in.receive = receive_file;
  f->in.marked = mode == 'I';
  f->out.raw = f->out.eager = f->in.binary = mode == 'R' || mode == 'B';
  if (is_keyboard) {
    f->mode = 'I';
    f->in = (Scanner){.receive = receive_typed};
  }
  if (f->mode == 'R') {
    f->record = repeated(0, length);
    f->record.store->is_record = true;
  }
  open_files[number] = f;
  close_files = rt_close_all;
  abandon_files = flush_files;
}

static int64_t rt_free_file(void) {
  int number = 1;
  while (number <= MOST_FILES && open_files[number]) {
    number++;
  }
  return number;
}

static void rt_file_width(int64_t number, int64_t columns) {
  Printer *p = file_in(number, "")->fd < 0 ? &screen : &open_files[number]->out;
  if (within(columns, 0, 255, "the width")) {
    p->width = columns;
  }
}

static void rt_device_width(Text name, int64_t columns) {
  if (!strcasecmp(spell_out(&place_named.name, name), "SCRN:")) {
    rt_width(columns, OMITTED);
  }
}

static void rt_lock(int64_t number) { file_in(number, ""); }

static void rt_rename(Text from, Text to) {
  static Place target;
  char *source = find_place(&place_named, from);
  find_place(&target, to);
  if (stat(source, &place_named.status)) {
    file_error(errno, place_named.name.at);
  }
  if (target.exists && !takes_new_case(&place_named, &target)) {
    file_error(EEXIST, target.name.at);
  }
  refuse_if_open(source, "IOARB");
  if (rename(source, target.path.at)) {
    file_error(errno, target.name.at);
  }
}

static void rt_kill(Text pattern) {
  bool found = false;
  find_path(&place_named, pattern, true);
  if (place_named.exists && S_ISDIR(place_named.status.st_mode)) {
    file_error(EISDIR, place_named.name.at);
  }
  match_files(pattern);
  for (size_t i = 0; i < matched_files.count; i++) {
    const char *path = matched_files.paths[i];
    if (path[strlen(path) - 1] == '/') {
      continue;
    }
    found = true;
    refuse_if_open(path, "IOARB");
    if (unlink(path)) {
      file_error(errno, path + matched_files.base);
    }
  }
  if (!found) {
    file_error(ENOENT, place_named.name.at);
  }
}

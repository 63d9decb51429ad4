static bool input_ended;

static size_t receive_input(Scanner *s, char *into, size_t room) {
  ssize_t count = 0;
  while (!input_ended) {
    count = read(0, into, room);
    if (count >= 0 || errno != EINTR) {
      break;
    }
  }
  input_ended = count <= 0;
  return input_ended ? 0 : count;
}

static Scanner keyboard = {.receive = receive_input, .marked = true};

/* Tells whether a person is typing, and can see it. */
static bool typed(void) { return screen.eager && isatty(0); }

static FINAL void end_of_input(void) { fail(E_END_OF_INPUT, "the input ended while the program was waiting for more"); }

/* The caller borrows the line. */
static const Text *next_line(bool same_line) {
  static Text line;
  flush(&screen);
  if (restore_keyboard) {
    restore_keyboard();
  }
  if (!scan_line(&keyboard)) {
    return NULL;
  }
  assign(&line, decode_line(&scanned));
  screen.after_number = false;
  if (typed() || !echo) {
    start_line(&screen);
  } else {
    rt_print_text(&screen, line);
    if (!same_line) {
      rt_print_newline(&screen);
    }
  }
  return &line;
}

static Text prompted_line(Text prompt, bool same_line) {
  rt_print_text(&screen, prompt);
  const Text *line = next_line(same_line);
  if (!line) {
    end_of_input();
  }
  return *line;
}

static Text rt_ask_line(Text prompt, int64_t same_line) { return retain(prompted_line(prompt, same_line)); }

static struct termios own_mode;

static void give_keys_back(void) {
  tcsetattr(0, TCSANOW, &own_mode);
  restore_keyboard = NULL;
}

static struct termios key_mode;

/* Ctrl-Z gives the shell its own mode, colours and cursor. */
static void on_suspend(int number) {
  if (restore_keyboard) {
    tcsetattr(0, TCSANOW, &own_mode);
  }
  write_all(1, "\033[0m\033[?25h", 10);
  raise(SIGSTOP);
  if (restore_keyboard) {
    tcsetattr(0, TCSANOW, &key_mode);
  }
}

/* Makes every key come at once and unseen, until a line is next asked for. */
static void take_keys(void) {
  if (restore_keyboard || !typed() || tcgetattr(0, &own_mode)) {
    return;
  }
  key_mode = own_mode;
  key_mode.c_lflag &= ~(ECHO | ICANON);
  key_mode.c_cc[VMIN] = 1;
  key_mode.c_cc[VTIME] = 0;
  if (signal(SIGTSTP, SIG_IGN) != SIG_IGN) {
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = on_suspend}, NULL);
  }
  restore_keyboard = give_keys_back;
  tcsetattr(0, TCSANOW, &key_mode);
}

static bool key_waiting(int milliseconds) {
  struct pollfd input = {0, POLLIN, 0};
  /* The line feed of a CR LF is no key of its own. */
  bool at_line_feed = keyboard.at < keyboard.end && keyboard.window[keyboard.at] == '\n';
  if (keyboard.after_cr && at_line_feed) {
    keyboard.at++;
    keyboard.after_cr = false;
  }
  return keyboard.at < keyboard.end || input_ended || poll(&input, 1, milliseconds) > 0;
}

/* Reads what follows Esc, and returns the key's IBM PC scan code, or 0. */
static int scan_code(void) {
  static const struct {
    char sequence[4];
    int code;
  } known[] = {{"A", 72},   {"B", 80},   {"C", 77},   {"D", 75},   {"H", 71},    {"F", 79},   {"1~", 71},
               {"7~", 71},  {"4~", 79},  {"8~", 79},  {"2~", 82},  {"3~", 83},   {"5~", 73},  {"6~", 81},
               {"Z", 15},   {"P", 59},   {"Q", 60},   {"R", 61},   {"S", 62},    {"15~", 63}, {"17~", 64},
               {"18~", 65}, {"19~", 66}, {"20~", 67}, {"21~", 68}, {"23~", 133}, {"24~", 134}};
  char sequence[8] = "";
  if (!key_waiting(40) || !is_one_of(peek(&keyboard), "[O")) {
    return 0;
  }
  keyboard.at++;
  for (int i = 0; i < 7 && key_waiting(40); i++) {
    sequence[i] = (char)scan_char(&keyboard);
    if (sequence[i] >= '@') {
      break; /* a letter or a tilde ends it */
    }
  }
  for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
    if (!strcmp(sequence, known[i].sequence)) {
      return known[i].code;
    }
  }
  return 0;
}

/* Waits for a key, and returns no text at the end of the input. */
static Text read_key(void) {
  long key = scan_char(&keyboard);
  int code = restore_keyboard && key == 27 ? scan_code() : 0;
  keyboard.after_cr = key == '\r';
  if (code) {
    return from_bytes((char[]){0, (char)code}, 2);
  }
  if (key == NO_BYTE) {
    return EMPTY;
  }
  /* Give Enter and Backspace the codes that they have on a PC. */
  if (key == '\n') {
    return one_char('\r');
  }
  if (key == 127 && restore_keyboard) {
    return one_char('\b');
  }
  return one_char(key);
}

static Text rt_poll_key(void) {
  static long idle;
  static bool waited;
  if (idle == 0) {
    flush(&screen);
    take_keys();
  }
  /* A pipe gets a moment to deliver what was sent along with the program's start. */
  waited = !key_waiting(waited || restore_keyboard ? 0 : 50);
  if (waited) {
    return EMPTY;
  }
  Text key = read_key();
  /* A program that keeps asking after the input has ended would otherwise never stop. */
  if (key.length == 0 && ++idle > 10000000) {
    end_of_input();
  }
  return key;
}

/* Returns a count of characters, or raises an error if it is negative. */
static int64_t counted(int64_t count) {
  if (count < 0) {
    fail(E_ILLEGAL_CALL, "a length cannot be negative");
  }
  return count;
}

static Text rt_read_keys(int64_t count) {
  static Text keys;
  assign(&keys, repeated(0, counted(count)));
  flush(&screen);
  take_keys();
  for (int64_t i = 0; i < count; i++) {
    Text key = read_key();
    if (key.length == 0) {
      end_of_input();
    }
    keys.store->chars[i] = key.at[0];
    release(key);
  }
  return retain(keys);
}

static void rt_sleep(double seconds) {
  int milliseconds = seconds > 0 ? (int)ceil(fmin(seconds, 2e6) * 1000) : -1;
  flush(&screen);
  take_keys();
  if (typed() && key_waiting(milliseconds)) {
    release(read_key());
  } else if (!typed() && seconds > 0) {
    poll(NULL, 0, milliseconds);
  }
}

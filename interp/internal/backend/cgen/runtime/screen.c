enum { COLOURED, CURSOR_HIDDEN, SCROLLING };

static int64_t lowest_row;

/* Sends an escape sequence, if the screen is a terminal. */
static void escape(const char *format, int64_t first, int64_t second) {
  if (!screen.eager) {
    return;
  }
  screen.count += sprintf(screen.pending + screen.count, format, (int)first, (int)second);
  flush(&screen);
}

static int64_t rt_cursor_row(void) { return smaller(screen.lines + 1, larger(24, lowest_row)); }
static int64_t rt_cursor_column(double unused) { return screen.column + 1; }

static void rt_clear_screen(int64_t unused) {
  escape("\033[2J\033[H", 0, 0);
  screen.column = screen.lines = lowest_row = 0;
  screen.after_number = false;
}

static void rt_locate(int64_t row, int64_t column, int64_t visible, int64_t top, int64_t bottom) {
  bool has_row = within(row, 1, 255, "the row");
  bool has_column = within(column, 1, 255, "the column");
  if (has_row) {
    screen.lines = row - 1;
    lowest_row = row;
    escape("\033[%dd", row, 0);
  }
  if (has_column) {
    screen.column = column - 1;
    screen.after_blank = true;
    screen.after_number = false;
    escape("\033[%dG", column, 0);
  }
  if (visible == OMITTED) {
    return;
  }
  screen_changes[CURSOR_HIDDEN] = visible ? NULL : "\033[?25h";
  escape(visible ? "\033[?25h" : "\033[?25l", 0, 0);
}

static void rt_colour(int64_t fore, int64_t back, int64_t border) {
  /* The terminal's number for each of the PC's colours. */
  static const int colours[8] = {0, 4, 2, 6, 1, 5, 3, 7};
  bool has_fore = within(fore, 0, 31, "the foreground");
  bool has_back = within(back, 0, 15, "the background");
  if (has_fore) {
    int blink = fore & 16 ? 5 : 25;
    int first_colour = fore & 8 ? 90 : 30; /* bright or plain */
    escape("\033[%d;%dm", blink, first_colour + colours[fore % 8]);
  }
  if (has_back) {
    escape("\033[%dm", 40 + colours[back % 8], 0);
  }
  screen_changes[COLOURED] = "\033[0m";
}

static void rt_scroll(int64_t top, int64_t bottom) {
  const char *whole_screen = "\033[s\033[r\033[u";
  screen_changes[SCROLLING] = within(top, 1, 255, "the top row") ? whole_screen : NULL;
  if (top == OMITTED) {
    escape(whole_screen, 0, 0);
    return;
  }
  within(bottom, top, 255, "the bottom row");
  escape("\033[%d;%dr", top, bottom);
  rt_locate(top, 1, OMITTED, OMITTED, OMITTED);
}

static void rt_beep(void) { escape("\a", 0, 0); }

static void rt_width(int64_t columns, int64_t rows) {
  if (columns >= 20 && columns <= 255) {
    screen.width = columns;
  }
}

static void rt_screen_mode(int64_t mode, int64_t burst, int64_t active, int64_t visible) {
  if (mode != 0 && mode != OMITTED) {
    fail(E_UNSUPPORTED, "this SCREEN mode needs graphics, which a program translated to C does not have");
  }
}

/* An open GOSUB, or a loop whose NEXT finds its FOR during the run. */
typedef struct {
  int point, counter; /* a GOSUB's counter is 0 */
  double limit, step;
} Entry;

static Entry *stack;
static size_t stack_height;
/* The entries below this belong to the callers of the procedure that is running. */
static size_t stack_base;
static size_t stack_room;

static RARE void deepen_stack(int site) {
  size_t room = smaller(2 * stack_room + 64, MAX_DEPTH);
  here = site;
  if (room == stack_room) {
    fail(E_OUT_OF_MEMORY, "%s", DEPTH_HINT);
  }
  stack = allocated(realloc(stack, room * sizeof(Entry)));
  stack_room = room;
}

static inline void push_gosub(int point, int site) {
  if (stack_height == stack_room) {
    deepen_stack(site);
  }
  stack[stack_height].point = point;
  stack[stack_height].counter = 0;
  stack_height++;
}

/* Returns 0 if no GOSUB is open. */
static inline int pop_gosub(void) {
  for (size_t i = stack_height; i > stack_base; i--) {
    if (!stack[i - 1].counter) {
      stack_height = i - 1; /* which also closes the loops opened since */
      return stack[i - 1].point;
    }
  }
  return 0;
}

static void push_loop(Entry loop, int site) {
  if (stack_height == stack_room) {
    deepen_stack(site);
  }
  stack[stack_height++] = loop;
}

/* Returns the height of the loop over a counter, or over any if that is 0, among those opened since the last GOSUB. */
static inline size_t find_loop(int counter) {
  for (size_t i = stack_height; i > stack_base && stack[i - 1].counter; i--) {
    if (!counter || stack[i - 1].counter == counter) {
      return i;
    }
  }
  return 0;
}

static void drop_loop(int counter) {
  size_t found = find_loop(counter);
  if (!found) {
    return;
  }
  memmove(&stack[found - 1], &stack[found], (stack_height - found) * sizeof(Entry));
  stack_height--;
}

/* Where to go when the loop that is being stepped ends. */
static int after_next;

static inline int next_turn(int counter, int after, int site) {
  size_t found = find_loop(counter);
  if (!found) {
    fail_at(site, E_NEXT_WITHOUT_FOR, "no FOR is waiting for this NEXT");
  }
  here = site;
  after_next = after;
  stack_height = found;
  return stack[found - 1].point;
}

#define LOOP (stack[stack_height - 1])

/* An error within a DEF FN is reported at this site, that of its call. */
static int called_at;

/* A call whose frame is below this address is too deep for the C stack. */
static uintptr_t lowest_frame;

static void enlarge_c_stack(void) {
  struct rlimit limit = {0};
  rlim_t wanted = (rlim_t)1 << 30;
  getrlimit(RLIMIT_STACK, &limit);
#ifdef __linux__
  limit.rlim_cur = limit.rlim_max < wanted ? limit.rlim_max : wanted;
  if (setrlimit(RLIMIT_STACK, &limit)) {
    getrlimit(RLIMIT_STACK, &limit);
  }
#endif
  /* Use three quarters of it, and leave the rest for the runtime and for reporting the error. */
  lowest_frame = STACK_POINTER(limit) - (limit.rlim_cur < wanted ? limit.rlim_cur : wanted) / 4 * 3;
}

/* Libraries are placed for the limit that the process started with, and so may lie in the way of the larger stack. */
static RARE void avoid_libraries(uintptr_t frame) {
  FILE *maps = fopen("/proc/self/maps", "r");
  const uintptr_t margin = 8 << 20;
  for (uintptr_t from, to; maps && fscanf(maps, "%" SCNxPTR "-%" SCNxPTR "%*[^\n]", &from, &to) == 2;) {
    if (to < frame && to + margin > lowest_frame) {
      lowest_frame = to + margin;
    }
  }
  if (maps) {
    fclose(maps);
  }
}

static RARE void check_depth(int depth, int site) {
  static bool looked;
  if (!looked) {
    looked = true;
    avoid_libraries(STACK_POINTER(depth));
  }
  if (depth + stack_height >= MAX_DEPTH) {
    fail_at(site, E_OUT_OF_MEMORY, DEPTH_HINT);
  }
  if (STACK_POINTER(depth) < lowest_frame) {
    fail_at(site, E_MEMORY_LIMIT, "the limit is the system's stack for the variables of open calls");
  }
}

/* Returns the depth of a new call. Shallow calls skip the check, and so cost almost nothing. */
static inline int deeper(int depth, int site) {
  if (depth > 200) {
    check_depth(depth, site);
  }
  return depth + 1;
}

static void (*main_program)(void *, int);

typedef enum { AS_MAIN, AS_PROCEDURE, AS_TRANSPARENT } Role;

/* An error comes back to here, and its handler runs on top of the procedure until RESUME returns.
   The result is true if the procedure must be abandoned, and the error or the RESUME passed to its caller. */
static bool guard(void (*body)(void *, int), void *frame, Role role) {
  jmp_buf jump;
  jmp_buf *outer = trap.innermost;
  size_t outer_base = stack_base;
  size_t own_base = stack_height;
  stack_base = own_base;
  volatile int point = 0;
  volatile bool abandoned = false;
  trap.innermost = &jump;
  if (setjmp(jump)) {
    /* Unless a RESUME says otherwise, go on with the statement after the one that failed. */
    if (!trap.leaving) {
      trap.point = trap.statement + 1;
    }
    if (role != AS_TRANSPARENT && !trap.leaving && !trap.skip) {
      trap.active = true;
      trap.height = stack_height;
      stack_base = role == AS_MAIN ? 0 : stack_height;
      main_program(NULL, trap.handler);
      stack_base = own_base;
    }
    if (role == AS_MAIN) {
      trap.leaving = false;
    }
    point = trap.point;
    abandoned = role == AS_TRANSPARENT || trap.leaving;
  }
  if (!abandoned) {
    body(frame, point);
  }
  trap.innermost = outer;
  stack_height = own_base;
  stack_base = outer_base;
  return abandoned;
}

static void on_error(int handler, bool skip) {
  trap.handler = handler;
  trap.skip = skip;
  if (trap.active && !handler && !skip) {
    throw_error(trap.kind, trap.site, trap.why);
  }
}

static void resume(int point, bool leaving, int site) {
  if (!trap.active) {
    fail_at(site, E_RESUME_WITHOUT_ERROR, "no error is being handled; an END may be missing before this handler");
  }
  trap.active = false;
  trap.point = point;
  trap.leaving = leaving;
  error_code = 0;
  stack_height = smaller(stack_height, trap.height);
}

static void (*close_files)(void);

static FINAL void end_program(int site) {
  here = site;
  if (close_files) {
    close_files();
  }
  finish();
}

static bool tracing;

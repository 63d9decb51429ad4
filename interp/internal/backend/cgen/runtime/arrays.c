typedef struct {
  int64_t low, high;
} Range;

/* An array that is used before it is made gets the bounds in shape. If the rank is 0, the first serves every dimension.
 */
typedef struct {
  int size; /* of an element */
  bool holds_text;
  int rank;
  const Range *shape;
  int missing;     /* the error, if there is no shape */
  const char *why; /* and its hint */
} Rule;

/* The counts are zero unless the array exists and has that many dimensions, so one test covers all three. */
typedef struct {
  const Rule *rule;
  char *data;
  int64_t low, count, row_low, rows, column_low, columns, length;
  int rank;
  Range *bounds;
} Array;

static int subscript_error(int64_t n) { return NEGATIVE_IS_ILLEGAL && n < 0 ? E_ILLEGAL_CALL : E_SUBSCRIPT; }

/* A stride of 0 repeats one range. */
static void create_array(Array *a, int rank, const Range *bounds, int stride) {
  /* Count in floating point, since absurd bounds would overflow an integer. */
  double length = 1;
  for (int i = 0; i < rank; i++) {
    Range r = bounds[i * stride];
    if (r.low > r.high) {
      fail(subscript_error(r.high), "an array cannot run from %" PRId64 " to %" PRId64, r.low, r.high);
    }
    length *= (double)((uint64_t)r.high - (uint64_t)r.low) + 1;
  }
  check_room(length * a->rule->size);
  a->length = (int64_t)length;
  a->rank = rank;
  a->data = allocated(calloc(a->length, a->rule->size));
  a->bounds = allocated(malloc(rank * sizeof(Range)));
  memory_used += a->length * a->rule->size;
  for (int i = 0; i < rank; i++) {
    a->bounds[i] = bounds[i * stride];
  }
  if (rank == 1) {
    a->low = bounds->low;
    a->count = a->length;
  }
  if (rank == 2) {
    a->row_low = bounds->low;
    a->rows = bounds->high - bounds->low + 1;
    a->column_low = a->bounds[1].low;
    a->columns = a->length / a->rows;
  }
}

static void dimension(Array *a, int rank, const Range *bounds, int site) {
  here = site;
  if (a->rank) {
    fail(E_DUPLICATE, "this array exists already; ERASE it first");
  }
  create_array(a, rank, bounds, 1);
}

static void erase(Array *a) {
  for (int64_t i = 0; a->rule->holds_text && i < a->length; i++) {
    release(((Text *)a->data)[i]);
  }
  memory_used -= a->length * a->rule->size;
  free(a->data);
  free(a->bounds);
  *a = (Array){.rule = a->rule};
}

/* Keeps any elements whose subscripts are within the new bounds. */
static void resize(Array *a, int rank, const Range *bounds, int site) {
  Array fresh = {.rule = a->rule};
  size_t size = a->rule->size;
  here = site;
  if (a->rank && a->rank != rank) {
    fail(E_SUBSCRIPT, "the number of dimensions in this array is %d", a->rank);
  }
  create_array(&fresh, rank, bounds, 1);
  for (int64_t from = 0; from < a->length; from++) {
    int64_t to = 0;
    int64_t stride = 1;
    int64_t rest = from;
    int64_t i = rank - 1;
    for (; i >= 0; i--) {
      int64_t count = a->bounds[i].high - a->bounds[i].low + 1;
      int64_t subscript = a->bounds[i].low + rest % count;
      if (subscript < bounds[i].low || subscript > bounds[i].high) {
        break;
      }
      to += (subscript - bounds[i].low) * stride;
      stride *= bounds[i].high - bounds[i].low + 1;
      rest /= count;
    }
    /* The element fits. Clear the old one, so that erase does not release a string that has moved. */
    if (i < 0) {
      memcpy(fresh.data + to * size, a->data + from * size, size);
      memset(a->data + from * size, 0, size);
    }
  }
  erase(a);
  *a = fresh;
}

static void ensure_array(Array *a, int rank) {
  const Rule *rule = a->rule;
  if (a->rank) {
    return;
  }
  if (!rule->shape) {
    fail(rule->missing, "%s", rule->why);
  }
  create_array(a, rule->rank ? rule->rank : rank, rule->shape, rule->rank > 0);
}

static FINAL void wrong_rank(const Array *a) {
  fail(E_SUBSCRIPT, "the number of dimensions in this array is %d", a->rank);
}

static Range bounds_of(Array *a, int64_t which, int site) {
  here = site;
  ensure_array(a, 1);
  if (which < 1 || which > a->rank) {
    wrong_rank(a);
  }
  return a->bounds[which - 1];
}

/* Finds an element of any rank, making the array or raising an error if need be. */
static void *element(Array *a, int rank, const int64_t *subscripts, int site) {
  int64_t place = 0;
  here = site;
  if (a->rank != rank) {
    ensure_array(a, rank);
    if (a->rank != rank) {
      wrong_rank(a);
    }
  }
  for (int i = 0; i < rank; i++) {
    Range r = a->bounds[i];
    int64_t n = subscripts[i];
    if (n < r.low || n > r.high) {
      fail(subscript_error(n), "the subscript is %" PRId64 ", and must be from %" PRId64 " to %" PRId64, n, r.low,
           r.high);
    }
    place = place * (r.high - r.low + 1) + (n - r.low);
  }
  return a->data + place * a->rule->size;
}

static RARE void *rare_element(Array *a, int rank, int64_t i, int64_t j, int site) {
  return element(a, rank, (int64_t[]){i, j}, site);
}

static inline void *item_at(Array *a, size_t size, int64_t i, int site) {
  /* A subscript that is too low wraps round to a huge number, so one comparison tests both bounds. */
  uint64_t place = (uint64_t)i - (uint64_t)a->low;
  return place < (uint64_t)a->count ? a->data + place * size : rare_element(a, 1, i, 0, site);
}

static inline void *cell_at(Array *a, size_t size, int64_t i, int64_t j, int site) {
  uint64_t row = (uint64_t)i - (uint64_t)a->row_low;
  uint64_t column = (uint64_t)j - (uint64_t)a->column_low;
  if (row < (uint64_t)a->rows && column < (uint64_t)a->columns) {
    return a->data + (row * a->columns + column) * size;
  }
  return rare_element(a, 2, i, j, site);
}

#define ITEM(type, a, i, site) (*(type *)item_at(a, sizeof(type), i, site))
#define CELL(type, a, i, j, site) (*(type *)cell_at(a, sizeof(type), i, j, site))

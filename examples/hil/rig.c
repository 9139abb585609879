/*
 * A fixed-step 1 ms loop: a string of unequal cells, noisy sensors, and a BMS under test.
 * The loop allocates nothing and writes no file; its records are saved when it has ended.
 */
#define _POSIX_C_SOURCE 200809L

#include <errno.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "bms.h"
#include "cell.h"

static const char USAGE[] =
    "usage: rig [--cells 2..400] [--weak CELL] [--seconds 1..60] [--seed N] [--unpaced]\n"
    "Cells are numbered from 1, and --weak 0 gives a healthy string.\n";

enum { STEP_NS = 1000000, SECOND_NS = 1000000000, MAX_SECONDS = 60, RECORD_MS = 50 };
enum { BINS_PER_DECADE = 10, BINS = 8 * BINS_PER_DECADE }; /* from 1 ns to 100 ms */
static const double STEP = 1e-3;

static struct {
  long cells, weak, seconds, seed, paced;
} options = {.cells = 24, .weak = 7, .seconds = 10, .seed = 1, .paced = 1};

static struct {
  long histogram[BINS], overruns, too_slow, flagged_step;
  int64_t total_ns, slowest_ns;
  float trace[MAX_SECONDS * 1000 / RECORD_MS][1 + 2 * MAX_CELLS];
} record;

static void *cells[MAX_CELLS];
static Bms bms;
static uint64_t random_state;

/* Uniform from -1 to 1. */
static double spread(void) {
  random_state = random_state * 6364136223846793005u + 1442695040888963407u;
  return (double)(random_state >> 11) * 0x1p-52 - 1;
}

static int64_t now_ns(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (int64_t)now.tv_sec * SECOND_NS + now.tv_nsec;
}

static void sleep_until(int64_t ns) {
  struct timespec when = {.tv_sec = ns / SECOND_NS, .tv_nsec = ns % SECOND_NS};
  while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &when, NULL) == EINTR) {
  }
}

static int read_options(int count, char **words) {
  for (int i = 1; i < count; i++) {
    long *option = !strcmp(words[i], "--cells")     ? &options.cells
                   : !strcmp(words[i], "--weak")    ? &options.weak
                   : !strcmp(words[i], "--seconds") ? &options.seconds
                   : !strcmp(words[i], "--seed")    ? &options.seed
                                                    : NULL;
    char *end = NULL;
    if (!strcmp(words[i], "--unpaced")) {
      options.paced = 0;
    } else if (option == NULL || ++i == count) {
      return 0;
    } else if (*option = strtol(words[i], &end, 10), end == words[i] || *end != '\0') {
      return 0;
    }
  }
  return options.cells >= 2 && options.cells <= MAX_CELLS && options.weak >= 0 &&
         options.weak <= options.cells && options.seconds >= 1 && options.seconds <= MAX_SECONDS;
}

static void build_string(void) {
  for (int i = 0; i < options.cells; i++) {
    CellBuild build = {.sei_thickness = i + 1 == options.weak ? 200e-9 : 5e-9};
    build.soc = 0.6 + 0.02 * spread();
    build.temperature = 298.15 + 1.5 * spread();
    build.area = 0.1027 * (1 + 0.02 * spread());
    build.contact_resistance = 0.0015 + 0.0005 * spread();
    cells[i] = cell_start(build);
  }
}

/* Everything that happens in one millisecond. */
static void tick(long step) {
  static double demand, allowed = 1, sensed[MAX_CELLS];
  if (step % 250 == 0) {
    demand = 2.5 + 7.5 * spread();
  }
  double current = allowed * demand;
  for (int i = 0; i < options.cells; i++) {
    double voltage = cell_step(cells[i], current, (double)step * STEP, STEP);
    sensed[i] = 0.001 * round(1000 * voltage + 2 * spread()); /* 2 mV of noise, 1 mV a count */
  }
  if (step % BMS_PERIOD_MS == 0) {
    allowed = bms_update(&bms, current + 0.05 * spread(), sensed);
    record.flagged_step = bms.weak_cell == NO_CELL ? step + BMS_PERIOD_MS : record.flagged_step;
  }
  if (step % RECORD_MS == 0) {
    float *row = record.trace[step / RECORD_MS];
    row[0] = (float)current;
    for (int i = 0; i < options.cells; i++) {
      row[1 + 2 * i] = (float)sensed[i];
      row[2 + 2 * i] = (float)bms.resistance[i];
    }
  }
}

/* Deadlines are absolute, so after an overrun the loop catches up and loses no step. */
static void loop(long steps) {
  int64_t origin = now_ns();
  for (long step = 0; step < steps; step++) {
    if (options.paced) {
      sleep_until(origin + (int64_t)step * STEP_NS);
    }
    int64_t start = now_ns();
    tick(step);
    int64_t end = now_ns();
    int64_t took = end - start;
    record.histogram[(int)fmin(BINS - 1, BINS_PER_DECADE * log10(fmax(1, (double)took)))]++;
    record.total_ns += took;
    record.slowest_ns = took > record.slowest_ns ? took : record.slowest_ns;
    record.too_slow += took > STEP_NS;
    record.overruns += options.paced ? end > origin + (int64_t)(step + 1) * STEP_NS : took > STEP_NS;
  }
}

static int save_histogram(FILE *file) {
  fputs("from_us,to_us,steps\n", file);
  for (int bin = 0; bin < BINS; bin++) {
    double from = 1e-3 * pow(10, (double)bin / BINS_PER_DECADE);
    fprintf(file, "%g,%g,%ld\n", from, from * pow(10, 1.0 / BINS_PER_DECADE), record.histogram[bin]);
  }
  return fclose(file) == 0;
}

static int save_trace(FILE *file, long steps) {
  fputs("time,current", file);
  for (int i = 1; i <= options.cells; i++) {
    fprintf(file, ",voltage%d,resistance%d", i, i);
  }
  for (long step = 0; step < steps; step += RECORD_MS) {
    fprintf(file, "\n%g", (double)(step + 1) * STEP);
    for (int column = 0; column < 1 + 2 * options.cells; column++) {
      fprintf(file, ",%g", record.trace[step / RECORD_MS][column]);
    }
  }
  fputc('\n', file);
  return fclose(file) == 0;
}

int main(int count, char **words) {
  if (!read_options(count, words)) {
    fputs(USAGE, stderr);
    return 2;
  }
  long steps = options.seconds * 1000;
  random_state = (uint64_t)options.seed;
  memset(&record, 0, sizeof record); /* so that the loop meets no new page */
  build_string();
  bms_start(&bms, (int)options.cells);

  loop(steps);

  for (int i = 0; i < options.cells; i++) {
    cell_free(cells[i]);
  }
  FILE *file;
  if (!(file = fopen("histogram.csv", "w")) || !save_histogram(file) ||
      !(file = fopen("trace.csv", "w")) || !save_trace(file, steps)) {
    perror("rig: cannot write histogram.csv and trace.csv");
    return 3;
  }
  printf("%ld steps of %ld cells: mean %.1f us, slowest %.1f us\n", steps, options.cells,
         1e-3 * (double)record.total_ns / (double)steps, 1e-3 * (double)record.slowest_ns);
  printf("%ld overruns: %ld steps took over 1 ms, and %ld began too late\n", record.overruns,
         record.too_slow, record.overruns - record.too_slow);
  int passed = bms.weak_cell + 1 == options.weak;
  if (bms.weak_cell == NO_CELL) {
    printf("%s: the BMS flagged no cell\n", passed ? "PASS" : "FAIL");
  } else {
    printf("%s: the BMS flagged cell %d at %.2f s\n", passed ? "PASS" : "FAIL", bms.weak_cell + 1,
           (double)record.flagged_step * STEP);
  }
  return !passed;
}

/* Scenarios about the FMU as a guest in a process: threads, signals, loading and memory. */
#define _GNU_SOURCE

#include <dirent.h>
#include <dlfcn.h>
#include <fenv.h>
#include <locale.h>
#include <malloc.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>
#include <xmmintrin.h>

#include "host.h"

enum { THREADS = 8, STEPS = 40 };

typedef struct {
  Fmu *fmu;
  int model, seed;
  Drive drive;
} Worker;

static Worker workers[THREADS];
static pthread_barrier_t barrier;

static void *start_and_churn(void *argument) {
  Worker *worker = argument;
  const Fmu *fmu = worker->fmu;
  pthread_barrier_wait(&barrier);
  worker->drive = start_drive(fmu, worker->model, worker->seed);
  /* Each thread goes on with an instance that another one has made. */
  pthread_barrier_wait(&barrier);
  Drive *drive = &workers[(worker->seed + 1) % THREADS].drive;
  fmi2FMUstate state = NULL;
  for (int round = 0; round < 10; round++) {
    Drive before = *drive;
    OK(fmu->GetFMUstate(drive->c, &state));
    drive_on(drive, 5);
    OK(fmu->SetFMUstate(drive->c, state));
    *drive = before;
    drive_on(drive, STEPS);
    solo_drive(fmu, round % 2 * worker->model, round, 2);
  }
  OK(fmu->FreeFMUstate(drive->c, &state));
  end_drive(drive);
  return NULL;
}

static void threads(Fmu *fmu, char **arguments) {
  pthread_t running[THREADS];
  pthread_barrier_init(&barrier, NULL, THREADS);
  for (int i = 0; i < THREADS; i++) {
    workers[i] = (Worker){.fmu = fmu, .model = atoi(arguments[0]), .seed = i};
    CHECK(pthread_create(&running[i], NULL, start_and_churn, &workers[i]) == 0);
  }
  for (int i = 0; i < THREADS; i++) {
    pthread_join(running[i], NULL);
  }
  for (int i = 0; i < THREADS; i++) {
    CHECK(workers[i].drive.hash == solo_drive(fmu, workers[i].model, i, 10 * STEPS));
  }
}

static int entries_of(const char *folder) {
  int count = 0;
  DIR *listing = opendir(folder);
  while (readdir(listing) != NULL) {
    count++;
  }
  closedir(listing);
  return count;
}

typedef struct {
  void (*handlers[NSIG])(int);
  int blocked[NSIG], threads, files, next_random;
  char locale[200], directory[4096];
  fenv_t arithmetic;
} Surroundings;

static void observe(Surroundings *seen) {
  memset(seen, 0, sizeof *seen);
  sigset_t mask;
  sigprocmask(SIG_BLOCK, NULL, &mask);
  for (int signal = 1; signal < NSIG; signal++) {
    struct sigaction action = {0};
    sigaction(signal, NULL, &action);
    seen->handlers[signal] = action.sa_handler;
    seen->blocked[signal] = sigismember(&mask, signal);
  }
  seen->threads = entries_of("/proc/self/task");
  seen->files = entries_of("/proc/self/fd");
  seen->next_random = rand();
  snprintf(seen->locale, sizeof seen->locale, "%s", setlocale(LC_ALL, NULL));
  CHECK(getcwd(seen->directory, sizeof seen->directory) != NULL);
  fegetenv(&seen->arithmetic);
}

static void undisturbed(Fmu *fmu, char **arguments) {
  (void)arguments;
  static Surroundings before, after;
  unload(fmu);
  srand(7);
  observe(&before);
  srand(7);
  *fmu = load(fmu->path, fmu->guid);
  Drive drive = start_drive(fmu, 0, 0);
  drive_on(&drive, STEPS);
  CHECK(refused(set(fmu, drive.c, CURRENT, NAN), "NaN"));
  observe(&after);
  CHECK(memcmp(&before, &after, sizeof before) == 0);
}

static void strange_arithmetic(Fmu *fmu, char **arguments) {
  int model = atoi(arguments[0]);
  uint64_t usual = solo_drive(fmu, model, 3, STEPS);
  /* Every trap on; each other rounding; flush to zero and subnormal numbers as zero. */
  static const unsigned modes[] = {0x0000, 0x3f80, 0x5f80, 0x7f80, 0x9fc0};
  for (size_t i = 0; i < sizeof modes / sizeof *modes; i++) {
    unload(fmu);
    _mm_setcsr(modes[i]);
    *fmu = load(fmu->path, fmu->guid);
    Drive drive = start_drive(fmu, model, 3);
    drive_on(&drive, STEPS);
    get(fmu, drive.c, SOC);
    CHECK(refused(fmu->DoStep(drive.c, drive.time, __builtin_nans(""), 1), "NaN"));
    OK(fmu->Reset(drive.c));
    CHECK(refused(fmu->SetupExperiment(drive.c, 1, NAN, NAN, 1, NAN), "NaN"));
    OK(fmu->Reset(drive.c));
    initialise(fmu, drive.c);
    OK(set(fmu, drive.c, CURRENT, 5e-324));
    CHECK(refused(set(fmu, drive.c, CURRENT, __builtin_nans("")), "NaN"));
    CHECK(end_drive(&drive) == usual);
    CHECK(_mm_getcsr() == modes[i]);
    _mm_setcsr(0x1f80);
  }
}

static void print_drive(Fmu *fmu, char **arguments) {
  (void)arguments;
  printf("%llx", (unsigned long long)solo_drive(fmu, 0, 1, STEPS));
}

static void decimal_comma(Fmu *fmu, char **arguments) {
  CHECK(setlocale(LC_ALL, "de_DE.ISO-8859-1") != NULL && *localeconv()->decimal_point == ',');
  print_drive(fmu, arguments);
  fmi2Component c = instantiate(fmu);
  CHECK(refused(set(fmu, c, INITIAL_SOC, 1.5), "1.5"));
  OK(fmu->Reset(c));
  OK(set(fmu, c, MIN_VOLTAGE, 4.25));
  OK(fmu->EnterInitializationMode(c));
  CHECK(refused(fmu->ExitInitializationMode(c), "4.25"));
}

static Drive survivor;

static void finish_survivor(void) {
  drive_on(&survivor, 5);
  end_drive(&survivor);
}

static void second_run(Fmu *fmu, char **arguments) {
  uint64_t first = solo_drive(fmu, 0, 1, STEPS);
  CHECK(solo_drive(fmu, 0, 1, STEPS) == first);
  unload(fmu);
  CHECK(dlopen(fmu->path, RTLD_NOW | RTLD_NOLOAD) == NULL);
  *fmu = load(fmu->path, fmu->guid);
  survivor = start_drive(fmu, 0, 1);
  drive_on(&survivor, STEPS);
  CHECK(survivor.hash == first);
  if (strcmp(arguments[0], "free") == 0) {
    end_drive(&survivor);
  } else if (strcmp(arguments[0], "unload") == 0) {
    unload(fmu);
  } else if (strcmp(arguments[0], "reopen") == 0) {
    unload(fmu);
    *fmu = load(fmu->path, fmu->guid);
    drive_on(&survivor, STEPS);
    CHECK(end_drive(&survivor) == solo_drive(fmu, 0, 1, 2 * STEPS));
    unload(fmu);
    CHECK(dlopen(fmu->path, RTLD_NOW | RTLD_NOLOAD) == NULL);
  } else if (strcmp(arguments[0], "atexit") == 0) {
    atexit(finish_survivor);
  }
}

static size_t allocated_bytes(void) {
  struct mallinfo2 info = mallinfo2();
  return info.uordblks + info.hblkhd;
}

static size_t resident_bytes(void) {
  size_t pages = 0;
  FILE *file = fopen("/proc/self/statm", "r");
  CHECK(fscanf(file, "%*d %zu", &pages) == 1);
  fclose(file);
  return pages * (size_t)sysconf(_SC_PAGESIZE);
}

/* The least leak in each of the cycles would be several times this allowance. */
static void repeat_in_flat_memory(Fmu *fmu, int count, void (*cycle)(Fmu *, int)) {
  size_t allocated = 0;
  size_t resident = 0;
  for (int i = 0; i < count; i++) {
    cycle(fmu, i);
    if (i == 99) {
      resident = resident_bytes();
      allocated = allocated_bytes();
    }
  }
  CHECK(allocated_bytes() < allocated + 32 * 1024);
  CHECK(resident_bytes() < resident + 2 * 1024 * 1024);
}

static void load_cycle(Fmu *fmu, int i) {
  Drive drive = start_drive(fmu, 0, i);
  drive_on(&drive, 1);
  fmi2FMUstate forgotten = NULL;
  OK(fmu->GetFMUstate(drive.c, &forgotten));
  end_drive(&drive);
  unload(fmu);
  *fmu = load(fmu->path, fmu->guid);
}

static void many_loads(Fmu *fmu, char **arguments) {
  (void)arguments;
  repeat_in_flat_memory(fmu, 5000, load_cycle);
}

static void reset_cycle(Fmu *fmu, int i) {
  OK(fmu->Reset(survivor.c));
  if (i % 10 == 9) {
    initialise(fmu, survivor.c);
    OK(fmu->DoStep(survivor.c, 0, 1, 1));
  }
}

static void many_resets(Fmu *fmu, char **arguments) {
  (void)arguments;
  survivor = start_drive(fmu, 0, 0);
  repeat_in_flat_memory(fmu, 100000, reset_cycle);
}

static void nothing_shared(Fmu *fmu, char **arguments) {
  enum { COUNT = 100 };
  Fmu other = load(arguments[0], arguments[1]);
  const Fmu *fmus[] = {fmu, &other};
  static Drive drives[2 * COUNT];
  for (int i = 0; i < 2 * COUNT; i++) {
    drives[i] = start_drive(fmus[i % 2], i / 2 % 10 == 0, i / 2);
  }
  for (int i = 0; i < 2 * COUNT * STEPS; i++) {
    drive_on(&drives[i % (2 * COUNT)], 1);
  }
  for (int i = 0; i < 2 * COUNT; i++) {
    CHECK(end_drive(&drives[i]) == solo_drive(fmus[i % 2], i / 2 % 10 == 0, i / 2, STEPS));
    CHECK(i < 2 || (drives[i].hash != drives[i - 1].hash && drives[i].hash != drives[i - 2].hash));
  }
}

static void crowd(Fmu *fmu, char **arguments) {
  (void)arguments;
  enum { RUNNING = 10000, MOST = 32768 };
  static Drive drives[MOST];
  uint64_t solo = solo_drive(fmu, 0, RUNNING - 1, 3);
  size_t before = resident_bytes();
  for (int i = 0; i < RUNNING; i++) {
    drives[i] = start_drive(fmu, 0, i);
    drive_on(&drives[i], 3);
  }
  size_t each = (resident_bytes() - before) / RUNNING;
  printf("%zu bytes an instance\n", each);
  CHECK(each <= 32000 && drives[RUNNING - 1].hash == solo);

  for (int i = RUNNING; i < MOST; i++) {
    CHECK((drives[i].c = instantiate(fmu)) != NULL);
  }
  CHECK(instantiate(fmu) == NULL && refused(fmi2Error, "limit of 1073741824 bytes"));
  fmi2FMUstate state = NULL;
  CHECK(refused(fmu->GetFMUstate(drives[0].c, &state), "limit") && state == NULL);
  drive_on(&drives[0], 3);
  initialise(fmu, drives[MOST - 1].c);

  fmi2Component large = drives[MOST - 2].c;
  OK(set_integer(fmu, large, MESH_NEGATIVE, 200));
  OK(fmu->EnterInitializationMode(large));
  CHECK(refused(fmu->ExitInitializationMode(large), "limit"));
  fmu->FreeInstance(large);
  OK(fmu->GetFMUstate(drives[0].c, &state));
  OK(fmu->FreeFMUstate(drives[0].c, &state));
  CHECK(instantiate(fmu) != NULL);
}

int main(int count, char **words) {
  static const Scenario scenarios[] = {
      SCENARIO(threads),     SCENARIO(undisturbed),   SCENARIO(strange_arithmetic),
      SCENARIO(print_drive), SCENARIO(decimal_comma), SCENARIO(second_run),
      SCENARIO(many_loads),  SCENARIO(many_resets),   SCENARIO(nothing_shared),
      SCENARIO(crowd)};
  CHECK(count >= 4);
  return run_scenario(scenarios, sizeof scenarios / sizeof *scenarios, words);
}

/*
 * Times set + step + get through an FMU's C interface, with a demand that changes at every step.
 *
 *   cc -O2 -pthread step_bench.c -o step_bench -ldl -lm
 *   unzip SpmeSr.fmu -d cell
 *   ./step_bench cell/binaries/linux64/SpmeSr.so --step 0.001 --count 1000000
 *
 * Each line of the output is a name and a number. For the instructions in those three calls:
 *
 *   valgrind --tool=callgrind --toggle-collect=fmi2SetReal --toggle-collect=fmi2DoStep \
 *     --toggle-collect=fmi2GetReal ./step_bench ...
 */
#define _POSIX_C_SOURCE 200809L

#include <dlfcn.h>
#include <math.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static const char USAGE[] =
    "usage: step_bench LIBRARY [OPTION]...\n"
    "  --step S          the step's length in s (1)\n"
    "  --count N         steps of each instance (100000)\n"
    "  --instances N     instances on each thread (1)\n"
    "  --threads N       (1)\n"
    "  --control MODE    current, power or voltage (current)\n"
    "  --scale X         multiplies the demand's swing of 5 A, 18 W or 0.1 V (1)\n"
    "  --offset X        is added to the demand, whose mean is 0 A, 0 W or 3.8 V (0)\n"
    "  --set NAME=VALUE  a parameter; initialSoc is 0.6 unless it is set\n"
    "  --latency         times each step, for the 99.99th percentile and the slowest\n"
    "  --repeat N        with --latency: keeps each step's least time in N equal runs (1)\n"
    "  --soak            reports step time and memory after each tenth of the run\n"
    "Names and the GUID come from ../../modelDescription.xml. A library without one must take\n"
    "the current at value reference 0, and give the voltage at 100.\n";

enum { DEMANDS = 4096, MOST_SETTINGS = 64, BINS_PER_OCTAVE = 64, BINS = 40 * BINS_PER_OCTAVE };

static struct {
  void *(*instantiate)(const char *, int, const char *, const char *, const void *, int, int);
  int (*setup)(void *, int, double, double, int, double);
  int (*enter)(void *);
  int (*exit)(void *);
  int (*set_real)(void *, const unsigned *, size_t, const double *);
  int (*set_integer)(void *, const unsigned *, size_t, const int *);
  int (*set_boolean)(void *, const unsigned *, size_t, const int *);
  int (*get_real)(void *, const unsigned *, size_t, double *);
  int (*get_integer)(void *, const unsigned *, size_t, int *);
  int (*do_step)(void *, double, double, int);
  void (*free_instance)(void *);
} fmi;

static struct {
  double step, scale, offset;
  long count, instances, threads, repeat;
  int control, latency, soak, setting_count;
  char *settings[MOST_SETTINGS];
} options = {.step = 1, .scale = 1, .count = 100000, .instances = 1, .threads = 1, .repeat = 1};

typedef struct {
  unsigned reference;
  char type; /* the first letter of Real, Integer or Boolean */
  double value;
} Variable;

typedef struct {
  pthread_t thread;
  void **instances;
  long first, end; /* the steps to take */
  double voltage, slowest, cpu_time;
  uint64_t histogram[BINS];
  unsigned limits_seen; /* a bit for each value that the limit output took */
  float *least;         /* ns for each step in earlier runs, or null */
} Worker;

static char description[1 << 20];
static double demands[DEMANDS];
static unsigned demand_reference = 0;
static unsigned voltage_reference = 100;
static unsigned limit_reference, has_limit;

static _Noreturn void fail(const char *problem, const char *subject) {
  fprintf(stderr, "step_bench: %s%s\n", problem, subject);
  exit(2);
}

static void *zeroed(size_t count, size_t size) {
  void *memory = calloc(count, size);
  if (memory == NULL) {
    fail("out of memory", "");
  }
  return memory;
}

static double seconds(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static long resident_kilobytes(void) {
  long pages = 0;
  FILE *file = fopen("/proc/self/statm", "r");
  if (file == NULL || fscanf(file, "%*d %ld", &pages) != 1) {
    fail("cannot read ", "/proc/self/statm");
  }
  fclose(file);
  return pages * sysconf(_SC_PAGESIZE) / 1024;
}

static void logger(void *environment, const char *name, int status, const char *category,
                   const char *format, ...) {
  (void)environment, (void)name, (void)status, (void)category;
  va_list arguments;
  va_start(arguments, format);
  vfprintf(stderr, format, arguments);
  va_end(arguments);
  fputc('\n', stderr);
}

static double number(const char *text) {
  char *end;
  double value = strtod(text, &end);
  if (strcmp(text, "true") == 0 || strcmp(text, "false") == 0) {
    return text[0] == 't';
  }
  if (end == text || *end != '\0') {
    fail("this is not a number: ", text);
  }
  return value;
}

static void read_options(int count, char **words) {
  for (int i = 2; i < count; i++) {
    const char *name = words[i];
    if (strcmp(name, "--latency") == 0) {
      options.latency = 1;
    } else if (strcmp(name, "--soak") == 0) {
      options.soak = 1;
    } else if (++i == count) {
      fail(USAGE, "");
    } else if (strcmp(name, "--step") == 0) {
      options.step = number(words[i]);
    } else if (strcmp(name, "--scale") == 0) {
      options.scale = number(words[i]);
    } else if (strcmp(name, "--offset") == 0) {
      options.offset = number(words[i]);
    } else if (strcmp(name, "--count") == 0) {
      options.count = (long)number(words[i]);
    } else if (strcmp(name, "--instances") == 0) {
      options.instances = (long)number(words[i]);
    } else if (strcmp(name, "--threads") == 0) {
      options.threads = (long)number(words[i]);
    } else if (strcmp(name, "--repeat") == 0) {
      options.repeat = (long)number(words[i]);
    } else if (strcmp(name, "--control") == 0) {
      options.control = !strcmp(words[i], "current") ? 0 : !strcmp(words[i], "power") ? 1
                        : !strcmp(words[i], "voltage") ? 2 : -1;
    } else if (!strcmp(name, "--set") && strchr(words[i], '=') && options.setting_count < MOST_SETTINGS) {
      options.settings[options.setting_count++] = words[i];
    } else {
      fail(USAGE, "");
    }
  }
  if (count < 2 || options.control < 0 || options.count < 1 || options.instances < 1 ||
      options.threads < 1 || options.repeat < 1 || (options.repeat > 1 && !options.latency)) {
    fail(USAGE, "");
  }
}

static void load(const char *path) {
  void *library = dlopen(path, RTLD_NOW);
  if (library == NULL) {
    fail("", dlerror());
  }
  const struct {
    const char *name;
    void *slot;
  } functions[] = {{"fmi2Instantiate", &fmi.instantiate},       {"fmi2SetupExperiment", &fmi.setup},
                   {"fmi2EnterInitializationMode", &fmi.enter}, {"fmi2ExitInitializationMode", &fmi.exit},
                   {"fmi2SetReal", &fmi.set_real},              {"fmi2SetInteger", &fmi.set_integer},
                   {"fmi2SetBoolean", &fmi.set_boolean},        {"fmi2GetReal", &fmi.get_real},
                   {"fmi2DoStep", &fmi.do_step},                {"fmi2FreeInstance", &fmi.free_instance},
                   {"fmi2GetInteger", &fmi.get_integer}};
  for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
    void *function = dlsym(library, functions[i].name);
    if (function == NULL) {
      fail("the library lacks ", functions[i].name);
    }
    memcpy(functions[i].slot, &function, sizeof function);
  }
}

static void read_description(const char *library) {
  char path[4096];
  const char *slash = strrchr(library, '/');
  snprintf(path, sizeof path, "%.*s../../modelDescription.xml",
           slash == NULL ? 0 : (int)(slash + 1 - library), library);
  FILE *file = fopen(path, "r");
  if (file != NULL) {
    description[fread(description, 1, sizeof description - 1, file)] = '\0';
    fclose(file);
  }
}

static Variable variable(const char *name, double value) {
  char opening[256];
  snprintf(opening, sizeof opening, "<ScalarVariable name=\"%s\"", name);
  const char *element = strstr(description, opening);
  if (element == NULL) {
    fail("the FMU has no variable ", name);
  }
  const char *reference = strchr(strstr(element, "valueReference="), '"') + 1;
  return (Variable){(unsigned)atol(reference), strchr(element + 1, '<')[1], value};
}

/* Returns how many variables there are to set before initialisation. */
static int find_variables(Variable *settings) {
  static const char *const inputs[] = {"current", "power", "voltageSetpoint"};
  int count = 0;
  if (description[0] != '\0' || options.control != 0) {
    demand_reference = variable(inputs[options.control], 0).reference;
    voltage_reference = variable("voltage", 0).reference;
    settings[count++] = variable(inputs[options.control], demands[0]);
  }
  if (options.control != 0) {
    settings[count++] = variable("control", options.control);
  }
  if (strstr(description, "\"initialSoc\"") != NULL) {
    settings[count++] = variable("initialSoc", 0.6);
  }
  if (strstr(description, "name=\"limit\"") != NULL) {
    has_limit = 1;
    limit_reference = variable("limit", 0).reference;
  }
  for (int i = 0; i < options.setting_count; i++) {
    char *equals = strchr(options.settings[i], '=');
    *equals = '\0';
    settings[count++] = variable(options.settings[i], number(equals + 1));
  }
  return count;
}

/* A wave of 64 steps with noise on it. The second half mirrors the first, so the charge returns. */
static void make_demands(void) {
  static const double swings[] = {5, 18, 0.1};
  uint32_t random = 1;
  for (int i = 0; i < DEMANDS / 2; i++) {
    random = random * 1664525u + 1013904223u;
    double shape = 0.7 * sin(i * 6.283185307179586 / 64) + 0.3 * (random / 2147483648.0 - 1);
    double mean = options.offset + (options.control == 2 ? 3.8 : 0);
    demands[i] = mean + options.scale * swings[options.control] * shape;
    demands[i + DEMANDS / 2] = 2 * mean - demands[i];
  }
}

static void *start_instance(const char *guid, const Variable *settings, int count) {
  static const struct {
    void (*logger)(void *, const char *, int, const char *, const char *, ...);
    void *(*allocate)(size_t, size_t);
    void (*release)(void *);
    void *step_finished, *environment;
  } callbacks = {logger, calloc, free, NULL, NULL};
  void *instance = fmi.instantiate("cell", 1, guid, "", &callbacks, 0, 0);
  int status = instance == NULL || fmi.setup(instance, 0, 0, 0, 0, 0);
  for (const Variable *v = settings; !status && v < settings + count; v++) {
    int whole = (int)v->value;
    status = v->type == 'R'   ? fmi.set_real(instance, &v->reference, 1, &v->value)
             : v->type == 'I' ? fmi.set_integer(instance, &v->reference, 1, &whole)
                              : fmi.set_boolean(instance, &v->reference, 1, &whole);
  }
  if (status || fmi.enter(instance) || fmi.exit(instance)) {
    fail("an instance could not start", "");
  }
  return instance;
}

static void note_step(Worker *worker, long step, long instance, double nanoseconds) {
  if (worker->least != NULL) {
    float *least = &worker->least[step * options.instances + instance];
    *least = *least > 0 && *least < nanoseconds ? *least : (float)nanoseconds;
    nanoseconds = *least;
  }
  worker->histogram[(int)fmin(BINS - 1, BINS_PER_OCTAVE * log2(fmax(1, nanoseconds)))]++;
  worker->slowest = fmax(worker->slowest, nanoseconds);
  int limit = 0;
  fmi.get_integer(worker->instances[instance], &limit_reference, has_limit, &limit);
  worker->limits_seen |= 1u << limit;
}

static void *work(void *argument) {
  Worker *worker = argument;
  double cpu_start = seconds(CLOCK_THREAD_CPUTIME_ID);
  for (long k = worker->first; k < worker->end; k++) {
    for (long i = 0; i < options.instances; i++) {
      void *instance = worker->instances[i];
      double start = options.latency ? seconds(CLOCK_MONOTONIC) : 0;
      if (fmi.set_real(instance, &demand_reference, 1, &demands[k % DEMANDS]) ||
          fmi.do_step(instance, (double)k * options.step, options.step, 1) ||
          fmi.get_real(instance, &voltage_reference, 1, &worker->voltage)) {
        fail("a step did not return fmi2OK", "");
      }
      if (options.latency) {
        note_step(worker, k, i, 1e9 * (seconds(CLOCK_MONOTONIC) - start));
      }
    }
  }
  worker->cpu_time += seconds(CLOCK_THREAD_CPUTIME_ID) - cpu_start;
  return NULL;
}

/* Takes some of the steps on all threads, and returns the time on the wall. */
static double run(Worker *workers, long first, long end) {
  double start = seconds(CLOCK_MONOTONIC);
  for (Worker *worker = workers; worker < workers + options.threads; worker++) {
    worker->first = first;
    worker->end = end;
    if (pthread_create(&worker->thread, NULL, work, worker) != 0) {
      fail("cannot start a thread", "");
    }
  }
  for (long t = 0; t < options.threads; t++) {
    pthread_join(workers[t].thread, NULL);
  }
  return seconds(CLOCK_MONOTONIC) - start;
}

/* Takes all steps and starts again with new instances. Only each step's least time is kept. */
static void rehearse(Worker *workers, const char *guid, const Variable *settings, int count) {
  for (Worker *worker = workers; worker < workers + options.threads; worker++) {
    if (worker->least == NULL) {
      worker->least = zeroed((size_t)options.count, (size_t)options.instances * sizeof(float));
    }
  }
  run(workers, 0, options.count);
  for (Worker *worker = workers; worker < workers + options.threads; worker++) {
    *worker = (Worker){.instances = worker->instances, .least = worker->least};
    for (long i = 0; i < options.instances; i++) {
      fmi.free_instance(worker->instances[i]);
      worker->instances[i] = start_instance(guid, settings, count);
    }
  }
}

/* The upper edge of the bin, 1.1 % wide, below which that share of the steps lies. */
static double percentile(const Worker *workers, double steps, double share) {
  double seen = 0;
  int bin = 0;
  for (; bin < BINS && seen < share * steps; bin++) {
    for (long t = 0; t < options.threads; t++) {
      seen += (double)workers[t].histogram[bin];
    }
  }
  return exp2((double)bin / BINS_PER_OCTAVE);
}

static void report(const Worker *workers, double wall_time) {
  double steps = (double)options.count * (double)options.instances * (double)options.threads;
  double cpu_time = 0;
  double slowest = 0;
  for (long t = 0; t < options.threads; t++) {
    cpu_time += workers[t].cpu_time;
    slowest = fmax(slowest, workers[t].slowest);
  }
  printf("steps %.0f\nmean_ns %.1f\n", steps, 1e9 * cpu_time / steps);
  printf("steps_per_second %.0f\n", steps / wall_time);
  printf("real_time_share %.4g\n", wall_time / ((double)options.count * options.step));
  if (options.latency) {
    printf("median_ns %.0f\n", percentile(workers, steps, 0.5));
    printf("p9999_ns %.0f\nslowest_ns %.0f\n", percentile(workers, steps, 0.9999), slowest);
    printf("limits_seen %u\n", workers[0].limits_seen);
  }
  printf("last_voltage %.17g\n", workers[0].voltage);
}

int main(int count, char **words) {
  read_options(count, words);
  read_description(words[1]);
  make_demands();
  Variable settings[MOST_SETTINGS + 3];
  int setting_count = find_variables(settings);
  char guid[128] = "";
  if (strstr(description, "guid=") != NULL) {
    sscanf(strstr(description, "guid="), "guid=\"%127[^\"]", guid);
  }

  long before = resident_kilobytes();
  double start = seconds(CLOCK_MONOTONIC);
  load(words[1]);
  fmi.free_instance(start_instance(guid, settings, setting_count));
  printf("load_and_first_start_us %.1f\n", 1e6 * (seconds(CLOCK_MONOTONIC) - start));

  Worker *workers = zeroed((size_t)options.threads, sizeof *workers);
  start = seconds(CLOCK_THREAD_CPUTIME_ID);
  for (long t = 0; t < options.threads; t++) {
    workers[t].instances = zeroed((size_t)options.instances, sizeof(void *));
    for (long i = 0; i < options.instances; i++) {
      workers[t].instances[i] = start_instance(guid, settings, setting_count);
    }
  }
  double start_time = seconds(CLOCK_THREAD_CPUTIME_ID) - start;
  printf("start_us %.1f\n", 1e6 * start_time / (double)(options.threads * options.instances));
  printf("resident_kb %ld\n", resident_kilobytes() - before);

  for (long i = 1; i < options.repeat; i++) {
    rehearse(workers, guid, settings, setting_count);
  }
  long parts = options.soak && options.count >= 10 ? 10 : 1;
  double wall_time = 0;
  for (long part = 0; part < parts; part++) {
    long first = options.count * part / parts;
    long end = options.count * (part + 1) / parts;
    double part_time = run(workers, first, end);
    wall_time += part_time;
    if (options.soak) {
      printf("part%ld_ns %.1f\npart%ld_resident_kb %ld\n", part + 1,
             1e9 * part_time / (double)((end - first) * options.instances), part + 1,
             resident_kilobytes() - before);
      fflush(stdout);
    }
  }
  report(workers, wall_time);
  for (long t = 0; t < options.threads; t++) {
    for (long i = 0; i < options.instances; i++) {
      fmi.free_instance(workers[t].instances[i]);
    }
    free(workers[t].instances);
    free(workers[t].least);
  }
  free(workers);
  return 0;
}

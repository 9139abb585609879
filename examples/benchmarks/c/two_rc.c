/*
 * The floor of the benchmark: a minimal two-RC equivalent circuit behind the same FMI calls.
 * It has a table for the open-circuit voltage, constant elements, and no checks.
 */
#include <math.h>
#include <stdlib.h>

enum { OK = 0, ERROR = 3, CURRENT = 0, VOLTAGE = 100, INTERVALS = 10 };

static const double OPEN_CIRCUIT[INTERVALS + 1] = {2.50, 3.30, 3.49, 3.58, 3.67, 3.75,
                                                   3.84, 3.95, 4.04, 4.10, 4.20};
static const double CAPACITY = 5 * 3600; /* C */
static const double SERIES_RESISTANCE = 0.02;
static const double RESISTANCE[2] = {0.008, 0.012};
static const double TIME_CONSTANT[2] = {10, 200};

typedef struct {
  double current, soc, voltage, branch[2];
  double step, decay[2]; /* the decay is kept while the step's length repeats */
} Circuit;

void *fmi2Instantiate(const char *name, int type, const char *guid, const char *resources,
                      const void *callbacks, int visible, int logging) {
  (void)name, (void)type, (void)guid, (void)resources, (void)callbacks, (void)visible, (void)logging;
  Circuit *circuit = malloc(sizeof *circuit);
  if (circuit != NULL) {
    *circuit = (Circuit){.soc = 0.6, .decay = {1, 1}};
  }
  return circuit;
}

void fmi2FreeInstance(Circuit *circuit) { free(circuit); }

int fmi2DoStep(Circuit *circuit, double time, double step, int no_rollback) {
  (void)time, (void)no_rollback;
  if (step != circuit->step) {
    circuit->step = step;
    for (int k = 0; k < 2; k++) {
      circuit->decay[k] = exp(-step / TIME_CONSTANT[k]);
    }
  }
  circuit->soc -= circuit->current * step * (1 / CAPACITY);
  double position = circuit->soc * INTERVALS;
  int i = position < 0 ? 0 : position >= INTERVALS ? INTERVALS - 1 : (int)position;
  circuit->voltage = OPEN_CIRCUIT[i] + (position - i) * (OPEN_CIRCUIT[i + 1] - OPEN_CIRCUIT[i]) -
                     SERIES_RESISTANCE * circuit->current;
  for (int k = 0; k < 2; k++) {
    double settled = RESISTANCE[k] * circuit->current;
    circuit->branch[k] = settled + (circuit->branch[k] - settled) * circuit->decay[k];
    circuit->voltage -= circuit->branch[k];
  }
  return OK;
}

int fmi2SetReal(Circuit *circuit, const unsigned *references, size_t count, const double *values) {
  for (size_t i = 0; i < count; i++) {
    if (references[i] != CURRENT) {
      return ERROR;
    }
    circuit->current = values[i];
  }
  return OK;
}

int fmi2GetReal(Circuit *circuit, const unsigned *references, size_t count, double *values) {
  for (size_t i = 0; i < count; i++) {
    if (references[i] != VOLTAGE) {
      return ERROR;
    }
    values[i] = circuit->voltage;
  }
  return OK;
}

int fmi2SetupExperiment(Circuit *circuit, int has_tolerance, double tolerance, double start,
                        int has_stop, double stop) {
  (void)circuit, (void)has_tolerance, (void)tolerance, (void)start, (void)has_stop, (void)stop;
  return OK;
}

int fmi2EnterInitializationMode(Circuit *circuit) { return circuit == NULL ? ERROR : OK; }

int fmi2ExitInitializationMode(Circuit *circuit) { return fmi2DoStep(circuit, 0, 0, 1); }

/* The circuit has no integers and no Booleans. */
static int refuse_any(Circuit *circuit, const unsigned *references, size_t count, const int *values) {
  (void)circuit, (void)references, (void)values;
  return count == 0 ? OK : ERROR;
}

int fmi2SetInteger(Circuit *circuit, const unsigned *references, size_t count, const int *values) {
  return refuse_any(circuit, references, count, values);
}

int fmi2SetBoolean(Circuit *circuit, const unsigned *references, size_t count, const int *values) {
  return refuse_any(circuit, references, count, values);
}

int fmi2GetInteger(Circuit *circuit, const unsigned *references, size_t count, int *values) {
  return refuse_any(circuit, references, count, values);
}

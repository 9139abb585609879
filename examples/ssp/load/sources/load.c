/* A switched resistor as an FMU. It stands in for your own model of a load. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "fmi2Functions.h"

#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-parameter"
#endif

/* An instance is an array of its variables, by value reference. */
enum { VOLTAGE, CURRENT, RESISTANCE, PERIOD, VARIABLES };
static const double START[VARIABLES] = {0, 0, 1, 240};

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real step, fmi2Boolean no_rollback) {
  double *load = c;
  int on = fmod(time + step, load[PERIOD]) >= load[PERIOD] / 2;
  load[CURRENT] = on ? load[VOLTAGE] / load[RESISTANCE] : 0;
  return fmi2OK;
}

fmi2Status fmi2Reset(fmi2Component c) {
  memcpy(c, START, sizeof START);
  return fmi2OK;
}

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible,
                              fmi2Boolean logging) {
  void *load = malloc(sizeof START);
  return load == NULL ? NULL : memcpy(load, START, sizeof START);
}

void fmi2FreeInstance(fmi2Component c) { free(c); }

#define VARIABLE_LIST fmi2Component c, const fmi2ValueReference references[], size_t count

fmi2Status fmi2SetReal(VARIABLE_LIST, const fmi2Real values[]) {
  for (size_t i = 0; i < count; i++) {
    if (references[i] >= VARIABLES || (references[i] >= RESISTANCE && !(values[i] > 0))) {
      return fmi2Error;
    }
    ((double *)c)[references[i]] = values[i];
  }
  return fmi2OK;
}

fmi2Status fmi2GetReal(VARIABLE_LIST, fmi2Real values[]) {
  for (size_t i = 0; i < count; i++) {
    if (references[i] >= VARIABLES) {
      return fmi2Error;
    }
    values[i] = ((double *)c)[references[i]];
  }
  return fmi2OK;
}

const char *fmi2GetVersion(void) { return fmi2Version; }

const char *fmi2GetTypesPlatform(void) { return fmi2TypesPlatform; }

/* The standard wants every function. For the rest there is nothing to do, or no support. */
#define ANSWER(status, name, ...) \
  fmi2Status name(__VA_ARGS__) { return status; }
#define NONE_OF_THAT_TYPE (count == 0 ? fmi2OK : fmi2Error)

ANSWER(fmi2OK, fmi2SetDebugLogging, fmi2Component c, fmi2Boolean on, size_t n, const fmi2String x[])
ANSWER(fmi2OK, fmi2SetupExperiment, fmi2Component c, fmi2Boolean has_tolerance, fmi2Real tolerance,
       fmi2Real start, fmi2Boolean has_stop, fmi2Real stop)
ANSWER(fmi2OK, fmi2EnterInitializationMode, fmi2Component c)
ANSWER(fmi2OK, fmi2ExitInitializationMode, fmi2Component c)
ANSWER(fmi2OK, fmi2Terminate, fmi2Component c)
ANSWER(NONE_OF_THAT_TYPE, fmi2GetInteger, VARIABLE_LIST, fmi2Integer x[])
ANSWER(NONE_OF_THAT_TYPE, fmi2GetBoolean, VARIABLE_LIST, fmi2Boolean x[])
ANSWER(NONE_OF_THAT_TYPE, fmi2GetString, VARIABLE_LIST, fmi2String x[])
ANSWER(NONE_OF_THAT_TYPE, fmi2SetInteger, VARIABLE_LIST, const fmi2Integer x[])
ANSWER(NONE_OF_THAT_TYPE, fmi2SetBoolean, VARIABLE_LIST, const fmi2Boolean x[])
ANSWER(NONE_OF_THAT_TYPE, fmi2SetString, VARIABLE_LIST, const fmi2String x[])
ANSWER(fmi2Error, fmi2GetFMUstate, fmi2Component c, fmi2FMUstate *state)
ANSWER(fmi2Error, fmi2SetFMUstate, fmi2Component c, fmi2FMUstate state)
ANSWER(fmi2Error, fmi2FreeFMUstate, fmi2Component c, fmi2FMUstate *state)
ANSWER(fmi2Error, fmi2SerializedFMUstateSize, fmi2Component c, fmi2FMUstate state, size_t *size)
ANSWER(fmi2Error, fmi2SerializeFMUstate, fmi2Component c, fmi2FMUstate state, fmi2Byte x[], size_t n)
ANSWER(fmi2Error, fmi2DeSerializeFMUstate, fmi2Component c, const fmi2Byte x[], size_t n,
       fmi2FMUstate *state)
ANSWER(fmi2Error, fmi2GetDirectionalDerivative, VARIABLE_LIST, const fmi2ValueReference known[],
       size_t n, const fmi2Real seed[], fmi2Real x[])
ANSWER(fmi2Error, fmi2SetRealInputDerivatives, VARIABLE_LIST, const fmi2Integer orders[],
       const fmi2Real x[])
ANSWER(fmi2Error, fmi2GetRealOutputDerivatives, VARIABLE_LIST, const fmi2Integer orders[],
       fmi2Real x[])
ANSWER(fmi2Error, fmi2CancelStep, fmi2Component c)
ANSWER(fmi2Discard, fmi2GetStatus, fmi2Component c, const fmi2StatusKind kind, fmi2Status *x)
ANSWER(fmi2Discard, fmi2GetRealStatus, fmi2Component c, const fmi2StatusKind kind, fmi2Real *x)
ANSWER(fmi2Discard, fmi2GetIntegerStatus, fmi2Component c, const fmi2StatusKind kind, fmi2Integer *x)
ANSWER(fmi2Discard, fmi2GetBooleanStatus, fmi2Component c, const fmi2StatusKind kind, fmi2Boolean *x)
ANSWER(fmi2Discard, fmi2GetStringStatus, fmi2Component c, const fmi2StatusKind kind, fmi2String *x)

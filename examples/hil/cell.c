#include "cell.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define FMI2_FUNCTION_PREFIX SpmeSr_
#include <fmi2Functions.h>

/* Value references are the same in every release: see docs/variables.md. */
static const fmi2ValueReference CURRENT = 0;
static const fmi2ValueReference VOLTAGE = 100;
enum { SOC = 201, TEMPERATURE = 204, AREA = 209, CONTACT_RESISTANCE = 213, SEI_THICKNESS = 250 };

static void logger(fmi2ComponentEnvironment environment, fmi2String name, fmi2Status status,
                   fmi2String category, fmi2String format, ...) {
  (void)environment, (void)name, (void)status, (void)category;
  va_list arguments;
  va_start(arguments, format);
  vfprintf(stderr, format, arguments);
  va_end(arguments);
  fputc('\n', stderr);
}

static void check(fmi2Status status) {
  if (status != fmi2OK) {
    fputs("rig: a call of the FMU failed\n", stderr);
    exit(3);
  }
}

void *cell_start(CellBuild build) {
  static const fmi2CallbackFunctions callbacks = {logger, calloc, free, NULL, NULL};
  const fmi2ValueReference names[] = {SOC, TEMPERATURE, AREA, CONTACT_RESISTANCE, SEI_THICKNESS};
  const fmi2Real values[] = {build.soc, build.temperature, build.area, build.contact_resistance,
                             build.sei_thickness};
  fmi2Component cell =
      fmi2Instantiate("cell", fmi2CoSimulation, CELL_GUID, NULL, &callbacks, fmi2False, fmi2False);
  check(cell == NULL ? fmi2Error : fmi2SetupExperiment(cell, fmi2False, 0, 0, fmi2False, 0));
  check(fmi2SetReal(cell, names, sizeof names / sizeof *names, values));
  check(fmi2EnterInitializationMode(cell));
  check(fmi2ExitInitializationMode(cell));
  return cell;
}

double cell_step(void *cell, double current, double time, double step) {
  double voltage;
  check(fmi2SetReal(cell, &CURRENT, 1, &current));
  check(fmi2DoStep(cell, time, step, fmi2True));
  check(fmi2GetReal(cell, &VOLTAGE, 1, &voltage));
  return voltage;
}

void cell_free(void *cell) { fmi2FreeInstance(cell); }

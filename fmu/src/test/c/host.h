/* What the test hosts share. A host prints what went wrong and exits with status 1. */
#ifndef HOST_H
#define HOST_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fmi2Functions.h"

#define FMI_FUNCTIONS(X)                                                                           \
  X(GetTypesPlatform) X(GetVersion) X(SetDebugLogging) X(Instantiate) X(FreeInstance)              \
  X(SetupExperiment) X(EnterInitializationMode) X(ExitInitializationMode) X(Terminate) X(Reset)    \
  X(GetReal) X(GetInteger) X(GetBoolean) X(GetString) X(SetReal) X(SetInteger) X(SetBoolean)       \
  X(SetString) X(GetFMUstate) X(SetFMUstate) X(FreeFMUstate) X(SerializedFMUstateSize)             \
  X(SerializeFMUstate) X(DeSerializeFMUstate) X(GetDirectionalDerivative)                          \
  X(SetRealInputDerivatives) X(GetRealOutputDerivatives) X(DoStep) X(CancelStep) X(GetStatus)      \
  X(GetRealStatus) X(GetIntegerStatus) X(GetBooleanStatus) X(GetStringStatus)

/* A loaded FMU. */
typedef struct {
#define MEMBER(name) __typeof__(fmi2##name) *name;
  FMI_FUNCTIONS(MEMBER)
#undef MEMBER
  void *library;
  const char *path;
  const char *guid;
} Fmu;

#define CHECK(condition) ((condition) ? (void)0 : failed(__FILE__, __LINE__, #condition))
#define OK(call) CHECK((call) == fmi2OK)

_Noreturn void failed(const char *file, int line, const char *condition);

Fmu load(const char *path, const char *guid);
void unload(Fmu *fmu);

/* What the logger of CALLBACKS was last given on this thread. */
typedef struct {
  int count;
  fmi2ComponentEnvironment environment;
  fmi2Status status;
  char name[100], category[100], text[3000];
} Message;

extern _Thread_local Message message;
extern const fmi2CallbackFunctions CALLBACKS;

/* Whether a call has failed, with a message that has that text in it. */
int refused(fmi2Status status, const char *text);

/* Value references, which are the same in every release. */
enum {
  CURRENT = 0,
  POWER = 1,
  VOLTAGE_SETPOINT = 2,
  CONTROL = 3,
  TEMPERATURE = 4,
  VOLTAGE = 100,
  ACTUAL_CURRENT = 101,
  SOC = 103,
  DISCHARGED_CHARGE = 107,
  LIMIT = 109,
  LAST_OUTPUT = 129,
  MODEL_TYPE = 200,
  INITIAL_SOC = 201,
  FIXED_TEMPERATURE = 204,
  MIN_VOLTAGE = 206,
  LIMIT_ACTION = 208,
  CONTACT_RESISTANCE = 213,
  SEI_RATE_CONSTANT = 252,
  MESH_NEGATIVE = 267,
  MESH_PARTICLE = 270,
  TOLERANCE = 271,
  FIRST_PROFILE = 400,
  LAST_PROFILE = 519
};

fmi2Component instantiate(const Fmu *fmu);
fmi2Status set(const Fmu *fmu, fmi2Component c, fmi2ValueReference reference, double value);
fmi2Status set_integer(const Fmu *fmu, fmi2Component c, fmi2ValueReference reference, int value);
double get(const Fmu *fmu, fmi2Component c, fmi2ValueReference reference);
void initialise(const Fmu *fmu, fmi2Component c);

/* A cell of some model whose parameters and load both follow from a seed, and a hash of its run. */
typedef struct {
  const Fmu *fmu;
  fmi2Component c;
  int seed, steps;
  double time;
  uint64_t hash;
} Drive;

Drive start_drive(const Fmu *fmu, int model, int seed);
void drive_on(Drive *drive, int steps);
uint64_t end_drive(Drive *drive);
uint64_t solo_drive(const Fmu *fmu, int model, int seed, int steps);

/* A host's scenarios. Its arguments are a scenario's name, a library, its GUID, and then its own.
 */
typedef struct {
  const char *name;
  void (*run)(Fmu *fmu, char **arguments);
} Scenario;

#define SCENARIO(function) \
  { #function, function }

int run_scenario(const Scenario *scenarios, size_t count, char **words);

#endif

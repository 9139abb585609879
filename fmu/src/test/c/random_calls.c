/* Seeded nonsense for a library that was compiled with sanitizers. */
#define _GNU_SOURCE

#include <float.h>
#include <limits.h>
#include <math.h>

#include "host.h"

enum { INSTANCES = 4, STATES = 6, MOST_VALUES = 4 };

static uint64_t random_state;

static unsigned below(size_t bound) {
  random_state = random_state * 6364136223846793005u + 1442695040888963407u;
  return (unsigned)((random_state >> 33) % bound);
}

#define ONE_OF(array) (array[below(sizeof array / sizeof *array)])
#define OR_NULL(pointer) (below(40) == 0 ? NULL : (pointer))

static double any_real(void) {
  static const double extremes[] = {0,   -0.0, 1,     -1,       5e-324, 1e-12,
                                    1e4, -1e4, 1e300, -DBL_MAX, NAN,    INFINITY};
  return below(4) == 0 ? ONE_OF(extremes) : below(2000) / 100.0 - 8;
}

static fmi2ValueReference any_reference(int usual_first, int usual_count) {
  static const fmi2ValueReference wrong[] = {99, 520, INT_MAX, 0x80000000u, UINT_MAX};
  return below(8) > 0   ? usual_first + below(usual_count)
         : below(4) > 0 ? below(520)
                        : ONE_OF(wrong);
}

/* Writes a right CRC-32 at the end of an envelope. */
static void repair(unsigned char *bytes, size_t size) {
  uint32_t crc = ~0u;
  for (size_t i = 0; i < 8 * (size - 4); i++) {
    crc ^= i % 8 == 0 ? bytes[i / 8] : 0;
    crc = crc >> 1 ^ (crc & 1 ? 0xedb88320u : 0);
  }
  for (int i = 0; i < 4; i++) {
    bytes[size - 4 + i] = (unsigned char)(~crc >> (24 - 8 * i));
  }
}

static void mutate(unsigned char *bytes, size_t size) {
  for (int changes = 1 + below(2); changes > 0; changes--) {
    double value = any_real();
    if (below(3) == 0) {
      memcpy(bytes + below(size - 8), &value, sizeof value);
    } else {
      bytes[below(size)] ^= (unsigned char)(below(2) ? 1u << below(8) : below(256));
    }
  }
  if (below(8) > 0) {
    repair(bytes, size);
  }
}

static fmi2Status through_bytes(const Fmu *fmu, fmi2Component c, fmi2FMUstate *state) {
  size_t size = 0;
  fmi2Status status = fmu->SerializedFMUstateSize(c, *state, OR_NULL(&size));
  if (status == fmi2OK) {
    unsigned char *bytes = calloc(size, 1);
    fmu->SerializeFMUstate(c, *state, OR_NULL((fmi2Byte *)bytes), size - (below(20) == 0));
    if (below(4) > 0) {
      mutate(bytes, size);
    }
    status = fmu->DeSerializeFMUstate(c, OR_NULL((fmi2Byte *)bytes), below(20) ? size : below(size),
                                      OR_NULL(state));
    free(bytes);
  }
  return status == fmi2OK ? fmu->SetFMUstate(c, *state) : status;
}

static fmi2Status use_states(const Fmu *fmu, fmi2Component c) {
  /* Handles stay here after their snapshots have gone, and some are made up. */
  static fmi2FMUstate states[STATES];
  fmi2FMUstate *state = &ONE_OF(states);
  fmi2FMUstate copy = below(10) ? *state : (fmi2FMUstate)(uintptr_t)below(1 << 22);
  switch (below(6)) {
    case 0: return fmu->SetFMUstate(c, copy);
    case 1: return fmu->FreeFMUstate(c, OR_NULL(&copy));
    case 2: return fmu->GetFMUstate(c, OR_NULL(&copy));
    default:
      *state = NULL;
      return fmu->GetFMUstate(c, state) == fmi2OK ? through_bytes(fmu, c, state) : fmi2Error;
  }
}

static fmi2Status use_variables(const Fmu *fmu, fmi2Component c) {
  static const int wholes[] = {0, 1, 1, 2, 2, 4, -1, INT_MIN, INT_MAX};
  static const fmi2String names[] = {"logStatusWarning", "logAll", "", "%n#", NULL};
  int kind = below(32);
  size_t count = below(3) ? 1 : below(MOST_VALUES + 1);
  fmi2ValueReference references[MOST_VALUES];
  double reals[MOST_VALUES];
  int integers[MOST_VALUES];
  fmi2String strings[MOST_VALUES];
  for (int i = 0; i < MOST_VALUES; i++) {
    references[i] = kind < 10   ? any_reference(CURRENT, 3)
                    : kind < 13 ? any_reference(CONTROL, 1)
                                : any_reference(VOLTAGE, 30);
    reals[i] = any_real();
    integers[i] = ONE_OF(wholes);
    strings[i] = ONE_OF(names);
  }
  const fmi2ValueReference *r = OR_NULL(references);
  fmi2Status status;
  fmi2StatusKind question = (fmi2StatusKind)below(4);
  switch (kind) {
    case 10:
    case 11:
    case 12: return fmu->SetInteger(c, r, count, OR_NULL(integers));
    case 13: return fmu->SetBoolean(c, r, count, OR_NULL(integers));
    case 14: return fmu->SetString(c, r, count, OR_NULL(strings));
    case 15: return fmu->GetInteger(c, r, count, OR_NULL(integers));
    case 16: return fmu->GetBoolean(c, r, count, OR_NULL(integers));
    case 17: return fmu->GetString(c, r, count, OR_NULL(strings));
    case 18: return fmu->SetDebugLogging(c, integers[0], count, OR_NULL(strings));
    case 19: return fmu->SetRealInputDerivatives(c, r, count, integers, reals);
    case 20: return fmu->GetRealOutputDerivatives(c, r, count, integers, reals);
    case 21: return fmu->GetDirectionalDerivative(c, r, count, r, count, reals, reals);
    case 22: return below(2) ? fmu->GetStatus(c, question, OR_NULL(&status)) : fmu->CancelStep(c);
    case 23: return fmu->GetBooleanStatus(c, question, OR_NULL(integers));
    case 24:
      return below(2) ? fmu->GetIntegerStatus(c, question, OR_NULL(integers))
                      : fmu->GetStringStatus(c, question, OR_NULL(strings));
    default:
      return kind < 10 ? fmu->SetReal(c, r, count, OR_NULL(reals))
                       : fmu->GetReal(c, r, count, OR_NULL(reals));
  }
}

static fmi2Status change_mode(const Fmu *fmu, fmi2Component c) {
  switch (below(4)) {
    case 0: return fmu->SetupExperiment(c, below(2), any_real(), any_real(), below(2), any_real());
    case 1: return fmu->EnterInitializationMode(c);
    case 2: return fmu->ExitInitializationMode(c);
    default: return fmu->Terminate(c);
  }
}

static void renew(const Fmu *fmu, fmi2Component *c) {
  if (*c == NULL || below(4) == 0) {
    fmu->FreeInstance(*c);
    *c = fmu->Instantiate(OR_NULL("cell"), (fmi2Type)(below(40) > 0), OR_NULL(fmu->guid),
                          OR_NULL("file:///"), OR_NULL(&CALLBACKS), 0, below(2));
  } else {
    OK(fmu->Reset(*c));
  }
  set_integer(fmu, *c, MODEL_TYPE, below(10) == 0);
  set_integer(fmu, *c, LIMIT_ACTION, below(3));
  if (below(8) > 0) {
    fmu->EnterInitializationMode(*c);
  }
  if (below(8) > 0) {
    fmu->ExitInitializationMode(*c);
  }
}

/* The arguments are a seed and the number of calls. */
static void random_calls(Fmu *fmu, char **arguments) {
  random_state = (uint64_t)atoi(arguments[0]);
  int calls = atoi(arguments[1]);
  int steps = 0;
  int errors = 0;
  fmi2Component instances[INSTANCES] = {NULL};
  for (int i = 0; i < calls; i++) {
    fmi2Component *place = &ONE_OF(instances);
    fmi2Component c = OR_NULL(*place);
    int kind = below(40);
    fmi2Status status;
    if (kind < 14) {
      double time = 0;
      fmu->GetRealStatus(c, fmi2LastSuccessfulTime, OR_NULL(&time));
      double length = below(20) ? pow(10, (int)below(6) - 4) : any_real();
      status = fmu->DoStep(c, below(40) ? time : any_real(), length, 1);
      steps += status == fmi2OK;
      if (status != fmi2OK && below(2)) {
        renew(fmu, place);
      }
    } else {
      status = kind < 35   ? use_variables(fmu, c)
               : kind < 39 ? use_states(fmu, c)
                           : change_mode(fmu, c);
    }
    CHECK(status == fmi2OK || status == fmi2Discard || status == fmi2Error);
    CHECK(strstr(message.text, "internal error") == NULL);
    errors += status == fmi2Error;
  }
  CHECK(steps > calls / 20 && errors > calls / 20);
  for (int i = 0; i < INSTANCES; i++) {
    fmu->FreeInstance(instances[i]);
  }
  solo_drive(fmu, 0, 0, 5);
  unload(fmu);
}

/* The arguments are a seed, the number of rounds, and a file for the altered libraries. */
static void altered_cells(Fmu *fmu, char **arguments) {
  random_state = (uint64_t)atoi(arguments[0]);
  static unsigned char library[32 << 20], original[1 << 16];
  FILE *file = fopen(fmu->path, "rb");
  size_t size = fread(library, 1, sizeof library, file);
  CHECK(feof(file) && fclose(file) == 0);
  unsigned char *block = memmem(library, size, "SpmeSr cell data", 16);
  CHECK(block != NULL);
  size_t block_size = 28 + (size_t)(block[22] << 8 | block[23]);
  memcpy(original, block, block_size);
  file = fopen(arguments[2], "wb");
  CHECK(fwrite(library, 1, size, file) == size);
  int rounds = atoi(arguments[1]);
  int runs = 0;
  for (int round = 0; round < rounds; round++) {
    memcpy(block, original, block_size);
    mutate(block, block_size);
    CHECK(fseek(file, block - library, SEEK_SET) == 0);
    CHECK(fwrite(block, 1, block_size, file) == block_size && fflush(file) == 0);
    Fmu altered = load(arguments[2], fmu->guid);
    message.count = 0;
    fmi2Component c = instantiate(&altered);
    altered.EnterInitializationMode(c);
    altered.ExitInitializationMode(c);
    set(&altered, c, CURRENT, 5);
    int ran = altered.DoStep(c, 0, 10, 1) == fmi2OK;
    CHECK(ran || message.count > 0);
    CHECK(strstr(message.text, "internal error") == NULL);
    runs += ran;
    altered.FreeInstance(c);
    unload(&altered);
  }
  CHECK(runs > rounds / 20 && runs < rounds && fclose(file) == 0);
  unload(fmu);
}

int main(int count, char **words) {
  static const Scenario scenarios[] = {SCENARIO(random_calls), SCENARIO(altered_cells)};
  CHECK(count >= 6);
  return run_scenario(scenarios, 2, words);
}

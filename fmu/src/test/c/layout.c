/* Prints what a compiler cannot compare between two sets of FMI declarations in one unit. */
#include <stddef.h>
#include <stdio.h>

#include <fmi2Functions.h>

#define SHOW(value) printf("%s %d\n", #value, (int)(value))
#define IS(name, type) SHOW(__builtin_types_compatible_p(name, type))

int main(void) {
  puts(fmi2Version " " fmi2TypesPlatform);
  SHOW(fmi2True), SHOW(fmi2False), SHOW(fmi2ModelExchange), SHOW(fmi2CoSimulation);
  SHOW(fmi2OK), SHOW(fmi2Warning), SHOW(fmi2Discard), SHOW(fmi2Error), SHOW(fmi2Fatal);
  SHOW(fmi2DoStepStatus), SHOW(fmi2PendingStatus), SHOW(fmi2LastSuccessfulTime),
      SHOW(fmi2Terminated);
  SHOW(sizeof(fmi2Status)), SHOW(sizeof(fmi2Type)), SHOW(sizeof(fmi2StatusKind));
  SHOW(sizeof(fmi2CallbackFunctions));
  SHOW(offsetof(fmi2CallbackFunctions, logger));
  SHOW(offsetof(fmi2CallbackFunctions, componentEnvironment));
  IS(fmi2Component, void *), IS(fmi2ComponentEnvironment, void *), IS(fmi2FMUstate, void *);
  IS(fmi2ValueReference, unsigned), IS(fmi2Real, double), IS(fmi2Integer, int);
  IS(fmi2Boolean, int), IS(fmi2String, const char *), IS(fmi2Byte, char);
  IS(fmi2CallbackLogger,
     void (*)(void *, const char *, fmi2Status, const char *, const char *, ...));
  return 0;
}

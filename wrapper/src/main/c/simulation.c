/* Initialisation, steps, and the setting and getting of variables. */

/* The ordinals of Parameter.Type, and then strings. */
typedef enum { REAL, INTEGER, BOOLEAN, STRING } Type;

/* Status.STALE */
enum { STALE = -1 };

/* The body of an entry point that allocates nothing. The call may use the variable slave. */
#define RETURN_WITHOUT_LOCK(c, function, call)  \
  Instance *instance = (c);                     \
  if (UNLIKELY(instance == NULL)) {             \
    return fmi2Error;                           \
  }                                             \
  void *slave = instance->objects.root;         \
  FloatMode host;                               \
  enter_java_arithmetic(&host);                 \
  int status = (call);                          \
  leave_java_arithmetic(&host);                 \
  return finish(instance, function, status)

static NOT_INLINED int set_up(void *slave, double tolerance, double start, double stop) {
  return slave_setupExperiment(slave, tolerance, start, stop);
}

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean has_tolerance, fmi2Real tolerance,
                               fmi2Real start, fmi2Boolean has_stop, fmi2Real stop) {
  RETURN_WITHOUT_LOCK(c, "fmi2SetupExperiment",
                      set_up(slave, has_tolerance ? tolerance : 0, start, has_stop ? stop : INFINITY));
}

fmi2Status fmi2EnterInitializationMode(fmi2Component c) {
  RETURN_WITHOUT_LOCK(c, "fmi2EnterInitializationMode", slave_enterInitializationMode(slave));
}

static int exit_initialisation(Instance *instance, void *arguments) {
  (void)arguments;
  return slave_exitInitializationMode(instance->objects.root);
}

fmi2Status fmi2ExitInitializationMode(fmi2Component c) {
  return perform(c, "fmi2ExitInitializationMode", CHANGE, exit_initialisation, NULL);
}

fmi2Status fmi2Terminate(fmi2Component c) {
  RETURN_WITHOUT_LOCK(c, "fmi2Terminate", slave_terminate(slave));
}

static NOT_INLINED int step(void *slave, double from, double length) {
  return slave_doStep(slave, from, length);
}

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real from, fmi2Real length, fmi2Boolean no_rollback) {
  (void)no_rollback;
  RETURN_WITHOUT_LOCK(c, "fmi2DoStep", step(slave, from, length));
}

static inline double value_at(Type type, const void *values, size_t i) {
  switch (type) {
    case REAL:
      return ((const fmi2Real *)values)[i];
    case INTEGER:
      return ((const fmi2Integer *)values)[i];
    case BOOLEAN:
      return ((const fmi2Boolean *)values)[i] != fmi2False;
    default:
      return 0;
  }
}

/* Sets all of the values or none. */
static inline int set_all(void *slave, Type type, const fmi2ValueReference *references,
                          size_t count, const void *values) {
  for (size_t i = 0; i < count; i++) {
    if (slave_checkSet(slave, type, (int32_t)references[i], value_at(type, values, i)) != fmi2OK) {
      return fmi2Error;
    }
  }
  for (size_t i = 0; i < count; i++) {
    slave_set(slave, (int32_t)references[i], value_at(type, values, i));
  }
  return fmi2OK;
}

static inline int get_all(void *slave, Type type, const fmi2ValueReference *references,
                          size_t count, void *values) {
  for (size_t i = 0; i < count; i++) {
    int status = slave_checkGet(slave, type, (int32_t)references[i]);
    if (status != fmi2OK) {
      return status;
    }
    double value = slave_get(slave, (int32_t)references[i]);
    if (type == REAL) {
      ((fmi2Real *)values)[i] = value;
    } else {
      ((fmi2Integer *)values)[i] = (fmi2Integer)value;
    }
  }
  return fmi2OK;
}

/* Reals have copies of their own, in which the compiler has settled the type. */
static NOT_INLINED int set_reals(void *slave, const fmi2ValueReference *references, size_t count,
                                 const void *values) {
  return set_all(slave, REAL, references, count, values);
}

static NOT_INLINED int set_others(void *slave, const fmi2ValueReference *references, size_t count,
                                  const void *values, Type type) {
  return set_all(slave, type, references, count, values);
}

static NOT_INLINED int get_reals(void *slave, const fmi2ValueReference *references, size_t count,
                                 void *values) {
  return get_all(slave, REAL, references, count, values);
}

static NOT_INLINED int get_others(void *slave, const fmi2ValueReference *references, size_t count,
                                  void *values, Type type) {
  return get_all(slave, type, references, count, values);
}

static inline fmi2Status set(fmi2Component c, const char *function, Type type,
                             const fmi2ValueReference *references, size_t count, const void *values) {
  if (UNLIKELY((references == NULL || values == NULL) && count > 0)) {
    return refuse(c, function, CHANGE, NULL_POINTER);
  }
  RETURN_WITHOUT_LOCK(c, function,
                      type == REAL ? set_reals(slave, references, count, values)
                                   : set_others(slave, references, count, values, type));
}

typedef struct {
  Type type;
  const fmi2ValueReference *references;
  size_t count;
  void *values;
} Query;

static int refresh_and_get(Instance *instance, void *arguments) {
  const Query *query = arguments;
  void *slave = instance->objects.root;
  int status = slave_refresh(slave);
  return status != fmi2OK
             ? status
             : get_others(slave, query->references, query->count, query->values, query->type);
}

static inline fmi2Status get(Instance *instance, const char *function, Type type,
                             const fmi2ValueReference *references, size_t count, void *values) {
  if (UNLIKELY(instance == NULL || ((references == NULL || values == NULL) && count > 0))) {
    return refuse(instance, function, QUESTION, NULL_POINTER);
  }
  void *slave = instance->objects.root;
  FloatMode host;
  enter_java_arithmetic(&host);
  int status = type == REAL ? get_reals(slave, references, count, values)
                            : get_others(slave, references, count, values, type);
  leave_java_arithmetic(&host);
  if (UNLIKELY(status == STALE)) {
    Query query = {type, references, count, values};
    return perform(instance, function, QUESTION, refresh_and_get, &query);
  }
  return finish(instance, function, status);
}

fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference references[], size_t count,
                       const fmi2Real values[]) {
  return set(c, "fmi2SetReal", REAL, references, count, values);
}

fmi2Status fmi2SetInteger(fmi2Component c, const fmi2ValueReference references[], size_t count,
                          const fmi2Integer values[]) {
  return set(c, "fmi2SetInteger", INTEGER, references, count, values);
}

fmi2Status fmi2SetBoolean(fmi2Component c, const fmi2ValueReference references[], size_t count,
                          const fmi2Boolean values[]) {
  return set(c, "fmi2SetBoolean", BOOLEAN, references, count, values);
}

fmi2Status fmi2SetString(fmi2Component c, const fmi2ValueReference references[], size_t count,
                         const fmi2String values[]) {
  return set(c, "fmi2SetString", STRING, references, count, values);
}

fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference references[], size_t count,
                       fmi2Real values[]) {
  return get(c, "fmi2GetReal", REAL, references, count, values);
}

fmi2Status fmi2GetInteger(fmi2Component c, const fmi2ValueReference references[], size_t count,
                          fmi2Integer values[]) {
  return get(c, "fmi2GetInteger", INTEGER, references, count, values);
}

fmi2Status fmi2GetBoolean(fmi2Component c, const fmi2ValueReference references[], size_t count,
                          fmi2Boolean values[]) {
  return get(c, "fmi2GetBoolean", BOOLEAN, references, count, values);
}

fmi2Status fmi2GetString(fmi2Component c, const fmi2ValueReference references[], size_t count,
                         fmi2String values[]) {
  return get(c, "fmi2GetString", STRING, references, count, (void *)values);
}

/* The standard's answer to a question about a status that does not exist is fmi2Discard. */
static fmi2Status status_exists(Instance *instance, const char *function, int known,
                                const void *value) {
  if (instance == NULL || value == NULL) {
    return refuse(instance, function, QUESTION, NULL_POINTER);
  }
  return known && slave_hasStatus(instance->objects.root) ? fmi2OK : fmi2Discard;
}

fmi2Status fmi2GetRealStatus(fmi2Component c, const fmi2StatusKind kind, fmi2Real *value) {
  fmi2Status status = status_exists(c, "fmi2GetRealStatus", kind == fmi2LastSuccessfulTime, value);
  if (status == fmi2OK) {
    *value = slave_time(((Instance *)c)->objects.root);
  }
  return status;
}

fmi2Status fmi2GetBooleanStatus(fmi2Component c, const fmi2StatusKind kind, fmi2Boolean *value) {
  fmi2Status status = status_exists(c, "fmi2GetBooleanStatus", kind == fmi2Terminated, value);
  if (status == fmi2OK) {
    *value = slave_hasStopped(((Instance *)c)->objects.root);
  }
  return status;
}

fmi2Status fmi2GetStatus(fmi2Component c, const fmi2StatusKind kind, fmi2Status *value) {
  (void)kind;
  return status_exists(c, "fmi2GetStatus", 0, value);
}

fmi2Status fmi2GetIntegerStatus(fmi2Component c, const fmi2StatusKind kind, fmi2Integer *value) {
  (void)kind;
  return status_exists(c, "fmi2GetIntegerStatus", 0, value);
}

fmi2Status fmi2GetStringStatus(fmi2Component c, const fmi2StatusKind kind, fmi2String *value) {
  (void)kind;
  return status_exists(c, "fmi2GetStringStatus", 0, value);
}

fmi2Status fmi2CancelStep(fmi2Component c) {
  return refuse(c, "fmi2CancelStep", QUESTION, "no step is pending: canRunAsynchronuously is false");
}

/* Some importers make these calls for no variables, whatever the capability flags say. */
static fmi2Status unsupported(fmi2Component c, const char *function, Intent intent, size_t count,
                              const char *reason) {
  return c != NULL && count == 0 ? fmi2OK : refuse(c, function, intent, reason);
}

fmi2Status fmi2SetRealInputDerivatives(fmi2Component c, const fmi2ValueReference references[],
                                       size_t count, const fmi2Integer orders[],
                                       const fmi2Real values[]) {
  (void)references, (void)orders, (void)values;
  return unsupported(c, "fmi2SetRealInputDerivatives", CHANGE, count,
                     "inputs are held over a step: canInterpolateInputs is false");
}

fmi2Status fmi2GetRealOutputDerivatives(fmi2Component c, const fmi2ValueReference references[],
                                        size_t count, const fmi2Integer orders[], fmi2Real values[]) {
  (void)references, (void)orders, (void)values;
  return unsupported(c, "fmi2GetRealOutputDerivatives", QUESTION, count,
                     "there are none: maxOutputDerivativeOrder is 0");
}

fmi2Status fmi2GetDirectionalDerivative(fmi2Component c, const fmi2ValueReference unknowns[],
                                        size_t unknown_count, const fmi2ValueReference knowns[],
                                        size_t known_count, const fmi2Real seeds[], fmi2Real values[]) {
  (void)unknowns, (void)knowns, (void)known_count, (void)seeds, (void)values;
  return unsupported(c, "fmi2GetDirectionalDerivative", QUESTION, unknown_count,
                     "there is none: providesDirectionalDerivative is false");
}

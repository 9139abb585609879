/*
 * The library on which the tool runs long steps: org.spmesr.wrapper.Engine behind the native
 * methods of org.spmesr.fmu.engine.NativeTwin. It is no part of an FMU.
 */
#include "compiler.h"
#include "floating_point.h"
#include "lock.h"
#include "loader.h"
#include "integers.h"
#include "runtime.h"
#include "translated.c"
#include "heap.c"
#include "runtime.c"

#include <jni.h>

#define NATIVE(name) JNICALL Java_org_spmesr_fmu_engine_NativeTwin_##name

/* All else is compiled for AVX2, so this is asked first. */
JNIEXPORT __attribute__((target("arch=x86-64"))) jboolean NATIVE(suitsProcessor)(JNIEnv *env,
                                                                                jclass type) {
  (void)env, (void)type;
  return __builtin_cpu_supports("avx2") != 0;
}

typedef struct {
  Region *region;
  JNIEnv *env;
  jbyteArray parameters;
} Opening;

static void open_engine(void *context) {
  Opening *opening = context;
  JNIEnv *env = opening->env;
  jsize length = (*env)->GetArrayLength(env, opening->parameters);
  void *bytes = slave_newBytes(length);
  (*env)->GetByteArrayRegion(env, opening->parameters, 0, length, JAVA_ELEMENTS(bytes, int8_t));
  opening->region->root = slave_open(bytes);
}

/* Gives 0 if the cell can't be built. */
JNIEXPORT jlong NATIVE(open)(JNIEnv *env, jclass type, jbyteArray parameters) {
  (void)type;
  char failure[FAILURE_LENGTH];
  Opening opening = {calloc(1, sizeof(Region)), env, parameters};
  if (opening.region != NULL && !transact(opening.region, open_engine, &opening, failure)) {
    free(opening.region);
    return 0;
  }
  return (jlong)(intptr_t)opening.region;
}

/* Gives false, with nothing done, if the errand is not of this engine's length. */
JNIEXPORT jboolean NATIVE(run)(JNIEnv *env, jclass type, jlong handle, jdoubleArray errand) {
  (void)type;
  void *engine = ((Region *)(intptr_t)handle)->root;
  void *values = slave_values(engine);
  jsize length = TEAVM_ARRAY_LENGTH(values);
  if ((*env)->GetArrayLength(env, errand) != length) {
    return JNI_FALSE;
  }
  (*env)->GetDoubleArrayRegion(env, errand, 0, length, JAVA_ELEMENTS(values, double));
  slave_answer(engine);
  (*env)->SetDoubleArrayRegion(env, errand, 0, length, JAVA_ELEMENTS(values, double));
  return JNI_TRUE;
}

JNIEXPORT void NATIVE(free)(JNIEnv *env, jclass type, jlong handle) {
  (void)env, (void)type;
  Region *region = (Region *)(intptr_t)handle;
  lock();
  free_region(region);
  unlock();
  free(region);
}

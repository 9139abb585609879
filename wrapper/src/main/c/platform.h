/* All that depends on the compiler, the processor or the operating system. */

#if defined(__unix__) && !defined(_POSIX_C_SOURCE)
#define _POSIX_C_SOURCE 200112L
#endif

/* Java rounds after each operation. Fused ones would give other results on other processors. */
#if defined(__FAST_MATH__)
#error "SpmeSr needs IEEE arithmetic: compile it without -ffast-math"
#elif defined(__GNUC__) && !defined(__clang__)
#ifndef SPMESR_EXACT_BY_FLAGS /* the packaged libraries have both on their command line */
#pragma GCC optimize("fp-contract=off", "no-math-errno")
#endif
#elif defined(_MSC_VER) && !defined(__clang__)
#pragma fp_contract(off)
#else
#pragma STDC FP_CONTRACT OFF
#endif

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <fmi2Functions.h>

#if defined(__GNUC__)
#define NOT_INLINED __attribute__((noinline))
#define RARE __attribute__((cold, noinline))
#define COLD __attribute__((cold))
#define MAYBE_UNUSED __attribute__((unused))
#define ON_UNLOAD __attribute__((destructor))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define NOT_INLINED
#define RARE
#define COLD
#define MAYBE_UNUSED
#define ON_UNLOAD
#define LIKELY(condition) (condition)
#define UNLIKELY(condition) (condition)
#endif

/*
 * Java's arithmetic rounds to nearest, keeps subnormal numbers and never traps, whatever the host
 * has chosen. The host gets back its mode and its flags. The work between the two calls must be in
 * a function that is NOT_INLINED, or the compiler could move arithmetic across them.
 */
#if defined(__GNUC__) && defined(__x86_64__)

typedef uint32_t FloatMode;

static inline void enter_java_arithmetic(FloatMode *host) {
  static const FloatMode standard = 0x1f80;
  const FloatMode flags = 0x3f;
  __asm__ volatile("stmxcsr %0" : "=m"(*host) : : "memory");
  if (UNLIKELY((*host & ~flags) != standard)) {
    __asm__ volatile("ldmxcsr %0" : : "m"(standard) : "memory");
  }
}

static inline void leave_java_arithmetic(const FloatMode *host) {
  __asm__ volatile("ldmxcsr %0" : : "m"(*host) : "memory");
}

#else

#include <fenv.h>

typedef fenv_t FloatMode;

static inline void enter_java_arithmetic(FloatMode *host) {
  fegetenv(host);
  fesetenv(FE_DFL_ENV);
}

static inline void leave_java_arithmetic(const FloatMode *host) { fesetenv(host); }

#endif

/* The lock that calls which allocate take turns with. A step, a set or a get never touches it. */
#if defined(SPMESR_SINGLE_THREADED)

static int try_lock(void) { return 1; }
static void lock(void) {}
static void unlock(void) {}

#else

static volatile long locked;

#if defined(_MSC_VER)
#include <intrin.h>
static int try_lock(void) { return !_InterlockedExchange(&locked, 1); }
static void unlock(void) { _InterlockedExchange(&locked, 0); }
#else
static int try_lock(void) { return !__atomic_exchange_n(&locked, 1, __ATOMIC_ACQUIRE); }
static void unlock(void) { __atomic_store_n(&locked, 0, __ATOMIC_RELEASE); }
#endif

/* Sleeping, unlike yielding, also lets a holder of lower real-time priority finish. */
#if defined(_WIN32)
__declspec(dllimport) void __stdcall Sleep(unsigned long milliseconds);
static void pause_briefly(void) { Sleep(1); }
#elif defined(__unix__) || defined(__APPLE__)
#include <time.h>
static void pause_briefly(void) {
  const struct timespec pause = {0, 20000};
  nanosleep(&pause, NULL);
}
#else
static void pause_briefly(void) {}
#endif

static void lock(void) {
  while (!try_lock()) {
    pause_briefly();
  }
}

#endif

/*
 * Some importers close and reopen a library while its instances live, which would wipe its static
 * data. So each instance of a packaged library keeps it open. This is never done under the lock, as
 * the loader has one of its own.
 */
#if !defined(SPMESR_CELL_CAPACITY)

static void *hold_library(void) { return NULL; }
static void release_library(void *library) { (void)library; }

#elif defined(_WIN32)

__declspec(dllimport) int __stdcall GetModuleHandleExA(unsigned long, const char *, void **);
__declspec(dllimport) int __stdcall FreeLibrary(void *);

static void *hold_library(void) {
  enum { FROM_ADDRESS = 4 };
  void *library = NULL;
  GetModuleHandleExA(FROM_ADDRESS, (const char *)&locked, &library);
  return library;
}

static void release_library(void *library) { FreeLibrary(library); }

#else

/* Weak and without a version, these need no libdl on an old system and no new glibc. */
__asm__(".symver dladdr, dladdr@\n.symver dlopen, dlopen@\n.symver dlclose, dlclose@");
__attribute__((weak)) int dladdr(const volatile void *address, const char *info[4]);
__attribute__((weak)) void *dlopen(const char *path, int flags);
__attribute__((weak)) int dlclose(void *library);

static void *hold_library(void) {
  enum { LAZY = 1, ONLY_IF_LOADED = 4 };
  const char *info[4];
  return dladdr != NULL && dladdr(&locked, info) ? dlopen(info[0], LAZY | ONLY_IF_LOADED) : NULL;
}

static void release_library(void *library) { dlclose(library); }

#endif

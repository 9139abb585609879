/* Scenarios in which the host watches, delays or denies the FMU's calls to malloc. */
#define _GNU_SOURCE

#include <linux/seccomp.h>
#include <math.h>
#include <pthread.h>
#include <semaphore.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "host.h"

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);

static _Thread_local long allocations;
static _Thread_local long failing_allocation = -1;
static _Thread_local int stall;
static sem_t stalled, released;

static int grant(void) {
  if (stall) {
    stall = 0;
    sem_post(&stalled);
    sem_wait(&released);
  }
  return allocations++ != failing_allocation;
}

void *malloc(size_t size) { return grant() ? __libc_malloc(size) : NULL; }
void *calloc(size_t count, size_t size) { return grant() ? __libc_calloc(count, size) : NULL; }
void *realloc(void *memory, size_t size) { return grant() ? __libc_realloc(memory, size) : NULL; }

/* Every control mode and limit action, tunables, every output, logged limits, and errors. */
static void do_everything(Drive *drive) {
  const Fmu *fmu = drive->fmu;
  fmi2Component c = drive->c;
  drive_on(drive, 30);
  static const struct {
    int control;
    double demand, length;
  } loads[] = {{0, 1e4, 1}, {0, 10, 2000}, {1, 500, 10}, {0, -50, 300}, {2, 4, 100}, {0, 0, 1e6}};
  int messages = message.count;
  for (size_t i = 0; i < sizeof loads / sizeof *loads; i++) {
    OK(set_integer(fmu, c, CONTROL, loads[i].control));
    OK(set(fmu, c, CURRENT + loads[i].control, loads[i].demand));
    OK(set(fmu, c, FIXED_TEMPERATURE, 290 + i));
    OK(set(fmu, c, SEI_RATE_CONSTANT, 1e-13 * i));
    OK(fmu->DoStep(c, drive->time, loads[i].length, 1));
    drive->time += loads[i].length;
    for (int output = VOLTAGE; output <= LAST_PROFILE;
         output = output == LAST_OUTPUT ? FIRST_PROFILE : output + 1) {
      CHECK(output == LIMIT || isfinite(get(fmu, c, output)));
    }
  }
  CHECK(message.count > messages);
  CHECK(refused(fmu->DoStep(c, 0.125, 1, 1), "gap"));
  CHECK(refused(set(fmu, c, 77, 1), "77"));
}

/* Whether work gets through in a process that the kernel kills for nearly any system call. */
static int survives_without_system_calls(void (*work)(Drive *), Drive *drive) {
  pid_t child = fork();
  if (child == 0) {
    CHECK(prctl(PR_SET_SECCOMP, SECCOMP_MODE_STRICT) == 0);
    long before = allocations;
    work(drive);
    syscall(SYS_exit, allocations != before);
  }
  int status;
  CHECK(waitpid(child, &status, 0) == child);
  return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

static void call_the_system(Drive *drive) { drive->seed = getppid(); }

static void take_snapshot(Drive *drive) {
  fmi2FMUstate state = NULL;
  OK(drive->fmu->GetFMUstate(drive->c, &state));
}

static void no_allocation_or_system_call(Fmu *fmu, char **arguments) {
  for (int seed = 0; seed < 2; seed++) {
    Drive drive = start_drive(fmu, atoi(arguments[0]), seed);
    CHECK(survives_without_system_calls(do_everything, &drive));
    CHECK(!survives_without_system_calls(call_the_system, &drive));
    CHECK(!survives_without_system_calls(take_snapshot, &drive));
  }
}

static void *snapshot_slowly(void *drive) {
  stall = 1;
  take_snapshot(drive);
  return NULL;
}

static void end_in_a_child(void) {
  pid_t child = fork();
  if (child == 0) {
    exit(0);
  }
  int status;
  CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void no_waiting(Fmu *fmu, char **arguments) {
  Drive slow = start_drive(fmu, 0, 0);
  Drive quick = start_drive(fmu, atoi(arguments[0]), 1);
  sem_init(&stalled, 0, 0);
  sem_init(&released, 0, 0);
  pthread_t thread;
  CHECK(pthread_create(&thread, NULL, snapshot_slowly, &slow) == 0);
  sem_wait(&stalled);
  do_everything(&quick);
  /* In a forked process, no thread will ever release the lock. */
  end_in_a_child();
  sem_post(&released);
  pthread_join(thread, NULL);
}

/* Returns whether every call has succeeded; one that has not must have said why. */
static int live_frugally(const Fmu *fmu, uint64_t expected) {
  Drive drive = {.fmu = fmu, .c = instantiate(fmu), .seed = 64};
  if (drive.c == NULL) {
    CHECK(refused(fmi2Error, "memory"));
    return 0;
  }
  const fmi2ValueReference voltage = VOLTAGE;
  double value;
  fmi2FMUstate state = NULL;
  OK(set(fmu, drive.c, INITIAL_SOC, 0.625));
  OK(set(fmu, drive.c, FIXED_TEMPERATURE, 287));
  OK(fmu->EnterInitializationMode(drive.c));
  int whole = !fmu->GetReal(drive.c, &voltage, 1, &value) && !fmu->ExitInitializationMode(drive.c);
  if (whole) {
    drive_on(&drive, 5);
    whole = !fmu->GetFMUstate(drive.c, &state);
    Drive saved = drive;
    drive_on(&drive, 5);
    CHECK(drive.hash == expected);
    value = get(fmu, drive.c, VOLTAGE);
    if (whole && (whole = !fmu->SetFMUstate(drive.c, state))) {
      drive_on(&saved, 5);
    }
    CHECK(get(fmu, drive.c, VOLTAGE) == value);
  }
  CHECK(whole || refused(fmi2Error, "memory"));
  fmu->FreeInstance(drive.c);
  return whole;
}

/* Each allocation of a short life fails in turn. */
static void out_of_memory(Fmu *fmu, char **arguments) {
  (void)arguments;
  uint64_t expected = solo_drive(fmu, 0, 64, 10);
  long failures = 0;
  for (int whole = 0; !whole; failures++) {
    unload(fmu);
    *fmu = load(fmu->path, fmu->guid);
    failing_allocation = allocations + failures;
    whole = live_frugally(fmu, expected);
    CHECK(whole == (allocations <= failing_allocation));
    failing_allocation = -1;
    CHECK(live_frugally(fmu, expected) || strstr(message.text, "must be loaded again"));
  }
  CHECK(failures > 8);
}

int main(int count, char **words) {
  static const Scenario scenarios[] = {SCENARIO(no_allocation_or_system_call), SCENARIO(no_waiting),
                                       SCENARIO(out_of_memory)};
  CHECK(count >= 4);
  return run_scenario(scenarios, sizeof scenarios / sizeof *scenarios, words);
}

/* Estimates each cell's resistance from steps in the current, and flags one that stands out. */
#include "bms.h"

#include <math.h>

static const double SMALLEST_STEP = 0.5;    /* A: smaller changes are mostly noise */
static const double FADING = 0.95;          /* for each step that is used */
static const double ENOUGH_EXCITATION = 50; /* A^2 */
static const double WEAK_RATIO = 1.2;       /* to the mean of the other cells */
enum { CONFIRMING_SAMPLES = 1000 / BMS_PERIOD_MS };

void bms_start(Bms *bms, int cells) {
  *bms = (Bms){.cells = cells, .suspect = NO_CELL, .weak_cell = NO_CELL};
}

static void estimate(Bms *bms, double current, const double *voltages) {
  double step = current - bms->last_current;
  if (bms->samples++ > 0 && fabs(step) > SMALLEST_STEP) {
    bms->excitation = FADING * bms->excitation + step * step;
    for (int i = 0; i < bms->cells; i++) {
      bms->response[i] = FADING * bms->response[i] - (voltages[i] - bms->last_voltage[i]) * step;
      if (bms->excitation > ENOUGH_EXCITATION) {
        bms->resistance[i] = bms->response[i] / bms->excitation;
      }
    }
  }
  bms->last_current = current;
  for (int i = 0; i < bms->cells; i++) {
    bms->last_voltage[i] = voltages[i];
  }
}

static int outlier(const Bms *bms) {
  int highest = 0;
  double sum = 0;
  for (int i = 0; i < bms->cells; i++) {
    sum += bms->resistance[i];
    highest = bms->resistance[i] > bms->resistance[highest] ? i : highest;
  }
  double others = (sum - bms->resistance[highest]) / (bms->cells - 1);
  return bms->resistance[highest] > WEAK_RATIO * others ? highest : NO_CELL;
}

double bms_update(Bms *bms, double current, const double *voltages) {
  estimate(bms, current, voltages);
  int suspect = outlier(bms);
  bms->suspect_samples = suspect == bms->suspect ? bms->suspect_samples + 1 : 0;
  bms->suspect = suspect;
  if (bms->weak_cell == NO_CELL && bms->suspect_samples >= CONFIRMING_SAMPLES) {
    bms->weak_cell = suspect;
  }
  return bms->weak_cell == NO_CELL ? 1 : 0.5;
}

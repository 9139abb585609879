/* The battery management system under test. It sees only what its sensors would. */
#ifndef BMS_H
#define BMS_H

enum { MAX_CELLS = 400, BMS_PERIOD_MS = 10, NO_CELL = -1 };

typedef struct {
  int cells;
  int samples;
  double last_current, last_voltage[MAX_CELLS];
  double excitation, response[MAX_CELLS]; /* fading sums of dI dI and of -dV dI */
  double resistance[MAX_CELLS];           /* Ohm; 0 until there is an estimate */
  int suspect, suspect_samples;
  int weak_cell; /* NO_CELL, or the index of the one that was flagged */
} Bms;

void bms_start(Bms *bms, int cells);

/* Call this every BMS_PERIOD_MS. Returns the share of the demanded current that may flow. */
double bms_update(Bms *bms, double current, const double *voltages);

#endif

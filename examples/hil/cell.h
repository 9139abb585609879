/* One cell of the plant: the FMU's C source, linked into the program. A failure ends the program. */
#ifndef CELL_H
#define CELL_H

typedef struct {
  double soc, temperature /* K */, area /* m2 */, contact_resistance /* Ohm */;
  double sei_thickness; /* m: a thick film has taken lithium, and adds resistance */
} CellBuild;

void *cell_start(CellBuild build);

/* Holds a current, positive on discharge, and returns the voltage at the end of the step. */
double cell_step(void *cell, double current, double time, double step);

void cell_free(void *cell);

#endif

/* Matrices that provoke overflow, underflow, 0/0 and invalid comparisons. */
#ifndef AWKWARD_INPUTS_H
#define AWKWARD_INPUTS_H

#include <float.h>

#include "every_call.h"

static const double SHAPES[][9] = {
    {1, 0, 0, 0, 1, 0, 0, 0, 1},
    {1, 0, 0, 0, 0, 0, 0, 0, 0},
    {-1, 0, 0, 0, 1, 0, 0, 0, 1},
    {1, 1, 1, 1, 1, 1, 1, 1, 1},
    {0.6, 0.1, -0.2, 0.1, 0.3, 0.05, -0.2, 0.05, 0.1},
    {0.5, 0.1, 0, 0.1, 0.3, 1e-200, 0, 1e-200, 0.2},
    {0.2, 0.1, 0, 0.1, -0.1, 0, 0, 0, -0.1},
    {0, 1, 0, -1, 0, 0, 0, 0, 0},
    /* Past the boundary: by rounding, with one and two negative eigenvalues, and too far. */
    {0.7, 0, 0, 0, 0.3, 0, 0, 0, -1e-17},
    {0.5, 0.6, 0, 0.6, 0.5, 0.1, 0, 0.1, 0.2},
    {1, 0, 0, 0, -0.25, 0, 0, 0, -0.25},
    {1, 0, 0, 0, -0.9, 0, 0, 0, 0},
    /* A trace that is tiny beside the entries. */
    {1e-200, 1, 0, 1, 0, 0, 0, 0, 0},
};
static const double SIZES[] = {
    0,   5e-324, 1e-310, DBL_MIN, 1e-300, 1e-160, 1e-17, 1,       -1,       30,
    800, -800,   1e17,   1e100,   1e150,  1e155,  1e308, DBL_MAX, -DBL_MAX,
};
enum { AWKWARD_INPUTS = LENGTH(SHAPES) * LENGTH(SIZES) };

/* Each is finite. Call it in the default mode. */
static inline void awkward_input(size_t index, double B[9]) {
    for (int k = 0; k < 9; k++)
        B[k] = SHAPES[index % LENGTH(SHAPES)][k] * SIZES[index / LENGTH(SHAPES)];
}

#endif /* AWKWARD_INPUTS_H */

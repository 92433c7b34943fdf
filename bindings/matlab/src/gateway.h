/* The MEX gateway behind the package +bingham.
 *
 * The package's .m files check the user's arguments and word the errors. The gateway allocates the
 * results and describes the arrays to the library. It uses only the MEX calls that are in Octave's
 * manual as well as in MATLAB's.
 */
#ifndef BINGHAM_GATEWAY_H
#define BINGHAM_GATEWAY_H

#include <stdbool.h>
#include <stddef.h>

#include "bingham_moments.h"
#include "mex.h"

enum { MOST_COMPONENTS = 81, MOST_INPUTS = 2, MOST_RESULTS = 3 };

typedef enum { MOMENTS, CLOSURE, CONTRACT, INVERSE, POTENTIAL, PROJECT, REDUCED } Operation;

typedef enum { FULL, PACKED, VOIGT, MANDEL, COMPONENTS } Notation;

/* FOURTH is symmetric in all of its indices, and HESSIAN only within and between their pairs. */
typedef enum { SCALAR, MATRIX, FOURTH, HESSIAN } Tensor;

/* The components that one point of a result holds, in the order of memory. */
typedef struct {
    Tensor tensor;
    int rank;
    int count;
    unsigned char axes[MOST_COMPONENTS][4]; /* 0, 1 and 2 for x, y and z */
    int dimensions;
    int size[4];
} Layout;

/* Component c of point i is first[c][i * step]. An array that is absent has a count of 0. */
typedef struct {
    int count;
    double *first[MOST_COMPONENTS];
    size_t step;
    bool is_separate;
} Array;

typedef struct {
    Operation operation;
    int side; /* 3 or 2, or for REDUCED the number of independent components */
    size_t points;
    int threads;
    bool is_extended;
    double margin;
    const char *order;
    Array inputs[MOST_INPUTS];
    Array results[MOST_RESULTS];
    Layout layouts[MOST_RESULTS];
} Call;

/* A call's first failure, unless its status is BINGHAM_OK. */
typedef struct {
    int status;
    size_t point; /* counted from 1, or 0 if the call failed as a whole */
    char cause[1024];
} Outcome;

/* arrays.c */
void gateway_require(bool condition);
const double *gateway_doubles(const mxArray *array, size_t count);
Array gateway_input(const mxArray *list, int count, size_t points);
Array gateway_result(const Layout *layout, bool is_separate, const mxArray *pages, mxArray **made);

/* layout.c */
Layout gateway_layout(Tensor tensor, int side, Notation notation);
void gateway_weigh_as_mandel(const Array *array, const Layout *layout, size_t points);

/* outcome.c */
void gateway_record(Outcome *outcome, int status, size_t points_before);

/* sphere.c, circle.c and reduced.c */
void gateway_on_sphere(const Call *call, Outcome *outcome);
void gateway_on_circle(const Call *call, Outcome *outcome);
void gateway_reduced(const Call *call, Outcome *outcome);

#endif

/* The potential in independent components, whose columns are the batch call's points. */
#include <string.h>

#include "gateway.h"

static int names_in(const char *order) {
    int count = 0;
    for (order += strspn(order, " ,"); *order; order += strspn(order, " ,")) {
        order += strcspn(order, " ,");
        count++;
    }
    return count;
}

/* The library writes each Jacobian row by row. */
static void transpose_pages(double *J, int m, size_t points) {
    for (size_t i = 0; i < points; i++, J += m * m) {
        for (int r = 1; r < m; r++) {
            for (int c = 0; c < r; c++) {
                double entry = J[m * r + c];
                J[m * r + c] = J[m * c + r];
                J[m * c + r] = entry;
            }
        }
    }
}

void gateway_reduced(const Call *call, Outcome *outcome) {
    const Array *q = &call->inputs[0];
    double *psi = call->results[0].first[0], *b = call->results[1].first[0];
    double *J = call->results[2].first[0];
    /* The library takes the length of a column from the order. */
    gateway_require(names_in(call->order) == call->side && q->step == (size_t)call->side);
    int status = bingham_potential_reduced_batch(call->points, call->order, q->first[0], psi, b, J);
    gateway_record(outcome, status, 0);
    if (J) transpose_pages(J, call->side, call->points);
}

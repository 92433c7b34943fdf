/* The library's last error, split into its point and its cause. */
#include <stdio.h>

#include "gateway.h"

/* Keeps the first failure. `points_before` is where the library call began within the field. */
void gateway_record(Outcome *outcome, int status, size_t points_before) {
    if (status == BINGHAM_OK || outcome->status != BINGHAM_OK) return;
    const char *message = bingham_last_error();
    unsigned long long index = 0;
    int length = 0;
    if (sscanf(message, "point %llu: %n", &index, &length) == 1 && length > 0) {
        outcome->point = points_before + (size_t)index + 1;
    }
    outcome->status = status;
    snprintf(outcome->cause, sizeof outcome->cause, "%s", message + length);
}

/* Both C headers, twice over, in a source that is C89, C11 and C++ alike. */
#include <bingham.h>
#include <bingham_moments.h>

#include <bingham.h>
#include <bingham_moments.h>

double published_z(double *b, binghamDataSpace *data) { return bingham(b, data).Z; }

int log_z_of(const bingham_input *B, const bingham_output *log_z, const bingham_tables *tables) {
    return bingham_moments_field(1, B, log_z, NULL, NULL, NULL, tables, 1);
}

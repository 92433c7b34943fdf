/* Runs a liquid-crystal field through bingham_moments_batch() and times it.
 *
 *   nematic_field          a nematic with two defects, made here
 *   nematic_field B.txt    a field written by the paper's droplet solver
 */
#include <bingham_moments.h>
#include <time.h>

#include "droplet_field.h"

/* A square of nematic with a +1/2 and a -1/2 defect, at whose cores the order melts. */
static double *make_defect_pair(size_t *n) {
    enum { SIDE = 181 };
    double *B = malloc(9 * SIDE * SIDE * sizeof *B);
    if (!B) perror("nematic_field");
    *n = SIDE * SIDE;
    for (size_t i = 0; B && i < *n; i++) {
        const double x = 4.0 * (double)(i % SIDE) / (SIDE - 1) - 2;
        const double y = 4.0 * (double)(i / SIDE) / (SIDE - 1) - 2;
        const double angle = (atan2(y, x + 1) - atan2(y, x - 1)) / 2;
        const double split = 6 * tanh(3 * hypot(x + 1, y)) * tanh(3 * hypot(x - 1, y));
        const double b[3] = {2 + split, 2 - split, -4};
        rotate_by_euler_angles(b, -angle, 0, 0, B + 9 * i);
    }
    return B;
}

/* sqrt(3/2 Q:Q) with Q = <xx> - I/3: 0 if isotropic, 1 if perfectly aligned. */
static double order_parameter(const double *m) {
    const double diagonal = m[BINGHAM_XX] * m[BINGHAM_XX] + m[BINGHAM_YY] * m[BINGHAM_YY] +
                            m[BINGHAM_ZZ] * m[BINGHAM_ZZ];
    const double off = m[BINGHAM_XY] * m[BINGHAM_XY] + m[BINGHAM_XZ] * m[BINGHAM_XZ] +
                       m[BINGHAM_YZ] * m[BINGHAM_YZ];
    return sqrt(fmax(0, 1.5 * (diagonal + 2 * off) - 0.5));
}

static void print_results(size_t n, const double *out) {
    double least = 1, most = 0;
    printf("%8s %18s %18s %18s %18s\n", "point", "log Z", "<xx>", "<xy>", "<xxxx>");
    for (size_t i = 0; i < n; i++) {
        const double *m = out + BINGHAM_COUNT * i;
        least = fmin(least, order_parameter(m));
        most = fmax(most, order_parameter(m));
        if (i % (n / 5 + 1) == 0)
            printf("%8zu %18.14f %18.14f %18.14f %18.14f\n", i, m[BINGHAM_LOG_Z], m[BINGHAM_XX],
                   m[BINGHAM_XY], m[BINGHAM_XXXX]);
    }
    printf("order parameter from %.4f to %.4f\n", least, most);
}

static int evaluate(size_t n, const double *B, double *out) {
    enum { RUNS = 20 };
    double best = HUGE_VAL;
    for (int run = 0; run < RUNS; run++) {
        const clock_t start = clock();
        if (bingham_moments_batch(n, B, out) != BINGHAM_OK) {
            fprintf(stderr, "nematic_field: %s\n", bingham_last_error());
            return EXIT_FAILURE;
        }
        best = fmin(best, (double)(clock() - start) / CLOCKS_PER_SEC);
    }
    print_results(n, out);
    printf("%zu points, %.1f ns per point (best of %d runs), instruction set %s\n", n,
           1e9 * best / (double)n, RUNS, bingham_simd());
    return EXIT_SUCCESS;
}

int main(int argc, char **argv) {
    if (argc > 2) {
        fprintf(stderr, "usage: %s [FIELD]\n", argv[0]);
        return 2;
    }
    size_t n;
    double *B = argc == 2 ? read_droplet_field(argv[1], &n, NULL) : make_defect_pair(&n);
    if (!B) return EXIT_FAILURE;
    double *out = malloc(BINGHAM_COUNT * n * sizeof *out);
    if (!out) perror("nematic_field");
    const int status = out ? evaluate(n, B, out) : EXIT_FAILURE;
    free(out);
    free(B);
    return status;
}

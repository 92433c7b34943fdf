/* Assertions for the C tests. Each test is one source file whose main() returns verdict(). */
#ifndef CHECK_H
#define CHECK_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))
#define CHECK(fact) check(fact, #fact, __FILE__, __LINE__)
#define CHECK_NEAR(value, expected, bound) \
    check_near(value, expected, bound, #value, __FILE__, __LINE__)
/* For what the rest of a test cannot do without. */
#define REQUIRE(fact) (CHECK(fact) ? (void)0 : exit(EXIT_FAILURE))

static int failures;

/* By its bits, so that it raises no trap and -ffast-math cannot remove it. */
static inline int is_nan(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits << 1 > UINT64_C(0x7ff) << 53;
}

static inline int all_nan(const double *values, size_t count) {
    while (count > 0 && is_nan(values[count - 1])) count--;
    return count == 0;
}

static inline int check(int fact, const char *text, const char *file, int line) {
    if (!fact && failures++ < 20) fprintf(stderr, "%s:%d: false: %s\n", file, line, text);
    return fact;
}

static inline int check_near(double value, double expected, double bound, const char *text,
                             const char *file, int line) {
    const int near = !is_nan(value) && fabs(value - expected) <= bound;
    if (!near && failures++ < 20)
        fprintf(stderr, "%s:%d: %s is %.17g, not within %.1e of %.17g\n", file, line, text, value,
                bound, expected);
    return near;
}

static inline int verdict(void) {
    if (failures) fprintf(stderr, "%d checks failed\n", failures);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}

#endif /* CHECK_H */

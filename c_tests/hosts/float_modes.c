/* A host that traps on exceptions, or rounds another way, gets the default mode's very bits.
 *
 *   float_modes [inexact]    with the argument, it traps on inexact results too
 */
#define _GNU_SOURCE
#include "awkward_inputs.h"

#define USUAL_TRAPS (FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW)

/* MinGW lacks this call. Its flags are the bits of the x87 masks, and the SSE masks lie 7 higher. */
#ifdef _WIN32
static void feenableexcept(int traps) {
    unsigned short x87;
    __asm__ volatile("fnstcw %0" : "=m"(x87));
    x87 &= (unsigned short)~traps;
    __asm__ volatile("fnclex; fldcw %0" : : "m"(x87));
    __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() & ~((unsigned)traps << 7));
}
#endif

static void enter_the_default(void) {
    fesetenv(FE_DFL_ENV);
#ifdef _WIN32
    /* MinGW's call leaves the SSE unit as it is. */
    __builtin_ia32_ldmxcsr(0x1f80);
#endif
}

static struct {
    int traps, rounding;
} MODES[] = {
    {USUAL_TRAPS, FE_TONEAREST},
    {USUAL_TRAPS | FE_UNDERFLOW, FE_TOWARDZERO},
    {0, FE_UPWARD},
    {0, FE_DOWNWARD},
};

static void enter(size_t mode) {
    enter_the_default();
    REQUIRE(fesetround(MODES[mode].rounding) == 0);
    /* Most Arm processors cannot trap. */
    feenableexcept(MODES[mode].traps);
}

/* Returns the status of bingham_moments(). */
static int compare_modes(const double B[9]) {
    static Results host[LENGTH(MODES)], standard;
    /* These come first, so that one of them opens the tables. */
    for (size_t mode = 0; mode < LENGTH(MODES); mode++) {
        enter(mode);
        call_everything(B, &host[mode]);
    }
    enter_the_default();
    call_everything(B, &standard);
    for (size_t mode = 0; mode < LENGTH(MODES); mode++)
        if (!CHECK(same_bits(&host[mode], &standard)))
            fprintf(stderr, "  in mode %zu, for B = %g %g ...\n", mode, B[0], B[1]);
    return standard.statuses[0];
}

int main(int argc, char **argv) {
    double B[9];
    if (argc > 1 && strcmp(argv[1], "inexact") == 0) MODES[1].traps |= FE_INEXACT;
    for (size_t index = 0; index < AWKWARD_INPUTS; index++) {
        awkward_input(index, B);
        const int status = compare_modes(B);
        CHECK(status != BINGHAM_ERROR_NOT_FINITE && status != BINGHAM_ERROR_INTERNAL);
    }

    /* A quiet NaN, the signalling one of -finit-real=snan, and minus infinity. */
    const uint64_t not_finite[] = {0x7ff8000000000000, 0x7ff4000000000000, 0xfff0000000000000};
    for (size_t kind = 0; kind < LENGTH(not_finite); kind++) {
        for (int k = 0; k < 9; k++) {
            memcpy(B, FULL_CASES[0].B, sizeof B);
            memcpy(B + k, not_finite + kind, sizeof *B);
            CHECK(compare_modes(B) == BINGHAM_ERROR_NOT_FINITE);
        }
    }

    /* The library's threads inherit the host's mode. */
    for (size_t mode = 0; mode < LENGTH(MODES); mode++) {
        enter(mode);
        check_a_threaded_field(FULL_CASES[0].B);
        check_a_threaded_field(B);
    }
    enter(0);
    if (!getenv("BINGHAM_TABLES")) check_accuracy();
    return verdict();
}

/* A process may exit while its other threads evaluate with a table file.
 *
 *   exit LIBRARY TABLES
 */
#define _GNU_SOURCE
#include <bingham_moments.h>
#include <dlfcn.h>
#include <pthread.h>
#include <unistd.h>

#include "../check.h"
#include "../reference_cases.h"

enum { POINTS = 100000 };

static __typeof__(bingham_moments_field) *moments_field;
static int calls;

/* It is nearly always inside a call, which holds on to the tables that it started with. */
static void *evaluate_for_ever(void *unused) {
    static double log_z[POINTS];
    const bingham_input in = {FULL_CASES[0].B, 0, 1, NULL};
    const bingham_output out = {log_z, 1, 1, NULL};
    while (moments_field(POINTS, &in, &out, NULL, NULL, NULL, NULL, 1) == BINGHAM_OK &&
           CHECK_NEAR(log_z[POINTS - 1], FULL_CASES[0].moments[BINGHAM_LOG_Z], 1e-13))
        __atomic_fetch_add(&calls, 1, __ATOMIC_RELAXED);
    _exit(EXIT_FAILURE);
    return unused;
}

static void wait_for_two_calls(void) {
    const int before = __atomic_load_n(&calls, __ATOMIC_RELAXED);
    while (__atomic_load_n(&calls, __ATOMIC_RELAXED) < before + 2) usleep(1000);
}

static ssize_t finish(void *cookie, const char *text, size_t length) {
    (void)cookie, (void)text, (void)length;
    wait_for_two_calls();
    _exit(EXIT_SUCCESS);
}

int main(int argc, char **argv) {
    pthread_t thread;
    REQUIRE(argc == 3 && setenv("BINGHAM_TABLES", argv[2], 1) == 0);
    void *library = dlopen(argv[1], RTLD_NOW | RTLD_LOCAL);
    REQUIRE(library != NULL);
    REQUIRE((*(void **)&moments_field = dlsym(library, "bingham_moments_field")) != NULL);
    REQUIRE(pthread_create(&thread, NULL, evaluate_for_ever, NULL) == 0);
    wait_for_two_calls();

    /* Streams are flushed after every destructor has run, and only this one's flush passes. */
    FILE *last = fopencookie(NULL, "w", (cookie_io_functions_t){.write = finish});
    REQUIRE(last != NULL && fputc('.', last) != EOF);
    return EXIT_FAILURE;
}

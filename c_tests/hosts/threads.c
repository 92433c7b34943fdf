/* 64 threads on small stacks make the process's first calls together. */
#define _GNU_SOURCE
#include <limits.h>
#include <pthread.h>

#include "every_call.h"

#ifndef STACK_KIB
#define STACK_KIB 64
#endif

enum { THREADS = 64 };

static pthread_barrier_t barrier;
static struct Worker {
    pthread_t thread;
    size_t index;
    Results results;
    char message[256];
} workers[THREADS];

static const double *input_of(size_t index) { return ORDINARY[index % LENGTH(ORDINARY)]; }

static void *work(void *argument) {
    struct Worker *worker = argument;
    pthread_barrier_wait(&barrier);
    call_everything(input_of(worker->index), &worker->results);

    /* Each thread fails at a point of its own, and reads its message after all have failed. */
    double *b = calloc(13 * THREADS, sizeof *b);
    REQUIRE(b != NULL);
    b[3 * worker->index] = NAN;
    bingham_moments_diag_batch(THREADS, b, b + 3 * THREADS);
    free(b);
    pthread_barrier_wait(&barrier);
    snprintf(worker->message, sizeof worker->message, "%s", bingham_last_error());
    return NULL;
}

int main(void) {
    const long wanted = STACK_KIB * 1024L, least = PTHREAD_STACK_MIN;
    pthread_attr_t small;
    pthread_attr_init(&small);
    REQUIRE(pthread_attr_setstacksize(&small, (size_t)(wanted > least ? wanted : least)) == 0);
    /* A frame that is too large must fault, not land in the next stack. */
    REQUIRE(pthread_attr_setguardsize(&small, 1 << 20) == 0);
    pthread_barrier_init(&barrier, NULL, THREADS);
    for (size_t i = 0; i < THREADS; i++) {
        workers[i].index = i;
        REQUIRE(pthread_create(&workers[i].thread, &small, work, &workers[i]) == 0);
    }
    for (size_t i = 0; i < THREADS; i++) pthread_join(workers[i].thread, NULL);

    check_accuracy();
    for (size_t i = 0; i < THREADS; i++) {
        static Results alone;
        char point[32];
        call_everything(input_of(i), &alone);
        CHECK(same_bits(&workers[i].results, &alone));
        snprintf(point, sizeof point, "point %zu:", i);
        CHECK(strstr(workers[i].message, point) != NULL);
    }
    return verdict();
}

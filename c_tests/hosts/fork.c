/* A forked child gets its parent's results, whatever the parent has done or is doing. */
#define _GNU_SOURCE
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "every_call.h"

static Results parent;

static void check_a_child(void) {
    const pid_t child = fork();
    REQUIRE(child >= 0);
    if (child == 0) {
        static Results own;
        /* A deadlock ends as a failure. */
        alarm(60);
        check_accuracy();
        check_a_threaded_field(FULL_CASES[0].B);
        call_everything(ORDINARY[0], &own);
        CHECK(parent.calls == 0 || same_bits(&own, &parent));
        _exit(verdict());
    }
    int status;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void *compute_while_locked(void *lock) {
    static Results results;
    while (pthread_mutex_trylock(lock) != 0) call_everything(ORDINARY[1], &results);
    return NULL;
}

int main(void) {
    check_a_child();

    call_everything(ORDINARY[0], &parent);
    check_a_threaded_field(FULL_CASES[0].B);
    check_a_child();

    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_t busy;
    pthread_mutex_lock(&lock);
    REQUIRE(pthread_create(&busy, NULL, compute_while_locked, &lock) == 0);
    for (int i = 0; i < 10; i++) check_a_child();
    pthread_mutex_unlock(&lock);
    pthread_join(busy, NULL);
    return verdict();
}

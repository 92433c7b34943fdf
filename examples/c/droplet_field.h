/* Reads a liquid-crystal field in the text format of Luo, Xu and Zhang's droplet solver.
 *
 * The file is five runs of n numbers: b1, b2 and the Euler angles alpha, beta, gamma. A point's
 * matrix is T diag(b1, b2, -b1 - b2) T', where T is the paper's rotation by those angles.
 */
#ifndef DROPLET_FIELD_H
#define DROPLET_FIELD_H

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Every number in the file, or NULL after printing the cause. */
static double *read_numbers(const char *path, size_t *count) {
    double *numbers = NULL;
    size_t room = 0;
    const char *cause = NULL;
    char word[64];
    FILE *file = fopen(path, "r");
    if (!file) {
        fprintf(stderr, "%s: %s\n", path, strerror(errno));
        return NULL;
    }
    for (*count = 0; fscanf(file, "%63s", word) == 1; ++*count) {
        char *end;
        if (*count == room) {
            double *larger = realloc(numbers, (room = 2 * room + 4096) * sizeof *numbers);
            if (!larger) {
                cause = "does not fit in memory";
                break;
            }
            numbers = larger;
        }
        numbers[*count] = strtod(word, &end);
        if (*end || strlen(word) == sizeof word - 1 || !isfinite(numbers[*count])) {
            cause = "is not a finite number";
            break;
        }
    }
    if (ferror(file)) {
        fprintf(stderr, "%s: %s\n", path, strerror(errno));
    } else if (cause) {
        fprintf(stderr, "%s: item %zu %s\n", path, *count + 1, cause);
    } else if (*count == 0) {
        fprintf(stderr, "%s: the file is empty\n", path);
    } else {
        fclose(file);
        return numbers;
    }
    fclose(file);
    free(numbers);
    return NULL;
}

/* B = T diag(b) T'. */
static void rotate_by_euler_angles(const double b[3], double alpha, double beta, double gamma,
                                   double B[9]) {
    const double ca = cos(alpha), cb = cos(beta), cg = cos(gamma);
    const double sa = sin(alpha), sb = sin(beta), sg = sin(gamma);
    const double T[3][3] = {
        {ca * cg - cb * sa * sg, cg * sa + ca * cb * sg, sb * sg},
        {-cb * cg * sa - ca * sg, ca * cb * cg - sa * sg, cg * sb},
        {sa * sb, -ca * sb, cb},
    };
    for (int i = 0; i < 3; i++)
        for (int j = 0; j <= i; j++)
            B[3 * i + j] = B[3 * j + i] =
                T[i][0] * b[0] * T[j][0] + T[i][1] * b[1] * T[j][1] + T[i][2] * b[2] * T[j][2];
}

/* The 9 n entries of the field's matrices, or NULL after printing the cause. Unless `eigenvalues`
 * is NULL, it gets the 3 n eigenvalues. The caller frees both. */
static double *read_droplet_field(const char *path, size_t *n, double **eigenvalues) {
    size_t count = 0;
    double *numbers = read_numbers(path, &count), *B = NULL, *b = NULL;
    const size_t points = count / 5;
    if (numbers && count % 5 != 0) {
        fprintf(stderr, "%s: %zu numbers are not five runs of equal length\n", path, count);
    } else if (numbers) {
        b = malloc(3 * points * sizeof *b);
        B = b ? malloc(9 * points * sizeof *B) : NULL;
        if (!B) fprintf(stderr, "%s: %zu points do not fit in memory\n", path, points);
    }
    for (size_t i = 0; B && i < points; i++) {
        const double *run = numbers + i;
        b[3 * i] = run[0];
        b[3 * i + 1] = run[points];
        b[3 * i + 2] = -run[0] - run[points];
        rotate_by_euler_angles(b + 3 * i, run[2 * points], run[3 * points], run[4 * points],
                               B + 9 * i);
    }
    free(numbers);
    if (eigenvalues) *eigenvalues = B ? b : NULL;
    if (!eigenvalues || !B) free(b);
    *n = B ? points : 0;
    return B;
}

#endif /* DROPLET_FIELD_H */

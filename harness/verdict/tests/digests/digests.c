/* Runs the generated cases on the reference alone.
 *
 *   digests write                prints the digest file
 *   digests check FILE STRIDE    every STRIDE-th line of it, at each vector width
 *   digests judge                each case passes on its own results, and fails on damaged ones
 *
 * A line of the file covers up to LINE_CASES cases of one topic, in the order of their names: the
 * first one's name, a digest of all, and a two-letter tag for each, which tells which one changed.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cases/suite.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/verdict.h"

enum { LINE_CASES = 40, LINE_LENGTH = 512 };

static const char heading[] = "# texproof digests 1: first case, digest, a tag for each case\n";

struct line {
    const size_t *cases;
    size_t count;
    uint64_t digest;
    char tags[2 * LINE_CASES + 1];
};

static int by_name(const void *a, const void *b, void *suite)
{
    return strcmp(suite_name(suite, *(const size_t *)a), suite_name(suite, *(const size_t *)b));
}

static bool share_topic(const char *a, const char *b)
{
    const size_t group = strcspn(a, ".") + 1;
    return strncmp(a, b, group + strcspn(a + group, ".") + 1) == 0;
}

static struct line line_at(const struct suite *suite, const size_t *order, size_t first)
{
    struct line line = {order + first, 1};
    while (line.count < LINE_CASES && first + line.count < suite_count(suite) &&
           share_topic(suite_name(suite, line.cases[0]), suite_name(suite, line.cases[line.count])))
        line.count++;
    return line;
}

static void compute(const struct suite *suite, struct line *line, enum ref_vectors vectors)
{
    static const char letters[] =
        "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_";
    struct ref_config config = ref_default_config(1, 1);
    config.vectors = vectors;
    line->digest = 0;
    for (size_t i = 0; i < line->count; i++) {
        struct call_list *list = suite_build(suite, line->cases[i]);
        struct recording recording = {0};
        run_exact(&config, list, &recording);
        const uint64_t digest = recording_digest(&recording);
        line->digest = random_next(&(struct random){line->digest ^ digest});
        line->tags[2 * i] = letters[digest % 64];
        line->tags[2 * i + 1] = letters[digest / 64 % 64];
        recording_clear(&recording);
        call_list_destroy(list);
    }
}

static void format_line(const struct suite *suite, const struct line *line, char *text)
{
    snprintf(text, LINE_LENGTH, "%s %016" PRIx64 " %s\n", suite_name(suite, line->cases[0]),
             line->digest, line->tags);
}

static bool check_line(const struct suite *suite, struct line *line, const char *stored)
{
    static const char *const widths[] = {"", "baseline", "AVX2", "AVX-512"};
    for (enum ref_vectors vectors = REF_VECTORS_BASELINE; vectors <= REF_VECTORS_AVX512;
         vectors++) {
        if (!ref_vectors_available(vectors))
            continue;
        char text[LINE_LENGTH];
        compute(suite, line, vectors);
        format_line(suite, line, text);
        if (strcmp(text, stored) == 0)
            continue;
        const char *tags = strrchr(stored, ' ');
        printf("%s: the line of %s differs\n", widths[vectors], suite_name(suite, line->cases[0]));
        for (size_t i = 0; tags && strlen(tags) == 2 * line->count + 2 && i < line->count; i++)
            if (memcmp(tags + 1 + 2 * i, line->tags + 2 * i, 2) != 0)
                printf("  %s changed\n", suite_name(suite, line->cases[i]));
        return false;
    }
    return true;
}

static bool check(const struct suite *suite, const size_t *order, FILE *file, size_t stride)
{
    char stored[LINE_LENGTH];
    bool in_step = fgets(stored, sizeof stored, file) && strcmp(stored, heading) == 0;
    size_t checked = 0;
    size_t differing = 0;
    for (size_t first = 0, number = 0; in_step && first < suite_count(suite); number++) {
        struct line line = line_at(suite, order, first);
        const char *name = suite_name(suite, line.cases[0]);
        in_step = fgets(stored, sizeof stored, file) && strncmp(stored, name, strlen(name)) == 0 &&
                  strlen(stored) == strlen(name) + 19 + 2 * line.count;
        if (in_step && number % stride == 0) {
            differing += !check_line(suite, &line, stored);
            checked += line.count;
        }
        first += line.count;
    }
    in_step = in_step && !fgets(stored, sizeof stored, file);
    if (in_step)
        printf("digests: %zu cases checked, %zu lines differ\n", checked, differing);
    else
        printf("digests: the file is for another set of cases; `make update-digests` writes it\n");
    return in_step && differing == 0;
}

static bool fails_when_damaged(const struct ref_config *config, const struct call_list *list,
                               struct recording *recording)
{
    /* All but the implied GetError, which any case could fail. */
    for (size_t i = 0; i + 1 < recording->count; i++) {
        struct observation *observation = &recording->observations[i];
        observation->result ^= 1;
        /* Not all alike: a read-back and an image damaged alike are just a poor compressor. */
        const uint8_t damage = i % 2 ? 0x81 : 0xC1;
        for (size_t byte = 0; byte < observation->size; byte++)
            observation->bytes[byte] ^= observation->bytes[byte] == REF_UNWRITTEN ? 0 : damage;
    }
    struct verdict verdict;
    judge(config, list, recording, JUDGE_QUICKLY, &verdict);
    return verdict.outcome == OUTCOME_FAIL;
}

static bool judge_all(const struct suite *suite)
{
    struct ref_config config = ref_default_config(1, 1);
    config.judging = true;
    size_t unsound = 0;
    for (size_t i = 0; i < suite_count(suite); i++) {
        struct call_list *list = suite_build(suite, i);
        struct recording recording = {0};
        struct verdict verdict;
        config.vectors =
            ref_vectors_available(i % 4) ? (enum ref_vectors)(i % 4) : REF_VECTORS_BEST;
        run_exact(&config, list, &recording);
        judge(&config, list, &recording, JUDGE_QUICKLY, &verdict);
        if (verdict.outcome != OUTCOME_PASS || !fails_when_damaged(&config, list, &recording)) {
            printf("%s: %s\n", list->name,
                   verdict.outcome == OUTCOME_PASS ? "it cannot fail" : verdict.summary);
            unsound++;
        }
        recording_clear(&recording);
        call_list_destroy(list);
    }
    printf("digests: %zu cases judged, %zu unsound\n", suite_count(suite), unsound);
    return unsound == 0;
}

static void write_all(const struct suite *suite, const size_t *order)
{
    fputs(heading, stdout);
    for (size_t first = 0; first < suite_count(suite);) {
        char text[LINE_LENGTH];
        struct line line = line_at(suite, order, first);
        compute(suite, &line, REF_VECTORS_BEST);
        format_line(suite, &line, text);
        fputs(text, stdout);
        first += line.count;
    }
}

int main(int argc, char **argv)
{
    struct suite *suite = suite_generate();
    size_t *order = allocate(suite_count(suite), sizeof *order);
    for (size_t i = 0; i < suite_count(suite); i++)
        order[i] = i;
    qsort_r(order, suite_count(suite), sizeof *order, by_name, suite);

    int status = 0;
    const size_t stride =
        argc == 4 && strcmp(argv[1], "check") == 0 ? strtoul(argv[3], NULL, 10) : 0;
    FILE *file = stride ? fopen(argv[2], "r") : NULL;
    if (file) {
        status = !check(suite, order, file, stride);
        fclose(file);
    } else if (argc == 2 && strcmp(argv[1], "write") == 0) {
        write_all(suite, order);
    } else if (argc == 2 && strcmp(argv[1], "judge") == 0) {
        status = !judge_all(suite);
    } else {
        fputs("usage: digests write | check READABLE_FILE STRIDE | judge\n", stderr);
        status = 2;
    }
    free(order);
    suite_destroy(suite);
    return status;
}

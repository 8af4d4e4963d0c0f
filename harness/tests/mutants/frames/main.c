/* Plants mutants in a driver under the frames of real programs, to see whether the right draw is
 * named, and whether it reduces to a program that shows the fault: see docs/traces.md. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/times.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness/recording/pass.h"
#include "harness/reduce/expectations.h"
#include "harness/reduce/reduce.h"
#include "harness/reduce/witness.h"
#include "harness/results/output.h"
#include "harness/run/case_source.h"
#include "harness/stream/process.h"
#include "harness/tests/mutants/hunt.h"

enum {
    VISIBLE_STEPS = 16,   /* of 255, in red, green or blue */
    VISIBLE_PIXELS = 100, /* of the finished frame */
    TIMEOUT_SECONDS = 60,
};

static struct call_list *load(const char *operand)
{
    struct error error;
    struct call_list *list = case_load(operand, (struct allowance){0}, &error);
    if (!list)
        fprintf(stderr, "frame-mutants: %s\n", error.message);
    return list;
}

/* The driver's picture after each draw, one after another. It borrows the list. */
struct film {
    const struct call_list *list;
    struct recording recording;
    struct pass pass; /* only for putting the pictures together */
    size_t index, next;
    bool is_whole;
};

static void film_shoot(struct film *film, struct host_driver *host,
                       const struct armed_mutant *planted, const struct call_list *list)
{
    const struct ref_config config = ref_default_config(0, 0);
    *film = (struct film){list, .pass = pass_start(&config, list)};
    host->planted = planted;
    film->is_whole =
        trial_record(host->driver, list, TIMEOUT_SECONDS, &film->recording).outcome == TRIAL_PASSED;
}

/* NULL after the last. */
static const uint8_t *film_next(struct film *film)
{
    while (film->is_whole && film->index < film->list->count) {
        const struct ref_call *call = &film->list->calls[film->index++];
        film->next += call_is_observed(call);
        if (ref_call_info(call->op)->call_class == REF_CLASS_CHECK)
            return pass_image(&film->pass, call, &film->recording.observations[film->next - 1]);
    }
    return NULL;
}

static void film_clear(struct film *film)
{
    pass_finish(&film->pass);
    recording_clear(&film->recording);
}

static size_t count_changed_pixels(const struct call_list *list, const uint8_t *a, const uint8_t *b)
{
    size_t count = 0;
    for (size_t i = 0; i < image_size(list); i += 4)
        count += abs(a[i] - b[i]) >= VISIBLE_STEPS || abs(a[i + 1] - b[i + 1]) >= VISIBLE_STEPS ||
                 abs(a[i + 2] - b[i + 2]) >= VISIBLE_STEPS;
    return count;
}

struct difference {
    uint32_t first_draw;              /* whose picture differs visibly in any pixel */
    size_t first_pixels, last_pixels; /* that do so in that picture, and in the last */
};

/* Between the driver's pictures with the mutant and without. The judge has no part in it. */
static struct difference compare_films(struct host_driver *host, const struct armed_mutant *armed,
                                       const struct call_list *list)
{
    struct film right, wrong;
    film_shoot(&right, host, NULL, list);
    film_shoot(&wrong, host, armed, list);
    struct difference difference = {UINT32_MAX};
    for (const uint8_t *a, *b; (a = film_next(&right)) && (b = film_next(&wrong));) {
        difference.last_pixels = count_changed_pixels(list, a, b);
        if (difference.last_pixels && !difference.first_pixels) {
            difference.first_draw = list->calls[right.index - 1].args[0].u;
            difference.first_pixels = difference.last_pixels;
        }
    }
    film_clear(&right);
    film_clear(&wrong);
    return difference;
}

/* The caller clears the findings. */
static struct frame_findings judge_planted(struct host_driver *host,
                                           const struct armed_mutant *planted,
                                           const struct call_list *list)
{
    struct film film;
    film_shoot(&film, host, planted, list);
    struct verdict verdict = {0};
    const struct ref_config config = trial_config(host->driver, list, &film.recording);
    if (film.is_whole)
        judge_with_warning(&config, list, &film.recording, JUDGE_WITH_SYMPTOM, &verdict);
    film_clear(&film);
    return verdict.frame; /* at this effort, all that it owns */
}

static bool is_clean(struct host_driver *host, const struct call_list *list)
{
    struct frame_findings findings = judge_planted(host, NULL, list);
    const bool has_none = findings.wrong_count == 0;
    frame_findings_clear(&findings);
    return has_none;
}

struct subject {
    const char *operand;
    struct call_list *finished; /* the frame with only its last checks; NULL if it is of no use */
    bool *struck;               /* by each mutant; an element is cleared once it has been tried */
};

static struct subject prepare_subject(const struct hunt *hunt, struct host_driver *host,
                                      const char *operand)
{
    struct subject subject = {operand, .struck = allocate(hunt->count, sizeof(bool))};
    struct call_list *frame = load(operand);
    if (frame && is_clean(host, frame)) {
        subject.finished = frame_up_to(frame, draw_check_before(frame, frame->count));
        memset(subject.struck, true, hunt->count);
        mutants_screen(hunt->armed, subject.struck, hunt->count, frame);
    } else if (frame) {
        fprintf(stderr, "frame-mutants: %s has a wrong draw without any mutant\n", operand);
    }
    call_list_destroy(frame);
    return subject;
}

/* The frames take turns. Each gets the first mutant, in one fixed shuffled order, that no other has
 * got and that changes it visibly. */
static void choose(const struct hunt *hunt, struct host_driver *host, size_t wanted,
                   char *const *operands, size_t count)
{
    struct subject *subjects = allocate(count, sizeof *subjects);
    for (size_t i = 0; i < count; i++)
        subjects[i] = prepare_subject(hunt, host, operands[i]);
    size_t *order = allocate(hunt->count, sizeof *order);
    struct random random = {1};
    for (size_t i = 0; i < hunt->count; i++) {
        const int place = random_below(&random, (int)i + 1);
        order[i] = order[place];
        order[place] = i;
    }
    for (size_t turn = 0, chosen = 0, last_rounds = wanted * count;
         chosen < wanted && turn < last_rounds; turn++) {
        const struct subject *subject = &subjects[turn % count];
        for (const size_t *mutant = order; mutant < order + hunt->count; mutant++) {
            const bool is_struck =
                subject->struck[*mutant] && !hunt->armed[*mutant].mutant->equivalent;
            subject->struck[*mutant] = false;
            if (!is_struck ||
                compare_films(host, &hunt->armed[*mutant], subject->finished).last_pixels <
                    VISIBLE_PIXELS)
                continue;
            printf("%s %s\n", hunt->entries[*mutant].name, subject->operand);
            fflush(stdout);
            for (size_t i = 0; i < count; i++)
                subjects[i].struck[*mutant] = false;
            chosen++;
            break;
        }
    }
    for (size_t i = 0; i < count; i++) {
        call_list_destroy(subjects[i].finished);
        free(subjects[i].struck);
    }
    free(subjects);
    free(order);
}

struct faulty_program {
    const struct call_list *calls;
    struct c_program program;
};

static void write_faulty_program(FILE *stream, const void *content)
{
    const struct faulty_program *faulty = content;
    c_print(stream, faulty->calls, &faulty->program);
}

/* repro.c as the mutant carries it out: the same expectation, after the calls as it bends them. */
static bool write_as_mutated(struct host_driver *host, const struct armed_mutant *armed,
                             const struct reduction *reduction, const char *folder,
                             struct error *error)
{
    const struct call_list *list = reduction->list;
    struct film film;
    film_shoot(&film, host, armed, list);
    const struct ref_config config = trial_config(host->driver, list, &film.recording);
    struct call_list *mutated = mutant_apply(armed, list);
    struct expectations expectations = {0};
    if (film.is_whole && mutated)
        expectations =
            expect_failure(&config, list, &film.recording, reduction->failure.call_index);
    if (expectations.count) /* mutants keep the observed calls, which is all that this goes by */
        expectations.items->call_index =
            quirks_original_index(mutated, list, expectations.items->call_index);
    const struct faulty_program faulty = {mutated ? mutated : list,
                                          {NULL, expectations.items, expectations.count}};
    const bool written = file_replace(folder, "mutated.c", write_faulty_program, &faulty, error);
    expectations_clear(&expectations);
    call_list_destroy(mutated);
    film_clear(&film);
    return written;
}

/* The exit status of the program, or 2 if it does not build. */
static int build_and_run(const char *folder, const char *source)
{
    setenv("FOLDER", folder, 1);
    setenv("SOURCE", source, 1);
    // NOLINTNEXTLINE(cert-env33-c): the command is fixed
    const int status =
        system("cd \"$FOLDER\" && cc $SOURCE -lEGL -lGL -lm || exit 2; ./a.out >$SOURCE.txt");
    return WIFEXITED(status) ? WEXITSTATUS(status) : 2;
}

/* Of this process, and of the players that have ended. */
static double cpu_seconds(void)
{
    struct tms used;
    times(&used);
    return (double)(used.tms_utime + used.tms_stime + used.tms_cutime + used.tms_cstime) /
           (double)sysconf(_SC_CLK_TCK);
}

static bool reduces(struct host_driver *host, const struct armed_mutant *armed,
                    const struct call_list *frame, const uint32_t *number, const char *folder)
{
    struct reduction reduction;
    struct error error;
    host->planted = armed;
    const double start = cpu_seconds();
    const bool reduced = reduce_draw(&host->options, frame, number, &reduction, &error);
    const double seconds = cpu_seconds() - start;
    const bool written = reduced && folder_create(folder, &error) &&
                         reduction_write(&reduction, folder, &error) &&
                         write_as_mutated(host, armed, &reduction, folder, &error);
    const int without = written ? build_and_run(folder, "repro.c") : 2;
    const int with = written ? build_and_run(folder, "mutated.c") : 2;
    size_t lines = 0;
    for (const char *at = or_empty(reduction.program); *at; at++)
        lines += *at == '\n';
    if (written)
        printf("  %zu calls to %zu in %zu trials and %.1f s; %zu lines%s; exits with %d, and with "
               "the mutant "
               "%d\n",
               frame->count, reduction.list->count, reduction.trial_count, seconds, lines,
               reduction.data ? " and a data file" : "", without, with);
    else
        printf("  %s\n", error.message);
    reduction_clear(&reduction);
    return without == 0 && with == 1;
}

/* Prints those that stand before it, if it is a wrong draw but not the first. */
static bool is_listed_later(const struct frame_findings *findings, uint32_t number)
{
    size_t place = 0;
    while (place < findings->wrong_count && findings->wrong[place].number != number)
        place++;
    if (place == 0 || place == findings->wrong_count)
        return false;
    printf("  it is listed, and reduced by its number, after");
    for (size_t i = 0; i < place; i++)
        printf(" %" PRIu32, findings->wrong[i].number);
    putchar('\n');
    return true;
}

/* Reads what choose() has printed. */
static bool score(const struct hunt *hunt, struct host_driver *host, const char *folder)
{
    size_t count = 0, named = 0, reduced = 0;
    for (char name[256], operand[4096]; scanf("%255s %4095[^\n]", name, operand) == 2; count++) {
        size_t index = 0;
        while (index < hunt->count && strcmp(hunt->entries[index].name, name) != 0)
            index++;
        struct call_list *frame = index < hunt->count ? load(operand) : NULL;
        if (!frame)
            return printf("%s cannot be tried on %s\n", name, operand), false;
        const struct difference difference = compare_films(host, &hunt->armed[index], frame);
        const uint32_t due = difference.first_draw;
        struct frame_findings findings = judge_planted(host, &hunt->armed[index], frame);
        const uint32_t given = findings.wrong_count ? findings.wrong[0].number : UINT32_MAX;
        named += given == due && due != UINT32_MAX;
        printf("%s %s on %s: call %" PRId32 " is named, and %" PRId32
               " is the first to change, in %zu pixels\n",
               given == due ? "right" : "WRONG", name, frame->name, (int32_t)given, (int32_t)due,
               difference.first_pixels);
        const uint32_t *number = is_listed_later(&findings, due) ? &due : NULL;
        frame_findings_clear(&findings);
        fflush(stdout);
        char *own_folder = format_string("%s/%s", folder, name);
        reduced += reduces(host, &hunt->armed[index], frame, number, own_folder);
        free(own_folder);
        call_list_destroy(frame);
        fflush(stdout);
    }
    printf("Of %zu mutants, %zu have the right draw named, and %zu reduce to a program that shows "
           "them\n",
           count, named, reduced);
    return count > 0 && reduced == count && 20 * named >= 19 * count;
}

int main(int argc, char **argv)
{
    size_t wanted = 0;
    const bool chooses =
        argc > 4 && strcmp(argv[2], "choose") == 0 && parse_stride(argv[3], &wanted);
    if (!chooses && !(argc == 4 && strcmp(argv[2], "score") == 0)) {
        fputs("usage: frame-mutants TEXPROOF choose COUNT FRAME... >CHOICE\n"
              "       frame-mutants TEXPROOF score FOLDER <CHOICE\n",
              stderr);
        return 2;
    }
    player_program = argv[1];
    struct hunt hunt = hunt_start_in_all_sets("*");
    struct host_driver host;
    int status = host_driver_start(&host, "egl") ? 0 : 2;
    if (!status && chooses)
        choose(&hunt, &host, wanted, argv + 4, (size_t)argc - 4);
    else if (!status)
        status = !score(&hunt, &host, argv[3]);
    trial_driver_stop(host.driver);
    hunt_clear(&hunt);
    return status;
}

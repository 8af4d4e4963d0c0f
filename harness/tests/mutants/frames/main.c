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
    SHORT_PROGRAM_LINES = 99,
};
#define NO_DRAW UINT32_MAX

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

/* Between two pictures, in red, green and blue. */
struct gap {
    size_t visible_pixels;
    size_t steps; /* summed over all pixels */
};

static struct gap gap_between(const struct call_list *list, const uint8_t *a, const uint8_t *b)
{
    struct gap gap = {0};
    for (size_t i = 0; i < image_size(list); i += 4) {
        const int red = abs(a[i] - b[i]), green = abs(a[i + 1] - b[i + 1]),
                  blue = abs(a[i + 2] - b[i + 2]);
        gap.visible_pixels +=
            red >= VISIBLE_STEPS || green >= VISIBLE_STEPS || blue >= VISIBLE_STEPS;
        gap.steps += (size_t)(red + green + blue);
    }
    return gap;
}

/* The first draw after which the driver's pictures with a mutant and without differ visibly. */
struct onset {
    uint32_t number; /* NO_DRAW if there is none */
    size_t pixels;
    bool
        follows_named; /* the draw that was named comes before, and the mutant changes it faintly */
};

/* The judge has no part in it. */
static struct onset find_onset(struct host_driver *host, const struct armed_mutant *armed,
                               const struct call_list *list, uint32_t named)
{
    struct film right, wrong;
    film_shoot(&right, host, NULL, list);
    film_shoot(&wrong, host, armed, list);
    struct onset onset = {NO_DRAW};
    size_t steps_before = 0;
    for (const uint8_t *a, *b;
         !onset.pixels && (a = film_next(&right)) && (b = film_next(&wrong));) {
        const struct gap gap = gap_between(list, a, b);
        const uint32_t number = list->calls[right.index - 1].args[0].u;
        if (gap.visible_pixels) {
            onset.number = number;
            onset.pixels = gap.visible_pixels;
        } else if (number == named) {
            onset.follows_named = gap.steps != steps_before;
        }
        steps_before = gap.steps;
    }
    film_clear(&right);
    film_clear(&wrong);
    return onset;
}

/* NULL if the driver did not get through the list. The caller frees it. */
static uint8_t *last_picture(struct host_driver *host, const struct armed_mutant *planted,
                             const struct call_list *list)
{
    struct film film;
    film_shoot(&film, host, planted, list);
    uint8_t *picture =
        film.is_whole ? recording_image(&film.recording, list, list->count - 1) : NULL;
    film_clear(&film);
    return picture;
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
    if (film.is_whole) {
        judge_with_warning(&config, list, &film.recording, JUDGE_WITH_SYMPTOM, &verdict);
        quirks_find_lead_draw(0, &config, list, &film.recording, &verdict);
    }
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
    uint8_t *picture;           /* of that, without a mutant */
    bool *struck;               /* by each mutant; an element is cleared once it has been tried */
};

static struct subject prepare_subject(const struct hunt *hunt, struct host_driver *host,
                                      const char *operand)
{
    struct subject subject = {operand, .struck = allocate(hunt->count, sizeof(bool))};
    struct call_list *frame = load(operand);
    if (frame && is_clean(host, frame)) {
        subject.finished = frame_up_to(frame, draw_check_before(frame, frame->count));
        subject.picture = last_picture(host, NULL, subject.finished);
        memset(subject.struck, true, hunt->count);
        mutants_screen(hunt->armed, subject.struck, hunt->count, frame);
    } else if (frame) {
        fprintf(stderr, "frame-mutants: %s has a wrong draw without any mutant\n", operand);
    }
    call_list_destroy(frame);
    return subject;
}

static bool is_visible(struct host_driver *host, const struct armed_mutant *armed,
                       const struct subject *subject)
{
    uint8_t *picture = last_picture(host, armed, subject->finished);
    const bool differs =
        picture && subject->picture &&
        gap_between(subject->finished, subject->picture, picture).visible_pixels >= VISIBLE_PIXELS;
    free(picture);
    return differs;
}

/* A line that choose() has printed. */
struct choice {
    char name[256], operand[4096];
    size_t index; /* of the mutant; the hunt's count if it has none of that name */
};

static bool read_choice(const struct hunt *hunt, struct choice *choice)
{
    if (scanf("%255s %4095[^\n]", choice->name, choice->operand) != 2)
        return false;
    choice->index = 0;
    while (choice->index < hunt->count &&
           strcmp(hunt->entries[choice->index].name, choice->name) != 0)
        choice->index++;
    return true;
}

static void take_mutant(struct subject *subjects, size_t count, size_t mutant)
{
    for (size_t i = 0; i < count; i++)
        subjects[i].struck[mutant] = false;
}

/* The frames take turns. Each gets the first mutant, in the seed's order, that changes it visibly
 * and that no frame has got, here or in the earlier choices that it reads. */
static void choose(const struct hunt *hunt, struct host_driver *host, size_t wanted, size_t seed,
                   char *const *operands, size_t count)
{
    struct subject *subjects = allocate(count, sizeof *subjects);
    for (size_t i = 0; i < count; i++)
        subjects[i] = prepare_subject(hunt, host, operands[i]);
    for (struct choice earlier; read_choice(hunt, &earlier);)
        if (earlier.index < hunt->count)
            take_mutant(subjects, count, earlier.index);
    size_t *order = allocate(hunt->count, sizeof *order);
    struct random random = {seed};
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
            if (!is_struck || !is_visible(host, &hunt->armed[*mutant], subject))
                continue;
            printf("%s %s\n", hunt->entries[*mutant].name, subject->operand);
            fflush(stdout);
            take_mutant(subjects, count, *mutant);
            chosen++;
            break;
        }
    }
    for (size_t i = 0; i < count; i++) {
        call_list_destroy(subjects[i].finished);
        free(subjects[i].picture);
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
    return without == 0 && with == 1 && lines <= SHORT_PROGRAM_LINES;
}

static bool is_listed(const struct frame_findings *findings, uint32_t number)
{
    for (size_t i = 0; i < findings->wrong_count; i++)
        if (findings->wrong[i].number == number)
            return true;
    return false;
}

enum naming { NAMED_RIGHT, NAMED_EARLY, NAMED_WRONG, NAMING_COUNT };

struct tally {
    size_t count, named[NAMING_COUNT], reduced;
};

static void score_mutant(struct host_driver *host, const struct armed_mutant *armed,
                         const char *name, const struct call_list *frame, const char *folder,
                         struct tally *tally)
{
    static const char *const words[NAMING_COUNT] = {"right", "early", "WRONG"};
    struct frame_findings findings = judge_planted(host, armed, frame);
    const uint32_t named = findings.wrong_count ? frame_lead_draw(&findings)->number : NO_DRAW;
    const struct onset onset = find_onset(host, armed, frame, named);
    const enum naming naming = onset.number == NO_DRAW ? NAMED_WRONG
                               : named == onset.number ? NAMED_RIGHT
                               : onset.follows_named   ? NAMED_EARLY
                                                       : NAMED_WRONG;
    printf("%s %s on %s: call %" PRId32 " is named, and %" PRId32
           " is the first to change visibly, in %zu pixels\n",
           words[naming], name, frame->name, (int32_t)named, (int32_t)onset.number, onset.pixels);
    const bool takes_number = naming == NAMED_WRONG && is_listed(&findings, onset.number);
    if (takes_number)
        puts("  that is listed too, and is reduced by its number");
    frame_findings_clear(&findings);
    fflush(stdout);
    char *own_folder = format_string("%s/%s", folder, name);
    tally->reduced += reduces(host, armed, frame, takes_number ? &onset.number : NULL, own_folder);
    tally->named[naming]++;
    tally->count++;
    free(own_folder);
    fflush(stdout);
}

static bool score(const struct hunt *hunt, struct host_driver *host, const char *folder)
{
    struct tally tally = {0};
    for (struct choice choice; read_choice(hunt, &choice);) {
        struct call_list *frame = choice.index < hunt->count ? load(choice.operand) : NULL;
        if (!frame)
            return printf("%s cannot be tried on %s\n", choice.name, choice.operand), false;
        score_mutant(host, &hunt->armed[choice.index], choice.name, frame, folder, &tally);
        call_list_destroy(frame);
    }
    printf("Of %zu mutants, %zu have the right draw named and %zu an early one, and %zu reduce to "
           "a short program that shows "
           "them\n",
           tally.count, tally.named[NAMED_RIGHT], tally.named[NAMED_EARLY], tally.reduced);
    return tally.count > 0 && tally.reduced == tally.count &&
           20 * tally.named[NAMED_WRONG] <= tally.count;
}

int main(int argc, char **argv)
{
    size_t wanted = 0, seed = 0;
    const bool chooses = argc > 5 && strcmp(argv[2], "choose") == 0 &&
                         parse_stride(argv[3], &wanted) && parse_stride(argv[4], &seed);
    if (!chooses && !(argc == 4 && strcmp(argv[2], "score") == 0)) {
        fputs("usage: frame-mutants TEXPROOF choose COUNT SEED FRAME... <EARLIER_CHOICES >CHOICE\n"
              "       frame-mutants TEXPROOF score FOLDER <CHOICE\n",
              stderr);
        return 2;
    }
    player_program = argv[1];
    struct hunt hunt = hunt_start_in_all_sets("*");
    struct host_driver host;
    int status = host_driver_start(&host, "egl") ? 0 : 2;
    if (!status && chooses)
        choose(&hunt, &host, wanted, seed, argv + 5, (size_t)argc - 5);
    else if (!status)
        status = !score(&hunt, &host, argv[3]);
    trial_driver_stop(host.driver);
    hunt_clear(&hunt);
    return status;
}

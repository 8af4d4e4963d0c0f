#include "harness/probe/probe.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "harness/probe/stimuli.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/verdict.h"

struct prober {
    const struct probe_driver *driver;
    struct probe_report *report;
    struct recording recording; /* of the last trial */
    struct ref_config config;   /* for judging that */
};

static void judge_profiles(struct prober *prober, const char *what, const struct call_list *list)
{
    for (enum profile_id id = 0; id < PROFILE_COUNT; id++) {
        struct ref_config config = prober->config;
        config.precision = profile_precision(id);
        struct storage_watch watch;
        const struct ref_config watched = watch_storage(&config, &watch);
        struct verdict verdict;
        judge(&watched, list, &prober->recording, JUDGE_QUICKLY, &verdict);
        const bool failed = verdict.outcome == OUTCOME_FAIL;
        const struct sight sight = sight_of(&watch, list, failed);
        if ((failed || *sight.blindness) && !prober->report->obstacles[id])
            prober->report->obstacles[id] = failed ? what : "its reported bits, too few to judge";
        verdict_clear(&verdict);
    }
}

/* Takes the list over and gives the bytes of its first observation, good until the next trial, or
 * NULL if the driver cannot run it. With a `what`, it counts towards the profiles. */
static const uint8_t *trial(struct prober *prober, const char *what, struct call_list *list)
{
    recording_clear(&prober->recording);
    const struct recording *recording = &prober->recording;
    /* The last observation is GetError's. A call that was refused says nothing about precision. */
    const bool ran = prober->driver->replay(prober->driver->user, list, &prober->recording) &&
                     recording->observations[recording->count - 1].result == GL_NO_ERROR;
    prober->config = recording_config(&prober->recording, list);
    if (ran && what)
        judge_profiles(prober, what, list);
    call_list_destroy(list);
    return ran ? prober->recording.observations[0].bytes : NULL;
}

/* The same for a trial that every profile rests on. */
static const uint8_t *basic_trial(struct prober *prober, const char *what, struct call_list *list)
{
    const uint8_t *image = trial(prober, what, list);
    if (!image && !prober->report->untried)
        prober->report->untried = what;
    return image;
}

/* Without that, no image says anything about precision. */
static bool draws_textures(struct prober *prober)
{
    enum { GREY = 128 };
    const char *const what = "a black and a white texel";
    const uint8_t *image = trial(prober, "filter weights", weight_sweep(1));
    if (image && image[0] < GREY && image[4 * (SWEEP_STEPS - 1)] > GREY)
        return true;
    for (enum profile_id id = 0; image && id < PROFILE_COUNT; id++)
        if (!prober->report->obstacles[id])
            prober->report->obstacles[id] = what;
    prober->report->untried = image ? NULL : what;
    return false;
}

/* 0 if it cannot be measured. */
static int count_weight_steps(struct prober *prober, int zoom)
{
    const uint8_t *image = trial(prober, "filter weights", weight_sweep(zoom));
    if (!image)
        return 0;
    bool seen[UINT8_MAX + 1] = {0};
    int steps = -1;
    for (int i = 0; i < SWEEP_STEPS; i++) {
        steps += !seen[image[4 * i]];
        seen[image[4 * i]] = true;
    }
    /* Weights that are rounded down never reach the end of the sweep. One leap to just short of
     * it is no weight at all. */
    return steps + !(seen[UINT8_MAX] || (steps == 1 && seen[UINT8_MAX - 1]));
}

static void measure_weights(struct prober *prober)
{
    int zoom = 4;
    int steps = count_weight_steps(prober, zoom);
    if (steps <= 1) {
        zoom = 1;
        steps = count_weight_steps(prober, zoom);
    }
    prober->report->subtexel_bits = steps ? round(log2(steps * zoom)) : NAN;
    prober->report->most_subtexel_bits = prober->driver->limits.color_bits[0] + log2(zoom);
}

/* The share of a sweep from `low` to `high` in which red is `low`. NAN if it is ever neither. */
static double share_of_low(const uint8_t *image, int low, int high)
{
    int lows = 0, highs = 0;
    for (int i = 0; image && i < SWEEP_STEPS; i++) {
        lows += image[4 * i] == low;
        highs += image[4 * i] == high;
    }
    return lows + highs == SWEEP_STEPS ? (double)lows / SWEEP_STEPS : NAN;
}

static double measure_nearest_offset(struct prober *prober)
{
    const double share =
        share_of_low(basic_trial(prober, "a nearest filter", nearest_sweep()), 0, UINT8_MAX);
    /* In one colour, the change is somewhere beyond the sweep. */
    return share > 0 && share < 1 ? NEAREST_REACH * (1 - 2 * share) : NAN;
}

static double measure_linear_error(struct prober *prober)
{
    const uint8_t *image = basic_trial(prober, "a linear filter", magnified_texels());
    if (!image)
        return NAN;
    struct ref_config ideal = prober->config;
    ideal.choices = (struct ref_choices){0};
    struct call_list *list = magnified_texels();
    struct recording exact = {0};
    run_exact(&ideal, list, &exact);
    double worst = 0;
    for (size_t i = 0; i < exact.observations[0].size; i++)
        worst = fmax(worst, abs(image[i] - exact.observations[0].bytes[i]));
    recording_clear(&exact);
    call_list_destroy(list);
    return worst;
}

static struct lod_error measure_lod(struct prober *prober, bool diagonal)
{
    const uint8_t *image = basic_trial(prober, "the level of detail", lod_steps(diagonal));
    struct lod_error range = {NAN, NAN};
    for (int step = 0; image && step < LOD_STEPS; step++) {
        const int row = step * LOD_CELL / SWEEP_SIZE;
        const uint8_t *rgba =
            image + 4 * (row * LOD_CELL * SWEEP_SIZE + step * LOD_CELL % SWEEP_SIZE);
        /* A framebuffer without alpha reads 255 there. */
        const int alpha = prober->driver->limits.color_bits[3] ? rgba[3] : 0;
        const double error = (rgba[0] + rgba[1] + rgba[2] + alpha) / 255.0 - lod_of_step(step);
        range = (struct lod_error){fmin(range.lowest, error), fmax(range.highest, error)};
    }
    return range;
}

static int count_steps(const GLushort *ramp, int channel)
{
    int steps = 0;
    for (int i = 1; i < SWEEP_STEPS; i++)
        steps += ramp[4 * i + channel] != ramp[4 * (i - 1) + channel];
    return steps;
}

static uint8_t stored_bits(const GLushort *ramps, int channel)
{
    enum { ENOUGH_FINE_STEPS = 6 };
    const int fine = count_steps(ramps + 4 * SWEEP_STEPS, channel);
    const int steps =
        fine >= ENOUGH_FINE_STEPS ? fine * FINE_RAMP_SHARE : count_steps(ramps, channel);
    return (uint8_t)lround(log2(steps + 1));
}

static void measure_storage_size(struct prober *prober, const struct ref_internal_format *format)
{
    const struct ref_config *config = &prober->config;
    const GLushort *ramps = (const void *)trial(prober, NULL, storage_ramps(format->name));
    if (!ramps || prober->report->storage_count == MAX_STORAGE_SIZES)
        return;
    struct ref_storage storage = {.internal_format = format->name};
    memcpy(storage.bits, format->bits, sizeof storage.bits);
    if (config->storage_query)
        config->storage_query(config->storage_user, format->name, GL_RGBA, GL_UNSIGNED_SHORT,
                              &storage);

    struct storage_size *size = &prober->report->storage[prober->report->storage_count++];
    size->format = format;
    /* Table 6.1: luminance and intensity are read back as red alone. */
    const bool has_colors =
        format->base == GL_RG || format->base == GL_RGB || format->base == GL_RGBA;
    for (int c = 0; c < 4; c++) {
        if (format->bits[c] &&
            (c == REF_RED || has_colors || (c == REF_ALPHA && format->base != GL_INTENSITY))) {
            size->reported[c] = storage.bits[c];
            size->measured[c] = stored_bits(ramps, c);
        }
    }
}

static void measure_storage_sizes(struct prober *prober)
{
    size_t count;
    const struct ref_internal_format *formats = ref_internal_formats(&count);
    for (const struct ref_internal_format *format = formats; format < formats + count; format++)
        if (format->encoding == REF_PLAIN && !format->srgb && format->base != GL_DEPTH_COMPONENT &&
            format->name != GL_BGRA && ref_enum_info(REF_GROUP_GENERAL, format->name))
            measure_storage_size(prober, format);
}

static void measure_conversions(struct prober *prober)
{
    struct probe_report *report = prober->report;
    /* A narrower framebuffer cannot show a step of 255. */
    if (prober->driver->limits.color_bits[0] < 8)
        return;
    report->texel_rounding =
        share_of_low(trial(prober, "rounding into texels", texel_rounding_sweep()), ROUNDING_BASE,
                     ROUNDING_BASE + 1);
    report->framebuffer_rounding =
        share_of_low(trial(prober, "rounding into the framebuffer", color_rounding_sweep()),
                     ROUNDING_BASE, ROUNDING_BASE + 1);
    const uint8_t *image = trial(prober, NULL, signed_zero_quad());
    report->signed_zero = image ? (double)image[0] : NAN;
}

static void measure(struct prober *prober)
{
    struct probe_report *report = prober->report;
    measure_weights(prober);
    report->nearest_offset = measure_nearest_offset(prober);
    report->linear_error = measure_linear_error(prober);
    report->lod_along_axis = measure_lod(prober, false);
    report->lod_diagonal = measure_lod(prober, true);
    const uint8_t *image = trial(prober, NULL, switch_over_quad());
    report->switch_over = !image ? NAN : image[0] ? 0 : 0.5;
    measure_conversions(prober);
    measure_storage_sizes(prober);

    basic_trial(prober, "large coordinates", distant_texels());
    basic_trial(prober, "MODULATE", modulated_texels());
    basic_trial(prober, "lighting", lit_texels());
    basic_trial(prober, "fog", fogged_ramp());
    basic_trial(prober, "blending", blended_texels());
    trial(prober, "sRGB decoding", srgb_texels());
    trial(prober, "S3TC decoding", s3tc_texels());
}

struct probe_report probe(const struct probe_driver *driver)
{
    struct probe_report report = {.subtexel_bits = NAN,
                                  .nearest_offset = NAN,
                                  .linear_error = NAN,
                                  .lod_along_axis = {NAN, NAN},
                                  .lod_diagonal = {NAN, NAN},
                                  .switch_over = NAN,
                                  .texel_rounding = NAN,
                                  .framebuffer_rounding = NAN,
                                  .signed_zero = NAN};
    struct prober prober = {driver, &report};
    if (draws_textures(&prober))
        measure(&prober);
    while (report.tightest_profile < PROFILE_COUNT &&
           (report.untried || report.obstacles[report.tightest_profile]))
        report.tightest_profile++;
    recording_clear(&prober.recording);
    return report;
}

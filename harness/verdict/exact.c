#include "harness/verdict/exact.h"

#include <stdlib.h>
#include <string.h>
#define XXH_INLINE_ALL
#include <xxhash.h>

#include "harness/verdict/pass.h"

enum { SAMPLES_PER_IMAGE = 64 };

/* A legal set is narrow if a colour drawn at random is all but sure to miss it. */
static const double narrow_volume = 1.0 / 256;

static bool is_narrow(const struct ref_context *context, int x, int y)
{
    struct ref_legal_set set;
    ref_legal_set(context, x, y, &set);
    double volume = 0;
    int widest = 0;
    for (int i = 0; i < set.count; i++) {
        double box = 1;
        for (int c = 0; c < 4; c++) {
            const int width = set.candidates[i].high[c] - set.candidates[i].low[c] + 1;
            widest = width > widest ? width : widest;
            box *= width / 256.0;
        }
        volume += box;
    }
    return volume <= narrow_volume && widest <= 192;
}

struct sharpness {
    size_t drawn, narrow;
};

static void sample_sharpness(const struct ref_context *context, const struct call_list *list,
                             struct sharpness *sharpness)
{
    const uint8_t *tolerances = ref_tolerances(context);
    const size_t count = (size_t)list->width * (size_t)list->height;
    struct random random = {count};
    for (int tries = 0, found = 0; tries < 16 * SAMPLES_PER_IMAGE && found < SAMPLES_PER_IMAGE;
         tries++) {
        const int index = random_below(&random, (int)count);
        if (tolerances[index] == 0) /* it has the clear colour */
            continue;
        found++;
        sharpness->drawn++;
        sharpness->narrow += is_narrow(context, index % list->width, index / list->width);
    }
}

struct observation *add_passing_observation(struct recording *recording,
                                            const struct bindings *bindings,
                                            const struct call_list *list,
                                            const struct ref_call *call)
{
    size_t kept = 0;
    for (size_t i = 0; i < recording->count; i++) {
        const struct observation earlier = recording->observations[i];
        if (earlier.bytes && earlier.bytes == bindings->last_result.bytes)
            recording->observations[kept++] = earlier;
        else
            free(earlier.bytes);
    }
    recording->count = kept;
    const bool is_check = ref_call_info(call->op)->call_class == REF_CLASS_CHECK;
    return recording_add(recording, is_check ? 0 : observation_size(list, call));
}

struct exact_report run_exact(const struct ref_config *config, const struct call_list *list,
                              struct recording *recording)
{
    struct recording own = {0};
    const bool is_wanted = recording != NULL;
    struct ref_context *context = start_case(config, list);
    struct bindings bindings = {0};
    struct exact_report report = {0};
    struct sharpness sharpness = {0};
    for (size_t i = 0; i <= list->count; i++) {
        const struct ref_call *call = call_or_last_check(list, i);
        struct observation *observation = NULL;
        if (call_is_observed(call) && is_wanted)
            observation = recording_add(recording, observation_size(list, call));
        else if (call_is_observed(call))
            observation = add_passing_observation(&own, &bindings, list, call);
        const struct ref_call resolved = bindings_resolve(&bindings, call, observation);
        if (ref_pending_error(context) == GL_NO_ERROR)
            report.stray_error_index = i;
        const GLuint result = ref_execute(context, &resolved);
        if (!report.overrun && ref_overrun(context)) {
            report.overrun = ref_overrun(context);
            report.overrun_index = i;
        }
        if (!observation)
            continue;
        report.stray_error = observation->result = result;
        bindings_learn(&bindings, call, observation);
        if (ref_call_info(call->op)->call_class != REF_CLASS_CHECK)
            continue;
        if (is_wanted)
            memcpy(observation->bytes, ref_pixels(context), observation->size);
        report.image_count++;
        if (config->judging)
            sample_sharpness(context, list, &sharpness);
    }
    report.undefined = ref_undefined(context);
    report.sharp_share = sharpness.drawn ? (double)sharpness.narrow / (double)sharpness.drawn : 0;
    report.shows_drawing = sharpness.drawn > 0;
    bindings_clear(&bindings);
    ref_destroy(context);
    recording_clear(&own);
    return report;
}

uint64_t recording_digest(const struct recording *recording)
{
    uint64_t digest = 0;
    for (size_t i = 0; i < recording->count; i++) {
        const struct observation *observation = &recording->observations[i];
        const void *bytes = observation->bytes ? (const void *)observation->bytes : "";
        digest =
            XXH64(bytes, observation->size, digest + observation->result + observation->overrun);
    }
    return digest;
}

uint64_t exact_digest(const struct call_list *list)
{
    const struct ref_config config = ref_default_config(list->width, list->height);
    struct recording recording = {0};
    run_exact(&config, list, &recording);
    const uint64_t digest = recording_digest(&recording);
    recording_clear(&recording);
    return digest;
}

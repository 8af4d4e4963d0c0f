#include "harness/verdict/exact.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "harness/recording/pass.h"
#include "harness/verdict/frame.h"
#include "reference/sharpness.h"

enum { SAMPLES_PER_IMAGE = 64 };

static const double narrow_volume = 1.0 / 256;

bool legal_set_is_narrow(const struct ref_context *context, int x, int y)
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
    const size_t count = (size_t)list->width * (size_t)list->height;
    struct random random = {count};
    for (int tries = 0, found = 0; tries < 16 * SAMPLES_PER_IMAGE && found < SAMPLES_PER_IMAGE;
         tries++) {
        const int index = random_below(&random, (int)count);
        if (!ref_is_drawn(context, index % list->width, index / list->width))
            continue;
        found++;
        sharpness->drawn++;
        sharpness->narrow += legal_set_is_narrow(context, index % list->width, index / list->width);
    }
}

struct exact_report run_exact(const struct ref_config *config, const struct call_list *list,
                              struct recording *recording)
{
    struct pass pass = pass_start(config, list);
    const struct ref_context *context = pass.context;
    struct exact_report report = {0};
    struct sharpness sharpness = {0};
    for (size_t i = 0; i <= list->count; i++) {
        const struct ref_call *call = call_or_last_check(list, i);
        if (ref_pending_error(context) == GL_NO_ERROR)
            report.stray_error_index = i;
        const struct observation *observation = pass_run(&pass, call, recording);
        if (!report.overrun && ref_overrun(context)) {
            report.overrun = ref_overrun(context);
            report.overrun_index = i;
        }
        if (observation)
            report.stray_error = observation->result;
        if (config->judging && ref_call_info(call->op)->call_class == REF_CLASS_CHECK)
            sample_sharpness(context, list, &sharpness);
    }
    report.undefined = list_is_frame(list) ? NULL : ref_undefined(context);
    report.sharp_share = sharpness.drawn ? (double)sharpness.narrow / (double)sharpness.drawn : 0;
    report.shows_drawing = sharpness.drawn > 0;
    pass_finish(&pass);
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

/* Judges drivers that use the freedoms of the specification. None may fail or warn. */
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/fuzz/fuzz.h"
#include "harness/tests/exact_digest.h"
#include "harness/tests/mutants/sample.h"
#include "harness/verdict/profile.h"
#include "harness/verdict/verdict.h"

/* A format that only renderbuffers have is left as it is. */
static void store_at(struct ref_storage *storage, GLenum internal_format, uint8_t color_bits,
                     uint8_t depth_bits)
{
    const struct ref_internal_format *internal = ref_internal_format(internal_format);
    for (int c = 0; c < 4 && internal; c++)
        if (storage->bits[c])
            storage->bits[c] = internal->base == GL_DEPTH_COMPONENT ? depth_bits : color_bits;
}

static void store_bytes(void *user, GLenum internal_format, GLenum format, GLenum type,
                        struct ref_storage *storage)
{
    (void)user, (void)format, (void)type;
    store_at(storage, internal_format, 8, 24);
}

static void store_wide(void *user, GLenum internal_format, GLenum format, GLenum type,
                       struct ref_storage *storage)
{
    (void)user, (void)format, (void)type;
    store_at(storage, internal_format, 16, 32);
}

/* No texel takes more than 16 bits. */
static void store_narrow(void *user, GLenum internal_format, GLenum format, GLenum type,
                         struct ref_storage *storage)
{
    (void)user, (void)format, (void)type;
    const struct ref_internal_format *internal = ref_internal_format(internal_format);
    if (!internal)
        return;
    const uint8_t bits = internal->srgb ? 8 : internal->base == GL_RGB ? 5 : 4;
    store_at(storage, internal_format, bits, 16);
    if (bits == 5)
        storage->bits[REF_GREEN] = 6;
}

static const struct variant {
    const char *name;
    struct ref_choices choices;
    int version; /* that allows the choices; 0 if OpenGL 2.1 does */
    ref_storage_query *storage;
    float max_sprite_size; /* that the driver reports for smooth points; 0 for the reference's */
} variants[] = {
    {"rho_lower_bound", {.rho = REF_RHO_LOWER_BOUND}},
    {"rho_upper_bound", {.rho = REF_RHO_UPPER_BOUND}},
    {"switch_over_at_zero", {.switch_over_at_zero = true}, 31},
    {"symmetric_signed", {.symmetric_signed = true}, 42},
    {"truncation", {.truncate = true}},
    {"six_bit_weights", {.weight_bits = 6}},
    {"coordinate_above", {.texel_offset = 1.0f / 2048}},
    {"coordinate_below", {.texel_offset = -1.0f / 2048}},
    {"undefined_fill", {.undefined_fill = 0xC7}},
    {"rescale_normalizes", {.rescale_normalizes = true}},
    {"other_sprite_limits", {.tiny_sprites = true, .no_wide_sprites = true}, .max_sprite_size = 8},
    {"nvidia_s3tc", {.nvidia_s3tc = true}},
    {"rgba_palettes", {.rgba_palettes = true}},
    {"fog_by_depth", {.fog_by_depth = true}},
    {"fog_per_vertex", {.fog_per_vertex = true}},
    {"fog_by_vertex_depth", {.fog_per_vertex = true, .fog_by_depth = true}},
    {"byte_blending", {.byte_blending = true}},
    {"storage_8_bits", .storage = store_bytes},
    {"storage_16_bits", .storage = store_wide},
    {"storage_4444_and_565", .storage = store_narrow},
    {"all_at_once",
     {.rho = REF_RHO_UPPER_BOUND,
      .switch_over_at_zero = true,
      .symmetric_signed = true,
      .truncate = true,
      .weight_bits = 6,
      .texel_offset = -1.0f / 2048,
      .undefined_fill = 0x3B,
      .rescale_normalizes = true,
      .nvidia_s3tc = true,
      .fog_per_vertex = true,
      .fog_by_depth = true,
      .byte_blending = true,
      .rgba_palettes = true},
     46,
     store_bytes},
};

struct tally {
    size_t different, accused;
};

/* The judge learns what a driver reports, its version, limits and storage sizes, but not its
 * choices. */
static void try_variant(const struct variant *variant, const struct call_list *list, uint64_t exact,
                        struct tally *tally)
{
    struct ref_config reported = ref_default_config(list->width, list->height);
    reported.precision = profile_precision(PROFILE_DEFAULT);
    reported.storage_query = variant->storage;
    if (variant->version)
        reported.limits.version = variant->version;
    if (variant->max_sprite_size > 0)
        reported.limits.max_sprite_size = variant->max_sprite_size;
    struct ref_config driver = reported;
    driver.choices = variant->choices;

    struct recording recording = {0};
    run_exact(&driver, list, &recording);
    const bool differs = recording_digest(&recording) != exact;
    tally->different += differs;
    struct verdict verdict;
    judge(&reported, list, &recording, JUDGE_FULLY, &verdict);
    if (verdict.outcome != OUTCOME_PASS) {
        tally->accused++;
        printf("FALSE ALARM %s %s: call %zu: %s\n%s\n", variant->name, list->name,
               verdict.call_index, verdict.summary, verdict.details);
        fflush(stdout);
    }
    verdict_clear(&verdict);
    recording_clear(&recording);
}

/* A pattern that starts with "fuzz.SEED." chooses among the first random lists of that seed. */
static struct suite *suite_for(const char *pattern)
{
    static const char prefix[] = "fuzz.";
    enum { LIST_COUNT = 100000 };
    if (strncmp(pattern, prefix, strlen(prefix)) != 0)
        return suite_generate();
    const uint32_t seed = (uint32_t)strtoul(pattern + strlen(prefix), NULL, 10);
    struct suite *suite = fuzz_suite(seed, LIST_COUNT);
    fuzz_add_wide(suite, seed, LIST_COUNT);
    return suite;
}

int main(int argc, char **argv)
{
    size_t stride;
    if (argc != 4 || !parse_stride(argv[1], &stride)) {
        fputs("usage: legal-variants STRIDE VARIANT-PATTERN CASE-PATTERN\n", stderr);
        return 2;
    }
    bool chosen[COUNT_OF(variants)];
    for (size_t v = 0; v < COUNT_OF(variants); v++)
        chosen[v] = fnmatch(argv[2], variants[v].name, FNM_EXTMATCH) == 0;

    struct suite *suite = suite_for(argv[3]);
    const struct sample sample = sample_suite(suite, argv[3], stride);
    struct tally tallies[COUNT_OF(variants)] = {{0}};
    for (size_t i = 0; i < sample.count; i++) {
        struct call_list *list = suite_build(suite, sample.indices[i]);
        const uint64_t exact = exact_digest(list);
        for (size_t v = 0; v < COUNT_OF(variants); v++)
            if (chosen[v])
                try_variant(&variants[v], list, exact, &tallies[v]);
        call_list_destroy(list);
    }
    free(sample.indices);
    suite_destroy(suite);

    struct tally total = {0};
    for (size_t v = 0; v < COUNT_OF(variants); v++) {
        if (chosen[v])
            printf("%-22s %zu cases, %zu differ from the exact result, %zu false alarms\n",
                   variants[v].name, sample.count, tallies[v].different, tallies[v].accused);
        total.different += tallies[v].different;
        total.accused += tallies[v].accused;
    }
    if (total.different == 0) {
        fputs("legal-variants: no chosen variant changes a chosen case\n", stderr);
        return 2;
    }
    return total.accused > 0;
}

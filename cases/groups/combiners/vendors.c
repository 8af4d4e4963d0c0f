/* ATI_texture_env_combine3, NV_texture_env_combine4 and EXT_texture_env_dot3. */
#include "cases/groups/combiners/combiners.h"
#include "cases/kit/covering.h"
#include "cases/kit/probes.h"

static const GLenum combine3_functions[] = {GL_MODULATE_ADD_ATI, GL_MODULATE_SIGNED_ADD_ATI,
                                            GL_MODULATE_SUBTRACT_ATI};
static const GLenum combine4_functions[] = {GL_ADD, GL_ADD_SIGNED};
/* The last two are for RGB alone. */
static const GLenum operands[] = {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_SRC_COLOR,
                                  GL_ONE_MINUS_SRC_COLOR};

enum { SOURCE_COUNT = 6 };

struct extension {
    const char *label;
    GLenum mode;
    GLenum argument_count;
    const GLenum *functions;
    int function_count;
    GLenum sources[SOURCE_COUNT];
};

#define PLAIN_SOURCES GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS
static const struct extension combine3 = {"combine3",
                                          GL_COMBINE,
                                          3,
                                          combine3_functions,
                                          COUNT_OF(combine3_functions),
                                          {PLAIN_SOURCES, GL_ZERO, GL_ONE}};
static const struct extension combine4 = {"combine4",
                                          GL_COMBINE4_NV,
                                          4,
                                          combine4_functions,
                                          COUNT_OF(combine4_functions),
                                          {PLAIN_SOURCES, GL_ZERO, GL_TEXTURE0}};

struct half {
    GLenum function;
    int scale;
    GLenum sources[4], operands[4];
};

/* Four unlike sources, as they are. */
static struct half plain_half(GLenum function, int half)
{
    const GLenum operand = half == HALF_RGB ? GL_SRC_COLOR : GL_SRC_ALPHA;
    return (struct half){function, 1, {PLAIN_SOURCES}, {operand, operand, operand, operand}};
}

/* On `unit`, and behind a MODULATE unless that is unit 0. */
static struct combiner_case case_of(const struct extension *extension, int unit,
                                    const struct half halves[HALF_COUNT])
{
    struct combiner_case p = {{{GL_RGBA, GL_TEXTURE_2D}}};
    struct combiner_setting *setting = p.vendor_settings;
    p.units[unit] = p.units[0];
    for (int h = 0; h < HALF_COUNT; h++) {
        p.units[unit].combiner.halves[h] =
            (struct combiner_half){halves[h].function, .scale = halves[h].scale};
        for (GLenum n = 0; n < extension->argument_count; n++) {
            *setting++ = (struct combiner_setting){(h ? GL_SRC0_ALPHA : GL_SRC0_RGB) + n,
                                                   halves[h].sources[n]};
            *setting++ = (struct combiner_setting){(h ? GL_OPERAND0_ALPHA : GL_OPERAND0_RGB) + n,
                                                   halves[h].operands[n]};
        }
    }
    *setting = (struct combiner_setting){GL_TEXTURE_ENV_MODE, extension->mode};
    return p;
}

static void add_functions(struct suite *suite, const struct extension *extension)
{
    static const int units[] = {1, 0, 3};
    for (int i = 0; i < extension->function_count; i++) {
        const GLenum function = extension->functions[i];
        const struct half halves[] = {plain_half(function, HALF_RGB),
                                      plain_half(function, HALF_ALPHA)};
        const struct phrase name =
            make_phrase("combiners.%s.%s", extension->label, ref_enum_name(function));
        FOR_EACH (unit, units) {
            const struct combiner_case p = case_of(extension, *unit, halves);
            ADD_CASE(suite, build_combiners, p, "%s.unit%d", name.text, *unit);
        }
        struct combiner_case p = case_of(extension, 1, halves);
        for (int s = 1; s < SPELLING_COUNT; s++) {
            p.spelling = spellings[s];
            ADD_CASE(suite, build_combiners, p, "%s.texenv%s", name.text, p.spelling);
        }
        p.spelling = NULL;
        for (int f = i; f < BASE_FORMAT_COUNT; f += extension->function_count) {
            p.units[1].format = base_formats[f];
            if (base_formats[f] != GL_RGBA)
                ADD_CASE(suite, build_combiners, p, "%s.%s", name.text,
                         ref_enum_name(base_formats[f]));
        }
    }
}

/* Each half has a function, a scale, and then a source and an operand for each argument. */
static void add_pairs(struct suite *suite, const struct extension *extension)
{
    int sizes[COVERING_MAX_FACTORS];
    int count = 0;
    for (int h = 0; h < HALF_COUNT; h++) {
        sizes[count++] = extension->function_count;
        sizes[count++] = 3;
        for (GLenum n = 0; n < extension->argument_count; n++) {
            sizes[count++] = SOURCE_COUNT;
            sizes[count++] = (int)COUNT_OF(operands) - 2 * h;
        }
    }
    int number = 0;
    for (struct covering pairs = covering_start(sizes, count, NULL); covering_next(&pairs);) {
        struct half halves[HALF_COUNT] = {0};
        const int *value = pairs.row;
        for (int h = 0; h < HALF_COUNT; h++) {
            halves[h].function = extension->functions[*value++];
            halves[h].scale = 1 << *value++;
            for (GLenum n = 0; n < extension->argument_count; n++) {
                halves[h].sources[n] = extension->sources[*value++];
                halves[h].operands[n] = operands[*value++];
            }
        }
        const struct combiner_case p = case_of(extension, 1, halves);
        ADD_CASE(suite, build_combiners, p, "combiners.%s.pairs.row%02d", extension->label,
                 number++);
    }
}

/* ZERO and ONE serve the older functions too. */
static void add_constants(struct suite *suite)
{
    static const struct {
        GLenum function, source;
        int argument;
    } rows[] = {{GL_MODULATE, GL_ONE, 0},    {GL_ADD, GL_ZERO, 1},
                {GL_ADD_SIGNED, GL_ZERO, 0}, {GL_SUBTRACT, GL_ONE, 0},
                {GL_INTERPOLATE, GL_ONE, 1}, {GL_INTERPOLATE, GL_ZERO, 0}};
    FOR_EACH (row, rows) {
        struct half halves[HALF_COUNT];
        for (int h = 0; h < HALF_COUNT; h++) {
            halves[h] = plain_half(row->function, h);
            halves[h].sources[row->argument] = row->source;
        }
        const struct combiner_case p = case_of(&combine3, 1, halves);
        ADD_CASE(suite, build_combiners, p, "combiners.combine3.%s_of_%s",
                 ref_enum_name(row->function), row->source == GL_ONE ? "one" : "zero");
    }
}

static void add_combine4_rules(struct suite *suite)
{
    struct half halves[] = {plain_half(GL_ADD, HALF_RGB), plain_half(GL_ADD, HALF_ALPHA)};
    struct extension three_arguments = combine4;
    three_arguments.mode = GL_COMBINE;
    struct combiner_case p = case_of(&three_arguments, 1, halves);
    ADD_CASE(suite, build_combiners, p, "combiners.combine4.ignored_by_combine");
    halves[HALF_RGB].sources[3] = halves[HALF_ALPHA].sources[1] = GL_TEXTURE1;
    p = case_of(&combine4, 0, halves);
    ADD_CASE(suite, build_combiners, p, "combiners.combine4.disabled_unit_is_one");
    p.units[1] = (struct unit){GL_RGBA, GL_TEXTURE_2D};
    ADD_CASE(suite, build_combiners, p, "combiners.combine4.later_unit");
}

/* Unlike the ARB's, these take no notice of the scales. */
static void add_dot3(struct suite *suite, GLenum function)
{
    for (int i = 0; i < 4; i++) {
        const int scale = 1 << i % 3;
        const struct combiner combiner = {
            {{function,
              {combine3.sources[i], combine3.sources[(i + 1) % 4]},
              {i % 2 ? GL_ONE_MINUS_SRC_COLOR : GL_SRC_COLOR, i < 3 ? GL_SRC_COLOR : GL_SRC_ALPHA},
              scale},
             {GL_MODULATE, .scale = function == GL_DOT3_RGBA_EXT ? 4 / scale : 1}}};
        const struct combiner_case p = {
            {{GL_RGBA, GL_TEXTURE_2D}, {GL_RGBA, GL_TEXTURE_2D, combiner}}};
        ADD_CASE(suite, build_combiners, p, "combiners.%s.%s.scale%d", ref_enum_name(function),
                 ref_enum_name(combine3.sources[i]), scale);
    }
}

void add_vendor_combiners(struct suite *suite)
{
    add_functions(suite, &combine3);
    add_pairs(suite, &combine3);
    add_constants(suite);
    add_functions(suite, &combine4);
    add_pairs(suite, &combine4);
    add_combine4_rules(suite);
    add_dot3(suite, GL_DOT3_RGB_EXT);
    add_dot3(suite, GL_DOT3_RGBA_EXT);
}

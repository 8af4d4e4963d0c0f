/* 3.8.13, tables 3.24 to 3.26: COMBINE. The combiner under test is mostly on unit 1, behind a
 * MODULATE, so that its four sources all differ. */
#include "cases/groups/combiners/combiners.h"
#include "cases/kit/covering.h"
#include "cases/kit/probes.h"
#include "cases/suite.h"

#include <stdio.h>

/* The last two are for RGB alone. */
static const GLenum functions[] = {GL_REPLACE,     GL_MODULATE, GL_ADD,      GL_ADD_SIGNED,
                                   GL_INTERPOLATE, GL_SUBTRACT, GL_DOT3_RGB, GL_DOT3_RGBA};
static const GLenum sources[] = {GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS,
                                 GL_TEXTURE0};
/* The last two are for RGB alone. */
static const GLenum operands[] = {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_SRC_COLOR,
                                  GL_ONE_MINUS_SRC_COLOR};
static const int scales[] = {1, 2, 4};
static const char *const half_labels[HALF_COUNT] = {"rgb", "alpha"};

static int function_count(int half)
{
    return (int)COUNT_OF(functions) - 2 * half;
}

static int operand_count(int half)
{
    return (int)COUNT_OF(operands) - 2 * half;
}

/* Values near 0, near 1/2 and near 1: whatever the function, the operands and the scale, some
 * mixes of them stay clear of saturation. */
static float clustered(struct random *random)
{
    static const float starts[] = {0.02f, 0.02f, 0.42f, 0.84f, 0.84f};
    const float start = starts[random_below(random, COUNT_OF(starts))];
    return random_between(random, start, start + 0.14f);
}

static void paint_clustered(const void *data, const int size[3], const int at[3], float rgba[4])
{
    (void)size;
    (void)at;
    struct random *const *random = data;
    for (int i = 0; i < 4; i++)
        rgba[i] = clustered(*random);
}

static bool combines(const struct unit *unit)
{
    return unit->combiner.halves[HALF_RGB].function || unit->combiner.halves[HALF_ALPHA].function;
}

/* Each strip has its own primary colour and constants. */
static void draw_strips(struct call_list *list, const struct combiner_case *p)
{
    enum { STRIPS = 8 };
    for (int strip = 0; strip < STRIPS; strip++) {
        struct mapping coordinates[DRAW_MAX_UNITS];
        struct quad quad = {.rect = grid_cell(list, 1, STRIPS, strip)};
        float color[4];
        for (int unit = 0; unit < DRAW_MAX_UNITS; unit++) {
            if (!p->units[unit].format)
                continue;
            coordinates[unit] = map_overview(p->units[unit].target, unit + strip);
            quad.coordinates[unit] = &coordinates[unit];
            if (!combines(&p->units[unit]))
                continue;
            for (int i = 0; i < 4; i++)
                color[i] = clustered(&list->random);
            select_unit(list, unit);
            gl_TexEnvfv(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, color);
        }
        for (int i = 0; i < 4; i++)
            color[i] = clustered(&list->random);
        gl_Color4fv(list, color);
        draw_quad(list, &quad);
    }
}

void build_combiners(struct call_list *list, const void *parameters)
{
    const struct combiner_case *p = parameters;
    struct random *random = &list->random;
    const char *spelling = p->spelling ? p->spelling : "i";
    int last = 0;
    use_pixel_coordinates(list);
    for (int index = 0; index < DRAW_MAX_UNITS; index++) {
        const struct unit *unit = &p->units[index];
        if (!unit->format)
            continue;
        make_on_unit(list, index,
                     &(struct texture){.target = unit->target,
                                       .internal_format = unit->format,
                                       .pattern = {.paint = paint_clustered, .data = &random}});
        if (combines(unit)) {
            set_combiner(list, &unit->combiner, spelling);
            last = index;
        }
    }
    if (p->vendor_settings[0].pname)
        select_unit(list, last);
    for (const struct combiner_setting *setting = p->vendor_settings; setting->pname; setting++)
        append_spelled(list, "TexEnv", spelling,
                       NUMBERS(GL_TEXTURE_ENV, setting->pname, setting->value));
    draw_strips(list, p);
    gl_CheckImage(list);
}

static const struct unit modulating = {GL_RGBA, GL_TEXTURE_2D};

static struct unit unit_with(struct combiner combiner)
{
    return (struct unit){GL_RGBA, GL_TEXTURE_2D, combiner};
}

static struct combiner_case on_second_unit(struct combiner combiner)
{
    return (struct combiner_case){{modulating, unit_with(combiner)}};
}

static struct combiner half_only(int half, struct combiner_half settings)
{
    struct combiner combiner = {0};
    combiner.halves[half] = settings;
    return combiner;
}

/* The other arguments take sources that differ from this one and from each other. */
static struct combiner_half with_argument(GLenum function, int argument, GLenum source,
                                          GLenum operand)
{
    struct combiner_half half = {function};
    const GLenum *other = sources;
    for (int i = 0; i < argument_count(function); i++) {
        if (*other == source)
            other++;
        half.sources[i] = i == argument ? source : *other++;
    }
    half.operands[argument] = operand;
    return half;
}

static void add_arguments(struct suite *suite, int half, GLenum function)
{
    for (int argument = 0; argument < argument_count(function); argument++) {
        FOR_EACH (source, sources) {
            for (int i = 0; i < operand_count(half); i++) {
                const struct combiner_case p = on_second_unit(
                    half_only(half, with_argument(function, argument, *source, operands[i])));
                ADD_CASE(suite, build_combiners, p, "combiners.argument.%s.%s.arg%d.%s.%s",
                         half_labels[half], ref_enum_name(function), argument,
                         ref_enum_name(*source), ref_enum_name(operands[i]));
            }
        }
    }
}

/* With the initial sources and operands. */
static void add_function_pair(struct suite *suite, int rgb, int alpha)
{
    const int rgb_scale = scales[(rgb + alpha) % 3];
    const int alpha_scale = scales[(rgb + alpha + alpha / 3 + rgb / 3) % 3];
    struct combiner_case p = on_second_unit((struct combiner){
        {{functions[rgb], .scale = rgb_scale}, {functions[alpha], .scale = alpha_scale}}});
    FOR_EACH (spelling, spellings) {
        p.spelling = *spelling;
        ADD_CASE(suite, build_combiners, p, "combiners.functions.%s_x%d.%s_x%d.%s",
                 ref_enum_name(functions[rgb]), rgb_scale, ref_enum_name(functions[alpha]),
                 alpha_scale, p.spelling);
    }
}

/* Such as "add_tex_1mc_prev_a_x2": sources, and operands with "1m" for ONE_MINUS. */
static void describe(const struct combiner_half *half, const int *row, char text[96])
{
    static const char *const source_labels[] = {"tex", "const", "prim", "prev", "tex0"};
    static const char *const operand_labels[] = {"a", "1ma", "c", "1mc"};
    int length = snprintf(text, 96, "%s", ref_enum_name(half->function));
    for (int i = 0; i < argument_count(half->function); i++)
        length += snprintf(text + length, (size_t)(96 - length), "_%s_%s", source_labels[row[i]],
                           operand_labels[row[3 + i]]);
    snprintf(text + length, (size_t)(96 - length), "_x%d", half->scale);
}

/* A row has three sources, three operands and the scale of each half, and then both functions. */
enum { HALF_FACTORS = 7, FUNCTION_NOTES = HALF_COUNT * HALF_FACTORS };

/* x - x, x + (1 - x) and the clamped DOT3 of x and 1 - x are constants, which would hide the other
 * settings of their half. */
static bool nothing_cancels(const int *row)
{
    for (int half = 0; half < HALF_COUNT; half++) {
        const int *source = row + half * HALF_FACTORS;
        const int *operand = source + 3;
        const int function = row[FUNCTION_NOTES + half];
        if (function == GL_REPLACE || source[0] != source[1] || source[0] == COVERING_UNSET ||
            operand[0] == COVERING_UNSET || operand[1] == COVERING_UNSET)
            continue;
        const bool when_equal = function == GL_SUBTRACT || function == GL_INTERPOLATE;
        if (function != GL_MODULATE && operand[0] == (when_equal ? operand[1] : operand[1] ^ 1))
            return false;
    }
    return true;
}

/* Every pair among the settings that these two functions read. */
static void add_setting_pairs(struct suite *suite, GLenum rgb, GLenum alpha)
{
    const GLenum chosen[HALF_COUNT] = {rgb, alpha};
    int sizes[FUNCTION_NOTES];
    for (int half = 0; half < HALF_COUNT; half++) {
        int *size = sizes + half * HALF_FACTORS;
        for (int i = 0; i < 3; i++) {
            const bool is_read = i < argument_count(chosen[half]);
            size[i] = is_read ? (int)COUNT_OF(sources) : 1;
            size[3 + i] = is_read ? operand_count(half) : 1;
        }
        size[6] = COUNT_OF(scales);
    }
    struct covering pairs = COVER_PAIRS(sizes, nothing_cancels);
    pairs.row[FUNCTION_NOTES + HALF_RGB] = (int)rgb;
    pairs.row[FUNCTION_NOTES + HALF_ALPHA] = (int)alpha;
    while (covering_next(&pairs)) {
        struct combiner combiner = {0};
        char labels[HALF_COUNT][96];
        for (int half = 0; half < HALF_COUNT; half++) {
            const int *row = pairs.row + half * HALF_FACTORS;
            struct combiner_half *settings = &combiner.halves[half];
            *settings = (struct combiner_half){chosen[half], .scale = scales[row[6]]};
            for (int i = 0; i < argument_count(chosen[half]); i++) {
                settings->sources[i] = sources[row[i]];
                settings->operands[i] = operands[row[3 + i]];
            }
            describe(settings, row, labels[half]);
        }
        const struct combiner_case p = on_second_unit(combiner);
        ADD_CASE(suite, build_combiners, p, "combiners.pairs.%s.%s", labels[HALF_RGB],
                 labels[HALF_ALPHA]);
    }
}

static struct combiner replace_with(GLenum source, GLenum rgb_operand, GLenum alpha_operand)
{
    return (struct combiner){
        {{GL_REPLACE, {source}, {rgb_operand}}, {GL_REPLACE, {source}, {alpha_operand}}}};
}

/* Table 3.20: what each base format gives as a source, to its own unit and to another. */
static void add_format(struct suite *suite, GLenum format, size_t turn)
{
    static const GLenum readers[] = {GL_TEXTURE, GL_TEXTURE0};
    FOR_EACH (source, readers) {
        for (size_t i = 0; i < COUNT_OF(operands); i++) {
            const struct target *target = &texture_targets[(turn + i) % TARGET_COUNT];
            struct combiner_case p =
                on_second_unit(replace_with(*source, operands[i], operands[i / 2]));
            struct unit *unit = &p.units[*source == GL_TEXTURE];
            unit->format = format;
            unit->target = target->name;
            ADD_CASE(suite, build_combiners, p, "combiners.format.%s.%s.%s.%s",
                     ref_enum_name(format), target->label, ref_enum_name(*source),
                     ref_enum_name(operands[i]));
        }
    }
}

/* The unit that is read passes PREVIOUS on, so its texture can show only through the crossbar. */
static void add_crossbar(struct suite *suite, int reader, int read)
{
    const GLenum source = GL_TEXTURE0 + (GLenum)read;
    struct combiner_case p = {0};
    p.units[read] = unit_with(replace_with(GL_PREVIOUS, 0, 0));
    p.units[reader] =
        unit_with((struct combiner){{{GL_INTERPOLATE, {source, GL_CONSTANT, GL_TEXTURE}},
                                     {GL_ADD_SIGNED, {GL_PREVIOUS, source}}}});
    ADD_CASE(suite, build_combiners, p, "combiners.crossbar.unit%d_reads_unit%d", reader, read);
}

/* On the first unit that is on, PREVIOUS is the primary colour. */
static void add_first_unit(struct suite *suite, int unit)
{
    for (int argument = 0; argument < 3; argument++) {
        const struct combiner_half half = with_argument(GL_INTERPOLATE, argument, GL_PREVIOUS, 0);
        struct combiner_case p = {0};
        p.units[unit] = unit_with((struct combiner){{half, half}});
        ADD_CASE(suite, build_combiners, p, "combiners.previous.first_is_unit%d.arg%d", unit,
                 argument);
    }
}

/* The second stage would bring an unclamped result of the first back into range. */
static void add_clamping(struct suite *suite, GLenum function, int scale)
{
    static const GLenum followers[] = {GL_MODULATE, GL_ADD_SIGNED};
    const bool is_dot3 = function == GL_DOT3_RGB || function == GL_DOT3_RGBA;
    const struct combiner first = {{{function, {GL_TEXTURE, GL_CONSTANT}, .scale = scale},
                                    {is_dot3 ? GL_ADD : function, .scale = scale}}};
    FOR_EACH (follower, followers) {
        const struct combiner_case p = {
            {unit_with(first), unit_with((struct combiner){{{*follower}, {*follower}}})}};
        ADD_CASE(suite, build_combiners, p, "combiners.clamp.%s_x%d.then_%s",
                 ref_enum_name(function), scale, ref_enum_name(*follower));
    }
}

/* Each unit has settings of its own. */
static void add_chain(struct suite *suite, int length)
{
    struct combiner_case p = {0};
    for (int unit = 0; unit < length; unit++) {
        const GLenum other = sources[unit % 3];
        p.units[unit] = unit_with(
            (struct combiner){{{GL_ADD_SIGNED, {GL_PREVIOUS, other}, {0, operands[(unit + 2) % 4]}},
                               {GL_INTERPOLATE,
                                {GL_PREVIOUS, other, sources[(unit + 1) % 3]},
                                {0, operands[unit % 2]}}}});
    }
    FOR_EACH (spelling, spellings) {
        p.spelling = *spelling;
        ADD_CASE(suite, build_combiners, p, "combiners.chain.units%d.%s", length, p.spelling);
    }
}

/* The four plain sources, and the textures of four units. */
enum { PLAIN_SOURCES = 4, CROSSBAR_UNITS = 4, SOURCE_COUNT = PLAIN_SOURCES + CROSSBAR_UNITS };

/* Over the turns, each argument reads each source, and never the same as another of its half. Units
 * before the reader modulate, so that PREVIOUS is unlike the primary colour; later ones pass on. */
static void add_sources(struct suite *suite, int reader, GLenum function, int turn)
{
    static const char *const labels[SOURCE_COUNT] = {"tex",  "const", "prim", "prev",
                                                     "tex0", "tex1",  "tex2", "tex3"};
    static const GLenum formats[] = {GL_RGBA, GL_LUMINANCE_ALPHA, GL_RGBA, GL_SRGB8_ALPHA8};
    const bool is_dot3 = function == GL_DOT3_RGB || function == GL_DOT3_RGBA;
    struct combiner combiner = {{{function}, {is_dot3 ? GL_MODULATE : function}}};
    struct combiner_case p = {{modulating}};
    struct phrase name = make_phrase("unit%d.%s", reader, ref_enum_name(function));
    for (int half = 0; half < HALF_COUNT; half++) {
        struct combiner_half *settings = &combiner.halves[half];
        extend_phrase(&name, half_labels[half]);
        for (int i = 0; i < argument_count(settings->function); i++) {
            const int choice = (turn + (half ? 2 + i : 3 * i)) % SOURCE_COUNT;
            const int read = choice - PLAIN_SOURCES;
            settings->sources[i] = read < 0 ? sources[choice] : GL_TEXTURE0 + (GLenum)read;
            settings->operands[i] = operands[(choice + i + reader) % operand_count(half)];
            if (read >= 0) {
                p.units[read] =
                    read < reader ? modulating : unit_with(replace_with(GL_PREVIOUS, 0, 0));
            }
            /* Where few units are read, shaders stay small with any kind of texture. */
            if (read >= 0 && function != GL_INTERPOLATE) {
                p.units[read].format = formats[(read + reader) % CROSSBAR_UNITS];
                p.units[read].target = texture_targets[(read + turn) % TARGET_COUNT].name;
            }
            name = make_phrase("%s_%s", name.text, labels[choice]);
        }
    }
    p.units[reader] = unit_with(combiner);
    ADD_CASE(suite, build_combiners, p, "combiners.sources.%s", name.text);
}

void generate_combiners(struct suite *suite)
{
    static const int units[] = {0, 1, 2, 3, 7};
    for (int half = 0; half < HALF_COUNT; half++)
        for (int i = 0; i < function_count(half); i++)
            add_arguments(suite, half, functions[i]);
    for (int rgb = 0; rgb < function_count(HALF_RGB); rgb++)
        for (int alpha = 0; alpha < function_count(HALF_ALPHA); alpha++)
            add_function_pair(suite, rgb, alpha);
    /* INTERPOLATE reads all settings of its half, so each function meets them all. */
    for (int i = 0; i < function_count(HALF_RGB); i++) {
        add_setting_pairs(suite, functions[i], GL_INTERPOLATE);
        if (i < function_count(HALF_ALPHA) && functions[i] != GL_INTERPOLATE)
            add_setting_pairs(suite, GL_INTERPOLATE, functions[i]);
        add_clamping(suite, functions[i], 4);
        if (i >= 2 && functions[i] != GL_INTERPOLATE)
            add_clamping(suite, functions[i], 1);
    }
    for (size_t i = 0; i < COUNT_OF(base_formats); i++)
        add_format(suite, base_formats[i], i);
    FOR_EACH (unit, units) {
        add_first_unit(suite, *unit);
        FOR_EACH (read, units)
            add_crossbar(suite, *unit, *read);
        if (*unit)
            add_chain(suite, *unit + 1);
    }
    for (int unit = 4; unit < 7; unit++)
        add_crossbar(suite, unit - 4, unit);
    for (int reader = 0; reader < CROSSBAR_UNITS; reader++)
        for (int turn = 0; turn < SOURCE_COUNT; turn++)
            add_sources(suite, reader, GL_INTERPOLATE, turn);
    /* These turns read another unit in the first argument, and in the second. */
    for (int i = 0; i < 2 * function_count(HALF_RGB); i++)
        if (functions[i / 2] != GL_INTERPOLATE)
            add_sources(suite, (i + i / 2) % CROSSBAR_UNITS, functions[i / 2],
                        i % 2 ? 4 : 3 + i / 2 % 2 * 2);
    add_vendor_combiners(suite);
}

#include "harness/tests/quick/aims.h"

#include <math.h>
#include <stdlib.h>
#include <xxhash.h>

#include "cases/text/span.h"
#include "harness/causes/situations.h"
#include "harness/causes/state_facts.h"
#include "harness/rewrite/rewrite.h"
#include "harness/tests/quick/effects.h"
#include "harness/tests/quick/keys.h"

enum telling { TELLS_NOTHING, TELLS_IN_ANSWER, TELLS_IN_IMAGE };
enum way {
    WAY_ANY,
    WAY_AFTER_DRAW,
    WAY_ALONE,
    WAY_LISTED,
    WAY_PUSHED,
    WAY_HIGHER_UNIT,
    WAY_POPPED
};

/* Its lists of facts also serve for keys. */
struct survey {
    struct aims *aims;
    const struct call_list *list;
    struct effects effects;
    struct fact_list facts;            /* of all situations */
    struct fact_list settings, values; /* that tell */
    struct fact_list pushed;           /* the settings that were made after a push */
    struct fact_list scratch;
    bool has_drawn;
};

void aims_add(struct aims *aims, enum aim_kind kind, uint64_t key)
{
    const uint32_t number = kind * AIMS_PER_KIND + (uint32_t)(key_with(key, 0) % AIMS_PER_KIND);
    if (aims->has[number])
        return;
    aims->has[number] = true;
    aims->numbers = make_room(aims->numbers, aims->count, &aims->capacity, sizeof *aims->numbers);
    aims->numbers[aims->count++] = number;
}

/* Each item with itself and with each other, in either order. */
static void add_pairs(struct aims *aims, enum aim_kind kind, uint64_t key,
                      const struct fact_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        for (size_t j = 0; j <= i; j++)
            aims_add(aims, kind,
                     key_with(key, key_with(0, list->items[i]) + key_with(0, list->items[j])));
}

static uint64_t key_of_next_word(struct text_span *rest)
{
    const struct text_span word = span_split(rest, ".");
    return XXH3_64bits(word.start, word.length);
}

static void add_name(struct aims *aims, const char *name)
{
    struct text_span rest = span_of(name);
    const uint64_t group = key_of_next_word(&rest);
    const uint64_t topic = key_with(group, key_of_next_word(&rest));
    aims_add(aims, AIM_TOPIC, topic);
    while (rest.length)
        aims_add(aims, AIM_WORD, key_with(topic, key_of_next_word(&rest)));
}

/* Facts sort by kind. Those that only say what was called have aims of their own. */
static void add_situation(void *user, const struct fact_list *facts)
{
    struct survey *survey = user;
    survey->scratch.count = 0;
    for (const fact *item = facts->items; item < facts->items + facts->count; item++) {
        if (*item >= make_fact(FACT_CALL_BETWEEN, 0, 0, 0))
            continue;
        fact_list_add_new(&survey->scratch, *item);
        fact_list_add_new(&survey->facts, *item);
    }
    add_pairs(survey->aims, AIM_FACT_PAIR, 0, &survey->scratch);
}

static void add_call(struct aims *aims, enum aim_kind kind, uint64_t key, const struct step *step)
{
    const enum ref_op op = step->call->op;
    key = key_with(key, op);
    aims_add(aims, kind, key);
    aims_add(aims, kind,
             key_with(key_with(key, step->status.active_unit > 0), step->status.list_mode));
    GLenum enums[REF_MAX_ARGS];
    uint64_t together = ref_call_family(op);
    for (int i = 0, count = call_enums(step->call, enums); i < count; i++) {
        aims_add(aims, kind, key_with(key, enums[i]));
        together = key_with(together, enums[i]);
    }
    if (!is_upload(op))
        aims_add(aims, kind, together);
}

/* Its place among the numbers at which a driver might clamp, and whether it is whole. */
static uint64_t range_of(double number)
{
    const int place = (number >= -1) + (number >= 0) + (number > 0) + (number >= 1) + (number > 1) +
                      (number > 2) + (number > 16) + (number > 255);
    return key_with((uint64_t)place, number == floor(number));
}

static void add_numbers(struct aims *aims, enum aim_kind kind, uint64_t key,
                        const struct ref_call *call)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    for (int arg = 0; arg < info->arg_count; arg++) {
        const struct ref_kind_info *given = ref_kind_info(info->args[arg].kind);
        const bool has_value = given->shape == REF_SHAPE_SCALAR ||
                               (given->shape == REF_SHAPE_VECTOR && ref_vector_length(call) > 0);
        if (has_value && given->element >= REF_ARG_TEXTURE && given->element <= REF_ARG_DOUBLE)
            aims_add(
                aims, kind,
                key_with(key_with(key, (uint64_t)arg), range_of(ref_arg_number(call, arg, 0))));
    }
}

/* The facts of a texture's parameters are left out, as they bear on no upload. */
static void add_upload(struct survey *survey, uint64_t key, const struct step *step)
{
    struct fact_list *facts = &survey->scratch, of_texture = {0};
    facts->count = 0;
    add_upload_facts(facts, step);
    fact_list_add(facts, step->call->args[0].u);
    const struct ref_texture texture = addressed_texture(step->state, step->call);
    if (texture.target)
        add_texture_facts(&of_texture, &texture);
    for (size_t i = 0; i < of_texture.count; i++)
        if (!fact_parameter(of_texture.items[i]) && !fact_is_incidental(of_texture.items[i]))
            fact_list_add_new(facts, of_texture.items[i]);
    fact_list_clear(&of_texture);
    add_pairs(survey->aims, AIM_UPLOAD, key, facts);
}

static void add_telling_upload(struct survey *survey, const struct step *step, enum telling telling)
{
    const uint64_t key = key_with(telling, step->call->op);
    const GLint format = (GLint)addressed_image(step->state, step->call).internal_format;
    add_upload(survey, key, step);
    add_numbers(survey->aims, AIM_NUMBER, key, step->call);
    fact_list_add_new(&survey->values, key);
    fact_list_add_new(
        &survey->values,
        key_with(telling, (GLenum)call_integer(step->call, "internal_format", format)));
}

/* Whether the call stands between two draws, with nothing there that would make a driver look at
 * all its state again. */
static bool stands_alone(const struct call_list *list, size_t index)
{
    enum { MOST_OTHER_SETTINGS = 4 };
    size_t first = index, end = index;
    while (first > 0 && ref_call_role(list->calls[first - 1].op) != REF_ROLE_DRAW)
        first--;
    while (end < list->count && ref_call_role(list->calls[end].op) != REF_ROLE_DRAW)
        end++;
    int others = 0;
    for (size_t i = first; i < end; i++) {
        const enum ref_op op = list->calls[i].op;
        if (i != index && (op == REF_OP_BindTexture || is_upload(op)))
            return false;
        others += i != index && ref_call_role(op) == REF_ROLE_STATE &&
                  ref_call_info(op)->call_class != REF_CLASS_VERTEX;
    }
    return first > 0 && end < list->count && others <= MOST_OTHER_SETTINGS;
}

static uint64_t setting_of(const struct step *step)
{
    const enum ref_op op = step->call->op;
    if (ref_call_role(op) == REF_ROLE_MATRIX)
        return key_with(REF_FAMILY_load_matrix, state_enum(step->state, GL_MATRIX_MODE));
    const bool disables = op == REF_OP_Disable || op == REF_OP_DisableClientState;
    return key_with(key_with(ref_call_family(op), call_subject(step->call)), disables);
}

static void add_ways(struct survey *survey, const struct step *step, enum telling telling)
{
    const bool ways[] = {
        [WAY_ANY] = true,
        [WAY_AFTER_DRAW] = survey->has_drawn,
        [WAY_ALONE] = stands_alone(survey->list, step->index),
        [WAY_LISTED] = step->status.list_mode,
        [WAY_PUSHED] = step->status.attribute_depth,
        [WAY_HIGHER_UNIT] = step->status.active_unit > 0,
    };
    for (enum way way = 0; way < COUNT_OF(ways); way++)
        if (ways[way])
            aims_add(survey->aims, AIM_WAY, key_with(key_with(setting_of(step), telling), way));
    if (step->call->op == REF_OP_PopAttrib || step->call->op == REF_OP_PopClientAttrib)
        for (size_t i = 0; i < survey->pushed.count; i++)
            aims_add(survey->aims, AIM_WAY,
                     key_with(key_with(survey->pushed.items[i], telling), WAY_POPPED));
}

static void add_telling_setting(struct survey *survey, const struct step *step,
                                enum telling telling)
{
    const struct ref_call *call = step->call;
    const uint64_t setting = key_with(setting_of(step), telling);
    add_ways(survey, step, telling);
    add_numbers(survey->aims, AIM_NUMBER, setting, call);
    fact_list_add_new(&survey->settings, setting);
    fact_list_add_new(&survey->values, setting);
    GLenum enums[REF_MAX_ARGS];
    const int count = call_enums(call, enums);
    if (count && enums[count - 1] != call_subject(call) && enums[count - 1] != call->args[0].u)
        fact_list_add_new(&survey->values, key_with(setting, enums[count - 1]));
}

/* Gives how well the call tells. */
static enum telling add_exchanges(struct survey *survey, const struct step *step)
{
    enum telling telling = TELLS_NOTHING;
    for (size_t i = 0; i < survey->effects.count; i++) {
        const struct effect *effect = &survey->effects.items[i];
        if (effect->call_index != step->index)
            continue;
        if (telling != TELLS_IN_IMAGE)
            telling = effect->shows_in_image ? TELLS_IN_IMAGE : TELLS_IN_ANSWER;
        if (effect->exchange && effect->shows_in_image)
            aims_add(survey->aims, AIM_EXCHANGE, effect->exchange);
    }
    return telling;
}

static bool survey_step(void *user, const struct step *step)
{
    struct survey *survey = user;
    const enum ref_op op = step->call->op;
    if (step->from_list || step->index == survey->list->count)
        return true;
    add_call(survey->aims, step->rejected ? AIM_REFUSAL : AIM_CALL, 0, step);
    if (step->rejected) {
        add_numbers(survey->aims, AIM_REFUSAL, op, step->call);
        return true;
    }
    survey->has_drawn |= step_draws(step);
    if ((step->status.attribute_depth || step->status.client_attribute_depth) &&
        ref_call_role(op) == REF_ROLE_STATE)
        fact_list_add_new(&survey->pushed, setting_of(step));
    if (op == REF_OP_GetTexImage)
        add_upload(survey, op, step);

    const enum telling telling = add_exchanges(survey, step);
    if (telling == TELLS_NOTHING)
        return true;
    add_call(survey->aims, AIM_TELLING_CALL, telling, step);
    if (is_upload(op) || ref_call_role(op) == REF_ROLE_BUILD_MIPMAPS)
        add_telling_upload(survey, step, telling);
    else
        add_telling_setting(survey, step, telling);
    return true;
}

void aims_find(struct aims *aims, const struct call_list *list)
{
    if (!aims->has)
        aims->has = allocate(AIM_COUNT, sizeof *aims->has);
    while (aims->count)
        aims->has[aims->numbers[--aims->count]] = false;

    const struct ref_config config = ref_default_config(list->width, list->height);
    struct survey survey = {aims, list, effects_of(list)};
    add_name(aims, list->name);
    visit_situations(list, SIZE_MAX, add_situation, &survey);
    track_list(list, &config, survey_step, &survey);
    add_pairs(aims, AIM_SETTING_PAIR, 0, &survey.settings);
    add_pairs(aims, AIM_VALUE_PAIR, 0, &survey.values);
    for (size_t i = 0; i < survey.values.count; i++)
        for (size_t j = 0; j < survey.facts.count; j++)
            aims_add(aims, AIM_VALUE_FACT, key_with(survey.values.items[i], survey.facts.items[j]));

    free(survey.effects.items);
    fact_list_clear(&survey.facts);
    fact_list_clear(&survey.settings);
    fact_list_clear(&survey.values);
    fact_list_clear(&survey.pushed);
    fact_list_clear(&survey.scratch);
}

void aims_clear(struct aims *aims)
{
    free(aims->numbers);
    free(aims->has);
    *aims = (struct aims){0};
}

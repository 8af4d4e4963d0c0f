/* A setting gets another value for the length of each draw. Any other fact is looked for by leaving
 * out one kind of call after another. The facts of the result say whether that did it. */
#include "harness/causes/variants.h"

#include "harness/causes/situations.h"
#include "harness/recording/recording.h"
#include "harness/rewrite/rewrite.h"
#include "harness/verdict/exact.h"

enum { MAX_KINDS = 160 };

struct variation {
    const struct call_list *list;
    const fact *facts;
    size_t count, changed;
    struct call_list **variants;
    size_t variant_count;
    size_t untextured_draws; /* of the list */
};

/* What the situations of one list have. */
struct reading {
    const struct variation *variation;
    bool has_all, has_others;
    size_t untextured_draws;
};

static void read_situation(void *user, const struct fact_list *facts)
{
    struct reading *reading = user;
    const struct variation *variation = reading->variation;
    bool has_others = true;
    for (size_t i = 0; i < variation->count; i++)
        has_others &= i == variation->changed || fact_list_has(facts, variation->facts[i]);
    reading->has_others |= has_others;
    reading->has_all |= has_others && fact_list_has(facts, variation->facts[variation->changed]);
    reading->untextured_draws +=
        fact_list_has(facts, make_fact(FACT_TRAIT, TRAIT_IMAGE, 0, 0)) &&
        (fact_list_has(facts, make_fact(FACT_TRAIT, TRAIT_INCOMPLETE, 0, 0)) ||
         fact_list_has(facts, make_fact(FACT_TRAIT, TRAIT_NO_TEXTURE, 0, 0)));
}

static struct reading read_list(const struct variation *variation, const struct call_list *list)
{
    struct reading reading = {variation};
    visit_situations(list, SIZE_MAX, read_situation, &reading);
    return reading;
}

/* One that loses its texture would fail or pass for that, and say nothing of the fact. */
static bool is_fair(const struct variation *variation, const struct call_list *variant)
{
    const struct reading reading = read_list(variation, variant);
    if (reading.has_all || !reading.has_others ||
        reading.untextured_draws > variation->untextured_draws)
        return false;
    const struct ref_config config = ref_default_config(variant->width, variant->height);
    const struct exact_report report = run_exact(&config, variant, NULL);
    return !report.overrun && !report.undefined && report.stray_error == GL_NO_ERROR;
}

static void try_rule(struct variation *variation, rewrite_rule *rule, void *user)
{
    if (variation->variant_count == MAX_VARIANTS)
        return;
    struct call_list *variant = rewrite_list(variation->list, NULL, rule, user);
    if (variant && is_fair(variation, variant))
        variation->variants[variation->variant_count++] = variant;
    else
        call_list_destroy(variant);
}

struct override {
    const struct ref_state *row;
    double value;
};

static enum rewrite_action override_in_draws(struct rewrite *rewrite, const struct step *step)
{
    const struct override *override = rewrite->user;
    const struct ref_state *row = override->row;
    if (row->scope == REF_SCOPE_CONTEXT && step_draws(step))
        override_state(rewrite, step, row->name, override->value);
    for (struct ref_texture texture = {0}; next_drawn_texture(step, &texture);)
        if (row->scope == REF_SCOPE_OBJECT)
            override_parameter(rewrite, step, &texture, row->name, override->value);
        else if (row->scope == REF_SCOPE_UNIT)
            override_on_unit(rewrite, step, texture.unit, row->name, override->value);
    return KEEP_CALL;
}

static void try_other_values(struct variation *variation, const struct ref_state *row)
{
    try_rule(variation, override_in_draws, &(struct override){row, row->initial[0]});
    for (size_t i = 0; i < row->choices.count; i++)
        if (row->choices.values[i] != row->initial[0])
            try_rule(variation, override_in_draws, &(struct override){row, row->choices.values[i]});
}

static bool is_same_kind(const struct ref_call *a, const struct ref_call *b)
{
    return a->op == b->op && call_subject(a) == call_subject(b);
}

static enum rewrite_action drop_kind(struct rewrite *rewrite, const struct step *step)
{
    return is_same_kind(step->call, rewrite->user) ? DROP_CALL : KEEP_CALL;
}

static void try_without_calls(struct variation *variation)
{
    const struct call_list *list = variation->list;
    struct ref_call kinds[MAX_KINDS];
    size_t count = 0;
    for (const struct ref_call *call = list->calls;
         call < list->calls + list->count && count < MAX_KINDS; call++) {
        bool is_new = !call_is_observed(call) && ref_call_role(call->op) != REF_ROLE_DRAW &&
                      ref_call_info(call->op)->call_class != REF_CLASS_VERTEX;
        for (size_t i = 0; i < count && is_new; i++)
            is_new = !is_same_kind(&kinds[i], call);
        if (!is_new)
            continue;
        kinds[count] = *call;
        try_rule(variation, drop_kind, &kinds[count++]);
    }
}

size_t vary_fact(const struct call_list *list, const fact *facts, size_t count, size_t changed,
                 struct call_list *variants[MAX_VARIANTS])
{
    struct variation variation = {list, facts, count, changed, variants};
    const struct reading original = read_list(&variation, list);
    if (!original.has_all)
        return 0;
    variation.untextured_draws = original.untextured_draws;
    const struct ref_state *row = fact_setting(facts[changed]);
    /* GENERATE_MIPMAP acts in uploads, so another value in the draws would show nothing. */
    if (row && row->count == 1 && row->setter != REF_OP_BindBuffer &&
        row->setter != REF_OP_BindFramebuffer && row->name != GL_GENERATE_MIPMAP)
        try_other_values(&variation, row);
    if (!variation.variant_count)
        try_without_calls(&variation);
    return variation.variant_count;
}

#include "harness/reduce/answer_range.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "reference/sharpness.h"

enum { HALVINGS = 32 };

static void arrive(struct replay *replay, size_t index)
{
    replay->index = index;
    replay->call = call_or_last_check(replay->pass.list, index);
    replay->image = ref_call_info(replay->call->op)->call_class == REF_CLASS_CHECK
                        ? pass_image(&replay->pass, replay->call, replay->observation)
                        : NULL;
}

struct replay replay_start(const struct ref_config *config, const struct call_list *list,
                           const struct recording *recording)
{
    struct replay replay = {*config, recording, .observation = recording->observations};
    replay.config.judging = true;
    replay.pass = pass_start(&replay.config, list);
    if (list_is_frame(list))
        ref_start_frame(replay.pass.context, 0);
    arrive(&replay, 0);
    return replay;
}

static bool is_legal(const struct replay *replay, const struct ref_call *call,
                     const struct observation *answer)
{
    const struct ref_answer given = {answer->result, answer->bytes, answer->size};
    const enum ref_opinion opinion = ref_judge_query(replay->pass.context, call, &given).opinion;
    return opinion == REF_LEGAL || (opinion == REF_POOR && !replay->refuses_poor);
}

void replay_advance(struct replay *replay, size_t index)
{
    while (replay->index < index) {
        const struct ref_call *call = replay->call;
        const struct observation *answer = call_is_observed(call) ? replay->observation++ : NULL;
        const struct ref_call resolved = pass_follow(&replay->pass, call, answer);
        if (answer && ref_call_info(call->op)->call_class == REF_CLASS_QUERY)
            is_legal(replay, &resolved, answer);
        else if (replay->image && replay->takes_over)
            ref_take_over(replay->pass.context, replay->image);
        arrive(replay, replay->index + 1);
    }
}

/* A query can change the context, so each is asked of one of its own. */
static struct replay replay_again(const struct replay *replay)
{
    struct replay again = replay_start(&replay->config, replay->pass.list, replay->recording);
    again.refuses_poor = replay->refuses_poor;
    replay_advance(&again, replay->index);
    return again;
}

struct observation exact_answer(const struct replay *replay)
{
    struct replay again = replay_again(replay);
    struct observation *given = pass_run(&again.pass, replay->call, NULL);
    const struct observation answer = *given;
    given->bytes = NULL; /* they are the caller's now */
    pass_finish(&again.pass);
    return answer;
}

/* A query's output is its last argument. */
static const struct ref_kind_info *output_kind(const struct ref_call *call)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    return ref_kind_info(info->args[info->arg_count - 1].kind);
}

size_t answer_element_count(const struct ref_call *call, const struct observation *answer)
{
    return answer->size ? answer->size / (size_t)output_kind(call)->element_size : 0;
}

double answer_element(const struct ref_call *call, const struct observation *answer, size_t element)
{
    return ref_vector_element(answer->bytes, output_kind(call)->element, (int)element);
}

bool answer_allows(const struct replay *replay, const struct observation *legal, size_t element,
                   double value)
{
    const struct ref_call *call = replay->call;
    struct observation answer = *legal;
    answer.bytes = memcpy(allocate(legal->size, 1), legal->bytes, legal->size);
    ref_set_vector_element(answer.bytes, output_kind(call)->element, element, value);

    bool allowed;
    if (ref_arg_of_kind(call->op, REF_ARG_PNAME) >= 0) {
        /* These change nothing but the error flag, which they set the same way each time. */
        allowed = is_legal(replay, call, &answer);
    } else {
        struct replay again = replay_again(replay);
        const struct ref_call resolved = pass_follow(&again.pass, call, NULL);
        allowed = is_legal(&again, &resolved, &answer);
        pass_finish(&again.pass);
    }
    free(answer.bytes);
    return allowed;
}

/* The last legal value on the way from the element's own to `limit`. */
static double last_legal(const struct replay *replay, const struct observation *legal,
                         size_t element, double limit, bool whole)
{
    double good = answer_element(replay->call, legal, element);
    if (answer_allows(replay, legal, element, limit))
        return limit;
    for (int i = 0; i < HALVINGS; i++) {
        const double middle = whole ? good + trunc((limit - good) / 2) : (good + limit) / 2;
        if (middle == good)
            break;
        if (answer_allows(replay, legal, element, middle))
            good = middle;
        else
            limit = middle;
    }
    return good;
}

struct answer_range answer_range(const struct replay *replay, const struct observation *legal,
                                 size_t element)
{
    const struct ref_kind_info *kind = output_kind(replay->call);
    const bool whole = kind->element != REF_ARG_FLOAT && kind->element != REF_ARG_DOUBLE;
    const double value = answer_element(replay->call, legal, element);
    struct answer_range limits = {INT32_MIN, INT32_MAX};
    if (kind->element_size == 1)
        limits = (struct answer_range){0, UINT8_MAX};
    else if (kind->element == REF_ARG_TEXTURE)
        return (struct answer_range){1, UINT32_MAX};
    else if (!whole)
        limits = (struct answer_range){value - 1 - fabs(value), value + 1 + fabs(value)};
    return (struct answer_range){last_legal(replay, legal, element, limits.low, whole),
                                 last_legal(replay, legal, element, limits.high, whole)};
}

/* GL errors (2.5), and what else keeps a call list from having one right result. */
#include "reference/context.h"
#include "reference/query/answer.h"
#include "reference/texture/specify.h"

static unsigned error_bit(GLenum error)
{
    return error - GL_INVALID_ENUM < 8 ? 1U << (error - GL_INVALID_ENUM) : 0;
}

bool require(struct ref_context *context, bool condition, GLenum error)
{
    if (condition)
        return true;
    struct errors *errors = &context->errors;
    if (errors->first == GL_NO_ERROR)
        errors->first = error;
    errors->raised |= error_bit(error);
    errors->call_count += !context->rejected;
    errors->from_proxy = false;
    context->rejected = context->raised_error = true;
    return false;
}

void tolerate_error(struct ref_context *context, GLenum error)
{
    context->errors.tolerated |= error_bit(error);
}

static const char *error_name(GLenum error)
{
    return error == GL_NO_ERROR ? "NO_ERROR" : ref_enum_name(error);
}

void gl_get_error(struct ref_context *context, const struct ref_call *call)
{
    (void)call;
    const struct errors errors = context->errors;
    context->result = errors.first;
    /* An implementation may keep several flags, which then come out one by one. */
    context->errors = (struct errors){.tolerated = errors.call_count > 1 ? errors.raised : 0};
    if (!context->answer)
        return;
    const GLenum observed = context->answer->result;
    context->result_judged = true;
    if (observed == GL_NO_ERROR && errors.from_proxy && errors.call_count == 1) {
        object_to(context, REF_POOR, "3.8.11", "a proxy upload with a bad argument raised no %s",
                  error_name(errors.first));
        if (errors.proxy)
            refuse_proxy(context, errors.proxy);
    } else if (observed != errors.first &&
               !(error_bit(observed) & (errors.raised | errors.tolerated))) {
        object_to(context, REF_ILLEGAL, "2.5", "expected %s, observed %s (0x%04X)",
                  error_name(errors.first), error_name(observed), observed);
    }
}

void note_undefined(struct ref_context *context, const char *reason)
{
    if (!context->undefined)
        context->undefined = reason;
}

void mark_undefined(struct ref_context *context, const char *reason)
{
    note_undefined(context, reason);
    if (!context->undefined_for_good)
        context->undefined_for_good = reason;
}

/* What is drawn into an object outlasts the next check. */
void mark_draw_undefined(struct ref_context *context, const char *reason)
{
    note_undefined(context, reason);
    context->undefined_draw = reason;
    if (context->draw_target != context->window)
        mark_undefined(context, reason);
}

void mark_overrun(struct ref_context *context, const char *reason)
{
    if (!context->overrun)
        context->overrun = reason;
    context->rejected = true;
}

GLenum ref_pending_error(const struct ref_context *context)
{
    return context->errors.first;
}

const char *ref_undefined(const struct ref_context *context)
{
    return context->undefined;
}

unsigned ref_forks_met(const struct ref_context *context)
{
    return context->forks_met;
}

const char *ref_overrun(const struct ref_context *context)
{
    return context->overrun;
}

void ref_forget_overrun(struct ref_context *context)
{
    context->overrun = NULL;
}

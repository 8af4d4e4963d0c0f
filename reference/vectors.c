/* Choosing among the builds of the fragment path. */
#include "reference/span/span.h"

bool ref_vectors_available(enum ref_vectors vectors)
{
#ifdef __x86_64__
    if (vectors == REF_VECTORS_AVX2)
        return __builtin_cpu_supports("avx2");
    if (vectors == REF_VECTORS_AVX512)
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
#endif
    return vectors == REF_VECTORS_BEST || vectors == REF_VECTORS_BASELINE;
}

#ifdef __x86_64__
static bool uses(const struct ref_context *context, enum ref_vectors vectors)
{
    const enum ref_vectors wanted = context->config.vectors;
    return wanted == vectors || (wanted == REF_VECTORS_BEST && ref_vectors_available(vectors));
}
#endif

void shade_span(const struct ref_context *context, const struct primitive *primitive,
                const struct span *span)
{
#ifdef __x86_64__
    if (uses(context, REF_VECTORS_AVX512))
        shade_span_16(context, primitive, span);
    else if (uses(context, REF_VECTORS_AVX2))
        shade_span_8(context, primitive, span);
    else
#endif
        shade_span_4(context, primitive, span);
}

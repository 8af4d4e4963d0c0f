/* A case: a name and a list of GL calls with checks between them, and the builder that records it.
 *
 * A case starts in GL's initial state, but with dithering off and the viewport on its whole image,
 * which is cleared to zero (depth to one). Every QUERY and CHECK call is judged, and a GetError is
 * implied at the end. The list owns its name, its calls and all that they point to.
 */
#ifndef CASES_CALL_LIST_H
#define CASES_CALL_LIST_H

#include "cases/support/random.h"
#include "cases/support/support.h"
#include "reference/calls.h"

enum {
    DEFAULT_IMAGE_SIZE = 32,
    /* A TEXTURE argument of GENERATED_NAME + n is the n-th name that GenTextures gave the case. */
    GENERATED_NAME = 0x7F000000,
    /* The memory that an OUT argument gets: more than any query writes. */
    QUERY_BYTES = 1024,
};

struct call_list {
    char *name;
    int width, height;
    bool fresh_context;   /* it tests initial state, so no earlier case may have used the context */
    bool draws_nothing;   /* into an image that it checks: only its queries can fail */
    struct random random; /* seeded by the name */
    struct ref_call *calls;
    size_t count, capacity;
    struct data_block *blocks;
};

struct call_list *call_list_create(const char *name);
/* An empty list with the name, size and flags of another: where a rewrite starts. */
struct call_list *call_list_create_like(const struct call_list *model);
struct call_list *call_list_copy(const struct call_list *list);
void call_list_destroy(struct call_list *list);

/* Zeroed memory, aligned for any type, that lives as long as the list. */
struct ref_data call_list_data(struct call_list *list, size_t size);
struct ref_data call_list_copy_data(struct call_list *list, const void *bytes, size_t size);

/* Appends a call with a copy of all that it points to. The result is good until the next append. */
struct ref_call *call_list_append(struct call_list *list, const struct ref_call *call);

/* DATA and OUT_DATA arguments other than call_list_data(). */
#define NULL_DATA ((struct ref_data){0})
#define LAST_RESULT ((struct ref_data){.source = REF_SOURCE_LAST_RESULT})
#define OUTPUT_OF(byte_count) ((struct ref_data){.size = (uint32_t)(byte_count)})
struct ref_data buffer_offset(size_t offset);

/* gl_TexParameteri(list, target, pname, param) and so on, for every row of the call table. Vectors
 * are copied. A DATA argument must belong to the list. OUT arguments are left out. */
#define BUILDER_PARAMETER_NOTHING REF_PARAMETER_NOTHING
#define BUILDER_PARAMETER_SCALAR REF_PARAMETER_SCALAR
#define BUILDER_PARAMETER_VECTOR REF_PARAMETER_SCALAR
#define BUILDER_PARAMETER_BLOB(type, member, kind, name, n) , struct ref_data name
#define BUILDER_PARAMETER_OUT REF_PARAMETER_NOTHING
#define BUILDER_PARAMETER_OUT_BLOB BUILDER_PARAMETER_BLOB
#define BUILDER_DECLARE(name, handler, result, feature, call_class, count, ...)                    \
    void gl_##name(struct call_list *list REF_EACH(BUILDER_PARAMETER, __VA_ARGS__));
REF_CALLS(BUILDER_DECLARE)

#endif

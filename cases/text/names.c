#include "cases/text/names.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct name {
    const char *text;
    unsigned value;
};

struct dictionary {
    struct name *names; /* sorted, ignoring case */
    size_t count;
};

/* The enum table has one name for each value; GL has these too. */
// clang-format off
#define SYNONYM(name) {#name, GL_##name}
static const struct name synonyms[] = {
    SYNONYM(NO_ERROR), SYNONYM(COMPARE_R_TO_TEXTURE), SYNONYM(COMPARE_REF_TO_TEXTURE),
    SYNONYM(TEXTURE_COMPONENTS), SYNONYM(ZERO), SYNONYM(ONE), SYNONYM(BLEND_EQUATION_RGB),
    SYNONYM(TEXTURE_RECTANGLE_NV), SYNONYM(PROXY_TEXTURE_RECTANGLE_NV),
    SYNONYM(TEXTURE_BINDING_RECTANGLE_NV), SYNONYM(MAX_RECTANGLE_TEXTURE_SIZE_NV),
    SYNONYM(MIRROR_CLAMP_ATI), SYNONYM(MIRROR_CLAMP_TO_EDGE_ATI),
    SYNONYM(SRC0_RGB), SYNONYM(SRC1_RGB), SYNONYM(SRC2_RGB),
    SYNONYM(SRC0_ALPHA), SYNONYM(SRC1_ALPHA), SYNONYM(SRC2_ALPHA),
    SYNONYM(SOURCE0_RGB), SYNONYM(SOURCE1_RGB), SYNONYM(SOURCE2_RGB),
    SYNONYM(SOURCE0_ALPHA), SYNONYM(SOURCE1_ALPHA), SYNONYM(SOURCE2_ALPHA),
};
// clang-format on

static struct dictionary calls, enums;
static pthread_once_t dictionaries_once = PTHREAD_ONCE_INIT;

static int compare_names(const void *left, const void *right)
{
    return strcasecmp(((const struct name *)left)->text, ((const struct name *)right)->text);
}

static void build_dictionaries(void)
{
    calls = (struct dictionary){allocate(REF_OP_COUNT, sizeof(struct name)), REF_OP_COUNT};
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        calls.names[op] = (struct name){ref_call_info(op)->name, op};
    qsort(calls.names, calls.count, sizeof(struct name), compare_names);

    size_t row_count;
    const struct ref_enum_info *rows = ref_enums(&row_count);
    enums.count = row_count + COUNT_OF(synonyms);
    enums.names = allocate(enums.count, sizeof(struct name));
    for (size_t i = 0; i < row_count; i++)
        enums.names[i] = (struct name){rows[i].name, rows[i].value};
    memcpy(enums.names + row_count, synonyms, sizeof synonyms);
    qsort(enums.names, enums.count, sizeof(struct name), compare_names);
}

static int compare_word(const void *key, const void *element)
{
    const struct text_span *word = key;
    const char *name = ((const struct name *)element)->text;
    const int order = strncasecmp(word->start, name, word->length);
    return order ? order : -(name[word->length] != '\0');
}

static const struct name *look_up(const struct dictionary *dictionary, struct text_span word)
{
    pthread_once(&dictionaries_once, build_dictionaries);
    return bsearch(&word, dictionary->names, dictionary->count, sizeof(struct name), compare_word);
}

static struct suggestion nearest(const struct dictionary *dictionary, struct text_span word)
{
    pthread_once(&dictionaries_once, build_dictionaries);
    struct suggestion suggestion = {.word = word};
    for (size_t i = 0; i < dictionary->count; i++)
        suggestion_consider(&suggestion, dictionary->names[i].text);
    return suggestion;
}

static struct text_span without_prefix(struct text_span word, const char *prefix)
{
    const size_t length = strlen(prefix);
    if (word.length > length && strncasecmp(word.start, prefix, length) == 0)
        return (struct text_span){word.start + length, word.length - length};
    return word;
}

static struct text_span without_suffix(struct text_span word)
{
    static const char *const suffixes[] = {"ARB", "EXT", "OES", "SGIS"};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        const size_t length = strlen(suffixes[i]);
        if (word.length <= length)
            continue;
        const size_t stem = word.length - length;
        if (span_is((struct text_span){word.start + stem, length}, suffixes[i]))
            return (struct text_span){word.start, stem - (word.start[stem - 1] == '_')};
    }
    return word;
}

const char *call_prefix(enum ref_op op)
{
    const struct ref_call_info *info = ref_call_info(op);
    if (!ref_is_gl_call(op))
        return "";
    return info->feature == REF_FEATURE_GLU ? "glu" : "gl";
}

static struct text_span bare_call(struct text_span word)
{
    return without_suffix(without_prefix(without_prefix(word, "glu"), "gl"));
}

bool find_call(struct text_span word, enum ref_op *op)
{
    const struct name *name = look_up(&calls, without_prefix(word, "gl"));
    if (!name)
        name = look_up(&calls, bare_call(word));
    if (name)
        *op = name->value;
    return name != NULL;
}

struct suggestion nearest_call(struct text_span word, enum ref_op *op)
{
    const struct suggestion suggestion = nearest(&calls, bare_call(word));
    *op = look_up(&calls, span_of(suggestion.nearest))->value;
    return suggestion;
}

bool find_enum(struct text_span word, GLenum *value)
{
    word = without_prefix(word, "GL_");
    const struct name *name = look_up(&enums, word);
    if (!name)
        name = look_up(&enums, without_suffix(word));
    if (name)
        *value = name->value;
    return name != NULL;
}

struct suggestion nearest_enum(struct text_span word)
{
    return nearest(&enums, without_prefix(word, "GL_"));
}

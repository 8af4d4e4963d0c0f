#include "cases/text/names.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct name {
    const char *text; /* without its prefix */
    unsigned value;
};

struct dictionary {
    struct name *names; /* sorted, ignoring case */
    size_t count;
};

/* Khronos has no registry of these. */
static const char glu_functions[] =
    " BeginCurve BeginPolygon BeginSurface BeginTrim Build1DMipmapLevels Build2DMipmapLevels "
    "Build3DMipmapLevels Build3DMipmaps CheckExtension Cylinder DeleteNurbsRenderer DeleteQuadric "
    "DeleteTess Disk EndCurve EndPolygon EndSurface EndTrim ErrorString GetNurbsProperty GetString "
    "GetTessProperty LoadSamplingMatrices NewNurbsRenderer NewQuadric NewTess NextContour "
    "NurbsCallback NurbsCallbackData NurbsCurve NurbsProperty NurbsSurface PartialDisk PickMatrix "
    "Project PwlCurve QuadricCallback QuadricDrawStyle QuadricNormals QuadricOrientation "
    "QuadricTexture Sphere TessBeginContour TessBeginPolygon TessCallback TessEndContour "
    "TessEndPolygon TessNormal TessProperty TessVertex UnProject UnProject4 ";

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
    enums.count = row_count;
    enums.names = allocate(enums.count, sizeof(struct name));
    for (size_t i = 0; i < row_count; i++)
        enums.names[i] = (struct name){rows[i].name, rows[i].value};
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

/* Among the dictionary's names, and the core ones with this prefix. */
static struct suggestion nearest(const struct dictionary *dictionary, const char *prefix,
                                 struct text_span word)
{
    pthread_once(&dictionaries_once, build_dictionaries);
    struct suggestion suggestion = {.word = word};
    for (size_t i = 0; i < dictionary->count; i++)
        suggestion_consider(&suggestion, dictionary->names[i].text);
    size_t count;
    const struct registry_name *names = registry_names(&count);
    for (size_t i = 0; i < count; i++)
        if (names[i].is_core && strncmp(names[i].name, prefix, strlen(prefix)) == 0)
            suggestion_consider(&suggestion, names[i].name + strlen(prefix));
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
    if (!ref_is_gl_call(op))
        return "";
    return ref_call_info(op)->feature == REF_FEATURE_GLU ? "glu" : "gl";
}

static const struct registry_name *find_function(struct text_span word)
{
    const struct registry_name *function = registry_find("gl", without_prefix(word, "gl"));
    return function && function->name[0] == 'g' ? function : NULL;
}

bool find_call(struct text_span word, enum ref_op *op)
{
    const struct text_span bare = without_prefix(word, "gl");
    const struct name *name = look_up(&calls, bare);
    if (!name)
        name = look_up(&calls, without_suffix(bare));
    if (!name)
        name = look_up(&calls, without_suffix(without_prefix(word, "glu")));
    const struct registry_name *function = name ? NULL : find_function(word);
    if (function && function->alias)
        name = look_up(&calls, without_prefix(span_of(function->alias), "gl"));
    if (name)
        *op = name->value;
    return name != NULL;
}

const struct registry_name *find_core_function(struct text_span word)
{
    const struct registry_name *function = find_function(word);
    if (function && !function->is_core)
        function = find_function(function->alias ? span_of(function->alias) : without_suffix(word));
    return function && function->is_core ? function : NULL;
}

struct suggestion nearest_call(struct text_span word, const char **prefix)
{
    const struct suggestion plain = nearest(&calls, "gl", without_prefix(word, "gl"));
    const struct suggestion bare =
        nearest(&calls, "gl", without_suffix(without_prefix(without_prefix(word, "glu"), "gl")));
    const struct suggestion best = bare.distance < plain.distance ? bare : plain;
    const struct name *row = look_up(&calls, span_of(best.nearest));
    *prefix = row ? call_prefix(row->value) : "gl";
    return best;
}

static bool find_own_or_core_enum(struct text_span word, GLenum *value)
{
    const struct name *own = look_up(&enums, word);
    const struct registry_name *real = own ? NULL : registry_find("GL_", word);
    if (!own && !(real && real->is_core))
        return false;
    *value = own ? own->value : real->value;
    return true;
}

/* An extension's name may have another value than the core name that it looks like. */
bool find_enum(struct text_span word, GLenum *value)
{
    word = without_prefix(word, "GL_");
    if (find_own_or_core_enum(word, value))
        return true;
    const struct registry_name *real = registry_find("GL_", word);
    if (find_own_or_core_enum(without_suffix(word), value) && (!real || real->value == *value))
        return true;
    const bool is_synonym =
        real && real->value > UINT8_MAX && !strstr(real->name, "_BIT") &&
        (ref_enum_info(REF_GROUP_GENERAL, real->value) || registry_core_enum(real->value));
    if (is_synonym)
        *value = real->value;
    return is_synonym;
}

struct suggestion nearest_enum(struct text_span word)
{
    return nearest(&enums, "GL_", without_prefix(word, "GL_"));
}

static bool starts_with(struct text_span word, const char *prefix)
{
    return word.length > strlen(prefix) && strncmp(word.start, prefix, strlen(prefix)) == 0;
}

const char *owner_of_name(struct text_span word)
{
    if (registry_find("", word))
        return starts_with(word, "glX") || starts_with(word, "GLX_")   ? "GLX"
               : starts_with(word, "wgl") || starts_with(word, "WGL_") ? "WGL"
                                                                       : "OpenGL or an extension";
    if (starts_with(word, "glut") || starts_with(word, "GLUT_"))
        return "GLUT";
    if (starts_with(word, "egl") || starts_with(word, "EGL_"))
        return "EGL";
    char bare[96];
    snprintf(bare, sizeof bare, " %.*s ", SPAN_ARGS(without_prefix(word, "glu")));
    const bool is_function = starts_with(word, "glu") && strstr(glu_functions, bare);
    return is_function || starts_with(word, "GLU_") ? "GLU" : NULL;
}

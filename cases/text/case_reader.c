/* The top of the grammar: settings, then calls. */
#include "cases/text/case_reader.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cases/kit/upload.h"
#include "cases/text/names.h"
#include "cases/text/parser.h"
#include "cases/text/spelling.h"
#include "reference/inspect.h"

enum setting { VERSION, NAME, WIDTH, HEIGHT, FRESH_CONTEXT, UNCHECKED };
static const char *const setting_names[] = {"version",       "name",      "width", "height",
                                            "fresh_context", "unchecked", NULL};

struct settings {
    unsigned given; /* a bit for each setting */
    char name[MAX_CASE_NAME_LENGTH + 1];
    int width, height;
    bool fresh_context, unchecked;
};

static void name_after_path(const char *path, char name[MAX_CASE_NAME_LENGTH + 1])
{
    const char *slash = strrchr(path, '/');
    const char *stem = slash ? slash + 1 : path;
    const char *dot = strrchr(stem, '.');
    const size_t length = dot && dot > stem ? (size_t)(dot - stem) : strlen(stem);
    snprintf(name, MAX_CASE_NAME_LENGTH + 1, "user.%.*s", (int)length, stem);
    for (; *name; name++) {
        const unsigned char character = (unsigned char)*name;
        *name = (char)(isalnum(character) || character == '.' ? tolower(character) : '_');
    }
}

static bool read_name(struct parser *parser, char name[MAX_CASE_NAME_LENGTH + 1])
{
    const struct text_span word = parser->token.text;
    const size_t length = strspn(word.start, "abcdefghijklmnopqrstuvwxyz0123456789_.");
    if (!length || length != word.length || length > MAX_CASE_NAME_LENGTH ||
        word.start[length] == '-' || word.start[0] == '.')
        return parse_fail(parser, word.start,
                          "a name has up to %d lower-case letters, digits, underscores and dots, "
                          "and starts with no dot",
                          MAX_CASE_NAME_LENGTH);
    snprintf(name, MAX_CASE_NAME_LENGTH + 1, "%.*s", (int)length, word.start);
    take_token(parser);
    return true;
}

static bool read_version(struct parser *parser)
{
    const char *at = parser->token.text.start;
    int version;
    if (!read_integer(parser, "the version", 1, INT32_MAX, &version))
        return false;
    if (version > CASE_FORMAT_VERSION)
        return parse_fail(parser, at,
                          "this case has version %d and needs a newer texproof: this one reads %d",
                          version, CASE_FORMAT_VERSION);
    return true;
}

static bool read_flag(struct parser *parser, bool *flag)
{
    *flag = accept_word(parser, "true");
    return *flag || accept_word(parser, "false") || unexpected(parser, "true or false");
}

static bool at_setting(const struct parser *parser)
{
    return parser->token.kind == TOKEN_WORD && token_is_mark(token_after(parser->token), '=');
}

static bool read_setting(struct parser *parser, struct settings *settings)
{
    const char *at = parser->token.text.start;
    int setting;
    if (!read_choice(parser, "a setting", setting_names, &setting) || !expect_mark(parser, '='))
        return false;
    if (settings->given & 1u << setting)
        return parse_fail(parser, at, "%s is set twice", setting_names[setting]);
    settings->given |= 1u << setting;
    switch (setting) {
    case VERSION:
        return read_version(parser);
    case NAME:
        return read_name(parser, settings->name);
    case WIDTH:
        return read_integer(parser, "the width", 1, MAX_CASE_IMAGE_SIZE, &settings->width);
    case HEIGHT:
        return read_integer(parser, "the height", 1, MAX_CASE_IMAGE_SIZE, &settings->height);
    default:
        return read_flag(parser,
                         setting == UNCHECKED ? &settings->unchecked : &settings->fresh_context);
    }
}

static bool read_settings(struct parser *parser, struct settings *settings)
{
    *settings = (struct settings){.width = DEFAULT_IMAGE_SIZE, .height = DEFAULT_IMAGE_SIZE};
    name_after_path(parser->file->path, settings->name);
    while (at_setting(parser))
        if (!read_setting(parser, settings))
            return false;
    return true;
}

static bool check_length(struct parser *parser, const struct ref_call *call, int arg,
                         const char *at)
{
    const struct ref_kind_info *kind = ref_kind_info(ref_call_info(call->op)->args[arg].kind);
    if (kind->shape != REF_SHAPE_VECTOR)
        return true;
    const int given = (int)call->args[arg].data.size / kind->element_size;
    const int wanted = ref_vector_length(call);
    return given == wanted || parse_fail(parser, at, "this call reads %d value%s, not %d", wanted,
                                         plural((size_t)wanted), given);
}

static bool read_scalar(struct parser *parser, struct ref_call *call, int arg)
{
    double value;
    if (!read_value(parser, ref_call_info(call->op)->args[arg].kind, &value))
        return false;
    ref_set_arg_number(call, arg, value);
    /* MultiDrawArrays has its count after its vectors. */
    for (int i = 0; i < arg && arg == ref_arg_of_kind(call->op, REF_ARG_COUNT); i++)
        if (!check_length(parser, call, i, parser->token.text.start))
            return false;
    return true;
}

static bool read_vector(struct parser *parser, struct ref_call *call, int arg)
{
    const struct ref_kind_info *kind = ref_kind_info(ref_call_info(call->op)->args[arg].kind);
    const char *at = parser->token.text.start;
    struct ref_data *data = &call->args[arg].data;
    if (!read_array(parser, kind->element, data))
        return false;
    return ref_arg_of_kind(call->op, REF_ARG_COUNT) > arg || check_length(parser, call, arg, at);
}

static bool add_query_output(struct parser *parser, struct ref_call *call, int arg)
{
    const struct ref_kind_info *kind = ref_kind_info(ref_call_info(call->op)->args[arg].kind);
    const size_t needed = (size_t)ref_vector_length(call) * (size_t)kind->element_size;
    const size_t size = needed > QUERY_BYTES ? needed : QUERY_BYTES;
    call->args[arg].data = OUTPUT_OF(size);
    return reserve_data(parser, parser->token.text.start, size);
}

static bool refuse_argument_count(struct parser *parser, enum ref_op op, const char *problem)
{
    const struct ref_call_info *info = ref_call_info(op);
    char names[256] = "";
    size_t length = 0;
    for (int i = 0; i < written_arg_count(op); i++)
        length += (size_t)snprintf(names + length, sizeof names - length, "%s%s", i ? ", " : "",
                                   info->args[i].name);
    return parse_fail(parser, parser->token.text.start, "too %s arguments for %s%s(%s)", problem,
                      call_prefix(op), info->name, names);
}

static bool read_argument(struct parser *parser, struct ref_call *call, int arg)
{
    const enum ref_shape shape = ref_kind_info(ref_call_info(call->op)->args[arg].kind)->shape;
    if (shape == REF_SHAPE_OUT)
        return add_query_output(parser, call, arg);
    if (token_is_mark(parser->token, ')'))
        return refuse_argument_count(parser, call->op, "few");
    if (arg > 0 && !expect_mark(parser, ','))
        return false;
    switch (shape) {
    case REF_SHAPE_VECTOR:
        return read_vector(parser, call, arg);
    case REF_SHAPE_BLOB:
        return read_data(parser, call, arg);
    case REF_SHAPE_OUT_BLOB:
        return read_output(parser, &call->args[arg].data);
    default:
        return read_scalar(parser, call, arg);
    }
}

static bool refuse_call(struct parser *parser, struct text_span word)
{
    if (!token_is_mark(token_after(parser->token), '('))
        return parse_fail(parser, word.start,
                          "'%.*s' starts neither a call nor a setting such as width = 64; a case "
                          "has no declarations",
                          SPAN_ARGS(word));
    enum ref_op op;
    const struct suggestion suggestion = nearest_call(word, &op);
    if (suggestion_is_close(&suggestion))
        return parse_fail(parser, word.start, "unknown call '%.*s'; did you mean %s%s?",
                          SPAN_ARGS(word), call_prefix(op), suggestion.nearest);
    return parse_fail(parser, word.start,
                      "unknown call '%.*s' (the nearest is %s%s); " OUTSIDE_THE_PATH,
                      SPAN_ARGS(word), call_prefix(op), suggestion.nearest);
}

static bool read_call(struct parser *parser, struct ref_call *call)
{
    const struct text_span word = parser->token.text;
    if (parser->token.kind != TOKEN_WORD)
        return unexpected(parser, "a call");
    if (at_setting(parser))
        return parse_fail(parser, word.start, "settings come before the first call");
    if (!find_call(word, &call->op))
        return refuse_call(parser, word);
    take_token(parser);
    if (!expect_mark(parser, '('))
        return false;
    for (int i = 0; i < ref_call_info(call->op)->arg_count; i++)
        if (!read_argument(parser, call, i))
            return false;
    /* On a table of the imaging subset, glColorTableEXT is another name of glColorTable. */
    if (call->op == REF_OP_ColorTableEXT && call->args[0].u >= GL_COLOR_TABLE &&
        call->args[0].u <= GL_POST_COLOR_MATRIX_COLOR_TABLE)
        call->op = REF_OP_ColorTable;
    if (token_is_mark(parser->token, ','))
        return refuse_argument_count(parser, call->op, "many");
    return expect_mark(parser, ')');
}

/* The other calls are left out, as nothing has limited their work yet. */
static void follow_unpacking(struct parser *parser, struct ref_context *state,
                             const struct ref_call *call)
{
    if (ref_call_family(call->op) != REF_FAMILY_pixel_store &&
        call->op != REF_OP_PushClientAttrib && call->op != REF_OP_PopClientAttrib)
        return;
    ref_execute(state, call);
    parser->unpack = ref_status(state).unpack;
}

/* The calls' data already belongs to the list, so call_list_append() would copy it in vain. */
static bool read_calls(struct parser *parser, struct ref_context *state, const char ***positions)
{
    struct call_list *list = parser->list;
    size_t position_capacity = 0;
    while (parser->token.kind != TOKEN_END) {
        const char *at = parser->token.text.start;
        if (list->count == MAX_CASE_CALLS)
            return parse_fail(parser, at, "a case has at most %d calls", MAX_CASE_CALLS);
        list->calls = make_room(list->calls, list->count, &list->capacity, sizeof *list->calls);
        struct ref_call *call = memset(&list->calls[list->count], 0, sizeof *call);
        if (!read_call(parser, call))
            return false;
        follow_unpacking(parser, state, call);
        *positions = make_room(*positions, list->count, &position_capacity, sizeof **positions);
        (*positions)[list->count++] = at;
    }
    return true;
}

/* A forgotten CheckImage() would otherwise pass on every driver. */
static bool require_a_check(struct parser *parser)
{
    return has_check(parser->list) ||
           parse_fail(parser, parser->token.text.start,
                      "the case checks nothing: end it with CheckImage(), or set unchecked = true");
}

struct call_list *case_parse(const struct text_file *file, const char ***positions,
                             struct error *error)
{
    struct parser parser = {
        .file = file, .token = token_at(file->text), .unpack = initial_pixel_store, .error = error};
    struct settings settings;
    if (!read_settings(&parser, &settings))
        return NULL;
    parser.list = call_list_create(settings.name);
    parser.list->width = settings.width;
    parser.list->height = settings.height;
    parser.list->fresh_context = settings.fresh_context;

    const struct ref_config config = ref_default_config(settings.width, settings.height);
    struct ref_context *state = ref_create_state_only(&config);
    const char **starts = NULL;
    const bool done =
        read_calls(&parser, state, &starts) && (settings.unchecked || require_a_check(&parser));
    ref_destroy(state);
    if (done && positions)
        *positions = starts;
    else
        free(starts);
    if (done)
        return parser.list;
    call_list_destroy(parser.list);
    return NULL;
}

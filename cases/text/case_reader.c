/* The top of the grammar: settings, then calls. */
#include "cases/text/case_reader.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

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

/* False if no more can be taken. A variable is reported once, however often it is used. */
static bool note_mistake(struct parser *parser, const char *at)
{
    const struct text_span variable = parser->variable;
    parser->variable.length = 0;
    for (size_t i = 0; variable.length && i < parser->variable_count; i++)
        if (variable.length == parser->variables[i].length &&
            memcmp(variable.start, parser->variables[i].start, variable.length) == 0)
            return true;
    if (variable.length && parser->variable_count < MOST_MISTAKES)
        parser->variables[parser->variable_count++] = variable;
    return *parser->error->message ? mistakes_add(parser->mistakes, at, parser->error)
                                   : parser->mistakes->count < MOST_MISTAKES;
}

static void stop_reading(struct parser *parser)
{
    parser->token = token_at(strchr(parser->token.text.start, '\0'));
}

static bool read_version(struct parser *parser)
{
    const char *at = parser->token.text.start;
    int version;
    if (!read_integer(parser, "the version", 1, INT32_MAX, &version))
        return false;
    if (version <= CASE_FORMAT_VERSION)
        return true;
    stop_reading(parser);
    return parse_fail(parser, at,
                      "this case has version %d and needs a newer texproof: this one reads %d",
                      version, CASE_FORMAT_VERSION);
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

/* Whether a call is meant to start here, be it misspelled. */
static bool starts_call(struct token token)
{
    enum ref_op op;
    return token.kind == TOKEN_WORD && token_is_mark(token_after(token), '(') &&
           (strncasecmp(token.text.start, "gl", 2) == 0 || find_call(token.text, &op) ||
            strncasecmp(token.text.start, "check", strlen("check")) == 0 ||
            owner_of_name(token.text));
}

/* The first word after `first` that is outside parentheses and braces, and follows a semicolon or
 * starts a line; or else the end. */
static const char *next_statement(struct token first)
{
    int depth = 0;
    struct token token = first;
    while (token.kind != TOKEN_END && token.kind != TOKEN_UNCLOSED) {
        depth += token_is_mark(token, '(') + token_is_mark(token, '{') - token_is_mark(token, ')') -
                 token_is_mark(token, '}');
        const char *gap = token.text.start + token.text.length;
        token = token_after(token);
        if (starts_call(token) || (token.kind == TOKEN_WORD && depth <= 0 &&
                                   gap + strcspn(gap, ";\n") < token.text.start))
            break;
    }
    return token.text.start;
}

/* Notes the mistake in what began with `first`, and goes on to the next call or setting. */
static void recover(struct parser *parser, struct token first, bool among_settings)
{
    const bool is_last = parser->token.kind == TOKEN_END;
    if (!note_mistake(parser, first.text.start) || is_last || first.kind == TOKEN_UNCLOSED)
        stop_reading(parser);
    else if (parser->token.text.start == first.text.start)
        take_token(parser);
    const char *statement = next_statement(first);
    while (parser->token.kind != TOKEN_END && !starts_call(parser->token) &&
           (parser->token.text.start != statement || parser->token.kind != TOKEN_WORD) &&
           !(among_settings && at_setting(parser)))
        if (parser->token.kind == TOKEN_UNCLOSED && parser->token.text.start[0] == '/')
            stop_reading(parser); /* the rest is a comment */
        else
            take_token(parser);
}

static void read_settings(struct parser *parser, struct settings *settings)
{
    *settings = (struct settings){.width = DEFAULT_IMAGE_SIZE, .height = DEFAULT_IMAGE_SIZE};
    name_after_path(parser->file->path, settings->name);
    while (at_setting(parser)) {
        const struct token first = parser->token;
        if (!read_setting(parser, settings))
            recover(parser, first, true);
    }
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
    const struct token next = token_after(parser->token);
    if (!token_is_mark(next, '(')) {
        parser->variable = next.kind == TOKEN_WORD ? next.text : word;
        return parse_fail(parser, word.start,
                          "'%.*s' starts neither a call nor a setting such as width = 64; a case "
                          "has no declarations",
                          SPAN_ARGS(word));
    }
    if (span_is(word, "for") || span_is(word, "while") || span_is(word, "if")) {
        parser->open_blocks++;
        return parse_fail(parser, word.start, "a case has no loops or conditions");
    }
    if (owner_of_name(word))
        return parse_fail(parser, word.start, OUTSIDE_NAME, SPAN_ARGS(word), owner_of_name(word));
    const char *prefix = "";
    struct suggestion suggestion = {.word = word};
    suggest_glu_matrices(&suggestion);
    if (!suggestion_is_close(&suggestion))
        suggestion = nearest_call(word, &prefix);
    if (suggestion_is_close(&suggestion))
        return parse_fail(parser, word.start, "unknown call '%.*s'; did you mean %s%s?",
                          SPAN_ARGS(word), prefix, suggestion.nearest);
    return parse_fail(parser, word.start, "unknown call '%.*s'", SPAN_ARGS(word));
}

/* After a mistake in a value, those that follow it are still looked at, up to the first that is no
 * scalar: what the others mean depends on the ones before. */
static bool read_arguments(struct parser *parser, struct ref_call *call, const char *at)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    bool is_sound = true;
    for (int i = 0; i < info->arg_count; i++) {
        const bool is_scalar = ref_kind_info(info->args[i].kind)->shape == REF_SHAPE_SCALAR;
        const struct token value = i ? token_after(parser->token) : parser->token;
        const struct token next = token_after(value);
        if (!is_sound && !is_scalar)
            break;
        if (read_argument(parser, call, i))
            continue;
        is_sound = false;
        if (!is_scalar || value.kind != TOKEN_WORD || !token_is_mark(next, ',') ||
            parser->token.text.start < value.text.start)
            return false;
        note_mistake(parser, at);
        parser->token = next;
    }
    if (!is_sound)
        *parser->error->message = '\0'; /* it has been noted */
    return is_sound;
}

static bool read_row(struct parser *parser, struct ref_call *call)
{
    const char *at = take_token(parser).text.start;
    if (!expect_mark(parser, '(') || !read_arguments(parser, call, at))
        return false;
    /* On a table of the imaging subset, glColorTableEXT is another name of glColorTable. */
    if (call->op == REF_OP_ColorTableEXT && call->args[0].u >= GL_COLOR_TABLE &&
        call->args[0].u <= GL_POST_COLOR_MATRIX_COLOR_TABLE)
        call->op = REF_OP_ColorTable;
    if (token_is_mark(parser->token, ','))
        return refuse_argument_count(parser, call->op, "many");
    return expect_mark(parser, ')');
}

static bool read_call(struct parser *parser, struct ref_call *call)
{
    const struct token name = parser->token;
    if (name.kind != TOKEN_WORD)
        return unexpected(parser, "a call");
    if (at_setting(parser)) {
        parser->variable = name.text;
        return parse_fail(parser, name.text.start,
                          "settings come before the first call, and a case has no variables");
    }
    const bool has_row = find_call(name.text, &call->op);
    const GLenum foreign = has_row ? find_unplayed_argument(name, call->op) : 0;
    const struct registry_name *function =
        foreign   ? registry_find("gl", span_of(ref_call_info(call->op)->name))
        : has_row ? NULL
                  : find_core_function(name.text);
    if (function)
        return read_unplayed(parser, function, foreign, call);
    if (has_row)
        return read_row(parser, call);
    const struct glu_matrix *matrix = find_glu_matrix(name.text);
    return matrix ? read_glu_matrix(parser, matrix, call) : refuse_call(parser, name.text);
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
static void read_calls(struct parser *parser, struct ref_context *state, const char ***positions)
{
    struct call_list *list = parser->list;
    size_t position_capacity = 0;
    while (parser->token.kind != TOKEN_END) {
        if (parser->open_blocks && accept_mark(parser, '}')) {
            parser->open_blocks--;
            continue;
        }
        const struct token first = parser->token;
        list->calls = make_room(list->calls, list->count, &list->capacity, sizeof *list->calls);
        struct ref_call *call = memset(&list->calls[list->count], 0, sizeof *call);
        if (list->count == MAX_CASE_CALLS) {
            text_error(parser->file, first.text.start, parser->error, "a case has at most %d calls",
                       MAX_CASE_CALLS);
            stop_reading(parser);
        } else if (read_call(parser, call)) {
            follow_unpacking(parser, state, call);
            *positions = make_room(*positions, list->count, &position_capacity, sizeof **positions);
            (*positions)[list->count++] = first.text.start;
            continue;
        }
        recover(parser, first, false);
    }
}

/* A forgotten CheckImage() would otherwise pass on every driver. After another mistake, the check
 * may be what was misspelled. */
static void require_a_check(struct parser *parser)
{
    if (parser->mistakes->count || has_check(parser->list))
        return;
    text_error(parser->file, parser->token.text.start, parser->error,
               "the case checks nothing: end it with CheckImage(), or set unchecked = true");
    note_mistake(parser, parser->token.text.start);
}

struct call_list *case_parse_all(const struct text_file *file, const char ***positions,
                                 struct mistakes *mistakes)
{
    struct error error;
    struct parser parser = {.file = file,
                            .token = token_at(file->text),
                            .unpack = initial_pixel_store,
                            .error = &error,
                            .mistakes = mistakes};
    struct settings settings;
    mistakes->count = 0;
    read_settings(&parser, &settings);
    parser.list = call_list_create(settings.name);
    parser.list->width = settings.width;
    parser.list->height = settings.height;
    parser.list->fresh_context = settings.fresh_context;

    const struct ref_config config = ref_default_config(settings.width, settings.height);
    struct ref_context *state = ref_create_state_only(&config);
    *positions = NULL;
    read_calls(&parser, state, positions);
    ref_destroy(state);
    if (!settings.unchecked)
        require_a_check(&parser);
    return parser.list;
}

struct call_list *case_parse(const struct text_file *file, const char ***positions,
                             struct error *error)
{
    struct mistakes mistakes;
    const char **starts;
    struct call_list *list = case_parse_all(file, &starts, &mistakes);
    if (!mistakes.count && positions)
        *positions = starts;
    else
        free(starts);
    if (!mistakes.count)
        return list;
    *error = mistakes.items[0].error;
    call_list_destroy(list);
    return NULL;
}

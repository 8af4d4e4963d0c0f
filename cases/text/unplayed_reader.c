/* Calls that are not played (unplayed.h). Their arguments may be anything, and are passed over. */
#include <stdlib.h>

#include "cases/text/names.h"
#include "cases/text/parser.h"
#include "cases/text/unplayed.h"

static bool is_ellipsis(struct token token)
{
    return token.kind == TOKEN_WORD && span_is(token.text, "...");
}

/* The comma or the parenthesis after the argument that starts here, or where the file ends. */
static struct token end_of_argument(struct token token)
{
    for (int depth = 0; token.kind != TOKEN_END && token.kind != TOKEN_UNCLOSED;
         token = token_after(token)) {
        if (!depth && (token_is_mark(token, ',') || token_is_mark(token, ')')))
            break;
        depth += token_is_mark(token, '(') + token_is_mark(token, '{') - token_is_mark(token, ')') -
                 token_is_mark(token, '}');
    }
    return token;
}

static GLenum lone_enum(struct token token)
{
    GLenum value = 0;
    const struct token next = token_after(token);
    if (token.kind == TOKEN_WORD && (token_is_mark(next, ',') || token_is_mark(next, ')')) &&
        !find_enum(token.text, &value))
        value = (GLenum)strtoul(token.text.start, NULL, token.text.start[1] == 'x' ? 16 : 10);
    return value;
}

GLenum find_unplayed_argument(struct token name, enum ref_op op)
{
    const struct ref_call_info *info = ref_call_info(op);
    int last = info->arg_count - 1;
    while (last >= 0 && info->args[last].kind != REF_ARG_ENUM &&
           info->args[last].kind != REF_ARG_PNAME)
        last--;
    struct token token = token_after(name);
    for (int arg = 0; arg <= last && token_is_mark(token, arg ? ',' : '('); arg++) {
        token = token_after(token);
        const GLenum value = lone_enum(token);
        token = end_of_argument(token);
        /* Before an ellipsis, it stands for whichever argument takes it. */
        const bool is_alone = arg == 0 && is_ellipsis(token_after(token));
        for (int place = arg; place <= (is_alone ? last : arg); place++)
            if (argument_is_unplayed(op, place, value))
                return value;
    }
    return 0;
}

bool read_unplayed(struct parser *parser, const struct registry_name *function, GLenum value,
                   struct ref_call *call)
{
    const char *at = take_token(parser).text.start;
    if (!expect_mark(parser, '('))
        return false;
    double kept = value;
    if (unplayed_keeps_argument(function) && !read_value(parser, REF_ARG_UINT, &kept))
        return false;
    *call = unplayed_call(function, (GLuint)kept);
    do
        parser->token = end_of_argument(parser->token);
    while (accept_mark(parser, ','));
    return accept_mark(parser, ')') || parse_fail(parser, at, "this call has no closing ')'");
}

#include "harness/driver/functions.h"

/* A thunk casts a function to the type that its row describes and unpacks the arguments for it.
 * REF_EACH puts a comma before each item, so a dummy item goes first and is dropped. */
// clang-format off
#define AFTER_FIRST(first, ...) __VA_ARGS__
#define WITHOUT_COMMA(...) AFTER_FIRST(__VA_ARGS__)
#define TYPE_NOTHING(type, member, kind, name, n) , void
#define TYPE_SCALAR(type, member, kind, name, n) , type
#define TYPE_VECTOR TYPE_SCALAR
#define TYPE_BLOB TYPE_SCALAR
#define TYPE_OUT TYPE_SCALAR
#define TYPE_OUT_BLOB TYPE_SCALAR
#define VALUE_NOTHING(type, member, kind, name, n) ,
#define VALUE_SCALAR(type, member, kind, name, n) , (type)args[n].member
#define VALUE_VECTOR(type, member, kind, name, n) , args[n].data.bytes
#define VALUE_BLOB VALUE_VECTOR
#define VALUE_OUT VALUE_VECTOR
#define VALUE_OUT_BLOB VALUE_VECTOR
#define RESULT_VOID(call) (call, 0)
#define RESULT_BOOLEAN(call) (GLuint)call
#define RESULT_ENUM RESULT_BOOLEAN
#define RESULT_INT RESULT_BOOLEAN
#define THUNK(name, handler, result, feature, call_class, count, ...) \
    static GLuint call_##name(any_function function, const union ref_arg *args) \
    { \
        typedef REF_C_TYPE(result) (*typed)(WITHOUT_COMMA(_ REF_EACH(TYPE, __VA_ARGS__))); \
        (void)args; \
        return RESULT_##result(((typed)function)(WITHOUT_COMMA(_ REF_EACH(VALUE, __VA_ARGS__)))); \
    }
#define THUNK_ROW(name, ...) call_##name,
// clang-format on
REF_CALLS(THUNK)

GLuint gl_functions_call(const struct gl_functions *functions, const struct ref_call *call)
{
    static GLuint (*const thunks[])(any_function, const union ref_arg *) = {REF_CALLS(THUNK_ROW)};
    const any_function function = functions->of[call->op];
    if (!function && functions->listener)
        functions->listener(functions->listener_user, call);
    return function ? thunks[call->op](function, call->args) : 0;
}

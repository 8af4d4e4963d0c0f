#include "harness/cli/case_operand.h"

#include "harness/input/case_file.h"
#include "harness/input/rehearsal.h"
#include "harness/run/case_source.h"

struct allowance allowance_from_options(const struct arguments *arguments)
{
    return (struct allowance){
        .seconds = option_number(arguments, &option_timeout),
        .memory_bytes = (size_t)option_integer(arguments, &option_memory_limit) << 20,
    };
}

struct call_list *load_case_to_run(const struct arguments *arguments, struct error *error)
{
    const char *operand = arguments->operands[0];
    const struct allowance allowance = allowance_from_options(arguments);
    struct call_list *list = case_load(operand, allowance, error);
    const char *undefined = NULL;
    if (!list || !names_case_file(operand) || rehearse(list, operand, allowance, &undefined, error))
        return list;
    call_list_destroy(list);
    return NULL;
}

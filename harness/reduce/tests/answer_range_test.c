#include <criterion/criterion.h>

#include "harness/reduce/answer_range.h"
#include "harness/verdict/exact.h"

Test(answer_range, the_due_answer_is_that_of_a_case_which_starts_without_dithering)
{
    struct call_list *list = call_list_create("dither");
    gl_IsEnabled(list, GL_DITHER);
    const struct ref_config config = ref_default_config(list->width, list->height);
    struct recording recording = {0};
    run_exact(&config, list, &recording);
    struct replay replay = replay_start(&config, list, &recording);
    cr_expect_eq(exact_answer(&replay).result, GL_FALSE);
    pass_finish(&replay.pass);
    recording_clear(&recording);
    call_list_destroy(list);
}

/* A driver that refuses a framebuffer object has neither failed nor passed. */
#include <criterion/criterion.h>
#include <string.h>

#include "cases/kit/framebuffers.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/verdict.h"

/* Of a driver that draws nothing, and gives this status, if it is asked, and this error. */
static struct verdict verdict_on(GLenum status, GLenum error)
{
    struct call_list *list = call_list_create("refused");
    use_pixel_coordinates(list);
    const struct texture texture = define_texture(list, &(struct texture){0});
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, 1);
    attach_texture(list, GL_COLOR_ATTACHMENT0, &texture, (struct spot){0});
    if (status)
        gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    paint_gradient(list, whole_image(list), 0);
    end_rendering(list);
    check_all_texels(list, &texture);

    const struct ref_config config = ref_default_config(list->width, list->height);
    struct recording recording = {0};
    run_exact(&config, list, &recording);
    struct observation *image = &recording.observations[status != 0];
    if (status)
        recording.observations[0].result = status;
    memset(image->bytes, 0, image->size);
    image[1].result = error;
    struct verdict verdict;
    judge_with_warning(&config, list, &recording, JUDGE_FULLY, &verdict);
    recording_clear(&recording);
    call_list_destroy(list);
    return verdict;
}

Test(refusal, a_refused_framebuffer_makes_the_case_blind)
{
    const struct verdict asked =
        verdict_on(GL_FRAMEBUFFER_UNSUPPORTED, GL_INVALID_FRAMEBUFFER_OPERATION);
    cr_expect_neq(asked.outcome, OUTCOME_FAIL);
    cr_expect(strstr(asked.sight.blindness, "FRAMEBUFFER_UNSUPPORTED"));
    const struct verdict unasked = verdict_on(0, GL_INVALID_FRAMEBUFFER_OPERATION);
    cr_expect_neq(unasked.outcome, OUTCOME_FAIL);
    cr_expect(strstr(unasked.sight.blindness, "INVALID_FRAMEBUFFER_OPERATION"));
}

Test(refusal, nothing_else_excuses_a_wrong_image)
{
    cr_expect_eq(verdict_on(0, GL_NO_ERROR).outcome, OUTCOME_FAIL);
    cr_expect_eq(verdict_on(GL_FRAMEBUFFER_COMPLETE, GL_INVALID_FRAMEBUFFER_OPERATION).outcome,
                 OUTCOME_FAIL);
}

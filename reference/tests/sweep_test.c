#include "reference/sweep.h"

#include <criterion/criterion.h>

#include "reference/inspect.h"

static struct ref_context *context;

static void create(void)
{
    const struct ref_config config = ref_default_config(4, 4);
    context = ref_create_state_only(&config);
}

static void destroy(void)
{
    ref_destroy(context);
}

TestSuite(sweep, .init = create, .fini = destroy);

/* A new texture's serial number is one above that of the newest record. */
static size_t serial_of_new(GLuint name)
{
    ref_glBindTexture(context, GL_TEXTURE_2D, name);
    return ref_bound_texture(context, 0, GL_TEXTURE_2D).serial;
}

static void delete_and_sweep(GLuint name)
{
    ref_glDeleteTextures(context, 1, &name);
    ref_sweep_deleted(context);
}

Test(sweep, a_deleted_texture_goes_and_a_live_one_stays)
{
    serial_of_new(1);
    const size_t serial = serial_of_new(2);
    delete_and_sweep(2);
    cr_expect(ref_has_texture(context, 1));
    cr_expect_eq(serial_of_new(3), serial);
}

Test(sweep, the_attribute_stack_holds_a_texture)
{
    const size_t serial = serial_of_new(1);
    ref_glPushAttrib(context, GL_TEXTURE_BIT);
    delete_and_sweep(1);
    cr_expect_eq(serial_of_new(2), serial + 1);
    ref_glPopAttrib(context);
    delete_and_sweep(2);
    cr_expect_eq(serial_of_new(3), serial);
}

Test(sweep, a_framebuffer_holds_a_texture_until_it_is_deleted_too)
{
    const size_t serial = serial_of_new(1);
    ref_glBindFramebuffer(context, GL_FRAMEBUFFER, 1);
    ref_glFramebufferTexture2D(context, GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    ref_glBindFramebuffer(context, GL_FRAMEBUFFER, 0);
    delete_and_sweep(1);
    cr_expect_eq(serial_of_new(2), serial + 1);
    ref_glDeleteFramebuffers(context, 1, (const GLuint[]){1});
    delete_and_sweep(2);
    cr_expect_eq(serial_of_new(3), serial);
}

/* The EGL adapters on an EGL that lacks something: see plugins/lacking_egl.c. */
#include <criterion/criterion.h>
#include <stdio.h>

#include "harness/replay/tests/session_helpers.h"
#include "harness/tests/workspace.h"

TestSuite(egl, .init = prefer_softpipe);

/* The spec is static. */
static const char *lacking(const char *adapter, const char *words)
{
    static char spec[4096];
    snprintf(spec, sizeof spec, "%s:%s/harness/driver/tests/plugins/lacking_egl.so", adapter,
             getenv("TEXPROOF_BUILD"));
    setenv("EGL_LACKS", words, 1);
    return spec;
}

Test(egl, it_makes_do_with_what_there_is)
{
    static const struct {
        const char *adapter, *lacks;
        int green_bits;
    } rows[] = {
        {"egl", "pbuffers", 8},
        {"egl", "deep_colors", 6},
        {"egl,format=rgba8", "deep_colors", 8},
        {"egl", "surfaceless fbo", 8},
        {"egl", "core_names", 8},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct session *session = must_open(lacking(rows[i].adapter, rows[i].lacks));
        cr_expect_eq(session_driver(session)->limits.color_bits[1], rows[i].green_bits,
                     "%s without %s", rows[i].adapter, rows[i].lacks);
        must_pass(session, textured_case(rows[i].lacks));
        session_close(session);
    }
}

Test(egl, es_makes_do_without_pbuffers_but_not_without_configs)
{
    need_adapter("gles1");
    struct session *session = must_open(lacking("gles1", "pbuffers"));
    cr_expect_eq(session_driver(session)->limits.color_bits[1], 8);
    must_pass(session, textured_case("pbuffers"));
    session_close(session);
    expect_refusal(lacking("gles1", "configs"), "EGL has no OpenGL ES 1 config");
}

Test(egl, the_framebuffer_object_grows_for_a_large_case)
{
    struct session *session = must_open(lacking("egl", "pbuffers"));
    must_pass(session, large_case());
    session_close(session);
}

Test(egl, it_says_what_is_missing)
{
    expect_refusal(lacking("egl", "configs"), "EGL has no OpenGL config");
    expect_refusal(lacking("egl,surface=pbuffer", "pbuffers"), "pbuffer");
    expect_refusal(lacking("egl,format=rgb8", "deep_colors surfaceless"), "an rgb8 pbuffer");
    expect_refusal(lacking("egl,surface=fbo", "surfaceless"), "EGL_KHR_surfaceless_context");
    expect_refusal(lacking("egl", "pbuffers fbo"), "neither a pbuffer nor framebuffer objects");
}

static void expect_loss(struct call_list *list, const char *words)
{
    workspace_enter();
    setenv("EGL_LOST", "lost", 1);
    struct session *session = must_open(lacking("egl", ""));
    must_pass(session, textured_case("before"));
    workspace_write("lost", "");
    struct mishap mishap;
    struct recording recording = {0};
    cr_assert_not(session_replay(session, list, &recording, &mishap));
    cr_expect_eq(mishap.kind, MISHAP_CRASH);
    cr_expect(strstr(mishap.reason.message, words), "%s", mishap.reason.message);
    call_list_destroy(list);
    cr_assert_eq(remove("lost"), 0);
    must_pass(session, textured_case("after"));
    session_close(session);
    workspace_leave();
}

Test(egl, a_context_that_is_lost_without_an_error_is_no_wrong_image)
{
    expect_loss(textured_case("during"), "lost its context");
}

Test(egl, a_context_that_cannot_be_replaced_gives_egls_reason)
{
    expect_loss(large_case(), "EGL error 0x300E");
}

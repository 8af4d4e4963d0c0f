/* The `egl` adapter on machines with a GPU: see plugins/nvidia_egl.c and plugins/resetting_gpu.c.
 */
#include <stdlib.h>

#include "harness/run/tests/run_fixture.h"
#include "harness/tests/installed_drivers.h"

TestSuite(gpu, .init = fixture_enter, .fini = fixture_leave);

#define RUN_ON(library)                                                                            \
    "\"$TEXPROOF\" run a.case --jobs 1 --output out --driver "                                     \
    "\"egl:$TEXPROOF_BUILD/harness/driver/tests/plugins/" library ".so\""

Test(gpu, nvidia_is_taken_unless_a_variable_asks_for_mesa)
{
    static const struct {
        const char *variables;
        bool takes_nvidia;
    } rows[] = {
        {"", true},
        {"LIBGL_ALWAYS_SOFTWARE=0", true},
        {"LIBGL_ALWAYS_SOFTWARE=1", false},
        {"GALLIUM_DRIVER=llvmpipe", false},
        {"DRI_PRIME=1", false},
        {"LIBGL_ALWAYS_SOFTWARE=true EGL_PLATFORM=surfaceless", false},
        {"LIBGL_ALWAYS_SOFTWARE=1 NVIDIA_SURFACELESS=1", false},
    };
    workspace_write("a.case", "glIsEnabled(GL_TEXTURE_2D)");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        ASSERT_EXITS(0,
                     "env -u LIBGL_ALWAYS_SOFTWARE -u GALLIUM_DRIVER -u DRI_PRIME -u EGL_PLATFORM "
                     "-u MESA_LOADER_DRIVER_OVERRIDE %s " RUN_ON("nvidia_egl"),
                     rows[i].variables);
        const char *vendor = read_run("out")->driver.vendor;
        cr_expect_eq(strstr(vendor, "NVIDIA") != NULL, rows[i].takes_nvidia, "%s gives %s",
                     rows[i].variables, vendor);
    }
}

Test(gpu, a_driver_that_refuses_the_query_of_resets_has_not_lost_its_context)
{
    prefer_softpipe();
    workspace_write("a.case", "glGetError() CheckImage()");
    ASSERT_EXITS(0, "REFUSES_STATUS=1 " RUN_ON("resetting_gpu"));
    cr_expect_eq(result_of(read_run("out"), "user.a")->status, STATUS_PASS);
}

Test(gpu, a_reset_is_a_crash_and_no_wrong_image_where_it_is_notified)
{
    prefer_softpipe();
    workspace_write("a.case", "glBegin(GL_POINTS) glVertex2f(0.1, 0.1) glEnd() CheckImage()");
    ASSERT_EXITS(1, RUN_ON("resetting_gpu"));
    const struct result *result = result_of(read_run("out"), "user.a");
    cr_expect_eq(result->status, STATUS_CRASH);
    EXPECT_PART(result->summary, "lost its context");

    ASSERT_EXITS(1, "REFUSES_NOTIFICATION=1 " RUN_ON("resetting_gpu"));
    cr_expect_eq(result_of(read_run("out"), "user.a")->status, STATUS_FAIL);
}

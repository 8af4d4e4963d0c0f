#include <criterion/criterion.h>

#include "harness/adapter/adapter.h"

Test(driver_spec, options_come_before_the_path_and_the_path_is_taken_whole)
{
    struct driver_spec spec;
    struct error error;
    cr_assert(driver_spec_parse("gles1,device=1,format=rgb565,surface=fbo:/a,b=c:d/libEGL.so",
                                &spec, &error));
    cr_expect_eq(spec.adapter, &gles1_adapter);
    cr_expect_str_eq(spec.device, "1");
    cr_expect_str_eq(driver_spec_format_name(&spec), "rgb565");
    cr_expect_eq(spec.surface, SURFACE_FBO);
    cr_expect_str_eq(spec.path, "/a,b=c:d/libEGL.so");
}

Test(driver_spec, each_mistake_is_named)
{
    static const char *const mistakes[][2] = {
        {"", "unknown driver ''"},
        {"agl", "unknown driver 'agl'"},
        {"wgl", "needs a Windows player"},
        {"egl:", "is empty"},
        {"egl,", "no option ''"},
        {"egl,format", "unknown format ''"},
        {"egl,format=rgb9", "unknown format 'rgb9'"},
        {"egl,surface=window", "unknown surface 'window'"},
        {"egl,device=", "takes a number"},
        {"glx,device=0", "glx driver has no option 'device'"},
        {"plugin", "plugin:PATH"},
        {"reference:x.so", "takes no path"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        struct driver_spec spec;
        struct error error = {""};
        cr_expect_not(driver_spec_parse(mistakes[i][0], &spec, &error), "%s", mistakes[i][0]);
        cr_expect(strstr(error.message, mistakes[i][1]), "%s", error.message);
    }
}

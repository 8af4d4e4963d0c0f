#include "harness/results/renderer.h"

#include "cases/support/support.h"

#include <criterion/criterion.h>
#include <stdlib.h>

static void expect_name(const char *renderer, const char *expected)
{
    char *name = renderer_stable_name(renderer);
    cr_expect_str_eq(name, expected);
    cr_expect(renderers_are_alike(renderer, name), "%s changes a second time", name);
    free(name);
}

Test(renderer, the_surroundings_are_left_out)
{
    static const struct {
        const char *renderer, *name;
    } rows[] = {
        {"llvmpipe (LLVM 15.0.6, 256 bits)", "llvmpipe (256 bits)"},
        {"llvmpipe (LLVM 22.0.0git, 256 bits)", "llvmpipe (256 bits)"},
        {"Gallium 0.4 on llvmpipe (LLVM 3.4, 128 bits)", "llvmpipe (128 bits)"},
        {"zink (llvmpipe (LLVM 15.0.6, 256 bits))", "zink (llvmpipe (256 bits))"},
        {"zink Vulkan 1.3(llvmpipe (LLVM 17.0.6, 256 bits) (MESA_LLVMPIPE))",
         "zink Vulkan(llvmpipe (256 bits) (MESA_LLVMPIPE))"},
        {"AMD Radeon RX 6800 (navi21, LLVM 15.0.6, DRM 3.49, 6.1.0-18-amd64)",
         "AMD Radeon RX 6800 (navi21)"},
        {"AMD Radeon RX 6800 (radeonsi, navi21, ACO, DRM 3.61, 6.12.1-arch1-1)",
         "AMD Radeon RX 6800 (navi21)"},
        {"AMD Radeon (TM) RX 480 (POLARIS10 / DRM 3.19.0 / 4.14.0+, LLVM 5.0.0)",
         "AMD Radeon (TM) RX 480 (POLARIS10)"},
        {"AMD CAICOS (DRM 2.50.0 / 5.4.0-42-generic, LLVM 10.0.0)", "AMD CAICOS"},
        {"ANGLE (Google, Vulkan 1.3.0 (SwiftShader Device (Subzero) (0x0000C0DE)), "
         "SwiftShader driver-5.0.0)",
         "ANGLE (Google, Vulkan (SwiftShader Device (Subzero) (0x0000C0DE)), SwiftShader driver)"},
        {NULL, ""},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        expect_name(rows[i].renderer, rows[i].name);
}

Test(renderer, a_device_keeps_its_numbers)
{
    static const char *const devices[] = {
        "softpipe",
        "V3D 4.2",
        "Mali-G52 r1 (Panfrost)",
        "Mesa Intel(R) UHD Graphics 620 (KBL GT2)",
        "NVIDIA GeForce RTX 3080/PCIe/SSE2",
        "Board (ACORN, 2.1)",
        "\xff(\x01",
    };
    for (size_t i = 0; i < COUNT_OF(devices); i++)
        expect_name(devices[i], devices[i]);
    cr_expect_not(renderers_are_alike("V3D 4.2", "V3D 7.1"));
}

#include <criterion/criterion.h>
#include <stdlib.h>

#include "harness/driver/driver.h"

/* The player finds no function whose shape it lacks, and every case that calls it would skip. */
Test(player, every_row_of_the_call_table_has_a_shape)
{
    player_program = format_string("%s/texproof", getenv("TEXPROOF_BUILD"));
    const struct supervision supervision = {.timeout = 60};
    struct error error;
    struct driver *driver = driver_open("reference", &supervision, &error);
    cr_assert(driver, "%s", error.message);
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        cr_expect(driver->has_function[op] || !ref_is_gl_call(op), "gl%s", ref_call_info(op)->name);
    driver_close(driver);
}

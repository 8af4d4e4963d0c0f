/* A case has the same verdict after any other, though a real driver keeps more than GL's state. */
#include "harness/tests/installed_drivers.h"
#include "harness/tests/workspace.h"

#include <stdlib.h>

TestSuite(order, .init = workspace_enter, .fini = workspace_leave);

/* As in a batch of deqp-runner, which keeps the order and tries no case again. */
static void expect_status_after(const char *earlier, const char *name, const char *status)
{
    workspace_shell("printf '%%s\\n' %s %s >cases && \"$TEXPROOF\" --deqp-caselist-file=cases",
                    earlier, name);
    char *lines = format_string("'%s'..\n  %s (", name, status);
    EXPECT_IN_FILE("output", lines);
    free(lines);
}

/* Mesa's pop goes over as many units as the context has ever had textures on. */
Test(order, an_earlier_case_on_a_higher_unit_does_not_hide_a_bug_of_the_pop)
{
    prefer_softpipe();
    need_bug("egl", "pop_keeps_matrix_unit");
    expect_status_after("sequences.stale_list.unit3",
                        "sequences.matrix_unit.to_unit1_by_pop.multmatrixf", "Fail");
}

/* Mesa's bitmaps get the current coordinates only if the last primitive had none of its own. */
Test(order, an_earlier_primitive_does_not_reach_a_bitmap)
{
    prefer_softpipe();
    need_mesa_release("22.3");
    expect_status_after("sequences.stale_list.unit0", "sequences.change.window_pos.direct", "Pass");
}

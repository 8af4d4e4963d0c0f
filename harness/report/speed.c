#include "harness/report/speed.h"

#include <stdlib.h>

void report_speed_clear(struct report_speed *speed)
{
    for (size_t i = 0; i < speed->workload_count; i++) {
        struct report_workload *workload = &speed->workloads[i];
        for (size_t core = 0; core < workload->core_count; core++)
            free(workload->cores[core].label);
        free(workload->cores);
        free(workload->history);
    }
    free(speed->workloads);
    free(speed->machine);
    *speed = (struct report_speed){0};
}

#include "harness/results/machine.h"

#include "cases/support/support.h"

#include <hwloc.h>
#include <sys/utsname.h>

static void describe_processor(hwloc_topology_t topology, struct run_machine *machine)
{
    hwloc_bitmap_t allowed = hwloc_bitmap_dup(hwloc_topology_get_allowed_cpuset(topology));
    hwloc_bitmap_t bound = hwloc_bitmap_alloc();
    if (hwloc_get_cpubind(topology, bound, HWLOC_CPUBIND_PROCESS) == 0)
        hwloc_bitmap_and(allowed, allowed, bound);

    const int depth = hwloc_get_type_or_below_depth(topology, HWLOC_OBJ_CORE);
    hwloc_obj_t core = NULL;
    while ((core = hwloc_get_next_obj_covering_cpuset_by_depth(topology, allowed, depth, core)))
        machine->cores++;
    hwloc_bitmap_free(bound);
    hwloc_bitmap_free(allowed);

    hwloc_obj_t package = hwloc_get_obj_by_type(topology, HWLOC_OBJ_PACKAGE, 0);
    const char *model = package ? hwloc_obj_get_info_by_name(package, "CPUModel") : NULL;
    if (model)
        machine->cpu = format_string("%s", model);
}

struct run_machine run_machine_describe(void)
{
    struct utsname names = {0};
    uname(&names);
    struct run_machine machine = {
        .host = format_string("%s", names.nodename),
        .system = format_string("%s %s %s", names.sysname, names.release, names.machine),
    };
    hwloc_topology_t topology;
    if (hwloc_topology_init(&topology) == 0) {
        if (hwloc_topology_load(topology) == 0)
            describe_processor(topology, &machine);
        hwloc_topology_destroy(topology);
    }
    if (!machine.cpu)
        machine.cpu = format_string("%s", names.machine);
    if (machine.cores < 1)
        machine.cores = 1;
    return machine;
}

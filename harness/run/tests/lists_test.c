#include "cases/text/tests/text_samples.h"
#include "harness/run/name_filter.h"
#include "harness/run/name_list.h"

#include <criterion/criterion.h>
#include <string.h>

Test(name_lists, expressions_match_anywhere_and_comments_do_not)
{
    const struct text_file file = sample_file("# wraps\n\n  cube\\.\\d+$  # slow\n^env\n");
    struct name_filter filter = {0};
    struct error error;
    cr_assert(name_filter_parse(&file, &filter, &error), "%s", error.message);
    cr_expect(name_filter_matches(&filter, "filters.cube.16"));
    cr_expect(name_filter_matches(&filter, "env.add"));
    cr_expect_not(name_filter_matches(&filter, "filters.cube.16.npot"));
    cr_expect_not(name_filter_matches(&filter, "wraps.texenv"));
    name_filter_clear(&filter);
}

Test(name_lists, a_bad_expression_gets_its_place)
{
    const struct text_file file = sample_file("fine\nab)c\n");
    struct name_filter filter = {0};
    struct error error;
    cr_assert_not(name_filter_parse(&file, &filter, &error));
    cr_expect(strstr(error.message, "t:2:3: 'ab)c' is no regular expression"), "%s", error.message);
    name_filter_clear(&filter);
}

Test(name_lists, a_case_list_takes_the_first_column)
{
    const struct text_file file =
        sample_file("# why\nb.one\n\n\"A.two\",Fail\nc.three # note\n,,\n");
    struct name_list list;
    struct error error;
    cr_assert(name_list_parse(&file, &list, &error));
    cr_assert_eq(list.count, 3);
    cr_expect_str_eq(list.names[0].name, "b.one");
    cr_expect_str_eq(list.names[1].name, "a.two");
    cr_expect_str_eq(list.names[2].name, "c.three");
    name_list_clear(&list);
}

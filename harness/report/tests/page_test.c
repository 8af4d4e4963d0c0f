/* The page in a browser, as a person would use it. */
#include "bench/tests/synthetic.h"
#include "cases/support/png.h"
#include "cases/support/random.h"
#include "harness/report/page_data.h"
#include "harness/report/tests/browser.h"
#include "harness/results/tests/made_up.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>

TestSuite(report_page, .init = workspace_enter, .fini = browser_quit, .timeout = 300);

enum { WIDE = 1280, NARROW = 360 };
enum { WIDTH = 16, HEIGHT = 8, BAD_X = 5, BAD_Y = 2 };
enum { GREEN = 1, ALPHA = 3 };

#define HOSTILE "</script><script>document.title='run'</script><!--<img src=x>]]>=1+1,\"x' @DATA@"
#define PANE(n) ".panes figure:nth-child(" #n ") "
#define ROW_COUNT "document.querySelectorAll('#case-list li').length"
#define FOCUS "document.activeElement"
#define DIALOG_IS_OPEN "document.querySelector('dialog').open"
#define FITS_WINDOW "document.documentElement.scrollWidth <= innerWidth"

static char *copy(const char *text)
{
    return format_string("%s", text);
}

/* The alpha is low, where a canvas would spoil the colours. One pixel is out of range in one
 * channel. */
static void add_evidence(struct result *result, int bad_channel)
{
    static const int offsets[IMAGE_ROLE_COUNT] = {
        [IMAGE_OBSERVED] = 1, [IMAGE_LOW] = -2, [IMAGE_HIGH] = 2};
    for (enum image_role role = 0; role <= IMAGE_HIGH; role++) {
        uint8_t pixels[HEIGHT][WIDTH][4];
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                const int exact[4] = {10 + 10 * x, 20 + 20 * y, 77, 3};
                for (int channel = 0; channel < 4; channel++)
                    pixels[y][x][channel] = (uint8_t)(exact[channel] + offsets[role]);
            }
        }
        if (role == IMAGE_OBSERVED)
            pixels[BAD_Y][BAD_X][bad_channel] = 201;
        struct error error;
        result->images[role] = format_string("%s.%s.png", result->name, image_role_name(role));
        cr_assert(png_save(result->images[role], WIDTH, HEIGHT, pixels[0][0], &error));
    }
}

/* In each of five groups, a fifth of the cases. The first three of `wraps` fail, for one cause. */
static struct run *sample_run(size_t count)
{
    static const char *const groups[] = {"wraps", "filters", "formats", "texenv", "unpack"};
    struct run *run = run_create();
    run->folder = copy(".");
    run->driver.renderer = copy("sample");
    run->driver.spec = copy("plugin:my driver.so");
    for (size_t i = 0; i < count; i++) {
        char *name = format_string("%s.rgba8_linear_mipmap_linear.n%05zu", groups[i % 5], i / 5);
        bool fails = i % 5 == 0 && i / 5 < 3;
        struct result *result = run_add_result(run, name, fails ? STATUS_FAIL : STATUS_PASS);
        free(name);
        if (fails) {
            result->summary = copy("1 illegal pixel");
            result->cause = 0;
        }
    }
    add_evidence(&run->results[0], GREEN);
    run->results[0].replay = copy("texproof run the.first");
    run->results[0].calls = copy("glBegin(GL_TRIANGLES)");
    run->causes = allocate(run->cause_count = 1, sizeof *run->causes);
    run->causes[0] = (struct run_cause){.description = copy("WRAP_S = CLAMP"),
                                        .simplest_case = copy(run->results[0].name),
                                        .failing = 3,
                                        .total = 4};
    run_sort(run);
    return run;
}

static void open_report(const struct report *report, int width)
{
    struct error error;
    cr_assert(report_write_page(report, ".", &error), "%s", error.message);
    browser_open("index.html", width);
}

/* Of a run of 25,000 cases: a known bug in 20, a known flake that passed, and 12 skips. */
static void add_known_trouble(struct run *run)
{
    run->deviations = allocate(run->deviation_count = 1, sizeof *run->deviations);
    run->deviations[0] =
        (struct run_deviation){copy("border_stripped: 3.8.1\nIt loses texels."), 20};
    for (size_t i = 0; i < 20; i++) {
        struct result *result = &run->results[500 * i];
        result->status = STATUS_EXPECTED_FAIL;
        result->observed = STATUS_FAIL;
        result->deviation = 0;
    }
    add_evidence(&run->results[1000], ALPHA);
    run->results[1].status = STATUS_KNOWN_FLAKE;
    for (int i = 0; i < 12; i++) {
        struct result *result = &run->results[2 + i];
        result->status = result->observed = STATUS_SKIP;
        result->summary = i < 2 ? format_string("gl%d needs GL_ARB_imaging", i)
                                : format_string("no glColor%d%s", 13 - i,
                                                i == 2 ? "; also it needs GL_ARB_imaging" : "");
    }
}

static void expect_search_to_find_a_bug(void)
{
    browser_click("#search");
    browser_type("Border_Stripped");
    EXPECT_TEXT("#match-count", "20 of 25,000");
    EXPECT_TEXT("#case-list li", "border_stripped");
    EXPECT_VALUE("Fail0,ExpectedFail20,KnownFlake(Pass)0,Pass0,Skip0",
                 "[...document.querySelectorAll('#status-filter button')].map(b => b.textContent)");
    EXPECT_TEXT("#group-filter", "formats (10)\ntexenv (0)");
    browser_click("#clear-filters");

    char *example = copy(browser_evaluate("search.placeholder.split(' ').pop()"));
    cr_expect(strchr(example, '*'));
    browser_click("#search");
    browser_type(example);
    EXPECT_TEXT("#match-count", "1 of 25,000");
    free(example);
    browser_click("#clear-filters");
}

static void expect_filters_to_live_in_the_address(void)
{
    browser_click("#deviation-list button");
    browser_click("#search");
    browser_type("form");
    browser_type("ats");
    browser_click("#contents a");
    browser_click("#case-list a");
    browser_reload();
    EXPECT_VALUE("true,formats", "[" DIALOG_IS_OPEN ", search.value]");
    browser_back();
    EXPECT_VALUE("false", DIALOG_IS_OPEN);
    EXPECT_TEXT("#match-count", "10 of 25,000: border_stripped");
    browser_back();
    EXPECT_TEXT("#match-count", "20 of 25,000: border_stripped");
    EXPECT_VALUE("", "search.value");

    browser_evaluate("location.hash = 'case=wraps.<b>gone&group=lost&workload=idle'");
    EXPECT_TEXT("#unknown:not([hidden])", "This report has no case “wraps.<b>gone”.");
    EXPECT_TEXT("#unknown", "no group “lost”");
    EXPECT_TEXT("#unknown", "no workload “idle”");
    browser_evaluate("location.hash = 'group=wraps&status=Fail|Pass'");
    EXPECT_TEXT("#unknown[hidden]", "");
    EXPECT_TEXT("#match-count", "5,000 of 25,000");
}

static void expect_focus_to_survive(void)
{
    browser_click("#clear-filters");
    browser_evaluate("document.getElementById('more-cases').focus()");
    browser_press("Enter");
    EXPECT_VALUE("true", FOCUS " == document.querySelector('#case-list li:nth-child(51) a')");

    browser_click("#case-list li:nth-child(2) a");
    browser_evaluate("document.getElementById('previous-case').focus()");
    browser_press("Enter");
    EXPECT_TEXT("#readout", "illegal");
    browser_press("Enter");
    EXPECT_TEXT("#case-name", "n00000");
    EXPECT_VALUE("previous-case,false", "[" FOCUS ".id, " FOCUS ".disabled]");
    browser_click("#close-case");
    EXPECT_VALUE("true,100", "[" FOCUS ".matches('#case-list a'), " ROW_COUNT "]");
}

static void expect_known_trouble_to_be_told_apart(void)
{
    EXPECT_TEXT("#skip-list li",
                "needs GL_ARB_imaging\n\n2 for this reason alone, and 1 with other");
    browser_click("#skip-list button");
    EXPECT_TEXT("#match-count", "3 of 25,000: needs GL_ARB_imaging");
    browser_evaluate("document.querySelector('#skip-list li:last-child button').focus()");
    browser_press("Enter");
    EXPECT_VALUE("true", FOCUS ".matches('#skip-list li:nth-child(9) button')");

    browser_click("#deviation-list a");
    EXPECT_TEXT("#readout", "illegal");
    EXPECT_VALUE("Alpha", "channel.value");
    browser_evaluate("location.hash = 'case=filters.rgba8_linear_mipmap_linear.n00001'");
    EXPECT_TEXT("#case-body p .badge.good:not(#readout *)", "KnownFlake(Pass)");
    cr_expect_null(strstr(browser_text("#case-body"), "failure"));
}

Test(report_page, lists_searches_and_filters_25000_cases)
{
    struct run *run = sample_run(25000);
    open_report(&(struct report){.run = run}, WIDE);
    EXPECT_TEXT("h1", "3 cases fail");
    EXPECT_TEXT("#totals", "25,000 cases: 24,997 Pass, 3 Fail; 1 cause.");
    EXPECT_TEXT("#cause-list", "3 of 4 fail");
    EXPECT_TEXT("#group-table tbody tr", "wraps\t3\t4,997\t5,000");
    EXPECT_TEXT("#case-list li", "wraps.rgba8_linear_mipmap_linear.n00000");
    /* What keeps it quick to open: the page does not grow with the run. */
    EXPECT_VALUE("true", "document.querySelectorAll('*').length < 2000");

    browser_click("#more-cases");
    EXPECT_VALUE("100", ROW_COUNT);
    browser_click("#search");
    browser_type("TEX*.n0012* mipmap");
    EXPECT_TEXT("#match-count", "10 of 25,000");
    browser_click("#cause-list button");
    EXPECT_TEXT("#match-count", "3 of 25,000: WRAP_S = CLAMP");
    browser_click("#group-table .good button");
    EXPECT_TEXT("#match-count", "4,997 of 25,000");
    browser_click("#status-filter button");
    EXPECT_TEXT("#match-count", "5,000 of 25,000");
    browser_click("#clear-filters");
    browser_click("#search");
    browser_type("illegal");
    EXPECT_VALUE("3", ROW_COUNT);

    add_known_trouble(run);
    open_report(&(struct report){.run = run}, WIDE);
    expect_search_to_find_a_bug();
    expect_filters_to_live_in_the_address();
    expect_focus_to_survive();
    expect_known_trouble_to_be_told_apart();
    run_destroy(run);
}

static void expect_first_pixel(const char *pane, const char *color)
{
    EXPECT_VALUE(
        color, "document.querySelector('%s canvas').getContext('2d').getImageData(0, 0, 1, 1).data",
        pane);
}

static void expect_viewer_controls_to_work(void)
{
    expect_first_pixel(PANE(1), "11,161,78,255");
    browser_press("f");
    EXPECT_TEXT(PANE(1) "figcaption", "Exact");
    expect_first_pixel(PANE(1), "10,160,77,255");
    browser_click("#flip");
    browser_evaluate("(channel.value = 'Alpha', channel.dispatchEvent(new Event('change')))");
    expect_first_pixel(PANE(1), "4,4,4,255");
    browser_point("#zoom", 0.5, 0.5);
    browser_click("#zoom");
    EXPECT_VALUE("true", "[...document.querySelectorAll('.window')].every(pane => "
                         "pane.scrollWidth > 5 * pane.clientWidth && pane.scrollLeft > 0)");
    EXPECT_TEXT("#readout", "Pixel (9, 6) legal");
    EXPECT_VALUE("true", "(([mark, pane]) => mark.left >= pane.left && mark.right <= pane.right)("
                         "['.cursor', '.window'].map(part => "
                         "document.querySelector(part).getBoundingClientRect()))");
}

static void expect_the_ladder_to_lead(struct run *run)
{
    EXPECT_VALUE("verdict", "document.querySelector('main > :not([hidden], noscript)').id");
    run->causes[0].fix_first = true;
    run->causes[0].advice = copy("Window y runs upwards.");
    run->results[0].status = STATUS_CRASH;
    struct result *rung = run_find(run, run->causes[0].simplest_case);
    rung->diagnosis = copy("the image is upside down");
    rung->details = copy("pixel (3, 1): observed");
    open_report(&(struct report){.run = run}, WIDE);
    EXPECT_TEXT("main > :not([hidden], noscript)", "Fix this first: WRAP_S = CLAMP");
    EXPECT_TEXT("#fix-first", "It probably explains 3 of the 4 failures.");
    EXPECT_TEXT("#fix-first", "Window y runs upwards.");
    browser_click("#fix-first a");
    EXPECT_TEXT("#case-body p", "the image is upside down");
    EXPECT_TEXT("#readout", "Pixel (3, 1)");
}

Test(report_page, shows_a_failure_and_the_legal_range_under_the_pointer)
{
    struct run *run = sample_run(20);
    open_report(&(struct report){.run = run}, WIDE);
    browser_click("#news a");
    EXPECT_TEXT("#readout", "Pixel (5, 2) illegal");
    EXPECT_TEXT("#readout", "Observed\t61\t201\t78\t4");
    EXPECT_TEXT("#readout", "Legal\t58–62\t58–62\t75–79\t1–5");
    EXPECT_TEXT("#readout td.bad", "201");
    EXPECT_TEXT("#case-body", "texproof run the.first");
    EXPECT_TEXT("#case-body", "glBegin(GL_TRIANGLES)");

    browser_point(PANE(2) "canvas", 9.5 / WIDTH, 0.5 / HEIGHT);
    EXPECT_TEXT("#readout", "Pixel (9, 7) legal");
    EXPECT_TEXT("#readout", "Exact\t100\t160\t77\t3");
    browser_point("#flip", 0.5, 0.5);
    EXPECT_TEXT("#readout", "Pixel (5, 2) illegal");
    browser_click_at(PANE(3) "canvas", 9.5 / WIDTH, 0.5 / HEIGHT);
    browser_point(PANE(3) "canvas", 1.5 / WIDTH, 3.5 / HEIGHT);
    EXPECT_TEXT("#readout", "Pixel (9, 7) legal");
    browser_press("ArrowDown");
    EXPECT_TEXT("#readout", "Pixel (9, 6) legal");
    expect_viewer_controls_to_work();

    browser_click("#next-case");
    EXPECT_TEXT("#replay", program_invocation_name);
    EXPECT_TEXT("#replay", " run --driver 'plugin:my driver.so' "
                           "wraps.rgba8_linear_mipmap_linear.n00001");
    browser_click("#close-case");
    EXPECT_VALUE("false", DIALOG_IS_OPEN);
    expect_the_ladder_to_lead(run);
    run_destroy(run);
}

static void make_hostile(struct run *run)
{
    struct result *result = run_find(run, run->causes[0].simplest_case);
    struct result *skipped = &run->results[0];
    skipped->status = skipped->observed = STATUS_SKIP;
    char **texts[] = {
        &skipped->summary, &run->driver.renderer, &run->driver.vendor, &run->causes[0].description,
        &result->summary,  &result->details,      &result->output,     &result->replay,
        &result->calls,    &result->culprit,      &result->diagnosis,  &run->causes[0].advice};
    run->causes[0].fix_first = true;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        free(*texts[i]);
        *texts[i] = copy(HOSTILE "\xff\x1b");
    }
}

Test(report_page, keeps_hostile_strings_as_text_in_any_window)
{
    char label[] = HOSTILE, first[] = "first";
    struct bench_folder folder = synthetic_bench(&(struct random){1}, (struct scenario){0});
    struct workload_result *result = &folder.workloads[0];
    free(result->name);
    result->name = format_string("%s", HOSTILE);
    result->unit = UNIT_MBYTES;
    result->gpu_time.gpu_ns = 8000;
    snprintf(folder.machine.cpus[0].kind, sizeof folder.machine.cpus[0].kind, "<b>kind</b>");
    measurement_add(workload_measurement(result, (struct placement){0, 2}),
                    (struct sample){.real_ns = 10000 / 1.9});
    const struct adapter_part part = {label, first, 0, 0.01};
    struct commit_figure history[] = {
        {first, {100, 95, 105}, .is_converted = true, .gpu_rate = 120},
        {label, {80, 70, 90}, true, false, 0.25, .adapter_change = &part, .gpu_rate = 90}};
    struct report_workload workload = {.result = result,
                                       .trend = TREND_SLOWER,
                                       .has_change = true,
                                       .change = {0.25, -1, INFINITY},
                                       .history = history,
                                       .history_count = 2};
    struct report_speed speed = {.folder = folder, .since = HOSTILE, .workloads = &workload};
    struct run *run = sample_run(20);
    make_hostile(run);
    open_report(&(struct report){.run = run, .speed = &speed}, NARROW);
    bench_folder_clear(&folder);

    browser_click("#news article:last-child a");
    EXPECT_TEXT(".workload .steps", "+25% time at " HOSTILE ", not yet confirmed");
    EXPECT_TEXT(".workload", HOSTILE " to first: +0% (-2% to +2%)");
    EXPECT_TEXT(".workload .bars", "<b>kind</b>");
    EXPECT_TEXT(".workload .bars", "2 cpus together, 1.90×");
    EXPECT_TEXT(".workload .bars li:last-child", "125 MB/s");
    EXPECT_VALUE("2", "document.querySelector('.workload .gpu').points.length");
    browser_tap(".workload svg", 0.3, 0.5);
    EXPECT_TEXT(".workload figcaption",
                "first: 100 MB/s (95 to 105), converted to the later adapter; 120 by the GPU");
    browser_point(".workload svg", 0.8, 0.5);
    EXPECT_TEXT(".workload figcaption", "80 MB/s (70 to 90)");
    EXPECT_VALUE("true", FITS_WINDOW);
    browser_click("#cause-list a");
    EXPECT_TEXT("#readout", "illegal");
    browser_tap(PANE(1) "canvas", 2.5 / WIDTH, 0.5 / HEIGHT);
    EXPECT_TEXT("#readout", "Pixel (2, 7) legal");
    EXPECT_VALUE("true", "readout.getBoundingClientRect().bottom <= innerHeight");
    const char *const places[] = {"#skips", "#fix-first", "#diagnosis", "#driver", "#totals",
                                  "#news",  "#causes",    "#facts",     "#replay"};
    for (size_t i = 0; i < COUNT_OF(places); i++)
        EXPECT_TEXT(places[i], HOSTILE);
    EXPECT_VALUE("2,0", "[document.scripts.length, document.images.length]");
    EXPECT_VALUE("true", "document.title.endsWith('texproof')");
    EXPECT_VALUE("true", "[...document.querySelectorAll('dialog')].every(box => "
                         "box.scrollWidth <= box.clientWidth)");

    for (int dark = 0; dark < 2; dark++) {
        browser_prefer_dark(dark);
        EXPECT_VALUE(dark ? "true" : "false",
                     "getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0] < 128");
    }
    run_destroy(run);
}

/* Rows that are smooth, rough or like the one above make libpng choose different filters. */
Test(report_page, decodes_random_images_to_the_same_bytes)
{
    enum { SIZE = 24, BYTES = SIZE * SIZE * 4 };
    struct run *run = sample_run(1);
    struct random random = {1};
    uint8_t pixels[BYTES];
    uint32_t checksum = 0;
    for (int i = 0; i < BYTES; i++) {
        int row = i / (SIZE * 4);
        int left = i >= 4 ? pixels[i - 4] : 0, above = row ? pixels[i - SIZE * 4] : 0;
        const int guesses[] = {0, left, above, (left + above) / 2};
        pixels[i] = (uint8_t)(guesses[row % 4] + random_below(&random, row % 3 ? 4 : 256));
    }
    for (int i = 0; i < BYTES; i++)
        checksum = checksum * 31 + pixels[(SIZE - 1 - i / (SIZE * 4)) * SIZE * 4 + i % (SIZE * 4)];
    struct error error;
    cr_assert(png_save(run->results[0].images[IMAGE_EXACT], SIZE, SIZE, pixels, &error));
    open_report(&(struct report){.run = run}, WIDE);
    const char *found = browser_evaluate(
        "decodePng(Object.values(JSON.parse(data.textContent).run.images)[0].exact).then(image => "
        "image.pixels.reduce((sum, byte) => (sum * 31 + byte) >>> 0, 0))");
    cr_expect_eq(strtoul(found, NULL, 10), checksum);
    run_destroy(run);
}

Test(report_page, embeds_the_telling_images_first_and_nothing_but_images)
{
    struct run *run = sample_run(15);
    struct result *passing = &run->results[0], *failing = &run->results[run->result_count - 1];
    add_evidence(passing, GREEN);
    add_evidence(failing, GREEN);
    json_t *one = page_images(run, 1), *all = page_images(run, SIZE_MAX);
    cr_expect(json_object_size(one) == 1 && json_object_get(one, run->causes[0].simplest_case));
    cr_expect_eq(json_object_size(all), 3);

    workspace_write(failing->images[IMAGE_LOW], "not an image at all");
    cr_assert_eq(remove(passing->images[IMAGE_HIGH]), 0);
    json_t *sound = page_images(run, SIZE_MAX);
    cr_expect(json_equal(sound, one));
    json_decref(sound);
    json_decref(all);
    json_decref(one);
    run_destroy(run);
}

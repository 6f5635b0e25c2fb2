/* The reader's numbers against the C library's. */
#include "checks.h"
#include "scene/obj/number.h"
#include "support/seeded.h"

static void assert_reads_as(const char *text, double wanted) {
    double got = 0;
    if (read_number(text, &got) != text + strlen(text)) fail_msg("'%s' is not read", text);
    if (got != wanted && !(isnan(got) && isnan(wanted)))
        fail_msg("'%s' is read as %a, not %a", text, got, wanted);
}

static void any_precision_is_rounded_correctly(void **state) {
    (void)state;
    seeded random = {1};
    for (int i = 0; i < 200000; i++) {
        double number = seeded_double(&random, -1, 1);
        number *= pow(10, i % 10 ? seeded_int(&random, -8, 8) : seeded_int(&random, -320, 60));
        int digits = seeded_int(&random, 0, 25);
        char text[128];
        snprintf(text, sizeof text, i % 2 ? "%.*f" : "%.*e", digits, number);
        double wanted = strtod(text, NULL);
        assert_reads_as(text, wanted);
        char *point = strchr(text, '.');
        if (point) *point = ',';
        assert_reads_as(text, wanted);
    }
}

/* Where rounding first to a long double and then to a double would go wrong. */
static void numbers_near_halfway_are_rounded_correctly(void **state) {
    (void)state;
    seeded random = {2};
    for (int i = 0; i < 100000; i++) {
        double below = seeded_double(&random, 0.001, 1000);
        char text[64];
        snprintf(text, sizeof text, "%.18Le", ((long double)below + nextafter(below, 2000)) / 2);
        assert_reads_as(text, strtod(text, NULL));
    }
}

static void exporters_spellings_are_read(void **state) {
    (void)state;
    static const struct {
        const char *text;
        double value;
    } spellings[] = {
        {"+1", 1},          {"2.", 2},          {".5", 0.5},         {"-.5", -0.5},
        {"2.e1", 20},       {"1E+002", 100},    {"1.5D-1", 0.15},    {"\u22121.5", -1.5},
        {"1.5,", 1.5},      {"007", 7},         {"1e999", INFINITY}, {"1e-99999999999999999999", 0},
        {"nan", NAN},       {"-NaN", NAN},      {"-nan(ind)", NAN},  {"inf", NAN},
        {"-Infinity", NAN}, {"-1.#IND00", NAN}, {"1.#QNAN0", NAN},   {"1,#INF", NAN}};
    for (size_t i = 0; i < COUNT(spellings); i++)
        assert_reads_as(spellings[i].text, spellings[i].value);
}

static void other_words_are_no_numbers(void **state) {
    (void)state;
    static const char *const words[] = {"",        "-",     ".",      ",",    "e5",  "1e", "1.2.3",
                                        "1,000.5", "1,2,3", "3.1+e2", "0x10", "--1", "1f", "nano"};
    double value = 0;
    for (size_t i = 0; i < COUNT(words); i++)
        if (read_number(words[i], &value)) fail_msg("'%s' is read as %g", words[i], value);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_precision_is_rounded_correctly),
        cmocka_unit_test(numbers_near_halfway_are_rounded_correctly),
        cmocka_unit_test(exporters_spellings_are_read),
        cmocka_unit_test(other_words_are_no_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Profiles and comparisons from a plain table of costs. */
#include "results/analysis/profile.h"
#include "tests/support/support.h"
#include "text/array.h"

SCRATCH_SUITE(costs);

static double fraction_at(const mb_profile *profile, double x) {
    size_t steps = 0;
    while (steps < profile->count && profile->x[steps] <= x)
        steps++;
    return steps > 0 ? profile->fraction[steps - 1] : 0;
}

/* Two solvers on two problems, and their fractions at the ratios 1, 2 and 1e40. */
Test(costs, performance_profiles_of_awkward_tables) {
    static const struct {
        const char *costs[4];
        double a[3], b[3];
    } cases[] = {{{"10", "nan", "20", "10"}, {0.5, 1, 1}, {0.5, 0.5, 0.5}},
                 {{"inf", "inf", "1", "2"}, {0.5, 0.5, 0.5}, {0, 0.5, 0.5}},
                 {{"1e-30", "1", "1", "1"}, {1, 1, 1}, {0.5, 0.5, 1}},
                 {{"5", "5", "100", "103"}, {1, 1, 1}, {0.5, 1, 1}},
                 {{"0", "0", "", "3"}, {0.5, 0.5, 0.5}, {1, 1, 1}}};
    static const double ratios[] = {1, 2, 1e40};
    for (size_t i = 0; i < MB_COUNT(cases); i++) {
        const char *const *c = cases[i].costs;
        shell("printf 'problem,solver,cost\\np,A,%s\\np,B,%s\\nq,A,%s\\nq,B,%s\\n' >c.csv", c[0],
              c[1], c[2], c[3]);
        mb_study study;
        mb_error error = {0};
        cr_assert(mb_study_read(&study, "c.csv", &(mb_study_options){.tau = NAN}, &error));
        for (size_t solver = 0; solver < 2; solver++) {
            mb_profile profile;
            cr_assert(mb_profile_of(&study, MB_PERFORMANCE, solver, &profile, &error));
            for (size_t k = 0; k < 3; k++)
                cr_expect_eq(fraction_at(&profile, ratios[k]),
                             (solver == 0 ? cases[i].a : cases[i].b)[k], "case %zu", i);
            mb_profile_free(&profile);
        }
        mb_study_free(&study);
    }
}

static const char table[] =
    "problem,solver,cost,n\np,A,30,2\np,B,45,2\nq,A,,4\nq,B,20,4\nq,C,inf,4\n";

Test(costs, each_kind_prints_its_steps) {
    write_text("c.csv", table);
    expect_contains(shell("minbench profile c.csv").err, "profiles: 1, such as 'C' on 'p'");
    cr_expect_str_eq(shell("minbench profile c.csv").out,
                     "solver,x,fraction\nA,1,0.5\nB,1,0.5\nB,1.5,1\nC,1,0\n");
    cr_expect_str_eq(shell("minbench profile c.csv --kind data").out,
                     "solver,x,fraction\nA,10,0.5\nB,4,0.5\nB,15,1\nC,1,0\n");
    cr_expect_str_eq(shell("minbench profile c.csv --kind ecdf --solvers B").out,
                     "solver,x,fraction\nB,20,0.5\nB,45,1\n");
}

Test(costs, a_spreadsheet_and_a_pipe_read_alike) {
    write_text("c.csv", table);
    write_text("s.csv", "\xEF\xBB\xBFMy costs;;;\r\n;;;\r\nN;Cost;Solver;Problem\r\n2;30,0;A;p\r\n"
                        "2;45;B;p\r\n;;;\r\n4;;A;q\r\n4;20;B;q\r\n4;NaN;C;q\r\n");
    const char *clean = shell("minbench profile c.csv --kind data").out;
    cr_expect_str_eq(shell("minbench profile s.csv --kind data").out, clean);
    cr_expect_str_eq(shell("cat c.csv | minbench profile /dev/stdin --kind data").out, clean);
}

Test(costs, a_column_for_each_solver_reads_like_a_row_for_each) {
    write_text("c.csv", "problem,solver,cost,n\np,A,30,2\np,B,45,2\np,C,NA,2\n"
                        "q,A,,4\nq,B,20,4\nq,C,inf,4\n");
    write_text("r.csv", "\"\",\"problem\",\"n\",\"A\",\"B\",\"C\"\n\"1\",\"p\",2,30,45,NA\n"
                        "\"2\",\"q\",4,N/A,20,-\n");
    write_text("s.csv",
               "Costs\nProblem;A;B;C;Dim;Notes\np;30,0;45;–;2;ok\nq;n/a;20;#N/A;4\nTotal;30;65\n");
    const char *steps = "solver,x,fraction\nA,10,0.5\nB,4,0.5\nB,15,1\nC,1,0\n";
    cr_expect_str_eq(shell("minbench profile c.csv --kind data").out, steps);
    cr_expect_str_eq(shell("minbench profile r.csv --kind data").out, steps);
    cr_expect_str_eq(shell("cat s.csv | minbench profile /dev/stdin --kind data").out, steps);
    write_text("c.csv", "problem,A,a\np,1,2\n");
    expect_contains(shell("minbench profile c.csv").err, "two columns are named 'a'");
    write_text("c.csv", "problem,solver,costs\np,A,2\n");
    expect_contains(shell("minbench profile c.csv").err,
                    "c.csv:1: the header has no column 'cost'");
}

/* 1.234 makes the reader search the other rows, of which one is longer, for the decimal mark. */
Test(costs, a_name_outlasts_the_search_for_the_decimal_mark) {
    write_text("c.csv", "problem,ours,theirs\nwood,1.234,2.5\npowell-singular,3.25,4.5\n");
    cr_expect_str_eq(shell("minbench profile c.csv --kind ecdf --problems wood").out,
                     "solver,x,fraction\nours,1.234,1\ntheirs,2.5,1\n");
}

static const char TWO_BY_TWO[] =
    "solver,x,fraction\nours,88,0.5\nours,310,1\ntheirs,95,0.5\ntheirs,420,1\n";

Test(costs, a_descriptive_column_is_no_solver) {
    static const char *const headings[] = {"m",  "No", "No.",      "#",     "№",     "id",  "ID",
                                           "f*", "f0", "$f(x_0)$", "f_min", "Номер", "Best"};
    for (size_t i = 0; i < MB_COUNT(headings); i++) {
        outcome run =
            shell("printf 'problem,n,%%s,ours,theirs\\nwood,4,6,310,420\\nbeale,2,3,88,95' "
                  "'%s' >c.csv; minbench profile c.csv --kind ecdf",
                  headings[i]);
        cr_expect_str_eq(run.out, TWO_BY_TWO, "%s", headings[i]);
        expect_contains(run.err, "c.csv: columns read as solvers: 'ours', 'theirs'\n");
        expect_contains(run.err, shell("echo 'left out: '\\''%s'\\'", headings[i]).out);
    }
}

Test(costs, the_notes_name_every_column_that_holds_something) {
    write_text("c.csv", ",problem,mass,lm,m,,\n1,wood,1,2,6,,\n2,beale,3,4,3,7,\n");
    cr_expect_str_eq(shell("minbench profile c.csv").err,
                     "minbench: c.csv: columns read as solvers: 'mass', 'lm'\n"
                     "minbench: c.csv: columns left out: 'column 1', 'm', 'column 6'\n");
}

Test(costs, a_row_of_totals_is_no_problem) {
    static const char *const rows[][2] = {{",Sum", "'Sum'\n"},
                                          {",Итого", "'Итого'\n"},
                                          {",СРЕДНЕЕ:", "'СРЕДНЕЕ:'\n"},
                                          {"Grand Total,", "'Grand Total'\n"}};
    for (size_t i = 0; i < MB_COUNT(rows); i++) {
        outcome run =
            shell("printf 'No,problem,ours,theirs\\n1,wood,310,420\\n2,sum-squares,88,95\\n"
                  "%s,398,515' >c.csv; minbench profile c.csv --kind ecdf",
                  rows[i][0]);
        cr_expect_str_eq(run.out, TWO_BY_TWO, "%s", rows[i][0]);
        expect_contains(run.err, "rows left out as totals: ");
        expect_contains(run.err, rows[i][1]);
    }
    write_text("c.csv", "problem,solver,cost\np,A,3\nTotal,A,3\n");
    cr_expect_str_eq(shell("minbench profile c.csv").err,
                     "minbench: c.csv: rows left out as totals: 'Total'\n");
}

Test(costs, a_row_that_may_be_a_footnote_is_named) {
    write_text("c.csv", "problem,n,A,B\np,NaN,1,2\nq,2,,\nSource: our paper,,,\n");
    expect_contains(shell("minbench profile c.csv").err, "failed: 'Source: our paper'\n");
}

Test(costs, a_guessed_encoding_is_named) {
    static const char *const cases[][3] = {{"牛顿法", "GBK", "read as GBK, which is a guess"},
                                           {"ニュートン法", "SHIFT_JIS", "read as SJIS-WIN,"},
                                           {"뉴턴법", "EUC-KR", "read as EUC-KR,"},
                                           {"Ньютон", "CP1251", "read as WINDOWS-1251,"},
                                           {"牛顿法", "UTF-16", NULL},
                                           {"牛顿法", "UTF-8", NULL}};
    for (size_t i = 0; i < MB_COUNT(cases); i++) {
        outcome run =
            shell("printf 'problem,solver,cost\\np,%s,1\\n' | iconv -f UTF-8 -t %s >c.csv; "
                  "minbench profile c.csv",
                  cases[i][0], cases[i][1]);
        expect_contains(run.out, cases[i][0]);
        if (cases[i][2])
            expect_contains(run.err, cases[i][2]);
        else
            cr_expect_str_empty(run.err);
    }
}

Test(costs, so_is_that_of_an_experiment_a_baseline_and_thresholds) {
    static const char *const cases[][2] = {
        {"run e.ini --dry-run", "'e.ini' is read as GBK"},
        {"solve 问题 --experiment e.ini", "'e.ini' is read as GBK"},
        {"compare b.csv a.h5", "'b.csv' is read as GBK"},
        {"compare a.h5 a.h5 --thresholds t.ini", "'t.ini' is read as GBK"}};
    write_text("u.ini", "solvers = bfgs\n[problem 问题]\nformula = x^2 + y^2\n");
    cr_assert_eq(
        shell("gbk='iconv -f UTF-8 -t GBK'; $gbk u.ini >e.ini && minbench run u.ini -o a.h5 && "
              "minbench export a.h5 | $gbk >b.csv && echo 'bfgs = 5 # 问题' | $gbk >t.ini")
            .status,
        0);
    for (size_t i = 0; i < MB_COUNT(cases); i++) {
        outcome run = shell("minbench %s", cases[i][0]);
        cr_expect_eq(run.status, 0, "%s", run.err);
        expect_contains(run.err, cases[i][1]);
    }
}

Test(costs, the_settings_of_one_method_leave_room_for_another) {
    shell("echo problem,solver,cost >c.csv; echo p,B,99 >>c.csv; "
          "for k in $(seq 12); do echo p,A:k=$k,$k; done >>c.csv");
    expect_contains(shell("minbench table c.csv --kind pairs --format csv").out, "\nA:k=1,B,");
}

Test(costs, bad_tables_name_the_cause) {
    static const char *const cases[][3] = {
        {"p,A,1\\np,A,2", "", "c.csv:3: a second cost for solver 'A' on problem 'p'"},
        {"p,A,-1", "", "c.csv:2: the cost -1 is negative"},
        {"p,A,many", "", "c.csv:2"},
        {"", "", "has no runs"},
        {"p,A,1", "--kind data", "needs a column n"},
        {"p,A,1", "--tau 1e-3", "need a results file"},
        {"p,A,1\\nq,B,1", "--problems p --solvers B", "no runs that match all the filters"},
        {"p,newton,1", "--solvers neuton", "the nearest is 'newton'"}};
    for (size_t i = 0; i < MB_COUNT(cases); i++) {
        outcome run =
            shell("printf 'problem,solver,cost\\n%s\\n' >c.csv; minbench profile c.csv %s",
                  cases[i][0], cases[i][1]);
        cr_expect(run.status == 2 && !*run.out, "case %zu", i);
        expect_contains(run.err, cases[i][2]);
    }
}

/* With every difference of one sign, p is 2 / 2^problems. */
Test(costs, a_steady_saving_is_a_finding) {
    shell("echo problem,solver,cost >c.csv; for i in 1 2 3 4 5 6 7; do "
          "echo p$i,B,$((10 * i)); echo p$i,A,$((6 * i)); done >>c.csv; "
          "printf 'q,A,5\\nq,B,\\nr,A,\\nr,B,\\n' >>c.csv");
    expect_contains(shell("minbench table c.csv --kind pairs --format csv").out,
                    ",0.0078125,0.0078125\n");
    cr_assert_eq(shell("minbench report c.csv -o r").status, 0);
    const char *summary = read_text("r/summary.md");
    expect_contains(
        summary,
        "Of the 2 solvers, A ranked first: it reached the target on 8 of the 9 problems (89%), "
        "followed by B with 7. On the 7 problems where both reached the target, A needed 0.60 "
        "times "
        "the cost of B (geometric mean; 95% confidence interval 0.60 to 0.60); "
        "over all 9 problems A did significantly better (Wilcoxon signed-rank test, p = 0.0078). "
        "A had the lowest cost, alone or tied, most often: on 8 of the 9 "
        "problems (89%).\n");
    expect_contains(summary, "No solver reached the target on r.");
    cr_assert_eq(shell("minbench report c.csv --problems p1,p2,p3 -o r").status, 0);
    expect_contains(read_text("r/summary.md"), "would need six problems");
    cr_assert_eq(shell("minbench report c.csv --problems p1,p2,p3,p4,p5,r -o r").status, 0);
    expect_contains(read_text("r/summary.md"),
                    "over all 6 problems the difference is not significant (Wilcoxon signed-rank "
                    "test, p = 0.062)");
}

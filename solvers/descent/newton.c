/* Newton's method with a controlled step: f''(x) h = -f'(x) (practicum 2.7, (11) and (12)). */
#include "solvers/descent/newton.h"

#include "numerics/matrix.h"
#include "solvers/differences.h"
#include "solvers/product.h"

enum { SAFEGUARD };
const mb_param mb_newton_params[] = {
    {"safeguard", MB_PARAM_CHOICE, "modify", "modify|none",
     "modify: a Hessian that is not positive definite is changed so that the step descends"},
    {0}};

/* A pivot this small beside its diagonal entry is rounding; so is an eigenvalue this small. */
static const double LEAST_PIVOT = 1e-14, LEAST_EIGENVALUE = 1e-12;

/* How often a step is solved for again, without the variables that it would take out of the box. */
enum { MOST_RETRIES = 5 };

typedef struct newton {
    double *hessian;
    size_t m;                                /* the variables that are not held */
    double *matrix, *h, *eigenvalues, *work; /* of those alone */
    bool differenced, safeguarded;
} newton;

static bool is_held(const mb_descent *d, size_t i) {
    return d->held && d->held[i];
}

/* The system without the held variables: its matrix, and its right side in h. */
static void set_up_system(newton *s, const mb_descent *d) {
    double *entry = s->matrix;
    s->m = 0;
    for (size_t i = 0; i < d->n; i++) {
        if (is_held(d, i))
            continue;
        s->h[s->m++] = -d->g[i];
        for (size_t j = 0; j < d->n; j++)
            if (!is_held(d, j))
                *entry++ = s->hessian[i * d->n + j];
    }
}

/* Each eigenvalue gives way to its magnitude, so that the step leaves a saddle as fast as the
   classical step would approach it. */
static bool modified_step(const newton *s) {
    size_t m = s->m;
    if (!mb_eigen_strictly(m, s->matrix, s->eigenvalues, s->work))
        return false;
    double least = LEAST_EIGENVALUE * mb_max_norm(m, s->eigenvalues);
    mb_multiply(m, m, s->matrix, s->h, s->work);
    for (size_t k = 0; k < m; k++)
        s->work[k] /= mb_max(fabs(s->eigenvalues[k]), least);
    mb_multiply_transposed(m, m, s->matrix, s->work, s->h);
    return mb_all_finite(m, s->h);
}

static bool solve_system(newton *s, mb_descent *d) {
    set_up_system(s, d);
    if (!s->safeguarded) {
        if (!mb_linear_solve(s->m, s->matrix, s->h))
            mb_halt(d->run, MB_NO_MINIMUM);
    } else if (mb_cholesky(s->m, s->matrix, LEAST_PIVOT)) {
        mb_cholesky_solve(s->m, s->matrix, s->h);
    } else {
        set_up_system(s, d);
        if (!modified_step(s))
            return mb_antigradient(d, NULL);
    }
    for (size_t i = 0, k = 0; i < d->n; i++)
        d->h[i] = is_held(d, i) ? 0 : s->h[k++];
    return true;
}

static bool choose(mb_descent *d, void *state) {
    newton *s = state;
    if (s->differenced || d->run->differences)
        mb_difference_hessian(d->run, MB_OF_VALUE, d->x, d->f, s->hessian);
    else
        mb_whole_hessian(d->run, d->x, d->whole_g, s->hessian);
    bool solved = solve_system(s, d);
    for (int k = 0; k < MOST_RETRIES && mb_hold_blocked(d); k++)
        solved = solve_system(s, d);
    return solved;
}

mb_direction mb_newton_direction(mb_run *run, bool differenced) {
    size_t n = run->n;
    newton *s = mb_scratch(run, 1, sizeof *s);
    double *matrices = mb_vector(run, n * (2 * n + 3)), *vectors = matrices + 2 * n * n;
    *s = (newton){.hessian = matrices,
                  .matrix = matrices + n * n,
                  .h = vectors,
                  .eigenvalues = vectors + n,
                  .work = vectors + 2 * n,
                  .differenced = differenced,
                  .safeguarded = run->params[SAFEGUARD].number == 0};
    return (mb_direction){.choose = choose, .state = s};
}

static mb_status solve(mb_run *run, double *x) {
    return mb_descend_from(run, x, mb_newton_direction(run, false));
}

static mb_status solve_differenced(mb_run *run, double *x) {
    return mb_descend_from(run, x, mb_newton_direction(run, true));
}

#define NEWTON "$$f''(" MB_XK ")\\," MB_HK " = -f'(" MB_XK ").$$"
#define SAFEGUARD_EN                                                                               \
    "If the matrix is not positive definite, its eigenvalues are by default replaced by their "    \
    "magnitudes, so that the direction descends."
// clang-format off
#define SAFEGUARD_RU \
    "Если матрица не является положительно определённой, её собственные значения по умолчанию " \
    "заменяются их модулями, чтобы получилось направление убывания."
// clang-format on

static const mb_description newton_description = {
    .title = {"Newton's method", "Метод Ньютона"},
    .text = {"The direction leads to the minimum of the quadratic part of Taylor's series. It "
             "solves the linear system" NEWTON SAFEGUARD_EN " Near a minimum with a positive "
             "definite Hessian, steps close to 1 converge quadratically.",
             "Направление ведёт в точку минимума квадратичной части ряда Тейлора и находится из "
             "линейной системы" NEWTON SAFEGUARD_RU " Вблизи невырожденного минимума при шаге, "
             "стремящемся к единице, сходимость сверхлинейная, а при $\\alpha_k = 1$ "
             "квадратичная."},
    .family = &mb_descent_description,
};

const mb_method mb_method_newton = {
    .name = "newton",
    .summary = "Newton's method with a controlled step",
    .source = "practicum 2.7",
    .params = mb_newton_params,
    .needs = MB_NEWTON_NEEDS | MB_NEEDS_HESSIAN,
    .default_step = "splitting",
    .keeps_bounds = true,
    .solve = solve,
    .description = &newton_description,
    .remedy = {.key = "safeguard", .value = "modify"},
};

#define SECOND "$$f_{xx} \\approx \\frac{f(x + h_x, y) - 2f(x, y) + f(x - h_x, y)}{h_x^2}.$$"
#define MIXED                                                                                      \
    "$$f_{xy} \\approx \\frac{D_1 + D_2}{2 h_x h_y},$$"                                            \
    "$$D_1 = f(x + h_x, y) - f(x, y) - f(x + h_x, y - h_y) + f(x, y - h_y),$$"                     \
    "$$D_2 = f(x, y + h_y) - f(x, y) - f(x - h_x, y + h_y) + f(x - h_x, y).$$"
#define STEP "$h_x = 2^{-13} \\max\\{|x|, s\\}$"

static const mb_description newton_fd_description = {
    .title = {"Newton's method with a differenced Hessian",
              "Метод Ньютона с численным дифференцированием"},
    .text = {"The direction solves the linear system" NEWTON "The Hessian comes from values of "
             "$f$, with an error of the second order in the steps. For any two variables $x$ and "
             "$y$," SECOND "The mixed derivative is the mean of two one-sided differences:" MIXED
             "The step is " STEP ", and likewise $h_y$. Here $s$ is the greatest magnitude of a "
             "coordinate of the start if that lies in $(0, 1)$, and otherwise 1. " SAFEGUARD_EN,
             "Направление находится из линейной системы" NEWTON "Элементы матрицы Гессе "
             "вычисляются по значениям функции со вторым порядком точности. Для любой пары "
             "переменных $x$ и $y$" SECOND "Смешанная производная приближается полусуммой двух "
             "односторонних разностных отношений:" MIXED "Шаг равен " STEP ", шаг $h_y$ выбирается "
             "так же. Здесь $s$ — наибольший модуль координаты начальной точки, если он лежит в "
             "интервале $(0, 1)$, и 1 в противном случае. " SAFEGUARD_RU},
    .family = &mb_descent_description,
};

const mb_method mb_method_newton_fd = {
    .name = "newton-fd",
    .summary = "Newton's method with the Hessian from differences of f",
    .source = "practicum 2.7",
    .params = mb_newton_params,
    .needs = MB_NEWTON_NEEDS,
    .default_step = "splitting",
    .keeps_bounds = true,
    .solve = solve_differenced,
    .description = &newton_fd_description,
    .remedy = {.key = "safeguard", .value = "modify"},
};

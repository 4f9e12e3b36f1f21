/* The descent methods. */
#include "plots/writeup/descriptions.h"

#define SCHEME "$$" MB_X "^{k+1} = " MB_XK " + \\alpha_k " MB_HK ", \\quad k = 0, 1, \\dots$$"
#define TESTS                                                                                      \
    "$$\\|" MB_X "^{k+1} - " MB_XK "\\| \\le \\delta, \\quad |f(" MB_X "^{k+1}) - f(" MB_XK        \
    ")| \\le \\delta, \\quad \\|f'(" MB_X "^{k+1})\\| \\le \\delta.$$"
#define NEWTON "$$f''(" MB_XK ")\\," MB_HK " = -f'(" MB_XK ").$$"
#define SECOND "$$f_{xx} \\approx \\frac{f(x + h, y) - 2f(x, y) + f(x - h, y)}{h^2},$$"
#define BFGS                                                                                       \
    "$$H_{k+1} = (I - r\\,\\mathbf{s}\\mathbf{y}^T) H_k (I - r\\,\\mathbf{y}\\mathbf{s}^T) + "     \
    "r\\,\\mathbf{s}\\mathbf{s}^T, \\quad r = 1/(\\mathbf{y}, \\mathbf{s}).$$"
#define CG                                                                                         \
    "$$" MB_HK " = -\\mathbf{g}^k + \\beta_k \\mathbf{h}^{k-1}, \\quad \\beta_k = \\max\\left(0, " \
    "\\frac{(\\mathbf{g}^k, \\mathbf{g}^k - "                                                      \
    "\\mathbf{g}^{k-1})}{\\|\\mathbf{g}^{k-1}\\|^2}\\right),$$"

#define STAGES                                                                                                                                                \
    {"Two stages", "Двухэтапная схема"}, {                                                                                                                    \
        "The gradient method is cheap and tolerates a poor start, but is slow near the minimum; "                                                             \
        "with Newton's "                                                                                                                                      \
        "method it is the other way round. So stage 1 is the gradient method with $\\delta = "                                                                \
        "\\sqrt{\\varepsilon}$, "                                                                                                                             \
        "and stage 2 goes on from its last point by Newton's method with $\\delta = "                                                                         \
        "\\varepsilon$.",                                                                                                                                     \
            "Градиентный метод дёшев и нетребователен к начальному приближению, но вблизи " \
            "минимума сходится "                                                                                                              \
            "медленно; у метода Ньютона свойства противоположные. Поэтому на первом этапе "  \
            "работает градиентный "                                                                                                        \
            "метод с $\\delta = \\sqrt{\\varepsilon}$, а на втором его последняя точка "                                      \
            "уточняется методом Ньютона с "                                                                                          \
            "$\\delta = \\varepsilon$."                                                                                                                       \
    }

#define SAFEGUARD_EN                                                                               \
    "If the matrix is not positive definite, its eigenvalues are by default replaced by their "    \
    "magnitudes, so that the direction descends."
#define SAFEGUARD_RU                                                                                                                                                         \
    "Если матрица не является положительно определённой, её собственные значения по умолчанию " \
    "заменяются их модулями, чтобы получилось направление убывания."

const mb_description mb_descent_descriptions[] = {
    {"descent",
     {"Descent methods", "Методы спуска"},
     .text = {"A descent method chooses a direction $" MB_HK
              "$ in which $f$ falls and a step $\\alpha_k$ along it:" SCHEME
              "It stops when the following three tests hold together, or when the gradient passes "
              "its test and no step lowers $f$:" TESTS
              "Unless another value is named, $\\delta = \\varepsilon$.",
              "На каждой итерации метода спуска выбираются направление убывания $" MB_HK
              "$ и шаг $\\alpha_k$ вдоль него:" SCHEME
              "Счёт заканчивается, когда одновременно выполнены три неравенства (либо выполнено "
              "последнее, а уменьшить $f$ уже не удаётся):" TESTS
              "Если не оговорено иное, $\\delta = \\varepsilon$."}},
    {"two-stage", STAGES, "descent", .after = {"gradient", "newton"}},
    {"two-stage-fd", STAGES, "descent", .after = {"gradient", "newton-fd"}},
    {"gradient",
     {"The gradient method", "Градиентный метод"},
     {"The direction is that of the steepest fall, $" MB_HK " = -f'(" MB_XK
      ")$. Near a minimum with a positive "
      "definite Hessian the method converges linearly, and the more slowly the more the contours "
      "are stretched.",
      "Направлением служит антиградиент $" MB_HK " = -f'(" MB_XK
      ")$, вдоль которого функция убывает быстрее всего. "
      "Вблизи минимума с положительно определённой матрицей Гессе метод сходится линейно, причём "
      "тем медленнее, чем "
      "сильнее вытянуты линии уровня."},
     .before = "descent"},
    {"newton",
     {"Newton's method", "Метод Ньютона"},
     {"The direction leads to the minimum of the quadratic part of Taylor's series. It solves the "
      "linear system" NEWTON SAFEGUARD_EN
      " Near a minimum with a positive definite Hessian, steps close to 1 converge quadratically.",
      "Направление ведёт в точку минимума квадратичной части ряда Тейлора и находится из линейной "
      "системы" NEWTON SAFEGUARD_RU " Вблизи невырожденного минимума при шаге, стремящемся к "
      "единице, сходимость сверхлинейная, а при "
      "$\\alpha_k = 1$ квадратичная."},
     .before = "descent"},
    {"newton-fd",
     {"Newton's method with a differenced Hessian", "Метод Ньютона с численным дифференцированием"},
     {"The direction solves the linear system" NEWTON
      "The Hessian comes from values of $f$, with an error of order $h^2$:" SECOND
      "and a mixed derivative is the mean of two one-sided mixed differences. " SAFEGUARD_EN,
      "Направление находится из линейной системы" NEWTON
      "Элементы матрицы Гессе вычисляются по значениям функции с "
      "погрешностью порядка $h^2$:" SECOND "а смешанная производная — как полусумма двух "
      "односторонних смешанных разностей. " SAFEGUARD_RU},
     .before = "descent"},
    {"bfgs",
     {"The BFGS method", "Метод BFGS"},
     {"The direction is $" MB_HK " = -H_k f'(" MB_XK
      ")$, where $H_k$ approximates the inverse of the Hessian. It is "
      "updated from the last step $\\mathbf{s}$ and the change $\\mathbf{y}$ of the gradient:" BFGS
      "No second derivatives are needed.",
      "Направление равно $" MB_HK " = -H_k f'(" MB_XK
      ")$, где $H_k$ приближает матрицу, обратную к матрице Гессе. Она "
      "пересчитывается по последнему смещению $\\mathbf{s}$ и изменению градиента "
      "$\\mathbf{y}$:" BFGS "Вторые производные не требуются."},
     .before = "descent"},
    {"lbfgs",
     {"BFGS with limited memory", "Метод BFGS с ограниченной памятью"},
     {"The gradient is multiplied by an approximate inverse of the Hessian, which is never stored. "
      "The product is "
      "built from the last few steps (by default five) and the changes of the gradient over them, "
      "so memory grows only as $n$.",
      "Антиградиент умножается на приближение к обратной матрице Гессе, которое не хранится явно. "
      "Произведение строится по "
      "нескольким последним смещениям (по умолчанию пяти) и изменениям градиента, так что память "
      "растёт лишь как $n$."},
     .before = "descent"},
    {"cg",
     {"Conjugate gradients", "Метод сопряжённых градиентов"},
     {"Each direction adds a multiple of the last one to the antigradient, by the rule of Polak "
      "and Ribière:" CG "where $\\mathbf{g}^k = f'(" MB_XK
      ")$. With exact steps a convex quadratic takes at most $n$ iterations.",
      "К антиградиенту добавляется предыдущее направление с коэффициентом Полака и Рибьера:" CG
      "где $\\mathbf{g}^k = f'(" MB_XK ")$. При точном выборе шага выпуклая квадратичная функция "
      "минимизируется не более чем за $n$ итераций."},
     .before = "descent"},
    {0}};

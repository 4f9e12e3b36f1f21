/* The step rules that are nothing else. */
#include "plots/writeup/descriptions.h"

#define PHI "$\\varphi(\\alpha) = f(" MB_XK " + \\alpha " MB_HK ")$"
#define FALL "\\varphi(\\alpha) \\le \\varphi(0) + c_1 \\alpha \\varphi'(0)"
#define EXACT "$$\\alpha_k = -\\frac{(f'(" MB_XK "), " MB_HK ")}{(f''" MB_HK ", " MB_HK ")}.$$"
#define STRONG "$$" FALL ", \\quad |\\varphi'(\\alpha)| \\le c_2 |\\varphi'(0)|.$$"
#define WEAK "$$" FALL ", \\quad \\varphi'(\\alpha) \\ge c_2 \\varphi'(0).$$"

const mb_description mb_step_descriptions[] = {
    {"constant",
     {"A constant step", "Постоянный шаг"},
     .text = {"The step is always the same: by default $10^{-3}$, or 1 along a Newton-like "
              "direction. It is halved "
              "only where $f$ is not defined. Nothing makes $f$ fall, so a step that is too long "
              "diverges.",
              "Шаг не меняется от итерации к итерации: по умолчанию он равен $10^{-3}$, а для "
              "ньютоновских направлений "
              "единице. Он уменьшается, только если $f$ в новой точке не определена. Убывание $f$ "
              "не проверяется, поэтому при "
              "слишком большом шаге метод расходится."}},
    {"splitting",
     {"Step splitting", "Дробление шага"},
     .text = {"Let " PHI ". The first trial is $\\alpha = \\beta$. If $\\varphi(\\beta) \\ge "
              "\\varphi(0)$, the step is "
              "multiplied by $\\lambda < 1$ until $\\varphi(\\alpha) < \\varphi(0)$. Otherwise it "
              "is multiplied by $\\mu > 1$ "
              "for as long as that lowers $\\varphi$. By default $\\beta = 1$, $\\lambda = 1/2$ "
              "and $\\mu = 2$.",
              "Обозначим " PHI ". Сначала пробуется шаг $\\alpha = \\beta$. Если $\\varphi(\\beta) "
              "\\ge \\varphi(0)$, шаг "
              "умножается на $\\lambda < 1$, пока не окажется $\\varphi(\\alpha) < \\varphi(0)$. В "
              "противном случае он умножается "
              "на $\\mu > 1$, пока это уменьшает $\\varphi$. По умолчанию $\\beta = 1$, $\\lambda "
              "= 1/2$, $\\mu = 2$."}},
    {"exact",
     {"The exact step", "Точный шаг"},
     .text = {"A quadratic has a constant Hessian, and its minimum along a line is at" EXACT,
              "Матрица Гессе квадратичной функции постоянна, и минимум вдоль направления находится "
              "по формуле" EXACT}},
    {"armijo",
     {"Armijo's rule", "Правило Армихо"},
     .text = {"Let " PHI ". A trial step is shortened until $f$ falls enough:$$" FALL
              ".$$By default $c_1 = 10^{-4}$, and the step is halved.",
              "Обозначим " PHI
              ". Пробный шаг уменьшается, пока убывание не станет достаточным:$$" FALL
              ".$$По умолчанию $c_1 = 10^{-4}$, а шаг делится пополам."}},
    {"wolfe",
     {"The strong Wolfe conditions", "Сильные условия Вольфе"},
     .text = {"Let " PHI ". The step is lengthened, then refined by interpolation, until $f$ has "
              "fallen enough and the slope is small:" STRONG
              "By default $c_1 = 10^{-4}$, and $c_2$ is 0.9 along Newton-like directions and 0.1 "
              "along others.",
              "Обозначим " PHI ". Шаг увеличивается, а затем уточняется интерполяцией, пока "
              "функция не уменьшится достаточно, а наклон не станет мал:" STRONG
              "По умолчанию $c_1 = 10^{-4}$; $c_2 = 0.9$ для ньютоновских и квазиньютоновских "
              "направлений и $c_2 = 0.1$ для остальных."}},
    {"weak-wolfe",
     {"The weak Wolfe conditions", "Слабые условия Вольфе"},
     .text =
         {"Let " PHI ". The step is doubled, then bisected, until" WEAK
          "The slope need not be small, so the rule can step across a kink. "
          "By default $c_1 = 10^{-4}$ and $c_2 = 0.9$.",
          "Обозначим " PHI
          ". Шаг удваивается, а затем уточняется делением пополам, пока не выполнятся условия" WEAK
          "Малость наклона не требуется, поэтому правило пригодно для функций с изломами. По "
          "умолчанию $c_1 = 10^{-4}$, $c_2 = 0.9$."}},
    {0}};

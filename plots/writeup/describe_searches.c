/* The one-dimensional methods, which serve as solvers and as step rules. */
#include "plots/writeup/descriptions.h"

#define PHI "$\\varphi(t) = f(" MB_XK " + t " MB_HK ")$"
#define GOLDEN                                                                                     \
    "$$c = a + r(b - a), \\quad d = b - r(b - a), \\quad r = \\frac{3 - \\sqrt{5}}{2} \\approx "   \
    "0.382.$$"
#define TANGENT                                                                                    \
    "$$c = \\frac{\\varphi(a) - \\varphi(b) + b\\varphi'(b) - a\\varphi'(a)}{\\varphi'(b) - "      \
    "\\varphi'(a)}.$$"
#define NEWTON "$$t_{j+1} = t_j - \\frac{\\varphi'(t_j)}{\\varphi''(t_j)}.$$"
#define NEWTON_FD                                                                                  \
    "$$t_{j+1} = t_j - \\frac{h}{2} \\cdot \\frac{\\varphi(t_j + h) - \\varphi(t_j - "             \
    "h)}{\\varphi(t_j + h) - 2\\varphi(t_j) + \\varphi(t_j - h)}.$$"
#define GUARD_EN                                                                                   \
    "It stops when a step is within $\\varepsilon_1$. A step that would leave the bracket, or "    \
    "that meets curvature that is not positive, gives way to bisection; with `bracket=none` "      \
    "there is no bracket, and the formula stands alone."
#define GUARD_RU                                                                                                                                                  \
    "Счёт идёт, пока смещение больше $\\varepsilon_1$. Если новая точка выходит за отрезок или "       \
    "кривизна неположительна, отрезок делится пополам; при `bracket=none` отрезок не строится и " \
    "действует только сама формула."

const mb_description mb_search_descriptions[] = {
    {"search",
     {"Minimising in one variable", "Одномерная минимизация"},
     .text = {"A function $\\varphi(t)$ is minimised to an accuracy $\\varepsilon_1$ on a bracket "
              "$[a, b]$. If the task itself has "
              "one variable, $\\varphi = f$ and $\\varepsilon_1 = \\varepsilon$. If the method "
              "chooses a step, " PHI ", and $\\varepsilon_1$ is by default $10^{-4}$ of the first "
              "bracket. A bracket that is not given is by default "
              "found by steps that double until $\\varphi$ stops falling; a first step downhill "
              "that is too long is halved.",
              "Функция $\\varphi(t)$ минимизируется на отрезке $[a, b]$ с точностью "
              "$\\varepsilon_1$. При выборе шага " PHI
              ", а $\\varepsilon_1$ по умолчанию составляет $10^{-4}$ длины исходного отрезка; "
              "если же одномерна сама задача, то "
              "$\\varphi = f$ и $\\varepsilon_1 = \\varepsilon$. Когда отрезок не задан, он по "
              "умолчанию находится удваивающимися шагами, "
              "которые делаются, пока $\\varphi$ убывает; слишком длинный первый шаг спуска "
              "делится пополам."}},
    {"grid",
     {"Search on a grid", "Метод перебора"},
     {"The function is evaluated at equally spaced points of the bracket, and the least value "
      "wins. The error is at "
      "most the spacing. As a step rule it takes 100 inner points by default; as a solver, a "
      "spacing within $\\varepsilon$.",
      "Функция вычисляется в узлах равномерной сетки на отрезке, и выбирается узел с наименьшим "
      "значением. Погрешность не "
      "превосходит шага сетки. При выборе шага спуска по умолчанию берётся 100 внутренних узлов, а "
      "в одномерной задаче шаг "
      "сетки не больше $\\varepsilon$."},
     .before = "search"},
    {"dichotomy",
     {"Dichotomy", "Метод деления отрезка пополам"},
     {"Two close points $c < d$ lie astride the middle, by default $\\varepsilon_1/2$ apart. If "
      "$\\varphi(c) \\le \\varphi(d)$ "
      "the bracket becomes $[a, d]$, and otherwise $[c, b]$: two values all but halve it. When $(b "
      "- a)/2 \\le \\varepsilon_1$, the middle is the answer.",
      "По обе стороны от середины отрезка берутся близкие точки $c < d$, по умолчанию на "
      "расстоянии $\\varepsilon_1/2$ друг от друга. "
      "Если $\\varphi(c) \\le \\varphi(d)$, остаётся отрезок $[a, d]$, иначе $[c, b]$: два "
      "вычисления сокращают его почти вдвое. "
      "Когда $(b - a)/2 \\le \\varepsilon_1$, ответом служит середина."},
     .before = "search"},
    {"halving",
     {"Halving by three points", "Трёхточечное деление пополам"},
     {"The middle and the two quarter points are compared, and the half that is centred on the "
      "lowest is kept. "
      "An iteration takes at most two new values. It stops when $b - a \\le \\varepsilon_1$.",
      "Сравниваются значения в середине отрезка и в двух точках, отстоящих от концов на четверть "
      "длины; остаётся половина с "
      "центром в лучшей из них. Итерация требует не более двух новых значений. Счёт идёт, пока $b "
      "- a > \\varepsilon_1$."},
     .before = "search"},
    {"golden",
     {"Golden section", "Метод золотого сечения"},
     {"The function is compared at the two points" GOLDEN
      "If $\\varphi(c) < \\varphi(d)$ the bracket becomes $[a, d]$, and otherwise $[c, b]$. "
      "The inner point that remains divides the new bracket in the same ratio, so one new value "
      "shrinks it by 0.618. When "
      "$b - a \\le \\varepsilon_1$, the middle is the answer.",
      "Сравниваются значения функции в точках" GOLDEN
      "Если $\\varphi(c) < \\varphi(d)$, остаётся отрезок $[a, d]$, иначе $[c, b]$. "
      "Уцелевшая внутренняя точка делит новый отрезок в том же отношении, поэтому одно новое "
      "значение сокращает его до 0.618 прежней длины. "
      "Когда $b - a \\le \\varepsilon_1$, ответом служит середина."},
     .before = "search"},
    {"tangent",
     {"The method of tangents", "Метод касательных"},
     {"Where $\\varphi'(a) < 0 < \\varphi'(b)$, the tangents at the ends cross at" TANGENT
      "This point replaces $a$ if $\\varphi'(c) < 0$, and "
      "otherwise $b$. If it lies outside, or three cuts have not halved the bracket, the middle is "
      "taken. The search stops when the "
      "bracket, or the distance to the minimum that the slope implies, is within $\\varepsilon_1$.",
      "При $\\varphi'(a) < 0 < \\varphi'(b)$ касательные, проведённые в концах отрезка, "
      "пересекаются в точке" TANGENT
      "Она заменяет $a$, если $\\varphi'(c) < 0$, и $b$ в противном случае. Если она вне отрезка "
      "или за три итерации он не сократился вдвое, "
      "берётся середина. Счёт заканчивается, когда длина отрезка или оценённое по производной "
      "расстояние до минимума не больше $\\varepsilon_1$."},
     .before = "search"},
    {"cubic",
     {"Cubic interpolation", "Кубическая интерполяция"},
     {"A cubic is fitted to the values and slopes at both ends. Its minimum replaces the end whose "
      "slope has the same sign; "
      "bisection takes over when that gains too little. It stops when the bracket, or the distance "
      "that the slope implies, is within $\\varepsilon_1$.",
      "По значениям и производным в концах отрезка строится кубический многочлен. Его точка "
      "минимума заменяет конец, где производная "
      "имеет тот же знак; если отрезок сокращается медленно, он делится пополам. Счёт "
      "заканчивается, когда длина отрезка или оценённое "
      "по производной расстояние до минимума не больше $\\varepsilon_1$."},
     .before = "search"},
    {"newton-1d",
     {"Newton's method in one variable", "Метод Ньютона одномерной минимизации"},
     {"Each point is the vertex of the parabola that has the function's value, slope and curvature "
      "at the last one:" NEWTON GUARD_EN,
      "Очередная точка есть вершина параболы, имеющей в предыдущей точке те же значение, наклон и "
      "кривизну, что и функция:" NEWTON GUARD_RU},
     .before = "search"},
    {"newton-1d-fd",
     {"Newton's method in one variable, with differences",
      "Одномерный метод Ньютона с численным дифференцированием"},
     {"Newton's method for $\\varphi' = 0$, with both derivatives replaced by central differences "
      "of a small step $h$:" NEWTON_FD GUARD_EN,
      "В методе Ньютона для уравнения $\\varphi' = 0$ обе производные заменяются центральными "
      "разностями с малым шагом $h$:" NEWTON_FD GUARD_RU},
     .before = "search"},
    {"parabolic",
     {"Powell's parabolas", "Метод квадратичной интерполяции Пауэлла"},
     {"A parabola is drawn through three points and $\\varphi$ is evaluated at its vertex; the "
      "best point and its neighbours "
      "are kept. From a point the method needs no bracket. It stops when both the point and the "
      "value change little.",
      "Через три точки проводится парабола, и $\\varphi$ вычисляется в её вершине; остаются лучшая "
      "точка и две соседние. При "
      "старте из точки отрезок заранее не нужен. Счёт заканчивается, когда мало меняются и точка, "
      "и значение."},
     .before = "search"},
    {"brent",
     {"Brent's method", "Метод Брента"},
     {"The next point is the vertex of the parabola through the three best points, if it lies "
      "inside the bracket and the "
      "steps shrink fast enough; otherwise golden section is used. It stops when the bracket lies "
      "within $\\varepsilon_1$ of the best point.",
      "Новой точкой служит вершина параболы, проведённой через три лучшие точки, если она лежит "
      "внутри отрезка и шаги достаточно "
      "быстро убывают; иначе делается шаг золотого сечения. Счёт заканчивается, когда отрезок "
      "лежит в $\\varepsilon_1$-окрестности лучшей точки."},
     .before = "search"},
    {0}};

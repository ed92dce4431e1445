#include "report/figure/figure.h"

#include "base/memory.h"
#include "base/text.h"

bool kkb_picture_named(kkb_picture *out, const char *name)
{
    static const char *const names[] = {"svg", "tikz", "pgfplots", "latex", "tex"};
    for (size_t i = 0; i < KKB_COUNT(names); i++) {
        *out = i ? KKB_TIKZ : KKB_SVG;
        if (kkb_equal_ignoring_case(name, names[i]))
            return true;
    }
    return false;
}

kkb_pen kkb_pen_for(size_t series)
{
    static const unsigned colours[][3] = {{0, 45, 110},    {225, 110, 0}, {0, 125, 85},
                                          {190, 130, 200}, {0, 0, 0},     {70, 165, 225},
                                          {150, 30, 30}};
    static const char *const dashes[][2] = {
        {"none", "solid"},
        {"8 4", "dash pattern=on 5pt off 2.5pt"},
        {"2 3", "dash pattern=on 1.2pt off 1.8pt"},
        {"9 3 2 3", "dash pattern=on 6pt off 2pt on 1.2pt off 2pt"},
        {"15 5", "dash pattern=on 10pt off 3pt"}};
    static const char *const dots[][2] = {{"m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0z", "*"},
                                          {"m-2.7-2.7h5.4v5.4h-5.4z", "square*"},
                                          {"m0-4l3.6 6h-7.2z", "triangle*"},
                                          {"m0-4l3 4-3 4-3-4z", "diamond*"}};
    const unsigned *colour = colours[series % KKB_COUNT(colours)];
    const char *const *dash = dashes[series % KKB_COUNT(dashes)];
    const char *const *dot = dots[series % KKB_COUNT(dots)];
    return (kkb_pen){colour[0], colour[1], colour[2], dash[0], dash[1], dot[0], dot[1]};
}

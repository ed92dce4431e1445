/* Headings as people and their programs write them. */
#include "schedule/jobs/heading.h"

#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "support/suite.h"

/* Each heading ends with a bar. */
static const struct {
    kkb_column_kind kind;
    const char *headings;
} groups[] = {
    {KKB_COLUMN_P,
     "p|P|p_j|p_i|pi|$p_j$|$p_{i}$|pⱼ|p[j]|p(i)|**p**|p*|time|t|Run time|proc_time|ProcessingTime|"
     "Duration (min)|Duration (working days)|time (incl. setup)|time [h/job]|time/min|duration_s|"
     "time in minutes|p (µs)|mean|mean (min/job)|p_mean|mean_p|pmean|meanP|p.mean|p (mean)|mean(p)|"
     "E[p]|E(p)|E[p_j]|E.p.|E_p|E[X]|𝔼[p]|$\\mathbb{E}[p_j]$|\\mathrm{E}\\left[p_j\\right]|"
     "avg_time|\\E[\\boldsymbol{p}_j]|cpu_time|"
     "Expected processing time|expected value|mu|$\\mu_j$|μ|mean (μ)|job length|('p', 'mean')|"},
    {KKB_COLUMN_W, "w|w_j|w_i|$w_i$|w[i]|Weight*|weight (kg)|weight (€/h)|weight (1/h)|Weight (%)|"
                   "w (cost per unit time)|job_weight|E[w]|mean(w)|w_mean|"},
    {KKB_COLUMN_VARIANCE,
     "var|Variance|Var[p]|Var(p)|Var[p_j]|V[p]|Var(X)|Var.p.|p_var|var_p|varp|time (variance)|"
     "$\\operatorname{Var}[p_j]$|sigma^2|sigma2|sigma_2|σ²|σ2|$\\sigma_j^2$|$\\sigma^{2}_{j}$|"
     "sd^2|sd²|sd2|sd**2|std_sq|sd (squared)|(sd)^2|sd(p)^2|variance (min^2)|variance (h²)|"
     "variance (min2)|variance (units^2)|variance (σ²)|variance (sd^2)|"
     "variance (squared minutes)|"},
    {KKB_COLUMN_SD, "sd|SD|s.d.|std|Std. Dev.|StDev|stddev|sigma|σ|σ_p|$\\sigma_j$|p_std|p_sd|pstd|"
                    "std_p|sd(p)|SD[p_j]|time (sd)|duration_std|Standard deviation|sd (min)|sd_ms|"
                    "standard deviation of the processing time|sd (σ)|sd (shifts)|"},
    {KKB_COLUMN_MOMENT, "E[p^2]|E[p²]|E(p_j^2)|$\\mathbb{E}[p_j^{2}]$|mean(p**2)|second moment|"},
    {KKB_COLUMN_CV,
     "cv|CV|c_v|C.V.|$c_v$|cv_j|p_cv|cv_p|CV[p]|CV (%)|CV%|%CV|cv_pct|CV in %|%RSD|CoV (%)|"
     "coefficient of variation|Coeff. of Var.|coef_var|Coefficient of Variation (CV)|sd/mean|σ/μ|"
     "CV (σ/μ)|cv = sd/mean|relative standard deviation|sd/mean (%)|cv [-]|"
     "CV/%|CV (fraction)|"},
    {KKB_COLUMN_SCV,
     "scv|SCV|p_scv|cv^2|CV²|cv2|cv**2|c_v^2|$c_v^2$|$\\mathrm{CV}[p_j]^2$|CV^2[p]|cv_sq|cvsq|"
     "cv squared|cv (squared)|squared cv|squared coefficient of variation|scv (cv^2)|cv^2 (scv)|"
     "Squared coefficient of variation (SCV)|coefficient of variation squared|Var[p]/E[p]^2|"
     "var/mean^2|σ²/μ²|Delta|Δ|$\\Delta_j$|scv (%)|(sd/mean)^2|cv^(2)|"},
    {KKB_COLUMN_AMBIGUOUS,
     "sd (%)|sd%|sd (% of mean)|variance (%)|sd (min^2)|sd (sigma^2)|variance (sd)|sd (normalized)|"
     "mean (sd)|cv (scv)|cv (x100)|cv (‰)|cv (min)|cv^2 (%)|cv_2|cv.2|CV....|cov|CoV|rsd|delta|δ|"},
    {KKB_COLUMN_VAGUE,
     "E[p]^2|(E[p])^2|mean^2|p^2|p (squared)|Var[p^2]|sd(p^2)|sd(1/p)|sd (log)|sd(log p)|"
     "Var(cost)|Var[C_j]|cost_std|var^2|Var2|sd^3|cv^-2|cv^2.5|var^(1/2)|sqrt(var)|2*sd|3 sigma|"
     "sd*sd|var/mean|mean/sd|std_err|standard error|spread|mean_sd|Var[d_j]|sd/%|"},
    {KKB_COLUMN_UNKNOWN,
     "E.p.2.|Var[w]|w_std|sd(w)|weight (sd)|w^2|w/p|w[j]/p[j]|w(j)*p(j)|wp|1/p|p2|p.1|"
     "p (^3)|p_min|p_max|p (max)|"
     "p_value|p (log)|p (1/h)|time (start)|start time|setup_time|time of day|min_time|mean(cost)|"
     "mean(log(p))|E[C_j]|e|e_j|v|x|release|priority|delta_t|Δp|Delta (days)|pid|hours|p,w|"},
    {KKB_COLUMN_JOB, "job|Job #|Job-ID|name|j|i|$j$|task (short)|"},
    {KKB_COLUMN_UNNAMED, "|#|Unnamed: 0|...1|"}};

START_TEST(a_heading_is_read_as_what_it_says)
{
    kkb_buffer wrong = {0};
    for (const char *at = groups[_i].headings; *at; at = strchr(at, '|') + 1) {
        char *heading = kkb_copy_text(at, strcspn(at, "|"));
        kkb_column_kind kind = kkb_read_heading(heading).kind;
        if (kind != groups[_i].kind)
            kkb_put_format(&wrong, "'%s' is of kind %d; ", heading, (int)kind);
        free(heading);
    }
    ck_assert_msg(!wrong.length, "%.1500s", wrong.data);
}
END_TEST

START_TEST(a_heading_of_many_words_is_unknown)
{
    kkb_buffer heading = {0};
    kkb_put(&heading, "E[p]");
    for (int i = 0; i < 100; i++)
        kkb_put(&heading, " pmean");
    ck_assert_int_eq(kkb_read_heading(heading.data).kind, KKB_COLUMN_UNKNOWN);
    kkb_buffer_clear(&heading);
}
END_TEST

Suite *schedule_jobs_heading_suite(void)
{
    Suite *suite = TEST_SUITE("schedule/jobs/heading", a_heading_of_many_words_is_unknown);
    return test_suite_loop(suite, a_heading_is_read_as_what_it_says, KKB_COUNT(groups));
}

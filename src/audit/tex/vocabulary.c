/* The commands and environments of LaTeX and its common packages that the reader knows. */
#include <string.h>

#include "audit/tex/names.h"
#include "base/memory.h"
#include "base/text.h"

/* In every list, a word that starts with a letter or @ is a command without its backslash. */
typedef struct {
    kkb_tex_role role;
    const char *shape;
    const char *names;
} role_row;

/* clang-format off */
static const role_row commands[] = {
    {TEX_OPEN, "", "{ bgroup"}, {TEX_CLOSE, "", "} egroup"}, {TEX_DOLLAR, "", "$"},
    {TEX_GROUP, "", "begingroup"}, {TEX_END_GROUP, "", "endgroup"}, {TEX_CELL, "", "&"},
    {TEX_BEGIN, "", "begin"}, {TEX_END, "", "end"}, {TEX_ENDED, "", "\\:ended"},
    {TEX_OPEN_MATH, "", "\\( \\["}, {TEX_CLOSE_MATH, "", "\\) \\]"},
    {TEX_ENSURE_MATH, "", "ensuremath"}, {TEX_MATH_CHOICE, "", "mathchoice"},
    {TEX_ROW, "", "\\\\ cr tabularnewline"}, {TEX_AT_LETTER, "", "makeatletter makeatother"},
    {TEX_FIXED, "", "undefined @undefined left right middle endcsname \\:novalue \\:true \\:false"},
    {TEX_ABANDONED, "", "\\:abandoned"}, {TEX_NOW, "", "AtBeginDocument AtEndOfPackage"},
    {TEX_INPUT, "", "input include subfile"}, {TEX_INPUT_IF, "", "InputIfFileExists"},
    {TEX_IMPORT, "s", "import inputfrom includefrom"}, {TEX_END_INPUT, "", "endinput"},
    {TEX_SUBIMPORT, "s", "subimport subinputfrom subincludefrom"},
    {TEX_PACKAGE, "o", "usepackage RequirePackage"},
    {TEX_CLASS, "o", "documentclass documentstyle"},
    {TEX_NEW, "s", "newcommand renewcommand DeclareRobustCommand newrobustcmd renewrobustcmd"},
    {TEX_PROVIDE, "s", "providecommand"}, {TEX_DEF, "", "def gdef edef xdef"},
    {TEX_LET, "", "let LetLtxMacro NewCommandCopy RenewCommandCopy DeclareCommandCopy"},
    {TEX_GLOBAL, "", "global"}, {TEX_NEWIF, "", "newif"},
    {TEX_OPERATOR, "s", "DeclareMathOperator"}, {TEX_PAIRED, "", "DeclarePairedDelimiter"},
    {TEX_XPARSE, "", "NewDocumentCommand RenewDocumentCommand DeclareDocumentCommand"},
    {TEX_DECLARE, "", "mathchardef chardef newlength newcount newdimen undef"},
    {TEX_DECLARE, "oom", "newcommandx renewcommandx"},
    {TEX_DECLARE, "ommm", "DeclarePairedDelimiterX DeclareMathSymbol"},
    {TEX_DECLARE, "ommmmm", "DeclarePairedDelimiterXPP"},
    {TEX_NEW_ENVIRONMENT, "s", "newenvironment renewenvironment"},
    {TEX_NEW_ENVIRON, "", "NewEnviron RenewEnviron"},
    {TEX_EXCLUDE, "", "excludecomment excludeversion"}, {TEX_EXCLUDE, "oomm", "lstnewenvironment"},
    {TEX_EXCLUDE, "mm", "DefineVerbatimEnvironment"},
    {TEX_EXPAND_AFTER, "", "expandafter"}, {TEX_CSNAME, "", "csname"},
    {TEX_IF, "", "if ifx ifnum ifdim ifodd ifcase ifcat ifdefined ifcsname ifmmode iftrue iffalse "
                 "ifvmode ifhmode ifinner ifvoid ifeof unless \\:if"},
    {TEX_ELSE, "", "else or"}, {TEX_FI, "", "fi"},
    /* The shape of a choice has t for a test, and y and n for its branches. */
    {TEX_CHOOSE, "yn", "@ifstar"}, {TEX_CHOOSE, "ty", "IfBooleanT IfValueT DeclareOption"},
    {TEX_CHOOSE, "tn", "IfBooleanF IfValueF IfNoValueT"}, {TEX_CHOOSE, "tny", "IfNoValueTF"},
    {TEX_CHOOSE, "tyn", "IfBooleanTF IfValueTF ifthenelse iftoggle ifbool ifdef ifundef ifcsdef "
                        "ifcsundef ifdefempty ifstrempty ifblank ifboolexpr @ifundefined "
                        "@ifpackageloaded @ifclassloaded IfFileExists"},
    {TEX_CHOOSE, "ttyn", "ifstrequal ifdefstring ifnumequal IfStrEq"},
    {TEX_OPAQUE, "", "futurelet @ifnextchar @startsection catcode mathcode setbox sbox mathpalette "
                     "ooalign ialign halign afterassignment aftergroup loop @for @tfor "
                     "@setsize @setfontsize protected@write protected@edef write"},
    {TEX_PARAGRAPH, "", "par item"}, {TEX_PARAGRAPH, "so", "paragraph subparagraph"},
    {TEX_SECTION, "so", "part chapter section subsection subsubsection"},
    {TEX_REFERENCE, "sm", "ref eqref pageref autoref cref Cref vref nameref labelcref subref"},
    {TEX_REFERENCE, "smm", "crefrange Crefrange"},
    {TEX_REFERENCE, "soom", "cite citep citet Citet citealp citealt citeauthor citeyear "
                            "citeyearpar parencite textcite autocite footcite shortcite"},
    {TEX_TEXT, "", "text mbox hbox textrm textit textbf textsc textsf texttt textup textnormal "
                   "emph textsl textmd"},
    {TEX_ASIDE, "", "intertext shortintertext"}, {TEX_ASIDE, "s", "tag"},
    {TEX_BOX, "", "fbox vbox llap rlap clap"}, {TEX_BOX, "om", "colorbox rotatebox"},
    {TEX_BOX, "oo", "makebox framebox"}, {TEX_BOX, "so", "footnote footnotetext caption"},
    {TEX_BOX, "moo", "raisebox scalebox adjustbox"}, {TEX_BOX, "smm", "resizebox"},
    {TEX_BOX, "ooom", "parbox"}, {TEX_STRUCK, "", "sout xout st cancel bcancel xcancel deleted"},
    {TEX_PICTURE, "", "xymatrix Qcircuit"}, {TEX_TIKZ, "o", "tikz"},
    {TEX_WRAPPER, "", "boxed Aboxed mathlarger mathsmaller mathop mathrel mathbin mathord mathpunct mathinner lefteqn "
                      "shoveleft shoveright"},
    {TEX_WRAPPER, "o", "smash mathclap mathllap mathrlap smashoperator cramped hyperref"},
    {TEX_WRAPPER, "om", "textcolor mathcolor"}, {TEX_WRAPPER, "mm", "multicolumn"},
    {TEX_SPACING, "", "~ \\, \\; \\: \\> quad qquad hfill enspace thinspace space newline"},
    {TEX_SPACING, "sm", "hspace mspace"}, {TEX_SPACING, "d", "hskip mskip"},
    {TEX_IGNORED, "", "relax protect long outer xspace noexpand ignorespaces unskip nonumber notag "
                      "qedhere allowbreak nobreak strut mathstrut hline \\! \\/ \\- \\@"},
    {TEX_IGNORED, "d", "kern mkern vskip"}, {TEX_IGNORED, "omm", "rule"},
    {TEX_IGNORED, "o", "displaybreak linebreak nolinebreak pagebreak MoveEqLeft footnotemark"},
    {TEX_IGNORED, "som", "label index includegraphics vspace color phantom hphantom vphantom "
                         "noalign bibliography bibliographystyle pagestyle thispagestyle cline "
                         "stepcounter refstepcounter hypersetup tikzset pgfplotsset lstset "
                         "lstinputlisting verbatiminput cellcolor rowcolor bibitem todo "
                         "hypertarget hyperlink nocite"},
    {TEX_IGNORED, "mm", "setlength addtolength setcounter addtocounter numberwithin"},
    {TEX_IGNORED, "mmm", "definecolor addcontentsline"}, {TEX_IGNORED, "smomo", "newtheorem"},
    {TEX_PLAIN, "s", "operatorname"}, {TEX_PLAIN, "o", "cfrac"},
};

static const role_row environments[] = {
    {TEX_DOCUMENT, "", "document"}, {TEX_INLINE, "", "math"},
    {TEX_DISPLAY, "", "displaymath equation align flalign gather multline eqnarray"},
    {TEX_DISPLAY, "m", "alignat xalignat xxalignat"}, {TEX_DISPLAY, "om", "IEEEeqnarray empheq"},
    {TEX_DISPLAY, "o", "dmath"}, {TEX_PLAIN, "p", "aligned gathered"},
    {TEX_PLAIN, "po", "multlined"}, {TEX_PLAIN, "pm", "array subarray alignedat"},
    {TEX_PLAIN, "p", "matrix pmatrix bmatrix Bmatrix vmatrix Vmatrix smallmatrix"},
    {TEX_PLAIN, "o", "figure table itemize enumerate description"},
    {TEX_PLAIN, "ooom", "minipage subfigure"}, {TEX_PLAIN, "omom", "wrapfigure wraptable"},
    {TEX_PLAIN, "omm", "restatable"},
    {TEX_TABLE, "om", "tabular longtable tblr"}, {TEX_TABLE, "mom", "tabularx tabulary"},
    {TEX_VERBATIM, "", "verbatim Verbatim BVerbatim lstlisting minted comment alltt filecontents "
                       "CCSXML"},
    {TEX_SKIPPED, "", "tikzpicture tikzcd pgfpicture picture pspicture axis forest circuitikz "
                      "quantikz xy algorithm algorithmic algorithm2e algorithmicx procedure "
                      "function codebox pseudocode pseudo algo thebibliography"},
};

/* Without a spelling, each name keeps its own. */
static const struct {
    kkb_tex_form form;
    const char *spelling;
    const char *names;
} atoms[] = {
    {TEX_INVISIBLE, NULL, "displaystyle textstyle scriptstyle scriptscriptstyle limits nolimits "
                          "displaylimits tiny scriptsize footnotesize small normalsize large Large "
                          "LARGE huge Huge negthinspace negmedspace negthickspace boldmath "
                          "normalfont"},
    {TEX_SIZE, NULL, "big Big bigg Bigg"}, {TEX_MIDDLE, NULL, "middle bigm Bigm biggm Biggm"},
    {TEX_LEFT, NULL, "left mleft bigl Bigl biggl Biggl mathopen"},
    {TEX_RIGHT, NULL, "right mright bigr Bigr biggr Biggr mathclose"},
    {TEX_TRANSPARENT, NULL, "mathord"},
    {TEX_SWITCH, "\\mathrm", "rm"}, {TEX_SWITCH, "\\mathcal", "cal"},
    {TEX_SWITCH, "\\mathbf", "bf"}, {TEX_SWITCH, "\\mathsf", "sf"},
    {TEX_SWITCH, "\\mathit", "it"}, {TEX_SWITCH, "\\mathtt", "tt"},
    {TEX_UNARY, NULL, "^ _ sqrt underbrace overbrace substack pmod operatorname mathrm mathit "
                      "mathtt mathbf mathcal mathbb mathfrak mathscr mathbbm mathds mathnormal hat "
                      "bar tilde overline underline vec dot ddot check breve acute grave mathring "
                      "overrightarrow mathsf"},
    {TEX_UNARY, "\\mathbf", "bm boldsymbol pmb"}, {TEX_UNARY, "\\hat", "widehat Hat"},
    {TEX_UNARY, "\\tilde", "widetilde Tilde"}, {TEX_UNARY, "\\sqrt", "√"},
    {TEX_BINARY, "\\frac", "frac tfrac dfrac cfrac nicefrac sfrac mfrac"},
    {TEX_BINARY, NULL, "underset"},
    {TEX_BINARY, "\\binom", "binom tbinom dbinom"}, {TEX_BINARY, "\\stackrel", "stackrel overset"},
};

/* The first of a list is the spelling of the others. */
static const char *const synonyms[] = {
    "\\, \\; \\: \\> ~ enspace enskip thinspace medspace thickspace space mspace mskip",
    "quad qquad hspace hskip hfill", "\\\\ cr tabularnewline newline", "< lt", "> gt",
    "le leq leqslant leqq ≤ ⩽", "ge geq geqslant geqq ≥ ⩾", "ne neq ≠", "approx thickapprox ≈",
    "coloneqq coloneq colonequals triangleq defeq ≔ ≜", "eqqcolon eqcolon ≕", ": vcentcolon",
    "dots ldots cdots dotsc dotsb dotsm dotsi dotso hdots … ⋯", "\\{ lbrace", "\\} rbrace",
    "[ lbrack", "] rbrack", "| vert", "\\| Vert ‖", "to rightarrow longrightarrow →",
    "implies Rightarrow Longrightarrow ⇒ ⟹", "iff Leftrightarrow Longleftrightarrow ⇔ ⟺", "- − –",
    "' ′ ’", "cdot · ⋅", "times ×", "div ÷", "pm ±", "in ∈", "notin ∉", "infty ∞", "sum ∑",
    "prod ∏", "int ∫", "partial ∂", "nabla ∇", "forall ∀", "exists ∃", "equiv ≡", "sim ∼", "ll ≪",
    "gg ≫", "cup ∪", "cap ∩", "subset ⊂", "subseteq ⊆", "emptyset ∅", "ell ℓ", "ast ∗", "mid ∣",
    "lfloor ⌊", "rfloor ⌋", "lceil ⌈", "rceil ⌉", "langle ⟨", "rangle ⟩", "alpha α", "beta β",
    "gamma γ", "delta δ", "varepsilon ε", "epsilon ϵ", "zeta ζ", "eta η", "theta θ", "vartheta ϑ",
    "iota ι", "kappa κ", "lambda λ", "mu μ µ", "nu ν", "xi ξ", "pi π", "rho ρ", "sigma σ", "tau τ",
    "upsilon υ", "varphi φ", "phi ϕ", "chi χ", "psi ψ", "omega ω", "Gamma Γ", "Delta Δ ∆",
    "Theta Θ", "Lambda Λ", "Xi Ξ", "Pi Π", "Sigma Σ", "Upsilon Υ", "Phi Φ", "Psi Ψ", "Omega Ω",
};
/* clang-format on */

/* NULL after the last. */
static kkb_tex_name *next_name(kkb_tex_names *names, const char **at, char prefix)
{
    size_t length = strcspn(*at, " ");
    if (!length)
        return NULL;
    char text[32] = {prefix};
    size_t start = kkb_is_letter(**at) || **at == '@';
    memcpy(text + start, *at, length);
    *at += length + ((*at)[length] == ' ');
    return kkb_tex_intern_bytes(names, text, start + length);
}

static void learn_roles(kkb_tex_names *names, const role_row *rows, size_t count, char prefix)
{
    for (size_t i = 0; i < count; i++) {
        const char *at = rows[i].names;
        for (kkb_tex_name *name; (name = next_name(names, &at, prefix));) {
            name->role = rows[i].role;
            name->shape = rows[i].shape;
        }
    }
}

void kkb_tex_learn_vocabulary(kkb_tex_names *names)
{
    learn_roles(names, commands, KKB_COUNT(commands), '\\');
    learn_roles(names, environments, KKB_COUNT(environments), '{');
    for (size_t i = 0; i < KKB_COUNT(atoms); i++) {
        const char *at = atoms[i].names;
        for (kkb_tex_name *name; (name = next_name(names, &at, '\\'));) {
            name->form = atoms[i].form;
            if (atoms[i].spelling)
                name->spelling = kkb_tex_intern(names, atoms[i].spelling)->text;
        }
    }
    for (size_t i = 0; i < KKB_COUNT(synonyms); i++) {
        const char *at = synonyms[i];
        const kkb_tex_name *first = next_name(names, &at, '\\');
        for (kkb_tex_name *name; (name = next_name(names, &at, '\\'));)
            name->spelling = first->text;
    }
    kkb_tex_intern(names, "")->role = TEX_FILE_END;
    kkb_tex_intern(names, " ")->role = TEX_SPACE;
    kkb_tex_intern(names, "\n")->role = TEX_PARAGRAPH;
    kkb_tex_intern(names, "{dcases")->spelling = kkb_tex_intern(names, "{cases")->text;
}

# Values in each place of a document. The expected digits are those of square roots and fractions.

case_places() {
    document paper '\usepackage{amsmath,siunitx,tikz,hyperref}\usepackage[noplots]{kkbound}
        \hypersetup{pdfencoding=pdfdoc}\pagestyle{headings}' <<'END'
\tableofcontents \listoffigures
\section{Head \kkb[digits=4]{\sqrt{2}} end}
Text \kkb[digits=4, round=up]{sqrt(3)} end. Math $a = \kkb[digits=4]{sqrt(5)}$.
$\text{inner \kkb[digits=4]{sqrt(6)}}$ \MakeUppercase{upper \kkb[digits=4]{sqrt(13)}}
\begin{align} b &= \kkb[digits=4]{sqrt(7)} \\ c &= \text{\kkb[digits=4]{sqrt(10)}} \end{align}
\begin{figure}[h]\caption{Caption \kkb[digits=4]{sqrt(11)} end}\end{figure}
Last \kkb[digits=2]{-1/8}.

\kkbset{third}[digits=4]{1/3} \kkbset{tiny}[sig=3]{2^-100} \kkbset{x}[digits=2]{5/2}
Num \num[output-decimal-marker={,}]{\kkbget{third}} and \num{\kkbget{tiny}}.

\begin{tikzpicture}[x=10pt]
\path (\kkbget{x}, 0); \pgfgetlastxy\across\up \node {At \across};
\end{tikzpicture}
END
    succeeds mk paper
    shows paper '1 Head 1.4142 end 1' 'Text 1.7321 end' 'a = 2.2361' 'inner 2.4495' 'UPPER 3.6056' \
        'b = 2.6458' 'c = 3.1623' 'Figure 1: Caption 3.3166 end' '1 Caption 3.3166 end' \
        'Last −0.12' 'Num 0,3333 and 7.89 × 10' 'At 25.0pt'
    has paper.out '{Head 1.4142 end}'
    lacks paper.log 'Token not allowed' 'Package kkbound Warning'
}

case_without_amsmath() {
    document paper <<'END'
\kkbtable[digits=1]{if(x < 2, abs(x), floor(x)); round(x)}{x=1,3}

\kkbtable[digits=1]{diff(x^2, x); maximum(x y, y in [0, 1]); cbrt(x); log2(x)}{x=8}

\kkbtable[digits=1]{argmax(x y, y in integers [0, 1]); root(y = x, y in [0, 9]); asin(x/8)}{x=8}

\kkbtable[digits=1]{sum(k, k=1..x); integral(y, y=0..x); limit(x + y, y -> 0+); binomial(x, 2); erf(x)}{x=8}

Area \kkb[digits=3]{\int_0^1 x^2\,dx + 5\%} end. \kkbclaim{\sum_{k=1}^n k = \binom{n+1}{2}}
END
    succeeds mk paper
    shows paper 'round' '8 16.0 8.0 2.0 3.0' '8.0 1.6' '36.0 32.0 8.0 28.0 1.0' 'Area 0.383 end'
}

case_plot_without_pgfplots() {
    printf '%s\n' '\kkbplot{x}{x=0..1}' | document paper
    exits 1 tex paper
    has out 'A plot needs pgfplots'
}

case_beamer() {
    cat > talk.tex <<'END'
\documentclass{beamer}\usepackage{kkbound}\useoutertheme{miniframes}
\begin{document}
\section{Part \kkb[digits=2]{sqrt(2)}}
\begin{frame}{Title \kkb[digits=3]{sqrt(3)}}
\tableofcontents \only<2>{Later \kkb[digits=3]{\sqrt{5}}} \kkbclaim{2^3 < 3^2}
\kkbclaim{lambda_L <= wspt_alpha}
\end{frame}
\begin{frame}\kkbplot{x^2}{x=0..30}\end{frame}
\end{document}
END
    succeeds mk talk
    shows talk 'Part 1.41' 'Title 1.732' 'Later 2.236' 800
}

# French and Spanish make these characters active. This does so without their language files.
case_shorthands() {
    document paper '\usepackage[english]{babel}\usepackage{shortvrb,kkbound}
        \useshorthands*{;}\useshorthands*{:}\useshorthands*{!}\useshorthands*{<}\useshorthands*{>}
        \AtBeginDocument{\MakeShortVerb{\|}}' <<'END'
\tableofcontents Active \the\catcode`\;
\section{Head \kkb[digits=1]{if(1 < 2, |-7/2|, 0)} end}
\kkbclaim{3 > 2 != 1} \kkbtable[digits=1]{x/2; x/5}{x=1..3:2}

\kkbplot{x^2; x}{x=0..30}
END
    succeeds mk paper
    shows paper 'Active 13' '1 Head 3.5 end 1' '3 1.5 0.6' 800
}

case_special_characters() {
    mkdir 'my dir'
    echo 'f_a(x) = x + 1' > 'my dir/a_b^c.kkb'
    echo 'g(x) = x + 2' > '5%#1.kkb'
    document paper <<'END'
\kkbsheet{my dir/a_b^c.kkb} \kkbsheet{my dir/../5\%\#1.kkb}
\kkbset{a_b^c\%\#\d}[digits=1]{f_a(2^3) / 2} \kkbset{a#b}[digits=2]{g(\frac{1}{4})}
A \kkbget{a_b^c\%\#\d} B \kkbget{a#b} C \kkb[digits=1]{k_{m}(7)^{2} / 8 % a comment
  + 1} D
END
    succeeds mk paper
    shows paper 'A 4.5 B 2.25 C 1.5 D'
    edit '5%#1.kkb' 's/2/3/'
    succeeds tex paper
    prints paper 'C ?? D'
    printf '%s\n' '\kkb{1 \% # \# _ ^ \x}' | document odd
    succeeds tex odd
    exits 2 kkbound latex odd
    has out '1 \% ## \# _ ^ \x'
}

case_warnings() {
    printf '%s\n' 'f(x) = \log x' > mine.kkb
    document paper <<'END'
Log \kkb[digits=3]{\log 2}. \kkbset{l}[digits=3]{\log 3} Set \kkbget{l}.
\kkbclaim{\arctan(2) + \arctan(3) = 3\pi/4} \kkbsheet{mine.kkb} \kkb{f(1)}
END
    succeeds mk paper
    has out 'warning: in a sheet, log'
    shows paper 'Log 0.693' 'Set 1.099'
    has paper.log 'Warning: paper.tex:3: log without a base' 'Warning: paper.tex:4: the claim agrees'
}

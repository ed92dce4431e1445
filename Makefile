# make               the program and the libraries, in $(BUILD)
# make install       into $(DESTDIR)$(PREFIX); also uninstall
# make dist          writes kkbound-VERSION.tar.gz
# make deps          installs the missing packages; it may stand beside any other goal
# make demo          the main job
# make test          the Check suites, the documented commands, and whether tables/ is current
# make test-latex    documents built with TeX Live, which no other target needs
# make test-install  the tarball, built with clang, installed, used and uninstalled
# make test-sanitize the suites under AddressSanitizer and UndefinedBehaviorSanitizer
# make test-flint3   the suites and the tables on FLINT 3 from conda-forge, if micromamba is there
# make test-threads  the same bytes for any --jobs, under ThreadSanitizer
# make test-oracle   random values, optima and claims against Arb, mpmath, Z3 and more; SEED, CASES
# make test-rounding reverses each directed rounding, which a suite must notice; FILES picks sources
# make fuzz          libFuzzer on each parser; FUZZ_SECONDS=60 and FUZZ_TARGETS='sheet jobs' vary it
# make bench         times beside Arb, GMP, PARI/GP, mpmath, Sollya and Z3; ROWS='wspt kk' picks rows
# make tables        rewrites tables/
# make lint          layout, folders, circular calls, compiler warnings and clang-tidy
# make format        rewrites the layout
#
# V=1 prints each whole command.

BUILD ?= build
CFLAGS ?= -O2 -g
# The groups of packages that `make deps` provides; mk/deps lists them.
DEPS ?= build test $(patsubst test-%,%,$(filter bench fuzz test-oracle,$(MAKECMDGOALS))) \
        $(if $(filter lint% format,$(MAKECMDGOALS)),lint) \
        $(if $(filter test-install,$(MAKECMDGOALS)),install) \
        $(if $(filter test-latex,$(MAKECMDGOALS)),latex)

# Each folder of src/ includes only itself and those before it. `make lint` checks that.
LAYERS = base number number/special \
         formula formula/special formula/lex formula/pattern formula/parse \
         formula/quantifier formula/sheet \
         eval eval/query \
         solve/algebra solve/cover solve/enclose solve/asymptotic solve/decide \
         solve/sign solve/laws solve/limit solve/closed solve/calculus \
         solve/sieve solve/optimize solve/nested solve/roots solve/exact solve/reduce solve \
         check schedule/jobs schedule \
         report/format report/figure report/smtlib report \
         paper latex audit/tex audit/read audit api cli

KKB_CFLAGS = -std=c11 -D_XOPEN_SOURCE=700 -Iinclude -Isrc -pthread -fPIC -fvisibility=hidden \
             -Wall -Wextra -Wconversion -Wshadow
KKB_LIBS = $(FLINT_LIBS) -lmpfr -lgmp -lm
# Asked once, and only when a recipe needs it, since `deps` may install FLINT after make has started.
FLINT_LIBS ?= $(eval FLINT_LIBS := $(or $(shell $(call pass,CC CPPFLAGS) sh mk/flint-libs), \
    $(error no usable FLINT was found; run 'make deps', or see docs/install.md)))$(FLINT_LIBS)

# pass NAME...: these variables, quoted, as a command's environment.
pass = $(foreach name,$(1),$(name)='$(subst ','\'',$($(name)))')

COMPILE = $(CC) $(KKB_CFLAGS) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)

# $(call brief,WORD,FILE) goes before a command, and is printed in its place.
ifeq ($(V),1)
brief =
else ifneq ($(findstring s,$(firstword -$(MAKEFLAGS))),)
brief = @
else
brief = @echo '  $(1) $(2)';
endif

CLI_SOURCES := $(sort $(wildcard src/cli/*.c))
LIB_SOURCES := $(sort $(filter-out src/cli/%,$(wildcard src/*/*.c src/*/*/*.c)))
EMBEDDED := $(sort $(wildcard src/*/*.kkb src/*/*.sty src/*/*.rc))

CLI_OBJECTS := $(CLI_SOURCES:%.c=$(BUILD)/%.o)
LIB_OBJECTS := $(LIB_SOURCES:%.c=$(BUILD)/%.o) $(EMBEDDED:%=$(BUILD)/embedded/%.o)
PROGRAM := $(BUILD)/kkbound
LIBRARY := $(BUILD)/libkkbound.a

# An order-only prerequisite of all that needs a package, so that `make -j deps test` waits.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))

.PHONY: all deps demo tables clean FORCE
.DELETE_ON_ERROR:
.SUFFIXES:

all: $(PROGRAM) $(LIBRARY)

deps:
	@$(call pass,CC CPPFLAGS LDFLAGS PYTHON FUZZ_CC) sh mk/deps $(DEPS)

demo: $(PROGRAM)
	@sh mk/demo.sh $(PROGRAM)

tables: $(PROGRAM)
	sh tables/generate.sh $(PROGRAM) tables

clean:
	rm -rf $(BUILD)

# Building

# Keeps a text in the target and touches it only on a change, so that new flags or a removed
# source cause a rebuild.
record = mkdir -p $(@D); text='$(subst ','\'',$(1))'; \
         [ "$$text" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$text" > $@

$(BUILD)/flags: FORCE | $(AFTER_DEPS)
	@$(call record,$(COMPILE) $(LDFLAGS) $(KKB_LIBS) $(LDLIBS))

$(BUILD)/sources: FORCE
	@$(call record,$(LIB_SOURCES) $(EMBEDDED) $(CLI_SOURCES) $(TEST_SOURCES))

$(BUILD)/src/%.o: src/%.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(call brief,CC,$<) $(COMPILE) -MMD -MP -c $< -o $@

# src/paper/paper.kkb becomes `const char kkb_embedded_paper_kkb[]`. Character constants hold any
# byte whether char is signed or not, and have no limit of length as a string literal does.
$(EMBEDDED:%=$(BUILD)/embedded/%.o): $(BUILD)/embedded/%.o: % $(BUILD)/flags
	@mkdir -p $(@D)
	@{ echo 'const char kkb_embedded_$(subst -,_,$(subst .,_,$(<F)))[] = {'; \
	   od -An -v -to1 $< | sed "s/[0-7][0-7][0-7]/'\\\\&',/g"; echo '0};'; } > $(@:.o=.c)
	$(call brief,CC,$(@:.o=.c)) $(COMPILE) -c $(@:.o=.c) -o $@

# `q` appends, where `r` could replace an object of the same name from another folder.
$(LIBRARY): $(LIB_OBJECTS) $(BUILD)/sources
	@rm -f $@
	$(call brief,AR,$@) $(AR) qcs $@ $(LIB_OBJECTS)

$(PROGRAM): $(CLI_OBJECTS) $(LIBRARY)
	$(call brief,LD,$@) $(LINK) $^ $(KKB_LIBS) $(LDLIBS) -o $@

include mk/install.mk
include mk/test.mk
include mk/lint.mk

-include $(CLI_OBJECTS:.o=.d) $(LIB_OBJECTS:.o=.d)

# make               the program and the libraries, in $(BUILD)
# make install       into $(DESTDIR)$(PREFIX); also uninstall
# make dist          writes kkbound-VERSION.tar.gz
# make deps          installs the missing packages; it may stand beside any other goal
# make demo          the main job
# make test          the Check suites, the documented commands, and whether tables/ is current
# make test-latex    documents built with TeX Live, which no other target needs
# make test-install  the tarball, built with clang, installed, used and uninstalled
# make test-sanitize the suites under AddressSanitizer and UndefinedBehaviorSanitizer
# make test-threads  the same bytes for any --jobs, under ThreadSanitizer
# make test-oracle   random values and optima against Arb and enumeration; SEED and CASES vary them
# make test-rounding reverses each directed rounding, which a suite must notice; FILES picks sources
# make fuzz          libFuzzer on each parser; FUZZ_SECONDS=60 and FUZZ_TARGETS='sheet jobs' vary it
# make bench         times beside Arb, GMP, PARI/GP and mpmath; ROWS='wspt wsept' picks rows
# make tables        rewrites tables/
# make lint          layout, folder order, compiler warnings and clang-tidy
# make format        rewrites the layout

BUILD ?= build
CFLAGS ?= -O2 -g
CLANG_FORMAT ?= clang-format
CLANG_TIDY ?= clang-tidy
FUZZ_CC ?= clang
FUZZ_SECONDS ?= 180
FUZZ_TARGETS ?= $(FUZZ_NAMES)
PKG_CONFIG ?= pkg-config
# Only the benchmark and the oracle and rounding tests use these. Debian's modules are for its own
# Python.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
ARB_LIBS ?= -lflint-arb -lflint
# The groups of packages that `make deps` provides; mk/deps lists them.
DEPS ?= build test $(patsubst test-%,%,$(filter bench fuzz test-oracle,$(MAKECMDGOALS))) \
        $(if $(filter lint% format,$(MAKECMDGOALS)),lint) \
        $(if $(filter test-install,$(MAKECMDGOALS)),install) \
        $(if $(filter test-latex,$(MAKECMDGOALS)),latex)

# Each folder of src/ includes only itself and those before it.
LAYERS = base number formula eval solve check schedule report paper latex api cli

KKB_CFLAGS = -std=c11 -D_XOPEN_SOURCE=700 -Iinclude -Isrc -pthread -fPIC -fvisibility=hidden \
             -Wall -Wextra -Wconversion -Wshadow
KKB_LIBS = -lmpfr -lgmp -lm
SANITIZE = -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
# A recipe's shell asks for these, since `deps` may install Check after make has started.
TEST_CFLAGS = -Itests $$($(PKG_CONFIG) --cflags check 2>/dev/null)
TEST_LIBS = $$($(PKG_CONFIG) --libs check 2>/dev/null || echo -lcheck)

COMPILE = $(CC) $(KKB_CFLAGS) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)

CLI_SOURCES := $(sort $(wildcard src/cli/*.c))
LIB_SOURCES := $(sort $(filter-out src/cli/%,$(wildcard src/*/*.c)))
EMBEDDED := $(sort $(wildcard src/*/*.kkb src/*/*.sty src/*/*.rc))
SUITES := $(sort $(wildcard $(LAYERS:%=tests/%/*.c)))
TEST_SOURCES := $(sort $(wildcard tests/*.c tests/support/*.c)) $(SUITES)
C_FILES := $(sort $(wildcard include/*.h src/*/*.[ch] tests/*.[ch] tests/*/*.[ch] \
                             docs/examples/*.c))

CLI_OBJECTS := $(CLI_SOURCES:%.c=$(BUILD)/%.o)
LIB_OBJECTS := $(LIB_SOURCES:%.c=$(BUILD)/%.o) $(EMBEDDED:%=$(BUILD)/embedded/%.o)
TEST_OBJECTS := $(TEST_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/tests/suites.o
PROGRAM := $(BUILD)/kkbound
LIBRARY := $(BUILD)/libkkbound.a
RUNNER := $(BUILD)/tests/run
PEERS := $(BUILD)/tests/bench/arb_loop $(BUILD)/tests/bench/gmp_loop

# An order-only prerequisite of all that needs a package, so that `make -j deps test` waits.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))

.PHONY: bench test-oracle test-rounding test-threads
.PHONY: all deps demo test test-suites test-tables test-docs test-sanitize tables format clean \
        test-released test-latex FORCE lint lint-format lint-layers lint-warnings lint-tidy
.DELETE_ON_ERROR:
.SUFFIXES:

all: $(PROGRAM) $(LIBRARY)

deps:
	@CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' LDFLAGS='$(LDFLAGS)' PYTHON='$(PYTHON)' \
	    ARB_LIBS='$(ARB_LIBS)' FUZZ_CC='$(FUZZ_CC)' sh mk/deps $(DEPS)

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
	@$(call record,$(COMPILE) $(LDFLAGS) $(LDLIBS))

$(BUILD)/sources: FORCE
	@$(call record,$(LIB_SOURCES) $(EMBEDDED) $(CLI_SOURCES) $(TEST_SOURCES))

$(BUILD)/src/%.o: src/%.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c $< -o $@

# src/paper/paper.kkb becomes `const char kkb_embedded_paper_kkb[]`. Character constants hold any
# byte whether char is signed or not, and have no limit of length as a string literal does.
$(EMBEDDED:%=$(BUILD)/embedded/%.o): $(BUILD)/embedded/%.o: % $(BUILD)/flags
	@mkdir -p $(@D)
	@{ echo 'const char kkb_embedded_$(subst -,_,$(subst .,_,$(<F)))[] = {'; \
	   od -An -v -to1 $< | sed "s/[0-7][0-7][0-7]/'\\\\&',/g"; echo '0};'; } > $(@:.o=.c)
	$(COMPILE) -c $(@:.o=.c) -o $@

# `q` appends, where `r` could replace an object of the same name from another folder.
$(LIBRARY): $(LIB_OBJECTS) $(BUILD)/sources
	@rm -f $@
	$(AR) qcs $@ $(LIB_OBJECTS)

$(PROGRAM): $(CLI_OBJECTS) $(LIBRARY)
	$(LINK) $^ $(KKB_LIBS) $(LDLIBS) -o $@

include mk/install.mk

# Testing. CK_RUN_SUITE=number/interval runs one suite.

$(BUILD)/tests/%.o: tests/%.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) $(TEST_CFLAGS) -MMD -MP -c $< -o $@

# Each tests/DIR/NAME.c defines `Suite *DIR_NAME_suite(void)`.
SUITE_NAMES = $(subst /,_,$(SUITES:tests/%.c=%_suite))

$(BUILD)/tests/suites.o: tests/support/suite.h $(BUILD)/sources $(BUILD)/flags
	@mkdir -p $(@D)
	@{ echo '#include "support/suite.h"'; \
	   for name in $(SUITE_NAMES); do echo "test_suite_maker $$name;"; done; \
	   echo 'test_suite_maker *const test_suites[] = {$(SUITE_NAMES:%=%,) NULL};'; } > $(@:.o=.c)
	$(COMPILE) $(TEST_CFLAGS) -c $(@:.o=.c) -o $@

$(RUNNER): $(TEST_OBJECTS) $(LIBRARY)
	$(LINK) $^ $(TEST_LIBS) $(KKB_LIBS) $(LDLIBS) -o $@

test: test-suites test-inputs test-released test-tables test-docs

test-suites: $(RUNNER) $(PROGRAM)
	KKBOUND='$(abspath $(PROGRAM))' $(RUNNER)

test-released: $(PROGRAM)
	sh tests/released/run.sh $(PROGRAM)

test-tables: $(PROGRAM)
	sh mk/check-tables $(PROGRAM)

test-docs: $(PROGRAM)
	sh tests/docs/self-test.sh $(PROGRAM)
	sh tests/docs/run.sh $(PROGRAM) README.md docs/*.md
	sh mk/demo.sh $(PROGRAM) > /dev/null

test-latex: $(PROGRAM)
	sh tests/latex/run.sh $(PROGRAM)

# A finding aborts, since the default exit status of 1 also means "refuted".
test-sanitize: | $(AFTER_DEPS)
	ASAN_OPTIONS=abort_on_error=1 UBSAN_OPTIONS=abort_on_error=1:print_stacktrace=1 \
	$(MAKE) BUILD=$(BUILD)/sanitize CFLAGS='-O1 -g $(SANITIZE)' test-suites test-inputs

test-threads: | $(AFTER_DEPS)
	$(MAKE) BUILD=$(BUILD)/threads CFLAGS='-O1 -g -fsanitize=thread' $(BUILD)/threads/kkbound \
	    $(BUILD)/threads/tests/run
	CK_RUN_SUITE=api/threads $(BUILD)/threads/tests/run
	sh tests/oracle/threads.sh $(BUILD)/threads/kkbound

test-oracle: $(PROGRAM)
	$(PYTHON) -B tests/oracle/run.py $(SEED:%=--seed %) $(CASES:%=--cases %) $(PROGRAM)
	$(PYTHON) -B tests/oracle/optima.py $(SEED:%=--seed %) $(CASES:%=--cases %) $(PROGRAM)
	$(PYTHON) -B tests/oracle/ends.py $(SEED:%=--seed %) $(CASES:%=--cases %) $(PROGRAM)

test-rounding: $(RUNNER) $(PROGRAM)
	@$(PYTHON) -B tests/rounding/run.py --build='$(BUILD)' --suites='$(SUITES:tests/%.c=%)' \
	    --compile='$(COMPILE)' --link='$(LINK)' --libs="$(TEST_LIBS) $(KKB_LIBS) $(LDLIBS)" \
	    --library='$(LIB_OBJECTS:$(BUILD)/%=%)' --program='$(CLI_OBJECTS:$(BUILD)/%=%)' \
	    --runner='$(TEST_OBJECTS:$(BUILD)/%=%)' $(FILES)

# Fuzzing. Each target is linked with libFuzzer, or with a main that replays the kept inputs.

FUZZ_NAMES := $(notdir $(wildcard tests/fuzz/inputs/*))
FUZZ_PARTS = $(BUILD)/tests/fuzz/%.o $(BUILD)/tests/fuzz/target.o $(LIBRARY)
REPLAYERS := $(FUZZ_NAMES:%=$(BUILD)/tests/fuzz/replay-%)
.PHONY: fuzz test-inputs

$(FUZZ_NAMES:%=$(BUILD)/fuzz-%): $(BUILD)/fuzz-%: $(FUZZ_PARTS)
	$(LINK) -fsanitize=fuzzer $^ $(KKB_LIBS) $(LDLIBS) -o $@

$(REPLAYERS): $(BUILD)/tests/fuzz/replay-%: $(BUILD)/tests/fuzz/replay.o $(FUZZ_PARTS)
	$(LINK) $^ $(KKB_LIBS) $(LDLIBS) -o $@

fuzz: | $(AFTER_DEPS)
	$(MAKE) BUILD=$(BUILD)/fuzz CC='$(FUZZ_CC)' CFLAGS='-O1 -g $(SANITIZE) -fsanitize=fuzzer-no-link' \
	    $(FUZZ_TARGETS:%=$(BUILD)/fuzz/fuzz-%)
	sh tests/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZ_TARGETS)

# The log names each input before it is run.
test-inputs: $(REPLAYERS)
	@for name in $(FUZZ_NAMES); do \
	    log=$$($(BUILD)/tests/fuzz/replay-$$name tests/fuzz/inputs/$$name/* 2>&1) || \
	        { printf '%s\n' "$$log" >&2; exit 1; }; \
	done

-include $(wildcard $(BUILD)/tests/fuzz/*.d)

# Independent programs to compare with. None links the library.

$(PEERS): %: %.o
	$(LINK) $^ $(if $(findstring arb,$(@F)),$(ARB_LIBS)) $(KKB_LIBS) $(LDLIBS) -o $@

bench: $(PROGRAM) $(PEERS)
	@$(PYTHON) tests/bench/run.py $(REPEATS:%=--repeats %) $(PROGRAM) $(BUILD)/tests/bench $(ROWS)

# Linting

lint: lint-format lint-layers lint-warnings lint-tidy

lint-format: | $(AFTER_DEPS)
	@$(CLANG_FORMAT) --dry-run --Werror $(C_FILES)

lint-layers:
	sh tests/lint/layers.sh $(LAYERS)

# A full build, since some warnings need the optimizer.
lint-warnings: | $(AFTER_DEPS)
	@$(MAKE) -s BUILD=$(BUILD)/lint CFLAGS='-O2 -Werror' $(BUILD)/lint/tests/run all \
	    $(PEERS:$(BUILD)/%=$(BUILD)/lint/%.o)

lint-tidy: | $(AFTER_DEPS)
	@printf '%s\n' $(filter %.c,$(C_FILES)) | CLANG_TIDY='$(CLANG_TIDY)' \
	    sh tests/lint/tidy.sh $(KKB_CFLAGS) $(CPPFLAGS) $(TEST_CFLAGS)

format: | $(AFTER_DEPS)
	@$(CLANG_FORMAT) -i $(C_FILES)

-include $(CLI_OBJECTS:.o=.d) $(LIB_OBJECTS:.o=.d) $(TEST_OBJECTS:.o=.d) $(PEERS:=.d)

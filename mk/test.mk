# The tests, the fuzzers and the benchmark. The Makefile includes this.

FUZZ_CC ?= clang
FUZZ_SECONDS ?= 180
FUZZ_TARGETS ?= $(FUZZ_NAMES)
PKG_CONFIG ?= pkg-config
# Only the benchmark and the oracle and rounding tests use it. Debian's modules are for its own.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

SANITIZE = -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
# A recipe's shell asks for these, since `deps` may install Check after make has started.
TEST_CFLAGS = -Itests $$($(PKG_CONFIG) --cflags check 2>/dev/null)
TEST_LIBS = $$($(PKG_CONFIG) --libs check 2>/dev/null || echo -lcheck)

SUITES := $(sort $(wildcard $(LAYERS:%=tests/%/*.c)))
TEST_SOURCES := $(sort $(wildcard tests/*.c tests/support/*.c)) $(SUITES)
TEST_OBJECTS := $(TEST_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/tests/suites.o
RUNNER := $(BUILD)/tests/run
PEERS := $(addprefix $(BUILD)/tests/bench/,arb_loop arb_calculus gmp_loop)

.PHONY: test test-suites test-released test-tables test-docs test-latex test-sanitize \
        test-flint3 test-threads test-oracle test-rounding bench

# The suites. CK_RUN_SUITE=number/interval runs one suite.

$(BUILD)/tests/%.o: tests/%.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(call brief,CC,$<) $(COMPILE) $(TEST_CFLAGS) -MMD -MP -c $< -o $@

# Each tests/DIR/NAME.c defines `Suite *DIR_NAME_suite(void)`.
SUITE_NAMES = $(subst /,_,$(SUITES:tests/%.c=%_suite))

$(BUILD)/tests/suites.o: tests/support/suite.h $(BUILD)/sources $(BUILD)/flags
	@mkdir -p $(@D)
	@{ echo '#include "support/suite.h"'; \
	   for name in $(SUITE_NAMES); do echo "test_suite_maker $$name;"; done; \
	   echo 'test_suite_maker *const test_suites[] = {$(SUITE_NAMES:%=%,) NULL};'; } > $(@:.o=.c)
	$(call brief,CC,$(@:.o=.c)) $(COMPILE) $(TEST_CFLAGS) -c $(@:.o=.c) -o $@

$(RUNNER): $(TEST_OBJECTS) $(LIBRARY)
	$(call brief,LD,$@) $(LINK) $^ $(TEST_LIBS) $(KKB_LIBS) $(LDLIBS) -o $@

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

# A finding aborts, since the default exit status of 1 also means "refuted". A report needs only
# the line numbers of -g1.
test-sanitize: | $(AFTER_DEPS)
	ASAN_OPTIONS=abort_on_error=1 UBSAN_OPTIONS=abort_on_error=1:print_stacktrace=1 \
	$(MAKE) BUILD=$(BUILD)/sanitize CFLAGS='-O1 -g1 $(SANITIZE)' test-suites test-inputs

test-flint3: | $(AFTER_DEPS)
	+@$(call pass,MAKE) sh mk/test-flint3 $(BUILD)/flint3

test-threads: | $(AFTER_DEPS)
	$(MAKE) BUILD=$(BUILD)/threads CFLAGS='-O1 -g1 -fsanitize=thread' $(BUILD)/threads/kkbound \
	    $(BUILD)/threads/tests/run
	CK_RUN_SUITE=api/threads $(BUILD)/threads/tests/run
	sh tests/oracle/threads.sh $(BUILD)/threads/kkbound

# The slowest come first, so that `make -j` ends on all processors at once.
ORACLES = claims known/run calculus/run run optima ends
.PHONY: $(ORACLES:%=oracle/%)

test-oracle: $(ORACLES:%=oracle/%)

$(ORACLES:%=oracle/%): oracle/%: $(PROGRAM)
	$(PYTHON) -B tests/oracle/$*.py $(SEED:%=--seed %) $(CASES:%=--cases %) $(PROGRAM)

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
	$(call brief,LD,$@) $(LINK) -fsanitize=fuzzer $^ $(KKB_LIBS) $(LDLIBS) -o $@

$(REPLAYERS): $(BUILD)/tests/fuzz/replay-%: $(BUILD)/tests/fuzz/replay.o $(FUZZ_PARTS)
	$(call brief,LD,$@) $(LINK) $^ $(KKB_LIBS) $(LDLIBS) -o $@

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
	$(call brief,LD,$@) $(LINK) $^ $(if $(findstring arb,$(@F)),$(FLINT_LIBS)) -lmpfr -lgmp -lm \
	    $(LDLIBS) -o $@

# The row `classical` runs beside the release, which is built from git unless RELEASED names a copy.
RELEASED_COMMIT = 26ac659
RELEASED ?= $(BUILD)/released/build/kkbound

$(BUILD)/released/build/kkbound: | $(AFTER_DEPS)
	@git cat-file -e $(RELEASED_COMMIT) || \
	    { echo 'bench: the release is not in a git history here; set RELEASED or ROWS' >&2; exit 1; }
	@mkdir -p $(BUILD)/released
	git archive $(RELEASED_COMMIT) | tar -x -C $(BUILD)/released
	$(MAKE) -C $(BUILD)/released BUILD=build build/kkbound

bench: $(PROGRAM) $(PEERS) $(if $(filter classical,$(or $(ROWS),classical)),$(RELEASED))
	@$(PYTHON) -B tests/bench/run.py $(REPEATS:%=--repeats %) --released $(RELEASED) $(PROGRAM) \
	    $(BUILD)/tests/bench $(ROWS)

-include $(TEST_OBJECTS:.o=.d) $(PEERS:=.d)

# Layout and lint. The Makefile includes this.

CLANG_FORMAT ?= clang-format
CLANG_TIDY ?= clang-tidy

C_FILES := $(sort $(wildcard include/*.h src/*/*.[ch] src/*/*/*.[ch] tests/*.[ch] \
                             tests/*/*.[ch] tests/*/*/*.[ch] docs/examples/*.c))

STRICT = BUILD=$(BUILD)/lint CFLAGS='-O2 -Werror'

.PHONY: lint lint-format lint-layers lint-warnings lint-circles lint-tidy format

lint: lint-format lint-layers lint-warnings lint-circles lint-tidy

lint-format: | $(AFTER_DEPS)
	@$(CLANG_FORMAT) --dry-run --Werror $(C_FILES)

lint-layers:
	@sh tests/lint/layers.sh $(LAYERS)

# A full build, since some warnings need the optimizer.
lint-warnings: | $(AFTER_DEPS)
	@$(MAKE) -s $(STRICT) $(BUILD)/lint/tests/run all $(PEERS:$(BUILD)/%=$(BUILD)/lint/%.o)

# strict/GOAL makes the goal on that build, instead of compiling the same again.
strict/%: FORCE
	@$(MAKE) $(STRICT) $*

lint-circles: lint-warnings
	@sh tests/lint/circles.sh $(patsubst %.c,$(BUILD)/lint/%.o,$(LIB_SOURCES) $(CLI_SOURCES))

# One target for each file, so that under `make -j` they fill the processors that other goals leave.
TIDIED := $(addprefix tidy/,$(filter %.c,$(C_FILES)))
.PHONY: $(TIDIED)

lint-tidy: $(TIDIED)

# A file's output is shown whole, and only if it fails.
$(TIDIED): tidy/%: | $(AFTER_DEPS)
	@output=$$($(CLANG_TIDY) --quiet $* -- $(KKB_CFLAGS) $(CPPFLAGS) $(TEST_CFLAGS) 2>&1) || \
	    { printf '%s\n' "$$output" >&2; exit 1; }

format: | $(AFTER_DEPS)
	@$(CLANG_FORMAT) -i $(C_FILES)

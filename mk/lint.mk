# Layout and lint. The Makefile includes this.

CLANG_FORMAT ?= clang-format
CLANG_TIDY ?= clang-tidy

C_FILES := $(sort $(wildcard include/*.h src/*/*.[ch] src/*/*/*.[ch] tests/*.[ch] \
                             tests/*/*.[ch] tests/*/*/*.[ch] docs/examples/*.c))

.PHONY: lint lint-format lint-layers lint-warnings lint-circles lint-tidy format

lint: lint-format lint-layers lint-warnings lint-circles lint-tidy

lint-format: | $(AFTER_DEPS)
	@$(CLANG_FORMAT) --dry-run --Werror $(C_FILES)

lint-layers:
	@sh tests/lint/layers.sh $(LAYERS)

# A full build, since some warnings need the optimizer.
lint-warnings: | $(AFTER_DEPS)
	@$(MAKE) -s BUILD=$(BUILD)/lint CFLAGS='-O2 -Werror' $(BUILD)/lint/tests/run all \
	    $(PEERS:$(BUILD)/%=$(BUILD)/lint/%.o)

lint-circles: lint-warnings
	@sh tests/lint/circles.sh $(patsubst %.c,$(BUILD)/lint/%.o,$(LIB_SOURCES) $(CLI_SOURCES))

lint-tidy: | $(AFTER_DEPS)
	@printf '%s\n' $(filter %.c,$(C_FILES)) | CLANG_TIDY='$(CLANG_TIDY)' \
	    sh tests/lint/tidy.sh $(KKB_CFLAGS) $(CPPFLAGS) $(TEST_CFLAGS)

format: | $(AFTER_DEPS)
	@$(CLANG_FORMAT) -i $(C_FILES)

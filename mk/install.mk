# The shared library, installation and the tarball. The Makefile includes this.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
DISTDIR ?= .

VERSION := $(shell awk '$$2 ~ /^KKB_VERSION_/ { printf "%s%s", dot, $$3; dot = "." }' \
                       include/kkbound.h)
MAJOR := $(firstword $(subst ., ,$(VERSION)))

ifeq ($(shell uname -s),Darwin)
SHARED_LINK = libkkbound.dylib
SONAME = libkkbound.$(MAJOR).dylib
SHARED = $(BUILD)/libkkbound.$(VERSION).dylib
SHARED_FLAGS = -dynamiclib -install_name @rpath/$(SONAME)
else
SHARED_LINK = libkkbound.so
SONAME = libkkbound.so.$(MAJOR)
SHARED = $(BUILD)/libkkbound.so.$(VERSION)
SHARED_FLAGS = -shared -Wl,-soname,$(SONAME)
endif

# `make install` takes the settings that it is not given from the last build, so that
# `make CC=clang && sudo make install` installs what was built.
SETTINGS = CC CPPFLAGS CFLAGS LDFLAGS LDLIBS FLINT_LIBS
recall = $(if $(filter default file undefined,$(origin $(1))), \
              $(eval $(1) := $$(shell cat $(BUILD)/settings/$(1))))
ifeq ($(MAKECMDGOALS),install)
$(foreach name,$(notdir $(wildcard $(SETTINGS:%=$(BUILD)/settings/%))),$(call recall,$(name)))
endif

$(BUILD)/flags: | $(SETTINGS:%=$(BUILD)/settings/%)

$(SETTINGS:%=$(BUILD)/settings/%): FORCE | $(AFTER_DEPS)
	@$(call record,$($(@F)))

.PHONY: install uninstall dist test-install

all: $(SHARED)

$(SHARED): $(LIB_OBJECTS) $(BUILD)/sources
	$(call brief,LD,$@) $(LINK) $(SHARED_FLAGS) $(LIB_OBJECTS) $(KKB_LIBS) $(LDLIBS) -o $@

PLACES = DESTDIR PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR PROGRAM LIBRARY SHARED SONAME SHARED_LINK

install: all
	@$(call pass,$(PLACES) VERSION LDFLAGS FLINT_LIBS) sh mk/install $@

uninstall:
	@$(call pass,$(PLACES)) sh mk/install $@

dist:
	@$(call pass,VERSION DISTDIR) sh mk/dist

test-install: | $(AFTER_DEPS)
	sh tests/install/run.sh

# A thin front to CMake. Each target first installs the packages that it lacks.
#
#   make               build/volute, build/volute_core.so and build/libvolute.so
#   make gallery       render scripts/ into gallery/
#   make previews      draw anew the small pictures in gallery/previews/
#   make install       install below PREFIX, which is /usr/local by default
#   make deb           build/volute_VERSION_ARCHITECTURE.deb
#   make test          run the specs; SPECS=spec/figure runs some
#   make sanitize      run them under AddressSanitizer and UBSan, with leak checks
#   make test-browser  run the specs that need Chromium
#   make test-install  try every way to install, each in a temporary folder
#   make lint          check format and style; ONLY="src/paint lua/volute/text" checks a part
#   make format        mend the format; takes ONLY too
#   make bench         time Volute beside its peers
#   make clean         remove build/
#
# PACKAGES=skip installs nothing.

JOBS ?= $(shell nproc 2>/dev/null || echo 2)
PREFIX ?= /usr/local
ONLY ?= src lua scripts spec docs .ci $(wildcard *.rockspec)
STYLUA_VERSION = 2.5.2
STYLUA = build/stylua-$(STYLUA_VERSION)/node_modules/.bin/stylua

need = @$(if $(filter skip,$(PACKAGES)),:,sh src/setup/install-packages.sh $(1))
sources = $(sort $(shell find $(wildcard $(ONLY)) -type f \( $(1) \)))
C_FILES = $(call sources,-name '*.[ch]')
LUA_FILES = $(call sources,-name '*.lua' -o -name '*.rockspec')
SHELL_FILES = $(call sources,-name '*.sh' -o -path .ci/run)

# $(call compile,FOLDER,CMAKE OPTIONS)
define compile
@test -f $(1)/compile_commands.json || cmake -S . -B $(1) $(2)
@MAKEFLAGS=--no-print-directory cmake --build $(1) --parallel $(JOBS)
endef

NEEDS = need-deb need-test need-browser need-install need-lint need-bench
.PHONY: all gallery previews install deb test sanitize test-browser test-install lint format bench clean $(NEEDS)
.NOTPARALLEL:

all:
	$(call need,build)
	$(call compile,build)

$(NEEDS):
	$(call need,build $(@:need-%=%))

# What the scripts print is on the gallery's page.
gallery: all
	build/volute gallery scripts --out gallery --title "The Volute gallery" >/dev/null

install: all
	cmake --install build --prefix "$(PREFIX)"

deb: need-deb all
	cd build && cpack

previews: need-test gallery
	cd gallery/previews && for png in */*.png; do \
	  rsvg-convert -b white -w 1120 -h 880 -a "../$${png%.png}.svg" | \
	    convert - -resize 50% -strip -alpha off -depth 8 -quality 95 "$$png"; \
	done

test: need-test all
	@lua5.4 spec/support/run.lua $(SPECS)

sanitize: need-test all
	$(call compile,build/sanitize,-DVOLUTE_SANITIZE=ON)
	@VOLUTE_BUILD="$$PWD/build/sanitize" UBSAN_OPTIONS=print_stacktrace=1:exitcode=70 \
	  ASAN_OPTIONS=allocator_may_return_null=1:exitcode=70 \
	  LSAN_OPTIONS="suppressions='$$PWD/spec/support/leaks.supp':print_suppressions=0" \
	  build/sanitize/volute run spec/support/run.lua -- $(SPECS)

test-browser: need-test need-browser all
	@lua5.4 spec/support/run.lua --run=browser $(SPECS)

test-install: need-test need-deb need-install all
	@CMAKE_BUILD_PARALLEL_LEVEL=$(JOBS) lua5.4 spec/support/run.lua --run=install spec/install

lint: need-lint $(STYLUA)
	@echo $(LUA_FILES) | xargs -r $(STYLUA) --check
	@echo $(LUA_FILES) | xargs -r luacheck --quiet
	@echo $(SHELL_FILES) | xargs -r shellcheck
	@echo $(C_FILES) | xargs -r clang-format --dry-run --Werror
	$(call compile,build/strict,-DCMAKE_C_FLAGS=-Werror)
	@echo $(filter src/%.c,$(C_FILES)) | xargs -r -n 1 -P $(JOBS) \
	  clang-tidy -p build/strict --quiet --extra-arg=-fno-caret-diagnostics
	@echo "Lint found nothing."

format: need-lint $(STYLUA)
	@echo $(LUA_FILES) | xargs -r $(STYLUA)
	@echo $(C_FILES) | xargs -r clang-format -i

bench: need-bench all
	build/volute run spec/bench/init.lua

clean:
	rm -rf build

$(STYLUA):
	npm install --prefix build/stylua-$(STYLUA_VERSION) --no-save --no-audit --no-fund \
	  @johnnymorganz/stylua-bin@$(STYLUA_VERSION)

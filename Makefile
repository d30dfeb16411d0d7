# A thin front to CMake. Each target first installs the packages that it lacks.
#
#   make               build/volute, build/volute_core.so and build/libvolute.so
#   make gallery       render scripts/ into gallery/
#   make previews      draw anew the small pictures in gallery/previews/ and docs/pictures/
#   make install       install below PREFIX, which is /usr/local by default
#   make deb           build/volute_VERSION_ARCHITECTURE.deb
#   make test          run the specs; SPECS=spec/figure runs some
#   make sanitize      run them under AddressSanitizer and UBSan, with leak checks
#   make test-browser  run the specs that need Chromium
#   make test-install  try every way to install, each in a temporary folder
#   make test-debian   run `make gallery test` on a bare Debian 13, as root; SUITE=bookworm tries 12
#   make lint          check format, style and types; ONLY="src/paint lua/volute/text" checks a part
#   make format        mend the format; takes ONLY too
#   make reference     write spec/reference/ anew from its oracles
#   make bench         time Volute beside its peers
#   make clean         remove build/
#
# PACKAGES=skip installs nothing.

JOBS ?= $(shell nproc 2>/dev/null || echo 2)
PREFIX ?= /usr/local
ONLY ?= src lua scripts spec docs .ci $(wildcard *.rockspec)
SUITE ?= trixie
TOOLS = build/tools/node_modules/.bin
BLACK = black --quiet --line-length 110
PRETTIER = $(TOOLS)/prettier --log-level warn --print-width 110

need = @$(if $(filter skip,$(PACKAGES)),:,sh src/setup/install-packages.sh $(1))
sources = $(sort $(shell find $(wildcard $(ONLY)) -type f \( $(1) \)))
C_FILES = $(call sources,-name '*.[ch]')
LUA_FILES = $(call sources,-name '*.lua' -o -name '*.rockspec')
PYTHON_FILES = $(call sources,-name '*.py')
WEB_FILES = $(call sources,-name '*.js' -o -name '*.[cm]js' -o -name '*.ts' -o -name '*.css')
SHELL_FILES = $(call sources,-name '*.sh' -o -path .ci/run)

# $(call compile,FOLDER,CMAKE OPTIONS)
define compile
@test -f $(1)/volute || cmake -S . -B $(1) -DVOLUTE_WORKBENCH=ON $(2)
@MAKEFLAGS=--no-print-directory cmake --build $(1) --parallel $(JOBS)
endef

# $(call specs,RUNNER) runs JOBS files at once, unless SPECS has options for busted.
specs = $(if $(filter -%,$(SPECS)),$(1) $(SPECS),sh spec/support/parallel.sh $(JOBS) "$(or $(SPECS),spec)" $(1))
strict = $(call compile,build/strict,-DCMAKE_C_FLAGS=-Werror)

NEEDS = need-deb need-test need-browser need-install need-lint need-bench need-oracle
.PHONY: all gallery previews install deb test sanitize test-browser test-install test-debian
.PHONY: lint format reference bench clean $(NEEDS)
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
	sh src/setup/pictures.sh

test: need-test all
	@$(call specs,lua5.4 spec/support/run.lua)

sanitize: need-test all
	$(call compile,build/sanitize,-DVOLUTE_SANITIZE=ON)
	@VOLUTE_BUILD="$$PWD/build/sanitize" UBSAN_OPTIONS=print_stacktrace=1:exitcode=70 \
	  ASAN_OPTIONS=allocator_may_return_null=1:exitcode=70 \
	  LSAN_OPTIONS="suppressions='$$PWD/spec/support/leaks.supp':print_suppressions=0" \
	  $(call specs,build/sanitize/volute run spec/support/run.lua --)

test-browser: need-test need-browser all $(TOOLS)
	@lua5.4 spec/support/run.lua --run=browser $(SPECS)

# These builds are not optimized, which halves their time.
test-install: need-test need-deb need-install all
	@CMAKE_BUILD_PARALLEL_LEVEL=$(JOBS) CMAKE_BUILD_TYPE=None lua5.4 spec/support/run.lua --run=install spec/install

# The system and a copy of the checkout are made in a temporary folder, and removed with it.
test-debian:
	$(call need,debian)
	@folder=$$(mktemp -d) && trap 'rm -rf --one-file-system "$$folder"' EXIT && mkdir "$$folder/volute" && \
	  tar -c --anchored --exclude='./build*' --exclude=./.git . | tar -xC "$$folder/volute" && cd "$$folder/volute" && \
	  sh src/setup/in-debian.sh $(SUITE) "$$folder/root" sh -c 'make gallery && make test SPECS="$(SPECS)"'

# Format and style are checked in all code. Types are checked in the product's source.
lint: need-lint $(TOOLS)
	@echo $(LUA_FILES) | xargs -r $(TOOLS)/stylua --check
	@echo $(LUA_FILES) | xargs -r luacheck --quiet
	@echo $(SHELL_FILES) | xargs -r shellcheck
	@echo $(PYTHON_FILES) | xargs -r $(BLACK) --diff --check
	@echo $(PYTHON_FILES) | xargs -r pyflakes3
	@echo $(C_FILES) | xargs -r clang-format --dry-run --Werror
	@echo $(WEB_FILES) | xargs -r $(PRETTIER) --check
	@echo $(filter %js,$(WEB_FILES)) | xargs -r $(TOOLS)/eslint --config build/tools/eslint.config.mjs
	$(if $(filter lua/%,$(WEB_FILES)),$(TOOLS)/tsc --checkJs --project src/setup/tsconfig.json)
	$(if $(filter src/%,$(C_FILES)),$(strict))
	@echo $(filter src/%.c,$(C_FILES)) | xargs -r -n 1 -P $(JOBS) \
	  clang-tidy -p build/strict --quiet --extra-arg=-fno-caret-diagnostics
	@echo "Lint found nothing."

format: need-lint $(TOOLS)
	@echo $(LUA_FILES) | xargs -r $(TOOLS)/stylua
	@echo $(PYTHON_FILES) | xargs -r $(BLACK)
	@echo $(C_FILES) | xargs -r clang-format -i
	@echo $(WEB_FILES) | xargs -r $(PRETTIER) --write

reference: need-oracle
	sh spec/reference/generate.sh

bench: need-bench all
	build/volute run spec/bench/init.lua

clean:
	rm -rf build

$(TOOLS): src/setup/package.json src/setup/eslint.config.mjs
	mkdir -p build/tools && cp $^ build/tools
	npm install --prefix build/tools --no-package-lock --no-audit --no-fund
	touch $@

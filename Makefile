# A front for CMake. `make` builds build/ltlearn; DEVELOPERS.md lists the other targets.
JOBS ?= $(shell nproc 2>/dev/null || echo 2)
MAKEFLAGS += --no-print-directory

BUILD_PACKAGES := gcc g++ cmake libcadical-dev libcsv-dev libexpat1-dev libpcre2-dev \
	libutf8proc-dev libxxhash-dev
TEST_PACKAGES := $(BUILD_PACKAGES) graphviz jq lbt libcmocka-dev libjansson-dev groff-base \
	parallel python3 spin z3
LINT_PACKAGES := $(TEST_PACKAGES) clang-format clang-tidy flake8 mypy
INSTALL_TEST_PACKAGES := $(BUILD_PACKAGES) clang dpkg-dev git lintian pkgconf
FUZZ_PACKAGES := $(TEST_PACKAGES) clang libclang-rt-dev llvm

PREFIX ?= /usr/local
LIBDIR ?= lib
# Not every shell expands the tilde in PREFIX=~/.local.
prefix = $(PREFIX:~/%=$(HOME)/%)
# How many states the static analyser explores in one function. Its own 225000 takes twice as long.
ANALYZER_NODES ?= 50000
FUZZ_SECONDS ?= 300
FUZZ_TARGETS ?= $(notdir $(wildcard tests/fuzz/corpus/*))

sources = $(shell find $(wildcard include src tests bench examples tools) -name '$(1)' | sort)
# $(call compile,FOLDER,OPTIONS,TARGET) and $(call run_tests,FOLDER,OPTIONS)
compile = cmake -S . -B $(1) $(2) $(CMAKE_FLAGS) --log-level=WARNING && \
	cmake --build $(1) -j $(JOBS) --target $(3)
run_tests = ctest --test-dir $(1) -j $(JOBS) --output-on-failure --no-tests=error $(2)
# -O1 compiles much faster than -O2 under a sanitizer.
SANITIZED := -DLTLEARN_TESTS=ON -DCMAKE_BUILD_TYPE=Sanitize -DCMAKE_C_FLAGS_SANITIZE='-O1 -g1'
ASAN := $(SANITIZED) -DLTLEARN_SANITIZE=address,undefined
TSAN := $(SANITIZED) -DLTLEARN_SANITIZE=thread
FUZZ := $(ASAN) -DLTLEARN_FUZZ=ON -DCMAKE_C_COMPILER=clang
# Older sanitizers crash where the kernel randomises addresses widely.
FIXED_ADDRESSES = $(shell setarch -R true 2>/dev/null && echo setarch -R)
# `make test` runs all seeds. A sanitizer makes each much dearer, so it gets a part of them.
SANITIZED_RUN = LTLEARN_TEST_ROUNDS=$${LTLEARN_TEST_ROUNDS:-0.25} $(FIXED_ADDRESSES)

.PHONY: all install uninstall package demo bench test test-install lint format sanitize fuzz clean
.NOTPARALLEL:

all:
	@tools/packages check $(BUILD_PACKAGES)
	@$(call compile,build,,products)

install:
	@tools/packages install $(BUILD_PACKAGES)
	@$(call compile,build,-DCMAKE_INSTALL_LIBDIR:PATH='$(LIBDIR)',products)
	cmake --install build --prefix '$(prefix)'

uninstall:
	tools/uninstall '$(DESTDIR)$(prefix)'

MULTIARCH := -DCMAKE_INSTALL_LIBDIR:PATH=lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH)
package:
	@tools/packages install $(BUILD_PACKAGES) dpkg-dev
	@$(call compile,build,$(MULTIARCH),products)
	tools/deb build

demo:
	@tools/packages install $(BUILD_PACKAGES)
	@$(call compile,build,,program)
	build/ltlearn examples/mutex.sample --constraints examples/mutex.constraints

# BENCH holds the tasks and options, as in `make bench BENCH='--suite sketches'`.
bench:
	@tools/packages install $(BUILD_PACKAGES) python3
	@$(call compile,build,,program measure)
	python3 -B -m bench $(BENCH)

test:
	@tools/packages install $(TEST_PACKAGES)
	@$(call compile,build,-DLTLEARN_TESTS=ON,all)
	$(call run_tests,build)

test-install:
	@tools/packages install $(INSTALL_TEST_PACKAGES)
	tests/install/run

lint:
	@tools/packages install $(LINT_PACKAGES)
	@cmake -S . -B build -DLTLEARN_TESTS=ON $(CMAKE_FLAGS) --log-level=WARNING
	@echo clang-format; clang-format --dry-run --Werror $(call sources,*.[ch])
	@echo flake8; flake8 --max-line-length 100 $(call sources,*.py)
	@echo mypy; mypy --strict $(filter-out tests/%,$(call sources,*.py))
	@echo clang-tidy; echo $(call sources,*.c) | \
		xargs -n 4 -P $(JOBS) clang-tidy --quiet -p build --extra-arg=-fno-caret-diagnostics \
		$(addprefix --extra-arg=,-Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES))

format:
	@tools/packages install clang-format
	@clang-format -i $(call sources,*.[ch])

sanitize:
	@tools/packages install $(TEST_PACKAGES)
	@$(call compile,build-asan,$(ASAN),all)
	$(SANITIZED_RUN) $(call run_tests,build-asan,-E cli_bench)
	@$(call compile,build-tsan,$(TSAN),threaded_tests)
	$(SANITIZED_RUN) $(call run_tests,build-tsan,-R threads)

fuzz:
	@tools/packages install $(FUZZ_PACKAGES)
	@$(call compile,build-fuzz,$(FUZZ),$(FUZZ_TARGETS:%=fuzz_%))
	@echo $(FUZZ_TARGETS) | \
		$(FIXED_ADDRESSES) xargs -n 1 -P $(JOBS) tools/fuzz build-fuzz $(FUZZ_SECONDS)

clean:
	rm -rf build build-asan build-tsan build-fuzz

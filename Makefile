# `make help` lists the targets; docs/building.md explains them.

PYTHON ?= python3
GC ?= incminimark
PREFIX ?= /usr/local
export PYTHON2 PYPY_DIR IGNORE_ROOM

TRANSLATE := $(PYTHON) scripts/translate.py $(if $(NO_PROFILE),--no-profile)
VENV := .venv/installed
DEV := .venv/bin/python
NODE_MODULES := node_modules/.package-lock.json
HAS_NPM := $(shell command -v npm)
TSC := npx tsc --allowJs --checkJs --noEmit --target es2023
PYTEST := $(DEV) -m pytest -q -n auto $(ARGS)

# A file whose name stands for the checkout of PyPy, so that naming another one makes the binaries out of date.
PYPY_MARK := $(if $(PYPY_DIR),build/pypy-$(firstword $(shell echo '$(PYPY_DIR)' | cksum)))
PYTHON_3_ONLY := -path smilang/tools/view -o -path smilang/course -o -name __main__.py \
	-o -path smilang/tools/compare.py -o -path smilang/tools/examples.py
SOURCES := targetsmilang.py requirements/toolchain.txt $(PYPY_MARK) \
	$(shell find smilang translation \( $(PYTHON_3_ONLY) \) -prune -o \( -name '*.py' -o -name '*.smi' \) -print)
RLIB := $(wildcard smilang/rlib/*.py translation/*.py) $(PYPY_MARK)
OTHER_COLLECTORS := $(addprefix build/smilang-nojit-,semispace boehm ref)

need_file = $(if $(FILE),,$(error name a program: make $(1) FILE=examples/fib.smi))
$(foreach goal,$(filter run bench-program,$(MAKECMDGOALS)),$(call need_file,$(goal)))

.PHONY: all run pypy install wheel playground check check-python check-js quick test test-native test-collectors fuzz course-jit picture help clean distclean always
.PHONY: bench bench-all bench-awfy bench-targets bench-program bench-stacks

all: smilang-c smilang-nojit ## build both binaries

smilang-c: $(SOURCES) ## build the binary with the JIT
	@$(TRANSLATE) --jit --output $@

# Each collector's binary is kept, so going back to one is only a copy.
smilang-nojit: build/smilang-nojit-$(GC) always ## build the one without; GC=semispace, boehm or ref
	@cmp -s $< $@ || { cp -p $< $<.copy && mv -f $<.copy $@; }

build/smilang-nojit-%: $(SOURCES)
	@$(TRANSLATE) --no-jit --gc $* --output $@

build/probe: tests/support/targetprobe.py $(RLIB)
	@$(TRANSLATE) --target $< --output $@

build/bench-stacks: benchmarks/stacks/targetstacks.py $(wildcard smilang/stacks/*.py) $(RLIB)
	@$(TRANSLATE) --target $< --output $@

# `make run` asks whether this is up to date: whether a build has already failed on these very sources.
build/logs/%.failed: $(SOURCES)
	@rm -f $@

build/pypy-%:
	@mkdir -p build && rm -f build/pypy-* && touch $@

$(VENV): requirements/development.txt
	@echo "Installing the development tools in .venv/"
	@$(PYTHON) -m venv .venv || { echo "On Debian or Ubuntu: sudo apt-get install python3-venv"; exit 2; }
	@$(DEV) -m pip install --quiet --disable-pip-version-check --requirement $<
	@touch $@

$(NODE_MODULES): package-lock.json
	@$(if $(HAS_NPM),,echo "npm is missing: install Node.js 20.19 or later"; exit 2)
	@echo "Installing the JavaScript packages in node_modules/"
	@npm ci --no-audit --no-fund --loglevel=error

run: ## run FILE on the best build that can be made, with the options in ARGS
	@$(PYTHON) scripts/run_best.py "$(FILE)" $(ARGS)

pypy: ## install PyPy 2.7 in .toolchain/, even if there is a CPython 2.7, which translates more slowly
	@$(PYTHON) scripts/toolchain.py --pypy

install: all ## copy both binaries to PREFIX/bin
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 smilang-c smilang-nojit "$(DESTDIR)$(PREFIX)/bin"

wheel: $(VENV) all ## build a wheel that carries both binaries, in dist/
	@$(DEV) scripts/platform_wheel.py

playground: $(NODE_MODULES) ## build the playground's static files, in build/playground/
	@$(PYTHON) scripts/build_playground.py

check: check-python check-js ## ruff, mypy, eslint and tsc

check-python: $(VENV)
	$(DEV) -m ruff check .
	$(DEV) -m mypy

ifeq ($(HAS_NPM)$(SMILANG_SKIP_NOTHING),)
check-js:
	@echo "Left out: eslint and tsc. npm is missing."
else
check-js: $(NODE_MODULES)
	npx eslint .
	$(TSC) --module preserve --skipLibCheck playground/*.js
	$(TSC) --strict false smilang/tools/explain/assets/*.js
	$(TSC) --strict false smilang/tools/view/assets/*.js
	$(TSC) --strict false smilang/tools/view/assets/memory.js smilang/course/assets/*.js
endif

quick: $(VENV) ## ruff, the layers, the library, and each case on one machine: under a minute
	$(DEV) -m ruff check .
	SMILANG_QUICK=1 $(PYTEST) tests/test_imports.py tests/engines/test_cases.py tests/docs/test_built_ins_page.py \
		tests/library/test_library.py

test: check ## the checks, and the tests that need no binary; ARGS go to pytest
	$(PYTEST)

test-native: $(VENV) all build/probe ## the tests on both binaries
	$(PYTEST) tests/native

test-collectors: $(VENV) $(OTHER_COLLECTORS) ## the language cases with each of the other collectors
	$(PYTEST) tests/native/collectors.py

fuzz: $(VENV) all ## look for programs on which the engines disagree
	$(DEV) -m tests.fuzz $(ARGS)

bench: $(VENV) all ## time the JIT against no JIT
	$(DEV) -m benchmarks quick $(ARGS)

bench-all: $(VENV) all $(OTHER_COLLECTORS) ## also engines, schemes, pages, collectors and other languages
	$(DEV) -m benchmarks all $(ARGS)

bench-awfy: $(VENV) all ## time Are We Fast Yet, from the checkout in AWFY
	$(DEV) -m benchmarks awfy "$(AWFY)" $(ARGS)

bench-targets: $(VENV) all ## measure depth, generators, unwinding, start-up and cliffs
	$(DEV) -m benchmarks targets $(ARGS)

bench-program: all ## time FILE with the JIT and without: `smilang compare`
	@$(PYTHON) -m smilang compare "$(FILE)" $(ARGS)

bench-stacks: build/bench-stacks ## compare the five stacks of chapter 1
	@$<

course-jit: ## translate the JIT exercise in FILE with the JIT and without, and time the two
	@$(PYTHON) scripts/course_jit.py $(if $(FILE),"$(FILE)") $(ARGS)

picture: $(VENV) ## draw the manual's two screenshots again
	$(DEV) scripts/picture.py

help: ## show this list
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-16s %s\n", $$1, $$2 }' Makefile

clean: ## remove the binaries, logs and caches
	rm -rf smilang-c smilang-nojit build dist *.egg-info .hypothesis .mypy_cache .pytest_cache .ruff_cache
	find smilang translation scripts tests benchmarks \( -name __pycache__ -o -name '*.pyc' \) -prune -exec rm -rf {} +

distclean: clean ## also remove the installed tools
	rm -rf .toolchain .venv node_modules

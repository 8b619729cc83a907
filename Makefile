# `make run` opens the window and `make test` runs the tests. Both install the Debian packages that they lack.

PREFIX ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)
VERSION := $(shell sed -n 's/^ *Version = "\(.*\)"/\1/p' FyneApp.toml)
LINTER := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

BUILD_PACKAGES := g++ pkg-config libocct-foundation-dev libocct-modeling-data-dev libocct-modeling-algorithms-dev \
	libocct-data-exchange-dev libgl1-mesa-dev libgl1-mesa-dri libegl1 libx11-dev libxcursor-dev libxrandr-dev libxinerama-dev \
	libxi-dev libxxf86vm-dev
RUN_PACKAGES := gmsh
TEST_PACKAGES := $(RUN_PACKAGES) xvfb xauth xdotool calculix-ccx python3-meshio

# Open CASCADE 7.8 renamed its STEP and IGES libraries. This is looked up late, once the packages are there.
TAGS ?= $(if $(findstring /,$(shell $(CXX) -print-file-name=libTKDESTEP.so)),occt78)
GO_FLAGS = -trimpath -tags '$(TAGS)'
WITH_DISPLAY = $(if $(shell command -v xvfb-run),xvfb-run --auto-servernum --server-args='-screen 0 1600x1000x24')

.PHONY: run build build-all test race lint bench pictures install uninstall package clean build-packages test-packages

run: build
	@packaging/need-packages $(RUN_PACKAGES) || echo 'Without Gmsh, everything works but the mesh of a whole part.' >&2
	./featurelens $(if $(FILE),"$$FILE")

build: build-packages
	go build $(GO_FLAGS) -o featurelens .

build-all: build
	go build $(GO_FLAGS) ./...

test: test-packages
	$(WITH_DISPLAY) go test $(GO_FLAGS) -timeout 30m ./...

race: test-packages
	$(WITH_DISPLAY) go test $(GO_FLAGS) -timeout 60m -race ./...

lint: build-packages
	@tools=$$(go env GOPATH)/bin; \
	"$$tools/golangci-lint" version 2>/dev/null | grep -qF '$(lastword $(subst @v, ,$(LINTER)))' || GOBIN="$$tools" go install $(LINTER); \
	"$$tools/golangci-lint" run --allow-serial-runners --build-tags '$(TAGS)' ./...

# One package at a time, so that they do not slow each other.
bench: test-packages
	$(WITH_DISPLAY) go test $(GO_FLAGS) -timeout 60m -p 1 -run '^$$' -bench '$(or $(BENCH),.)' ./...

# The pictures of docs/guide.md, from the real window.
pictures: test-packages
	go test $(GO_FLAGS) -count 1 ./ui -run Guide -pictures '$(CURDIR)/docs/pictures'

install: build
	packaging/install-files install '$(DESTDIR)' '$(PREFIX)'

uninstall:
	packaging/install-files remove '$(DESTDIR)' '$(PREFIX)'

package: build
	@packaging/need-packages dpkg-dev
	packaging/build-deb '$(VERSION)'

clean:
	rm -rf featurelens dist

build-packages:
	@command -v go >/dev/null || { echo 'FeatureLens needs Go 1.26 or later: see https://go.dev/doc/install' >&2; exit 1; }
	@packaging/need-packages $(BUILD_PACKAGES)

test-packages: build-packages
	@packaging/need-packages $(TEST_PACKAGES)

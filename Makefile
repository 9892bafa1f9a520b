PREFIX ?= /usr/local
FUZZTIME ?= 3m
KILLS ?= 1000
# `make lint` runs go vet.
TESTFLAGS ?= -vet=off
LINTER = build/golangci-lint-2.15.0/golangci-lint
export CGO_ENABLED = 1

.PHONY: build demo quick test test-clients race lint vet-other bench fuzz soak docs picture
.PHONY: install dist dist-all test-dist clean

build:
	@scripts/need build
	go build -ldflags="$$(scripts/ldflags)" -o bin/tallytrace ./cmd/tallytrace

demo: build
	bin/tallytrace demo build/demo
	bin/tallytrace audit build/demo --report build/demo.html

test:
	@scripts/need build xmlsec1 chromium pdftotext
	go test $(TESTFLAGS) -timeout 60m ./...

quick:
	@scripts/need build xmlsec1 pdftotext
	scripts/quick $(TESTFLAGS)

test-clients:
	@scripts/need build libreoffice
	scripts/with-clients go test ./cmd/tallytrace -run TestClients -count 1 -v -timeout 60m -clients

race:
	@scripts/need build xmlsec1 chromium pdftotext
	go test -race -timeout 180m ./...

$(LINTER):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

lint: $(LINTER)
	@scripts/need build
	$(LINTER) run ./...
	go vet ./...

vet-other:
	@scripts/need build
	scripts/vet windows-amd64 ./...
	scripts/vet darwin-arm64 ./...

bench: build
	@scripts/need xmllint pdftotext
	go run ./internal/lab/bench $(BENCHFLAGS)

fuzz:
	@scripts/need build
	scripts/fuzz $(FUZZTIME)

soak:
	@scripts/need build
	go test ./cmd/tallytrace -run TestSoak -v -timeout 0 -kills $(KILLS)
	go test ./cmd/tallytrace -run 'AtAnyMoment|TestPlantedFaults' -timeout 0 -moments 12 -seeds 2

# Writes the generated pages again: docs/rules.md, docs/views.md and the picture in docs/architecture.md.
docs:
	go test ./cmd/tallytrace -run TestGeneratedDocs -update
	go test ./schema -run TestThePictureOfTheLayers -draw

picture: build
	@scripts/need chromium
	scripts/picture

install: build
	scripts/stage bin/tallytrace "$(DESTDIR)$(PREFIX)"

dist: build
	scripts/dist

dist-all: build
	scripts/dist-all

test-dist: dist-all
	@scripts/need wine qemu unzip
	go test ./internal/lab/disttest -v -count 1 -timeout 120m -archives "$(CURDIR)/dist"
	unzip -oqj dist/*-windows-*.zip '*tallytrace.exe' -d build/windows
	go test ./cmd/tallytrace -run UnderWine -v -count 1 -timeout 60m -exe "$(CURDIR)/build/windows/tallytrace.exe"

clean:
	rm -rf bin build dist

package pdftext

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"sync"

	"github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"

	"tallytrace/ingest/internal/format"
)

const (
	leastMemory  = 32   // MiB, for an engine to start in
	mostMemory   = 2048 // MiB, so that its addresses fit a C int
	maxEngines   = 2
	wasmPageSize = 64 << 10
)

// pools holds the engines for each limit on memory, which is fixed when PDFium is started.
var pools = struct {
	sync.Mutex
	byMemory map[int]pdfium.Pool
}{byMemory: map[int]pdfium.Pool{}}

func engines(mebibytes int) (pdfium.Pool, error) {
	pools.Lock()
	defer pools.Unlock()
	if pools.byMemory[mebibytes] == nil {
		pool, err := startPool(mebibytes)
		if err != nil {
			return nil, err
		}
		pools.byMemory[mebibytes] = pool
	}
	return pools.byMemory[mebibytes], nil
}

// startPool starts PDFium. Compiling it takes seconds, so the result is kept in the user's cache folder.
// A cache that is absent, read-only or spoilt costs only that time.
func startPool(mebibytes int) (pdfium.Pool, error) {
	config := wazero.NewRuntimeConfig().
		WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling).
		WithMemoryLimitPages(uint32(mebibytes << 20 / wasmPageSize))
	if dir, err := os.UserCacheDir(); err == nil {
		if cache, err := wazero.NewCompilationCacheWithDir(filepath.Join(dir, "tallytrace")); err == nil {
			if pool, err := newPool(config.WithCompilationCache(cache)); err == nil {
				return pool, nil
			}
		}
	}
	return newPool(config)
}

func newPool(config wazero.RuntimeConfig) (pdfium.Pool, error) {
	return webassembly.Init(webassembly.Config{
		MaxTotal:      maxEngines,
		RuntimeConfig: config,
		FSConfig:      wazero.NewFSConfig(), // nothing is mounted; the default is the whole disk
		Stdout:        io.Discard,
		Stderr:        io.Discard,
	})
}

type function interface {
	CallWithStack(ctx context.Context, stack []uint64) error
}

type memory interface {
	Read(offset, count uint32) ([]byte, bool)
}

// engine is one instance of PDFium, which serves one document. Its C functions are called directly, because
// go-pdfium's wrappers allocate inside the engine for each result, and a report has millions of letters.
type engine struct {
	instance pdfium.Pdfium
	module   reflect.Value // of a type that go-pdfium does not export
	memory   memory
	limit    format.Limit // on that memory
	found    map[string]function
	stack    [8]uint64
	err      error // the first failure, after which every call gives 0
}

func newEngine(limit format.Limit) (*engine, error) {
	pool, err := engines(limit.Max)
	if err != nil {
		return nil, fmt.Errorf("the PDF engine did not start: %w", err)
	}
	instance, err := pool.GetInstanceWithContext(context.Background())
	if err != nil {
		return nil, fmt.Errorf("the PDF engine did not start: %w", err)
	}
	module := reflect.ValueOf(instance.GetImplementation()).Elem().FieldByName("Module")
	mem, _ := module.MethodByName("Memory").Call(nil)[0].Interface().(memory)
	return &engine{instance: instance, module: module, memory: mem, limit: limit, found: map[string]function{}}, nil
}

func (e *engine) close() { _ = e.instance.Close() } // its memory goes, whatever state it is in

func (e *engine) call(name string, args ...uint32) uint32 {
	if e.err != nil {
		return 0
	}
	f, ok := e.found[name]
	if !ok {
		exported := e.module.MethodByName("ExportedFunction").Call([]reflect.Value{reflect.ValueOf(name)})[0]
		if f, ok = exported.Interface().(function); !ok {
			e.err = fmt.Errorf("the PDF engine lacks %s", name)
			return 0
		}
		e.found[name] = f
	}
	for i, arg := range args {
		e.stack[i] = uint64(arg)
	}
	if f.CallWithStack(context.Background(), e.stack[:]) != nil {
		e.err = e.failure()
		return 0
	}
	return uint32(e.stack[0])
}

// double returns the result of the last call, for a function that gives a C double.
func (e *engine) double() float64 { return api.DecodeF64(e.stack[0]) }

// bytes returns a view of the engine's memory, which is good until the next call.
func (e *engine) bytes(at, count uint32) []byte {
	view, ok := e.memory.Read(at, count)
	if !ok {
		e.err = e.failure()
		return make([]byte, count)
	}
	return view
}

const memoryNeeded = "the memory that the PDF needs"

// failure is the error for a call that the engine could not finish. It does not tell which of the causes it was.
func (e *engine) failure() error {
	return fmt.Errorf("the PDF is damaged, or else %w", e.limit.Exceeded(memoryNeeded))
}

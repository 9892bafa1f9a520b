package libxml

// #include <malloc.h>
// static size_t heap_in_use(void) {
// #if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 33)
//     return mallinfo2().uordblks;
// #else
//     return 0;
// #endif
// }
import "C"

// heapInUse returns the bytes that C code holds, or 0 if that is unknown. It is for the test of leaks, as a test cannot
// use cgo.
func heapInUse() int { return int(C.heap_in_use()) }

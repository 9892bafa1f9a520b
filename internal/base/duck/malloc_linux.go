package duck

// DuckDB and libxml2 take and free large blocks at a high rate. By default
// glibc returns each to the kernel, and pays in page faults to get it back.

// #include <malloc.h>
// static void keep_memory(void) {
// #ifdef __GLIBC__
//     mallopt(M_MMAP_THRESHOLD, 16 << 20);
//     mallopt(M_TRIM_THRESHOLD, 64 << 20);
// #endif
// }
import "C"

func init() { C.keep_memory() }

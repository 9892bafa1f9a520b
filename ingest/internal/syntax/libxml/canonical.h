#include <libxml/tree.h>
#include <libxml/xmlIO.h>

enum { TT_DOCUMENT, TT_ROOT, TT_SIGNATURE, TT_SIGNED_INFO };

xmlDocPtr tt_read(const char *text, int len, const char *scheme);
xmlOutputBufferPtr tt_canonical(xmlDocPtr doc, int part, int mode, int comments, xmlChar **prefixes);

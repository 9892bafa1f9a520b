#include <libxml/tree.h>
#include <libxml/xmlIO.h>

xmlDocPtr tt_read(const char *text, int len, const char *scheme, int defaults);
xmlNodePtr tt_next_in_signature_space(xmlNodePtr from, const char *name);
int tt_find(xmlNodePtr from, const char *id, int any_name, xmlNodePtr *found);
xmlOutputBufferPtr tt_canonical(xmlNodePtr inside, xmlNodePtr outside, int mode, int comments, xmlChar **prefixes);

// Canonical forms of a signed document. This is the one place that builds a tree.

#include <libxml/c14n.h>
#include <libxml/parser.h>
#include "canonical.h"

typedef struct {
	xmlNodePtr inside, outside;
} selection;

// libxml2 refuses to canonicalise a namespace whose name is relative, as those
// of the drafts are. So such names are given a scheme, which the caller removes.
static void make_absolute(xmlNodePtr node, const char *scheme) {
	for (; node; node = node->next) {
		if (node->type != XML_ELEMENT_NODE) continue;
		for (xmlNsPtr ns = node->nsDef; ns; ns = ns->next) {
			if (!ns->href || !*ns->href || xmlStrchr(ns->href, ':')) continue;
			xmlChar *relative = (xmlChar *)ns->href;
			ns->href = xmlStrncatNew(BAD_CAST scheme, relative, -1);
			xmlFree(relative);
		}
		make_absolute(node->children, scheme);
	}
}

xmlDocPtr tt_read(const char *text, int len, const char *scheme, int defaults) {
	// The limits are ours, and the scan has applied them.
	xmlDocPtr doc = xmlReadMemory(text, len, NULL, "UTF-8", (defaults ? XML_PARSE_DTDATTR : 0) | XML_PARSE_HUGE |
		XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_NOERROR | XML_PARSE_NOWARNING | XML_PARSE_COMPACT);
	if (doc) make_absolute(doc->children, scheme);
	xmlResetLastError();
	return doc;
}

xmlNodePtr tt_next_in_signature_space(xmlNodePtr from, const char *name) {
	for (xmlNodePtr n = from; n; n = n->next)
		if (n->type == XML_ELEMENT_NODE && n->ns && xmlStrEqual(n->name, BAD_CAST name) &&
				xmlStrEqual(n->ns->href, BAD_CAST "http://www.w3.org/2000/09/xmldsig#"))
			return n;
	return NULL;
}

// tt_find counts the elements that have an id, and keeps the first.
int tt_find(xmlNodePtr from, const char *id, int any_name, xmlNodePtr *found) {
	int count = 0;
	for (xmlNodePtr n = from; n; n = n->next) {
		if (n->type != XML_ELEMENT_NODE) continue;
		for (xmlAttrPtr a = n->properties; a; a = a->next) {
			if (!any_name && xmlStrcasecmp(a->name, BAD_CAST "id")) continue;
			if (!a->children || !xmlStrEqual(a->children->content, BAD_CAST id)) continue;
			if (!*found) *found = n;
			count++;
			break;
		}
		count += tt_find(n->children, id, any_name, found);
	}
	return count;
}

static int is_selected(void *data, xmlNodePtr node, xmlNodePtr parent) {
	selection *s = data;
	int inside = 0;
	for (xmlNodePtr n = !node || node->type == XML_NAMESPACE_DECL ? parent : node; n; n = n->parent) {
		if (n == s->outside) return 0;
		inside |= n == s->inside;
	}
	return inside;
}

static void ignore(void *data, const char *message, ...) {}

xmlOutputBufferPtr tt_canonical(xmlNodePtr inside, xmlNodePtr outside, int mode, int comments, xmlChar **prefixes) {
	selection part = {inside, outside};
	xmlOutputBufferPtr out = xmlAllocOutputBuffer(NULL);
	xmlSetGenericErrorFunc(NULL, ignore); // for this thread
	if (out && xmlC14NExecute(inside->doc, is_selected, &part, mode, prefixes, comments, out) < 0) {
		xmlOutputBufferClose(out);
		out = NULL;
	}
	xmlSetGenericErrorFunc(NULL, NULL);
	xmlResetLastError();
	return out;
}

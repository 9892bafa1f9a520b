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

xmlDocPtr tt_read(const char *text, int len, const char *scheme) {
	xmlDocPtr doc = xmlReadMemory(text, len, NULL, "UTF-8",
		XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_NOERROR | XML_PARSE_NOWARNING | XML_PARSE_COMPACT);
	if (doc) make_absolute(doc->children, scheme);
	xmlResetLastError();
	return doc;
}

static xmlNodePtr signature_child(xmlNodePtr parent, const char *name) {
	for (xmlNodePtr n = parent ? parent->children : NULL; n; n = n->next)
		if (n->type == XML_ELEMENT_NODE && n->ns && xmlStrEqual(n->name, BAD_CAST name) &&
				xmlStrEqual(n->ns->href, BAD_CAST "http://www.w3.org/2000/09/xmldsig#"))
			return n;
	return NULL;
}

static int is_selected(void *data, xmlNodePtr node, xmlNodePtr parent) {
	selection *s = data;
	for (xmlNodePtr n = !node || node->type == XML_NAMESPACE_DECL ? parent : node; n; n = n->parent) {
		if (n == s->outside) return 0;
		if (n == s->inside) return 1;
	}
	return 0;
}

static void ignore(void *data, const char *message, ...) {}

xmlOutputBufferPtr tt_canonical(xmlDocPtr doc, int part, int mode, int comments, xmlChar **prefixes) {
	xmlNodePtr root = xmlDocGetRootElement(doc), signature = signature_child(root, "Signature");
	selection parts[] = {
		[TT_DOCUMENT] = {(xmlNodePtr)doc, signature}, [TT_ROOT] = {root, signature},
		[TT_SIGNATURE] = {signature}, [TT_SIGNED_INFO] = {signature_child(signature, "SignedInfo")},
	};
	xmlOutputBufferPtr out = parts[part].inside ? xmlAllocOutputBuffer(NULL) : NULL;
	xmlSetGenericErrorFunc(NULL, ignore); // for this thread
	if (out && xmlC14NExecute(doc, is_selected, &parts[part], mode, prefixes, comments, out) < 0) {
		xmlOutputBufferClose(out);
		out = NULL;
	}
	xmlSetGenericErrorFunc(NULL, NULL);
	xmlResetLastError();
	return out;
}

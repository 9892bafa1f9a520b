// Parses and validates a document in one streaming pass. Tokens are gathered
// here, and Go is called once for each block of input.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include "scan.h"
#include "_cgo_export.h"

#if LIBXML_VERSION >= 21200
typedef const xmlError *error_ptr;
#else
typedef xmlErrorPtr error_ptr;
#endif

typedef struct {
	char *data;
	size_t len, cap;
} buffer;

typedef struct scanner scanner;

typedef struct {
	scanner *owner;
	int index;
	xmlSchemaValidCtxtPtr context;
	xmlSchemaSAXPlugPtr plug;
	xmlSAXHandlerPtr sax;
	void *data;
} validator;

struct scanner {
	uintptr_t handle;
	xmlParserCtxtPtr parser;
	validator validators[TT_MAX_SCHEMAS];
	int count;
	const xmlChar *root_ns, *assume;

	buffer in, out, text, lines; // lines: where each open element starts
	size_t taken, unparsed, depth, max_depth, max_field;
	int status, status_line;
};

// A whole scan runs inside one call from Go, so it stays on one thread.
static __thread scanner *current;
static __thread int may_read_files;
static const char *signature_xsd;

static void halt(scanner *s, int status) {
	if (s->status == TT_DONE) {
		s->status = status;
		s->status_line = s->parser && s->parser->input ? s->parser->input->line : 0;
	}
}

// put appends. Once a scan has halted its input ends, which stops the parser.
static inline void put(scanner *s, buffer *b, const void *data, size_t n) {
	if (b->len + n > b->cap) {
		size_t cap = 2 * (b->len + n) + 4096;
		char *grown = realloc(b->data, cap);
		if (!grown) {
			halt(s, TT_NO_MEMORY);
			return;
		}
		b->data = grown;
		b->cap = cap;
	}
	if (n) memcpy(b->data + b->len, data, n);
	b->len += n;
}

static inline void emit(scanner *s, int kind, int foreign, uint32_t line, const xmlChar *name, const void *text, size_t len) {
	if (s->status != TT_DONE) return;
	size_t name_len = name ? strnlen((const char *)name, UINT16_MAX) : 0, before = s->out.len;
	tt_header h = {line, len, name_len, kind, foreign};
	put(s, &s->out, &h, sizeof h);
	put(s, &s->out, name, name_len);
	put(s, &s->out, text, len);
	if (s->status != TT_DONE) s->out.len = before;
}

static uint32_t open_line(scanner *s) {
	return s->lines.len ? ((uint32_t *)(s->lines.data + s->lines.len))[-1] : (uint32_t)s->parser->input->line;
}

static void on_violation(void *data, error_ptr e) {
	validator *v = data;
	if (e->level >= XML_ERR_ERROR && e->message)
		emit(v->owner, TT_VIOLATION, v->index, open_line(v->owner), NULL, e->message, strlen(e->message));
}

static void on_error(void *data, error_ptr e) {
	scanner *s = current;
	if (e->level < XML_ERR_ERROR || !e->message) return;
	if (e->level == XML_ERR_ERROR) {
		emit(s, TT_VIOLATION, TT_MAX_SCHEMAS, e->line, NULL, e->message, strlen(e->message));
		return;
	}
	emit(s, TT_FATAL, 0, e->line, NULL, e->message, strlen(e->message));
	halt(s, TT_STOPPED);
}

static void start_validators(scanner *s, const xmlChar *name, const xmlChar *uri) {
	tt_choice choice = {0};
	ttChoose(s->handle, (char *)name, (char *)uri, &choice);
	s->root_ns = uri;
	s->assume = choice.assume ? xmlDictLookup(s->parser->dict, (const xmlChar *)choice.assume, -1) : uri;
	for (int i = 0; i < TT_MAX_SCHEMAS && choice.schemas[i]; i++) {
		validator *v = &s->validators[i];
		*v = (validator){.owner = s, .index = i, .context = xmlSchemaNewValidCtxt(choice.schemas[i])};
		if (v->context) {
			xmlSchemaSetValidStructuredErrors(v->context, on_violation, v);
			// With no handler to plug into, this returns the validator's own.
			v->plug = xmlSchemaSAXPlug(v->context, &v->sax, &v->data);
		}
		if (!v->plug) {
			halt(s, TT_NO_MEMORY);
			return;
		}
		s->count++;
	}
}

// tag_line returns the line on which the current start tag began.
static uint32_t tag_line(scanner *s) {
	xmlParserInputPtr in = s->parser->input;
	int line = in->line;
	for (const xmlChar *p = in->cur; p > in->base && *--p != '<';) line -= *p == '\n';
	return line;
}

static inline int is_blank(const buffer *b) {
	for (size_t i = 0; i < b->len; i++)
		if ((unsigned char)b->data[i] > ' ') return 0;
	return 1;
}

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
		int namespaces, const xmlChar **bindings, int attributes, int defaulted, const xmlChar **values) {
	scanner *s = data;
	if (s->depth >= s->max_depth) halt(s, TT_TOO_DEEP);
	if (s->status != TT_DONE) return;
	if (s->depth++ == 0) start_validators(s, name, uri);
	uint32_t line = attributes || namespaces ? tag_line(s) : (uint32_t)s->parser->input->line;
	if (!is_blank(&s->text)) emit(s, TT_TEXT, 0, line, NULL, s->text.data, s->text.len);
	s->text.len = s->unparsed = 0;
	put(s, &s->lines, &line, sizeof line);

	int foreign = uri != s->root_ns && !xmlStrEqual(uri, s->root_ns);
	emit(s, TT_START, foreign, line, name, uri, foreign && uri ? strlen((const char *)uri) : 0);
	for (const xmlChar **a = values; a < values + 5 * attributes; a += 5) {
		if ((size_t)(a[4] - a[3]) > s->max_field) halt(s, TT_TOO_LONG);
		emit(s, TT_ATTRIBUTE, a[2] != NULL, line, a[0], a[3], a[4] - a[3]);
	}
	for (validator *v = s->validators; v < s->validators + s->count; v++)
		v->sax->startElementNs(v->data, name, prefix, foreign ? uri : s->assume, namespaces, bindings, attributes, defaulted, values);
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
	scanner *s = data;
	if (s->status != TT_DONE) return;
	int foreign = uri != s->root_ns && !xmlStrEqual(uri, s->root_ns);
	for (validator *v = s->validators; v < s->validators + s->count; v++)
		v->sax->endElementNs(v->data, name, prefix, foreign ? uri : s->assume);
	emit(s, TT_END, 0, s->parser->input->line, NULL, s->text.data, s->text.len);
	s->text.len = s->unparsed = 0;
	s->lines.len -= sizeof(uint32_t);
	s->depth--;
}

static void on_text(void *data, const xmlChar *text, int len) {
	scanner *s = data;
	if (s->text.len + len > s->max_field) halt(s, TT_TOO_LONG);
	if (s->status != TT_DONE) return;
	put(s, &s->text, text, len);
	s->unparsed = 0;
	for (validator *v = s->validators; v < s->validators + s->count; v++) v->sax->characters(v->data, text, len);
}

static void on_comment(void *data, const xmlChar *text) { ((scanner *)data)->unparsed = 0; }

static void on_entity(void *data, const xmlChar *name, int type, const xmlChar *public, const xmlChar *system, xmlChar *content) {
	halt(data, TT_ENTITY);
}

static int on_read(void *data, char *to, int len) {
	scanner *s = data;
	// One tag or comment cannot make the parser hold more than a field's worth.
	if (s->unparsed > s->max_field + 16384) halt(s, TT_TOO_LONG);
	if (s->status != TT_DONE) return 0;
	if (s->taken == s->in.len) {
		long n = ttExchange(s->handle, s->out.data, s->out.len, s->in.data, s->in.cap);
		s->out.len = s->taken = s->in.len = 0;
		if (n < 0) halt(s, TT_STOPPED);
		if (n <= 0) return 0;
		s->in.len = n;
	}
	if ((size_t)len > s->in.len - s->taken) len = s->in.len - s->taken;
	memcpy(to, s->in.data + s->taken, len);
	s->taken += len;
	s->unparsed += len;
	return len;
}

int tt_scan(uintptr_t handle, size_t max_depth, size_t max_field, size_t block, int *line) {
	scanner s = {.handle = handle, .max_depth = max_depth, .max_field = max_field, .in = {malloc(block), 0, block}};
	// With no handler to look entities up, none can be expanded or loaded.
	xmlSAXHandler sax = {
		.initialized = XML_SAX2_MAGIC, .startElementNs = on_start, .endElementNs = on_end,
		.characters = on_text, .ignorableWhitespace = on_text, .cdataBlock = on_text,
		.comment = on_comment, .entityDecl = on_entity, .serror = on_error,
	};
	current = &s;
	if (s.in.data) s.parser = xmlCreateIOParserCtxt(&sax, &s, on_read, NULL, &s, XML_CHAR_ENCODING_NONE);
	if (s.parser) {
		// The input is UTF-8 whatever it declares, and the limits are ours.
		xmlCtxtUseOptions(s.parser, XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_HUGE);
		xmlParseDocument(s.parser);
		ttExchange(handle, s.out.data, s.out.len, NULL, 0);
	} else {
		halt(&s, TT_NO_MEMORY);
	}
	int status = s.status;
	*line = s.status_line;
	s.status = TT_STOPPED; // what a validator says of an unfinished document is not wanted
	for (validator *v = s.validators; v < s.validators + TT_MAX_SCHEMAS; v++) {
		if (v->plug) xmlSchemaSAXUnplug(v->plug);
		if (v->context) xmlSchemaFreeValidCtxt(v->context);
	}
	if (s.parser) {
		xmlFreeDoc(s.parser->myDoc); // made only to hold entity declarations
		xmlFreeParserCtxt(s.parser);
	}
	xmlResetLastError();
	current = NULL;
	free(s.in.data);
	free(s.out.data);
	free(s.text.data);
	free(s.lines.data);
	return status;
}

// load is the only way from libxml2 to anything outside a document. It gives
// the signature schema, and the local files that a user's own schema includes.
static xmlParserInputPtr load(const char *url, const char *id, xmlParserCtxtPtr context) {
	if (!url) return NULL;
	if (strstr(url, "www.w3.org") && strstr(url, "xmldsig")) return xmlNewStringInputStream(context, (const xmlChar *)signature_xsd);
	return may_read_files ? xmlNoNetExternalEntityLoader(url, id, context) : NULL;
}

void tt_init(const char *signature_schema) {
	signature_xsd = signature_schema;
	xmlInitParser();
	xmlSetExternalEntityLoader(load);
}

const char *tt_version(void) { return xmlParserVersion; }

static void on_schema_error(void *data, error_ptr e) {
	buffer *message = data;
	if (e->level >= XML_ERR_ERROR && e->message && !message->len++)
		snprintf(message->data, message->cap, "line %d: %s", e->line, e->message);
}

xmlSchemaPtr tt_compile(const char *text, int len, const char *path, char *message, size_t size) {
	buffer first_error = {message, 0, size};
	xmlSchemaParserCtxtPtr context = path ? xmlSchemaNewParserCtxt(path) : xmlSchemaNewMemParserCtxt(text, len);
	if (!context) return NULL;
	xmlSchemaSetParserStructuredErrors(context, on_schema_error, &first_error);
	xmlSetStructuredErrorFunc(&first_error, on_schema_error); // for this thread
	may_read_files = path != NULL;
	xmlSchemaPtr schema = xmlSchemaParse(context);
	may_read_files = 0;
	xmlSetStructuredErrorFunc(NULL, NULL);
	xmlSchemaFreeParserCtxt(context);
	return schema;
}

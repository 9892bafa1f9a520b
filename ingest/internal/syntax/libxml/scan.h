#pragma once

#include <stddef.h>
#include <stdint.h>
#include <libxml/xmlschemas.h>

// A token is this header, followed by its name and its text.
typedef struct {
	uint32_t line, text_len;
	uint16_t name_len;
	uint8_t kind, foreign;
} tt_header;

enum { TT_START = 1, TT_ATTRIBUTE, TT_END, TT_TEXT, TT_VIOLATION, TT_FATAL };
enum { TT_DONE, TT_STOPPED, TT_TOO_DEEP, TT_TOO_LONG, TT_ENTITY, TT_NO_MEMORY };
enum { TT_MAX_SCHEMAS = 2 };

// What tt_choose answers when the root element is known.
typedef struct {
	xmlSchemaPtr schemas[TT_MAX_SCHEMAS];
	const char *assume; // a namespace to validate the root's own as, or NULL
} tt_choice;

void tt_init(const char *signature_schema);
const char *tt_version(void);
xmlSchemaPtr tt_compile(const char *text, int len, const char *path, char *message, size_t size);
int tt_scan(uintptr_t handle, size_t max_depth, size_t max_field, size_t block, int *line);

/* Text from users and drivers, as XML content and attributes. */
#ifndef REPORTS_CI_XML_H
#define REPORTS_CI_XML_H

#include <stdio.h>

/* Writes any bytes, or NULL, as text that is valid in an XML element or a quoted attribute. */
void xml_write_text(const char *text, FILE *stream);

/* Writes ` name="value"`. */
void xml_write_attribute(const char *name, const char *value, FILE *stream);

#endif

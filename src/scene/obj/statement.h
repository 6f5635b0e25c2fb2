/* The syntax that OBJ and MTL files share: a keyword and its arguments on a line. */
#ifndef SCENE_OBJ_STATEMENT_H
#define SCENE_OBJ_STATEMENT_H

#include <stdbool.h>
#include <stddef.h>

/* Strings inside the text that they were read from, with no blanks at their ends. */
typedef struct statement {
    char *keyword; /* in lower case; empty for a blank line or a comment */
    char *arguments;
    size_t line_count; /* more than 1 if it was wrapped */
} statement;

/* Reads the statement at `*cursor`, in a text_block that ends at `end`, and moves past it. The text
 * is tidied in place: wrapped lines are joined and every kind of white space becomes a space. */
statement statement_read(char **cursor, const char *end);

/* 0 if no line ends at `at`. */
size_t line_end_length(const char *at);

/* Whether the keyword is one of a list that ends with NULL. */
bool statement_is_among(const statement *line, const char *const *keywords);

/* A # is a comment's start anywhere among numbers, but in a name, such as "Material #25", it may
 * not be. So statement_read drops only comments that start with " # ". This drops one that starts
 * with " #" and no digit, and returns whether there was one. */
bool drop_doubtful_comment(char *name);

/* How much of the word at `word` to quote in a message. */
int quoted_length(const char *word);

#endif

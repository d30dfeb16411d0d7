/* Formulas as text that parses back to the same function. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formula/graph.h"

typedef struct {
  char *text;
  size_t length, capacity;
  char variable;
  bool failed;
} writer;

typedef enum { SUM, PRODUCT, SIGN, POWER, ATOM } binding;

static void put(writer *out, const char *text) {
  size_t length = strlen(text);
  if (!out->failed && out->length + length >= out->capacity) {
    out->capacity = 2 * (out->length + length) + 64;
    char *grown = realloc(out->text, out->capacity);
    out->failed = !grown;
    out->text = grown ? grown : out->text;
  }
  if (out->failed)
    return;
  memcpy(out->text + out->length, text, length + 1);
  out->length += length;
}

static binding binding_of(const vl_formula *node) {
  if (node->kind == VL_COMBINE)
    return vl_formula_is_sum(node) ? SUM : vl_formula_is_product(node) ? PRODUCT : POWER;
  bool negative = node->kind == VL_APPLY ? node->function == VL_NEGATE : node->number < 0;
  return negative ? SIGN : ATOM;
}

static void write_node(writer *out, const vl_formula *node);

static void write_operand(writer *out, const vl_formula *node, bool bare) {
  put(out, bare ? "" : "(");
  write_node(out, node);
  put(out, bare ? "" : ")");
}

static void write_run(writer *out, const vl_formula *node) {
  static const char *const signs[] = {" + ", " - ", "*", "/"};
  size_t count = 0;
  vl_operand *links = vl_formula_run(node, &count, NULL);
  out->failed |= !links;
  for (size_t i = 0; links && i < count; i++) {
    binding inner = binding_of(links[i].operand);
    put(out, i ? signs[links[i].op] : "");
    write_operand(out, links[i].operand, inner > binding_of(node) && (i == 0 || inner != SIGN));
  }
  free(links);
}

static void write_node(writer *out, const vl_formula *node) {
  static const char *const names[] = {"-",    "sin",  "cos", "tan", "sinh",
                                      "cosh", "tanh", "exp", "log", "sqrt"};
  if (node->kind == VL_NUMBER) {
    put(out, vl_exact_digits(node->number).text);
  } else if (node->kind == VL_VARIABLE) {
    char name[2] = {out->variable, 0};
    if (!name[0])
      name[0] = VL_VARIABLE_NAMES[node->variable];
    put(out, name);
  } else if (node->kind == VL_APPLY) {
    put(out, names[node->function]);
    write_operand(out, node->left, node->function == VL_NEGATE && binding_of(node->left) > SIGN);
  } else if (node->op == VL_POWER) {
    write_operand(out, node->left, binding_of(node->left) == ATOM);
    put(out, "^");
    write_operand(out, node->right, !node->right->left && binding_of(node->right) == ATOM);
  } else {
    write_run(out, node);
  }
}

char *vl_formula_text_in(const vl_formula *formula, char variable, vl_error *error) {
  writer out = {.variable = variable};
  write_node(&out, formula);
  if (!out.failed)
    return out.text;
  free(out.text);
  vl_report(error, VL_MEMORY, "out of memory for the text of a formula");
  return NULL;
}

char *vl_formula_text(const vl_formula *formula, vl_error *error) {
  return vl_formula_text_in(formula, 0, error);
}

vl_quote vl_formula_quote(const vl_formula *formula, char variable) {
  vl_quote quote = {"a formula"};
  char *text = formula ? vl_formula_text_in(formula, variable, NULL) : NULL;
  int room = (int)sizeof quote.text - 4;
  if (text)
    snprintf(quote.text, sizeof quote.text, "%.*s%s", room, text,
             strlen(text) > (size_t)room ? "..." : "");
  free(text);
  return quote;
}

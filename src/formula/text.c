/* Formulas as text that parses back to the same function, plain or in LaTeX. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formula/functions/table.h"
#include "formula/graph.h"

typedef struct {
  FILE *stream;
  const char *variable; /* the name of every variable, or NULL for each its own */
  bool latex, failed;
} writer;

typedef enum { SUM, PRODUCT, SIGN, POWER, ATOM } binding;

static void put(writer *out, const char *text) {
  out->failed |= fputs(text, out->stream) < 0;
}

static binding binding_of(const writer *out, const vl_formula *node) {
  if (node->kind == VL_COMBINE)
    return vl_formula_is_sum(node) ? SUM : vl_formula_is_product(node) ? PRODUCT : POWER;
  if (node->kind == VL_INTEGRAL)
    return out->latex ? SIGN : ATOM;
  if (vl_formula_applies(node, VL_NEGATE) || node->number < 0)
    return SIGN;
  bool scientific = out->latex && strchr(vl_exact_digits(node->number).text, 'e');
  return scientific ? POWER : ATOM;
}

static void write_node(writer *out, const vl_formula *node);

static bool is_tall(const vl_formula *node) {
  for (; node; node = node->left)
    if (vl_formula_is(node, VL_DIVIDE) || node->kind == VL_INTEGRAL || is_tall(node->right))
      return true;
  return false;
}

/* One node in parentheses, or two with a comma. */
static void write_parenthesized(writer *out, const vl_formula *first, const vl_formula *second) {
  bool tall = out->latex && (is_tall(first) || is_tall(second));
  put(out, tall ? "\\left(" : "(");
  write_node(out, first);
  if (second) {
    put(out, ", ");
    write_node(out, second);
  }
  put(out, tall ? "\\right)" : ")");
}

static void write_operand(writer *out, const vl_formula *node, bool bare) {
  if (bare)
    write_node(out, node);
  else
    write_parenthesized(out, node, NULL);
}

static bool starts_with_digit(const vl_formula *node) {
  while (node->kind == VL_COMBINE)
    node = node->left;
  return node->kind == VL_NUMBER && node->number != VL_PI;
}

/* Factors side by side; one that is `enclosed` by a fraction needs no parentheses if it is alone.
 */
static void write_factors(writer *out, const vl_operand *links, size_t count, bool enclosed,
                          bool leading) {
  for (size_t i = 0; i < count; i++) {
    const vl_formula *factor = links[i].operand;
    binding inner = binding_of(out, factor);
    bool bare = (enclosed && count == 1) || inner > SIGN ||
                (inner == SIGN && i == 0 && leading && !factor->integrand);
    if (i > 0 || !leading)
      put(out, bare && starts_with_digit(factor) ? "\\cdot " : "\\,");
    write_operand(out, factor, bare);
  }
}

/* Each stretch of factors, and of the divisors after it, is one fraction. */
static void write_fractions(writer *out, const vl_operand *links, size_t count) {
  for (size_t first = 0, bar = 0, end = 0; first < count; first = end) {
    for (bar = first; bar < count && links[bar].op == VL_MULTIPLY;)
      bar++;
    for (end = bar; end < count && links[end].op == VL_DIVIDE;)
      end++;
    if (end == bar) {
      write_factors(out, links + first, bar - first, false, first == 0);
      continue;
    }
    put(out, first ? "\\,\\frac{" : "\\frac{");
    write_factors(out, links + first, bar - first, true, true);
    put(out, "}{");
    write_factors(out, links + bar, end - bar, true, true);
    put(out, "}");
  }
}

static void write_run(writer *out, const vl_formula *node) {
  static const char *const signs[] = {" + ", " - ", "*", "/"};
  size_t count = 0;
  vl_operand *links = vl_formula_run(node, &count, NULL);
  out->failed |= !links;
  bool as_fractions = links && out->latex && vl_formula_is_product(node);
  if (as_fractions)
    write_fractions(out, links, count);
  for (size_t i = 0; links && !as_fractions && i < count; i++) {
    binding inner = binding_of(out, links[i].operand);
    put(out, i ? signs[links[i].op] : "");
    write_operand(out, links[i].operand,
                  inner > binding_of(out, node) &&
                      (i == 0 || inner != SIGN || links[i].operand->integrand));
  }
  free(links);
}

static void write_number(writer *out, double number) {
  vl_digits digits = vl_exact_digits(number);
  char *exponent = out->latex ? strchr(digits.text, 'e') : NULL;
  if (exponent)
    out->failed |= fprintf(out->stream, "%.*s\\times 10^{%ld}", (int)(exponent - digits.text),
                           digits.text, strtol(exponent + 1, NULL, 10)) < 0;
  else
    put(out, out->latex && number == VL_PI ? "\\pi " : digits.text);
}

static void write_call(writer *out, const vl_formula *node) {
  const vl_function_entry *entry = vl_function_entry_of(node->function);
  const char *form = out->latex ? entry->latex : entry->name;
  if (!form)
    out->failed |= fprintf(out->stream, "\\mathrm{%s}", entry->name) < 0;
  const vl_formula *next = node->left;
  for (const char *c = form; c && *c; c++) {
    if (*c == '#') {
      write_node(out, next);
      next = node->right;
    } else {
      put(out, (char[]){*c, 0});
    }
  }
  if (!form || !strchr(form, '#'))
    write_parenthesized(out, node->left, node->right);
}

/* The integrand is written in the variable of the upper limit, which is left out if it is no more
 * than that. */
static void write_integral(writer *out, const vl_formula *node) {
  const vl_formula *to = node->left;
  writer inner = *out;
  if (!inner.variable && to->kind == VL_VARIABLE && to->name[0])
    inner.variable = to->name;
  else if (!inner.variable)
    inner.variable = vl_formula_axis_name(&to, 1, vl_first_axis(vl_formula_axes(to)));
  if (out->latex) {
    put(out, "\\int_{");
    write_number(out, node->number);
    put(out, "}^{");
    write_node(out, to);
    put(out, "} ");
    write_operand(&inner, node->integrand, !vl_formula_is_sum(node->integrand));
    put(out, "\\,d");
    put(out, inner.variable);
  } else {
    put(out, "integral(");
    write_node(&inner, node->integrand);
    if (node->number != 0 || to->kind != VL_VARIABLE) {
      put(out, ", ");
      write_number(out, node->number);
    }
    if (to->kind != VL_VARIABLE) {
      put(out, ", ");
      write_node(out, to);
    }
    put(out, ")");
  }
  out->failed |= inner.failed;
}

static void write_power(writer *out, const vl_formula *node) {
  write_operand(out, node->left, binding_of(out, node->left) == ATOM);
  put(out, out->latex ? "^{" : "^");
  write_operand(out, node->right,
                out->latex || (!node->right->left && binding_of(out, node->right) == ATOM));
  put(out, out->latex ? "}" : "");
}

static void write_node(writer *out, const vl_formula *node) {
  if (node->kind == VL_NUMBER) {
    write_number(out, node->number);
  } else if (node->kind == VL_VARIABLE) {
    put(out, node->variable == VL_UNBOUND ? node->name
             : out->variable              ? out->variable
                             : vl_formula_axis_name(&node, 1, node->variable % VL_MAX_RANK));
  } else if (node->kind == VL_INTEGRAL) {
    write_integral(out, node);
  } else if (vl_formula_applies(node, VL_NEGATE)) {
    put(out, "-");
    write_operand(out, node->left, binding_of(out, node->left) > SIGN);
  } else if (node->kind == VL_APPLY) {
    write_call(out, node);
  } else if (node->op == VL_POWER) {
    write_power(out, node);
  } else {
    write_run(out, node);
  }
}

static char *write_formula(const vl_formula *formula, writer out, vl_error *error) {
  char *text = NULL;
  size_t length = 0;
  out.stream = open_memstream(&text, &length);
  if (out.stream) {
    write_node(&out, formula);
    if (fclose(out.stream) == 0 && !out.failed)
      return text;
  }
  free(text);
  vl_report(error, VL_MEMORY, "out of memory for the text of a formula");
  return NULL;
}

char *vl_formula_text_in(const vl_formula *formula, char variable, vl_error *error) {
  const char name[] = {variable, 0};
  return write_formula(formula, (writer){.variable = variable ? name : NULL}, error);
}

char *vl_formula_text(const vl_formula *formula, vl_error *error) {
  return vl_formula_text_in(formula, 0, error);
}

char *vl_formula_latex(const vl_formula *formula, vl_error *error) {
  return write_formula(formula, (writer){.latex = true}, error);
}

vl_quote vl_formula_quote(const vl_formula *formula, char variable) {
  vl_quote quote = {"a formula"};
  char *text = formula ? vl_formula_text_in(formula, variable, NULL) : NULL;
  size_t room = sizeof quote.text - 4;
  bool cut = text && strlen(text) > room;
  while (cut && (text[room] & 0xC0) == 0x80) /* not inside a Greek letter */
    room--;
  if (text)
    snprintf(quote.text, sizeof quote.text, "%.*s%s", (int)room, text, cut ? "..." : "");
  free(text);
  return quote;
}

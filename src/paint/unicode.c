#include "paint/unicode.h"

#include <fribidi.h>
#include <hb.h>
#include <stdlib.h>

#include "base/error.h"

static vl_character classify(uint32_t code, int level) {
  hb_unicode_funcs_t *unicode = hb_unicode_funcs_get_default();
  hb_unicode_general_category_t category = hb_unicode_general_category(unicode, code);
  vl_character character = {.level = level,
                            .attached = category == HB_UNICODE_GENERAL_CATEGORY_FORMAT ||
                                        category == HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK ||
                                        category == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK ||
                                        category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK};
  hb_script_t script = hb_unicode_script(unicode, code);
  if (script != HB_SCRIPT_COMMON && script != HB_SCRIPT_INHERITED && script != HB_SCRIPT_UNKNOWN)
    hb_tag_to_string(hb_script_to_iso15924_tag(script), character.script);
  return character;
}

bool vl_classify_line(const uint32_t *line, size_t length, vl_character *out, vl_error *error) {
  if (length == 0)
    return true;
  FriBidiLevel *levels = vl_allocate(length, sizeof *levels, error);
  if (!levels)
    return false;
  FriBidiParType direction = FRIBIDI_PAR_ON; /* that of the first letter */
  bool done = fribidi_log2vis(line, (FriBidiStrIndex)length, &direction, NULL, NULL, NULL, levels);
  for (size_t i = 0; done && i < length; i++)
    out[i] = classify(line[i], levels[i]);
  free(levels);
  return done || vl_fail(error, VL_MEMORY, "out of memory for a label");
}

-- Lengths on a page: the pt in each unit. A pt is PostScript's, which TeX calls bp.
return { pt = 1, bp = 1, texpt = 72 / 72.27, ["in"] = 72, cm = 72 / 2.54, mm = 72 / 25.4, m = 72 / 0.0254 }

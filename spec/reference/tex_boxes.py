"""Writes tex_boxes.lua: the formulas that it lists, as pdfLaTeX measures them. Add a line to add one."""

import re
import subprocess
import tempfile
from pathlib import Path

from layout import begin

formulas = re.findall(r"^  \{ (\[=*\[)(.*?)(\]=*\]), ", Path("tex_boxes.lua").read_text(), re.M)
lines = [r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}"]
for _, formula, _ in formulas:
    lines.append(r"\setbox0\hbox{$%s$}\typeout{BOX \the\wd0, \the\ht0, \the\dp0}" % formula)
with tempfile.TemporaryDirectory() as folder:
    Path(folder, "boxes.tex").write_text("\n".join(lines) + "\n\\end{document}\n")
    log = subprocess.check_output(["pdflatex", "-halt-on-error", "boxes"], cwd=folder, text=True)
boxes = re.findall(r"BOX (\S+)pt, (\S+)pt, (\S+)pt", log)
assert len(boxes) == len(formulas)

begin(
    "tex_boxes.py", r"Width, height and depth in pt of \hbox{$…$} at 10 pt, in pdfLaTeX with Computer Modern."
)
for literal, box in zip(formulas, boxes):
    print(f"  {{ {''.join(literal)}, {', '.join(f'{float(size):.2f}' for size in box)} }},")
print("}")

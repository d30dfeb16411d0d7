-- Times Volute beside its peers, in turns, and prints median ratios. Run it with `make bench`.
-- Words as arguments pick the rows whose names hold them: init.lua spiral torus
package.path = "./?.lua;" .. package.path
local raster = require "spec.support.raster"
local shell = require "spec.support.shell"

local VOLUTE, PYTHON = shell.build .. "/volute", os.getenv "PYTHON" or "/usr/bin/python3"
local folder = shell.folder()

for _, name in ipairs { "stopwatch", "libm" } do
  shell.check { "cc", "-O2", "spec/bench/" .. name .. ".c", "-lm", "-o", folder .. "/" .. name }
end

-- A side of a job gives its seconds, and its peak kilobytes if it is a whole process.
local function process(...)
  local words = { folder .. "/stopwatch", ... }
  return function()
    local seconds, kilobytes = shell.check(words):match "(%S+) (%S+)\n$"
    return tonumber(seconds), tonumber(kilobytes)
  end
end

local function script(name, ...)
  return process(VOLUTE, "run", "spec/bench/" .. name .. ".lua", ...)
end

local function gnuplot(name, ...)
  return process("gnuplot", "-c", "spec/bench/" .. name .. ".gp", ...)
end

local function self_timed(...)
  local words = { ... }
  return function()
    return tonumber(shell.check(words)), 0
  end
end

local function evaluation(...)
  return self_timed(VOLUTE, "run", "spec/bench/evaluate.lua", ...)
end

local function python(...)
  return self_timed("env", "OPENBLAS_NUM_THREADS=1", PYTHON, "spec/bench/peers.py", ...)
end

local function gallery(jobs, out)
  return process(VOLUTE, "gallery", "scripts", "--jobs", jobs, "--out", out)
end

local function median(list)
  table.sort(list)
  return list[(#list + 1) // 2]
end

local function wanted(name)
  for _, word in ipairs(arg) do
    if name:find(word, 1, true) then
      return true
    end
  end
  return #arg == 0
end

local function duration(seconds)
  return seconds < 1 and ("%.3g ms"):format(seconds * 1000) or ("%.3g s"):format(seconds)
end

-- The medians of both sides' times and memory, and of the ratio of their times.
local function race(first, second, rounds)
  local columns = { {}, {}, {}, {}, {} }
  for round = 1, rounds do
    columns[1][round], columns[3][round] = first()
    columns[2][round], columns[4][round] = second()
    columns[5][round] = columns[1][round] / columns[2][round]
  end
  return median(columns[1]), median(columns[2]), median(columns[5]), median(columns[3]), median(columns[4])
end

-- A PDF must show its red curve, and its text must be found.
local function check_figure(path, text)
  local image, red = raster.of_file(path, 2), 0
  for y = 0, image.height - 1 do
    for x = 0, image.width - 1 do
      local r, g = image:pixel(x, y)
      red = red + (r > g + 40 and 1 or 0)
    end
  end
  assert(red > 1000, path .. " lacks its curve")
  local found = shell.check { "pdftotext", path, "-" }
  assert(found:gsub("%s", ""):find(text or "", 1, true), path .. " lacks its label")
end

-- `most` is a fraction of the peer's time; `least` is how many times as fast.
local function compare(job)
  if not wanted(job[1]) then
    return
  end
  local ours, theirs, ratio, kilobytes = (job.race or race)(job.ours, job.peer, job.rounds or 5)
  if job.check then
    job.check()
  end
  local reached = job.most and ("%.2f of its time"):format(ratio)
    or (ratio > 0.1 and "%.2f times as fast" or "%.0f times as fast"):format(1 / ratio)
  local met, aim = ratio <= (job.most or 1 / job.least), job.most or job.least
  if job.megabytes then
    met, aim = met and kilobytes / 1024 <= job.megabytes, ("%s, in %d MB"):format(aim, job.megabytes)
    reached = ("%s, in %.0f MB"):format(reached, kilobytes / 1024)
  end
  local cells = { job[1], duration(ours), job[2], duration(theirs), reached, aim, met and "met" or "MISSED" }
  print("| " .. table.concat(cells, " | ") .. " |")
end

local function grow(name, small, large)
  if wanted(name) then
    local after, before, ratio, memory_after, memory_before = race(large, small, 3)
    local row = "| %s | %s | %s | %.1f | %.0f MB | %.0f MB |"
    print(
      row:format(name, duration(before), duration(after), ratio, memory_before / 1024, memory_after / 1024)
    )
  end
end

local function heading(...)
  print(("\n| %s |\n|%s"):format(table.concat({ ... }, " | "), (" --- |"):rep(select("#", ...))))
end

io.stdout:setvbuf "line"
local pdf, their_pdf = folder .. "/ours.pdf", folder .. "/theirs.pdf"
local batch, their_batch = shell.folder(), shell.folder()
print(shell.check "sed -n 's/^model name\t: //p' /proc/cpuinfo | uniq -c")

heading("Job", "Volute", "Peer", "Its time", "Reached", "Aim", "")
compare {
  "One labelled spiral to PDF",
  "gnuplot",
  ours = script("spiral", pdf),
  peer = gnuplot("spiral", their_pdf),
  most = 0.4,
  rounds = 31,
  check = function()
    check_figure(pdf, "16")
  end,
}
compare {
  "100 labelled trochoids to PDF",
  "gnuplot",
  ours = script("batch", batch),
  peer = gnuplot("batch", their_batch),
  most = 0.45,
  rounds = 9,
  check = function()
    assert(#shell.list(batch) == 100)
    check_figure(batch .. "/77.pdf", "k=77")
  end,
}
compare {
  "Shaded torus, knot and net to PDF",
  "gnuplot",
  ours = script("torus", pdf),
  peer = gnuplot("torus", their_pdf),
  most = 0.4,
  rounds = 15,
  check = function()
    check_figure(pdf)
    assert(#shell.read(pdf) <= 150000, "the torus is too large")
  end,
}
compare {
  "A line through 1e6 listed points",
  "gnuplot",
  ours = script("line", pdf),
  peer = gnuplot("line", their_pdf),
  most = 0.33,
  megabytes = 250,
  check = function()
    check_figure(pdf)
  end,
}
for most, kind in ipairs { "curves", "surfaces" } do
  compare {
    ("The median of some %s of any formula"):format(kind),
    "gnuplot",
    most = most,
    race = function()
      local results = {}
      for i, formula in ipairs(dofile("spec/bench/formulas.lua")[kind]) do
        local ranges = ("[u=%g:%g]"):format(table.unpack(formula.u))
          .. (formula.v and ("[v=%g:%g]"):format(table.unpack(formula.v)) or "")
        local peer = gnuplot("formula", their_pdf, ranges, table.concat(formula, ", "))
        results[i] = { race(script("formula", kind, i, pdf), peer, 3) }
        check_figure(pdf)
      end
      table.sort(results, function(a, b)
        return a[3] < b[3]
      end)
      return table.unpack(results[(#results + 1) // 2])
    end,
  }
end
local stl = folder .. "/torus.stl"
compare {
  "A torus of 170,000 triangles to STL",
  "NumPy",
  ours = script("stl", stl),
  peer = function()
    return process(PYTHON, "spec/bench/stl.py", folder .. "/theirs.stl", (#shell.read(stl) - 84) // 50)()
  end,
  most = 1,
  check = function()
    assert(#shell.read(stl) >= 170000 * 50, "the torus has too few triangles")
  end,
}
compare {
  "A cubic spline through 1e4 uneven points",
  "SciPy",
  ours = evaluation "interpolate",
  peer = python "interpolate",
  most = 5,
}
compare {
  "1e6 samples of that spline",
  "SciPy",
  ours = evaluation "spline",
  peer = python "spline",
  most = 0.25,
}
compare {
  "50,000 points of a spiral",
  "libm",
  ours = evaluation "spiral",
  peer = self_timed(folder .. "/libm"),
  least = 3,
  rounds = 9,
}
for _, dimension in ipairs { 5, 17, 33 } do
  local name = "The basis at 1e5 points, dimension " .. dimension
  compare {
    name,
    "SciPy",
    ours = evaluation("basis", dimension),
    peer = python("basis", dimension),
    least = 30,
    rounds = 3,
  }
end
compare {
  "1000 × 1000 points of the Klein bottle",
  "NumPy",
  ours = evaluation "klein",
  peer = python "klein",
  least = 3,
}
local two, one = shell.folder(), shell.folder()
compare {
  "The gallery with `--jobs 2`",
  "`--jobs 1`",
  ours = gallery(2, two),
  peer = gallery(1, one),
  least = 1.7,
  rounds = 7,
  check = function()
    shell.check { "diff", "-r", one, two }
  end,
}

heading("Building a cycloidal space", "Time", "Aim")
for _, row in ipairs { { 5, "1 ms" }, { 17, "" }, { 33, "0.1 s" }, { 65, "2 s" }, { 128, "" } } do
  if wanted("dimension " .. row[1]) then
    print(("| dimension %d | %s | %s |"):format(row[1], duration(evaluation("build", row[1])()), row[2]))
  end
end

if wanted "C² splines on 1,000 uneven pieces" then
  print(
    ("| C² splines on 1,000 uneven pieces | %s | 0.1 s |"):format(
      duration(evaluation("spline_space", 1000)())
    )
  )
end

heading("Ten times the size", "Time before", "After", "Ratio", "Memory before", "After")
for _, row in ipairs {
  { "arcs", 1000, "Drawing 1,000 to 10,000 arcs" },
  { "patches", 100, "Drawing 100 to 1,000 patches" },
  { "conversion", 20, "Converting exp(sin u) on 20 to 200 periods" },
  { "spline", 9000, "A closed spline through 9,000 to 90,000 points" },
  { "intersections", 1000, "1,000 to 10,000 intersections" },
  { "level_sets", 10, "An implicit curve of 10 to 100 ovals" },
  { "tube", 10, "A tube about 10 to 100 waves" },
  { "step", 10, "A spring of 10 to 100 turns to STEP" },
  { "page", 200, "A page with 200 to 2,000 control points" },
} do
  grow(row[3], script("growth", row[1], row[2], folder), script("growth", row[1], 10 * row[2], folder))
end
grow("100 to 1,000 figures", script("batch", batch, 100), script("batch", batch, 1000))

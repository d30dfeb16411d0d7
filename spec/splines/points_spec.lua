local shell = require "spec.support.shell"
local support = require "spec.splines.support"
local vl = require "volute"

local function read(bytes, options)
  local points = vl.read_points(shell.write(shell.folder() .. "/points.csv", bytes), options)
  return points
end

describe("vl.read_points", function()
  local expected = { { 1.5, -2 }, { 1234.25, 0.003 }, { 0, 7 } }

  -- stylua: ignore
  for _, case in ipairs {
    { "commas", "1.5,-2\n1234.25,3e-3\n0,7" },
    { "tabs and a header", "x\ty\r\n1.5\t-2\r\n1234.25\t.003\r\n0\t+7.\r\n" },
    { "ragged blanks", "  1.5\t\t-2\n1234.25\t 0.003  \n0\t7\n\26" },
    { "decimal commas", "x;y\n1,5;-2\n1.234,25;0,003\n0;7\n" },
    { "decimal commas and spaces", "1,5 -2\n1234,25 3,0E-03\n0 7\n" },
    { "quoted decimal commas", '"x","y"\n"1,5","-2"\n"1\u{202F}234,25","0,003"\n0,7\n' },
    { "thousands marks", 'x, y\n1.5, \u{2212}2\n"1,234.25", 0.003\n0, 7\n' },
    { "apostrophes", "1.5;-2\n1'234.25;0.003\n0;7\n" },
    { "a title, units and empty rows", "Run 3, on 5 May\n\nx,y,\nmm,mm,\n,,\n1.5,-2,\n\n1234.25,0.003,\n0,7,\n,,\n" },
    { "comments", "# x y\n1.5 -2 # first\n% a\n1234.25 0.003\n! b\n0 7 // last\n" },
    { "Fortran's numbers", "3\n 0.15D+01-0.20D+01\n 1.23425q3  0.3d-2\n 0.0-100 7\n" },
    { "labels", 'name,x,y\n"a, ""b""\nc",1.5,-2\nP2,1234.25,0.003\n,0,7\n' },
    { "columns named y and x", "```\nY,X\n-2,1.5\n0.003,1234.25\n7,0\n```\n" },
    { "pandas' index", ",x,y\n0,1.5,-2\n1,1234.25,0.003\n2,0,7\n" },
    { "R's row names", '"x" "y"\n"1" 1.5 -2\n"2" 1234.25 0.003\n"3" 0 7\n' },
    { "a declared separator", "sep=:\nx:y\n1.5:-2\n1234.25:0.003\n0:7\n" },
    { "brackets", "(1.5, -2),\n(1234.25, 0.003),\n(0, 7)\n" },
    { "Markdown", "| x | y |\n|---|--:|\n| 1.5 | -2 |\n| 1234.25 | 0.003 |\n| 0 | 7 |\n" },
    { "Selig's title", "NACA 2412\n1.5 -2\n1234.25 0.003\n0 7\n" },
  } do
    it("reads " .. case[1], function()
      assert.same(expected, read(case[2]))
    end)
  end

  it("gives points", function()
    assert.equal("(2, 4)", tostring(2 * read("1 2\n3 4")[1]))
  end)

  it("picks columns by name or number, and lets the others be", function()
    local text = "When,X (mm),y,note\n2024-01-05,1,2,\n2024-01-06,3,4,odd\n2024-01-07,5,6,9\n"
    assert.same({ { 2, 1 }, { 4, 3 }, { 6, 5 } }, read(text, { columns = { 3, "x" } }))
    assert.same({ { 3, 1 } }, read("# t [s]  y [m]  z [m]\n1 2 3\n", { columns = { "z", "t [s]" } }))
  end)

  for encoding, name in pairs {
    ["UTF-16"] = "Höhe",
    ["UTF-16BE"] = "Höhe",
    CP1252 = "Höhe",
    CP1251 = "Высота",
    CP932 = "表",
  } do
    it("reads " .. encoding, function()
      local given = name ~= "Höhe" and encoding or nil
      local bytes = shell.iconv(("xy\t%s\r\n1\t2\r\n"):format(name), encoding)
      assert.same({ { 2, 1 } }, read(bytes, { columns = { name, "xy" }, encoding = given }))
      assert.same({ { 1, 2 } }, read(bytes))
    end)
  end

  it("puts Lednicer's airfoils in Selig's order", function()
    local text = "CLARK Y\n3. 3.\n\n0 0\n0.4 0.1\n1 0.001\n\n0 0\n0.5 -0.03\n1 0\n"
    assert.same({ { 1, 0.001 }, { 0.4, 0.1 }, { 0, 0 }, { 0.5, -0.03 }, { 1, 0 } }, read(text))
    support.refuses(function()
      read((text:gsub("3%. 3%.", "3. 4.")))
    end, "line 2", "3 and 4 points, but 3 and 3 follow")
  end)

  it("settles an ambiguous mark by the other cells, or by an option", function()
    assert.same({ { 1234, 2.5 } }, read "1.234;2,5")
    assert.same({ { 1.234, 2.5 } }, read "1,234;2,5")
    assert.same({ { 1.234, 5.678 } }, read "1.234 5.678")
    assert.same({ { 1234, 5 } }, read("1,234;5", { decimal = "." }))
    assert.same({ { 1.5, 200.5 } }, read("1,500 200,500", { separator = " ", decimal = "," }))
    assert.same({ { 3, 4 } }, read("1,x\n3,4", { skip = 1 }))
  end)

  -- stylua: ignore
  for _, fault in ipairs {
    { "", nil, "no rows of numbers" },
    { "a,b\nc,d\n", nil, "no row holds numbers" },
    { "x,y\n1,2\n3,4O\n5,6\n", nil, "line 3", '"4O" in column 2 is not a number' },
    { "x,y\n1,abc\n3,4\n5,6\n", nil, "line 2", '"abc"' },
    { "abc,1\n3,4\n5,6\n", nil, "line 1", '"abc"' },
    { "x y\nb 1\n3 4\n5 6\n", nil, "line 2", '"b"' },
    { '1,2\n"3,4\n5,6\n', nil, "line 2", "does not close" },
    { "nan 1\n3 4\n5 6\n", nil, "line 1", '"nan"' },
    { "x,y\n1\n3,4\n5,6\n", nil, "line 2", "column 2 is empty" },
    { "x,y\n1,2\n#N/A,4\n5,6\n", nil, "line 3", "#N/A" },
    { "1,2\n0x10,4\n", nil, "line 2", "0x10" },
    { "1,2\n1e999,4\n", nil, "line 2", "too large" },
    { "1\t2\t3\n4\t\t6\n7\t8\t9\n", nil, "line 2", "column 2 is empty" },
    { "1 2 3\n4 5\n7 8 9\n", nil, "line 2", "2 cells, where other rows have 3" },
    { "1,2\n3,4,5\n6,7\n", nil, "line 2", "3 cells" },
    { "1mm,2,3\n4mm,5,6\n", nil, "line 1", '"1mm"' },
    { "1,234;5\n", nil, "line 1", "could be 1.234 or 1234", "decimal =" },
    { "7;8\n1.234;5\n", nil, "line 2", "could be 1.234 or 1234" },
    { "1,5;2\n3.5;4\n", nil, "line 2", 'another decimal mark than "1,5" on line 1' },
    { "1,500 200,500\n", nil, "line 1", "commas and spaces" },
    { "x,y\n1,5,2,5\n3,5,4,5\n", nil, "line 2", "4 cells under a header of 2" },
    { "x,y\n1,2\n", { columns = { "x", "z" } }, 'no column is named "z"' },
    { "x,x\n1,2\n", { columns = { "x" } }, "both named" },
    { "1,2\n", { columns = { 3 } }, "no column 3" },
    { "1,2\n", { colums = {} }, 'did you mean "columns"' },
    { "1,2\n", { encoding = "Klingon" }, "Klingon" },
    { "PK\3\4", nil, "save its sheet as CSV" },
    { ("1 "):rep(40000), nil, "line 1", "limit of 65536 bytes" },
    { "name,x,y\nA,1,2\nB,3,4\nTotal,4,6\n", nil, "line 4", '"Total" is no point' },
    { ("a" .. (",1"):rep(1001) .. "\n"):rep(300), nil, "limit of 1000 coordinates, not 1001" },
    { ("\n"):rep(2000001), nil, "limit of 2000000 lines" },
  } do
    it("refuses: " .. fault[#fault], function()
      support.refuses(function()
        read(fault[1], fault[2])
      end, table.unpack(fault, 3, #fault))
    end)
  end
end)

-- Airfoil files that are more than a list of points.

---Lednicer's airfoil files start with the counts of the upper and the lower side, and run each from
---the leading edge. They get Selig's order: from the trailing edge over the top, and back below.
---@param points number[][]
---@param lines integer[] of the first two
---@param fail volute.TableFail
---@return number[][]
return function(points, lines, fail)
  local upper, lower = math.tointeger(points[1][1]), math.tointeger(points[1][2] or 0.5)
  if #points[1] ~= 2 or not (upper and lower) or math.min(upper, lower) < 2 or #points < 5 then
    return points
  end
  local turns, turn, chord = 0, nil, 0
  for i = 3, #points do
    chord = math.max(chord, points[i][1])
    if points[i][1] < points[i - 1][1] then
      turns, turn = turns + 1, i
    end
  end
  if turns ~= 1 or math.abs(points[turn][1] - points[2][1]) > 0.02 * chord then
    return points
  elseif turn ~= upper + 2 or #points ~= upper + lower + 1 then
    return (chord > 1.5 or lines[2] == lines[1] + 1) and points
      or fail(
        lines[1],
        "it announces an airfoil of %d and %d points, but %d and %d follow",
        upper,
        lower,
        turn - 2,
        #points - turn + 1
      )
  end
  local outline = {}
  for i = turn - 1, 2, -1 do
    outline[#outline + 1] = points[i]
  end
  local shared = points[turn][1] == points[2][1] and points[turn][2] == points[2][2]
  return table.move(points, shared and turn + 1 or turn, #points, #outline + 1, outline)
end

-- The installer of missing packages, on a PATH where the system's tools are stand-ins that keep a log.
local shell = require "spec.support.shell"
local support = require "spec.cli.support"

local function packages(job)
  local names = {}
  for line in shell.read("src/setup/packages.txt"):gmatch("\n" .. job .. " +([^\n]*)") do
    for name in line:gmatch "([^ =]+)%S*" do
      names[#names + 1] = name
    end
  end
  return names
end

---`machine` has the user's `id`, the packages that are `missing`, and scripts for any further tools.
local function install(machine, job)
  local folder, listing = shell.folder(), {}
  for _, name in ipairs(packages(job)) do
    listing[#listing + 1] = (machine.missing[name] and "config-files " or "installed ") .. name
  end
  local tools = {
    id = "echo " .. machine.id,
    ["dpkg-query"] = ("printf '%%s\\n' %s"):format(shell.command(listing)),
    ["apt-get"] = machine.apt and 'echo "apt-get $*" >>log; ' .. machine.apt,
    sudo = machine.sudo and 'echo sudo >>log; "$@"',
    ["apt-cache"] = ("echo '  Candidate: %s'"):format(machine.candidate or "(none)"),
    cmake = ":",
    ["pkg-config"] = ":",
  }
  for name, script in pairs(tools) do
    shell.check { "chmod", "+x", shell.write(folder .. "/bin/" .. name, "#!/bin/sh\n" .. script) }
  end
  shell.check('for tool in dirname env grep; do ln -s "$(command -v $tool)" bin; done; : >log', folder)
  -- The files that make a package needless are not on that machine.
  local script = shell.write(folder .. "/install.sh", shell.read "src/setup/install-packages.sh")
  shell.write(
    folder .. "/packages.txt",
    (shell.read("src/setup/packages.txt"):gsub("=/", "=" .. folder .. "/"))
  )
  local result = shell.run({ "env", "PATH=" .. folder .. "/bin", "/bin/sh", script, job }, folder)
  return result, shell.read(folder .. "/log")
end

describe("installing packages", function()
  local missing = { ["lua-lpeg"] = true, ["fonts-lmodern"] = true }

  it("does nothing if none is missing", function()
    local result, log = install({ id = 1000, missing = {}, apt = ":", sudo = true }, "build")
    assert.same({ { status = 0, stdout = "", stderr = "" }, "" }, { result, log })
  end)

  it("says which are missing, and installs only those", function()
    local result, log = install({ id = 0, missing = missing, apt = ":", sudo = true }, "build")
    support.refused(result, 0, "Installing the missing packages: lua-lpeg fonts-lmodern\n")
    assert.matches("^apt%-get [^\n]* update\napt%-get [^\n]* %-%-no%-remove lua%-lpeg fonts%-lmodern\n$", log)
  end)

  it("installs Arb only on a release that has it apart from FLINT", function()
    local machine = { id = 0, missing = { ["libflint-dev"] = true, ["libflint-arb-dev"] = true }, apt = ":" }
    assert.matches(" libflint%-dev\n$", (select(2, install(machine, "build"))))
    machine.candidate = "1:2.23.0-1"
    assert.matches(" libflint%-dev libflint%-arb%-dev\n$", (select(2, install(machine, "build"))))
  end)

  it("goes through sudo when not root", function()
    local result, log = install({ id = 1000, missing = missing, apt = ":", sudo = true }, "build")
    support.refused(result, 0, "through sudo: lua-lpeg fonts-lmodern\n")
    assert.matches("^sudo\napt%-get [^\n]*\nsudo\napt%-get ", log)
  end)

  for cause, machine in pairs {
    ["There is no apt-get"] = { id = 0, missing = missing },
    ["there is no sudo"] = { id = 1000, missing = missing, apt = ":" },
    ["apt-get failed"] = { id = 0, missing = missing, apt = "exit 100" },
  } do
    it("lists them and stops: " .. cause, function()
      local result = install(machine, "build")
      support.refused(result, 1, "are needed: lua-lpeg fonts-lmodern\n")
      support.has(result.stderr, cause)
    end)
  end
end)

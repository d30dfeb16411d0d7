# Opens the STEP files of the current folder in OpenCASCADE, and prints a Lua table of what it finds.
pload MODELING XSDRAW
if {[info commands testreadstep] == ""} { pload STEP } ;# a plugin of its own from 7.8 on

proc points {shape kind} {
  global $shape
  set text ""
  foreach part [explode $shape $kind] {
    if {$kind == "F"} {
      mksurface surface $part
      bounds surface u0 u1 v0 v1
      foreach {s t} {0 0.3 0.21 0.83 0.64 0.47} {
        svalue surface u0+$s*(u1-u0) v0+$t*(v1-v0) x y z
        append text "{[dval x],[dval y],[dval z]},"
      }
    } else {
      mkcurve curve $part
      bounds curve u0 u1
      for {set i 0} {$i <= 37} {incr i} {
        cvalue curve u0+$i/37*(u1-u0) x y z
        append text "{[dval x],[dval y],[dval z]},"
      }
    }
  }
  return $text
}

puts "return {"
foreach file [glob *.step] {
  testreadstep $file shape
  set counts [nbshapes shape]
  regexp {SOLID *: (\d+)} $counts - solids
  regexp {SHELL *: (\d+)} $counts - shells
  regexp {FACE *: (\d+)} $counts - faces
  regexp {MAX=(\S+)} [tolerance shape] - tolerance
  # The quick rule does not look for knots, so it needs faces of one patch.
  regexp {Mass : +(\S+)} [expr {$faces > 8 ? [vprops shape -full] : [vprops shape 1e-9 -full]}] - volume
  regexp {Mass : +(\S+)} [sprops shape -full] - area
  set valid [expr {[string match "*seems to be valid*" [checkshape shape]] ? "true" : "false"}]
  compound shape all
  puts "\[ \[\[[file rootname $file]\]\] \] = {valid=$valid,solids=$solids,shells=$shells,faces=$faces,"
  puts "tolerance=$tolerance,volume=$volume,area=$area,points={[points all [expr {$faces ? "F" : "E"}]]}},"
}
puts "}"

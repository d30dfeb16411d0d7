"""Opens the DXF files that are named with ezdxf, and prints a Lua table of what it finds in each."""

import sys

import ezdxf


def lua(value):
    if isinstance(value, dict):
        return "{" + ",".join(f"{key}={lua(item)}" for key, item in value.items()) + "}"
    if isinstance(value, str):
        return f"[=[{value}]=]"
    if isinstance(value, (bool, int, float)):
        return repr(value).lower()
    return "{" + ",".join(lua(item) for item in value) + "}"


def spline(entity):
    return {
        "closed": entity.closed,
        "degree": entity.dxf.degree,
        "controls": [tuple(map(float, point)) for point in entity.control_points],
        "points": list(entity.construction_tool().approximate(61)),
    }


def drawing(path):
    document = ezdxf.readfile(path)
    audit = document.audit()
    return {
        "faults": len(audit.errors) + len(audit.fixes),
        "units": document.units,
        "name": document.header["$PROJECTNAME"],
        "splines": [spline(entity) for entity in document.modelspace()],
    }


print("return " + lua(drawing(path) for path in sys.argv[1:]))

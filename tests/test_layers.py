import ast

from tests.support import ROOT

LAYERS = {"geometry": 0, "analytic": 1, "fem": 1, "surrogate": 2, "drive": 3, "io": 4, "cli": 5}


def test_imports_point_one_way():
    imports = {
        (path.relative_to(ROOT).parts[1], node.module.split(".")[1])
        for path in ROOT.glob("ballscrew/*/**/*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("ballscrew.")
    }
    assert ("io", "geometry") in imports
    wrong = {(a, b) for a, b in imports if a != b and LAYERS.get(b, -1) >= LAYERS[a]}
    assert not wrong

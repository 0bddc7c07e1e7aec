"""Prints the functions with control flow in the given files, as the JSON that specimens.ts describes."""

import ast
import io
import itertools
import json
import sys
import tokenize

CONTROL_FLOW = (ast.If, ast.For, ast.While, ast.Try)
# Python gives no exact position for the names in these.
UNPLACED = (ast.JoinedStr, ast.Global, ast.Nonlocal)
LAYOUT = {tokenize.NL, tokenize.NEWLINE, tokenize.INDENT, tokenize.DEDENT, tokenize.COMMENT, tokenize.ENDMARKER}


def specimen(file, lines, function):
    function.decorator_list = []
    own = lines[function.lineno - 1 : function.end_lineno]
    line_starts = [0, *itertools.accumulate(map(len, own))]

    def offset(line, column):
        return line_starts[line - function.lineno] + column

    uses, statements = {}, []
    for node in ast.walk(function):
        if isinstance(node, (ast.arg, ast.Name)):
            is_declaration = isinstance(node, ast.arg) or isinstance(node.ctx, ast.Store)
            use = {"offset": offset(node.lineno, node.col_offset), "isDeclaration": is_declaration, "isShorthand": False}
            uses.setdefault(node.arg if isinstance(node, ast.arg) else node.id, []).append(use)
        body = getattr(node, "body", None)
        for child in body if isinstance(body, list) and len(body) > 1 else []:
            if isinstance(child, ast.Assign) or (isinstance(child, ast.Expr) and isinstance(child.value, ast.Call)):
                statements.append([offset(child.lineno, child.col_offset), offset(child.end_lineno, child.end_col_offset)])

    # A name that a def, an import or an except clause binds as well has a use that cannot be placed.
    kept = {"self", *(getattr(node, "name", None) for node in ast.walk(function))}
    text = "".join(own).rstrip()
    return {
        "file": file,
        "text": text,
        "around": ["class Copy:\n" if function.col_offset else "\n", "\n"],
        "tokens": sum(token.type not in LAYOUT for token in tokenize.generate_tokens(io.StringIO(text).readline)),
        "variables": {name: all for name, all in uses.items() if name not in kept and any(use["isDeclaration"] for use in all)},
        "statements": statements,
    }


def specimens(file):
    with open(file, encoding="utf-8") as source:
        lines = source.readlines()
    if not all(line.isascii() for line in lines):
        return
    for node in ast.walk(ast.parse("".join(lines))):
        inside = list(ast.walk(node)) if isinstance(node, ast.FunctionDef) else []
        if any(isinstance(each, CONTROL_FLOW) for each in inside) and not any(isinstance(each, UNPLACED) for each in inside):
            yield specimen(file, lines, node)


json.dump([each for file in sys.argv[1:] for each in specimens(file)], sys.stdout)

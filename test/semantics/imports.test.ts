import assert from 'node:assert/strict';
import { applyEdits } from '../../src/edits/plan';
import { FileImports } from '../../src/semantics/imports/file-imports';
import { unusedAfter } from '../../src/semantics/imports/unused';
import { importChanges } from '../../src/semantics/imports/writer';
import { languageOfPath } from '../../src/syntax/language';

const read = (path, text) => new FileImports(text, languageOfPath(path));
const describeItem = ({ kind, module, name, local, modifier }) =>
  [modifier, kind, module, name, local].filter(Boolean).join(' ');
const listed = (path, text) =>
  read(path, text).statements.flatMap(({ items, level }) =>
    items.map((item) => describeItem(item) + (level === 'top' ? '' : ` (${level})`)),
  );

/** Each line of `diff` starts with `-`, `+` or a space. The writer is asked for the imports that differ, and must write the rest. */
function rewrites(path, diff, request = {}) {
  const lines = diff.split('\n').slice(1, -1);
  const side = (other) => lines.flatMap((line) => (line[0] === other ? [] : `${line.slice(1)}\n`)).join('');
  for (const lineEnd of ['\n', '\r\n']) {
    const [before, after] = ['+', '-'].map((other) => read(path, side(other).replaceAll('\n', lineEnd)));
    const lacking = (file, other) =>
      file.items.filter((item) => !other.items.some((each) => describeItem(each) === describeItem(item)));
    const { text } = before.source;
    const at = Math.max(0, text.indexOf('here'));
    const changes = importChanges(before, {
      path,
      add: lacking(after, before).reverse(),
      remove: lacking(before, after),
      at,
      ...request,
    });
    assert.equal(applyEdits(text, changes), after.source.text);
  }
}

describe('reading imports', () => {
  it('reads JavaScript, and nothing in its comments or literals', () => {
    const text = `
import a, { b as c, type D } from './a';
import * as e from "e"
import type { F } from 'f';
import './polyfill';
export { g } from './g';
// import no from 'no';
const tick = /\`/, sample = \`
import no from 'no';\`;
const { h, i: j } = require('h');
const k = require('k').k;
function f() {
  const l = require('l');
}`;
    assert.deepEqual(listed('a.ts', text), [
      'name ./a default a',
      'name ./a b c',
      'type name ./a D D',
      'module e e',
      'type name f F F',
      'load ./polyfill',
      'name ./g g g',
      'name h h h',
      'name h i j',
      'load k (nested)',
      'module l l (nested)',
    ]);
  });

  it('reads Python, with what runs only sometimes', () => {
    const text = `"""
import no
"""
import os.path, numpy as np
from . import (a,  # one
    b as c)
from m import *
if TYPE_CHECKING:
    from t import T
try: import fast
except ImportError: pass
def f():
    import late`;
    assert.deepEqual(listed('a.py', text), [
      'module os.path os',
      'module numpy np',
      'name . a a',
      'name . b c',
      'all m',
      'type name t T T (conditional)',
      'module fast fast (conditional)',
      'module late late (nested)',
    ]);
  });

  it("reads Rust's trees, Go's names, and PHP's groups but not its traits", () => {
    const rust = `use std::{io::{self, Write as _}, fmt::*};
#[cfg(unix)]
use libc::c_int;
fn f<'a>(x: &'a str) { use a::B; }`;
    assert.deepEqual(listed('a.rs', rust), [
      'name std io io',
      'name std::io Write _',
      'all std::fmt',
      'name libc c_int c_int (conditional)',
      'name a B B (nested)',
    ]);
    assert.deepEqual(listed('a.go', 'package a; import ("gopkg.in/yaml.v3"; _ "embed"; r "math/rand")'), [
      'module gopkg.in/yaml.v3 yaml',
      'load embed',
      'module math/rand r',
    ]);
    assert.deepEqual(listed('a.php', String.raw`<?php use A\{B, C as D}; use function E\f; class G { use H; }`), [
      'name A B B',
      'name A C D',
      'function name E f f',
    ]);
  });

  it('tells an include guard from a condition, and a using directive from a statement', () => {
    const header = `#ifndef A_H
#define A_H
#include <stdio.h>
#ifdef _WIN32
#include "win.h"
#endif
#endif`;
    assert.deepEqual(listed('a.h', header), ['all <stdio.h>', 'all "win.h" (conditional)']);
    const csharp =
      'using static System.Math; namespace N { using L = A.B<int>; class C { void F() { using var x = G(); } } }';
    assert.deepEqual(listed('a.cs', csharp), ['static all System.Math', 'name A B<int> L']);
  });
});

describe('writing imports', () => {
  it('keeps the order, the quotes and the semicolons of JavaScript', () => {
    rewrites(
      'a.ts',
      `
+import fs from "node:fs"
 import {z} from "zod"
+import {up} from "../up"
-import {a, c} from "./a"
+import {a, b, c} from "./a"
+import type {M} from "./m"
 // eslint-disable-next-line
 import {x} from "./x"
-import {gone} from "./y" // Why.
 import "./style.css"
`,
    );
    rewrites(
      'a.js',
      `
 'use strict';
 
+const { a } = require('./a');
+
 /** Runs. */
 module.exports = () => a();
`,
    );
  });

  it('adds after imports that are in no order, and after what is loaded for its effect', () => {
    rewrites(
      'a.js',
      `
 import { z } from './z';
 import { b } from './b';
+import { a } from './a';
`,
    );
    rewrites(
      'a.js',
      `
 import './polyfill';
+import a from 'a';
`,
    );
  });

  it('edits a list in its own layout, and wraps one that grows too long', () => {
    rewrites(
      'a.ts',
      `
-import first, { one } from './a';
+import { one } from './a';
-import second, { two } from './b';
+import second from './b';
 import {
   // The start.
   alpha,
+  beta,
-  delta, // Gone.
   gamma, // Stays.
 } from './c';
-import { long, names } from './d';
+import {
+  long,
+  more,
+  names,
+} from './d';
`,
      { width: 36 },
    );
  });

  it("keeps Python's sections", () => {
    rewrites(
      'a.py',
      `
 """Doc."""
 
+import json
 import os
-from typing import Any, cast
+from typing import TYPE_CHECKING, Any, Optional, cast
+
+import requests
 
+from shop.cart import total
+
+from ..up import x
 from . import a
 
 sys.path.append("x")
 import late
`,
      { isOwn: (module) => module.startsWith('shop') },
    );
    rewrites(
      'a.py',
      `
 """Doc."""
 
+import os
+
+from .a import b, c
+
 
 def f(): ...
`,
    );
    rewrites(
      'a.py',
      `
 import os
 
-import requests
-
 
 def f(): ...
`,
    );
  });

  it('follows Java and Kotlin', () => {
    rewrites(
      'A.java',
      `
 package a;
 
+import static org.junit.Assert.fail;
+
 import java.util.List;
+import java.util.Objects;
 import java.util.Set;
 
+import com.shop.Cart;
 import com.shop.Till;
`,
    );
    rewrites(
      'A.kt',
      `
 /* Copyright */
 package a
 
+import b.C as D
+
 /** A. */
 class A
`,
    );
  });

  it("puts C#'s System first, and inside the namespace if the others are", () => {
    rewrites(
      'A.cs',
      `
 using System;
+using System.Linq;
 using Acme;
+using Shop.Carts;
`,
    );
    rewrites(
      'A.cs',
      `
 namespace N
 {
     using System;
+    using System.IO;
 
     class here {}
 }
`,
    );
  });

  it("makes, extends and removes Go's block", () => {
    rewrites(
      'a.go',
      `
 package a
 
-import "os"
+import (
+\t"fmt"
+\t"os"
+)
 
 func f() {
 \tg()
 }
`,
    );
    rewrites(
      'a.go',
      `
 package a
 
 import (
+\t"errors"
-\t"fmt"
 \t"os"
+
+\t"example.com/shop/text"
 )
`,
    );
    rewrites(
      'a.go',
      `
 package a
 
-import (
-\t"fmt"
-)
-
 func f() {}
`,
    );
    rewrites(
      'a.go',
      `
 package a
 
 import (
 \t"fmt"
-
-\t"example.com/x"
 )
`,
    );
  });

  it("edits Rust's trees, and writes into the module that needs the name", () => {
    rewrites(
      'a.rs',
      `
-use std::collections::HashMap;
+use std::collections::{HashMap, HashSet};
-use std::{fmt, io::{Read, Write}};
+use std::{fmt, io::Read};
 
-use crate::a::{b, C};
+use crate::a::b;
`,
    );
    rewrites(
      'a.rs',
      `
 use a::B;
 
 mod tests {
+    use c::D;
+
     fn here() {}
 }
`,
    );
  });

  it('includes a header among its kind, outside any condition', () => {
    rewrites(
      'a.c',
      `
 #include "config.h"
 
 #include <stdio.h>
+#include <stdlib.h>
 #ifdef _WIN32
 #include <windows.h>
 #endif
`,
    );
    rewrites(
      'a.h',
      `
 #ifndef A_H
 #define A_H
 
+#include <stddef.h>
+
 size_t f(void);
 #endif
`,
    );
  });

  it("writes below PHP's namespace, and Ruby's magic comment", () => {
    rewrites(
      'a.php',
      String.raw`
 <?php
 declare(strict_types=1);
 
 namespace App;
 
+use App\Models\User;
+
 class A { use B; }
`,
    );
    rewrites(
      'a.rb',
      `
 # frozen_string_literal: true
 
+require_relative 'text'
+
 module A; end
`,
    );
  });
});

describe('unused imports', () => {
  const unused = (path, marked) => {
    const change = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1, text: 'f()' };
    return unusedAfter(read(path, marked.replace(/[«»]/g, '')), [change]).map(({ local }) => local);
  };

  it('are those that only the replaced code mentioned', () => {
    assert.deepEqual(unused('a.js', "import { a, b, c, d, idle } from 'm'; «a(b, c, d)»; x.a; [...b]; `${c}`; // d"), [
      'a',
      'd',
    ]);
    assert.deepEqual(
      unused('a.go', 'package a; import ("fmt"; "os"); func g() { «fmt.Println(os.Args)»; os.Exit(1) } // fmt.X'),
      ['fmt'],
    );
  });

  it('are not those that an export list, a link or a method call may need', () => {
    assert.deepEqual(unused('a.py', 'from m import a; __all__ = ["a"]; «a()»'), []);
    assert.deepEqual(unused('A.java', 'import a.B; /** {@link B} */ class A { int c = «B.c»; }'), []);
    assert.deepEqual(unused('a.rs', 'use std::io::Write; fn g() { «Write::flush(a)»; a.flush(); }'), []);
  });
});

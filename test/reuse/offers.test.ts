import { describe } from 'mocha';
import { offers } from './fixture';

const MIDDLE = ` export function middle(a, b) {
   return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
 }`;
const SPELLED = ' export default draw({ x: (edge.from.x + edge.to.x) / 2, y: (edge.from.y + edge.to.y) / 2 });';
const OFFERED = `${SPELLED} ◁ warning middle(edge.from, edge.to)`;

describe('what is offered unasked', () => {
  offers(
    'a warning for a large helper, a hint for a small one, and nothing for a trivial one',
    `
=== helpers.js
${MIDDLE}
 export const wrap = (index, size) => Math.abs(index % size + size) - 1;
 export const isEmpty = (list) => list.length === 0;
=== a.js
${OFFERED}
 use(Math.abs(page % 4 + 4) - 1); ◁ hint wrap(page, 4)
 use(rows.length === 0);
`,
  );

  offers(
    'one place gets the offer that says most',
    `
=== helpers.js
${MIDDLE}
 export const pin = (a, b) => draw({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, 'pin'); ◁ warning middle(a, b)
=== a.js
 export const f = (p) => [draw({ x: (p.x + HOME.x) / 2, y: (p.y + HOME.y) / 2 }, 'pin')]; ◁ warning pin(p, HOME)
`,
  );

  offers(
    'not a function that is private, or in the tests',
    `
=== hidden.js
${MIDDLE.replace('export ', '')}
=== test/helpers.js
${MIDDLE.replace('middle', 'centre')}
=== a.js
${SPELLED}
=== test/a.test.js
${OFFERED.replace('middle', 'centre')}
`,
  );

  offers(
    'not through an import cycle',
    `
=== geometry.js
 import { size } from './size.js';
${MIDDLE}
=== size.js
 export { size } from './a.js';
=== a.js
${SPELLED}
`,
  );

  offers(
    'only from a package that the place depends on',
    `
=== package.json
 { "workspaces": ["*"] }
=== geometry/package.json
 { "name": "geometry", "main": "index.js" }
=== geometry/index.js
${MIDDLE}
=== app/package.json
 { "name": "app", "dependencies": { "geometry": "*" } }
=== app/a.js
${OFFERED}
=== other/package.json
 { "name": "other" }
=== other/a.js
${SPELLED}
`,
  );

  offers(
    'not from a Go package that imports the place',
    `
=== go.mod
 module shop
=== text/text.go
 package text

 import (
 	"shop/page"
 	"strings"
 )

 func Slug(title string) string {
 	return strings.Join(strings.Fields(strings.ToLower(title)), "-")
 }
=== page/page.go
 package page

 import "strings"

 var Home = func(name string) { show(strings.Join(strings.Fields(strings.ToLower(name)), "-")) }
`,
  );

  offers(
    'a pasted helper gives way to an import of the shared one',
    `
=== util/wrap.ts
 export const wrap = (index: number, size: number) => ((index % size) + size) % size;
=== gallery/pager.ts
+import { wrap } from '../util/wrap';
+
-function wrap(i: number, n: number) { ◁ warning wrap(i, n)
-  return ((i % n) + n) % n;
-}
-
 export const previous = (page: number) => wrap(page - 1, 4);
`,
  );

  offers(
    'of two functions with one body, only one calls the other',
    `
=== a.js
${MIDDLE}
 export function centre(p, q) {
-  return { x: (p.x + q.x) / 2, y: (p.y + q.y) / 2 }; ◁ hint middle(p, q)
+  return middle(p, q);
 }
`,
  );

  offers(
    'only a hint for a step of a protocol, a bare shape, or a test of the code itself',
    `
=== jobs.py
 class Reader:
     def stop(self):
         if self.pipe is not None:
             self.pipe.close(self.reason)

     def after_fork(self):
         reset()
         if self.pipe is not None: ◁ hint self.stop()
             self.pipe.close(self.reason)


 class Writer:
     def stop(self): flush()


 class Timer:
     def stop(self): cancel()
=== check.js
 export function check(value, message) {
   if (!value) { throw new Error(message); }
 }
${MIDDLE}
=== a.js
 export function f(name) {
   if (!name) { throw new Error('Give a name.'); } ◁ hint check(name, 'Give a name.')
   greet(name);
 }
=== test/a.test.js
${OFFERED.replace('warning', 'hint')}
`,
  );

  offers(
    'only a hint for an opposite, for legacy code, and in a library that was copied in',
    `
=== badges.js
 export function showBadge(id, text) {
   const badge = document.getElementById(id).querySelector('.badge');
   badge.textContent = text.trim();
 }
 export function hideBadge(row) {
   row.seen = true;
   const badge = document.getElementById(row.id).querySelector('.badge'); ◁ hint showBadge(row.id, row.blank)
   badge.textContent = row.blank.trim();
 }
 export function renameBadge(row) {
   row.seen = false;
   const badge = document.getElementById(row.id).querySelector('.badge'); ◁ warning showBadge(row.id, row.name)
   badge.textContent = row.name.trim();
 }
=== geometry.js
${MIDDLE}
=== legacy-layout.js
${OFFERED.replace('warning', 'hint')}
=== libs/chart-2.4.1/draw.js
${OFFERED.replace('warning', 'hint')}
`,
  );

  offers(
    'only a hint in the method next door',
    `
=== store.js
 export class Store {
   putBytes(key, value) {
     return this.db.put(this.prefix + ':' + key, value, this.options);
   }
   putFlag(key, flag) {
     const bytes = [flag ? 1 : 0];
     return this.db.put(this.prefix + ':' + key, bytes, this.options); ◁ hint this.putBytes(key, bytes)
   }
${'\n'.repeat(20)}
   reset(key) {
     this.resets++;
     return this.db.put(this.prefix + ':' + key, EMPTY, this.options); ◁ warning this.putBytes(key, EMPTY)
   }
 }
`,
  );

  offers(
    'a comment silences the place, or the function',
    `
=== geometry.js
${MIDDLE}
 // paramatch-ignore
 export const clamp = (value, low, high) => Math.min(Math.max(value, low), Math.abs(high));
=== a.js
 // paramatch-ignore
${SPELLED}
 use(Math.min(Math.max(size, 0), Math.abs(1)));
`,
  );

  offers(
    'ignoreGroups silences a function',
    `
=== geometry.js
${MIDDLE}
=== a.js
${SPELLED}
`,
    { ignoreGroups: ['reuse:middle'] },
  );
});

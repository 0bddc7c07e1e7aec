import { describe } from 'mocha';
import { calls } from './fixture';

describe('the forms of a function', () => {
  calls(
    'keeps precedence, and takes a parameter twice only for the same code',
    `
=== a.js
 const square = (n) => n * n + 1; ◁ this
 export function f(a, b) {
-  use((a + b) * (a + b) + 1, 2 / (a * a + 1));
+  use(square(a + b), 2 / square(a));
   use(a * b + 1, b + a * a + 1, a * a + 1 * b);
 }
`,
  );

  calls(
    'has the result returned, assigned or used, with or without a temporary',
    `
=== a.js
 function slug(title) { ◁ this
   const words = title.split(' ');
   return words.join('-');
 }
 export function f(a) {
-  let parts = a.split(' ');
-  // Dashes are safe in an address.
-  show(parts.join('-'), 1);
+  // Dashes are safe in an address.
+  show(slug(a), 1);
-  return a.name.split(' ').join('-');
+  return slug(a.name);
 }
`,
  );

  calls(
    'finds a temporary that the function does not have',
    `
=== a.py
 def stamp(when): ◁ this
     return format_date(to_utc(when), "iso")


 def log(event):
-    moment = to_utc(event.time)
-    line = format_date(moment, "iso")
+    line = stamp(event.time)
     return line
`,
  );

  calls(
    'leaves a returned variable in the one of the place',
    `
=== a.js
 function total(rows) { ◁ this
   let sum = 0;
   for (const row of rows) sum += row.price;
   return sum;
 }
 export function f(cart) {
-  let all = 0;
-  for (const item of cart) {
-    all += item.price;
-  }
+  let all = total(cart);
   return all * 2;
 }
 export function g(cart) {
-  let all = 0;
-  for (const item of cart) all += item.price;
-  return all;
+  return total(cart);
 }
`,
  );

  calls(
    'assigns a parameter that the function changes and returns',
    `
=== a.php
 <?php
 function seconds($delay) { ◁ this
     if ($delay instanceof DateInterval) {
         $delay = $delay->s;
     }
     return $delay;
 }
 function wait($time) {
-    if ($time instanceof DateInterval) {
-        $time = $time->s;
-    }
+    $time = seconds($time);
     sleep($time);
 }
`,
  );

  calls(
    'returns early only where the caller returns too',
    `
=== a.js
 function close(file) { ◁ this
   if (!file.isOpen) return;
   file.flush();
 }
 export function f(log) {
   start();
-  if (!log.isOpen) return;
-  log.flush();
+  close(log);
 }
 export function g(log) {
   if (!log.isOpen) return; ◁ It returns from its function, and a call of close would not
   log.flush();
   finish();
 }
`,
  );

  calls(
    'waits for an async function',
    `
=== a.js
 async function load(url) { ◁ this
   return (await fetch(url)).json();
 }
 export async function f(base) {
-  return (await fetch(base)).json();
+  return await load(base);
 }
`,
  );

  calls(
    'leaves out an optional argument',
    `
=== a.ts
 export function scope(detached?: boolean) { ◁ this
   return new Scope(detached);
 }
-run(new Scope(), new Scope(true));
+run(scope(), scope(true));
`,
  );

  calls(
    'is not what is written to',
    `
=== a.js
 const last = (list) => list[list.length - 1]; ◁ this
 export function f(rows) {
   rows[rows.length - 1] = 1;
   rows[rows.length - 1]++;
   rows[rows.length - 1](); ◁ rows[rows.length - 1] would be called without its object
-  return rows[rows.length - 1].id;
+  return last(rows).id;
 }
`,
  );
});

describe('a call is ticked only if it does what the code did', () => {
  calls(
    'arguments run as often, as early and in the same order',
    `
=== a.js
 function pick(ready, first, second) { ◁ this
   return ready ? combine(second, first) : null;
 }
 export function f(a, b) {
-  use(a ? combine(b, 1) : null);
+  use(pick(a, 1, b));
   use(a ? combine(next(), 1) : null); ◁ next() would run more often
   use(a ? combine(a.size, 1) : null); ◁ a.size would be evaluated even where it now is not
 }
`,
  );

  calls(
    'two arguments with effects keep their order',
    `
=== a.js
 const gap = (low, high) => Math.abs(high - low); ◁ this
 export const width = Math.abs(read() - skip()); ◁ read() would run in another order
`,
  );

  calls(
    'no local variable is read later, or by an argument',
    `
=== a.js
 function names(rows, key) { ◁ this
   const kept = rows.filter((row) => row.id === key);
   report(kept.length, kept);
 }
 export function f(all, id) {
   const some = all.filter((each) => each.id === id); ◁ some is used afterwards
   report(some.length, some);
   return some;
 }
 export function g(all) {
   const some = all.filter((each) => each.id === each.parent);
   report(some.length, some);
 }
`,
  );

  calls(
    'a name means the same in both files',
    `
=== a.py
 from json import loads


 def read(path): ◁ this
     return loads(open(path).read())
=== b.py
 from yaml import loads

 print(loads(open("b").read()))
=== c.py
 def f(loads):
     return loads(open("c").read())
`,
  );

  calls(
    'a copy of a struct is not changed in its place',
    `
=== a.go
 package a

 type Options struct{ Retries int }

 func (o Options) WithRetries(n int) Options { ◁ this
 	o.Retries = n + 1
 	return o
 }

 func run(given Options) {
 	given.Retries = 2 + 1 ◁ WithRetries would change only its own copy of given
 	start(given)
 }
`,
  );

  calls(
    'a lookup that also says whether it found anything is not one value',
    `
=== a.go
 package a

 func find(ages map[string]int, name string) int { return ages[strings.ToLower(name)] } ◁ this

 func has(ages map[string]int) bool {
 	_, ok := ages[strings.ToLower("Al")] ◁ It gives two values here, and find returns one
 	return ok
 }
`,
  );

  calls(
    'Self is another type in another impl',
    `
=== a.rs
 impl Inch {
     fn double(n: u32) -> Self { Self { value: n * 2 } } ◁ this
 }
 impl Metre {
     fn twice(n: u32) -> Self { Self { value: n * 2 } }
 }
`,
  );

  calls(
    'a variable that is assigned afresh is not needed afterwards',
    `
=== a.py
 def show(text): ◁ this
     lines = text.split()
     print(lines, len(lines))


 def report(a, b):
-    words = a.split()
-    print(words, len(words))
+    show(a)
     words = b.splitlines()
     return words
`,
  );

  calls(
    'no other overload is chosen',
    `
=== A.java
 class A {
     static void show(long n) { System.out.println(n + " items"); } ◁ this
     static void show(int code) { System.exit(code); }
     void f(long count) {
-        System.out.println(count + " items");
+        show(count);
         System.out.println(3 + " items"); ◁ 3 may choose another overload of show
     }
 }
`,
  );

  calls(
    'a base class is not another class of its name',
    `
=== Report.java
 class Report implements Builder {
     static class Builder {
         int width;
         void setWidth(int width) { this.width = Math.max(width, 1); } ◁ this
     }
     int width;
     Report(int width) { this.width = Math.max(width, 1); } ◁ Its own object is of type Report, not Builder
 }
`,
  );

  calls(
    "PHP's class names and unset keys are no arguments",
    `
=== a.php
 <?php
 function make($class, $options) { ◁ this
     return new $class($options['name'] ?? 'none');
 }
 function f($all) {
     use_it(new Package($all['name'] ?? 'none')); ◁ Package is not a value
     use_it(new $all($all['x']['name'] ?? 'none')); ◁ $all['x'] may not be set
 }
`,
  );

  calls(
    'this in a static method is another class in another class',
    `
=== a.js
 class Event {
   static latest(where) { return this.findOne({ where, order: 'newest' }); } ◁ this
-  static mine(id) { return [this.findOne({ where: id, order: 'newest' })]; }
+  static mine(id) { return [this.latest(id)]; }
 }
 class Query {
   static mine(id) { return [this.findOne({ where: id, order: 'newest' })]; }
 }
`,
  );

  calls(
    'no subclass overrides the method',
    `
=== a.py
 class Shape:
     def area(self): ◁ this
         return self.width * self.height

     def cost(self):
         return 2 + self.width * self.height ◁ Disc overrides area


 class Disc(Shape):
     def area(self):
         return 3
`,
  );

  calls(
    'TypeScript still narrows what it did',
    `
=== a.ts
 const isText = (value: unknown): boolean => typeof value === 'string'; ◁ this
 export function f(id: string | number) {
   return typeof id === 'string' ? id.length : 0; ◁ The code after it may rely on what this shows of id's type
 }
`,
  );

  calls(
    'the function is defined before the top level runs it',
    `
=== a.py
 print(round(7200 / 3600, 1)) ◁ hours is defined further down


 def hours(seconds): ◁ this
     return round(seconds / 3600, 1)
`,
  );

  calls(
    'the result has the type that the code had',
    `
=== A.java
 class A {
     static long area(int a, int b) { return a * b + 1; } ◁ this
     int f(int w) { return w * 2 + 1; } ◁ area returns long, which may not be the type of this code
 }
`,
  );
});

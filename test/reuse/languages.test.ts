import { describe } from 'mocha';
import { calls } from './fixture';

describe('calls in each language', () => {
  calls(
    'JavaScript: an import',
    `
=== numbers.mjs
 export function between(value, low, high) { ◁ this
   return Math.min(Math.max(value, low), high);
 }
=== main.mjs
 import { box } from './box.mjs';
+import { between } from './numbers.mjs';
-console.log(2 * Math.min(Math.max(box.width + 2, 0), 100));
+console.log(2 * between(box.width + 2, 0, 100));
`,
  );

  calls(
    'JavaScript: CommonJS',
    `
=== text.js
 function slug(title) { ◁ this
   return title.trim().toLowerCase();
 }
 module.exports = { slug };
=== page.js
+const { slug } = require('./text');
+
-exports.link = (a, b) => (a + b).trim().toLowerCase();
+exports.link = (a, b) => slug(a + b);
`,
  );

  calls(
    'TypeScript: a method, where the declared types fit',
    `
=== room.ts
 export class Room {
   guests = 0;
   beds: number = 2;
   fits(more: number): boolean { ◁ this
     return this.guests + more <= this.beds;
   }
   admit(party: string[]) {
-    if (this.guests + party.length <= this.beds) this.guests++;
+    if (this.fits(party.length)) this.guests++;
   }
 }
=== desk.ts
 import { Room } from './room';
 export function ask(room: Room, ship: { guests: number; beds: number }) {
-  say(room.guests + 1 <= room.beds);
+  say(room.fits(1));
   say(room.guests + STORED <= room.beds); ◁ STORED is not known to be of type number
 }
`,
  );

  calls(
    'Python: statements, two results, and an import that is left unused',
    `
=== shop/__init__.py
=== shop/text.py
 import re


 def split_code(code, width=2): ◁ this
     """Splits a code."""
     clean = re.sub(r"\\W", "", code)
     head = clean[:width]
     tail = clean[width:]
     return head, tail
=== shop/orders.py
-import re
+from shop.text import split_code


 def label(order):
-    bare = re.sub(r"\\W", "", order.code)
-    country = bare[:2]
-    number = bare[2:]
+    country, number = split_code(order.code)
     return country + "-" + number
`,
  );

  calls(
    'Java: a static method of another package',
    `
=== src/util/Checks.java
 package util;

 public final class Checks {
     public static <T> T present(T value, String name) { ◁ this
         if (value == null) {
             throw new NullPointerException(name);
         }
         return value;
     }
 }
=== src/shop/Order.java
 package shop;

+import util.Checks;
+
 class Order {
     Order(String id) {
-        if (id == null)
-            throw new NullPointerException("id");
+        Checks.present(id, "id");
     }
 }
`,
  );

  calls(
    'Kotlin: a function of another package',
    `
=== util/Numbers.kt
 package util

 fun wrap(index: Int, size: Int): Int = (index % size + size) % size ◁ this
=== shop/Pager.kt
 package shop

+import util.wrap
+
 fun previous(page: Int, pages: Int): Int {
-    return ((page - 1) % pages + pages) % pages
+    return wrap(page - 1, pages)
 }
`,
  );

  calls(
    'C#: a method whose members have no receiver',
    `
=== Room.cs
 namespace Hotel;

 public class Room
 {
     public int Guests, Beds;
     public bool Fits(int more) => Guests + more <= this.Beds; ◁ this
-    public bool IsFull() { return !(this.Guests + 1 <= Beds); }
+    public bool IsFull() { return !this.Fits(1); }
 }
=== Desk.cs
 namespace Hotel.Front;

 class Desk
 {
     void Ask(Room room, int party)
     {
-        if (room.Guests + party <= room.Beds) Admit();
+        if (room.Fits(party)) Admit();
     }
 }
`,
  );

  calls(
    'Go: another package, and an address for a pointer',
    `
=== go.mod
 module example.org/shop
=== cart/cart.go
 package cart

 type Cart struct{ Net, Tax int }

 func Gross(c *Cart, fee int) int { ◁ this
 	return c.Net + c.Tax + Handling(fee)
 }

 func Handling(fee int) int { return fee }
=== main.go
 package main

 import "example.org/shop/cart"

 func main() {
 	var mine cart.Cart
-	println(mine.Net + mine.Tax + cart.Handling(3))
+	println(cart.Gross(&mine, 3))
 }
`,
  );

  calls(
    'Rust: a function of another module',
    `
=== Cargo.toml
 [package]
=== src/main.rs
 mod numbers;
 mod pager;
=== src/numbers.rs
 pub fn wrap(index: i32, size: i32) -> i32 { ◁ this
     let rest = index % size;
     (rest + size) % size
 }
=== src/pager.rs
+use crate::numbers::wrap;
+
 pub fn previous(page: i32, pages: i32) -> i32 {
-    let left = (page - 1) % pages;
-    (left + pages) % pages
+    wrap(page - 1, pages)
 }
`,
  );

  calls(
    'C: a prototype in a header, and a struct for its pointer',
    `
=== box.h
 struct box { int width, height; };
 int area(const struct box *box, int margin);
=== box.c
 #include "box.h"
 int area(const struct box *box, int margin) { ◁ this
   return (box->width + margin) * (box->height + margin);
 }
=== main.c
 #include "box.h"
 int main(void) {
   struct box own = {1, 2};
   double half = 0.5;
-  int inner = (own.width + 1) * (own.height + 1);
+  int inner = area(&own, 1);
   return inner + (own.width + half) * (own.height + half) + area(&own, 0); ◁ half is of type double, not int
 }
`,
  );

  calls(
    'C++: a method through a pointer',
    `
=== room.hpp
 class Room {
  public:
   int guests, beds;
   bool fits(int more) const { return guests + more <= beds; } ◁ this
 };
=== main.cpp
 #include "room.hpp"
 bool ask(const Room *room, Room other) {
-  return room->guests + 2 <= room->beds || other.guests + 1 <= other.beds;
+  return room->fits(2) || other.fits(1);
 }
`,
  );

  calls(
    'PHP: a static method, as a conditional expression',
    `
=== Support/Columns.php
 <?php
 namespace App\\Support;

 class Columns
 {
     public static function qualify($table, $column) ◁ this
     {
         if (str_contains($column, '.')) {
             return $column;
         }
         return $table . '.' . $column;
     }
 }
=== Query.php
 <?php
 namespace App;

+use App\\Support\\Columns;
+
 function select($name)
 {
-    return [str_contains($name, '.') ? $name : 'users' . '.' . $name];
+    return [Columns::qualify('users', $name)];
 }
`,
  );

  calls(
    'Ruby: a method of an included module',
    `
=== lines.rb
 module Lines
   def comment?(line) ◁ this
     line.strip.start_with?('#')
   end
 end
=== reader.rb
 class Reader
   include Lines

   def skip(row)
-    return if row.strip.start_with?('#')
+    return if comment?(row)
     keep row
   end
 end

 class Writer
   def skip(row)
     row.strip.start_with?('#') ◁ Its own object is of type Writer, not Lines
   end
 end
`,
  );

  calls(
    'in any other language, the places are listed',
    `
=== a.lua
 function wrap(index, size) ◁ this
   return (index % size + size) % size
 end
 print(((page - 1) % 4 + 4) % 4) ◁ Calls are not written in Lua
`,
  );
});

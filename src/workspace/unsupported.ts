/** The kinds of source file that no grammar here reads. A summary names them, so that nobody takes them for clean. */
import { extensionOf, nameOf } from '../files/paths';

/** Prose and data, such as Markdown and JSON, are not source. */
const EXTENSIONS = {
  Ada: 'adb ads',
  Apex: 'trigger',
  Assembly: 'asm s',
  Astro: 'astro',
  Batch: 'bat cmd',
  Clojure: 'clj cljc cljs',
  CMake: 'cmake',
  COBOL: 'cbl cob',
  CoffeeScript: 'coffee',
  Crystal: 'cr',
  CSS: 'css',
  Cython: 'pxd pyx',
  EJS: 'ejs',
  Elm: 'elm',
  ERB: 'erb',
  Erlang: 'erl hrl',
  'F#': 'fs fsi fsx',
  Fortran: 'f f03 f08 f90 f95',
  GDScript: 'gd',
  Gleam: 'gleam',
  GLSL: 'frag glsl vert',
  'Go template': 'gohtml tmpl',
  GraphQL: 'gql graphql',
  Groovy: 'gradle groovy',
  Haml: 'haml',
  Handlebars: 'handlebars hbs mustache',
  Haskell: 'hs',
  Haxe: 'hx',
  HEEx: 'eex heex',
  HLSL: 'hlsl',
  Jinja: 'j2 jinja jinja2 njk',
  JSP: 'jsp',
  Julia: 'jl',
  Less: 'less',
  Liquid: 'liquid',
  Lisp: 'el lisp rkt scm',
  Nim: 'nim',
  Nix: 'nix',
  'Objective-C++': 'mm',
  OCaml: 'ml mli',
  Pascal: 'pas',
  Perl: 'pl pm',
  'Protocol Buffers': 'proto',
  Pug: 'jade pug',
  QML: 'qml',
  Razor: 'cshtml razor',
  Sass: 'sass scss',
  SQL: 'pgsql plsql sql',
  Starlark: 'bzl',
  Stylus: 'styl',
  Tcl: 'tcl',
  Terraform: 'hcl tf',
  Twig: 'twig',
  Verilog: 'sv svh',
  VHDL: 'vhd vhdl',
  'Vim script': 'vim',
  'Visual Basic': 'bas vb vbs',
  XAML: 'axaml xaml',
  XSLT: 'xsl xslt',
};

const KINDS = new Map<string, string>(
  Object.entries(EXTENSIONS).flatMap(([kind, names]) => names.split(' ').map((name) => [`.${name}`, kind] as const)),
);

/** For a file in no language that is read. */
export function unsupportedKindOf(file: string): string | undefined {
  const kind = KINDS.get(extensionOf(file));
  return kind && !/[.-]min\.\w+$/.test(nameOf(file)) ? kind : undefined;
}

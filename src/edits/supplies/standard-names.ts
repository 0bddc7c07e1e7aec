/** Where the standard libraries keep their commonest names. A name that two modules have is left out. */
import type { Import } from '../../semantics/imports/import';
import { isStandardModule } from '../../semantics/imports/languages/python-library';

type Table = Record<string, string>;

const C_HEADERS: Table = {
  assert: 'assert',
  ctype: 'is(?:alnum|alpha|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit) to(?:lower|upper)',
  errno: 'errno E(?:ACCES|AGAIN|BADF|BUSY|DOM|EXIST|INTR|INVAL|IO|NOENT|NOMEM|NOSPC|NOSYS|OVERFLOW|PERM|PIPE|RANGE)',
  float: '(?:FLT|L?DBL)_(?:MIN|MAX|EPSILON|DIG)',
  inttypes: '(?:PRI|SCN)[diouxX](?:\\d+|MAX|PTR) strto[iu]max',
  limits: 'CHAR_BIT (?:[SU]?CHAR|U?SHRT|U?INT|U?LL?ONG)_(?:MIN|MAX)',
  math: '(?:a?(?:sin|cos|tan)h?|atan2|ceil|exp2?|fabs|floor|fm(?:ax|in|od)|hypot|log(?:2|10)?|l*round|pow|sqrt|trunc)f? is(?:nan|inf|finite) NAN INFINITY HUGE_VAL',
  signal: 'signal raise sig_atomic_t SIG(?:INT|TERM|ABRT|SEGV|_IGN|_DFL)',
  stdarg: 'va_(?:list|start|arg|end|copy)',
  stdbool: 'bool true false',
  stddef: 'NULL size_t ptrdiff_t offsetof',
  stdint: 'u?int(?:\\d+|ptr|max)_t U?INT(?:\\d+|PTR|MAX)_(?:MIN|MAX|C) SIZE_MAX',
  stdio:
    'FILE EOF BUFSIZ SEEK_(?:SET|CUR|END) std(?:in|out|err) v?(?:f|s|sn)?printf [fs]?scanf f?puts f?putc putchar f?getc getchar fgets f(?:open|close|flush|read|write|seek|tell|eof|error) rewind perror',
  stdlib:
    '[mc]alloc realloc free abort exit atexit EXIT_(?:SUCCESS|FAILURE) ato(?:f|i|ll?) strto(?:d|f|u?ll?) getenv qsort bsearch l{0,2}abs s?rand RAND_MAX',
  string: 'mem(?:chr|cmp|cpy|move|set) strn?(?:cat|cmp|cpy|dup|len) str(?:r?chr|c?spn|error|pbrk|str|tok)',
  time: 'time_t clock_t time clock difftime mktime gmtime localtime strftime CLOCKS_PER_SEC',
};
/** Each of these defines `NULL` and `size_t` too. */
export const BASIC_HEADER = /^<c?(?:stddef|stdio|stdlib|string|time|unistd)(?:\.h)?>$/;

const CPP_HEADERS: Table = {
  algorithm:
    'min max clamp (?:stable_)?sort find(?:_if)? count(?:_if)? (?:all|any|none)_of copy(?:_if)? fill reverse unique remove_if transform for_each (?:min|max)_element (?:lower|upper)_bound binary_search',
  array: 'array',
  atomic: 'atomic',
  chrono: 'chrono',
  deque: 'deque',
  fstream: '[io]?fstream',
  functional: 'function greater less c?ref',
  iomanip: 'setw setfill setprecision',
  iostream: 'cout cerr cin clog endl',
  limits: 'numeric_limits',
  list: 'list',
  map: '(?:multi)?map',
  memory: '(?:unique|shared|weak)_ptr make_(?:unique|shared)',
  mutex: 'mutex lock_guard (?:unique|scoped)_lock',
  numeric: 'accumulate iota gcd lcm',
  optional: 'optional nullopt',
  set: '(?:multi)?set',
  sstream: '[io]?stringstream',
  stdexcept: '(?:runtime|logic|overflow|range|length|domain)_error invalid_argument out_of_range',
  string: 'string to_string sto(?:i|d|f|u?ll?) getline',
  string_view: 'string_view',
  thread: 'thread this_thread',
  tuple: 'tuple make_tuple tie',
  unordered_map: 'unordered_map',
  unordered_set: 'unordered_set',
  utility: 'move forward swap exchange pair make_pair',
  vector: 'vector',
};

const JAVA_PACKAGES: Table = {
  'java.io': '(?:Unchecked)?IOException File (?:In|Out)putStream BufferedReader Closeable',
  'java.math': 'BigDecimal BigInteger RoundingMode',
  'java.nio.charset': 'Charset StandardCharsets',
  'java.nio.file': 'Files Paths',
  'java.time': 'Duration Instant LocalDate(?:Time)?',
  'java.util':
    'Objects Arrays Collections? Comparator Iterator Locale Optional Random UUID (?:Array|Linked)?List (?:(?:Linked)?Hash|Tree)?(?:Map|Set) (?:Array)?Deque NoSuchElementException',
  'java.util.concurrent': 'TimeUnit ConcurrentHashMap',
  'java.util.regex': 'Pattern Matcher',
  'java.util.stream': 'Collectors (?:Int)?Stream',
};

const CSHARP_NAMESPACES: Table = {
  System:
    'Math Console Convert String Array Environment DateTime TimeSpan Guid Random Action Func IDisposable StringCompar(?:er|ison) (?:Argument(?:Null|OutOfRange)?|InvalidOperation|Not(?:Supported|Implemented)|Format|Overflow|ObjectDisposed)?Exception',
  'System.Collections.Generic':
    'I?List I?Dictionary HashSet Queue Stack KeyValuePair IReadOnly\\w+ KeyNotFoundException',
  'System.Diagnostics': 'Debug Stopwatch',
  'System.Globalization': 'CultureInfo NumberStyles',
  'System.IO': 'File Path Directory (?:File|Memory)?Stream Stream(?:Reader|Writer) IOException',
  'System.Linq': 'Enumerable',
  'System.Text': 'StringBuilder Encoding',
  'System.Text.RegularExpressions': 'Regex(?:Options)?',
  'System.Threading': 'Thread Interlocked CancellationToken',
  'System.Threading.Tasks': 'Task',
};

const RUST_MODULES: Table = {
  std: 'cmp env fmt fs io iter mem process ptr thread',
  'std::borrow': 'Cow',
  'std::cell': '(?:Ref)?Cell',
  'std::collections': '(?:Hash|BTree)(?:Map|Set) VecDeque BinaryHeap',
  'std::path': 'Path(?:Buf)?',
  'std::rc': 'Rc',
  'std::sync': 'Arc',
  'std::time': 'Duration Instant',
};

const GO_PACKAGES =
  `bufio bytes context errors flag fmt io log math net os path reflect regexp runtime sort strconv strings sync time
  unicode encoding/base64 encoding/binary encoding/hex encoding/json math/bits net/http net/url os/exec path/filepath sync/atomic
  unicode/utf8`.split(/\s+/);
const NODE_MODULES = /^(?:assert|child_process|fs|https?|os|path|querystring|url|util|zlib)$/;

/** Methods that exist only where something is imported. */
const LINQ = words(
  'Aggregate All Any Average Cast Count Distinct Except (?:First|Last|Single)(?:OrDefault)? GroupBy Max Min OfType (?:Order|Then)By(?:Descending)? Select(?:Many)? SequenceEqual (?:Skip|Take)(?:While)? Sum To(?:Array|Dictionary|HashSet|List) Where Zip',
);
const RUST_TRAITS: Table = {
  'std::io::Write': 'write_all flush',
  'std::io::Read': 'read_to_(?:string|end) read_exact',
  'std::io::BufRead': 'read_line',
  'std::io::Seek': 'seek',
  'std::str::FromStr': 'from_str',
};

const patterns = new Map<string, RegExp>();

function words(list: string): RegExp {
  return new RegExp(`^(?:${list.replaceAll(' ', '|')})$`);
}

function homeOf(table: Table, name: string): string | undefined {
  return Object.keys(table).find((home) => {
    if (!patterns.has(table[home])) patterns.set(table[home], words(table[home]));
    return patterns.get(table[home])?.test(name);
  });
}

/** `hasMember` tells `math.ceil` from a helper named `math`. A name of C++ that is written `std::x` is given so. */
export function standardImportOf(
  language: { id: string; family: string },
  name: string,
  hasMember: boolean,
): Import | undefined {
  const named = (module?: string): Import | undefined =>
    module ? { kind: 'name', module, name, local: name } : undefined;
  const whole = (module?: string): Import | undefined =>
    module && hasMember ? { kind: 'module', module, local: name } : undefined;
  const open = (module?: string): Import | undefined => (module ? { kind: 'all', module } : undefined);
  switch (language.family) {
    case 'c': {
      const [bare, isCpp] = [name.replace(/^std::/, ''), language.id === 'cpp'];
      const [own, inherited] = [bare === name ? undefined : homeOf(CPP_HEADERS, bare), homeOf(C_HEADERS, bare)];
      if (own) return open(`<${own}>`);
      return inherited && !(isCpp && inherited === 'stdbool')
        ? open(isCpp ? `<c${inherited}>` : `<${inherited}.h>`)
        : undefined;
    }
    case 'csharp':
      return open(homeOf(CSHARP_NAMESPACES, name));
    case 'go':
      return whole(GO_PACKAGES.find((path) => path === name || path.endsWith(`/${name}`)));
    case 'java':
      return named(homeOf(JAVA_PACKAGES, name));
    case 'javascript':
      return hasMember && NODE_MODULES.test(name)
        ? { kind: 'name', module: `node:${name}`, name: 'default', local: name }
        : undefined;
    case 'python':
      // `datetime.now()` is as likely to mean the class.
      return whole(isStandardModule(name) && name !== 'datetime' ? name : undefined);
    case 'rust':
      return named(hasMember || /^\p{Lu}/u.test(name) ? homeOf(RUST_MODULES, name) : undefined);
    default:
      return undefined;
  }
}

/** What a call of this method needs, in C# or Rust. */
export function standardImportOfMethod(family: string, method: string): Import | undefined {
  if (family === 'csharp') return LINQ.test(method) ? { kind: 'all', module: 'System.Linq' } : undefined;
  const trait = family === 'rust' ? homeOf(RUST_TRAITS, method) : undefined;
  const [, module, name] = /(.*)::(\w+)/.exec(trait ?? '') ?? [];
  return trait === undefined ? undefined : { kind: 'name', module, name, local: name };
}

/** Whether an import is of the language's own library, which every file may have. */
export function isStandard(family: string, { module }: Import): boolean {
  if (family === 'python') return isStandardModule(module);
  if (family === 'go')
    return (
      GO_PACKAGES.some((path) => path.split('/')[0] === module.split('/')[0]) ||
      /^(?:crypto|hash|testing|text|slices|maps|cmp|unsafe|syscall)\b/.test(module)
    );
  return (
    /^(?:<|node:|(?:javax?|kotlin|System|std|core)(?:$|[.:]))/.test(module) ||
    (family === 'javascript' && NODE_MODULES.test(module))
  );
}

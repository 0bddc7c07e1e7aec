/**
 * Random programs with two copies of some statements, in different surroundings. They log what they do, fail now and
 * then, and keep closures to call at the end, so that any change in order, flow or binding shows.
 */
import { seededRandom } from '../../scripts/bench/random';

const JAVASCRIPT = {
  block: (head, body) => [`${head} {`, ...body.map((line) => `  ${line}`), '}'],
  end: ';',
  heads: {
    if: (test) => `if (${test})`,
    else: 'else',
    loop: (name) => `for (const ${name} of [1, 2])`,
    try: 'try',
    catch: 'catch',
    finally: 'finally',
  },
  operators: ['+', '-', '&&', '||'],
  closure: (value) => `later.push(() => ${value})`,
  setter: (name) => `hooks.push(() => ${name}++)`,
  declare: (name, value) => `var ${name} = ${value}`,
  choice: (test, a, b) => `(${test} ? ${a} : ${b})`,
  define: (name) => `function ${name}(x, y)`,
  prelude: ['let z = 0;', 'var w;'],
};

const PYTHON = {
  block: (head, body) => [`${head}:`, ...body.map((line) => `    ${line}`)],
  end: '',
  heads: {
    if: (test) => `if ${test}`,
    else: 'else',
    loop: (name) => `for ${name} in [1, 2]`,
    try: 'try',
    catch: 'except ValueError',
    finally: 'finally',
  },
  operators: ['+', '-', 'and', 'or'],
  closure: (value) => `later.append(lambda: ${value})`,
  setter: (name) => `hooks.append(lambda: log(${name}))`,
  declare: (name, value) => `${name} = ${value}`,
  choice: (test, a, b) => `(${a} if ${test} else ${b})`,
  define: (name) => `def ${name}(x, y)`,
  prelude: ['z = 0', 'w = 1'],
};

/** Text with `⟨a¦b⟩` where the copies differ. */
function generate(language, pick) {
  const { block, heads, end } = language;
  const oneOf = (...choices) => choices[pick(choices.length)]();
  const name = () => 'xyzw'[pick(4)];
  const value = (depth, mayDiffer) =>
    oneOf(
      name,
      name,
      () => String(pick(4)),
      () => 'box.n',
      () => (mayDiffer ? `⟨${value(depth, false)}¦${value(depth, false)}⟩` : name()),
      ...(depth === 0
        ? []
        : [
            () => `log(${value(depth - 1, mayDiffer)})`,
            () => `(${value(depth - 1, mayDiffer)} ${language.operators[pick(4)]} ${value(depth - 1, mayDiffer)})`,
            () => language.choice(name(), value(depth - 1, mayDiffer), value(depth - 1, mayDiffer)),
          ]),
    );
  const statements = (depth, inLoop, mayDiffer, count = 1 + pick(2)) =>
    Array.from({ length: count }, () => statement(depth, inLoop, mayDiffer)).flat();
  const statement = (depth, inLoop, mayDiffer) => {
    const any = () => value(1, mayDiffer);
    const inner = (isLoop = inLoop) => statements(depth - 1, isLoop, mayDiffer);
    const simple = [
      () => `${name()} = ${any()}`,
      () => `${name()} += ${any()}`,
      () => `log(${any()})`,
      () => `risk(${any()})`,
      () => `box.n = ${any()}`,
      () =>
        oneOf(
          () => language.closure(any()),
          () => language.setter(name()),
          () => language.declare('w', any()),
          () => `log(${any()})`,
        ),
    ].map((make) => () => [make() + end]);
    const leave = () =>
      (inLoop
        ? oneOf(
            () => 'break',
            () => 'continue',
          )
        : oneOf(
            () => `return ${any()}`,
            () => 'return 7',
          )) + end;
    const compound = [
      () => [...block(heads.if(any()), inner()), ...(pick(2) ? block(heads.else, inner()) : [])],
      () => block(heads.if(name()), [leave()]),
      () => block(heads.loop(language === PYTHON ? name() : 'i'), inner(true)),
      () => [...block(heads.try, inner()), ...block(pick(3) ? heads.catch : heads.finally, inner())],
    ];
    return oneOf(...simple, ...(depth > 0 ? compound : []));
  };

  const copy = statements(2, false, true, 2 + pick(3));
  copy[0] = `«${copy[0]}`;
  copy.push(`${copy.pop()}»`);
  const around = (lines) => [
    ...statements(1, false, false, pick(2)),
    ...lines,
    ...statements(1, false, false, pick(2)),
  ];
  return (
    ['a', 'b']
      .map((title, side) => {
        const placed = oneOf(
          () => copy,
          () => copy,
          () => block(heads.loop('j'), around(copy)),
          () => block(heads.if(name()), around(copy)),
          () => [
            ...block(heads.try, around(copy)),
            ...block(pick(2) ? heads.catch : heads.finally, statements(0, false, false)),
          ],
        );
        const prelude = language === PYTHON && pick(4) === 0 ? language.prelude.slice(0, 1) : language.prelude;
        const body = [...prelude, ...around(placed), ...(pick(4) ? [`return log(${value(1, false)})${end}`] : [])];
        return block(language.define(title), body)
          .join('\n')
          .replace(/⟨([^¦]*)¦([^⟩]*)⟩/g, `$${side + 1}`);
      })
      .join('\n\n') + '\n'
  );
}

export const javaScriptProgram = (seed) => generate(JAVASCRIPT, seededRandom(seed));
export const pythonProgram = (seed) => generate(PYTHON, seededRandom(seed));

/** All that a JavaScript program does, on a few inputs. */
export function traceOf(text) {
  const [trace, later, hooks, box] = [[], [], [], { n: 1 }];
  const log = (value) => (trace.push(value), hooks.pop()?.(), box.n++, value);
  const risk = (value) => {
    if (log(value) % 2) throw new Error('odd');
  };
  const functions = new Function('log', 'risk', 'later', 'hooks', 'box', `${text}return [a, b];`)(
    log,
    risk,
    later,
    hooks,
    box,
  );
  for (const run of functions.flatMap((each) => [() => each(0, 1), () => each(2, 0), () => each(3, 4)])) {
    try {
      trace.push(run());
    } catch (error) {
      trace.push(error.message);
    }
    trace.push(...later.splice(0).map((closure) => closure()));
  }
  return trace;
}

/** Reads pairs of programs as JSON, and prints the first whose two do different things. A run that already fails on an unbound name may fail sooner. */
export const PYTHON_JUDGE = `
import json, sys, types
def trace_of(text, name, arguments):
    trace, later, hooks, box = [], [], [], types.SimpleNamespace(n=1)
    def log(value):
        trace.append(value)
        box.n += 1
        if hooks: hooks.pop()()
        return value
    def risk(value):
        if log(value) % 2: raise ValueError()
    names = dict(log=log, risk=risk, later=later, hooks=hooks, box=box)
    exec(text, names)
    try:
        try: trace.append(names[name](*arguments))
        except ValueError: trace.append('odd')
        return trace + [closure() for closure in later]
    except NameError: return None
for before, after in json.load(sys.stdin):
    for run in [(name, arguments) for name in 'ab' for arguments in [(0, 1), (2, 0), (3, 4)]]:
        if trace_of(before, *run) not in (None, trace_of(after, *run)): sys.exit(before + after)
`;

/** What the well-known functions of JavaScript and Python call their arguments. */
import { wordsOfName } from '../../base/word-parts';

/** The names are by position, and `_` is none. */
const KNOWN: [RegExp, string][] = [
  [/^(?:r?split|r?partition|join)$/, 'separator limit'],
  [/^(?:starts[wW]ith|removeprefix)$/, 'prefix'],
  [/^(?:ends[wW]ith|removesuffix)$/, 'suffix'],
  [/^(?:get|pop|setdefault|getenv)$/, 'key fallback'],
  [/^(?:has|set|delete|(?:get|set|remove)Item)$/, 'key value'],
  [/^(?:get|has|set)attr$/, '_ attribute value'],
  [/^(?:on|off|once|emit|trigger|(?:add|remove)EventListener)$/, 'event'],
  [/^(?:indexOf|lastIndexOf|includes|r?index|r?find|count)$/, 'searchTerm'],
  [/^(?:replace(?:All)?|sub)$/, 'pattern replacement'],
  [/^(?:match(?:All)?|fullmatch|search|findall|compile|RegExp|r?glob)$/, 'pattern'],
  [/^(?:pad(?:Start|End)|[lr]just|center|zfill)$/, 'width fill'],
  [/^(?:slice|substring)$/, 'start end'],
  [/^(?:toFixed|toPrecision)$/, 'digits'],
  [/^round$/, '_ digits'],
  [/^(?:repeat|range)$/, 'count'],
  [/^(?:min|max)$/, 'limit limit'],
  [/^set(?:Timeout|Interval)$/, '_ delay'],
  [/^sleep$/, 'delay'],
  [/^(?:status|sendStatus|writeHead|abort|exit)$/, 'status'],
  [/^(?:querySelector(?:All)?|closest)$/, 'selector'],
  [/^getElementById$/, 'id'],
  [/^createElement$/, 'tag'],
  [/^(?:open|Path|(?:read|write)File(?:Sync)?)$/, 'path'],
  [/^(?:fetch|urlopen|URL)$/, 'url'],
  [/^(?:execute|query)$/, 'query'],
  [/^str[fp]time$/, 'dateFormat dateFormat'],
  [/^(?:en|de)code$/, 'encoding'],
];
const REPORTER = /Error$|Exception$|Warning$|^(?:log|warn\w*|error|debug|info|print)$/;

/** The words for a literal at this position in a call of `path`, such as `os.path.join`. */
export function usualArgumentName(path: string, position: number, isText: boolean): string[] {
  if (/path\.(?:join|resolve)$/i.test(path)) return ['segment'];
  const callee = /[\w$]*$/.exec(path)?.[0] ?? '';
  if (REPORTER.test(callee)) return isText ? ['message'] : [];
  const names = KNOWN.find(([callees]) => callees.test(callee))?.[1].split(' ');
  const ofSetter = position === 0 ? /^set_?(\w{3,})$/.exec(callee)?.[1] : undefined;
  return wordsOfName((names ? names.at(position) : ofSetter) ?? '');
}

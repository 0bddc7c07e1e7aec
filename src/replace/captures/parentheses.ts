/** Whether a capture needs parentheses where a replacement puts it. The parser is asked, so this holds in any language. */
import { ensure } from '../../base/collections';
import { firstWhere } from '../../base/arrays';
import { isWhole } from '../../code/wholeness';
import type { CheckHost } from '../../edits/checks/proposal';
import type { TokenFile } from '../../syntax/token-file';
import type { TextRange } from '../../syntax/flat-tree';
import type { CaptureTemplate, TemplateGap } from './template';

/** Names with dots between them bind tighter than anything around it. */
const TIGHT = /^[\p{L}_$][\p{L}\w$]*(?:\.[\p{L}_]\w*)*$/u;

export class Parenthesizer {
  private readonly known = new Map<string, Promise<boolean>>();

  constructor(
    private readonly template: CaptureTemplate,
    private readonly host: CheckHost,
  ) {}

  needs(gap: TemplateGap, code: string): Promise<boolean> {
    return TIGHT.test(code)
      ? Promise.resolve(false)
      : ensure(this.known, `${gap.start} ${code}`, () => this.decide(gap, code));
  }

  private async decide(gap: TemplateGap, code: string): Promise<boolean> {
    if (
      this.template.span.file.language.family === 'javascript' &&
      opensBlock(this.template.text.slice(0, gap.start), code)
    )
      return true;
    const bare = await this.parse(gap, code);
    if (
      !bare ||
      (!bare.hasUnreadLines &&
        !bare.isRecovered(0, bare.tokenCount) &&
        holdsTogether(bare, { start: gap.start, end: gap.start + code.length }))
    )
      return false;
    // Where parentheses give no tokens and there is no error without them, they only regroup `a && (b && c)`.
    const wrapped = await this.parse(gap, `(${code})`);
    if (!wrapped || wrapped.hasUnreadLines) return false;
    const isChain =
      /(?:&&|\|\||\?\?)\s*$/.exec(this.template.text.slice(0, gap.start)) && wrapped.tokenCount === bare.tokenCount;
    return !isChain || bare.hasUnreadLines;
  }

  private parse({ start, end }: TemplateGap, code: string): Promise<TokenFile | undefined> {
    const { text, span } = this.template;
    return this.host.tokensOf({
      path: '',
      language: span.file.language,
      text: text.slice(0, start) + code + text.slice(end),
    });
  }
}

/** Whether the tokens of a range are one node that reaches no further. `-` before `-x` would make one token of two. */
function holdsTogether(syntax: TokenFile, range: TextRange): boolean {
  const { tokenCount } = syntax;
  let start = firstWhere(0, tokenCount, (position) => syntax.endOf(position) > range.start);
  let end = firstWhere(start, tokenCount, (position) => syntax.startOf(position) >= range.end);
  if (start === end || syntax.startOf(start) < range.start || syntax.endOf(end - 1) > range.end) return false;
  // `x => x` opens, and `new Date` ends, with parentheses that are not written.
  while (
    start > 0 &&
    syntax.isImplied(start - 1) &&
    syntax.startOf(start - 1) === range.start &&
    !isWhole(syntax, start, end)
  )
    start--;
  while (end < tokenCount && syntax.isImplied(end) && !isWhole(syntax, start, end)) end++;
  return isWhole(syntax, start, end);
}

/** After an arrow, an object parses without an error, but as a block. */
export function opensBlock(before: string, code: string): boolean {
  return code.startsWith('{') && before.trimEnd().endsWith('=>');
}

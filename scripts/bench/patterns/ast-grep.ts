/** The rival for patterns. */
import path from 'node:path';
import { tools } from '../corpora';

/** Where ast-grep would misread a pattern on its own, it is given the code around it and the node that is meant. */
export type BenchPattern = string | { pattern: string; context: string; selector: string };

export function textOf(pattern: BenchPattern): string {
  return typeof pattern === 'string' ? pattern : pattern.pattern;
}

export function astGrepCommand(pattern: BenchPattern, language: string, ...flags: string[]): string[] {
  const binary = path.join(tools('@ast-grep/cli@0.51.3'), '@ast-grep/cli/ast-grep');
  const sought = typeof pattern === 'string' ? [pattern] : [pattern.context, '--selector', pattern.selector];
  return [binary, 'run', '--lang', language, ...flags, '--pattern', ...sought, '.'];
}

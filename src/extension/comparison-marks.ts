import { MarkdownString, Range, type TextEditor, ThemeColor, window } from 'vscode';
import type { Comparisons, OpenComparison } from './comparisons';
import type { ExtensionHost } from './host';
import { toRange } from './places';

/**
 * Draws on the visible comparisons: fades what is around the copies, gives the original its own line numbers, and boxes
 * what differs in more than a name. Returns the function that draws.
 */
export function registerComparisonMarks(host: ExtensionHost, comparisons: Comparisons): () => void {
  const faded = host.own(window.createTextEditorDecorationType({ opacity: '0.35' }));
  const boxed = host.own(
    window.createTextEditorDecorationType({
      border: '1px solid',
      borderColor: new ThemeColor('editorWarning.foreground'),
      borderRadius: '2px',
    }),
  );
  const numbered = host.own(
    window.createTextEditorDecorationType({
      before: { color: new ThemeColor('textLink.foreground'), margin: '0 2ch 0 0' },
    }),
  );

  function fadeAround(editor: TextEditor, first: number, last: number): void {
    editor.setDecorations(faded, [new Range(0, 0, first, 0), new Range(last + 1, 0, editor.document.lineCount, 0)]);
  }

  function drawOriginal(editor: TextEditor, { comparison: { range, original, firstLine } }: OpenComparison): void {
    const lines = original.split(/\r\n?|\n/);
    const width = String(firstLine + lines.length).length;
    fadeAround(editor, range.start.line, range.start.line + lines.length - 1);
    if (firstLine === range.start.line) return;
    editor.setDecorations(
      numbered,
      lines.map((_, index) => ({
        range: new Range(range.start.line + index, 0, range.start.line + index, 0),
        renderOptions: { before: { contentText: String(firstLine + index + 1).padStart(width, '\u00a0') } },
      })),
    );
  }

  function drawCopy(editor: TextEditor, { pair, comparison, version }: OpenComparison): void {
    fadeAround(editor, pair.copy.range.start.line, pair.copy.range.end.line);
    // Boxes that are drawn move with the text, but these ranges do not.
    if (editor.document.version !== version) return;
    const real = comparison.differing.filter(({ isRename }) => !isRename);
    editor.setDecorations(
      boxed,
      real.map(({ range, was }) => ({
        range: toRange(range),
        hoverMessage: new MarkdownString().appendText(was ? `The original has ${was}` : 'Not in the original'),
      })),
    );
  }

  function draw(): void {
    const editors = window.visibleTextEditors;
    const visible = editors.flatMap(({ document }) => comparisons.at(document.uri) ?? []);
    for (const editor of editors) {
      const { uri } = editor.document;
      const [left, right] = [comparisons.at(uri), visible.find(({ pair }) => pair.copy.uri === uri.toString())];
      if (left) drawOriginal(editor, left);
      else if (right) drawCopy(editor, right);
      else for (const type of [faded, boxed]) editor.setDecorations(type, []);
    }
  }

  host.own(window.onDidChangeVisibleTextEditors(draw));
  return draw;
}

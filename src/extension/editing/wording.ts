import { count } from '../../reports/wording';

const MOST_NAMED = 4;

interface Touched {
  name: string;
  before: string | undefined;
  after: string | undefined;
}

/** `changed a.js and b.js, and created c.js` */
export function describeFiles(files: readonly Touched[]): string {
  const verbOf = ({ before, after }: Touched) =>
    before === undefined ? 'created' : after === undefined ? 'deleted' : 'changed';
  const parts = ['changed', 'created', 'deleted'].flatMap((verb) => {
    const names = [...new Set(files.filter((file) => verbOf(file) === verb).map(({ name }) => name))].sort();
    return names.length > 0 ? `${verb} ${listOf(names)}` : [];
  });
  return parts.join(', and ');
}

function listOf(names: readonly string[]): string {
  const isLong = names.length > MOST_NAMED;
  const items = isLong ? [...names.slice(0, MOST_NAMED - 1), count(names.length - MOST_NAMED + 1, 'more file')] : names;
  return [items.slice(0, -1).join(', '), items.at(-1)].filter(Boolean).join(' and ');
}

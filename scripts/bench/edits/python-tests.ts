import fs from 'node:fs';

/** Suites that are not named after what they test. */
const SUITES: Partial<Record<string, string[]>> = {
  _pydecimal: ['decimal'],
  _pyio: ['io'],
  _collections_abc: ['collections'],
  _markupbase: ['htmlparser'],
  'http/client': ['httplib'],
  'http/server': ['httpservers'],
  'urllib/parse': ['urlparse'],
  'urllib/request': ['urllib', 'urllib2'],
  concurrent: ['concurrent_futures'],
  encodings: ['codecs'],
  html: ['htmlparser'],
  multiprocessing: ['multiprocessing_fork'],
  xml: ['minidom', 'pulldom', 'sax', 'xml_etree'],
};

/** The names of the standard library's test suites that cover these files. */
export function testsOf(files: readonly string[], testFolder: string): string[] {
  const existing = new Set(fs.readdirSync(testFolder).map((name) => name.replace(/\.py$/, '')));
  const suites = files.flatMap((file) => {
    const module = file.replace(/\.py$/, '');
    const [top] = module.split('/');
    return [top.replace(/^_/, ''), module.replaceAll('/', '_'), ...(SUITES[module] ?? SUITES[top] ?? [])];
  });
  return [...new Set(suites.map((name) => `test_${name}`))].filter((name) => existing.has(name)).sort();
}

import { wholeName } from '../../../base/regexps';
import { childOf, isInside, relativePath } from '../../../files/paths';
import { importsOf } from '../../../semantics/imports/file-imports';
import { type AddressRule, isInOtherPackage, type ModuleFacts, projectAround } from './rule';

export const rustAddress: AddressRule = (project, declared, from, offset) => {
  const { file, name } = declared;
  const crate = projectAround(file.path, /^Cargo\.toml$/);
  const sources = crate && childOf(crate, 'src');
  const items = importsOf(from)
    .visibleAt(offset)
    .flatMap((statement) => statement.items);
  const path = sources && isInside(file.path, sources) ? modulePathOf(sources, file.path) : undefined;
  const present = items.find((item) => item.name === name);
  if (present?.local !== undefined) {
    const isSure = path !== undefined && present.module.split('::').at(-1) === (path.at(-1) ?? 'crate');
    return {
      spelling: present.local,
      imports: [],
      doubt: isSure ? undefined : `Its ${name} is imported from another module`,
    };
  }
  const isBinary = (each: string) =>
    /[\\/]src[\\/]bin[\\/]/.test(each) ||
    (each.endsWith('main.rs') && project.textOf(each.replace(/main\.rs$/, 'lib.rs')) !== '');
  if (
    !sources ||
    !path ||
    projectAround(from.path, /^Cargo\.toml$/) !== crate ||
    !isInside(from.path, sources) ||
    [from.path, file.path].some(isBinary)
  )
    return isInOtherPackage(declared);

  const own = modulePathOf(sources, from.path);
  const shared = path.findIndex((part, index) => part !== own[index]);
  // A private module is seen from its parent and all below that.
  const hidden =
    shared < 0
      ? undefined
      : path.find((_, index) => index > shared && !declarationOf(project, sources, path, index).includes('pub'));
  if (hidden !== undefined) return `The module ${hidden} is not visible here`;
  const isPlain = path.every((_, index) =>
    /^(?:pub(?:\(crate\))? )?mod\b/.test(declarationOf(project, sources, path, index)),
  );
  const isOpen = new RegExp(String.raw`\bpub(?:\(crate\))?\s[\w\s]*${wholeName(name)}`).test(file.text);
  return {
    spelling: name,
    imports: [{ kind: 'name', module: ['crate', ...path].join('::'), name, local: name }],
    doubt: isPlain && isOpen ? undefined : `${name} may not be visible here`,
  };
};

function modulePathOf(sources: string, file: string): string[] {
  return relativePath(sources, file)
    .replace(/(?:^(?:lib|main)|\/mod)?\.rs$/, '')
    .split('/')
    .filter(Boolean);
}

/** The `mod` line of one part of a path, with the attribute above it. Empty if it is not found. */
function declarationOf(project: ModuleFacts, sources: string, path: readonly string[], index: number): string {
  const parent = path.slice(0, index).reduce((folder, part) => childOf(folder, part), sources);
  const files =
    index === 0
      ? ['lib.rs', 'main.rs'].map((each) => childOf(sources, each))
      : [`${parent}.rs`, childOf(parent, 'mod.rs')];
  const line = new RegExp(
    String.raw`^(?:#\[(?:cfg|path).*\s*)?(?:pub(?:\(\w+\))? )?mod ${wholeName(path[index])};`,
    'm',
  );
  return files.map((each) => line.exec(project.textOf(each))?.[0]).find(Boolean) ?? '';
}

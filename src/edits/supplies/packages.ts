/** Which names a file sees with no import, by its package, folder or base class. */
import { importsOf } from '../../semantics/imports/file-imports';
import { folderOf } from '../checks/origins';
import type { EditSite } from '../checks/site';
import { packageOf } from './open-imports';

export const HAS_PACKAGES = /^(?:java|kotlin|csharp|php)$/;

/** Whether the names of a package need no import of their own. A C# namespace sees those around it. */
export function sees({ tree, start }: EditSite, module: string): boolean {
  const own = packageOf(tree.text);
  const isInside = tree.language.id === 'csharp' && (module === '' || own.startsWith(`${module}.`));
  return own === module || isInside || importsOf(tree).has({ kind: 'all', module }, start);
}

/** Whether the top level of the user's file can be seen from a place with no import. */
export function isInReach(model: EditSite, site: EditSite): boolean {
  const { reach } = site.rules;
  if (HAS_PACKAGES.test(site.tree.language.family)) return sees(site, packageOf(model.tree.text));
  const isTest = ({ path }: EditSite) => /_test\.\w+$/.test(path);
  const isBeside = folderOf(site.path) === folderOf(model.path) && (isTest(site) || !isTest(model));
  return (
    reach === 'program' || (reach === 'folder' && isBeside && packageOf(site.tree.text) === packageOf(model.tree.text))
  );
}

/** What the class around a place extends. */
export function baseClassOf(site: EditSite): string {
  const { tree } = site;
  const classes = [...site.surroundings()].filter(({ kind }) => kind === 'class');
  const isBase = (node: number) => /superclass|base_(?:list|class_clause)|delegation|interfaces/.test(tree.label(node));
  return classes.map(({ node }) => tree.textOf(tree.findChild(node, isBase)).replace(/<.*>/s, '')).join();
}

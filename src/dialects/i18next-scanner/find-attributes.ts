import { onDemand } from '../../../lexers/on-demand';
import type { Find } from './find';

const html = onDemand<typeof import('../../../lexers/html/document')>(() => require('../../../lexers/html/document'));
const keyAttribute = onDemand<typeof import('../../../lexers/html/key-attribute')>(() =>
  require('../../../lexers/html/key-attribute'),
);

export function findAttributes(content: string, list: string[]): Find[] {
  if (!list.length) return [];
  const { attributeOf, parseElements } = html();
  const { parseKeyAttribute, rangesIn } = keyAttribute();
  const attributes = parseElements(content).flatMap((element) =>
    list.flatMap((name) => attributeOf(element, name) ?? []),
  );
  return attributes.flatMap((attribute) =>
    parseKeyAttribute(attribute.value).map(({ key, index }) => ({ key, ...rangesIn(attribute, index, key) })),
  );
}

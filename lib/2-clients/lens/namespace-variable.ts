import type { TypedDocumentNode } from '@urql/core';

const name = (value: string): object => ({ kind: 'Name', value });
const DEFINITION = {
  kind: 'VariableDefinition',
  variable: { kind: 'Variable', name: name('namespace') },
  type: { kind: 'NonNullType', type: { kind: 'NamedType', name: name('EvmAddress') } },
};

const declared = new WeakMap<object, object>();

/** The profile fragment reads `$namespace`. This declares it for every query that spreads the fragment. */
export function declaringNamespace<Document extends TypedDocumentNode<unknown, never>>(
  document: Document,
): Document {
  const { kind, definitions } = document;
  if (!definitions.some((part) => 'name' in part && part.name?.value === 'StemmaProfile')) return document;
  const result = declared.get(document) ?? {
    kind,
    definitions: definitions.map((part) =>
      'operation' in part
        ? { ...part, variableDefinitions: [...(part.variableDefinitions ?? []), DEFINITION] }
        : part,
    ),
  };
  declared.set(document, result);
  return result as Document;
}

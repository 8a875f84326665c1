/** An OpenAPI document as lines that a client may rely on. Wording and the order of things are left out. */
function readOpenApi(document) {
  const offers = new Set();
  const demands = new Set();
  const resolve = (node) =>
    node?.$ref
      ? resolve(node.$ref.split('/').reduce((at, key) => (key === '#' ? document : at[key]), null))
      : node;

  function readSchema(node, at, isRequest, seen = []) {
    const schema = resolve(node);
    if (!schema || seen.includes(schema)) return;
    const readPart = (part, where) => readSchema(part, where, isRequest, [...seen, schema]);
    offers.add(at);
    for (const type of [schema.type ?? []].flat()) if (type !== 'null') offers.add(`${at} is ${type}`);
    for (const value of schema.enum ?? []) offers.add(`${at} may be ${value}`);
    for (const name of schema.required ?? []) (isRequest ? demands : offers).add(`${at} requires ${name}`);
    for (const [name, field] of Object.entries(schema.properties ?? {})) readPart(field, `${at}.${name}`);
    for (const option of schema.anyOf ?? schema.oneOf ?? schema.allOf ?? []) readPart(option, at);
    readPart(schema.items, `${at}[]`);
  }

  function readContent(message, at, isRequest) {
    for (const [type, { schema }] of Object.entries(resolve(message)?.content ?? {}))
      readSchema(schema, `${at} ${type}`, isRequest);
  }

  for (const [path, operations] of Object.entries(document.paths)) {
    for (const [method, { parameters = [], requestBody, responses }] of Object.entries(operations)) {
      const at = `${method} ${path}`;
      offers.add(at);
      for (const parameter of parameters.map(resolve)) {
        readSchema(parameter.schema, `${at} ${parameter.in} ${parameter.name}`, true);
        if (parameter.required) demands.add(`${at} requires ${parameter.name}`);
      }
      readContent(requestBody, `${at} body`, true);
      for (const [status, response] of Object.entries(responses))
        readContent(response, `${at} ${status}`, false);
    }
  }
  return { offers, demands };
}

/** What would break a client of `released`: what is gone, and what a released request must now add. */
export function breakingChanges(released, today) {
  const [before, now] = [released, today].map(readOpenApi);
  const isReleased = (demand) => before.offers.has(demand.split(' requires ')[0]);
  return [
    ...[...before.offers].filter((line) => !now.offers.has(line)).map((line) => `gone: ${line}`),
    ...[...now.demands]
      .filter((line) => isReleased(line) && !before.demands.has(line))
      .map((line) => `new: ${line}`),
  ];
}

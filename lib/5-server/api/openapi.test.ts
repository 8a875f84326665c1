import { readdirSync } from 'node:fs';
import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';
import { describeApi } from './openapi';

const document = JSON.parse(JSON.stringify(describeApi('https://music.example')));

test('the description is valid OpenAPI', async () => {
  expect(await new Validator().validate(document)).toEqual({ valid: true });
});

test('it has every API route, and the filters with their limits', () => {
  const routes = readdirSync('app/api', { recursive: true })
    .filter((file) => file.endsWith('route.ts'))
    .map((file) => `/api/${file.replace('/route.ts', '').replace(/\[(\w+)\]/g, '{$1}')}`);
  expect(
    Object.keys(document.paths)
      .filter((path) => path.startsWith('/api/'))
      .sort(),
  ).toEqual(routes.sort());
  const { parameters } = document.paths['/api/tracks'].get;
  expect(parameters.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['cursor', 'q', 'genre', 'kind', 'key', 'bpmMin', 'bpmMax', 'sort']),
  );
  expect(parameters.find(({ name }) => name === 'limit')).toMatchObject({
    required: false,
    schema: { type: 'integer', maximum: 50 },
  });
});

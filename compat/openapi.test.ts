import { expect, test } from 'vitest';
import { breakingChanges } from './openapi';
import { readRecordedJson } from './recordings';

const read = () => readRecordedJson('211dda7', 'openapi.json');

test('a removed path, parameter or field is a break, as is a new required parameter', () => {
  const changed = read();
  const { parameters, responses } = changed.paths['/api/tracks'].get;
  delete changed.paths['/api/live'];
  delete responses[200].content['application/json'].schema.properties.next;
  parameters[0].name = 'words';
  parameters[1].required = true;
  expect(breakingChanges(read(), changed)).toEqual(
    expect.arrayContaining([
      'gone: get /api/live',
      'gone: get /api/tracks 200 application/json.next',
      'gone: get /api/tracks query q',
      'new: get /api/tracks requires genre',
    ]),
  );
});

import { expect, test } from 'vitest';
import { redactorFor } from './redact';

const redact = redactorFor({
  DATABASE_URL: 'postgres://stemma:correct-horse@db.example/stemma',
  STEMMA_CHAIN_RPC_URLS: '1=https://node.example/v2/abcdef123456,10=https://other.example/?key=zyxwvu987654',
  STEMMA_DEPLOYER_KEY: '0xdeadbeefdeadbeef',
  STEMMA_RPC_URL: 'https://rpc.example/public-path',
});

test.each([
  ['URL: https://node.example/v2/abcdef123456', 'URL: https://node.example/v2/[hidden]'],
  ['zyxwvu987654 and correct-horse', '[hidden] and [hidden]'],
  ['key 0xdeadbeefdeadbeef', 'key [hidden]'],
  ['postgres://a:pw@db.example', 'postgres://a:[hidden]@db.example'],
  ['Authorization: Bearer abcdefgh.123', 'Authorization: Bearer [hidden]'],
  ['eyJhbGc.eyJzdWI.c2ln AGE-SECRET-KEY-1QQQ', '[hidden] [hidden]'],
  [
    'https://rpc.example/public-path on db.example:5432',
    'https://rpc.example/public-path on db.example:5432',
  ],
])('%s', (text, expected) => {
  expect(redact(text)).toBe(expected);
});

import { expect, test } from 'vitest';
import { memoryKeyValue } from '../../1-base/util/key-value';
import { addedTokens, hiddenTokens, setTokenAdded } from './token-list';

test('a list stored without hidden tokens is kept, and adding a hidden token shows it again', () => {
  const [kept, junk] = ['a', 'b'].map((digit) => `0x${digit.repeat(40)}`);
  const store = memoryKeyValue();
  store.setItem('stemma.tokens', JSON.stringify({ version: 1, tokens: [kept] }));
  setTokenAdded(store, junk, false);
  expect([addedTokens(store), hiddenTokens(store)]).toEqual([[kept], [junk]]);
  setTokenAdded(store, junk, true);
  expect([addedTokens(store), hiddenTokens(store)]).toEqual([[kept, junk], []]);
});

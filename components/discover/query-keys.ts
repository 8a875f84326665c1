import { keyFactory } from '../ui/query-keys';

export const samplesKey = keyFactory<[query: object]>('samples');

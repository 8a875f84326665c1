import { keyFactory } from '../ui/query-keys';

export const cardsKey = keyFactory<[filter: object, next: string | null]>('cards');

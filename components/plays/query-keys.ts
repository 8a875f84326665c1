import { keyFactory } from '../ui/query-keys';

export const playsKey =
  keyFactory<[author: string, days: number | string, track: string | undefined]>('plays');

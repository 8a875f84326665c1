import { keyFactory } from '../ui/query-keys';

export const sourcesKey = keyFactory<[parents: unknown]>('sources');
export const profilesKey = keyFactory<[accounts: string[]]>('profiles');

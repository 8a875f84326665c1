import { keyFactory } from '../ui/query-keys';

export const ruleNamesKey = keyFactory<[rule: unknown]>('rule-names');

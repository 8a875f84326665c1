import { parseKey } from '../../1-base/music/key';
import { type Browsing, REMIX_FILTERS } from './choices';

/** The sample browser's fields, as typed. */
export type SampleFilters = Record<'kind' | 'bpmMin' | 'bpmMax' | 'key' | 'remix', string>;

export const NO_SAMPLE_FILTERS: SampleFilters = { kind: '', bpmMin: '', bpmMax: '', key: '', remix: '' };

export const SAMPLE_KINDS = { '': 'Any', song: 'Songs', stem: 'Stems', 'one-shot': 'One-shots' } as const;

/** Reads the filters from a page's URL, where anything may have been typed. */
export function readSampleFilters({
  kind = '',
  bpmMin = '',
  bpmMax = '',
  key = '',
  remix = '',
}: Browsing): SampleFilters {
  const parsed = parseKey(key);
  return {
    kind: Object.hasOwn(SAMPLE_KINDS, kind) ? kind : '',
    bpmMin,
    bpmMax,
    key: parsed.ok ? parsed.value : '',
    remix: Object.hasOwn(REMIX_FILTERS, remix) && remix !== 'allowed' ? remix : '',
  };
}

const tempoOf = (typed: string): number | undefined => {
  const [, number] = /^(\d{1,3}(?:[.,]\d*)?)\s*(?:bpm)?$/i.exec(typed.normalize('NFKC').trim()) ?? [];
  return number ? Math.min(999, Number(number.replace(',', '.'))) : undefined;
};

export const tempoProblem = (typed: string): string | undefined =>
  typed.trim() && tempoOf(typed) === undefined ? 'Type a number.' : undefined;

/**
 * Turns the filters into `/api/tracks` parameters.
 * A half-typed tempo is left out, and a range given backwards is turned round.
 */
export function sampleBrowsing({ kind, key, remix, ...typed }: SampleFilters): Browsing {
  const [from, to] = [tempoOf(typed.bpmMin), tempoOf(typed.bpmMax)];
  const [min, max] = from !== undefined && to !== undefined && from > to ? [to, from] : [from, to];
  return {
    // Most stems are published with their song, so "Stems" finds those songs too.
    ...(kind === 'stem' ? { stems: 'true' } : { kind }),
    bpmMin: min?.toString(),
    bpmMax: max?.toString(),
    compatibleKey: key,
    remix: remix || 'allowed',
  };
}

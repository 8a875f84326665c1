import { graphql } from '@lens-protocol/client';
import type { Network } from '../../1-base/network/types';
import { queryLens } from './client';

const HealthQuery = graphql('query StemmaHealth { value: health }');

export const isLensHealthy = (network: Network): Promise<boolean> => queryLens(network, HealthQuery, {});

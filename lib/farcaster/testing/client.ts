// A released import path.
export * from '../../5-server/farcaster/testing/client';

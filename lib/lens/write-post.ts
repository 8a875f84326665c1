// A released import path.
export * from '../2-clients/lens/write-post';

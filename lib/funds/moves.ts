// A released import path.
export * from '../2-clients/funds/moves';

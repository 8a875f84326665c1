// A released import path.
export * from '../3-domain/track/gate-rule';

// A released import path.
export * from '../4-features/actions/edition-claim';

// A released import path.
export * from '../4-features/earnings/earnings';

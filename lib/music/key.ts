// A released import path.
export * from '../1-base/music/key';

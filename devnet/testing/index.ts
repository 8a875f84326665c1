export { startTestDevnet, type TestDevnet } from './devnet';
export { createNamespace } from './namespace';

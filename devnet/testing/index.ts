export { startTestDevnet, TALL, type TestDevnet } from './devnet';
export { createNamespace } from './namespace';

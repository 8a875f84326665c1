export { startTestDevnet, type TestDevnet } from './devnet';

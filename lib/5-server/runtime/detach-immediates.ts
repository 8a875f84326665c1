/**
 * React ends each render with an Error, whose stack holds the Immediate that it ran in. Node leaves finished
 * Immediates linked to their neighbours, and each holds its request. Under unbroken load that chains every
 * page to the next, and none is freed. A bound callback is not given its Immediate as `this`.
 */
export function detachImmediates(): void {
  globalThis.setImmediate = new Proxy(globalThis.setImmediate, {
    apply: (schedule, _, [callback, ...rest]) =>
      schedule(typeof callback === 'function' ? callback.bind(undefined) : callback, ...rest),
  });
}

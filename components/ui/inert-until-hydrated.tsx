import { type ComponentType, type ReactNode, useSyncExternalStore } from 'react';

const never = (): (() => void) => () => {};

/** For a part whose code comes after the page's. Until then a click on its buttons would be lost, so it takes none. */
export function inertUntilHydrated<Props extends object>(Part: ComponentType<Props>): ComponentType<Props> {
  return function Hydrated(props: Props): ReactNode {
    const isServerHtml = useSyncExternalStore(
      never,
      () => false,
      () => true,
    );
    return (
      <div inert={isServerHtml} className="empty:hidden">
        <Part {...props} />
      </div>
    );
  };
}

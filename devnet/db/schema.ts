// After a change to a table, `npm run migrations` writes the migration.
export * from './tables/accounts';
export * from './tables/actions';
export * from './tables/apps';
/** @public drizzle-kit reads it. */
export { ordinals } from './tables/columns';
export * from './tables/posts';
export * from './tables/social';
export * from './tables/system';

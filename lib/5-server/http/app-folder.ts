/** The project's folder, which a bundled module cannot tell from its own path. */
export const appFolder = (): string => process.env.STEMMA_APP_FOLDER ?? process.cwd();

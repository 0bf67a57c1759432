/** Resolves to what was found. Throws a SettingsError that says how to mend it, or NotChecked. */
export type Check = [name: string, run: () => Promise<string>];

/** The check could not be made, which says nothing against the installation. */
export class NotChecked extends Error {}

/** `run` resolves to what it found. It throws a SettingsError that says how to fix a failure, or NotChecked. */
export type Check = [name: string, run: () => Promise<string>];

/** The check could not be made, which says nothing against the installation. */
export class NotChecked extends Error {}

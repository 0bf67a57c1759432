/** Ids of the buttons that act on published figures. Like those in `ids.ts`, none is ever renamed. */
export const MARKET_BUTTONS = { updateRate: "update_rate" } as const;

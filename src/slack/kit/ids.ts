/** Ids that Slack sends back. Posted cards keep theirs for ever, so none is ever renamed or given another meaning. */

/** Buttons that carry a Query. */
export const BUTTONS = {
  post: "post",
  edit: "edit",
  whatIf: "what_if",
  periods: "periods",
  sensitivity: "sensitivity",
  repeatable: "repeatable",
  divisible: "divisible",
  compare: "compare",
  export: "export",
  /** Saves an analysis at once, where `saveAs` asks for its name. Both ask for a rate's. */
  save: "save",
  saveAs: "save_as",
  useRate: "use_rate",
  swap: "swap",
  run: "run",
  asTyped: "as_typed",
  confirm: "confirm",
  follow: "follow",
  fullCard: "full_card",
  drivers: "drivers",
  detail: "detail",
  memo: "memo",
  moreHelp: "more_help",
  forget: "forget_workbook",
} as const;

/**
 * The action id of the menu beside a row of buttons. Each option is the id of a button, and the block's id is that
 * button's value.
 */
export const MENU = "menu";

export const HOME_BUTTONS = {
  start: "home_start",
  open: "home_open",
  delete: "home_delete",
  askToDelete: "home_ask_to_delete",
  deleteAll: "home_delete_all",
  page: "home_page",
} as const;
export const FORM_ACTIONS = {
  change: "form_change",
  more: "form_more",
  full: "form_full",
  reset: "form_reset",
  add: "form_add",
  remove: "form_remove",
  page: "form_page",
} as const;
export const VIEWS = {
  analysis: "analysis_form",
  share: "share_form",
  saveRate: "save_rate_form",
  workbook: "workbook_form",
  saveAnalysis: "save_analysis_form",
  deleteAnalysis: "delete_analysis_form",
  result: "result",
} as const;
export const SHORTCUTS = { newProject: "new_project", readTable: "read_table" } as const;

/** Buttons that act on published figures. */
export const MARKET_BUTTONS = { updateRate: "update_rate" } as const;

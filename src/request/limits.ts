export const LIMITS = {
  /** Flows in the whole line, counting each period of a run. */
  flows: 20_000,
  amount: 1e18,
  textBytes: 1_048_576,
  fileBytes: 10 * 1_048_576,
  unpackedBytes: 100 * 1_048_576,
  projects: 20,
  loans: 5,
  /** The most periods by which tax may be paid late. */
  taxLag: 60,
  trials: 1_000_000,
  /** Trials × flows, with each range counted as ten flows. A worker finishes this well inside its deadline. */
  simulationSteps: 2_500_000_000,
  /** Steps in the search for a line's IRRs and crossover rates. This many take about two seconds. */
  rootSteps: 60_000_000,
  /** Numbers and operators in all of a line's brackets. */
  arithmeticSteps: 200_000,
  /** Lines and drivers in one project. */
  statements: 100,
  /** Lines and drivers × periods, over all projects. */
  values: 200_000,
  /** Steps in one evaluation of a model, as `stepsOf` counts them. */
  modelSteps: 5_000_000,
  /** The same, when sensitivity or a `?` evaluates the model many times. */
  searchedSteps: 400_000,
  nameLength: 40,
  bracketDepth: 20,
  expressionLength: 1000,
  titleLength: 150,
  premiums: 20,
  premiumNameLength: 60,
  rateSteps: 100,
  workbook: {
    /** Steps in all the recalculations of a search or a simulation. This many take a few seconds. */
    searchSteps: 200_000_000,
    /** Cells in the file that are filled by arrays, or by an ODS file's repeats. */
    filledCells: 1_000_000,
    /** Cells in the file, counting from column A to the end of each row. */
    spannedCells: 10_000_000,
    /** This limit and those below count only the cells that the output depends on. */
    formulas: 50_000,
    /** Numbers, references, operators and calls: `parts` in all formulas together, and `formulaParts` in any one. */
    parts: 500_000,
    formulaParts: 10_000,
    formulaLength: 8192,
    /** Characters in all formulas together. A defined name's formula counts each time it is used. */
    characters: 2_000_000,
    /** How deeply operators and calls may nest. */
    depth: 1000,
    namesInFormula: 200,
    /** Cells from each sheet's A1 to the furthest cell that is read. */
    sheetCells: 5_000_000,
    /** Cells in all distinct ranges. */
    rangeCells: 10_000_000,
    /** `arrayCells` limits one computed array, and `arrayFormulaCells` all the cells that array formulas fill. */
    arrayCells: 1_000_000,
    arrayFormulaCells: 200_000,
    /** Iterations of a circular reference. */
    iterations: 1000,
    /** Steps in one recalculation: each part that is evaluated, and each cell of a range that is read. */
    steps: 20_000_000,
  },
} as const;

export const DEFAULT_TRIALS = 100_000;
export const DEFAULT_SEED = 1;

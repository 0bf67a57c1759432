/** The names of the months. */
import { byWord, lazy, lookUp } from "./table.js";

const english = lazy(() =>
  byWord([
    [1, "jan january"],
    [2, "feb february"],
    [3, "mar march"],
    [4, "apr april"],
    [5, "may"],
    [6, "jun june"],
    [7, "jul july"],
    [8, "aug august"],
    [9, "sep sept september"],
    [10, "oct october"],
    [11, "nov november"],
    [12, "dec december"],
  ]),
);

/** German, French and Spanish, as spreadsheets export them. */
const foreign = lazy(() =>
  byWord([
    [1, "januar jän jänner janv janvier ene enero"],
    [2, "februar fev fév fevr févr fevrier février fevier févier febrero"],
    [3, "mär märz marz mrz mars marzo"],
    [4, "avr avril abr abril"],
    [5, "mai mayo"],
    [6, "juni juin junio"],
    [7, "juli juil juillet julio"],
    [8, "aout août ago agosto"],
    [9, "septembre septiembre"],
    [10, "okt oktober octobre oktobre octubre oktubre"],
    [11, "novembre noviembre"],
    [12, "dez dezember déc décember décembre decembre déz dezembre dic diciembre"],
  ]),
);

/** The month's number, from 1. Sentences use only English names, so that "ago" is not read as August. */
export function englishMonth(name: string): number | undefined {
  return lookUp(english(), name);
}

/** The month's number, from 1, in any of the languages. */
export function monthNamed(name: string): number | undefined {
  return lookUp(english(), name) ?? lookUp(foreign(), name);
}

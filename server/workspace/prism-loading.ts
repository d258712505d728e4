// Loads PRISM's files for the editor. The loader reads properties beside a model, and the editor shows them on their own.
import type { LangiumDocument } from 'langium';
import { notLoaded } from '../../language/common/loading.js';
import { quote } from '../../language/common/wording.js';
import { loadModel } from '../../language/load.js';
import { isPropertyFile } from '../../language/prism/generated/ast.js';
import type { LoadedModel, LoadOptions, SourceProblem } from '../../language/source.js';
import { type FileId, MODEL_FILE, type Span } from '../../language/spans.js';
import type { Basis } from '../results/basis.js';
import { isOpenConstant, withPlaceInModel } from '../results/places.js';

const NO_MODEL = 'These properties have no model. Open one with the same name in this folder, or choose one.';
/** The loader's number for the one text of properties. */
const PROPERTIES_FILE: FileId = 1;

/** A remembered value must neither override what the files now define, nor be an error once its constant is gone. */
export function loadWithConstants(
  load: (constants: ReadonlyMap<string, string>) => LoadedModel,
  { constants }: Basis,
): LoadedModel {
  const first = load(constants);
  const open = new Set(first.openConstants?.map(({ name }) => name));
  const wanted = new Map([...constants].filter(([name]) => open.has(name)));
  const loaded = wanted.size === constants.size || !first.openConstants ? first : load(wanted);
  return { ...loaded, problems: loaded.problems.map((problem) => withoutFlag(problem, loaded)) };
}

/** In what this gives, `MODEL_FILE` is the properties file, since that is the text which the editor shows. */
export function loadProperties(text: string, basis: Basis, options: LoadOptions): LoadedModel {
  const { model } = basis;
  if (!model) return notLoaded([{ severity: 'error', code: 'usage', message: NO_MODEL }]);
  const loaded = loadWithConstants(
    (constants) => loadModel(model.text, 'prism', { ...options, constants, formula: text, formulaFiles: [0] }),
    basis,
  );
  const files: LoadedModel['files'] = [
    { kind: 'formula', text },
    { kind: 'model', ...model },
  ];
  return {
    model: loaded.model,
    files,
    spans: loaded.spans.map(swapped),
    declarations: loaded.declarations.map((each) => ({
      ...each,
      span: swapped(each.span),
      nameSpan: swapped(each.nameSpan),
    })),
    openConstants: loaded.openConstants?.map((each) => ({ ...each, span: swapped(each.span) })),
    problems: loaded.problems.map((each) =>
      withPlaceInModel(files, { ...each, span: each.span && swapped(each.span) }),
    ),
  };
}

/** Loads a formula in place of the file's properties. It may use the file's constants and labels. */
export function loadPrismFormula(
  document: LangiumDocument,
  basis: Basis,
  text: string,
  options: LoadOptions,
): LoadedModel {
  const { value } = document.parseResult;
  const definitions = isPropertyFile(value) ? value.declarations.filter(({ $type }) => $type !== 'Property') : [];
  const formula = [definitions.map(({ $cstNode }) => $cstNode!.text).join('\n'), text];
  const model = basis.model?.text ?? document.textDocument.getText();
  return loadWithConstants((constants) => loadModel(model, 'prism', { ...options, constants, formula }), basis);
}

function swapped(span: Span): Span {
  return { ...span, file: span.file === MODEL_FILE ? PROPERTIES_FILE : MODEL_FILE };
}

/** The loader's advice is for the command line. */
function withoutFlag(problem: SourceProblem, loaded: LoadedModel): SourceProblem {
  const constant = loaded.openConstants?.find((each) => isOpenConstant(problem, each));
  return constant ? { ...problem, message: `The constant ${quote(constant.name)} needs a value.` } : problem;
}

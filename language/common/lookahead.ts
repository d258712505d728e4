import { type BaseParser, type ILookaheadStrategy, type IOrAlt, LLkLookaheadStrategy } from 'chevrotain';

type Options<Method extends 'buildLookaheadForAlternation' | 'buildLookaheadForOptional'> = Parameters<
  ILookaheadStrategy[Method]
>[0];

/** Works out each decision's lookahead when the parser first meets it, so a text pays only for the syntax it uses. */
export class LookaheadByNeed extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(
    options: Options<'buildLookaheadForAlternation'>,
  ): (alternatives?: IOrAlt<unknown>[]) => number | undefined {
    return byNeed(() => super.buildLookaheadForAlternation(options));
  }

  override buildLookaheadForOptional(options: Options<'buildLookaheadForOptional'>): () => boolean {
    return byNeed(() => super.buildLookaheadForOptional(options));
  }
}

type Decision<Result> = (this: BaseParser, alternatives?: IOrAlt<unknown>[]) => Result;

function byNeed<Result>(build: () => Decision<Result>): Decision<Result> {
  let decide: Decision<Result> | undefined;
  return function (alternatives) {
    return (decide ??= build()).call(this, alternatives);
  };
}

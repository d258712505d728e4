/**
 * One line of JSON, in pieces: with lists of states, a report can outgrow the longest string. A function stands for a
 * value that is known only once all before it is written.
 */
export function* jsonPieces(value: object): Generator<string> {
  yield* piecesOf(value);
  yield '\n';
}

function* piecesOf(value: unknown): Generator<string> {
  if (typeof value === 'function') {
    yield* piecesOf(value());
  } else if (Array.isArray(value)) {
    yield '[';
    for (let index = 0; index < value.length; index++) {
      if (index > 0) yield ',';
      yield* piecesOf(value[index]);
    }
    yield ']';
  } else if (typeof value === 'object' && value !== null && Symbol.iterator in value) {
    // Any other iterable is a list that is made as it is written. Its items are small.
    let separator = '';
    yield '[';
    for (const item of value as Iterable<unknown>) {
      yield separator + JSON.stringify(item);
      separator = ',';
    }
    yield ']';
  } else if (typeof value === 'object' && value !== null) {
    yield '{';
    for (const [index, [key, member]] of Object.entries(value).entries()) {
      yield `${index > 0 ? ',' : ''}${JSON.stringify(key)}:`;
      yield* piecesOf(member);
    }
    yield '}';
  } else {
    yield JSON.stringify(value ?? null);
  }
}

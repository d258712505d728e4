export function hashIntegers(values: Int32Array, from: number, to: number): number {
  let hash = to - from;
  for (let at = from; at < to; at++) hash = mixed(hash, values[at]);
  return hash;
}

/** Takes one more integer into a hash. */
export function mixed(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

export function equalIntegers(a: Int32Array, aFrom: number, b: Int32Array, bFrom: number, length: number): boolean {
  for (let offset = 0; offset < length; offset++) if (a[aFrom + offset] !== b[bFrom + offset]) return false;
  return true;
}

/** A model as a properties file reads it. */
export interface ModelText {
  uri: string;
  text: string;
}

/** All that a PRISM file's results rest on, besides its own text. A change to any of it makes a new one. */
export interface Basis {
  /** No other basis has this number. */
  revision: number;
  /** A properties file has this, once its model is known. */
  model?: ModelText;
  /** The values that the user has given, as typed. Some may be for constants that the files have lost or now define. */
  constants: ReadonlyMap<string, string>;
}

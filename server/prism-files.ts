// Which of PRISM's files belong together, going by their names. The server and the client share this rule.

export const MODEL_NAME = /\.(prism|pm|nm|smg)$/i;
export const PROPERTIES_NAME = /\.(props|pctl)$/i;

/**
 * Picks the model of a properties file among the names in its folder: `X.prism` for `X.prism.props` or `X.props`, and
 * otherwise the only model. Where several fit equally well, there is none.
 */
export function modelFor(properties: string, names: readonly string[]): string | undefined {
  const stem = properties.replace(PROPERTIES_NAME, '');
  const models = names.filter((name) => MODEL_NAME.test(name));
  if (models.includes(stem)) return stem;
  const namesakes = models.filter((name) => name.replace(MODEL_NAME, '') === stem);
  const candidates = namesakes.length > 0 ? namesakes : models;
  return candidates.length === 1 ? candidates[0] : undefined;
}

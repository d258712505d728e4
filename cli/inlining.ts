// V8's optimising compiler inlines so eagerly that it works longer on the code that reads a large text than that code
// runs. The checker's own loops then wait their turn. The flag holds for the whole process, so only the command sets it.
import { setFlagsFromString } from 'node:v8';

/** A shorter text is read before the compiler takes notice. */
const LONG_TEXT = 30_000;

/**
 * Turns inlining off for reading a text, and gives the function that turns it on again. Call that before a thread
 * starts or code is cached, since V8 refuses cached code under other flags than it was made with.
 */
export function pauseInlining(text: string): () => void {
  if (text.length < LONG_TEXT) return () => {};
  setFlagsFromString('--no-turbo-inlining');
  return () => setFlagsFromString('--turbo-inlining');
}

/**
 * Compiled updates leave a *note* where an effect does not have exactly one successor. Its subject is a choice's number
 * or one of these. `BLOCKED` means no successor, and `FAILED` that the option whose number follows was out of range.
 */
export const [BLOCKED, FAILED] = [-1, -2];

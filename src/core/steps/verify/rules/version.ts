/** Raise it whenever an image that passed could now fail. `merge` checks a part again that passed other rules. */
export const RULES_VERSION = 2;

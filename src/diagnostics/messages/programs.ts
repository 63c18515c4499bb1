/** What command-line programs say. */
export const programMessages = {};

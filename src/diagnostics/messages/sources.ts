/** What `fromSources` says. */
export const sourceMessages = {};

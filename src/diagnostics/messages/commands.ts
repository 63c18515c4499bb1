/** What the router, help and chat replies say. */
export const commandMessages = {};

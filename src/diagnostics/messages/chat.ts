/** What is said of words as people type them in a chat. */
export const chatMessages = {};

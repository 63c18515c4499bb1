/** What `chat` and `argv` say. */
export const typedMessages = {};

/** What stands between the language of the messages and that of the people who write. */
export const languageMessages = {
  /** Gets each of the author's own texts, such as a description, a check's message or the name of a command. */
  translate: (text: string) => text,
  /** What people may type for true, besides the English words. Like every list of words here, it has commas between them. */
  yesWords: "",
  noWords: "",
  /** What joins two values. */
  andWords: "and, &",
};

/** The entries of a list of words, in lower case. */
export const listed = (words: string): string[] => words.toLowerCase().match(/[^,\s](?:[^,]*[^,\s])?/g) ?? [];

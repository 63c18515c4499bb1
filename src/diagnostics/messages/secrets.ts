/** What is said in the place of a message that could give a secret away. */
export const secretMessages = {
  reasonWithheld: "this is not valid; the reason is left out, since it may quote a secret",
};

/** What `lines`, `logfmt` and `loose` say. */
export const flatMessages = {
  aSpace: "a space",
  textAfterQuote: 'the closing quote ends the value; inside double quotes, write one as `\\"`',
};

/** What `lines`, `logfmt` and `loose` say. */
export const flatMessages = {
  aSpace: "a space",
  quoteEndsValue: 'the closing quote ends the value; inside double quotes, write one as `\\"`',
};

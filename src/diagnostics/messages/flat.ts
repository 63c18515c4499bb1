/** What `lines` and `logfmt` expect. */
export const flatMessages = {
  aSpace: "a space",
  quoteEndsValue: 'the closing quote ends the value; inside double quotes, write one as `\\"`',
};
